//! A locus or an envelope in the figure that is being drawn, with the movers that `locus` takes.

use serde::Serialize;

use super::viewport::{Outline, Viewport};
use super::window::{Xy, distance};
use crate::geometry::circuit::{Freedom, Ref, Shape};
use crate::geometry::language::Construction;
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

/// The values, as a free point runs along the curves on which the hypotheses and the theses hold.
fn implicit(sketch: &Sketch, name: &str, values: &[Ref], viewport: Viewport) -> Vec<Vec<Vec<f64>>> {
    let mut own = sketch.posing_hypotheses();
    let (theses, inputs) = (&own.circuit().theses, own.inputs(name));
    let moved = Vec::from_iter((0..theses.len()).filter(|&at| own.moves(&inputs, &theses[at])));
    let curves = viewport.guide(&own, [&moved, &[]], name);
    let mut at = |place: &Xy| {
        own.drag(name, place);
        own.values(values)
    };
    curves.iter().map(|curve| curve.iter().filter_map(&mut at).collect()).collect()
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
    pub fn new(sketch: &Sketch, construction: &Construction, viewport: Viewport) -> Trace {
        let Some(subject) = construction.envelope.as_ref().or(construction.tracer.as_ref()).map(|own| own.typed())
        else {
            return Trace::default();
        };
        let (circuit, curve) = (sketch.circuit(), sketch.circuit().shape(&subject));
        let spot = circuit.spots.iter().find(|spot| spot.name.as_ref() == Some(&subject));
        let values = spot.map(|own| &own.coordinates[..]).or(curve.map(|own| &own.values[..])).unwrap_or_default();
        let movers = movers(sketch, construction, &subject, values);
        if sketch.inputs(&subject).len() == 2 {
            let curves = implicit(sketch, &subject, values, viewport).into_iter();
            let locus = curves.map(|curve| curve.into_iter().filter_map(|own| own.try_into().ok()).collect()).collect();
            return Trace { locus, movers, ghosts: Vec::new() };
        }
        let inputs = movers.iter().map(|name| sketch.inputs(name)).filter(|own| own.len() == 1).map(|own| own[0]);
        let positions = match (inputs.filter(|&own| sketch.moves(&[own], values)).max(), &movers[..]) {
            (Some(input), _) => sketch.traced(values, input),
            (None, [mover]) => {
                let curves = implicit(sketch, mover, values, viewport).into_iter();
                curves.flat_map(|curve| curve.into_iter().map(Some).chain([None])).collect()
            }
            _ => Vec::new(),
        };
        let positions = positions.into_iter();
        if let Some(Shape { kind, .. }) = curve {
            let outline = |values| viewport.outline(&Shape { kind: *kind, values, is_stressed: false });
            let ghosts = positions.step_by(GHOST_STRIDE).flatten().filter_map(outline).collect();
            return Trace { locus: Vec::new(), ghosts, movers };
        }
        let path: Vec<Option<Xy>> = positions.map(|own| own?.try_into().ok()).collect();
        Trace { locus: arcs(&path, viewport.reach), ghosts: Vec::new(), movers }
    }
}
