//! AlphaGeometry's language, after a triangle.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| orthic_fuzz::read(&format!("a b c = triangle a b c; {text}")));
