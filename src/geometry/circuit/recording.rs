//! From a construction to its circuit.
//!
//! If no statement changes under a similarity, every figure whose first two free points differ is similar to one with
//! them at (0, 0) and (1, 0). The dimensions show that before anything is recorded.

use std::cell::Cell;

use super::definition::Circuit;
use super::outline::outline;
use super::recorder::{Mode, Recorder};
use crate::geometry::language::{Choice, Construction, Id, Kind, Misuse, Operation, Program, Symmetry, elaborate};
use crate::geometry::steps::formulas::triples;
use crate::geometry::steps::{Interpreter, Object, Point, in_words};

#[derive(Clone, Debug)]
pub struct Recording {
    pub circuit: Circuit,
    /// The side conditions that were recorded, in words.
    pub needs: Vec<String>,
    /// Each thesis as a geometer would say it, if there are such words.
    pub claims: Vec<Option<String>>,
    /// Whether a thesis has side conditions of its own.
    pub has_restricting_thesis: bool,
    /// Whether the frame keeps two points apart that no step does.
    pub is_frame_strict: bool,
}

#[derive(Clone, Default)]
pub struct Setup {
    /// The numbers of the shortcuts that are not to be taken.
    pub refuted: Vec<usize>,
    /// Whether to keep the figures that count only if nothing else is left.
    pub is_loose: bool,
    /// Whether fine angles get slopes.
    pub takes_slopes: bool,
}

/// `at` follows the step being recorded.
pub fn record(construction: &Construction, setup: &Setup, at: &Cell<usize>) -> Result<Recording, Misuse> {
    let program = elaborate(construction)?;
    // The derived angles may be finer than any that is allowed.
    let derived = construction.with_base_angles(&program).and_then(|own| framed(construction, own, setup, at).ok());
    derived.map_or_else(|| framed(construction, program, setup, at), Ok)
}

fn framed(
    construction: &Construction,
    mut program: Program,
    setup: &Setup,
    at: &Cell<usize>,
) -> Result<Recording, Misuse> {
    program.chase_angles();
    let is_free = |&id: &Id| {
        let is_point = program.is_chosen(id) && program.values[id].kind == Kind::Point;
        is_point && matches!(program.origin(id).operation, Operation::Call(row) if row.choice == Choice::Free)
    };
    let moving: Vec<Id> = construction.moving.iter().filter_map(|name| program.point_named(name)).collect();
    let free = (0..program.values.len()).filter(is_free).enumerate();
    let unframed = free.filter(|(_, id)| moving.contains(id)).map(|(number, _)| number).collect();
    let mode = if setup.is_loose { Mode::Loose } else { Mode::Plain };
    let mut recorder = Recorder::new(mode, program.symmetry, unframed, Some(&setup.refuted));
    recorder.circuit.takes_slopes = setup.takes_slopes;
    run(construction, &program, recorder, at)
}

/// With an input for each coordinate of each free point, and without the `refuted` shortcuts.
pub fn record_unframed(construction: &Construction, refuted: &[usize]) -> Result<Circuit, Misuse> {
    let recorder = Recorder::new(Mode::Plain, Symmetry::None, Vec::new(), Some(refuted));
    Ok(run(construction, &elaborate(construction)?, recorder, &Cell::new(0))?.circuit)
}

/// With no frame and no shortcut, and with an input for each value that any other recording has under `picked`.
pub fn record_pinned(construction: &Construction) -> Result<Circuit, Misuse> {
    let mut recorder = Recorder::new(Mode::Pinned, Symmetry::None, Vec::new(), None);
    recorder.circuit.takes_slopes = true;
    Ok(run(construction, &elaborate(construction)?, recorder, &Cell::new(0))?.circuit)
}

fn run(
    construction: &Construction,
    program: &Program,
    recorder: Recorder,
    at: &Cell<usize>,
) -> Result<Recording, Misuse> {
    let Interpreter { canvas: mut recorder, requirements, .. } = Interpreter::run(recorder, program, &[], at)?;
    let is_moving = |name: &str| construction.moving.iter().any(|own| own == name);
    recorder.circuit.sources.iter_mut().for_each(|own| own.is_moving = own.name.as_deref().is_some_and(is_moving));
    recorder.circuit.notation = program.notation().into();
    recorder.note_avoidances(construction, program);
    let has_frame = |corners: &Vec<Point<_>>| recorder.framed.iter().all(|point| corners.contains(point));
    Ok(Recording {
        needs: in_words(construction, program, &requirements),
        claims: program.claims.clone(),
        has_restricting_thesis: requirements.iter().any(|own| program.instructions[own.instruction].thesis.is_some()),
        is_frame_strict: recorder.framed.len() == 2 && !recorder.scene.spread.iter().any(has_frame),
        circuit: recorder.finish().still_first(),
    })
}

impl Recorder<'_> {
    fn finish(mut self) -> Circuit {
        let spot =
            |point: &Point<_>| self.spots_at(point).into_iter().find(|&own| self.circuit.spots[own].name.is_some());
        let corners = self.scene.spread.iter().flat_map(|corners| triples(corners));
        let triangles = corners.filter_map(|[a, b, c]| Some([spot(a)?, spot(b)?, spot(c)?])).collect();
        let polygons = self.scene.polygons.iter().filter_map(|corners| corners.iter().map(spot).collect()).collect();
        let equated = self.equated.iter().filter_map(|[a, b]| spot(a).zip(spot(b)));
        self.circuit.equated = equated.map(|(a, b)| [a.min(b), a.max(b)]).collect();
        self.circuit.frame = if self.framed.is_empty() { Symmetry::None } else { self.frame };
        self.circuit.is_normalized =
            self.frame == Symmetry::Similarity && self.framed.len() == 2 && self.mode == Mode::Plain;
        let figure = &self.scene.figure;
        let strokes = figure.strokes.iter().enumerate().filter_map(|(index, ends)| {
            outline(&self.builder, &Object::Span(ends.clone()), index >= figure.construction_strokes)
        });
        let curves = figure.curves.iter().filter_map(|curve| outline(&self.builder, curve, false));
        let stressed = self.scene.stressed.iter().filter_map(|object| outline(&self.builder, object, true));
        let shapes = strokes.chain(curves).chain(stressed).collect();
        let (ops, choices) = self.builder.finish();
        Circuit { ops, choices, shapes, triangles, polygons, ..self.circuit }.tidied()
    }
}
