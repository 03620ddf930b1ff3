//! Spellings that have one meaning here, and that their author may have meant otherwise.

use itertools::Itertools;

use super::lexer::{Token, Vocabulary, tokens};

/// Has every sign, and no names.
struct AnySign;

impl Vocabulary for AnySign {
    fn is_function(&self, _: &str) -> bool {
        false
    }

    fn is_declared(&self, _: &str) -> bool {
        false
    }

    fn is_geometric(&self) -> bool {
        true
    }
}

/// The number of tokens in the number, name or bracket that these start with, with its exponent.
fn factor_length(tokens: &[(Token, usize)]) -> Option<usize> {
    let mut depth = 0;
    let base = 1 + tokens.iter().position(|(token, _)| {
        depth +=
            i32::from(matches!(token, Token::Sign('(' | '['))) - i32::from(matches!(token, Token::Sign(')' | ']')));
        depth <= 0
    })?;
    match (&tokens[0].0, &tokens[base..]) {
        (Token::Sign(sign), _) if !"([".contains(*sign) => None,
        (_, [(Token::Sign('^'), _), (Token::Number(..), _), ..]) => Some(base + 2),
        _ => Some(base),
    }
}

/// A factor that follows a divisor without a sign, as in `b/2a`.
fn loose_quotient(text: &str, tokens: &[(Token, usize)]) -> Option<String> {
    (1..tokens.len()).filter(|&slash| tokens[slash].0 == Token::Sign('/')).find_map(|slash| {
        let next = slash + 1 + factor_length(&tokens[slash + 1..])?;
        let divisor = &text[tokens[slash + 1].1..tokens.get(next)?.1];
        let is_plain = match (&tokens[slash - 1].0, &tokens[slash + 1].0, &tokens[next].0) {
            (Token::Number(..), Token::Number(..), _) => divisor.ends_with(' '),
            (_, Token::Name(name), following) => {
                matches!(following, Token::Sign(_)) || matches!(&name[..], "sin" | "cos" | "tan")
            }
            _ => false,
        };
        let is_factor = matches!(tokens[next].0, Token::Name(_) | Token::Sign('(' | '√'));
        let end = tokens[slash..].get(next - slash + factor_length(&tokens[next..]).unwrap_or(2))?.1;
        let (divisor, factor) = (divisor.trim(), text[tokens[next].1..end].trim());
        (is_factor && !is_plain).then(|| {
            format!(
                "only `{divisor:.40}` divides, and `{factor:.40}` after it multiplies; to divide by both, write \
                 /({divisor:.40}*{factor:.40})"
            )
        })
    })
}

/// As in `x(t)`, which elsewhere is a function of time.
fn lone_argument(text: &str, tokens: &[(Token, usize)]) -> Option<String> {
    tokens.windows(4).find_map(|own| match own {
        [(Token::Name(name), at), (Token::Sign('('), bracket), (Token::Name(inner), _), (Token::Sign(')'), _)]
            if name.chars().count() == 1 && text.get(*at..*bracket) == Some(name) =>
        {
            Some(format!("`{name}({inner:.40})` is the product {name}*{inner:.40}, and no function"))
        }
        _ => None,
    })
}

/// Whether the second of these arguments has neither a name nor a sign of degrees.
fn has_bare_angle(arguments: &[(Token, usize)]) -> bool {
    let (mut depth, mut commas) = (0, 0);
    let second = arguments.iter().map_while(|(token, _)| {
        depth +=
            i32::from(matches!(token, Token::Sign('(' | '['))) - i32::from(matches!(token, Token::Sign(')' | ']')));
        commas += i32::from(depth == 0 && *token == Token::Sign(','));
        (depth >= 0 && commas < 2).then_some((token, commas == 1))
    });
    let second: Vec<&Token> = second.filter_map(|(token, is_second)| is_second.then_some(token)).collect();
    !second.is_empty() && !second.iter().any(|token| matches!(token, Token::Name(_) | Token::Sign('°' | '∠')))
}

/// A call in GeoGebra's spelling that means something else there.
fn false_friend(call: &[(Token, usize)], is_point: &dyn Fn(&str) -> bool) -> Option<String> {
    let [(Token::Name(name), _), (Token::Sign('(' | '['), _), (first, _), (second, _), ..] = call else { return None };
    let meaning = match (&name[..], first, second) {
        ("Area", ..) => "is signed, and in GeoGebra never negative; for that, write abs(area(…))",
        ("Angle", ..) => {
            "is directed, and equations take it modulo 180°, where GeoGebra's goes from 0° to 360°; for the ordinary \
             angle, write ∠ABC"
        }
        ("AreEqual", Token::Name(point), Token::Sign(',')) if is_point(point) => return None,
        ("AreEqual", ..) => {
            "compares the lengths of segments, where GeoGebra's asks whether they are one segment; write AB = CD for \
             equal lengths"
        }
        ("AreConcyclic", ..) => "needs a circle, where GeoGebra's also takes the points of a line",
        ("AreConcurrent", ..) => "needs a common point, where GeoGebra's also takes parallels",
        ("Rotate", ..) if has_bare_angle(&call[2..]) => {
            "takes a plain number as degrees, where GeoGebra's takes radians; write the sign °"
        }
        _ => return None,
    };
    Some(format!("`{name}` {meaning}"))
}

/// The warnings for these formulas. Those of a construction come with its points.
pub fn doubts<'a>(texts: impl IntoIterator<Item = &'a str>, is_point: Option<&dyn Fn(&str) -> bool>) -> Vec<String> {
    let (mut quotient, mut product, mut calls) = (None, None, Vec::new());
    for text in texts.into_iter().filter(|text| is_point.is_some() || text.contains(['/', '('])) {
        // Whoever reads the formula reports its faults.
        let Ok(tokens) = tokens(text, &AnySign) else { continue };
        quotient = quotient.or_else(|| loose_quotient(text, &tokens));
        product = product.or_else(|| lone_argument(text, &tokens).filter(|_| is_point.is_none()));
        calls.extend((0..tokens.len()).filter_map(|start| false_friend(&tokens[start..], is_point?)));
    }
    calls.into_iter().unique().chain(quotient).chain(product).collect()
}
