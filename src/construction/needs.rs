//! Terms in words, and what each step needs in order to have its result.

use super::object::noun;
use super::term::{Formula, Node, Term};

fn listed(terms: &[Term], joint: &str) -> String {
    terms.iter().map(described).collect::<Vec<_>>().join(joint)
}

/// A short name for the object of a term.
pub fn described(term: &Term) -> String {
    let are_names = |terms: &[Term]| terms.iter().all(|term| matches!(term.node, Node::Name(_)));
    let inner = |term: &Term| {
        if matches!(term.node, Node::Sum(_)) { format!("({})", described(term)) } else { described(term) }
    };
    match &term.node {
        Node::Number(value) => value.to_string(),
        Node::Name(name) => name.clone(),
        Node::Call(name, arguments) => match (&name[..], &arguments[..]) {
            ("line" | "distance", [_, _]) if are_names(arguments) => listed(arguments, ""),
            ("segment" | "ray", _) | ("circle", [_, _, _]) if are_names(arguments) => {
                format!("the {name} {}", listed(arguments, ""))
            }
            ("circle", [centre, Term { node: Node::Name(_), .. }]) => {
                format!("the circle around {}", described(centre))
            }
            ("parallel" | "perpendicular", [point, line]) if are_names(&arguments[..1]) => {
                format!("the {name} to {} through {}", described(line), described(point))
            }
            ("bisector", [_, _]) if are_names(arguments) => format!("the bisector of {}", listed(arguments, "")),
            ("bisector", _) if are_names(arguments) => format!("the bisector of ∠{}", listed(arguments, "")),
            ("measure", _) if are_names(arguments) => format!("∠{}", listed(arguments, "")),
            ("angle", [_, _]) => format!("∠({})", listed(arguments, ", ")),
            ("degrees", [count]) => format!("{}°", inner(count)),
            ("point", [_, _]) => format!("({})", listed(arguments, ", ")),
            _ => format!("{name}({})", listed(arguments, ", ")),
        },
        Node::Sum(parts) | Node::Product(parts) => {
            let [plain, inverse] = if matches!(term.node, Node::Sum(_)) { [" + ", " − "] } else { ["·", "/"] };
            let text: String = parts
                .iter()
                .map(|(is_inverse, part)| format!("{}{}", if *is_inverse { inverse } else { plain }, inner(part)))
                .collect();
            text.strip_prefix(plain).unwrap_or(text.trim_start()).to_owned()
        }
        Node::Power(base, raised) if described(raised) == "2" => format!("{}²", inner(base)),
        Node::Power(base, raised) => format!("{}^{}", inner(base), inner(raised)),
    }
}

fn clause(term: &Term) -> Option<String> {
    let Node::Call(name, arguments) = &term.node else { return None };
    let names: Vec<String> = arguments.iter().map(described).collect();
    Some(match (&name[..], &names[..]) {
        ("=" | "<" | "≤", _) => names.join(&format!(" {name} ")),
        ("and", _) => arguments.iter().map(clause).collect::<Option<Vec<_>>>()?.join(" and "),
        ("collinear" | "concyclic" | "concurrent", [_, _, ..]) => format!("{} are {name}", names.join(", ")),
        ("parallel" | "perpendicular" | "tangent", [a, b]) => format!("{a} is {name} to {b}"),
        ("parallel" | "perpendicular", [a, b, c, d]) => format!("{a}{b} is {name} to {c}{d}"),
        ("on", [point, curve]) => format!("{point} lies on {curve}"),
        ("midpoint", [middle, a, b]) => format!("{middle} is the midpoint of {a}{b}"),
        ("between", [a, point, b]) => format!("{point} is between {a} and {b}"),
        ("similar" | "congruent", [a, b, c, d, e, f]) => format!("the triangles {a}{b}{c} and {d}{e}{f} are {name}"),
        ("equal_angles", [a, b, c, d, e, f]) => format!("∠{a}{b}{c} = ∠{d}{e}{f} (directed)"),
        _ => return None,
    })
}

impl Formula {
    /// As a geometer would say it, or else as it was typed.
    pub fn spoken(&self, is_point: &dyn Fn(&str) -> bool) -> String {
        let mut term = self.term.clone();
        // Only two points are run together.
        term.rewrite(&|own| match &mut own.node {
            Node::Call(name, arguments)
                if (name == "distance" || name == "line") && !arguments.iter().all(|own| is_point(&described(own))) =>
            {
                own.node = Node::Name(format!("{name}({})", listed(arguments, ", ")));
            }
            _ => {}
        });
        clause(&term).filter(|_| !self.term.any(&is_helper)).unwrap_or_else(|| format!("{} holds", self.text))
    }
}

fn is_helper(term: &Term) -> bool {
    matches!(&term.node, Node::Name(name) if name.starts_with('.'))
}

/// That these points are in general position.
pub fn not_collinear(mut names: Vec<String>) -> String {
    if names.len() > 3 {
        return format!("no three of {} are collinear", names.join(", "));
    }
    names.sort();
    format!("{} are not collinear", names.join(", "))
}

/// For a call whose arguments have these `letters`. That named points differ is said once for all.
pub fn needed(name: &str, letters: &str, arguments: &[Term]) -> Option<String> {
    if arguments.len() != letters.len() {
        return None;
    }

    let shown = |(term, letter): (&Term, char)| match term.any(&is_helper) {
        true => format!("an auxiliary {}", noun(letter)),
        false => described(term),
    };
    let names: Vec<String> = arguments.iter().zip(letters.chars()).map(shown).collect();
    Some(match (name, letters, &names[..]) {
        ("circle" | "circumcenter" | "orthocenter" | "nine_point_center" | "trisectors", "PPP", _)
        | ("incenter" | "excenter" | "incircle" | "excircle", ..) => not_collinear(names),
        ("intersection" | "bisector" | "tangent_circle", "LL" | "LLC", [a, b, ..]) => {
            format!("{a} and {b} meet in one point")
        }
        ("intersection", _, [a, b]) => format!("{a} and {b} meet"),
        ("tangent", "PK", [point, curve]) => format!("{curve} has a tangent through {point}"),
        ("external_tangent" | "internal_tangent" | "common_tangent", _, [a, b]) => {
            format!("{a} and {b} have {} {}", if name == "common_tangent" { "a" } else { "an" }, name.replace('_', " "))
        }
        ("radical_axis" | "other_intersection", "CC" | "CCP", [a, b, ..]) => format!("{a} and {b} are not concentric"),
        ("polar" | "invert" | "reflect", "PK" | "PC", [point, curve]) => {
            format!("{point} is not the centre of {curve}")
        }
        ("pole", _, [line, curve]) => format!("{line} misses the centre of {curve}"),
        ("parabola" | "conic", "PL" | "PLN", [focus, line, ..]) => format!("{focus} is not on {line}"),
        ("sqrt", _, [square]) if !matches!(arguments[0].node, Node::Number(_)) => format!("{square} is not negative"),
        ("tan", _, [angle]) => format!("{angle} is not a right angle"),
        _ => return None,
    })
}
