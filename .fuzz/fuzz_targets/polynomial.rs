//! One polynomial in a case file.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| orthic_fuzz::read(&format!(
    "parameters = 'a b'\nvariables = 'x y x1'\nequations = ['''{text}''']"
)));
