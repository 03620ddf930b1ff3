//! Reading a file, and choosing among its cases.

use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use super::case::Case;
use crate::input::{self, Asking, InputError, MAX_FILE_BYTES, Part, Problem, Purpose, Source};

#[derive(Clone, Debug, Default)]
pub struct Choice {
    pub purpose: Purpose,
    /// One call of a script, counted from 1.
    pub call: Option<usize>,
    /// The name of a problem or the label of a question, or its number from 1.
    pub problem: Option<String>,
    /// Claims in place of the file's own.
    pub theses: Vec<String>,
}

impl Choice {
    /// The distinct cases that it leaves, each with its number and where it stands.
    pub fn cases(&self, source: &Source) -> Result<Vec<(String, Case)>, InputError> {
        let (theses, refuse) = (source.appended(&self.theses), |message| InputError::unplaced(&source.name, message));
        let asking = Asking { purpose: self.purpose, theses: &theses };
        let parts =
            match (self.call, &self.problem, self.problem.as_ref().and_then(|_| input::olympiad_entries(source))) {
                (_, Some(wanted), Some(entries)) => {
                    let number = position(entries.iter().map(|own| &own.name[..]), wanted).map_err(refuse)?;
                    let drawn = entries[number]
                        .read()
                        .and_then(|own| if theses.is_empty() { Ok(own) } else { own.claiming(&theses) });
                    let case = drawn.map(Problem::from).map_err(|fault| source.locate_among(&theses, fault));
                    vec![(number + 1, Part { label: String::new(), case })]
                }
                (None, None, _) => input::distinct_parts(source, asking),
                (call, wanted, _) => {
                    let mut parts = input::read_parts(source, asking);
                    let index = match wanted {
                        Some(wanted) => position(parts.iter().map(|own| &own.label[..]), wanted).map_err(refuse)?,
                        None => call.unwrap_or(1).max(1) - 1,
                    };
                    let (count, part) = (parts.len(), parts.swap_remove(index.min(parts.len() - 1)));
                    if index >= count && part.case.is_ok() {
                        return Err(refuse(format!("there is no call {}; the last is {count}", index + 1)));
                    }
                    vec![(index + 1, part)]
                }
            };
        let shared = Arc::new(source.clone());
        let labelled = |(number, Part { label, case }): (usize, Part<Problem>)| {
            let label = if label.is_empty() { number.to_string() } else { format!("{number} ({label})") };
            Ok((label, Case::new(&source.name, case?, Some(&shared))))
        };
        parts.into_iter().map(labelled).collect()
    }

    /// The one case that it leaves.
    pub fn case(&self, source: &Source) -> Result<Case, InputError> {
        let mut cases = self.cases(source)?;
        if cases.len() == 1 {
            return Ok(cases.remove(0).1);
        }
        let labels = cases.iter().take(10).map(|(label, _)| &label[..]).collect::<Vec<_>>().join(", ");
        let message = match cases[0].1.drawn() {
            Some(_) => format!(
                "there are {} problems; choose one with --problem, or use `orthic batch`: {labels}",
                cases.len()
            ),
            None => format!("the calls pose {} different systems; choose one with --call: {labels}", cases.len()),
        };
        Err(InputError::unplaced(&source.name, message))
    }
}

impl Case {
    /// Reads the text of a case file.
    ///
    /// ```
    /// let error = orthic::Case::parse("variables = ['x']\nequations = ['x + y']").unwrap_err();
    /// assert_eq!(error.position(), Some((2, 19)));
    /// ```
    pub fn parse(text: &str) -> Result<Case, InputError> {
        Choice::default().case(&input::decode("case", text.as_bytes(), MAX_FILE_BYTES)?)
    }

    /// Reads a case file in any of the usual encodings, or a file of another format that Orthic knows.
    pub fn read(path: impl AsRef<Path>) -> Result<Case, InputError> {
        Choice::default().case(&read_source(path.as_ref(), MAX_FILE_BYTES)?)
    }

    /// Reads a text that may hold several cases, such as a Singular script with several calls.
    ///
    /// ```
    /// let script = "ring R = (0,a),(x),dp; grobcov(a*x - 1); grobcov(x2 - a);";
    /// assert_eq!(orthic::Case::parse_all(script)?.len(), 2);
    /// # Ok::<(), orthic::InputError>(())
    /// ```
    pub fn parse_all(text: &str) -> Result<Vec<Case>, InputError> {
        let cases = Choice::default().cases(&input::decode("case", text.as_bytes(), MAX_FILE_BYTES)?)?;
        Ok(cases.into_iter().map(|(_, case)| case).collect())
    }
}

/// The text of a file.
pub(crate) fn read_source(path: &Path, limit: usize) -> Result<Source, InputError> {
    let name = path.display().to_string();
    read_limited(&name, std::fs::File::open(path), limit)
}

pub(crate) fn read_limited(name: &str, reader: std::io::Result<impl Read>, limit: usize) -> Result<Source, InputError> {
    let mut bytes = Vec::new();
    reader
        .and_then(|mut reader| {
            reader.by_ref().take(4).read_to_end(&mut bytes)?;
            reader.take(input::size_limit(&bytes, limit) as u64).read_to_end(&mut bytes)
        })
        .map_err(|error| InputError::unplaced(name, format!("cannot read the file: {error}")))?;
    input::decode(name, &bytes, limit)
}

/// Of a name among `names`, or of a number from 1.
fn position<'a>(names: impl Iterator<Item = &'a str> + Clone, wanted: &str) -> Result<usize, String> {
    let by_number = || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < names.clone().count());
    let found = names.clone().position(|name| name == wanted).or_else(by_number);
    found.ok_or_else(|| format!("there is no problem `{wanted}`.{}", input::suggestion(wanted, names)))
}
