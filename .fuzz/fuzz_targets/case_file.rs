//! A whole case file.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| orthic_fuzz::read(text));
