//! What all formats share: text with positions, formulas, names and XML.

pub mod encoding;
pub mod expand;
pub mod expression;
pub mod lexer;
pub mod lines;
pub mod lists;
pub mod matrix;
pub mod names;
pub mod point;
pub mod source;
pub mod terms;
pub mod xml;
