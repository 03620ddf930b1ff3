//! How many distinct or real solutions a system has, for which parameters, and what they are.
//!
//! Over the variety of a prime, the count is locally constant outside some smaller varieties
//! (`fibre`; Lazard and Rouillier 2007), whose primes are visited next (`decomposition`). One point in each
//! open cell then shows every count (`chart`). Polynomials are chosen until their signs tell the
//! counts apart (`separation`), and a short formula is read off that table (`formula`).

mod absolute;
mod candidates;
mod chart;
mod classification;
mod decomposition;
mod fibre;
mod forms;
mod formula;
mod intervals;
mod listing;
mod loci;
mod separation;
mod system;
mod tidying;
mod witness;

pub use classification::Classification;
pub use decomposition::{Decomposition, Row};
pub use forms::{Form, FormsOnPrime, solved_forms};
pub use formula::Formula;
pub use intervals::{End, Interval, intervals};
pub use listing::{Number, listing};
pub use system::{Goal, Label, Literal, Signs, System};
pub use witness::counterexample;
