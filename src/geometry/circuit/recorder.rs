//! The canvas that records a construction as a circuit.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::builder::{Builder, Wire};
use super::definition::{Circuit, Freedom, Rival, Shape, Source};
use super::op::{Border, Op, Ref};
use super::outline::{outline, valued};
use crate::algebra::poly::{Int, Number};
use crate::geometry::language::{Construction, Id, Symmetry};
use crate::geometry::steps::formulas::chord_line;
use crate::geometry::steps::{Canvas, Claim, Conic, Line, Object, Point, Scene};

/// Of the number of equal turns that give all fine angles.
const MAX_ORDER_BITS: usize = 24;

/// Whether a turn of this order needs more than a few square roots.
fn is_fine(order: u32) -> bool {
    [16, 20, 24].iter().all(|own: &u32| !own.is_multiple_of(order))
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Mode {
    #[default]
    Plain,
    /// Also with the figures in which the points of the frame are one, or a second common point is the first.
    Loose,
    /// Every chosen point is two inputs, with the equations of its curves as hypotheses.
    Pinned,
    /// For statements about a finished circuit. Their side conditions become part of them.
    Stating,
}

/// What is known of a spot while it is recorded.
pub(super) struct Origin {
    pub id: Id,
    /// The first input of its own.
    pub input: Option<usize>,
    /// If it is one of two common points and a named point is always one of them, the value of that.
    pub beside: Option<Id>,
}

#[derive(Default)]
pub(super) struct Recorder<'a> {
    pub builder: Builder,
    pub circuit: Circuit,
    pub scene: Scene<Wire>,
    pub mode: Mode,
    /// The symmetry that is used up to place the first two free points.
    pub frame: Symmetry,
    /// The numbers of the free points that the frame must not fix.
    pub unframed: Vec<usize>,
    /// The free points that it has fixed.
    pub framed: Vec<Point<Wire>>,
    free_points: usize,
    /// For each spot.
    pub origins: Vec<Origin>,
    /// The pairs of points that a thesis says are one.
    pub equated: Vec<[Point<Wire>; 2]>,
    /// Without this list no shortcut is taken.
    pub refuted: Option<&'a [usize]>,
    shortcuts: usize,
    /// The free and sliding points, each with its first input.
    pub given: Vec<(Point<Wire>, Option<usize>)>,
    /// Of the last common point: the other one, and the named point that is always one of the two.
    pub last_crossing: (Option<Rival>, Option<Id>),
    /// What the next thesis must claim too.
    pending: Vec<Claim<Wire>>,
    side_conditions: HashSet<Ref>,
    /// The slopes so far, each as its source and its degrees.
    angles: Vec<(usize, BigRational)>,
}

impl<'a> Recorder<'a> {
    pub fn new(mode: Mode, frame: Symmetry, unframed: Vec<usize>, refuted: Option<&'a [usize]>) -> Self {
        Recorder { mode, frame, unframed, refuted, ..Recorder::default() }
    }

    /// For more statements about the figures of a circuit on this builder.
    pub fn continuing(builder: Builder, circuit: Circuit) -> Self {
        let angles = circuit.slopes().map(|(source, degrees)| (source, degrees.clone())).collect();
        Recorder { builder, circuit, angles, mode: Mode::Stating, ..Recorder::default() }
    }

    fn references(&self, wires: &[Wire]) -> Vec<Ref> {
        wires.iter().filter(|wire| !wire.is_zero()).map(|wire| self.builder.reference(wire)).collect()
    }

    pub fn coordinates(&self, point: &Point<Wire>) -> [Ref; 2] {
        [&point.x, &point.y].map(|wire| self.builder.reference(wire))
    }

    pub fn input(&mut self, freedom: Freedom, name: Option<String>) -> Wire {
        let owner = self.circuit.sources.len() - usize::from(freedom == Freedom::Coordinate(1));
        let wire = self.builder.input(self.circuit.sources.len());
        self.circuit.inputs.push(self.circuit.sources.len());
        self.circuit.sources.push(Source {
            value: self.builder.reference(&wire),
            owner,
            name,
            freedom,
            is_moving: false,
            at_infinity: None,
            is_infinite: false,
        });
        wire
    }

    fn slope(&mut self, degrees: BigRational) -> Wire {
        let known = self.angles.iter().find(|own| own.1 == degrees).map(|own| own.0);
        let source = known.unwrap_or(self.circuit.sources.len());
        let wire = self.builder.copied(&Op::Slope(source, degrees.clone()), &[]);
        if known.is_none() {
            self.angles.push((source, degrees));
            // A pinned circuit is run only in balls, and has a source for each value that a figure picks.
            if self.mode != Mode::Pinned {
                self.input(Freedom::Fixed, None);
                self.circuit.inputs.pop();
                self.circuit.sources[source].value = self.builder.reference(&wire);
            }
        }
        wire
    }

    /// For up to 45°. Twice or half an earlier angle gets no slope of its own, since algebra would miss that tie.
    fn fine_turn(&mut self, degrees: BigRational) -> Point<Wire> {
        let (twice, right) = (|own: &BigRational| own + own, BigRational::from_integer(90.into()));
        let known =
            |test: &dyn Fn(&BigRational) -> bool| self.angles.iter().map(|own| own.1.clone()).find(|own| test(own));
        let [same, half, complement, double] = [
            known(&|own| *own == degrees),
            known(&|own| twice(own) == degrees),
            known(&|own| &right - twice(own) == degrees),
            known(&|own| *own == twice(&degrees)),
        ];
        let mut vector = |angle: BigRational| Point { x: Wire::integer(1), y: self.slope(angle) };
        let (own, power) = match (same, half, complement, double) {
            (None, Some(own), ..) | (None, _, Some(own), _) => (vector(own), 4),
            (None, .., Some(own)) => (vector(own), 1),
            _ => (vector(degrees.clone()), 2),
        };
        let size = if power == 1 {
            self.root(&own.norm())
        } else {
            (1..power / 2).fold(own.norm(), |size, _| size.times(&own.norm()))
        };
        let turn = own.power(power).times(&self.builder.inverse(&size));
        let is_mirrored = power == 4 && self.angles.iter().all(|own| twice(&own.1) != degrees);
        if is_mirrored { Point { x: turn.y, y: turn.x } } else { turn }
    }

    fn kept(&mut self, root: Wire) -> Wire {
        self.circuit.roots.extend(self.references(std::slice::from_ref(&root)));
        root
    }

    pub fn given(&mut self, point: Point<Wire>, first_input: usize) -> Point<Wire> {
        self.given.push((point.clone(), Some(first_input).filter(|&own| own < self.circuit.sources.len())));
        self.scene.figure.given.push(point.clone());
        point
    }

    /// Any point at which the values of `equations` vanish.
    pub fn point_where(&mut self, equations: impl Fn(&Point<Wire>) -> Vec<Wire>) -> Point<Wire> {
        let point = Point { x: self.input(Freedom::Coordinate(0), None), y: self.input(Freedom::Coordinate(1), None) };
        self.circuit.unsolved.extend(self.references(&equations(&point)));
        point
    }

    fn add_edges(&mut self, values: &[Wire]) {
        let changing = values.iter().filter(|wire| wire.as_rational().is_none());
        self.circuit.edges.extend(changing.map(|wire| self.builder.reference(wire)));
    }

    /// Counts a side condition, unless it is a constant that passes `test`.
    fn note(&mut self, wire: &Wire, test: impl Fn(&BigRational) -> bool) {
        if !wire.as_rational().as_ref().is_some_and(test) {
            self.side_conditions.insert(Ref::plain(self.builder.reference(wire).node));
        }
    }

    /// Keeps only the figures in which the claim holds.
    fn restrict(&mut self, mut claim: Claim<Wire>) {
        if claim.is_denied {
            self.add_edges(&[&claim.positive[..], &claim.exclusions].concat());
        } else {
            self.circuit.unsolved.extend(self.references(&std::mem::take(&mut claim.equations)));
            let loopholes = claim.exclusions.iter().filter(|own| self.builder.has_loophole(own));
            self.add_edges(&Vec::from_iter(claim.not_negative.iter().chain(loopholes).cloned()));
        }
        match (claim.is_denied, &self.conditions(&claim)[..]) {
            (false, guards) => self.circuit.guards.extend(self.references(guards)),
            (true, [single]) if claim.equations.len() == 1 => {
                self.circuit
                    .nonzero
                    .extend(Some(self.builder.reference(single)).filter(|own| !self.circuit.nonzero.contains(own)));
            }
            (true, values) => self.circuit.guards.extend(self.references(&[self.all_vanish(values)])),
        }
    }

    fn all_vanish(&self, values: &[Wire]) -> Wire {
        values.iter().fold(Wire::integer(1), |all, value| all.times(&self.builder.is_zero(value)))
    }

    /// Takes the next shortcut, which needs `values` to vanish, unless it was refuted. Each chance
    /// of one gets a number, so that the numbers stay the same when one is refuted.
    pub fn shortcut(&mut self, values: Option<&[Wire]>) -> bool {
        self.shortcuts += 1;
        let Some(values) = values.filter(|_| self.refuted.is_some_and(|all| !all.contains(&self.shortcuts))) else {
            return false;
        };
        let lemmas: Vec<_> = self.references(values).into_iter().map(|value| (self.shortcuts, value)).collect();
        self.circuit.lemmas.extend(lemmas);
        true
    }
}

impl Canvas for Recorder<'_> {
    type N = Wire;

    fn scene(&mut self) -> &mut Scene<Wire> {
        &mut self.scene
    }

    fn free_point(&mut self) -> Point<Wire> {
        let first_input = self.circuit.sources.len();
        let is_framed =
            self.frame != Symmetry::None && self.framed.len() < 2 && !self.unframed.contains(&self.free_points);
        self.free_points += 1;
        let point = match (is_framed, self.framed.len(), self.frame, self.mode) {
            (false, ..) => self.point_where(|_| Vec::new()),
            (_, 0, ..) => Point::integers(0, 0),
            (_, _, Symmetry::Similarity, Mode::Plain) => Point::integers(1, 0),
            (_, _, frame, mode) => {
                let distance = self.input(Freedom::Coordinate(0), None);
                self.restrict(match (frame, mode) {
                    (Symmetry::Similarity, _) => Claim::zero(vec![distance.squared().minus(&distance)]),
                    (_, Mode::Loose) => Claim::not_negative(vec![distance.clone()]),
                    _ => Claim::positive(vec![distance.clone()]),
                });
                Point::integers(1, 0).times(&distance)
            }
        };
        self.framed.extend(is_framed.then(|| point.clone()));
        self.given(point, first_input)
    }

    fn free_number(&mut self, name: Option<String>, _: bool) -> Wire {
        let number = self.input(Freedom::Number, name);
        self.circuit.picked.push(self.builder.reference(&number));
        number
    }

    fn slide_on_line(&mut self, line: &Line<Wire>) -> Point<Wire> {
        if self.mode == Mode::Pinned {
            return self.point_where(|point| vec![line.at(point)]);
        }
        let (base, share) = (self.anchor(line), self.input(Freedom::Slide, None));
        self.given(base.minus(&line.normal.turned().times(&share)), self.circuit.sources.len() - 1)
    }

    fn slide_on_conic(&mut self, conic: &Conic<Wire>) -> Point<Wire> {
        self.point_on_conic(conic)
    }

    fn meet(&mut self, first: &Line<Wire>, second: &Line<Wire>) -> Point<Wire> {
        let (vector, determinant) = first.meet(second);
        vector.times(&self.reciprocal(&determinant))
    }

    fn crossing(&mut self, first: &Object<Wire>, second: &Conic<Wire>, is_alone: bool) -> Point<Wire> {
        self.common_point(chord_line(first, second), second, is_alone)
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
            self.circuit.trusted.extend(values.into_iter().map(|value| (self.scene.trusted_at, value)));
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
        if self.mode == Mode::Stating {
            self.require_nonzero(divisor.clone());
            return Some(dividend.times(&self.builder.inverse(&divisor.plus(&self.builder.is_zero(divisor)))));
        }
        (!divisor.is_zero()).then(|| {
            self.require_nonzero(divisor.clone());
            dividend.times(&self.builder.inverse(divisor))
        })
    }

    fn root(&mut self, radicand: &Wire) -> Wire {
        self.kept(self.builder.sqrt(radicand, None))
    }

    fn either_root(&mut self, radicand: &Wire) -> Wire {
        self.note(radicand, |own| !own.is_negative());
        self.kept(self.builder.sqrt(radicand, self.builder.new_choice()))
    }

    fn largest_root(&mut self, lower: &[Wire]) -> Wire {
        self.kept(self.builder.root(lower, None))
    }

    fn sign(&mut self, value: &Wire) -> Wire {
        self.builder.sign(value)
    }

    fn carry(&mut self, value: &Wire) -> Wire {
        self.builder.sign_with(value, Border::Apparent)
    }

    fn indicator(&mut self, value: &Wire) -> Wire {
        self.builder.is_zero(value)
    }

    fn known_direction(&mut self, degrees: &BigRational) -> Option<Point<Wire>> {
        let right = BigRational::from_integer(90.into());
        let order =
            (degrees / BigInt::from(360)).denom().to_u32().filter(|&own| self.circuit.takes_slopes && is_fine(own))?;
        let quarters = (degrees / &right).round();
        let rest = degrees - &quarters * &right;
        let orders = self.angles.iter().map(|(_, own)| (own / BigInt::from(360)).denom().into());
        (orders.fold(Int::from(i64::from(order)), |all, own: Int| all.lcm(&own)).bits() <= MAX_ORDER_BITS)
            .then_some(())?;
        let turn = self.fine_turn(rest.abs());
        let turn = if rest.is_negative() { turn.conjugate() } else { turn };
        Some(turn.rotated(&Point::integers(0, 1).power((quarters.to_integer() % BigInt::from(4)).to_i64()?)))
    }

    fn always_vanishes(&mut self, value: &Wire) -> bool {
        let seems_zero = self.builder.seems_zero(value);
        self.shortcut(seems_zero.then_some(std::slice::from_ref(value)))
    }

    fn may_end_at(&mut self, radicand: &Wire) {
        self.note(radicand, |own| !own.is_negative());
        self.add_edges(std::slice::from_ref(radicand));
    }

    fn may_jump_at(&mut self, value: &Wire) {
        self.circuit.has_jumps = true;
        self.add_edges(std::slice::from_ref(value));
    }

    fn is_lenient(&self) -> bool {
        self.mode == Mode::Stating
    }

    fn side_conditions(&self) -> usize {
        self.side_conditions.len()
    }

    fn assume(&mut self, claim: Claim<Wire>, _: bool) -> Result<(), &'static str> {
        self.restrict(claim);
        Ok(())
    }

    fn require(&mut self, claim: Claim<Wire>) {
        // A thesis that takes a curve for a line says that it is one.
        let is_claimed = self.scene.claiming && !claim.is_denied && !claim.equations.is_empty();
        if self.mode == Mode::Stating || is_claimed {
            let denial = claim.is_denied.then(|| self.all_vanish(&claim.equations));
            return self
                .pending
                .push(denial.map_or(claim, |own| Claim { exclusions: vec![own], ..Claim::zero(Vec::new()) }));
        }
        self.conditions(&claim).iter().for_each(|value| self.note(value, |own| own.is_zero() != claim.is_denied));
        self.restrict(claim);
    }

    fn conclude(&mut self, thesis: Claim<Wire>) {
        let mut thesis = self.pending.drain(..).fold(thesis, Claim::and);
        // A positive value is one that is not negative, which limits keep, and not zero, which they need not.
        let mut open = std::mem::take(&mut thesis.exclusions);
        open.extend(thesis.positive.iter().map(|value| self.builder.is_zero(value)));
        thesis.not_negative.append(&mut thesis.positive);
        let closed = self.conditions(&thesis);
        let (closed, open, index) = (self.references(&closed), self.references(&open), self.circuit.theses.len());
        self.circuit.open.extend((closed.len()..).take(open.len()).map(|place| [index, place]));
        self.circuit.theses.push([closed, open].concat());
        self.equated.extend(thesis.merges);
    }

    fn chosen(&mut self, id: Id, point: &Point<Wire>) {
        self.circuit.picked.extend(self.coordinates(point));
        let crossing = std::mem::take(&mut self.last_crossing);
        self.add_spot(id, point, crossing);
    }

    fn named(&mut self, name: &str, id: Id, value: &Object<Wire>) {
        let shape = match value {
            _ if name.starts_with(Construction::PROBE) => {
                valued(self, value, name.ends_with(char::is_numeric)).map(|(kind, values)| Shape {
                    kind,
                    values: values.iter().map(|wire| self.builder.reference(wire)).collect(),
                    is_stressed: false,
                })
            }
            _ if name.starts_with('.') => None,
            Object::Point(point) => return self.name_spot(name, id, point),
            Object::Number(number) => {
                let own = self.builder.reference(&number.value);
                return self.name_inputs(name, |source| source.value == own);
            }
            Object::Span([a, b]) => {
                let end = |point| self.spots_at(point).into_iter().find_map(|own| self.circuit.spots[own].name.clone());
                let ends = end(a).zip(end(b));
                self.circuit.lengths.extend(ends.map(|ends| (name.to_owned(), ends.into())));
                outline(&self.builder, &Object::Line(Line::through(a, b)), false)
            }
            Object::Line(line) => {
                outline(&self.builder, &Object::Line(Line::new(line.normal.clone(), line.offset.clone())), false)
            }
            other => outline(&self.builder, other, false),
        };
        self.circuit.named.extend(shape.map(|shape| (name.to_owned(), shape)));
    }
}
