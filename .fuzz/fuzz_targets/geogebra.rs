//! A GeoGebra file: an archive, or its XML.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let path = std::env::temp_dir().join(format!("orthic-fuzz-{}.ggb", std::process::id()));
    std::fs::write(&path, bytes).expect("the folder for temporary files can be written");
    if let Err(error) = orthic::Case::read(&path) {
        assert!(!error.message().is_empty());
    }
});
