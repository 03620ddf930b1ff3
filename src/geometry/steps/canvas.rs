//! What the steps of a construction ask of an interpretation.

use num_rational::BigRational;

use super::object::{Claim, Object};
use super::quantity::Quantity;
use super::shapes::{Conic, Line, Point};
use crate::algebra::poly::Number;
use crate::geometry::language::Id;

/// What a construction names and draws.
#[derive(Clone, Debug)]
pub struct Figure<N> {
    pub named: Vec<(String, Object<N>)>,
    /// Lines and conics, named or not.
    pub curves: Vec<Object<N>>,
    pub strokes: Vec<[Point<N>; 2]>,
    /// The strokes after this many come from the thesis.
    pub construction_strokes: usize,
    /// Whether the first two free points have fixed places.
    pub framed: bool,
    /// The points that were chosen rather than constructed.
    pub given: Vec<Point<N>>,
}

impl<N> Figure<N> {
    pub fn points(&self) -> impl Iterator<Item = (&str, &Point<N>)> {
        self.named.iter().filter_map(
            |(name, object)| if let Object::Point(point) = object { Some((&name[..], point)) } else { None },
        )
    }
}

/// What every interpretation keeps track of.
#[derive(Clone)]
pub struct Scene<N> {
    pub figure: Figure<N>,
    /// The corners of each polygon, in their order.
    pub polygons: Vec<Vec<Point<N>>>,
    /// Lists of points of which no three are collinear.
    pub spread: Vec<Vec<Point<N>>>,
    /// The curves that the thesis speaks of.
    pub stressed: Vec<Object<N>>,
    /// Whether the thesis is being read.
    pub claiming: bool,
    /// The offset of the argument that a step takes on trust.
    pub trusted_at: usize,
}

impl<N> Default for Scene<N> {
    fn default() -> Self {
        let (named, curves, strokes, given) = Default::default();
        let figure = Figure { named, curves, strokes, construction_strokes: 0, framed: false, given };
        let (polygons, spread, stressed) = Default::default();
        Scene { figure, polygons, spread, stressed, claiming: false, trusted_at: 0 }
    }
}

impl<N: Clone> Scene<N> {
    /// Draws the segments that a call in a thesis speaks of.
    pub fn stress(&mut self, name: &str, arguments: &[Object<N>]) {
        let step = match name {
            "parallel" | "perpendicular" => 2,
            "line" | "collinear" | "between" | "midpoint" if name != "midpoint" || arguments.len() == 3 => 1,
            _ => return,
        };
        for pair in arguments.windows(2).step_by(step).filter(|_| self.claiming) {
            if let [Object::Point(a), Object::Point(b)] = pair {
                self.figure.strokes.push([a.clone(), b.clone()]);
            }
        }
    }
}

pub trait Canvas {
    type N: Number;

    fn scene(&mut self) -> &mut Scene<Self::N>;

    fn free_point(&mut self) -> Point<Self::N>;
    /// A free number; `is_variable` if the hypotheses are meant to determine it.
    fn free_number(&mut self, name: Option<String>, is_variable: bool) -> Self::N;
    fn slide_on_line(&mut self, line: &Line<Self::N>) -> Point<Self::N>;
    fn slide_on_conic(&mut self, conic: &Conic<Self::N>) -> Point<Self::N>;

    fn meet(&mut self, first: &Line<Self::N>, second: &Line<Self::N>) -> Point<Self::N>;
    /// Either common point of a line and a conic, or of two circles. With `is_alone` the other gets no name.
    fn crossing(&mut self, first: &Object<Self::N>, second: &Conic<Self::N>, is_alone: bool) -> Point<Self::N>;
    /// The common point other than `known`. Unless `is_certain`, that `known` is one must be checked.
    fn other_crossing(
        &mut self,
        line: &Line<Self::N>,
        conic: &Conic<Self::N>,
        known: &Point<Self::N>,
        is_certain: bool,
    ) -> Point<Self::N>;
    /// Where either tangent from `point` touches.
    fn touching_point(&mut self, point: &Point<Self::N>, conic: &Conic<Self::N>) -> Point<Self::N>;
    fn barycentre(&mut self, weighted: &[(&Point<Self::N>, Self::N)]) -> Point<Self::N>;

    /// The quotient, whose divisor is then not zero; `None` if that is zero by its form.
    fn divide(&mut self, dividend: &Self::N, divisor: &Self::N) -> Option<Self::N>;
    /// The square root that is not negative.
    fn root(&mut self, radicand: &Self::N) -> Self::N;
    fn either_root(&mut self, radicand: &Self::N) -> Self::N;
    /// The largest real root of the monic polynomial with these lower coefficients.
    fn largest_root(&mut self, lower: &[Self::N]) -> Self::N;
    /// −1, 0 or 1.
    fn sign(&mut self, value: &Self::N) -> Self::N;
    /// The same inside a sum of angles, whose total is continuous where this sign changes.
    fn carry(&mut self, value: &Self::N) -> Self::N {
        self.sign(value)
    }
    /// 1 if `value` vanishes, and otherwise 0.
    fn indicator(&mut self, value: &Self::N) -> Self::N;
    /// Whether `value` always vanishes. A wrong "no" only costs time.
    fn always_vanishes(&mut self, value: &Self::N) -> bool;

    /// A hypothesis; with `is_null`, one of the key `null`, which must be in the parameters alone.
    fn assume(&mut self, claim: Claim<Self::N>, is_null: bool) -> Result<(), &'static str>;
    /// What a step needs in order to have its result.
    fn require(&mut self, claim: Claim<Self::N>);
    fn conclude(&mut self, thesis: Claim<Self::N>);

    /// A value equal to this one that is cheap to go on with.
    fn shortened(&mut self, value: Self::N) -> Self::N {
        value
    }

    /// The unit vector at an angle in degrees, if this canvas has its own way to it.
    fn known_direction(&mut self, _degrees: &BigRational) -> Option<Point<Self::N>> {
        None
    }

    fn named(&mut self, name: &str, id: Id, value: &Object<Self::N>);

    /// The last step gave this point, which is free, slides, or is one of two.
    fn chosen(&mut self, _id: Id, _point: &Point<Self::N>) {}

    /// Notes a radicand that may be negative. Figures then end where it is zero.
    fn may_end_at(&mut self, _radicand: &Self::N) {}

    /// Notes that a value of the figure jumps where this one is zero.
    fn may_jump_at(&mut self, _value: &Self::N) {}

    /// Whether a step that can have no result is no mistake, but a statement that fails.
    fn is_lenient(&self) -> bool {
        false
    }

    /// How many different side conditions there are so far.
    fn side_conditions(&self) -> usize {
        0
    }

    /// 1 if `value` is negative, and otherwise 0.
    fn is_negative(&mut self, value: &Self::N) -> Self::N {
        let sign = self.sign(value);
        sign.times(&sign.minus(&Self::N::integer(1))).halved()
    }

    fn short_point(&mut self, point: Point<Self::N>) -> Point<Self::N> {
        Point { x: self.shortened(point.x), y: self.shortened(point.y) }
    }

    fn require_nonzero(&mut self, value: Self::N) {
        self.require(Claim { is_denied: true, ..Claim::zero(vec![value]) });
    }

    /// The inverse of what a step needs not to be zero. If it is zero by its form, there is no figure.
    fn reciprocal(&mut self, value: &Self::N) -> Self::N {
        self.divide(&Self::N::integer(1), value).unwrap_or_else(|| {
            self.require_nonzero(value.clone());
            Self::N::integer(0)
        })
    }

    /// The value, with its roots taken.
    fn resolved(&mut self, quantity: &Quantity<Self::N>) -> Self::N {
        quantity.radicands.iter().fold(quantity.value.clone(), |product, radicand| product.times(&self.root(radicand)))
    }

    /// Values that all vanish when the statement holds, whether or not it is denied.
    fn conditions(&mut self, claim: &Claim<Self::N>) -> Vec<Self::N> {
        let (one, mut values) =
            (Self::N::integer(1), [&claim.equations[..], &claim.counts, &claim.exclusions].concat());
        for value in &claim.positive {
            values.push(self.sign(value).minus(&one));
        }
        for value in &claim.not_negative {
            let sign = self.sign(value);
            values.push(sign.times(&sign.minus(&one)));
        }
        values
    }
}
