//! The steps of a construction.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| orthic_fuzz::read(&format!(
    "construction = '''A, B, C = triangle()\n{text}'''"
)));
