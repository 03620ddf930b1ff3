//! OpenMath and proof schemes, after the first bracket.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| orthic_fuzz::read(&format!("<{text}")));
