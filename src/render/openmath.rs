//! The answer to `polygb2.extended_in` as an OpenMath object.

use quick_xml::escape::escape;

use crate::report::Certificate;

fn symbol(dictionary: &str, name: &str) -> String {
    format!(r#"<OMS cd="{dictionary}" name="{name}"/>"#)
}

fn apply(dictionary: &str, name: &str, arguments: &[String]) -> String {
    format!("<OMA>{}{}</OMA>", symbol(dictionary, name), arguments.concat())
}

/// A sum or product, or its only argument.
fn fold(name: &str, mut arguments: Vec<String>) -> String {
    if arguments.len() == 1 { arguments.remove(0) } else { apply("arith1", name, &arguments) }
}

fn integer(digits: &str) -> String {
    format!("<OMI>{digits}</OMI>")
}

fn factor(text: &str) -> String {
    match (text.strip_prefix('-'), text.split_once('/'), text.split_once('^')) {
        (_, Some((numerator, denominator)), _) => {
            apply("nums1", "rational", &[integer(numerator), integer(denominator)])
        }
        _ if text.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit()) => integer(text),
        (Some(positive), ..) => apply("arith1", "unary_minus", &[factor(positive)]),
        (.., Some((name, exponent))) => apply("arith1", "power", &[factor(name), integer(exponent)]),
        _ => format!(r#"<OMV name="{}"/>"#, escape(text)),
    }
}

fn polynomial(text: &str) -> String {
    fold(
        "plus",
        text.replace(" - ", " + -")
            .split(" + ")
            .map(|term| fold("times", term.split('*').map(factor).collect()))
            .collect(),
    )
}

/// A truth value; with certificates, a list of that and the cofactors.
pub fn answer(holds: bool, certificates: Option<&[Certificate]>) -> String {
    let mut object = symbol("logic1", if holds { "true" } else { "false" });
    if let Some(certificates) = certificates {
        let list = |items: Vec<String>| apply("list1", "list", &items);
        let rows =
            certificates.iter().map(|certificate| list(certificate.cofactors.iter().map(|c| polynomial(c)).collect()));
        object = list(vec![object, list(rows.collect())]);
    }
    format!("<OMOBJ xmlns=\"http://www.openmath.org/OpenMath\" version=\"2.0\">\n{object}\n</OMOBJ>\n")
}
