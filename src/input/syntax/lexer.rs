//! Tokens of a formula, with the spellings that people paste made plain.

use super::source::{Parsed, fault};
use crate::algebra::poly::Int;

/// Longer numbers would be slow to read and are beyond any real use.
const MAX_DIGITS: usize = 100_000;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    /// A numerator and a denominator.
    Number(Int, Int),
    Name(String),
    /// One of `+ - * / ^ ( ) [ ] , =`, `≠`, `⫽` for `//`, or a sign of geometry.
    Sign(char),
    End,
}

/// What the names in a formula can be.
pub trait Vocabulary {
    fn is_function(&self, name: &str) -> bool;
    fn is_declared(&self, name: &str) -> bool;

    /// Whether inequalities and the signs of geometry have a meaning.
    fn is_geometric(&self) -> bool {
        false
    }

    /// Whether `:` makes a ratio, and `[ABC]` is an area.
    fn is_scholastic(&self) -> bool {
        false
    }
    /// Whether a word is declared as it stands, and not as several names run together.
    fn is_whole_name(&self, name: &str) -> bool {
        self.is_declared(name)
    }
    /// Whether inequalities, roots and absolute values have a meaning.
    fn is_ordered(&self) -> bool {
        false
    }

    /// Whether a formula may be longer than any that a person writes.
    fn is_unlimited(&self) -> bool {
        false
    }

    /// The declared name that `text` starts with, if it is one that no formula could otherwise spell.
    fn verbatim<'t>(&self, _text: &'t str) -> Option<&'t str> {
        None
    }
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

/// Whether a formula spells this name as it stands.
pub fn is_plain_name(name: &str) -> bool {
    name.starts_with(starts_name)
        && name.chars().skip(1).all(|c| c.is_alphabetic() || c.is_ascii_digit() || matches!(c, '_' | '\''))
}

/// Whether a word in square brackets is a polygon, whose area is meant.
pub fn has_corners(word: &str) -> bool {
    word.starts_with(char::is_uppercase)
        && word.chars().all(continues_name)
        && word.matches(char::is_uppercase).count() > 2
}

pub fn is_invisible(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{2060}' | '\u{2062}')
}

/// The operator that a typeset sign stands for.
pub fn plain_sign(c: char) -> Option<char> {
    match c {
        '−' | '–' | '—' | '‐' | '‑' => Some('-'),
        '·' | '×' | '⋅' | '∗' | '∙' | '•' => Some('*'),
        '÷' | '⁄' | '∕' => Some('/'),
        _ => None,
    }
}

/// The sign of geometry that `text` starts with, and its length.
fn geometric_sign(text: &str) -> Option<(Token, usize)> {
    const SPELLINGS: [(char, &str); 18] = [
        ('≠', "<>"),
        ('≤', "≤ <= ⩽ ≦"),
        ('≥', "≥ >= ⩾ ≧"),
        ('<', "<"),
        ('>', ">"),
        ('=', "≟"),
        ('∠', "∠ ∢"),
        ('∡', "∡"),
        ('△', "△ ∆ ▵"),
        ('°', "° º ˚"),
        ('√', "√"),
        ('∛', "∛"),
        ('⊥', "⊥ ⟂"),
        ('∥', "∥ || ‖"),
        ('|', "|"),
        ('≅', "≅"),
        ('∼', "∼ ~ ∽"),
        ('∈', "∈"),
    ];
    SPELLINGS.iter().find_map(|(sign, spellings)| {
        spellings.split(' ').find(|spelling| text.starts_with(spelling)).map(|found| (Token::Sign(*sign), found.len()))
    })
}

/// The same for the signs of real numbers.
fn real_sign(text: &str) -> Option<(Token, usize)> {
    match text.starts_with('|') {
        true => Some((Token::Sign('|'), 1)),
        false => geometric_sign(text)
            .filter(|(token, _)| matches!(token, Token::Sign('≠' | '<' | '>' | '≤' | '≥' | '√' | '∛'))),
    }
}

pub fn prefix(text: &str, accept: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !accept(c)).unwrap_or(text.len())]
}

/// The power of ten in `e-3`, and its length.
fn decimal_exponent(text: &str) -> Option<(bool, &str, usize)> {
    let signed = text.strip_prefix(['e', 'E'])?;
    let unsigned = signed.strip_prefix(['+', '-', '−']).unwrap_or(signed);
    let digits = prefix(unsigned, |c| c.is_ascii_digit());
    (!digits.is_empty()).then(|| (signed.starts_with(['-', '−']), digits, text.len() - unsigned.len() + digits.len()))
}

/// The numerator and denominator of the number at the start of `text`, and its length.
pub fn number(text: &str, at: usize, is_declared: impl Fn(&str) -> bool) -> Parsed<(Int, Int, usize)> {
    let whole = prefix(text, |c| c.is_ascii_digit());
    let point = text[whole.len()..].strip_prefix('.');
    let decimals = point.map_or("", |rest| prefix(rest, |c| c.is_ascii_digit()));
    let too_long = || fault(at, "a number has more than 100000 digits, which is the limit");
    if whole.len() + decimals.len() > MAX_DIGITS {
        return too_long();
    }
    let Some(numerator) = Int::parse(&[whole, decimals].concat()) else {
        return fault(at, "a full stop belongs in a number, as in 0.5; write `*` for a product");
    };
    let has_point = !decimals.is_empty() || point.and_then(decimal_exponent).is_some();
    let length = whole.len() + usize::from(has_point) + decimals.len();
    let denominator = Int::from(10).pow(decimals.len() as u32);
    let Some((negative, digits, more)) = decimal_exponent(&text[length..]) else {
        return Ok((numerator, denominator, length));
    };
    let (mantissa, name) = (&text[..length], prefix(&text[length..], continues_name));
    if is_declared(name) {
        let (written, sign) = (&text[..length + more], if negative { "-" } else { "" });
        let message = format!(
            "`{written:.60}` is ambiguous, since `{name}` is declared; write {mantissa:.40}*10^{sign}{digits:.9} for the \
             number, or {mantissa:.40}*{name} for the product"
        );
        return fault(at, message);
    }
    let Some(power) = digits.parse::<u32>().ok().filter(|&power| power as usize <= MAX_DIGITS) else {
        return too_long();
    };
    let scale = Int::from(10).pow(power);
    let (numerator, denominator) =
        if negative { (numerator, &denominator * &scale) } else { (&numerator * &scale, denominator) };
    Ok((numerator, denominator, length + more))
}

/// The minutes and seconds in the `°30′15″` after a number of degrees, as seconds, and the length of all that.
fn minutes(text: &str) -> Option<(u32, usize)> {
    let part = |text: &str, marks: &[&str]| {
        let digits = prefix(text.trim_start(), |c| c.is_ascii_digit());
        let rest = &text.trim_start()[digits.len()..];
        let rest = marks.iter().find_map(|mark| rest.strip_prefix(mark))?;
        Some((digits.parse::<u32>().ok().filter(|count| *count < 60)?, text.len() - rest.len()))
    };
    let after = text.strip_prefix(['°', 'º', '˚'])?;
    let (count, length) =
        part(after, &["'", "′", "’"]).filter(|(_, length)| !after[*length..].starts_with(['\'', '′', '’']))?;
    let (seconds, more) = part(&after[length..], &["\"", "″", "”", "''", "′′"]).unwrap_or_default();
    Some((60 * count + seconds, text.len() - after.len() + length + more))
}

/// The tokens with their offsets, ending with [`Token::End`].
pub fn tokens(text: &str, vocabulary: &dyn Vocabulary) -> Parsed<Vec<(Token, usize)>> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        let sign = |plain| (Token::Sign(plain), c.len_utf8());
        let numeral = |text: &str| {
            let (numerator, denominator, length) = number(text, at, |name| vocabulary.is_declared(name))?;
            Ok((Token::Number(numerator, denominator), length))
        };
        let verbatim = vocabulary.verbatim(rest).unwrap_or_default();
        let (token, length) = match c {
            _ if !verbatim.is_empty() => (Token::Name(verbatim.to_owned()), verbatim.len()),
            _ if is_invisible(c) => {
                at += c.len_utf8();
                continue;
            }
            _ if vocabulary.is_geometric() && geometric_sign(rest).is_some() => geometric_sign(rest).unwrap_or(sign(c)),
            _ if vocabulary.is_ordered() && real_sign(rest).is_some() => real_sign(rest).unwrap_or(sign(c)),
            // An exponent is whole, so x^2e-3 has one reading.
            '0'..='9' if matches!(tokens.last(), Some((Token::Sign('^'), _))) => {
                numeral(prefix(rest, |c| c.is_ascii_digit() || c == '.'))?
            }
            '0'..='9' | '.' => match numeral(rest)? {
                (Token::Number(top, bottom), length) if vocabulary.is_geometric() => match minutes(&rest[length..]) {
                    Some((seconds, more)) => {
                        let top = &(&top * &Int::from(3600)) + &(&bottom * &Int::from(seconds as i64));
                        tokens.push((Token::Number(top, &bottom * &Int::from(3600)), at));
                        (Token::Sign('°'), length + more)
                    }
                    None => (Token::Number(top, bottom), length),
                },
                other => other,
            },
            _ if starts_name(c) => {
                let length = c.len_utf8() + prefix(&rest[c.len_utf8()..], continues_name).len();
                let plain = |c| digit_among(SUBSCRIPTS, c).unwrap_or(if matches!(c, '′' | '’') { '\'' } else { c });
                (Token::Name(rest[..length].chars().map(plain).collect()), length)
            }
            _ if SUPERSCRIPTS.contains(c) || c == '⁻' => {
                let unsigned = rest.strip_prefix('⁻').unwrap_or(rest);
                let raised = prefix(unsigned, |c| SUPERSCRIPTS.contains(c));
                tokens.extend([(Token::Sign('^'), at), (Token::Sign(if c == '⁻' { '-' } else { '+' }), at)]);
                let digits: String = raised.chars().filter_map(|c| digit_among(SUPERSCRIPTS, c)).collect();
                (numeral(&digits)?.0, rest.len() - unsigned.len() + raised.len())
            }
            _ if rest.starts_with("**") => (Token::Sign('^'), 2),
            _ if rest.starts_with("==") => (Token::Sign('='), 2),
            // Julia writes a fraction and an equation so. With blanks, `//` would start a comment.
            '/' if rest.strip_prefix("//").is_some_and(|own| own.starts_with(|c: char| !is_invisible(c)))
                && !text[..at].ends_with(is_invisible) =>
            {
                (Token::Sign('⫽'), 2)
            }
            '~' if !text[..at].ends_with(is_invisible) && rest[1..].trim_start().starts_with(['+', '-']) => {
                return fault(
                    at,
                    "this `~` may be part of a name, as in Maple; remove it, or write `=` for an equation",
                );
            }
            '~' if !rest.starts_with("~=") => sign('='),
            _ if ["!=", "<>", "~="].iter().any(|own| rest.starts_with(own)) => (Token::Sign('≠'), 2),
            '+' | '-' | '*' | '/' | '^' | '(' | ')' | '[' | ']' | ',' | '=' | '≠' => sign(c),
            _ if plain_sign(c).is_some() => sign(plain_sign(c).unwrap_or(c)),
            ':' | '∶' if vocabulary.is_scholastic() => sign(':'),
            '{' => sign('('),
            '}' => sign(')'),
            '<' | '>' | '≤' | '≥' => {
                return fault(at, "a polynomial belongs here; an inequality goes under `hypotheses` or `thesis`");
            }
            '√' => {
                return fault(at, "a polynomial belongs here; a root goes under `hypotheses` or `thesis`");
            }
            ';' if vocabulary.is_geometric() => {
                return fault(at, "unexpected character ';'; give each statement by itself, or join them by `and`");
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
