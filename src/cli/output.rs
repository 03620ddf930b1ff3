//! Writing results and messages without ever panicking.

use std::ffi::OsString;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::failure::Failure;

/// A message on standard error. If that is closed, there is nobody to tell.
pub fn note(kind: &str, message: &str) {
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}

/// A reader that has gone away is no error.
fn reported(target: &str, written: io::Result<()>) -> Result<(), Failure> {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::usage(format!("cannot write {target}: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    reported("standard output", io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()))
}

/// Whether both are one ordinary file, by whatever links.
fn is_same_file(a: &Path, b: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| {
        use std::os::unix::fs::MetadataExt;
        path.metadata().ok().map(|own| (own.dev(), own.ino()))
    };
    #[cfg(not(unix))]
    let identity = |path: &Path| path.canonicalize().ok();
    a.is_file() && identity(a) == identity(b)
}

/// A new file beside `path`, and the place that it is to take.
fn successor(path: &Path) -> io::Result<(File, PathBuf, PathBuf)> {
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let draft = target.with_file_name(format!(".orthic-{}.part", std::process::id()));
    Ok((File::create(&draft)?, draft, target))
}

/// Whether `path` can be written, and whether by putting another file in its place.
fn is_replaceable(path: &Path) -> io::Result<bool> {
    if path.is_dir() || path.as_os_str().as_encoded_bytes().ends_with(b"/") {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    // A device, a pipe, or a link to one.
    if !path.is_file() && path.symlink_metadata().is_ok() || path.starts_with("/dev") && path.is_symlink() {
        return Ok(false);
    }
    if path.is_file() {
        OpenOptions::new().write(true).open(path)?;
    }
    match successor(path) {
        Ok((_, draft, _)) => fs::remove_file(draft).map(|()| true),
        Err(_) if path.is_file() => Ok(false),
        Err(error) => Err(error),
    }
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let (mut file, draft, target) = successor(path)?;
    let mut finish = || {
        file.write_all(bytes)?;
        target.metadata().map_or(Ok(()), |old| file.set_permissions(old.permissions()))?;
        fs::rename(&draft, &target)
    };
    finish().inspect_err(|_| drop(fs::remove_file(&draft)))
}

fn keep_earlier(path: &Path) -> io::Result<()> {
    let named = |number: usize| {
        let mut name = path.as_os_str().to_owned();
        name.push(format!(".~{number}~"));
        PathBuf::from(name)
    };
    let copy = (1..).map(named).find(|own| own.symlink_metadata().is_err()).unwrap_or_default();
    fs::copy(path, &copy)?;
    note("warning", &format!("the answer is not whole, so the earlier file is kept as {}", copy.display()));
    Ok(())
}

/// Standard output, or a file that is left as it was until the whole answer can take its place.
pub struct Sink<'a> {
    path: Option<(&'a Path, bool)>,
    bytes: Vec<u8>,
}

impl<'a> Sink<'a> {
    /// Refuses at once what could not be written, and what the run reads.
    pub fn new(path: Option<&'a Path>, inputs: &[OsString]) -> Result<Self, Failure> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(Sink { path: None, bytes: Vec::new() });
        };
        let refuse = |reason: String| Failure::usage(format!("cannot write {}: {reason}", path.display()));
        let file = |input: &OsString| PathBuf::from(if input == "-" { "/dev/stdin".into() } else { input.clone() });
        if inputs.iter().any(|input| is_same_file(path, &file(input))) {
            return Err(refuse("it is the input of this run; give --output another name".to_owned()));
        }
        let is_replaced = is_replaceable(path).map_err(|error| refuse(error.to_string()))?;
        Ok(Sink { path: Some((path, is_replaced)), bytes: Vec::new() })
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        if self.path.is_none() {
            return print(bytes);
        }
        self.bytes.extend(bytes);
        Ok(())
    }

    /// If the answer is not whole, an earlier file is kept beside it.
    pub fn close(self, is_whole: bool) -> Result<(), Failure> {
        let Some((path, is_replaced)) = self.path.filter(|_| !self.bytes.is_empty()) else { return Ok(()) };
        if !is_whole && is_replaced && fs::read(path).is_ok_and(|old| !old.is_empty() && old != self.bytes) {
            reported(&path.display().to_string(), keep_earlier(path))?;
        }
        let written = if is_replaced { replace(path, &self.bytes) } else { fs::write(path, &self.bytes) };
        reported(&path.display().to_string(), written)
    }
}
