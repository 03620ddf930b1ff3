//! Tokens of a formula, with the spellings that people paste made plain.

use super::source::{Parsed, fault};
use crate::poly::Int;

/// Longer numbers would be slow to read and are beyond any real use.
const MAX_DIGITS: usize = 100_000;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    /// A numerator and a denominator.
    Number(Int, Int),
    Name(String),
    /// One of `+ - * / ^ ( ) [ ] , =`, or `≠`.
    Sign(char),
    End,
}

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

fn digit_among(digits: &str, c: char) -> Option<char> {
    char::from_digit(digits.chars().position(|digit| digit == c)? as u32, 10)
}

fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_' || c == '$'
}

fn continues_name(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit() || matches!(c, '_' | '\'' | '′' | '’') || SUBSCRIPTS.contains(c)
}

fn prefix(text: &str, accept: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !accept(c)).unwrap_or(text.len())]
}

fn number(text: &str, at: usize) -> Parsed<(Token, usize)> {
    let whole = prefix(text, |c| c.is_ascii_digit());
    let decimals = text[whole.len()..].strip_prefix('.').map_or("", |rest| prefix(rest, |c| c.is_ascii_digit()));
    if whole.len() + decimals.len() > MAX_DIGITS {
        return fault(at, "a number has more than 100000 digits, which is the limit");
    }
    let Some(numerator) = Int::parse(&[whole, decimals].concat()) else {
        return fault(at, "a full stop belongs in a number, as in 0.5; write `*` for a product");
    };
    let length = whole.len() + if decimals.is_empty() { 0 } else { 1 + decimals.len() };
    Ok((Token::Number(numerator, Int::from(10).pow(decimals.len() as u32)), length))
}

/// The tokens with their offsets, ending with [`Token::End`].
pub fn tokens(text: &str) -> Parsed<Vec<(Token, usize)>> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        let sign = |plain| (Token::Sign(plain), c.len_utf8());
        let (token, length) = match c {
            _ if c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{2060}' | '\u{2062}') => {
                at += c.len_utf8();
                continue;
            }
            '0'..='9' | '.' => number(rest, at)?,
            _ if starts_name(c) => {
                let length = c.len_utf8() + prefix(&rest[c.len_utf8()..], continues_name).len();
                let plain = |c| digit_among(SUBSCRIPTS, c).unwrap_or(if matches!(c, '′' | '’') { '\'' } else { c });
                (Token::Name(rest[..length].chars().map(plain).collect()), length)
            }
            _ if SUPERSCRIPTS.contains(c) => {
                let raised = prefix(rest, |c| SUPERSCRIPTS.contains(c));
                tokens.push((Token::Sign('^'), at));
                (
                    number(&raised.chars().filter_map(|c| digit_among(SUPERSCRIPTS, c)).collect::<String>(), at)?.0,
                    raised.len(),
                )
            }
            _ if rest.starts_with("**") => (Token::Sign('^'), 2),
            _ if rest.starts_with("==") => (Token::Sign('='), 2),
            _ if rest.starts_with("!=") || rest.starts_with("<>") => (Token::Sign('≠'), 2),
            '+' | '-' | '*' | '/' | '^' | '(' | ')' | '[' | ']' | ',' | '=' | '≠' => sign(c),
            '−' | '–' | '—' | '‐' | '‑' => sign('-'),
            '·' | '×' | '⋅' | '∗' | '∙' | '•' => sign('*'),
            '÷' | '⁄' | '∕' => sign('/'),
            '{' => sign('('),
            '}' => sign(')'),
            '<' | '>' | '≤' | '≥' => {
                return fault(at, "inequalities are not supported; for x > 0 write x*t^2 = 1 with a new variable t");
            }
            '√' => {
                return fault(at, "a root is not a polynomial; for √2 declare a parameter r with null = [\"r^2 - 2\"]");
            }
            _ => {
                return fault(
                    at,
                    format!("unexpected character {c:?}; a polynomial has numbers, names, + - * / ^ and parentheses"),
                );
            }
        };
        tokens.push((token, at));
        at += length;
    }
    tokens.push((Token::End, text.len()));
    Ok(tokens)
}
