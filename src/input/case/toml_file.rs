//! Case files in TOML.

use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

use super::choices::Choices;
use super::draft::{Draft, Inference};
use crate::input::syntax::lists::members;
use crate::input::syntax::source::{Fault, Parsed, Text, fault, suggestion};

pub const KEYS: [&str; 20] = [
    "format",
    "title",
    "source",
    "parameters",
    "variables",
    "order",
    "parameter_order",
    "hypotheses",
    "equations",
    "thesis",
    "null",
    "nonnull",
    "saturate",
    "construction",
    "tracer",
    "mover",
    "envelope",
    "find",
    "relate",
    "sweep",
];

type Value<'a> = Spanned<DeValue<'a>>;

pub fn read(text: &str) -> Parsed<Draft> {
    let plain = straightened(text);
    let table = DeTable::parse(&plain).map_err(|error| Fault {
        at: error.span().map_or(0, |span| span.start),
        message: format!("{}. A case file is TOML, with lines such as variables = [\"x\", \"y\"]", error.message()),
    })?;
    let mut entries: Vec<_> = table.get_ref().iter().collect();
    entries.sort_by_key(|(key, _)| key.span().start);
    let (reader, mut draft, mut seen) = (Reader(&plain), Draft::default(), Vec::new());
    for (key, value) in entries {
        let (at, written) = (key.span().start, key.get_ref());
        let name = match &plain_key(written)[..] {
            "equations" => "hypotheses".to_owned(),
            other => other.to_owned(),
        };
        if seen.contains(&name) {
            return fault(
                at,
                format!(
                    "`{written}` repeats the key `{name}` (`equations` is another name for `hypotheses`); keep one"
                ),
            );
        }
        match &name[..] {
            "format" if reader.text(value)?.value == "1" => {}
            "format" => {
                return fault(
                    value.span().start,
                    "this version of Orthic reads case files of format 1; install a newer one",
                );
            }
            "title" => draft.title = Some(reader.text(value)?.value),
            "source" => draft.source = Some(reader.text(value)?.value),
            "parameters" => draft.parameters = reader.list(value)?,
            "variables" => draft.variables = Some(reader.list(value)?),
            "order" => draft.order = Some(reader.text(value)?),
            "parameter_order" => draft.parameter_order = Some(reader.text(value)?),
            "hypotheses" => draft.hypotheses = Some(reader.list(value)?),
            "thesis" => draft.thesis = reader.list(value)?,
            "saturate" => draft.saturate = reader.list(value)?,
            "construction" => draft.construction = Some(joined(reader.list(value)?)),
            "tracer" => draft.tracer = reader.list(value)?,
            "mover" => draft.mover = Some(reader.list(value)?),
            "envelope" => match &reader.list(value)?[..] {
                [_, second, ..] => return fault(second.at(0), "an envelope is that of one moving curve"),
                curve => draft.envelope = curve.first().cloned(),
            },
            "relate" => draft.relate = reader.list(value)?,
            "find" => draft.find = reader.list(value)?,
            "sweep" => draft.sweep = reader.sweep(value)?,
            "null" => draft.null = reader.list(value)?,
            "nonnull" => draft.nonnull = reader.nonnull(value)?,
            _ => {
                return fault(
                    at,
                    format!("unknown key `{written}`.{} The keys are {}.", suggestion(written, KEYS), KEYS.join(", ")),
                );
            }
        }
        seen.push(name);
    }
    Ok(Draft { inference: seen.iter().all(|name| name != "parameters").then_some(Inference::Unlike), ..draft })
}

/// The text without these keys, but with any comments in their lists.
pub fn without(text: &str, keys: &[&str]) -> String {
    let plain = straightened(text);
    let Ok(table) = DeTable::parse(&plain) else { return text.to_owned() };
    let mut entries: Vec<_> =
        table.get_ref().iter().filter(|own| keys.contains(&&plain_key(own.0.get_ref())[..])).collect();
    entries.sort_by_key(|(key, _)| key.span().start);
    let (mut kept, mut from) = (String::new(), 0);
    for (key, value) in entries {
        let mut at = key.span().end;
        kept += &text[from..plain[..key.span().start].rfind('\n').map_or(0, |end| end + 1)];
        let end = plain[value.span().end..].find('\n').map_or(plain.len(), |length| value.span().end + length + 1);
        for item in Reader::items(value).iter().map(Spanned::span).chain(std::iter::once(end..end)) {
            let comments = plain[at..item.start].lines().filter_map(|line| Some(&line[line.find('#')?..]));
            kept.extend(comments.flat_map(|comment| [comment, "\n"]));
            at = item.end;
        }
        from = end;
    }
    (kept + &text[from..]).trim_start_matches('\n').to_owned()
}

fn plain_key(key: &str) -> String {
    key.trim().to_lowercase().replace(['-', ' '], "_")
}

/// Turns curly quotes and odd blanks outside strings and comments into plain ones, keeping offsets.
fn straightened(text: &str) -> String {
    let (mut plain, mut rest) = (String::with_capacity(text.len()), text);
    let is_double = |c| matches!(c, '“' | '”' | '„' | '«' | '»' | '"');
    let is_single = |c| matches!(c, '‘' | '’' | '‚' | '\'');
    while let Some(c) = rest.chars().next() {
        let padding = |c: char| " ".repeat(c.len_utf8() - 1);
        if c == '#' || !is_double(c) && !is_single(c) {
            let length = if c == '#' { rest.find('\n').unwrap_or(rest.len()) } else { c.len_utf8() };
            let odd_blank = !c.is_ascii() && (c.is_whitespace() || c == '\u{200b}');
            plain.push_str(&if odd_blank { padding(c) + " " } else { rest[..length].to_owned() });
            rest = &rest[length..];
            continue;
        }
        let same_kind = |other| if is_double(c) { is_double(other) } else { is_single(other) };
        let count = if rest.chars().take(3).filter(|&other| same_kind(other)).count() == 3 { 3 } else { 1 };
        let opening: usize = rest.chars().take(count).map(char::len_utf8).sum();
        let body = &rest[opening..];
        let exact = if c.is_ascii() { string_end(body, count, &|other| other == c, is_double(c)) } else { None };
        let Some((end, closing)) = exact.or_else(|| string_end(body, count, &same_kind, is_double(c))) else {
            return plain + rest;
        };
        let quotes = (if is_double(c) { "\"" } else { "'" }).repeat(count);
        plain.extend([&" ".repeat(opening - count), &quotes, &body[..end], &quotes, &" ".repeat(closing - count)]);
        rest = &body[end + closing..];
    }
    plain
}

/// Where `count` closing quotes stand before the end of a value, and their length in bytes.
fn string_end(body: &str, count: usize, closes: &dyn Fn(char) -> bool, escapes: bool) -> Option<(usize, usize)> {
    let mut chars = body.char_indices().take_while(|&(_, c)| count == 3 || c != '\n');
    while let Some((at, c)) = chars.next() {
        if c == '\\' && escapes {
            chars.next();
        } else if body[at..].chars().take(count).filter(|&c| closes(c)).count() == count {
            let length: usize = body[at..].chars().take(count).map(char::len_utf8).sum();
            let next = body[at + length..].chars().find(|&c| c == '\n' || !c.is_whitespace());
            if count == 1 && c.is_ascii() || next.is_none_or(|next| ",]}#=\n".contains(next)) {
                return Some((at, length));
            }
        }
    }
    None
}

struct Reader<'a>(&'a str);

impl Reader<'_> {
    fn text(&self, value: &Value) -> Parsed<Text> {
        let (start, raw) = (value.span().start, &self.0[value.span()]);
        match value.get_ref() {
            DeValue::String(string) => Ok(anchored(string, raw, start)),
            DeValue::Integer(_) | DeValue::Float(_) if !raw.contains(['x', 'o', 'b', 'n']) => {
                Ok(Text::new(&raw.replace('_', ""), start))
            }
            _ => fault(start, "expected text in quotes"),
        }
    }

    /// A lone value counts as a list of one.
    fn items<'v>(value: &'v Value<'v>) -> &'v [Value<'v>] {
        match value.get_ref() {
            DeValue::Array(items) => items,
            _ => std::slice::from_ref(value),
        }
    }

    fn list(&self, value: &Value) -> Parsed<Vec<Text>> {
        Self::items(value).iter().map(|item| self.text(item)).collect()
    }

    fn sweep(&self, value: &Value) -> Parsed<Vec<(Text, Choices)>> {
        let DeValue::Table(table) = value.get_ref() else {
            return fault(value.span().start, "a sweep is a table: a line [sweep], then lines such as a = [1, 2, 3]");
        };
        let axis = |(key, choices): (&Spanned<DeString>, &Value)| {
            Ok((Text::new(key.get_ref(), key.span().start), Choices::new(self.lists(choices)?)?))
        };
        let mut axes = table.iter().map(axis).collect::<Parsed<Vec<_>>>()?;
        axes.sort_by_key(|(key, _)| key.at(0));
        Ok(axes)
    }

    fn nonnull(&self, value: &Value) -> Parsed<Vec<Vec<Text>>> {
        if let Ok(lone) = self.text(value)
            && members(&lone)
                .is_ok_and(|all| all.len() > 1 && !all.iter().all(|one| one.value.contains(['≠', '!', '<'])))
        {
            let message =
                "this list is ambiguous; write [\"f\", \"g\"] if neither vanishes, or [[\"f\", \"g\"]] if not both do";
            return fault(lone.at(0), message);
        }
        self.lists(value)
    }

    fn lists(&self, value: &Value) -> Parsed<Vec<Vec<Text>>> {
        let entry = |item: &Value| match self.list(item)? {
            list if list.is_empty() => fault(item.span().start, "an inner list cannot be empty; remove it"),
            list => Ok(list),
        };
        Self::items(value).iter().map(entry).collect()
    }
}

/// Aligns the value of a string with its spelling in the file.
fn anchored(value: &str, raw: &str, start: usize) -> Text {
    let long = raw.len() >= 6 && (raw.starts_with("\"\"\"") || raw.starts_with("'''"));
    let mut at = if long { 3 + usize::from(raw[3..].starts_with('\n')) } else { 1 };
    let mut text = Text::new(value, start + at);
    let mut offset = 0;
    while raw.starts_with('"')
        && let Some(run) = raw.get(at..).and_then(|rest| rest.find('\\'))
    {
        (at, offset) = (at + run, offset + run);
        let escape = &raw[at + 1..];
        let produced = value.get(offset..).and_then(|rest| rest.chars().next()).map_or(0, char::len_utf8);
        let (skipped, produced) = match escape.chars().next() {
            Some('u') => (5, produced),
            Some('U') => (9, produced),
            Some('x') => (3, produced),
            Some(c) if c.is_whitespace() => (escape.len() - escape.trim_start().len(), 0),
            _ => (1, produced),
        };
        (at, offset) = (at + 1 + skipped, offset + produced);
        text.anchors.push((offset, start + at));
    }
    text
}

/// The entries of a list as the lines of one text.
fn joined(lines: Vec<Text>) -> Text {
    let mut whole = Text::default();
    for line in lines {
        whole.anchors.extend(line.anchors.iter().map(|(offset, source)| (whole.value.len() + offset, *source)));
        whole.value.extend([&line.value, "\n"]);
    }
    whole
}

pub fn is_toml(text: &str) -> bool {
    DeTable::parse(&straightened(text)).is_ok()
}
