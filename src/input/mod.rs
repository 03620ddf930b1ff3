//! Reading what users write: case files and the polynomials in them.

mod case;
mod certificate;
mod construction;
mod draft;
mod encoding;
mod expand;
mod expression;
mod interpreter;
mod lexer;
mod names;
mod openmath;
mod openmath_values;
mod point;
mod scheme;
mod singular;
mod source;
mod sweep;
mod toml_file;
mod xml;

pub use case::{Case, Origin, locus_problem};
pub use certificate::read_certificates;
pub use draft::{Draft, declare_all};
pub use encoding::{MAX_FILE_BYTES, decode};
pub use expand::{parse_polynomial, parse_trusted};
pub use point::{parse_parameters, parse_point};
pub use source::{Fault, InputError, Source, Text, suggestion};
pub use sweep::Family;

/// Reads a case from the text of a file.
pub fn read_case(source: &Source) -> Result<Case, InputError> {
    let read = || {
        if !source.text.trim_start().starts_with('<') {
            let is_script =
                source.text.contains("ring") && singular::is_script(&source.text) && !toml_file::is_toml(&source.text);
            return if is_script { singular::read(&source.text) } else { toml_file::read(&source.text) }?.into_case();
        }
        let root = xml::parse(&source.text)?;
        match &root.name[..] {
            "Construction" => scheme::read(&root),
            "OMOBJ" | "OMA" => openmath::read(&root),
            other => source::fault(
                root.at,
                format!(
                    "the root element is <{other}>; Orthic reads <OMOBJ> (OpenMath) and <Construction> (a proof scheme)"
                ),
            ),
        }
    };
    read().map_err(|fault| source.locate(fault))
}

/// The family of a case file that has a sweep. Any other fault shows when the case is read.
pub fn read_family(source: &Source) -> Result<Option<Family>, InputError> {
    let draft = source.text.to_lowercase().contains("sweep").then(|| toml_file::read(&source.text).ok()).flatten();
    draft.filter(|draft| !draft.sweep.is_empty()).map(Family::new).transpose().map_err(|fault| source.locate(fault))
}
