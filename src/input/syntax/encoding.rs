//! Bytes to text: UTF-8, UTF-16 with or without a byte-order mark, and Windows-1252 for any other byte.
//! The text of a GeoGebra archive is its `geogebra.xml`.

use std::io::{Cursor, Read};

use super::source::{InputError, Source};

pub const MAX_FILE_BYTES: usize = 4 << 20;

/// Bytes 0x80 to 0x9F of Windows-1252; the others are the code points of Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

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
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (pairs, odd) = bytes.as_chunks::<2>();
        let text =
            String::from_utf16(&pairs.iter().copied().map(unit).collect::<Vec<u16>>()).ok().filter(|_| odd.is_empty());
        text.ok_or_else(|| InputError::unplaced(name, "the file starts as UTF-16 but is damaged; save it as UTF-8"))
    };
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            return Err(InputError::unplaced(name, "the file is UTF-32 or not text; save it as UTF-8"));
        }
        [0xff, 0xfe, ..] | [_, 0, ..] => utf16(u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, _, ..] => utf16(u16::from_be_bytes)?,
        _ => {
            let mut text = String::with_capacity(bytes.len());
            for chunk in bytes.utf8_chunks() {
                let special = |byte: u8| WINDOWS_1252.chars().nth(usize::from(byte.checked_sub(0x80)?));
                text.push_str(chunk.valid());
                text.extend(chunk.invalid().iter().map(|&byte| special(byte).unwrap_or(char::from(byte))));
            }
            return Ok(Source { guessed_encoding: text.as_bytes() != bytes, ..Source::new(name, &text) });
        }
    };
    Ok(Source::new(name, &text))
}
