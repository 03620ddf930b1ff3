//! From a command and its keys to a request.

use std::time::Duration;

use itertools::Itertools;

use super::commands::{Command, Job};
use super::keys::{Keys, invalid};
use crate::api::choice::Choice;
use crate::api::question::{Approach, Format, Presentation, Question, View};
use crate::input::{InputError, Purpose, suggestion};
use crate::render::TreeView;

/// What to do with a case, and how to write the answer.
#[derive(Clone)]
pub struct Request {
    pub job: Job,
    /// Which case of a file it is about.
    pub choice: Choice,
    pub approach: Approach,
    pub format: Format,
    pub how: Presentation,
    pub exact: bool,
    pub timeout: Option<Duration>,
    pub(super) keys: Keys,
}

impl Request {
    /// A request of the command line `is_local`: it may start Graphviz, and its usual format is text, not JSON.
    pub fn new(command: &str, keys: Keys, is_local: bool) -> Result<Request, InputError> {
        let refuse = |message: String| InputError::unplaced("request", message);
        let command = Command::named(command).ok_or_else(|| refuse("there is no such command".into()))?;
        let known = command.keys(is_local);
        if let Some(key) = keys.0.keys().find(|key| !known.clone().any(|own| own == *key)) {
            let (hint, all) = (suggestion(key, known.clone()), Vec::from_iter(known).join(", "));
            return Err(refuse(format!("`{}` has no option `{key:.60}`.{hint} Its keys are {all}.", command.name)));
        }
        let format = match (keys.variant("format")?, command.formats) {
            (Some(Format::Png | Format::Pdf), _) if !is_local => Err(invalid("format", "not png or pdf here; use svg")),
            (Some(asked), only @ [_, ..]) if !only.contains(&asked) => {
                Err(invalid("format", &format!("always {} here", only.iter().map(|own| own.name()).join(" or "))))
            }
            (asked, only) => {
                Ok(asked.or(only.first().copied()).unwrap_or(if is_local { Format::Text } else { Format::Json }))
            }
        }?;
        let job = (command.job)(&keys)?;
        let purpose = match &job {
            Job::Ask(question) => question.check(format).map(|()| question.purpose())?,
            Job::Verify => Question::Components.check(format).map(|()| Purpose::Claim)?,
            Job::Draw => Purpose::Everything,
            _ => Purpose::Any,
        };
        let (segment, depth) = (keys.whole("segment")?, keys.whole("depth")?);
        let how = Presentation {
            view: TreeView { segment, depth, shared: keys.flag("shared")? },
            graphviz: keys.flag("graphviz")?,
            at: keys.get("at")?.filter(|_| !matches!(job, Job::Ask(Question::Solve(_)))),
            window: keys.get("window")?,
        };
        // These options are about the pictures of the segments, and so ask for them.
        let has_pictures =
            matches!(job, Job::Ask(Question::Discover)) && format == Format::Html && how != Presentation::default();
        let view = keys.variant("view")?.or(has_pictures.then_some(View::Both));
        let duration = |seconds| Duration::try_from_secs_f64(seconds).ok().filter(|own| !own.is_zero());
        let timeout = keys
            .get("timeout")?
            .map(|own| duration(own).ok_or_else(|| invalid("timeout", "a positive number of seconds")));
        let (call, problem) = (keys.get("call")?, keys.get("problem")?);
        let choice = Choice { purpose, call, problem, theses: keys.texts("thesis")? };
        let approach = Approach { view, exhaustive: keys.flag("exhaustive")?, real: keys.flag("real")? };
        let (exact, timeout) = (keys.flag("exact")?, timeout.transpose()?);
        Ok(Request { job, choice, approach, format, how, exact, timeout, keys })
    }

    pub fn question(&self) -> Result<&Question, InputError> {
        let Job::Ask(question) = &self.job else { return Err(InputError::unplaced("request", "this is no question")) };
        Ok(question)
    }
}
