//! What the page asks about a file or a text that it is given.

use serde::Serialize;

use super::case::Case;
use super::choice::Choice;
use super::question::Approach;
use crate::geometry::sketch::Places;
use crate::input::{self, InputError, Origin, Source};

/// The steps, the claims and the other keys of a construction; or else the whole text.
#[derive(Default, Serialize)]
pub struct Opened {
    format: u32,
    steps: Option<String>,
    claims: Vec<String>,
    text: String,
    places: Places,
    notes: Vec<String>,
    /// If the file poses several.
    problems: Vec<Posed>,
    /// The command that suits a text.
    command: Option<&'static str>,
}

#[derive(Serialize)]
struct Posed {
    /// What the key `call` takes.
    call: usize,
    label: String,
}

impl Case {
    fn usual_command(&self) -> Option<&'static str> {
        let system = self.polynomial()?;
        Some(match system.origin {
            Origin::OpenMath(_) => "prove",
            Origin::ProofScheme if system.has_thesis() => "prove",
            _ if system.locus.is_some() => "locus",
            _ if system.has_thesis() => "discover",
            _ if self.is_real(&Approach::default()) || system.statement.space.parameters.vars.is_empty() => "solve",
            _ => "segments",
        })
    }
}

impl Opened {
    /// Without a `call`, the first problem.
    pub fn new(source: &Source, call: Option<usize>) -> Result<Opened, InputError> {
        let (editable, problems) = input::read_editable(source, call)?;
        let call = call.or(problems.first().map(|own| own.0));
        let problems = problems.into_iter().map(|(call, label)| Posed { call, label }).collect();
        let opened = Opened { format: 1, problems, ..Opened::default() };
        if let Some(input::Editable { steps, claims, more, places, notes }) = editable {
            return Ok(Opened { steps: Some(steps), claims, text: more, places, notes, ..opened });
        }
        // A fault in the text is shown beside it, once a question is asked.
        let case = Choice { call, ..Choice::default() }.case(source).ok();
        let (command, notes) = case.map(|own| (own.usual_command(), own.notes().to_vec())).unwrap_or_default();
        Ok(Opened { text: source.text.clone(), command, notes, ..opened })
    }
}
