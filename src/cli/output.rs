//! Writing results and messages without ever panicking.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use super::failure::Failure;

/// A message on standard error. If that is closed, there is nobody to tell.
pub fn note(kind: &str, message: &str) {
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}

/// A file, or standard output. The file is left as it was until there is something to write.
pub struct Sink<'a> {
    path: Option<&'a Path>,
    file: Option<File>,
}

impl<'a> Sink<'a> {
    pub fn new(path: Option<&'a Path>) -> Self {
        Sink { path: path.filter(|path| *path != Path::new("-")), file: None }
    }

    /// A reader that has gone away is no error.
    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        let written = match (&mut self.file, self.path) {
            (Some(file), _) => file.write_all(bytes),
            (None, Some(path)) => File::create(path).and_then(|file| self.file.insert(file).write_all(bytes)),
            (None, None) => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
        };
        match written {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                let target = self.path.map_or("standard output".into(), |path| path.display().to_string());
                Err(Failure::usage(format!("cannot write {target}: {error}")))
            }
            _ => Ok(()),
        }
    }
}

/// Writes to `path`, or to standard output.
pub fn write(path: Option<&Path>, bytes: &[u8]) -> Result<(), Failure> {
    Sink::new(path).write(bytes)
}
