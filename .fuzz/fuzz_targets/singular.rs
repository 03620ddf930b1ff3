//! A Singular script, from the definition of its ring on.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| orthic_fuzz::read(&format!("ring R = {text}")));
