//! Expanded polynomials set for people: subscripts, superscripts and true minus signs.

use itertools::Itertools;

const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda λlamda μmu νnu ξxi πpi ρrho \
    σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega";

/// A formula with the letters for `beta`, `mu1` and the like. Text for a terminal keeps them as they are typed.
pub fn with_greek(formula: &str) -> String {
    let all = || GREEK.split_whitespace().map(|own| own.split_at(2));
    let letter =
        |word: &str| (word.len() > 1).then(|| all().find(|(_, name)| *name == word))?.map(|(letter, _)| letter);
    let runs = formula.chars().chunk_by(|c| c.is_alphabetic());
    let words = runs.into_iter().map(|(_, run)| run.collect::<String>());
    words.map(|word| letter(&word).filter(|own| !formula.contains(own)).map_or(word, str::to_owned)).collect()
}

/// As [`unicode`], for a picture.
pub fn lettered(formula: &str) -> String {
    unicode(&with_greek(formula))
}

pub enum Atom<'a> {
    Number(&'a str),
    /// A name split into its stem and index, with its exponent; either may be empty.
    Name {
        stem: &'a str,
        index: &'a str,
        exponent: &'a str,
    },
    Sign(char),
}

/// The pieces of an expanded polynomial, or of a list or equation of such.
pub fn atoms(mut text: &str) -> Vec<Atom<'_>> {
    fn take<'a>(text: &mut &'a str, accept: impl Fn(char) -> bool) -> &'a str {
        let (head, rest) = text.split_at(text.find(|c| !accept(c)).unwrap_or(text.len()));
        *text = rest;
        head
    }
    let mut atoms = Vec::new();
    while let Some(c) = text.chars().next() {
        if c.is_ascii_digit() {
            atoms.push(Atom::Number(take(&mut text, |c| c.is_ascii_digit() || "/.".contains(c))));
        } else if c.is_alphabetic() || c == '_' {
            // A minus has blanks around it, and an OpenMath name may hold a hyphen or a full stop.
            let name = take(&mut text, |c| c.is_alphanumeric() || "_'.-".contains(c));
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
            let (stem, index) = match name.split_once('_') {
                Some((stem, index)) if !stem.is_empty() && !index.is_empty() => (stem, index),
                _ => (stem, &name[stem.len()..]),
            };
            let exponent = text.strip_prefix('^').map_or("", |rest| {
                text = rest;
                take(&mut text, |c| c.is_ascii_digit())
            });
            atoms.push(Atom::Name { stem, index, exponent });
        } else {
            atoms.push(Atom::Sign(c));
            text = &text[c.len_utf8()..];
        }
    }
    atoms
}

pub fn with_digits(digits: &str, text: &str) -> Option<String> {
    text.chars().map(|c| digits.chars().nth(c.to_digit(10)? as usize)).collect()
}

/// Whether juxtaposition would run names together or hide where a fraction ends.
pub fn needs_dots(atoms: &[Atom]) -> bool {
    atoms.iter().any(|atom| match atom {
        Atom::Name { stem, index, .. } => stem.chars().count() > 1 || index.contains(|c: char| !c.is_ascii_digit()),
        Atom::Number(digits) => digits.contains('/'),
        Atom::Sign(_) => false,
    })
}

pub fn unicode(text: &str) -> String {
    let atoms = atoms(text);
    let times = if needs_dots(&atoms) { "·" } else { "" };
    let set = |atom: &Atom| match *atom {
        Atom::Number(digits) => digits.to_owned(),
        Atom::Name { stem, index, exponent } => {
            let index = with_digits("₀₁₂₃₄₅₆₇₈₉", index).unwrap_or_else(|| format!("_{index}"));
            format!("{stem}{index}{}", with_digits("⁰¹²³⁴⁵⁶⁷⁸⁹", exponent).unwrap_or_default())
        }
        Atom::Sign('*') => times.to_owned(),
        Atom::Sign('-') => "−".to_owned(),
        Atom::Sign(other) => other.to_string(),
    };
    atoms.iter().map(set).collect()
}

/// At most `max_lines` lines of about `width` characters, broken at blanks where possible and
/// ending in an ellipsis if the text goes on.
pub fn wrap(text: &str, width: usize, max_lines: usize) -> Vec<String> {
    let mut rest: Vec<char> = text.chars().take((width + 1) * (max_lines + 1)).collect();
    let mut lines = Vec::new();
    while rest.len() > width && lines.len() < max_lines {
        let blanks = |from: usize| (from..=width).rev().filter(|&at| rest[at] == ' ');
        let count = |at: usize, sign: char| rest[..at].iter().filter(|&&c| c == sign).count();
        let is_free =
            |&at: &usize| count(at, '(') <= count(at, ')') && rest[at - 1] != '=' && rest.get(at + 1) != Some(&'=');
        let after_comma = |&at: &usize| rest[at - 1] == ',';
        let end = (blanks(width / 2)
            .filter(is_free)
            .find(|at| after_comma(at) && rest.get(at + 2).is_some_and(|c| c.is_alphabetic())))
        .or_else(|| blanks(width / 2).find(is_free))
        .or_else(|| blanks(width / 2).find(after_comma))
        .or_else(|| blanks(1).next())
        .unwrap_or(width);
        lines.push(rest.drain(..end).collect::<String>().trim().to_owned());
    }
    let rest: String = rest.into_iter().collect();
    if lines.len() < max_lines {
        lines.push(rest.trim().to_owned());
    } else if let Some(last) = lines.last_mut() {
        last.push_str(" …");
    }
    lines
}
