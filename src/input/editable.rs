//! A construction in the parts that the page edits.

use super::case::{Draft, toml_file};
use super::syntax::lines;
use super::syntax::source::Text;
use crate::geometry::sketch::Places;

#[derive(Default)]
pub struct Editable {
    pub steps: String,
    pub claims: Vec<String>,
    /// The other keys, as lines of TOML.
    pub more: String,
    pub places: Places,
    pub notes: Vec<String>,
}

/// Those that a construction from another format can have.
fn other_keys(draft: &Draft) -> String {
    let list = |texts: &[Text]| toml::Value::from(texts.iter().map(|text| text.value.clone()).collect::<Vec<_>>());
    let some = |texts: &[Text]| (!texts.is_empty()).then(|| list(texts));
    let keys: [(&str, Option<toml::Value>); 6] = [
        ("title", draft.title.clone().map(Into::into)),
        ("tracer", some(&draft.tracer)),
        ("mover", draft.mover.as_deref().map(list)),
        ("envelope", draft.envelope.as_ref().map(|own| own.value.clone().into())),
        ("find", some(&draft.find)),
        ("relate", some(&draft.relate)),
    ];
    keys.into_iter().filter_map(|(key, value)| Some(format!("{key} = {}\n", value?))).collect()
}

impl Editable {
    pub(super) fn new(draft: &Draft, places: Places, notes: Vec<String>) -> Editable {
        let formulas = |text: &Text| lines::formulas(text).unwrap_or_else(|_| vec![text.clone()]);
        Editable {
            steps: draft.construction.as_ref().map_or("", |steps| steps.value.trim()).to_owned(),
            claims: draft.thesis.iter().flat_map(formulas).map(|text| text.value.replace('\n', " ")).collect(),
            more: other_keys(draft),
            places,
            notes,
        }
    }

    /// The other keys and the comments stay as they were typed.
    pub(super) fn of_case_file(draft: &Draft, text: &str) -> Editable {
        let more = toml_file::without(text, &["format", "construction", "thesis"]);
        Editable { more, ..Editable::new(draft, Places::new(), Vec::new()) }
    }
}
