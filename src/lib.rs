//! Orthic splits the parameter space of a polynomial system into canonical segments, each with
//! its reduced Gröbner basis, and uses them to discover the missing hypotheses of theorems.
//!
//! Start from a [`Case`]. Results are plain data that serialize to the command line's JSON.
//! A computation is stopped by unwinding, so the library needs `panic = "unwind"`.

#![warn(missing_docs)]

mod api;
mod batch;
mod cli;
mod construction;
mod control;
mod discovery;
mod factor;
mod geometry;
mod groebner;
mod ideal;
mod input;
mod plane;
mod poly;
#[cfg(feature = "python")]
mod python;
mod real;
mod render;
mod report;
mod segments;
mod serve;
mod sets;
mod solve;

pub use api::{Case, Error, ProveOptions, SolveOptions, Subsidiaries, algebra};
pub use cli::run_command_line;
pub use control::{Cancel, Options, Progress, Stop};
pub use discovery::{Membership, Role, Verdict};
pub use geometry::LocusClass;
pub use geometry::conditions::Sufficiency;
pub use geometry::exploration::Pattern;
pub use geometry::figures::Truth;
pub use input::InputError;
pub use num_rational::BigRational;
pub use poly::Order;
pub use report::{
    AlgebraicNumber, Basis, Certificate, Component, Components, Condition, Conditions, Coordinates, Count, Discovery,
    Division, DrawnFigure, Elimination, Exploration, Field, Geometric, Geometry, GeometryCondition, GeometryCurve,
    GeometryDiscovery, GeometryEquality, GeometryFact, GeometryLocus, GeometryPart, GeometryProof, GeometryThesis,
    GeometryValue, Heading, Kind, Locus, LocusComponent, PrimeTree, Proof, RealDiscovery, RealRegions, Reduction,
    Regions, Segment, Segments, SolutionCase, SolutionCell, Solutions, SolvedForms, Specialization, Subject,
    Subsidiary, SubsidiaryCondition, Thesis, Verification,
};
