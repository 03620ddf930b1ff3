//! Results as text, JSON and pictures. Nothing here computes algebra.

pub mod case_file;
mod diagram;
pub mod dot;
pub mod latex;
pub mod openmath;
pub mod proof_text;
pub mod text;

pub use diagram::View;

use serde::Serialize;

pub fn json(result: &impl Serialize) -> String {
    serde_json::to_string_pretty(result).expect("results have only strings as keys") + "\n"
}

/// A user's text on one line, with nothing that a terminal would obey.
pub fn one_line(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { ' ' } else { c }).collect()
}
