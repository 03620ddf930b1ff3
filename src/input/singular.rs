//! The `ring`, `poly` and `ideal` declarations of a Singular script, and its call of `grobcov`.
//!
//! A statement that could change the system is refused unless it is understood.

use indexmap::IndexMap;

use super::draft::{Draft, declare};
use super::names::{Scope, split_list};
use super::source::{Parsed, Text, fault};
use crate::poly::Names;

const MAX_RANGE: usize = 2000;
/// Substituting named polynomials must not make more text than a file could hold.
const MAX_TEXT: usize = 4 << 20;
const HARMLESS: [&str; 14] = [
    "LIB",
    "option",
    "short",
    "setring",
    "quit",
    "exit",
    "print",
    "string",
    "timer",
    "rtimer",
    "system",
    "printlevel",
    "echo",
    "size",
];
const CALLS: [&str; 3] = ["grobcov", "cgsdr", "locus"];

/// The statements, with comments blanked.
fn statements(text: &str) -> Vec<Text> {
    let (mut plain, mut rest, mut ends) = (String::new(), text, vec![0]);
    while let Some(c) = rest.chars().next() {
        let until = |end: &str, skip: usize| rest[skip..].find(end).map_or(rest.len(), |at| skip + at + end.len());
        let (length, is_comment) = match c {
            '/' if rest.starts_with("//") => (until("\n", 2), true),
            '/' if rest.starts_with("/*") => (until("*/", 2), true),
            '"' => {
                let mut escaped = false;
                let closes = |c: char| {
                    let closes = c == '"' && !escaped;
                    escaped = c == '\\' && !escaped;
                    closes
                };
                (rest[1..].find(closes).map_or(rest.len(), |at| at + 2), false)
            }
            _ => (c.len_utf8(), false),
        };
        if is_comment {
            plain.extend(std::iter::repeat_n(' ', length))
        } else {
            plain.push_str(&rest[..length])
        }
        ends.extend((c == ';').then_some(plain.len()));
        rest = &rest[length..];
    }
    ends.push(plain.len());
    let whole = Text::new(&plain, 0);
    let parts = ends.windows(2).map(|ends| whole.value[ends[0]..ends[1]].trim_end_matches(';').trim());
    parts.filter(|part| !part.is_empty()).map(|part| whole.part(part)).collect()
}

fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '@'
}

/// The first word and what follows it.
fn word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_at(text.find(|c| !is_word(c)).unwrap_or(text.len()));
    (word, rest.trim_start())
}

pub fn is_script(text: &str) -> bool {
    statements(text)
        .iter()
        .any(|statement| matches!(word(&statement.value), ("ring", rest) if !word(rest).0.is_empty()))
}

/// The entries of a list, which may be in parentheses.
fn entries(text: &Text) -> Vec<Text> {
    split_list(
        &text
            .value
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'))
            .map_or_else(|| text.clone(), |inner| text.part(inner)),
        false,
    )
}

/// `x(1..3)` as `x(1)`, `x(2)`, `x(3)`, for any number of ranges.
fn expand_ranges(name: &Text, names: &mut Vec<Text>) -> Parsed<()> {
    let Some((before, after)) = name.value.split_once("..") else {
        names.push(name.clone());
        return Ok(());
    };
    let parts = before.rsplit_once('(').zip(after.split_once(')'));
    let range = parts.and_then(|((stem, first), (last, rest))| {
        Some((stem, first.trim().parse::<u32>().ok()?, last.trim().parse::<u32>().ok()?, rest))
    });
    let Some((stem, first, last, rest)) = range.filter(|_| name.value.len() < 200) else {
        return fault(name.at(0), "a range needs two numbers, as in x(1..4)");
    };
    for step in 0..=first.abs_diff(last) {
        if names.len() > MAX_RANGE {
            return fault(name.at(0), format!("there are more than {MAX_RANGE} unknowns, which is the limit"));
        }
        expand_ranges(
            &Text::new(
                &format!("{stem}({}){rest}", if first <= last { first + step } else { first - step }),
                name.at(0),
            ),
            names,
        )?;
    }
    Ok(())
}

#[derive(Default)]
struct Reader {
    draft: Draft,
    names: Option<Names>,
    /// Each poly or ideal: whether it is an ideal, and its entries.
    defined: IndexMap<String, (bool, Vec<Text>)>,
    written: usize,
}

pub fn read(text: &str) -> Parsed<Draft> {
    let mut reader = Reader::default();
    for statement in statements(text) {
        reader.statement(&statement)?;
    }
    if reader.draft.hypotheses.is_none() {
        reader.defined.retain(|_, (is_ideal, _)| *is_ideal);
        if reader.defined.len() != 1 {
            let message = format!(
                "the script declares {} ideals; declare one, or name the one to use in a call such as grobcov(F);",
                reader.defined.len()
            );
            return fault(text.trim_end().len(), message);
        }
        reader.draft.hypotheses = reader.defined.pop().map(|(_, (_, entries))| entries);
    }
    Ok(reader.draft)
}

impl Reader {
    fn statement(&mut self, statement: &Text) -> Parsed<()> {
        let (keyword, rest) = word(&statement.value);
        let (name, value) = (word(rest).0, word(rest).1.strip_prefix('=').map(|value| statement.part(value.trim())));
        match (keyword, value) {
            ("ring", Some(value)) => self.ring(&value),
            ("ideal" | "poly", Some(value)) => {
                let entries = self.generators(&value)?;
                self.defined.insert(name.to_owned(), (keyword == "ideal", entries));
                Ok(())
            }
            ("def" | "list", Some(value)) if CALLS.contains(&word(&value.value).0) => self.call(&value),
            ("int", Some(value)) if value.value.contains("timer") => Ok(()),
            _ if CALLS.contains(&keyword) => self.call(statement),
            // Anything else without an assignment or a block only prints.
            _ if HARMLESS.contains(&keyword)
                || statement.value.starts_with('"')
                || !statement.value.contains(['=', '{', '<']) && name.is_empty() && keyword != "execute" =>
            {
                Ok(())
            }
            _ => fault(
                statement.at(0),
                "this statement is not understood; Orthic reads one `ring`, `poly` and `ideal` declarations, and a call of grobcov. Write its result out, or remove it",
            ),
        }
    }

    fn ring(&mut self, value: &Text) -> Parsed<()> {
        let [field, variables, order] = &split_list(value, false)[..] else {
            return fault(value.at(0), "expected a field, variables and an order, as in ring R = (0,a,b),(x,y),dp;");
        };
        if self.names.is_some() {
            return fault(value.at(0), "a second ring is not understood; keep one system in each file");
        }
        let field = entries(field);
        let Some((_, parameters)) =
            field.split_first().filter(|(characteristic, _)| matches!(&characteristic.value[..], "0" | "QQ"))
        else {
            return fault(value.at(0), "only characteristic 0 is supported; write 0 or (0,a,b)");
        };
        let mut lists = [Vec::new(), Vec::new()];
        for (names, list) in [parameters, &entries(variables)].into_iter().zip(&mut lists) {
            names.iter().try_for_each(|name| expand_ranges(name, list))?;
        }
        let blocks: Vec<Text> =
            entries(order).into_iter().filter(|block| !matches!(&block.value[..], "c" | "C")).collect();
        self.draft.order = match &blocks[..] {
            [block] if matches!(word(&block.value).0, "lp" | "dp" | "Dp") => Some(block.part(word(&block.value).0)),
            _ => return fault(order.at(0), "this order is not supported; use lp, dp or Dp"),
        };
        self.names = Some(Names::new(declare(&lists[0], &lists[1])?.concat()));
        let [parameters, variables] = lists;
        (self.draft.parameters, self.draft.variables) = (parameters, Some(variables));
        Ok(())
    }

    fn call(&mut self, call: &Text) -> Parsed<()> {
        let arguments = entries(&call.part(word(&call.value).1));
        let Some((system, options)) = arguments.split_first() else {
            return fault(call.at(0), "this call names no ideal");
        };
        // `locus(grobcov(F))`, or a call on an earlier result, adds nothing.
        if CALLS.contains(&word(&system.value).0)
            || self.draft.hypotheses.is_some() && !self.defined.contains_key(&system.value)
        {
            return CALLS
                .iter()
                .find(|name| {
                    system.value.starts_with(&format!("{name}(")) && !system.value[name.len()..].contains(*name)
                })
                .map_or(Ok(()), |_| self.call(system));
        }
        let equations = self.generators(system)?;
        if self
            .draft
            .hypotheses
            .as_ref()
            .is_some_and(|earlier| !earlier.iter().map(|text| &text.value).eq(equations.iter().map(|text| &text.value)))
        {
            return fault(system.at(0), "this is a second system; keep one in each file");
        }
        self.draft.hypotheses = Some(equations);
        for pair in options.chunks_exact(2) {
            match &pair[0].value[..] {
                "\"null\"" => self.draft.null = self.generators(&pair[1])?,
                "\"nonnull\"" => self.draft.nonnull = vec![self.generators(&pair[1])?],
                _ => {}
            }
        }
        Ok(())
    }

    fn generators(&mut self, list: &Text) -> Parsed<Vec<Text>> {
        let list = match word(&list.value) {
            ("ideal", rest) => list.part(rest),
            _ => list.clone(),
        };
        let listed = match split_list(&list, false) {
            whole if whole.len() == 1 && entries(&list).len() > 1 => entries(&list),
            parts => parts,
        };
        let mut generators = Vec::new();
        for entry in listed {
            match self.defined.get(&entry.value) {
                Some((_, known)) => generators.extend(known.iter().cloned()),
                None => generators.push(self.spelled_out(&entry)?),
            }
            self.written +=
                generators.iter().map(|text: &Text| text.value.len()).max().unwrap_or(0).max(generators.len());
            if self.written > 64 * MAX_TEXT || generators.iter().map(|text| text.value.len()).sum::<usize>() > MAX_TEXT
            {
                return fault(entry.at(0), "with its names written out, the script is beyond the limit of 4 MiB");
            }
        }
        Ok(generators)
    }

    /// Writes out short monomials such as `2ax2y`, which Singular reads as one factor, and named polys.
    fn spelled_out(&self, entry: &Text) -> Parsed<Text> {
        let Some(names) = &self.names else {
            return fault(entry.at(0), "declare the ring before this");
        };
        let (scope, mut plain, mut rest) = (Scope::new(names), Text::default(), &entry.value[..]);
        while let Some(c) = rest.chars().next() {
            let digits = |text: &str| text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len());
            let mut number = digits(rest);
            if number > 0
                && !plain.value.ends_with('^')
                && let Some(below @ 1..) = rest[number..].strip_prefix('/').map(digits)
            {
                number += 1 + below;
            }
            let name = rest[number..].split(|c| !is_word(c)).next().unwrap_or_default();
            let length = (number + name.len()).max(c.len_utf8());
            let (token, at) = (&rest[..length], entry.at(entry.value.len() - rest.len()));
            let short = || {
                scope.split_monomial(name).filter(|_| scope.find(name).is_none() && !rest[length..].starts_with('('))
            };
            let factors: Vec<String> = match (self.defined.get(name), short()) {
                (Some((false, known)), _) if known.len() == 1 => vec![format!("({})", known[0].value)],
                (Some(_), _) => {
                    return fault(
                        at,
                        format!(
                            "arithmetic on the ideal `{name}` is not understood; list its generators, as in ideal G = F, x - 1;"
                        ),
                    );
                }
                (None, Some(parts)) => parts
                    .iter()
                    .map(|(base, power)| if power.is_empty() { (*base).to_owned() } else { format!("{base}^{power}") })
                    .collect(),
                (None, None) if number > 0 && !rest[length..].starts_with('(') => vec![name.to_owned()],
                (None, None) => Vec::new(),
            };
            plain.anchors.push((plain.value.len(), at));
            if factors.is_empty() {
                plain.value.extend(if number > 0 && token.contains('/') { ["(", token, ")"] } else { ["", token, ""] });
            } else {
                plain.value.extend(["(", &rest[..number], if number > 0 { "*" } else { "" }, &factors.join("*"), ")"]);
            }
            if plain.value.len() > MAX_TEXT {
                return fault(at, "with its names written out, the script is beyond the limit of 4 MiB");
            }
            rest = &rest[length..];
        }
        Ok(plain)
    }
}
