//! Splitting parameter space by the reduced Gröbner basis of the fibre.
//!
//! A walk over primes finds the leading power products everywhere; pieces with equal ones are
//! collected and glued into minimal canonical segments (Manubens and Montes 2006). On the
//! homogenized ideal the same walk gives the Gröbner cover (Montes and Wibmer 2010).

mod choice;
mod fibre;
mod finish;
mod glue;
mod partial;
mod patch;
mod pieces;
mod plain;
mod pseudo;
mod samples;
mod segment;
mod system;
mod walk;

pub use partial::Partial;
pub use pieces::Pieces;
pub use plain::plain_system;
pub use segment::{Branch, Partition, Segment, reduced_over, solutions};
pub use system::{Space, System};
pub use walk::Start;
