//! Errors that point into the user's text.

use std::fmt;

/// Bad input: where it is, and what is wrong.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct InputError {
    name: String,
    position: Option<(usize, usize)>,
    message: String,
    excerpt: String,
}

impl InputError {
    pub(crate) fn unplaced(name: &str, message: impl Into<String>) -> InputError {
        InputError { name: name.to_owned(), position: None, message: message.into(), excerpt: String::new() }
    }

    pub(crate) fn placed(name: &str, position: (usize, usize), message: String) -> InputError {
        InputError { position: Some(position), ..InputError::unplaced(name, message) }
    }

    /// The file, or the option, that is at fault.
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// The line and the column, counted in characters from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.position
    }

    /// The cause, and what to do.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.position {
            Some((line, column)) => {
                write!(formatter, "{}:{line}:{column}: {}\n{}", self.name, self.message, self.excerpt)
            }
            None => write!(formatter, "{}: {}", self.name, self.message),
        }
    }
}

/// A problem at a byte offset.
#[derive(Clone, Debug)]
pub struct Fault {
    pub at: usize,
    pub message: String,
}

pub type Parsed<T> = Result<T, Fault>;

pub fn fault<T>(at: usize, message: impl Into<String>) -> Parsed<T> {
    Err(Fault { at, message: message.into() })
}

/// Text with LF line ends, and the name by which errors call it.
#[derive(Clone, Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
    /// What it was taken for, if it is not Unicode.
    pub guessed_encoding: Option<&'static str>,
}

impl Source {
    pub fn new(name: &str, text: &str) -> Source {
        let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
        let mut text = text.replace("\r\n", "\n").replace('\r', "\n");
        // A case pasted from Markdown keeps its fence.
        if let Some((_, body)) =
            text.trim().strip_prefix("```").and_then(|rest| rest.strip_suffix("```")?.split_once('\n'))
        {
            text = format!("\n{body}");
        }
        Source { name: name.to_owned(), text, guessed_encoding: None }
    }

    /// Texts from elsewhere, as if each were a line after the end.
    pub fn appended(&self, lines: &[String]) -> Vec<Text> {
        let starts =
            lines.iter().scan(self.text.len() + 1, |at, line| Some(std::mem::replace(at, *at + line.len() + 1)));
        lines.iter().zip(starts).map(|(line, at)| Text::new(line, at)).collect()
    }

    /// For a fault here, or in one of the theses that were [`appended`](Self::appended).
    pub fn locate_among(&self, theses: &[Text], fault: Fault) -> InputError {
        match theses.iter().rfind(|own| own.at(0) <= fault.at) {
            Some(own) => Source::new("--thesis", &own.value).locate(Fault { at: fault.at - own.at(0), ..fault }),
            None => self.locate(fault),
        }
    }

    pub fn locate(&self, fault: Fault) -> InputError {
        let at = (0..=fault.at.min(self.text.len())).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(0);
        let (before, after) = self.text.split_at(at);
        let head = before.rsplit('\n').next().unwrap_or_default();
        let (line, column) = (before.matches('\n').count() + 1, head.chars().count() + 1);
        let printable = |c: char| if c.is_control() { ' ' } else { c };
        let head: String = head.chars().skip(column.saturating_sub(61)).map(printable).collect();
        let tail: String = after.chars().take_while(|&c| c != '\n').take(40).map(printable).collect();
        let excerpt = format!("    {head}{tail}\n    {}^", " ".repeat(head.chars().count()));
        InputError { name: self.name.clone(), position: Some((line, column)), message: fault.message, excerpt }
    }
}

/// A piece of a source, after any unescaping.
#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
pub struct Text {
    pub value: String,
    /// Offsets in `value` with their offsets in the source, wherever the two start to run in step.
    pub anchors: Vec<(usize, usize)>,
}

impl Text {
    pub fn new(value: &str, at: usize) -> Text {
        Text { value: value.to_owned(), anchors: vec![(0, at)] }
    }

    /// The offset in the source of an offset in the value.
    pub fn at(&self, offset: usize) -> usize {
        self.anchors.iter().rfind(|(own, _)| *own <= offset).map_or(0, |(own, source)| source + offset - own)
    }

    pub fn place(&self, fault: Fault) -> Fault {
        Fault { at: self.at(fault.at), ..fault }
    }

    /// `part` must be a slice of the value.
    pub fn part(&self, part: &str) -> Text {
        Text::new(part, self.at(part.as_ptr() as usize - self.value.as_ptr() as usize))
    }
}

/// A hint at the candidate closest to a misspelt word, or nothing.
pub fn suggestion<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    let lower: String = word.chars().take(64).collect::<String>().to_lowercase();
    let scored =
        candidates.into_iter().map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate));
    match scored.min_by_key(|(distance, _)| *distance) {
        Some((distance, closest)) if distance <= (lower.chars().count() / 3).max(1) => {
            format!(" Did you mean `{closest}`?")
        }
        _ => String::new(),
    }
}
