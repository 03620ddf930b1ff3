//! Bytes to text: UTF-8, UTF-16 with or without a byte-order mark, and the older encodings by a guess.
//! The text of a GeoGebra archive is its `geogebra.xml`.

use std::io::{Cursor, Read};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::source::{InputError, Source};

pub const MAX_FILE_BYTES: usize = 4 << 20;

/// An archive may hold pictures, which are never unpacked.
const MAX_ARCHIVE_BYTES: usize = 64 << 20;

fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// For a file that starts with these bytes, where `limit` is that on text.
pub fn size_limit(start: &[u8], limit: usize) -> usize {
    if is_archive(start) { limit.max(MAX_ARCHIVE_BYTES) } else { limit }
}

/// Unpacks one byte beyond `limit` at most.
fn worksheet(bytes: &[u8], limit: usize) -> zip::result::ZipResult<Vec<u8>> {
    let mut text = Vec::new();
    zip::ZipArchive::new(Cursor::new(bytes))?.by_name("geogebra.xml")?.take(limit as u64 + 1).read_to_end(&mut text)?;
    Ok(text)
}

pub fn decode(name: &str, bytes: &[u8], limit: usize) -> Result<Source, InputError> {
    let too_large = |what, limit: usize| {
        Err(InputError::unplaced(name, format!("{what} is larger than the limit of {} MiB", limit >> 20)))
    };
    if bytes.len() > size_limit(bytes, limit) {
        return too_large("the file", size_limit(bytes, limit));
    }
    match is_archive(bytes).then(|| worksheet(bytes, limit)) {
        None => text(name, bytes),
        Some(Ok(unpacked)) if unpacked.len() > limit => too_large("unpacked, its geogebra.xml", limit),
        Some(Ok(unpacked)) => text(name, &unpacked),
        Some(Err(zip::result::ZipError::FileNotFound)) => {
            Err(InputError::unplaced(name, "this archive has no geogebra.xml, so it is no GeoGebra file"))
        }
        Some(Err(error)) => Err(InputError::unplaced(name, format!("this archive cannot be unpacked: {error}"))),
    }
}

fn text(name: &str, bytes: &[u8]) -> Result<Source, InputError> {
    let refuse = |problem| InputError::unplaced(name, format!("the file {problem}; save it as UTF-8"));
    let utf16 = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => return Err(refuse("is UTF-32 or not text")),
        [0xff, 0xfe, ..] | [_, 0, ..] => UTF_16LE,
        [0xfe, 0xff, ..] | [0, _, ..] => UTF_16BE,
        _ => return Ok(str::from_utf8(bytes).map_or_else(|_| guessed(name, bytes), |text| Source::new(name, text))),
    };
    let text = utf16.decode_without_bom_handling_and_without_replacement(bytes);
    Ok(Source::new(name, &text.ok_or_else(|| refuse("starts as UTF-16 but is damaged"))?))
}

/// A whole word that is neither ASCII nor UTF-8 is in another script. Single bytes are too few for a guess, and may
/// stand in a file that is otherwise UTF-8.
fn guessed(name: &str, bytes: &[u8]) -> Source {
    if bytes.split(u8::is_ascii).any(|word| word.len() > 2 && str::from_utf8(word).is_err()) {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, true);
        let (text, encoding, _) = detector.guess(None, Utf8Detection::Deny).decode(bytes);
        return Source { guessed_encoding: Some(encoding.name()), ..Source::new(name, &text) };
    }
    let pieces = bytes
        .utf8_chunks()
        .map(|own| own.valid().to_owned() + &WINDOWS_1252.decode_without_bom_handling(own.invalid()).0);
    Source { guessed_encoding: Some("Windows-1252"), ..Source::new(name, &pieces.collect::<String>()) }
}
