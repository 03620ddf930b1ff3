//! A command with its case and options as JSON. Nothing in one names a file or starts a program.

use std::time::Duration;

use base64::Engine;
use clap::ValueEnum;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::answer::Answer;
use super::drawing::Editable;
use super::question::{Approach, Format, Presentation, Question};
use super::reply::Reply;
use super::{Case, Choice, Error, MAX_DIGITS, ProveOptions, SolveOptions, Subsidiaries, evaluate};
use crate::control::Options;
use crate::input::{InputError, MAX_FILE_BYTES, Source, Wish, decode, suggestion};
use crate::render::{self, View};
use crate::report::Kind;

const COMMON_KEYS: &str = "case file thesis problem call format exact timeout";
/// Each command with its own keys.
const COMMANDS: [(&str, &str); 15] = [
    ("segments", "cover any at segment depth shared"),
    ("solve", "real count digits at"),
    ("discover", "view real exhaustive segment depth shared"),
    ("prove", "view real conditions certificate"),
    ("verify", "proof"),
    ("locus", "view"),
    ("explore", ""),
    ("plot", "real segments at"),
    ("translate", ""),
    ("components", ""),
    ("basis", "over matrix"),
    ("reduce", "over polynomials"),
    ("evaluate", ""),
    ("open", ""),
    ("draw", "places viewport point to conditions snap guides"),
];

pub fn is_command(name: &str) -> bool {
    COMMANDS.iter().any(|(own, _)| *own == name)
}

pub struct Request {
    command: String,
    keys: Map<String, Value>,
}

impl Request {
    /// The options stand beside the case, or under the key `options`.
    pub fn new(command: &str, json: &[u8]) -> Result<Request, InputError> {
        let refuse = |message: String| InputError::unplaced("request", message);
        let own = COMMANDS
            .iter()
            .find(|(own, _)| *own == command)
            .ok_or_else(|| refuse("there is no such command".into()))?
            .1;
        let mut keys: Map<String, Value> = serde_json::from_slice(json).map_err(|error| {
            let message = format!("the request is not a JSON object such as {{\"case\": \"…\"}}: {error}");
            InputError::placed("request", (error.line(), error.column().max(1)), message)
        })?;
        match keys.shift_remove("options") {
            Some(Value::Object(options)) => keys.extend(options),
            None | Some(Value::Null) => {}
            Some(_) => return Err(refuse("`options` is an object".to_owned())),
        }
        keys.retain(|_, value| !value.is_null());
        let known = || COMMON_KEYS.split(' ').chain(own.split_terminator(' '));
        if let Some(key) = keys.keys().find(|key| !known().any(|own| own == *key)) {
            let (hint, all) = (suggestion(key, known()), known().collect::<Vec<_>>().join(", "));
            return Err(refuse(format!("`{command}` has no option `{key:.60}`.{hint} Its keys are {all}.")));
        }
        Ok(Request { command: command.to_owned(), keys })
    }

    fn get<T: DeserializeOwned>(&self, key: &str) -> Result<Option<T>, InputError> {
        let read = |value| {
            T::deserialize(value)
                .map_err(|error| InputError::unplaced(key, format!("`{key}` cannot be read: {error:.200}")))
        };
        self.keys.get(key).map(read).transpose()
    }

    pub(super) fn flag(&self, key: &str) -> Result<bool, InputError> {
        Ok(self.get(key)?.unwrap_or_default())
    }

    /// One text counts as a list of one.
    fn texts(&self, key: &str) -> Result<Vec<String>, InputError> {
        self.get(key).map(Vec::from_iter).or_else(|_| Ok(self.get(key)?.unwrap_or_default()))
    }

    fn invalid(key: &str, expected: &str) -> InputError {
        InputError::unplaced(key, format!("`{key}` is {expected}"))
    }

    pub fn timeout(&self) -> Result<Option<Duration>, InputError> {
        let duration = |seconds: f64| Duration::try_from_secs_f64(seconds).ok().filter(|own| !own.is_zero());
        self.get("timeout")?
            .map(|own| duration(own).ok_or_else(|| Request::invalid("timeout", "a positive number of seconds")))
            .transpose()
    }

    pub fn format(&self) -> Result<Format, InputError> {
        let only = match &self.command[..] {
            "plot" => Some(Format::Svg),
            "translate" => Some(Format::Text),
            "evaluate" => Some(Format::Openmath),
            "open" | "draw" => Some(Format::Json),
            _ => None,
        };
        match (self.get("format")?, only) {
            (Some(Format::Png | Format::Pdf), _) => Err(Request::invalid("format", "not png or pdf here; use svg")),
            (Some(asked), Some(only)) if asked != only => {
                Err(Request::invalid("format", &format!("always {} here", only.name())))
            }
            (asked, only) => Ok(asked.or(only).unwrap_or(Format::Json)),
        }
    }

    pub(super) fn source(&self) -> Result<Source, InputError> {
        match (self.get::<String>("case")?, self.get::<String>("file")?) {
            (Some(text), None) => decode("case", text.as_bytes(), MAX_FILE_BYTES),
            (None, Some(encoded)) => {
                let bytes = base64::prelude::BASE64_STANDARD.decode(encoded.split_whitespace().collect::<String>());
                decode(
                    "file",
                    &bytes.map_err(|_| Request::invalid("file", "the content of a file in Base64"))?,
                    MAX_FILE_BYTES,
                )
            }
            _ => {
                Err(InputError::unplaced("request", "give either `case`, as text, or `file`, as its content in Base64"))
            }
        }
    }

    /// `None` for a command that is no question.
    pub(super) fn question(&self) -> Result<Option<Question>, InputError> {
        let generic = || match self.get::<String>("over")?.map(|own| own.to_lowercase()).as_deref() {
            None | Some("parameters" | "q(u)") => Ok(true),
            Some("rationals" | "q") => Ok(false),
            Some(_) => Err(Request::invalid("over", "`parameters` or `rationals`")),
        };
        Ok(Some(match &self.command[..] {
            "segments" => Question::Segments(match (self.flag("cover")?, self.flag("any")?) {
                (true, true) => return Err(Request::invalid("cover", "not to be set together with `any`")),
                (true, _) => Kind::Cover,
                (_, true) => Kind::Any,
                _ => Kind::Minimal,
            }),
            "solve" => {
                let (digits, at) = (self.get("digits")?, self.get::<String>("at")?);
                if digits.is_some_and(|own| !(1..=MAX_DIGITS).contains(&own)) {
                    return Err(Request::invalid("digits", &format!("from 1 to {MAX_DIGITS}")));
                }
                let count =
                    self.get("count").map_err(|_| Request::invalid("count", "a whole number, or `infinite`"))?;
                let request = count.into_iter().fold(SolveOptions::new(), SolveOptions::count);
                Question::Solve(
                    at.iter().fold(digits.into_iter().fold(request, SolveOptions::digits), |own, at| own.at(at)),
                )
            }
            "prove" => {
                let parsed = |own: String| {
                    Subsidiaries::from_str(&own, true)
                        .map_err(|_| Request::invalid("conditions", "none, simplest or all"))
                };
                let conditions = self.get("conditions")?.map(parsed).transpose()?;
                Question::Prove(ProveOptions { conditions, certificate: self.flag("certificate")? })
            }
            "discover" => Question::Discover,
            "locus" => Question::Locus,
            "explore" => Question::Explore,
            "components" => Question::Components,
            "basis" => Question::Basis { generic: generic()?, matrix: self.flag("matrix")? },
            "reduce" => Question::Reduce { generic: generic()?, polynomials: self.texts("polynomials")? },
            _ => return Ok(None),
        }))
    }

    pub(super) fn case(&self, source: &Source, wish: Wish) -> Result<Case, InputError> {
        Choice { wish, call: self.get("call")?, problem: self.get("problem")?, theses: self.texts("thesis")? }
            .case(source)
    }

    pub(super) fn approach(&self) -> Result<Approach, InputError> {
        Ok(Approach { view: self.get("view")?, exhaustive: self.flag("exhaustive")?, real: self.flag("real")? })
    }

    /// `options` has the limits, which for time the request may have lowered.
    pub(super) fn perform(&self, options: &Options) -> Result<Reply, Error> {
        let (source, format, question) = (self.source()?, self.format()?, self.question()?);
        let options = &options.clone().exact(self.flag("exact")?);
        let wish = match &self.command[..] {
            "open" => return Ok(render::json(&Editable::new(&source)?).into()),
            "evaluate" => return evaluate(&source, options).map(Reply::from),
            "verify" => Wish::Claim,
            "draw" => Wish::Everything,
            _ => question.as_ref().map_or(Wish::Any, Question::wish),
        };
        question.iter().try_for_each(|question| question.check(format))?;
        let (case, approach) = (self.case(&source, wish)?, self.approach()?);
        let view = View {
            segment: self.get::<std::num::NonZero<usize>>("segment")?.map(Into::into),
            depth: self.get("depth")?,
            shared: self.flag("shared")?,
        };
        let how =
            Presentation { view, at: self.get("at")?.filter(|_| self.command != "solve"), ..Presentation::default() };
        let mut reply = match (&question, &self.command[..]) {
            (Some(question), _) => case.reply(question, approach, format, &how, options)?,
            (_, "plot") => case.plot(self.flag("segments")?, approach, &how, options)?.into(),
            (_, "translate") => case.translation()?.into(),
            (_, "draw") => {
                let gesture = serde::Deserialize::deserialize(&self.keys)
                    .map_err(|error| InputError::unplaced("request", format!("{error:.200}")))?;
                serde_json::to_string(&case.scene(&gesture, options)?)
                    .map_err(|error| Error::Internal(error.to_string()))?
                    .into()
            }
            _ => {
                Question::Components.check(format)?;
                let proof = self
                    .keys
                    .get("proof")
                    .ok_or_else(|| Request::invalid("proof", "needed: the JSON of a certificate"))?;
                let proof = Source::new("proof", &proof.as_str().map_or_else(|| proof.to_string(), str::to_owned));
                let bytes =
                    case.present_algebra(&Answer::plain(case.verify_source(&proof, options)?), format, &how, options)?;
                Reply { bytes, ..Reply::default() }
            }
        };
        reply.warnings.splice(..0, case.notes().iter().cloned());
        Ok(reply)
    }
}
