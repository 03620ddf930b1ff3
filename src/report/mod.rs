//! Results as plain data, with polynomials as expanded strings. These types are the JSON.

mod algebra;
mod curves;
mod discovery;
mod facts;
mod figures;
mod heading;
mod hypotheses;
mod locus;
mod proof;
mod quantities;
mod real_regions;
mod segments;
mod solutions;
mod translation;
pub mod typeset;
mod verification;

pub use algebra::{Basis, Component, Components, Division, Elimination, Reduction};
pub use curves::{GeometryCurve, GeometryFixedPoint, GeometryLocus};
pub use discovery::{Condition, Conditions, Discovery, Regions};
pub use facts::{Exploration, GeometryFact};
pub use figures::{
    DrawnFigure, Geometric, Geometry, GeometryEquality, GeometryPart, GeometryProof, GeometrySetAside, GeometryThesis,
    Places,
};
pub use heading::{Coordinates, FORMAT, Heading};
pub use hypotheses::{GeometryCondition, GeometryDiscovery, GeometryValue};
pub use locus::{Locus, LocusComponent};
pub use proof::{Certificate, Proof, Subsidiary, SubsidiaryCondition, Thesis};
pub use quantities::{GeometryBound, GeometryConstant, GeometryFormula, GeometryInterval};
pub use real_regions::{RealDiscovery, RealRegions};
pub use segments::{Kind, PrimeTree, Segment, Segments, Specialization};
pub use solutions::{AlgebraicNumber, Count, Field, SolutionCase, SolutionCell, Solutions, SolvedForms, Subject};
pub use translation::Translation;
pub use verification::Verification;
