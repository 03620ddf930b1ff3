//! Reading what users write: case files and the polynomials in them.

mod case;
mod draft;
mod encoding;
mod expand;
mod expression;
mod lexer;
mod names;
mod point;
mod source;
mod toml_file;

pub use case::Case;
pub use draft::{Draft, declare_all};
pub use encoding::{MAX_FILE_BYTES, decode};
pub use expand::{parse_polynomial, parse_trusted};
pub use point::parse_point;
pub use source::{InputError, Source};

/// Reads a case from the text of a file.
pub fn read_case(source: &Source) -> Result<Case, InputError> {
    toml_file::read(&source.text).and_then(Draft::into_case).map_err(|fault| source.locate(fault))
}
