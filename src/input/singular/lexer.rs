//! The tokens of a script. As in Singular, `1/2` and `3x2y` are one token each.

use crate::algebra::poly::Int;
use crate::input::syntax::lexer::{is_invisible, number, plain_sign, prefix};

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Integer(Int),
    /// A numerator, a denominator, and the letters with exponents that follow them.
    Monomial(Int, Int, String),
    Name(String),
    Text(String),
    Sign(&'static str),
    /// Why the text here is no token.
    Unreadable(String),
    End,
}

#[derive(Clone, Debug)]
pub struct Lexeme {
    pub token: Token,
    pub at: usize,
    pub starts_line: bool,
}

const SIGNS: [&str; 30] = [
    "**", "++", "--", "==", "!=", "<>", "<=", ">=", "&&", "||", "..", "+", "-", "*", "/", "%", "^", "(", ")", "[", "]",
    "{", "}", ",", ";", "=", "<", ">", "!", "$",
];

fn is_letter(c: char) -> bool {
    c.is_alphabetic() || matches!(c, '@' | '\'' | '_')
}

fn word(text: &str) -> &str {
    prefix(text, |c| is_letter(c) || c.is_ascii_digit())
}

fn digits(text: &str) -> &str {
    prefix(text, |c| c.is_ascii_digit())
}

/// A literal that starts with a digit, and its length. Singular itself refuses decimals and `x^2/3`,
/// which have one meaning each.
fn literal(text: &str, before: &[Lexeme]) -> (Token, usize) {
    let whole = digits(text);
    let rest = &text[whole.len()..];
    let is_decimal = rest.strip_prefix('.').is_some_and(|decimals| !digits(decimals).is_empty());
    let read = |text| number(text, 0, |_| false).map_err(|fault| Token::Unreadable(fault.message));
    let follows = |back: usize, signs: &[&str]| {
        before.iter().nth_back(back).is_some_and(|lexeme| matches!(lexeme.token, Token::Sign(s) if signs.contains(&s)))
    };
    let below = rest.strip_prefix('/').map_or("", digits);
    let below = if follows(0, &["^", "**"]) { "" } else { below };
    let length = whole.len() + if below.is_empty() { 0 } else { 1 + below.len() };
    let letters = word(&text[length..]);
    let ends_split_fraction = follows(0, &["/"])
        && follows(2, &["^", "**"])
        && matches!(&before[before.len() - 2], Lexeme { token: Token::Integer(n), at, .. }
            if at + n.to_string().len() == before[before.len() - 1].at);
    let token = || {
        Ok(if is_decimal {
            let (numerator, denominator, length) = read(text)?;
            (Token::Monomial(numerator, denominator, String::new()), length)
        } else if below.is_empty() && letters.is_empty() && !ends_split_fraction {
            (Token::Integer(read(whole)?.0), length)
        } else {
            let denominator = if below.is_empty() { Int::ONE } else { read(below)?.0 };
            (Token::Monomial(read(whole)?.0, denominator, letters.to_owned()), length + letters.len())
        })
    };
    token().unwrap_or_else(|unreadable| (unreadable, length))
}

fn string(text: &str) -> (Token, usize) {
    let (mut value, mut chars) = (String::new(), text.char_indices().skip(1));
    while let Some((at, c)) = chars.next() {
        match c {
            '"' => return (Token::Text(value), at + 1),
            '\\' => value.extend(chars.next().map(|(_, escaped)| escaped)),
            _ => value.push(c),
        }
    }
    (Token::Unreadable("this string is never closed; add `\"`".to_owned()), 1)
}

/// The tokens without comments, ending with [`Token::End`].
pub fn lexemes(text: &str) -> Vec<Lexeme> {
    let (mut found, mut at, mut starts_line) = (Vec::new(), 0, true);
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        let skipped = if rest.starts_with("//") || rest.starts_with("#!") {
            prefix(rest, |c| c != '\n')
        } else if let Some(comment) = rest.strip_prefix("/*") {
            &rest[..comment.find("*/").map_or(rest.len(), |end| end + 4)]
        } else {
            prefix(rest, is_invisible)
        };
        if !skipped.is_empty() {
            starts_line |= skipped.contains('\n');
            at += skipped.len();
            continue;
        }
        let pasted = plain_sign(c).and_then(|plain| SIGNS.iter().find(|sign| sign.chars().eq([plain])));
        let (token, length) = match (SIGNS.iter().find(|sign| rest.starts_with(**sign)), pasted) {
            (Some(sign), _) => (Token::Sign(sign), sign.len()),
            (_, Some(sign)) => (Token::Sign(sign), c.len_utf8()),
            _ if c == '"' => string(rest),
            _ if c == '“' && rest.contains('”') => {
                let inner = prefix(&rest[c.len_utf8()..], |c| c != '”');
                (Token::Text(inner.to_owned()), inner.len() + 2 * c.len_utf8())
            }
            _ if c.is_ascii_digit() => literal(rest, &found),
            _ if is_letter(c) => (Token::Name(word(rest).to_owned()), word(rest).len()),
            _ => (Token::Unreadable(format!("the character {c:?} is not understood in a script")), c.len_utf8()),
        };
        found.push(Lexeme { token, at, starts_line: std::mem::take(&mut starts_line) });
        at += length;
    }
    found.push(Lexeme { token: Token::End, at: text.len(), starts_line });
    found
}
