//! Constructions, and what holds in their real figures.
//!
//! `language` gives a construction its typed form, `steps` has the formulas, and `circuit` records them. `figures` is
//! the prover. `verdict`, `conditions`, `quantities`, `loci` and `facts` propose to it, and decide nothing.
//! `translation` is the algebra view, and the only link to `systems`.

pub mod circuit;
pub mod conditions;
pub mod facts;
pub mod figures;
pub mod language;
pub mod loci;
pub mod quantities;
pub mod sketch;
pub mod steps;
pub mod translation;
pub mod verdict;
pub mod words;
