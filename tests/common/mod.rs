//! Running the command in tests.
#![allow(dead_code)]

pub mod server;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use orthic::PrimeTree;

pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub err: String,
}

pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_orthic"));
    command.args(arguments).current_dir(env!("CARGO_MANIFEST_DIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    let mut child = command(arguments).spawn().unwrap();
    // The command may refuse its arguments before it reads.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

pub fn succeed(arguments: &[&str], input: impl AsRef<[u8]>) -> String {
    let outcome = run(arguments, input);
    assert_eq!(outcome.status, 0, "{arguments:?}: {}", outcome.err);
    outcome.out
}

pub fn json(arguments: &[&str], input: impl AsRef<[u8]>) -> serde_json::Value {
    serde_json::from_str(&succeed(&[arguments, &["--format", "json"]].concat(), input)).unwrap()
}

pub fn path(relative: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(relative)
}

pub fn case(name: &str) -> orthic::Case {
    orthic::Case::read(path(&format!("discovery-cases/{name}.toml"))).unwrap()
}

/// A forest on one line: `V(a)[V(b, a)]` is the line a = 0 without the origin.
pub fn shape(forest: &[PrimeTree]) -> String {
    let tree = |tree: &PrimeTree| match &tree.children[..] {
        [] => format!("V({})", tree.ideal.join(", ")),
        children => format!("V({})[{}]", tree.ideal.join(", "), shape(children)),
    };
    forest.iter().map(tree).collect::<Vec<_>>().join(" ")
}

/// An empty folder under Cargo's scratch directory.
pub fn scratch(name: &str) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// Multiple roots in degree 9: far beyond reach.
pub const ENDLESS: &str = "parameters = 'a b c d e f g h k'\nvariables = 'x'\nequations = [
    'k*(x^9 + a*x^7 + b*x^6 + c*x^5 + d*x^4 + e*x^3 + f*x^2 + g*x + h)',
    '9*x^8 + 7*a*x^6 + 6*b*x^5 + 5*c*x^4 + 4*d*x^3 + 3*e*x^2 + 2*f*x + g']";
