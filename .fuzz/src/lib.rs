//! What every fuzz target asserts.

use orthic::Case;

/// Any text is either refused with a message, or read as a case whose translation can be read or says why there is none.
pub fn read(text: &str) {
    match Case::parse(text) {
        Err(error) => assert!(!error.message().is_empty() && !error.to_string().is_empty()),
        Ok(case) => {
            let translation = case.translate();
            if !translation.starts_with('#') || translation.lines().count() > 1 {
                let again = Case::parse(&translation);
                assert!(again.as_ref().err().is_none_or(|error| error.message().contains("limit")), "{again:?}");
            }
        }
    }
}
