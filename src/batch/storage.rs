//! Files that appear whole, and hashes to know them by.

use std::io;
use std::path::Path;
use std::time::SystemTime;

use sha2::{Digest, Sha256};

/// The first 128 bits of SHA-256, in hexadecimal.
pub fn digest(bytes: &[u8]) -> String {
    Sha256::digest(bytes)[..16].iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Adds the path to an error.
pub fn naming(path: &Path) -> impl Fn(io::Error) -> io::Error {
    move |error| io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}

/// Makes a file appear whole or not at all. A leftover from a killed run has the same name as
/// the next attempt's, which replaces it.
pub fn write_atomically(path: &Path, write: impl FnOnce(&mut dyn io::Write) -> io::Result<()>) -> io::Result<()> {
    let mut partial = path.as_os_str().to_owned();
    partial.push(".part");
    let attempt = || {
        path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
        let mut file = io::BufWriter::new(std::fs::File::create(&partial)?);
        write(&mut file)?;
        drop(file.into_inner()?);
        std::fs::rename(&partial, path)
    };
    attempt().inspect_err(|_| drop(std::fs::remove_file(&partial))).map_err(naming(path))
}

/// Microseconds since 1970.
pub fn now() -> u64 {
    SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_micros() as u64)
}
