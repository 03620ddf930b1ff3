//! The result of `locus` about real figures.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::figures::{GeometrySetAside, Places};
use crate::geometry::figures::Example;
use crate::geometry::loci::Sweep;

/// The curves that a point traces in proper real figures, or that a moving line or circle touches.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GeometryLocus {
    /// The name of the point, line or circle.
    pub subject: String,
    /// Whether the curves are an envelope.
    pub envelope: bool,
    /// The points and numbers that move.
    pub moving: Vec<String>,
    /// The coordinates of the free points that stay in place.
    pub frame: IndexMap<String, [String; 2]>,
    /// Each is traced along some arc, and perhaps not as a whole.
    pub curves: Vec<GeometryCurve>,
    /// The fixed points of an envelope.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub points: Vec<GeometryFixedPoint>,
    /// Why there is no curve, or more than curves.
    pub notes: Vec<String>,
    /// The whole families that do not count because a chosen point avoids another.
    #[serde(default)]
    pub set_aside: Vec<GeometrySetAside>,
    #[serde(skip)]
    pub(crate) sweeps: Vec<Sweep>,
}

/// A point that a moving line or circle keeps passing through.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GeometryFixedPoint {
    /// Exact, in the letters of the frame.
    pub coordinates: [String; 2],
    /// Such as "the midpoint of AB".
    pub words: Option<String>,
    /// Whether it passes through it in every figure, and not only in a range of them.
    pub always: bool,
    /// A figure in which one does.
    pub figure: Places,
    #[serde(skip)]
    pub(crate) example: Example,
}

/// One irreducible curve.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GeometryCurve {
    /// A polynomial in x and y that vanishes. Any other letter stays constant.
    pub equation: String,
    /// Such as `circle` or `cardioid`.
    pub name: Option<String>,
    /// What it is, which fixed points lie on it, and what part of it is traced.
    pub words: String,
    /// A figure that gives a point of it.
    pub figure: Places,
    #[serde(skip)]
    pub(crate) example: Example,
}
