//! The values of a construction.

use num_rational::BigRational;

use super::number::Number;
use super::quantity::Quantity;
use super::shapes::{Conic, Line, Point};

/// The turn from one vector to another.
#[derive(Clone, Debug, PartialEq)]
pub struct Turn<N> {
    /// A vector at that angle.
    pub direction: Point<N>,
    /// Numbers whose product is its squared length; none if only a half turn is known.
    pub squares: Vec<N>,
}

/// A sum of multiples of ordinary angles, and of a number of degrees.
#[derive(Clone, Debug)]
pub struct Measure<N> {
    pub terms: Vec<(BigRational, Turn<N>)>,
    pub degrees: BigRational,
}

/// A statement.
#[derive(Clone, Debug)]
pub struct Claim<N> {
    /// Values that vanish.
    pub equations: Vec<N>,
    /// Whole numbers, made of signs, that vanish.
    pub counts: Vec<N>,
    pub positive: Vec<N>,
    pub not_negative: Vec<N>,
    /// Pairs of points that it says are one.
    pub merges: Vec<[Point<N>; 2]>,
    /// Whether it says that not all of this holds.
    pub is_denied: bool,
}

impl<N> Claim<N> {
    pub fn zero(equations: Vec<N>) -> Self {
        let (counts, positive, not_negative) = (Vec::new(), Vec::new(), Vec::new());
        Claim { equations, counts, positive, not_negative, merges: Vec::new(), is_denied: false }
    }

    pub fn positive(positive: Vec<N>) -> Self {
        Claim { positive, ..Claim::zero(Vec::new()) }
    }

    pub fn not_negative(not_negative: Vec<N>) -> Self {
        Claim { not_negative, ..Claim::zero(Vec::new()) }
    }

    pub fn and(mut self, other: Self) -> Self {
        self.equations.extend(other.equations);
        self.counts.extend(other.counts);
        self.positive.extend(other.positive);
        self.not_negative.extend(other.not_negative);
        self.merges.extend(other.merges);
        self
    }
}

#[derive(Clone, Debug)]
pub enum Object<N> {
    Point(Point<N>),
    /// A sum of multiples of points, with the sum of the factors and their dimension. It is a
    /// vector if that sum is 0, and a point if it is 1.
    Combination(Point<N>, Quantity<N>),
    /// `AB`: a length, or the line where one belongs.
    Span([Point<N>; 2]),
    Line(Line<N>),
    Conic(Conic<N>),
    Number(Quantity<N>),
    /// A directed angle. Equations compare these modulo a half turn.
    Angle(Turn<N>),
    Measure(Measure<N>),
    Claim(Claim<N>),
    /// Several results, for as many names.
    Several(Vec<Object<N>>),
}

/// The letter of each kind in a signature, and its noun.
const KINDS: [(char, &str); 11] = [
    ('P', "point"),
    ('V', "vector"),
    ('D', "length"),
    ('L', "line"),
    ('C', "circle"),
    ('K', "conic"),
    ('N', "number"),
    ('A', "directed angle"),
    ('M', "measure of angle"),
    ('T', "statement"),
    ('S', "list of objects"),
];

pub fn noun(letter: char) -> &'static str {
    KINDS.iter().find(|(known, _)| *known == letter).map_or("value", |(_, noun)| noun)
}

impl<N: Number> Object<N> {
    pub fn letter(&self) -> char {
        match self {
            Object::Point(_) => 'P',
            Object::Combination(..) => 'V',
            Object::Span(_) => 'D',
            Object::Line(_) => 'L',
            Object::Conic(Conic { skew: None, .. }) => 'C',
            Object::Conic(_) => 'K',
            Object::Number(_) => 'N',
            Object::Angle(_) => 'A',
            Object::Measure(_) => 'M',
            Object::Claim(_) => 'T',
            Object::Several(_) => 'S',
        }
    }

    pub fn noun(&self) -> &'static str {
        noun(self.letter())
    }
}

/// What is wrong with a call, and with which argument.
pub struct Complaint {
    pub argument: Option<usize>,
    pub message: String,
}

pub fn complain<T>(argument: Option<usize>, message: impl Into<String>) -> Result<T, Complaint> {
    Err(Complaint { argument, message: message.into() })
}
