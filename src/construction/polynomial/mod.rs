//! A construction as a system of polynomial equations over the complex numbers.

mod equations;
mod geocode;
mod ratio;
mod sketch;
mod translation;

pub use super::shapes::{angle, collinear};
pub use geocode::{GEOCODE, Scheme};
pub use ratio::Ratio;
pub use translation::translate;

pub type Point = super::shapes::Point<Ratio>;
pub type Circle = super::shapes::Conic<Ratio>;
pub type Object = super::object::Object<Ratio>;
pub type Figure = super::canvas::Figure<Ratio>;
