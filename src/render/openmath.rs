//! Results as OpenMath objects.

use quick_xml::escape::escape;

use super::writing::markup;
use crate::input::openmath::PolynomialRing;
use crate::report::Certificate;

pub fn symbol(dictionary: &str, name: &str) -> String {
    format!(r#"<OMS cd="{}" name="{}"/>"#, markup(dictionary), markup(name))
}

pub fn string(text: &str) -> String {
    format!("<OMSTR>{}</OMSTR>", markup(text))
}

pub fn apply(dictionary: &str, name: &str, arguments: &[String]) -> String {
    format!("<OMA>{}{}</OMA>", symbol(dictionary, name), arguments.concat())
}

/// A sum or product, or its only argument.
fn fold(name: &str, mut arguments: Vec<String>) -> String {
    if arguments.len() == 1 { arguments.remove(0) } else { apply("arith1", name, &arguments) }
}

pub fn integer(digits: &str) -> String {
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

pub fn polynomial(text: &str) -> String {
    fold(
        "plus",
        text.replace(" - ", " + -")
            .split(" + ")
            .map(|term| fold("times", term.split('*').map(factor).collect()))
            .collect(),
    )
}

/// A printed polynomial as a `DMP` of a ring that has its variables.
pub fn distributed(text: &str, ring: &PolynomialRing) -> String {
    let term = |term: &str| {
        let (sign, factors) = term.strip_prefix('-').map_or(("", term), |rest| ("-", rest));
        let number = factors.split('*').find(|own| own.starts_with(|c: char| c.is_ascii_digit())).unwrap_or("1");
        let powers = || factors.split('*').map(|own| own.split_once('^').unwrap_or((own, "1")));
        let exponent =
            |name: &String| integer(powers().find(|(own, _)| own == name).map_or("0", |(_, exponent)| exponent));
        apply(
            "polyd1",
            "term",
            &[factor(&format!("{sign}{number}"))]
                .into_iter()
                .chain(ring.names.iter().map(exponent))
                .collect::<Vec<_>>(),
        )
    };
    let terms: Vec<String> = text.replace(" - ", " + -").split(" + ").filter(|own| *own != "0").map(term).collect();
    // Dividing may have left the integers.
    let coefficients = if ring.is_over_field() || !text.contains('/') { &ring.coefficients[..] } else { "setname1.Q" };
    let (dictionary, name) = coefficients.split_once('.').unwrap_or_default();
    let (constructor, variables) = match ring.is_named {
        true => ("poly_ring_d_named", ring.names.iter().map(|name| factor(name)).collect()),
        false => ("poly_ring_d", integer(&ring.names.len().to_string())),
    };
    apply(
        "polyd1",
        "DMP",
        &[apply("polyd1", constructor, &[symbol(dictionary, name), variables]), apply("polyd1", "SDMP", &terms)],
    )
}

/// A truth value; with certificates, a list of that and the cofactors as `written` gives them.
pub fn membership(holds: bool, certificates: Option<&[Certificate]>, written: &dyn Fn(&str) -> String) -> String {
    let (truth, list) = (symbol("logic1", &holds.to_string()), |items: Vec<String>| apply("list1", "list", &items));
    let row = |certificate: &Certificate| list(certificate.cofactors.iter().map(|own| written(own)).collect());
    certificates.map_or(truth.clone(), |all| list(vec![truth, list(all.iter().map(row).collect())]))
}

pub fn document(object: &str) -> String {
    format!("<OMOBJ xmlns=\"http://www.openmath.org/OpenMath\" version=\"2.0\">\n{object}\n</OMOBJ>\n")
}

pub fn answer(holds: bool, certificates: Option<&[Certificate]>) -> String {
    document(&membership(holds, certificates, &polynomial))
}
