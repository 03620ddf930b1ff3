//! The values of a construction.

use num_rational::BigRational;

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
    /// Whole numbers, made of signs, that vanish. Where the equations hold they change only if an angle jumps.
    pub counts: Vec<N>,
    /// The same for those that are not zero in limiting cases, as when a circle has become a line.
    pub exclusions: Vec<N>,
    pub positive: Vec<N>,
    pub not_negative: Vec<N>,
    /// Pairs of points that it says are one.
    pub merges: Vec<[Point<N>; 2]>,
    /// Whether it says that not all of this holds.
    pub is_denied: bool,
}

impl<N> Claim<N> {
    pub fn zero(equations: Vec<N>) -> Self {
        let (counts, exclusions, positive, not_negative) = Default::default();
        Claim { equations, counts, exclusions, positive, not_negative, merges: Vec::new(), is_denied: false }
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
        self.exclusions.extend(other.exclusions);
        self.positive.extend(other.positive);
        self.not_negative.extend(other.not_negative);
        self.merges.extend(other.merges);
        self
    }
}

#[derive(Clone, Debug)]
pub enum Object<N> {
    Point(Point<N>),
    /// A sum of multiples of points, such as a vector.
    Combination(Point<N>),
    /// `AB`: a length, or the line where one belongs.
    Span([Point<N>; 2]),
    Line(Line<N>),
    Conic(Conic<N>),
    Number(Quantity<N>),
    /// A directed angle. Equations compare these modulo a half turn.
    Angle(Turn<N>),
    Measure(Measure<N>),
    Claim(Claim<N>),
}

/// What is wrong with a call, and with which argument.
pub struct Complaint {
    pub argument: Option<usize>,
    pub message: String,
}

impl<S: Into<String>> From<S> for Complaint {
    fn from(message: S) -> Complaint {
        Complaint { argument: None, message: message.into() }
    }
}

pub type Computed<T> = Result<T, Complaint>;

pub fn complain<T>(argument: Option<usize>, message: impl Into<String>) -> Result<T, Complaint> {
    Err(Complaint { argument, message: message.into() })
}
