//! What all formats share: text with positions, formulas, names and XML.

pub mod doubts;
pub mod encoding;
pub mod expand;
pub mod expression;
pub mod inference;
pub mod lexer;
pub mod lines;
pub mod lists;
pub mod matrix;
pub mod names;
pub mod point;
pub mod source;
pub mod terms;
#[cfg(feature = "python")]
pub mod tree;
pub mod xml;
