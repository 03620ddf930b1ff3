//! The module `orthic._native`. Requests and answers cross as text; the package gives them their types.

use std::any::Any;
use std::cell::RefCell;
use std::ffi::OsString;
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::algebra::poly::{Names, Ring};
use crate::api::kept::Kept;
use crate::api::outcome::Outcome;
use crate::api::{Error, Reply, Request};
use crate::batch::process::LAUNCHER;
use crate::control::{Cancel, Options, lock_pool};
use crate::input::{self, Text};

/// The caller's own thread may have a small stack.
const STACK_BYTES: usize = 32 << 20;
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

thread_local! {
    static HELD: RefCell<Option<Box<dyn Any>>> = const { RefCell::new(None) };
}

/// The outcome as JSON, and the answer.
type Written = (String, String);

fn written(reply: Result<Reply, Error>) -> Written {
    let outcome = reply.map_or_else(Outcome::from, Outcome::from);
    (serde_json::json!(outcome).to_string(), String::from_utf8_lossy(&outcome.answer).into_owned())
}

/// Another thread does the job, so that this one can let Python run its signal handlers. If one raises, the job
/// is told to stop and is not waited for.
fn interruptibly<T: Send + 'static>(
    python: Python,
    threads: usize,
    job: impl FnOnce(Options) -> Result<T, Error> + Send + 'static,
) -> PyResult<Result<T, Error>> {
    let (cancel, (sender, mut receiver)) = (Cancel::new(), mpsc::channel());
    let options = Options::new().threads(threads).cancel(cancel.clone());
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || sender.send(job(options)).is_ok())?;
    loop {
        let received;
        (received, receiver) = python.detach(move || (receiver.recv_timeout(SIGNAL_INTERVAL), receiver));
        match received {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Disconnected) => return Ok(Err(Error::Internal("a step did not end".into()))),
            Err(RecvTimeoutError::Timeout) => python.check_signals().inspect_err(|_| cancel.cancel())?,
        }
    }
}

#[pyclass(frozen)]
struct Answer {
    kept: Arc<Kept>,
    threads: usize,
    /// For pictures, which take work of their own.
    timeout: Option<Duration>,
}

#[pymethods]
impl Answer {
    fn write(&self, python: Python, format: String) -> PyResult<Written> {
        let (kept, timeout) = (Arc::clone(&self.kept), self.timeout);
        let job = move |options| kept.written(&format, &timeout.into_iter().fold(options, Options::ending_after));
        interruptibly(python, self.threads, job).map(written)
    }
}

/// The answer as JSON, and what writes it in other formats.
#[pyfunction]
fn ask(python: Python, command: String, request: String, threads: usize) -> PyResult<(Written, Option<Answer>)> {
    let job = move |options| {
        let request = Request::from_json(&command, &request)?;
        let timeout = request.timeout;
        let options = timeout.into_iter().fold(options, Options::ending_after);
        let kept = Arc::new(Kept::new(&request, &options)?);
        Ok((kept.written("json", &options)?, Answer { kept, threads, timeout }))
    };
    Ok(match interruptibly(python, threads, job)? {
        Ok((reply, answer)) => (written(Ok(reply)), Some(answer)),
        Err(error) => (written(Err(error)), None),
    })
}

/// The relations in a formula as JSON. Names that are not among `names` stand for themselves.
#[pyfunction]
fn tree(text: &str, names: Vec<String>) -> PyResult<String> {
    let found = input::tree(text, &Names::new(names));
    found.map(|own| own.to_string()).map_err(|fault| PyValueError::new_err(format!("`{text:.60}`: {}", fault.message)))
}

/// The unknowns in the formulas beside those that are `declared`, among which are the `variables`.
#[pyfunction]
fn undeclared(texts: Vec<String>, declared: Vec<String>, variables: Vec<String>) -> Vec<String> {
    input::undeclared(&Vec::from_iter(texts.iter().map(|own| Text::new(own, 0))), &Names::new(declared), &variables)
}

/// Takes the engine's global locks, so that a forked child does not inherit one that another thread holds.
#[pyfunction]
fn before_fork() {
    HELD.set(Some(Box::new((lock_pool(), Ring::lock_all()))));
}

#[pyfunction]
fn after_fork() {
    HELD.take();
}

/// Runs the command `orthic`. `launcher` starts it again, for workers.
#[pyfunction]
fn command_line(python: Python, arguments: Vec<OsString>, launcher: Vec<OsString>) -> u8 {
    LAUNCHER.get_or_init(|| launcher);
    python.detach(|| crate::cli::run([vec!["orthic".into()], arguments].concat()))
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("version", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<Answer>()?;
    module.add_function(wrap_pyfunction!(ask, module)?)?;
    module.add_function(wrap_pyfunction!(tree, module)?)?;
    module.add_function(wrap_pyfunction!(undeclared, module)?)?;
    module.add_function(wrap_pyfunction!(before_fork, module)?)?;
    module.add_function(wrap_pyfunction!(after_fork, module)?)?;
    module.add_function(wrap_pyfunction!(command_line, module)?)
}
