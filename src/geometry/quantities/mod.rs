//! What numbers and angles come to in the proper figures: their values, their ranges, and the formulas among them.

pub mod angle_sums;
mod closed_forms;
pub mod constants;
pub mod formulas;
mod intervals;
mod numbers;
pub mod ranges;
mod sloped_forms;
pub mod values;
