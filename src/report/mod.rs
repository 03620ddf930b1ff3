//! Results as plain data, with polynomials as expanded strings. These types are the JSON.

mod discovery;
mod point;
mod segments;
mod trees;

pub use discovery::{Condition, Conditions, Discovery, Regions};
pub use point::Specialization;
pub use segments::{Heading, Kind, Segment, Segments};
pub use trees::PrimeTree;

/// The version of the JSON.
pub const FORMAT: u32 = 1;
