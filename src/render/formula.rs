//! Formulas with fractions and roots, set as text, LaTeX or MathML.
//!
//! They come on one line, where sums have blanks around their signs and products have none.

use super::{html, latex};
use crate::report::typeset::{unicode, with_digits};

#[derive(Clone, Copy, PartialEq)]
pub enum Medium {
    Text,
    Latex,
    Html,
}

/// The parts between the occurrences of `sign` outside brackets.
fn split_outside(text: &str, sign: char) -> Vec<&str> {
    let mut depth = 0;
    let separates = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && c == sign
    };
    text.split(separates).collect()
}

/// What stands in the brackets at the start of `text`, and what follows them.
fn bracketed(text: &str) -> Option<(&str, &str)> {
    let inner = split_outside(text.strip_prefix('(').map(|_| text)?, ')')[0];
    Some((&inner[1..], text.get(inner.len() + 1..)?))
}

fn split_while(text: &str, accept: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !accept(c)).unwrap_or(text.len()))
}

impl Medium {
    /// For a part of an expanded polynomial.
    fn plain(self, text: &str) -> String {
        match self {
            Medium::Text => unicode(text),
            Medium::Latex => latex::math(text),
            Medium::Html => html::math_row(text),
        }
    }

    fn brackets(self, inner: &str) -> String {
        format!("{}{}{}", self.plain("("), self.sum(inner), self.plain(")"))
    }

    fn root(self, sign: char, radicand: &str, is_bracketed: bool) -> String {
        match (self, sign) {
            (Medium::Text, _) if is_bracketed => format!("{sign}{}", self.brackets(radicand)),
            (Medium::Text, _) => format!("{sign}{}", self.sum(radicand)),
            (Medium::Latex, '√') => format!("\\sqrt{{{}}}", self.sum(radicand)),
            (Medium::Latex, _) => format!("\\sqrt[3]{{{}}}", self.sum(radicand)),
            (Medium::Html, '√') => format!("<msqrt>{}</msqrt>", self.sum(radicand)),
            (Medium::Html, _) => format!("<mroot><mrow>{}</mrow><mn>3</mn></mroot>", self.sum(radicand)),
        }
    }

    fn power(self, base: String, exponent: &str) -> String {
        match self {
            _ if exponent.is_empty() => base,
            Medium::Text => base + &with_digits("⁰¹²³⁴⁵⁶⁷⁸⁹", exponent).unwrap_or_default(),
            Medium::Latex => format!("{base}^{{{exponent}}}"),
            Medium::Html => format!("<msup><mrow>{base}</mrow><mn>{exponent}</mn></msup>"),
        }
    }

    fn product(self, mut text: &str) -> String {
        let mut factors = String::new();
        while let Some(first) = text.chars().next() {
            let after = &text[first.len_utf8()..];
            let (factor, rest) = match (first, bracketed(text), bracketed(after)) {
                (_, Some((inner, rest)), _) => {
                    let (exponent, rest) =
                        rest.strip_prefix('^').map_or(("", rest), |rest| split_while(rest, |c| c.is_ascii_digit()));
                    (self.power(self.brackets(inner), exponent), rest)
                }
                ('√' | '∛', _, Some((inner, rest))) => (self.root(first, inner, true), rest),
                ('√' | '∛', ..) => {
                    let (radicand, rest) = split_while(after, char::is_alphanumeric);
                    (self.root(first, radicand, false), rest)
                }
                _ => {
                    let (_, rest) = split_while(after, |c| !"(√∛".contains(c));
                    (self.plain(&text[..text.len() - rest.len()]), rest)
                }
            };
            factors.push_str(&factor);
            text = rest;
        }
        factors
    }

    fn term(self, text: &str) -> String {
        let (sign, size) = split_while(text, |c| "-±".contains(c));
        let bare = |part: &str| {
            bracketed(part)
                .filter(|(_, rest)| rest.is_empty())
                .map_or_else(|| self.product(part), |(inner, _)| self.sum(inner))
        };
        self.plain(sign)
            + &match (&split_outside(size, '/')[..], self) {
                ([top, bottom], Medium::Text) => format!("{}/{}", self.product(top), self.product(bottom)),
                ([top, bottom], Medium::Latex) => format!("\\frac{{{}}}{{{}}}", bare(top), bare(bottom)),
                ([top, bottom], Medium::Html) => {
                    format!("<mfrac><mrow>{}</mrow><mrow>{}</mrow></mfrac>", bare(top), bare(bottom))
                }
                _ => self.product(size),
            }
    }

    fn sum(self, text: &str) -> String {
        let terms: Vec<String> = split_outside(text, ' ').into_iter().map(|term| self.term(term)).collect();
        terms.join(if self == Medium::Html { "<mspace width=\"0.25em\"/>" } else { " " })
    }

    /// A whole formula, ready to stand among words.
    pub fn formula(self, text: &str) -> String {
        match self {
            Medium::Text => self.sum(text),
            Medium::Latex => format!("${}$", self.sum(text)),
            // Browsers do not break lines inside MathML.
            Medium::Html => {
                let term = |term| format!("<math displaystyle=\"true\">{}</math>", self.term(term));
                split_outside(text, ' ').into_iter().map(term).collect::<Vec<_>>().join(" ")
            }
        }
    }

    pub fn words(self, text: &str) -> String {
        match self {
            Medium::Text => super::writing::one_line(text),
            Medium::Latex => latex::escaped(&text.replace('`', "")),
            Medium::Html => super::writing::markup(&text.replace('`', "")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_root_ends_where_its_radicand_does() {
        let text = "x = -2*(a - 1)^2/(3*a) ± 2√2/3 + √(8 - a^2)";
        assert_eq!(Medium::Text.formula(text), "x = −2(a − 1)²/(3a) ± 2√2/3 + √(8 − a²)");
        let set = r"$x = -\frac{2(a - 1)^{2}}{3a} \pm  \frac{2\sqrt{2}}{3} + \sqrt{8 - a^{2}}$";
        assert_eq!(Medium::Latex.formula(text), set);
    }
}
