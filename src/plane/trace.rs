//! A locus or an envelope in the figure that is being drawn, with the movers that `locus` takes.

use serde::Serialize;

use super::viewport::{Outline, Viewport};
use super::window::{Xy, distance};
use crate::geometry::circuit::{Freedom, Ref, Shape};
use crate::geometry::figures::Checked;
use crate::geometry::language::{Construction, Step};
use crate::geometry::loci::moving;
use crate::geometry::sketch::Sketch;

/// One in so many positions of a moving curve is shown.
const GHOST_STRIDE: usize = 8;
/// A stride is no more than so many times those beside it.
const LEAP: f64 = 5.0;

#[derive(Default, Serialize)]
pub(super) struct Trace {
    /// The path of the tracer, or positions of the curve that has an envelope.
    locus: Vec<Vec<Xy>>,
    ghosts: Vec<Outline>,
    /// What moves it. Only the last of them has run through its places here.
    movers: Vec<String>,
}

/// The movers on which the values depend; if there is none, the numbers on which they do.
fn movers(sketch: &Sketch, construction: &Construction, subject: &String, values: &[Ref]) -> Vec<String> {
    let matters = |name: &String| sketch.moves(&sketch.inputs(name), &[values, &sketch.circuit().unsolved].concat());
    let usual = Vec::from_iter(moving(construction, sketch.circuit(), subject).into_iter().filter(matters));
    let numbers = sketch.circuit().sources.iter().filter(|own| own.freedom == Freedom::Number);
    match usual.is_empty() && construction.movers.is_none() {
        true => numbers.filter_map(|own| own.name.clone()).filter(matters).collect(),
        false => usual,
    }
}

/// Where a free point makes the hypotheses and the theses hold.
fn implicit(sketch: &Sketch, construction: &Construction, name: &str, viewport: Viewport) -> Checked<Vec<Vec<Xy>>> {
    let mut posed = construction.clone();
    let assumed = posed.steps.extract_if(.., |step| matches!(step, Step::Assume(_)));
    posed
        .theses
        .extend(assumed.filter_map(|step| if let Step::Assume(term) = step { Some(term.into()) } else { None }));
    posed.theses.append(&mut posed.hypotheses);
    let own = Sketch::choosing(&posed, &sketch.places(), &sketch.choices())?;
    let (theses, inputs) = (&own.circuit().theses, own.inputs(name));
    let moved = Vec::from_iter((0..theses.len()).filter(|&at| own.moves(&inputs, &theses[at])));
    Ok(viewport.guide(&own, [&moved, &[]], name))
}

/// A path is cut where it has no place, and where it leaps, as it does when two branches change places.
fn arcs(path: &[Option<Xy>], reach: f64) -> Vec<Vec<Xy>> {
    let stride = |from: usize| Some(distance((*path.get(from)?)?, (*path.get(from + 1)?)?));
    let is_joined = |&from: &usize, _: &usize| {
        let beside = [from.wrapping_sub(1), from + 1].into_iter().filter_map(stride).fold(0.0, f64::max);
        stride(from).is_some_and(|own| own < reach / 3.0 && own <= LEAP * beside)
    };
    let steps = Vec::from_iter(0..path.len());
    let arcs = steps.chunk_by(is_joined).filter(|arc| arc.len() > 1);
    arcs.map(|arc| arc.iter().filter_map(|&step| path[step]).collect()).collect()
}

impl Trace {
    pub fn new(sketch: &Sketch, construction: &Construction, viewport: Viewport) -> Checked<Trace> {
        let Some(subject) = construction.envelope.as_ref().or(construction.tracer.as_ref()).map(|own| own.typed())
        else {
            return Ok(Trace::default());
        };
        let (circuit, curve) = (sketch.circuit(), sketch.circuit().shape(&subject));
        let spot = circuit.spots.iter().find(|spot| spot.name.as_ref() == Some(&subject));
        let values = spot.map(|own| &own.coordinates[..]).or(curve.map(|own| &own.values[..])).unwrap_or_default();
        let movers = movers(sketch, construction, &subject, values);
        if sketch.inputs(&subject).len() == 2 {
            return Ok(Trace {
                locus: implicit(sketch, construction, &subject, viewport)?,
                movers,
                ghosts: Vec::new(),
            });
        }
        let inputs = movers.iter().map(|name| sketch.inputs(name)).filter(|own| own.len() == 1).map(|own| own[0]);
        let positions = inputs.filter(|&own| sketch.moves(&[own], values)).max().map(|own| sketch.traced(values, own));
        let positions = positions.into_iter().flatten();
        if let Some(Shape { kind, .. }) = curve {
            let outline = |values| viewport.outline(&Shape { kind: *kind, values, is_stressed: false });
            let ghosts = positions.step_by(GHOST_STRIDE).flatten().filter_map(outline).collect();
            return Ok(Trace { locus: Vec::new(), ghosts, movers });
        }
        let path: Vec<Option<Xy>> = positions.map(|own| own?.try_into().ok()).collect();
        Ok(Trace { locus: arcs(&path, viewport.reach), ghosts: Vec::new(), movers })
    }
}
