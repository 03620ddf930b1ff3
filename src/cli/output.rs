//! Writing results and messages without ever panicking.

use std::io::{self, Write};
use std::path::Path;

use super::Failure;

/// A message on standard error. If that is closed, there is nobody to tell.
pub fn note(kind: &str, message: &str) {
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}

/// Writes to `path`, or to standard output. A reader that has gone away is no error.
pub fn write(path: Option<&Path>, bytes: &[u8]) -> Result<(), Failure> {
    let path = path.filter(|path| *path != Path::new("-"));
    let written = match path {
        Some(path) => std::fs::write(path, bytes),
        None => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
    };
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            let target = path.map_or("standard output".into(), |path| path.display().to_string());
            Err(Failure::usage(format!("cannot write {target}: {error}")))
        }
        _ => Ok(()),
    }
}
