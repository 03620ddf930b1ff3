//! GeoGebra's notation, rewritten so that the common parser of formulas takes it.

use super::thing::Outcome;

/// The places of `sign` outside all brackets.
fn outermost(text: &str, sign: char) -> Vec<usize> {
    let mut depth = 0;
    let places = text.char_indices().filter(|&(_, c)| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        depth == 0 && c == sign
    });
    places.map(|(at, _)| at).collect()
}

/// The statements that `∧` joins, without the brackets around each. `limit` is the deepest nesting.
pub fn conjuncts(text: &str, limit: usize) -> Vec<&str> {
    let text = text.trim();
    let inner = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let is_group = |inner: &&str| {
        outermost(text, ')').first() == Some(&(text.len() - 1))
            && [',', ';'].iter().all(|&c| outermost(inner, c).is_empty())
    };
    match (outermost(text, '∧').first(), inner.filter(is_group)) {
        _ if limit == 0 => vec![text],
        (Some(&at), _) => [&text[..at], &text[at + '∧'.len_utf8()..]].map(|own| conjuncts(own, limit - 1)).concat(),
        (_, Some(inner)) => conjuncts(inner, limit - 1),
        _ => vec![text],
    }
}

/// Lists and polar coordinates become calls.
pub fn plain(text: &str) -> Outcome<String> {
    if let Some(sign) = text.chars().find(|c| "∨¬≠→⊕".contains(*c)) {
        return Err(format!("`{sign}` is not supported in a claim"));
    }
    let (mut plain, mut open) = (String::new(), Vec::<(usize, bool)>::new());
    for c in text.replace("* °", "°").replace("*°", "°").chars() {
        match c {
            // These braces belong to a label such as `A_{12}`.
            '{' if plain.ends_with('_') => open.push((plain.len(), true)),
            '{' => {
                open.push((plain.len(), false));
                plain.push_str("List(");
                continue;
            }
            '(' | '[' => open.push((plain.len(), false)),
            ')' | ']' | '}' if open.pop().is_some_and(|(_, is_label)| !is_label) && c == '}' => {
                plain.push(')');
                continue;
            }
            ';' if !open.is_empty() => {
                plain.insert_str(open[open.len() - 1].0, " FromPolar");
                plain.push(',');
                continue;
            }
            _ => {}
        }
        plain.push(c);
    }
    Ok(plain)
}
