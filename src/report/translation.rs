//! A case as a polynomial case file.

use super::heading::Heading;

/// The lists of a case file, by key. An entry of several polynomials is a list in `nonnull`.
pub struct Translation {
    pub heading: Heading,
    pub construction: Option<String>,
    pub hypotheses: Vec<String>,
    pub thesis: Vec<String>,
    pub null: Vec<String>,
    pub nonnull: Vec<Vec<String>>,
    pub saturate: Vec<String>,
    pub tracer: Vec<String>,
    pub mover: Vec<String>,
}
