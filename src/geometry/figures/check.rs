//! Checking an answer in a figure that is moved, turned and scaled out of the frame.
//!
//! The construction is recorded again with no frame and no shortcut, and each chosen point is put where the moved
//! figure has it. All hypotheses must hold there, and each thesis must come out as it did in the frame.

use num_rational::BigRational;

use super::question::{Checked, Trouble, all_vanish};
use super::sample::{SampleFigure, SamplePoint, precisions};
use crate::geometry::circuit::{Circuit, End, Freedom, Op, Plan, record_pinned};
use crate::geometry::language::{Construction, Symmetry};

/// The choices among tangents and bisectors that are tried.
const MAX_CHOICES: usize = 8;
/// The bits of the values and of the balls for a last attempt. The iteration for a multiple root gains less than a bit in
/// each of its limited steps, so only balls of doubles hold that root.
const AT_MULTIPLE_ROOT: (usize, usize) = (800, 0);

/// The values that a figure picks, after a similarity that keeps every statement if `frame` is right.
fn moved(values: Vec<BigRational>, pinned: &Circuit, frame: Symmetry) -> Vec<BigRational> {
    let fraction = |top: i32, bottom: i32| BigRational::new(top.into(), bottom.into());
    let ([cosine, sine], shift) = match frame {
        Symmetry::None => return values,
        Symmetry::Motion => ([fraction(5, 13), fraction(12, 13)], [fraction(3, 7), fraction(-9, 11)]),
        Symmetry::Similarity => ([fraction(7, 5), fraction(4, 3)], [fraction(3, 7), fraction(-9, 11)]),
    };
    let image = |input: usize| match pinned.sources[input].freedom {
        Freedom::Coordinate(0) => &values[input] * &cosine - &values[input + 1] * &sine + &shift[0],
        Freedom::Coordinate(_) => &values[input - 1] * &sine + &values[input] * &cosine + &shift[1],
        _ => values[input].clone(),
    };
    (0..values.len()).map(image).collect()
}

/// `seen` is a figure of `circuit`, whose steps are those of `construction`. `outcomes` are those of its theses.
pub fn check(construction: &Construction, circuit: &Circuit, seen: &SampleFigure, outcomes: &[bool]) -> Checked<()> {
    let mut pinned = record_pinned(construction)?;
    let hypotheses = std::mem::take(&mut pinned.unsolved);
    pinned.solved.extend(hypotheses);
    let (plan, own_plan) = (Plan::whole(&pinned), Plan::whole(circuit).with_shapes(circuit));
    let agrees = |(value_bits, bits): (usize, usize)| {
        // The values have far more digits than the balls, so that those hold the true ones.
        let sharp = SamplePoint { bits: value_bits + seen.sample.bits, ..seen.sample.clone() };
        let Some((_, values)) = sharp.values(circuit, &own_plan, &circuit.picked) else { return false };
        let mut sample = SamplePoint { inputs: moved(values, &pinned, circuit.frame), choices: Vec::new(), bits };
        (0..1usize << pinned.choices.min(MAX_CHOICES)).any(|code| {
            sample.choices =
                (0..pinned.choices).map(|place| (code.checked_shr(place as u32).unwrap_or(0) & 1) as u8).collect();
            let signs = sample.look(&pinned, &plan, false).signs;
            let mut theses = pinned.theses.iter().zip(outcomes);
            signs.end == End::Complete && theses.all(|(thesis, &outcome)| all_vanish(thesis, &signs) == outcome)
        })
    };
    let is_checkable = pinned.choices <= MAX_CHOICES && pinned.sources.len() == circuit.picked.len();
    let has_root = circuit.ops.iter().any(|op| matches!(op, Op::Root { .. }));
    let mut attempts = precisions(1).take(4).map(|bits| (2 * bits, bits)).chain(has_root.then_some(AT_MULTIPLE_ROOT));
    if !is_checkable || attempts.any(agrees) { Ok(()) } else { Err(Trouble::Disagreement) }
}
