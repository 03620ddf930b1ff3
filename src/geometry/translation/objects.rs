//! The objects of a construction, with rational functions for coordinates.

use crate::algebra::poly::Ratio;
use crate::geometry::steps;

pub type Point = steps::Point<Ratio>;

pub type Circle = steps::Conic<Ratio>;

pub type Object = steps::Object<Ratio>;

pub type Figure = steps::Figure<Ratio>;
