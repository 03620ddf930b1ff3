//! What numbers and angles come to in the proper figures.

pub mod values;
