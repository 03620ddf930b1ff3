//! Polynomial systems with parameters.

pub mod discovery;
pub mod segments;
pub mod sets;
pub mod solve;
