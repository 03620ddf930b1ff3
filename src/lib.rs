//! Orthic splits the parameter space of a polynomial system into canonical segments, each with
//! its reduced Gröbner basis, and uses them to discover the missing hypotheses of theorems.
//!
//! Start from a [`Case`]. Results are plain data that serialize to the command line's JSON.
//! A computation is stopped by unwinding, so the library needs `panic = "unwind"`.

#![warn(missing_docs)]

mod api;
mod batch;
mod cli;
mod control;
mod geometry;
mod input;
mod plane;
#[cfg(feature = "python")]
mod python;
mod render;
mod report;
mod serve;
mod systems;

/// Polynomials and ideals over Q, without parameters. Polynomials go in and out as text.
///
/// ```
/// use orthic::Order;
/// use orthic::algebra::Ring;
///
/// let ring = Ring::new(&["a", "b"], Order::Grevlex)?;
/// let primes = ring.minimal_primes(&["a^2 - 2", "b^2 - 2"])?;
/// assert_eq!(primes, [["a - b", "b^2 - 2"], ["a + b", "b^2 - 2"]]);
/// # Ok::<(), orthic::Error>(())
/// ```
pub mod algebra {
    pub(crate) mod factor;
    pub(crate) mod groebner;
    pub(crate) mod ideal;
    pub(crate) mod poly;
    pub(crate) mod real;
    pub(crate) mod tower;

    pub use crate::api::algebra::Ring;
}

pub use algebra::poly::Order;
pub use api::{Case, Error, ProveOptions, SolveOptions, Subsidiaries};
pub use cli::run_command_line;
pub use control::{Cancel, Options, Progress, Stop};
pub use geometry::conditions::Sufficiency;
pub use geometry::facts::Pattern;
pub use geometry::figures::{Scope, Truth};
pub use geometry::translation::LocusClass;
pub use input::InputError;
pub use num_rational::BigRational;
pub use report::{
    AlgebraicNumber, Basis, Certificate, Component, Components, Condition, Conditions, Coordinates, Count, Discovery,
    Division, DrawnFigure, Elimination, Exploration, Field, Geometric, Geometry, GeometryBound, GeometryCondition,
    GeometryConstant, GeometryCurve, GeometryDiscovery, GeometryEquality, GeometryFact, GeometryFixedPoint,
    GeometryFormula, GeometryInterval, GeometryLocus, GeometryPart, GeometryProof, GeometrySetAside, GeometryThesis,
    GeometryValue, Heading, Kind, Locus, LocusComponent, PrimeTree, Proof, RealDiscovery, RealRegions, Reduction,
    Regions, Segment, Segments, SolutionCase, SolutionCell, Solutions, SolvedForms, Specialization, Subject,
    Subsidiary, SubsidiaryCondition, Thesis, Verification,
};
pub use systems::discovery::{Membership, Role, Verdict};
