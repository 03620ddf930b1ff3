//! That a line passes through a point which has no name: the midpoint of a segment, or a centre of the triangle.

use super::central::{CENTRES, centre};
use super::snapshot::{Cast, Snapshot};
use crate::geometry::figures::Xy;
use crate::geometry::language::Term;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Waypoint {
    Midpoint([usize; 2]),
    /// Its place among the [`CENTRES`], and the corners.
    Centre(usize, [usize; 3]),
}

impl Waypoint {
    pub fn centres(corners: [usize; 3]) -> impl Iterator<Item = Waypoint> {
        (0..CENTRES.len()).map(move |kind| Waypoint::Centre(kind, corners))
    }

    pub fn points(&self) -> &[usize] {
        match self {
            Waypoint::Midpoint(ends) => ends,
            Waypoint::Centre(_, corners) => corners,
        }
    }

    pub fn place(&self, figure: &Snapshot) -> Xy {
        match *self {
            Waypoint::Midpoint([a, b]) => [0, 1].map(|axis| (figure.points[a][axis] + figure.points[b][axis]) / 2.0),
            Waypoint::Centre(kind, corners) => centre(figure, corners, CENTRES[kind].2),
        }
    }

    pub fn term(&self, cast: &Cast) -> Term {
        let step = if let Waypoint::Centre(kind, _) = self { CENTRES[*kind].0 } else { "midpoint" };
        Term::call(0, step, cast.terms(self.points()))
    }

    /// What a line through it does.
    pub fn words(&self, cast: &Cast) -> String {
        let noun = if let Waypoint::Centre(kind, _) = self { CENTRES[*kind].1 } else { "midpoint" };
        format!("passes through the {noun} of {}", cast.run(self.points()))
    }
}
