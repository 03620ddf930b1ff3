//! The canvas that records a construction as a circuit.

use std::cell::Cell;

use super::builder::{Builder, Wire};
use super::model::{Freedom, Model, Shape, Source, Spot};
use super::op::Ref;
use super::outline::{outline, valued};
use crate::construction::canvas::{Canvas, Scene, Symmetry};
use crate::construction::interpreter::Interpreter;
use crate::construction::number::Number;
use crate::construction::object::{Claim, Object};
use crate::construction::shapes::{Conic, Line, Point, collinear};
use crate::construction::steps::chord_line;
use crate::construction::term::{Construction, Misuse};

/// A construction as a circuit, and what its steps need, in words.
#[derive(Clone, Debug)]
pub struct Recording {
    pub model: Model,
    pub needs: Vec<String>,
}

/// The shortcuts whose numbers are in `refuted` are not taken. `at` follows the step being recorded.
pub fn record(construction: &Construction, refuted: &[usize], at: &Cell<usize>) -> Result<Recording, Misuse> {
    let run = |frame, unframed: &[usize]| {
        let recorder = Recorder { frame, refuted: Some(refuted), unframed: unframed.to_vec(), ..Recorder::default() };
        Ok(Interpreter::carry_out(recorder, construction, at)?.canvas)
    };
    // A frame that turns out to be wrong can put a free point on a fixed one.
    let first = run(Symmetry::Similarity, &[]).or_else(|_: Misuse| run(Symmetry::None, &[]))?;
    let (mut recorder, is_moving) = (first, |name: &str| construction.moving.iter().any(|own| own == name));
    let has_moving_name = |point| recorder.scene.figure.points().any(|(name, own)| own == point && is_moving(name));
    let unframed: Vec<usize> =
        (0..recorder.free.len()).filter(|&index| has_moving_name(&recorder.free[index])).collect();
    if !unframed.is_empty() {
        recorder = run(recorder.scene.symmetry, &unframed)?;
    }
    while recorder.scene.symmetry < recorder.frame {
        recorder = run(recorder.scene.symmetry, &unframed)?;
    }
    recorder
        .model
        .sources
        .iter_mut()
        .for_each(|source| source.is_moving = source.name.as_deref().is_some_and(is_moving));
    let spot = |name: &String| recorder.model.spots.iter().position(|spot| spot.name.as_ref() == Some(name));
    let pairs: Vec<_> = construction.coinciding.iter().filter_map(|[a, b]| spot(a).zip(spot(b))).collect();
    recorder.model.merges.extend(pairs.into_iter().map(|(a, b)| [a.min(b), a.max(b)]));
    Ok(recorder.finish())
}

/// With an input for each coordinate of each free point.
pub fn record_unframed(construction: &Construction, at: &Cell<usize>) -> Result<Model, Misuse> {
    let recorder = Recorder { refuted: Some(&[]), ..Recorder::default() };
    Ok(Interpreter::carry_out(recorder, construction, at)?.canvas.finish().model)
}

#[derive(Default)]
pub(super) struct Recorder<'a> {
    builder: Builder,
    pub model: Model,
    scene: Scene<Wire>,
    /// The symmetry that is used up to place the first two free points.
    frame: Symmetry,
    /// The free points, how many of them the frame has fixed, and the numbers of those that it must not.
    free: Vec<Point<Wire>>,
    framed: usize,
    unframed: Vec<usize>,
    /// The points that were chosen freely or on a curve, each with its first input.
    given: Vec<(Point<Wire>, usize)>,
    /// The points that are one of two new ones.
    chosen: Vec<Point<Wire>>,
    merges: Vec<[Point<Wire>; 2]>,
    shortcuts: usize,
    /// Without this list no shortcut is taken.
    refuted: Option<&'a [usize]>,
}

impl<'a> Recorder<'a> {
    /// For more statements about the figures of a model on this builder.
    pub fn continuing(builder: Builder, model: Model) -> Self {
        Recorder { builder, model, ..Recorder::default() }
    }

    fn references(&self, wires: &[Wire]) -> Vec<Ref> {
        wires.iter().filter(|wire| !wire.is_zero()).map(|wire| self.builder.reference(wire)).collect()
    }

    fn coordinates(&self, point: &Point<Wire>) -> [Ref; 2] {
        [&point.x, &point.y].map(|wire| self.builder.reference(wire))
    }

    fn input(&mut self, freedom: Freedom, name: Option<String>) -> Wire {
        let owner = self.model.sources.len() - usize::from(freedom == Freedom::Coordinate(1));
        let wire = self.builder.input(self.model.sources.len());
        self.model.inputs.push(self.model.sources.len());
        self.model.sources.push(Source {
            value: self.builder.reference(&wire),
            owner,
            name,
            freedom,
            is_moving: false,
        });
        wire
    }

    fn kept(&mut self, root: Wire) -> Wire {
        self.model.roots.extend(self.references(std::slice::from_ref(&root)));
        root
    }

    fn given(&mut self, point: Point<Wire>, first_input: usize) -> Point<Wire> {
        self.given.push((point.clone(), first_input));
        self.scene.figure.given.push(point.clone());
        point
    }

    /// Takes the next shortcut, which needs `values` to vanish, unless it was refuted. Each chance
    /// of one gets a number, so that the numbers stay the same when one is refuted.
    fn shortcut(&mut self, values: Option<&[Wire]>) -> bool {
        self.shortcuts += 1;
        let Some(values) = values.filter(|_| self.refuted.is_some_and(|all| !all.contains(&self.shortcuts))) else {
            return false;
        };
        let lemmas: Vec<_> = self.references(values).into_iter().map(|value| (self.shortcuts, value)).collect();
        self.model.lemmas.extend(lemmas);
        true
    }

    fn anchor(&mut self, line: &Line<Wire>) -> Point<Wire> {
        let nearest =
            |this: &mut Self| line.normal.times(&line.offset.negated().times(&this.reciprocal(&line.normal.norm())));
        line.anchors.first().cloned().unwrap_or_else(|| nearest(self))
    }

    fn either_crossing(&mut self, line: &Line<Wire>, conic: &Conic<Wire>) -> Point<Wire> {
        let base = self.anchor(line);
        let (direction, slope, leading) = conic.chord(&base, line);
        let (value, one) = (conic.at(&base), Wire::integer(1));
        let root = self.either_root(&slope.squared().minus(&leading.times(&value).scaled(4)));
        // A line along an asymptote or the axis of a parabola meets it once.
        let once = if conic.skew.is_some() { self.indicator(&leading) } else { Wire::integer(0) };
        let either = |if_twice: Wire, if_once: &Wire| if_twice.times(&one.minus(&once)).plus(&if_once.times(&once));
        let share = either(slope.plus(&root), &value).times(&self.reciprocal(&either(leading.scaled(2), &slope)));
        base.plus(&direction.times(&share))
    }

    fn spots_at(&self, point: &Point<Wire>) -> Vec<usize> {
        let coordinates = self.coordinates(point);
        (0..self.model.spots.len()).filter(|&spot| self.model.spots[spot].coordinates == coordinates).collect()
    }

    fn finish(mut self) -> Recording {
        for corners in std::mem::take(&mut self.scene.spread) {
            for (c, b, a) in (0..corners.len()).flat_map(|c| (0..c).flat_map(move |b| (0..b).map(move |a| (c, b, a)))) {
                self.require_nonzero(collinear(&corners[a], &corners[b], &corners[c]));
                if let [Some(a), Some(b), Some(c)] =
                    [a, b, c].map(|corner| self.spots_at(&corners[corner]).first().copied())
                {
                    self.model.triangles.push([a, b, c]);
                }
            }
        }
        for [first, second] in &self.merges {
            let pairs =
                self.spots_at(first).into_iter().flat_map(|a| self.spots_at(second).into_iter().map(move |b| (a, b)));
            // An intersection is never a point that was named before it, whatever is said of it.
            let is_free = |&(a, b): &(usize, usize)| !self.chosen.contains(if a < b { second } else { first });
            let pairs: Vec<[usize; 2]> = pairs.filter(is_free).map(|(a, b)| [a.min(b), a.max(b)]).collect();
            self.model.merges.extend(pairs);
        }
        let spots = &self.model.spots;
        let aliases = self.model.pairs().into_iter().filter(|&[a, b]| spots[a].coordinates == spots[b].coordinates);
        self.model.merges.extend(aliases.collect::<Vec<_>>());
        let corners =
            |polygon: &Vec<Point<Wire>>| polygon.iter().map(|point| self.spots_at(point).first().copied()).collect();
        self.model.polygons = self.scene.polygons.iter().filter_map(corners).collect();
        self.model.is_normalized = self.frame == Symmetry::Similarity && self.framed >= 2;
        let figure = &self.scene.figure;
        let strokes = figure.strokes.iter().enumerate();
        let strokes = strokes.filter_map(|(index, ends)| {
            outline(&self.builder, &Object::Span(ends.clone()), index >= figure.construction_strokes)
        });
        let curves = figure.curves.iter().filter_map(|curve| outline(&self.builder, curve, false));
        let stressed = self.scene.stressed.iter().filter_map(|object| outline(&self.builder, object, true));
        let shapes = strokes.chain(curves).chain(stressed).collect();
        let (ops, choices) = self.builder.finish();
        let needs = self.scene.needs.into_iter().collect::<indexmap::IndexSet<String>>().into_iter().collect();
        Recording { model: Model { ops, choices, shapes, ..self.model }.tidied(), needs }
    }
}

impl Canvas for Recorder<'_> {
    type N = Wire;

    fn scene(&mut self) -> &mut Scene<Wire> {
        &mut self.scene
    }

    fn free_point(&mut self) -> Point<Wire> {
        let (first_input, is_framed) = (self.model.sources.len(), !self.unframed.contains(&self.free.len()));
        self.framed += usize::from(is_framed);
        let point = match (self.frame, is_framed.then_some(self.framed)) {
            (Symmetry::Similarity | Symmetry::Motion, Some(1)) => Point::integers(0, 0),
            (Symmetry::Similarity, Some(2)) => Point::integers(1, 0),
            (Symmetry::Motion, Some(2)) => {
                let distance = self.input(Freedom::Coordinate(0), None);
                self.require(Claim::positive(vec![distance.clone()]));
                Point::integers(1, 0).times(&distance)
            }
            _ => Point { x: self.input(Freedom::Coordinate(0), None), y: self.input(Freedom::Coordinate(1), None) },
        };
        self.free.push(point.clone());
        self.given(point, if first_input < self.model.sources.len() { first_input } else { usize::MAX })
    }

    fn free_number(&mut self, name: Option<String>, _: bool) -> Wire {
        self.input(Freedom::Number, name)
    }

    fn slide_on_line(&mut self, line: &Line<Wire>) -> Point<Wire> {
        let (base, share) = (self.anchor(line), self.input(Freedom::Slide, None));
        self.given(base.minus(&line.normal.turned().times(&share)), self.model.sources.len() - 1)
    }

    fn slide_on_conic(&mut self, conic: &Conic<Wire>) -> Point<Wire> {
        // The lines through one point, by a number that misses none of them.
        let (slope, one) = (self.input(Freedom::Slide, None), Wire::integer(1));
        let direction = Point { x: one.clone(), y: slope.clone() };
        let point = match (&conic.anchor, &conic.focus) {
            (Some(anchor), _) if conic.skew.is_none() => {
                // Measured from the tangent, the one direction that is left out gives the anchor itself.
                let chord = Line::along(anchor, &conic.gradient(anchor).rotated(&direction));
                self.other_crossing(&chord, conic, anchor, true)
            }
            (anchor, focus) => {
                let through = focus.as_ref().or(anchor.as_ref()).cloned().unwrap_or(Point::integers(0, 0));
                let direction = Point { x: one.minus(&slope.squared()), y: slope.scaled(2) };
                match anchor {
                    Some(anchor) => self.other_crossing(&Line::along(anchor, &direction), conic, anchor, true),
                    None => self.either_crossing(&Line::along(&through, &direction), conic),
                }
            }
        };
        self.given(point, self.model.sources.len() - 1)
    }

    fn meet(&mut self, first: &Line<Wire>, second: &Line<Wire>) -> Point<Wire> {
        let (vector, determinant) = first.meet(second);
        vector.times(&self.reciprocal(&determinant))
    }

    fn crossing(&mut self, first: &Object<Wire>, second: &Conic<Wire>, is_new: bool) -> Point<Wire> {
        let line = chord_line(first, second);
        // Where curves touch there is nothing to choose, so the point may well have a name already.
        if self.always_vanishes(&second.touches_line(&line)) {
            return self.meet(&line, &second.diameter(&line.normal.turned()));
        }
        let on_both = |point: &&Point<Wire>| {
            self.builder.seems_zero(&line.at(point)) && self.builder.seems_zero(&second.at(point))
        };
        let mut known: Vec<Point<Wire>> =
            self.scene.figure.points().map(|(_, point)| point).filter(on_both).cloned().collect();
        known.dedup_by(|a, b| a.coincides(b).iter().all(|gap| self.builder.seems_zero(gap)));
        // A second intersection is rational.
        let lemmas =
            known.first().filter(|_| is_new && known.len() == 1).map(|known| [line.at(known), second.at(known)]);
        let point = match self.shortcut(lemmas.as_ref().map(|lemmas| &lemmas[..])) && second.skew.is_none() {
            true => self.other_crossing(&line, second, &known[0], true),
            false => self.either_crossing(&line, second),
        };
        if is_new {
            self.model.spots.push(Spot {
                name: None,
                coordinates: self.coordinates(&point),
                is_given: false,
                is_placed: false,
                is_chosen: true,
                guards: self.model.guards.len(),
            });
            self.chosen.push(point.clone());
        }
        point
    }

    fn other_crossing(
        &mut self,
        line: &Line<Wire>,
        conic: &Conic<Wire>,
        known: &Point<Wire>,
        is_certain: bool,
    ) -> Point<Wire> {
        if !is_certain {
            let values = self.references(&[line.at(known), conic.at(known)]);
            self.model.trusted.extend(values.into_iter().map(|value| (self.scene.trusted_at, value)));
        }
        let (direction, numerator, denominator) = conic.chord(known, line);
        known.plus(&direction.times(&numerator.times(&self.reciprocal(&denominator))))
    }

    fn touching_point(&mut self, point: &Point<Wire>, conic: &Conic<Wire>) -> Point<Wire> {
        if self.always_vanishes(&conic.at(point)) {
            point.clone()
        } else {
            self.either_crossing(&conic.polar(point), conic)
        }
    }

    fn barycentre(&mut self, weighted: &[(&Point<Wire>, Wire)]) -> Point<Wire> {
        let start = (Point::integers(0, 0), Wire::integer(0));
        let (sum, total) = weighted
            .iter()
            .fold(start, |(sum, total), (point, weight)| (sum.plus(&point.times(weight)), total.plus(weight)));
        sum.times(&self.reciprocal(&total))
    }

    fn divide(&mut self, dividend: &Wire, divisor: &Wire) -> Option<Wire> {
        (!divisor.is_zero()).then(|| {
            self.require_nonzero(divisor.clone());
            dividend.times(&self.builder.inverse(divisor))
        })
    }

    fn root(&mut self, radicand: &Wire) -> Wire {
        self.kept(self.builder.sqrt(radicand, None))
    }

    fn either_root(&mut self, radicand: &Wire) -> Wire {
        self.kept(self.builder.sqrt(radicand, self.builder.new_choice()))
    }

    fn largest_root(&mut self, lower: &[Wire]) -> Wire {
        self.kept(self.builder.root(lower, None))
    }

    fn sign(&mut self, value: &Wire) -> Wire {
        self.builder.sign(value)
    }

    fn indicator(&mut self, value: &Wire) -> Wire {
        self.builder.is_zero(value)
    }

    fn always_vanishes(&mut self, value: &Wire) -> bool {
        let seems_zero = self.builder.seems_zero(value);
        self.shortcut(seems_zero.then_some(std::slice::from_ref(value)))
    }

    fn assume(&mut self, claim: Claim<Wire>, _: bool) -> Result<(), &'static str> {
        self.require(claim);
        Ok(())
    }

    fn require(&mut self, mut claim: Claim<Wire>) {
        if !claim.is_denied {
            self.model.unsolved.extend(self.references(&std::mem::take(&mut claim.equations)));
            self.merges.append(&mut claim.merges);
        }
        match (claim.is_denied, &self.conditions(&claim)[..]) {
            (false, guards) => self.model.guards.extend(self.references(guards)),
            (true, [single]) if claim.equations.len() == 1 => self.model.nonzero.push(self.builder.reference(single)),
            (true, values) => {
                let all_vanish =
                    values.iter().fold(Wire::integer(1), |all, value| all.times(&self.builder.is_zero(value)));
                self.model.guards.extend(self.references(&[all_vanish]));
            }
        }
    }

    fn conclude(&mut self, thesis: Claim<Wire>) {
        let values = self.conditions(&thesis);
        self.model.theses.push(self.references(&values));
        self.merges.extend(thesis.merges);
    }

    fn named(&mut self, name: &str, value: &Object<Wire>) {
        let mut name_inputs = |is_own: &dyn Fn(&Source) -> bool| {
            let unnamed = self.model.sources.iter_mut().filter(|source| source.name.is_none() && is_own(source));
            unnamed.for_each(|source| source.name = Some(name.to_owned()));
        };
        let shape = match value {
            _ if name == Construction::PROBE => valued(self, value).map(|(kind, values)| Shape {
                kind,
                values: values.iter().map(|wire| self.builder.reference(wire)).collect(),
                is_stressed: false,
            }),
            _ if name.starts_with('.') => None,
            Object::Point(point) => {
                let owner = self.given.iter().find(|(own, _)| own == point).map(|(_, owner)| *owner);
                name_inputs(&|source| Some(source.owner) == owner);
                let (coordinates, is_chosen) = (self.coordinates(point), self.chosen.contains(point));
                self.model.spots.retain(|spot| spot.name.is_some() || spot.coordinates != coordinates);
                self.model.spots.push(Spot {
                    name: Some(name.to_owned()),
                    coordinates,
                    is_given: owner.is_some(),
                    is_placed: self.scene.figure.given.contains(point),
                    is_chosen,
                    guards: self.model.guards.len(),
                });
                None
            }
            Object::Number(number) => {
                name_inputs(&|source| self.builder.wire(source.value) == number.value);
                None
            }
            Object::Span([a, b]) => outline(&self.builder, &Object::Line(Line::through(a, b)), false),
            Object::Line(line) => {
                outline(&self.builder, &Object::Line(Line::new(line.normal.clone(), line.offset.clone())), false)
            }
            other => outline(&self.builder, other, false),
        };
        self.model.named.extend(shape.map(|shape| (name.to_owned(), shape)));
    }
}
