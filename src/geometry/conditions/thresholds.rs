//! Words for where an inequality holds, from the conditions for equality: ∠A > 2·∠B just if a² > b(b + c).

use itertools::Itertools;

use crate::geometry::figures::Xy;
use crate::geometry::language::{Node, Term};
use crate::geometry::verdict::Distinction;
use crate::geometry::words::{Cast, Fact, Snapshot};

/// One side of an equation.
struct Side {
    statement: Term,
    words: String,
    /// Whether each figure is on it.
    marks: Vec<bool>,
}

/// The sign and the two sides of the thesis, if that is one inequality.
pub fn inequality<'a>(theses: &[&'a Term]) -> Option<(&'a str, &'a [Term])> {
    let [Term { node: Node::Call(sign, sides), .. }] = theses else { return None };
    (sign == "<" || sign == "≤").then_some((sign, sides))
}

/// `sign` is `<` or `≤`.
fn side(fact: &Fact, cast: &Cast, sign: &str, is_less: bool, figures: &[Snapshot]) -> Option<Side> {
    let Node::Call(_, mut sides) = fact.term(cast).node else { return None };
    let reverse = if sign == "<" { ">" } else { "≥" };
    let words = match fact {
        Fact::Slant(corner, degrees) => {
            let (angle, supplement) = (cast.angle(corner), 180 - degrees);
            match is_less {
                true => format!("{degrees}° {sign} {angle} {sign} {supplement}°"),
                false => format!("{angle} {sign} {degrees}°, or {angle} {reverse} {supplement}°"),
            }
        }
        Fact::Lengths(_) | Fact::Equation(_) | Fact::Angles { is_directed: false, .. } => {
            let (equation, is_turned) = fact.equation_words(cast);
            equation.replacen(" = ", &format!(" {} ", if is_less != is_turned { sign } else { reverse }), 1)
        }
        _ => return None,
    };
    sides.rotate_left(usize::from(!is_less));
    let marks = figures.iter().map(|own| fact.is_less(own) == is_less).collect();
    Some(Side { statement: Term::call(0, sign, sides), words, marks })
}

/// The sides of these equations, alone or two together, that hold in the first group of figures and in no other.
pub fn thresholds(facts: &[Fact], cast: &Cast, sign: &str, groups: &[Vec<Vec<Xy>>; 2]) -> Vec<Distinction> {
    let figures: Vec<Snapshot> = groups.iter().flatten().cloned().map(Snapshot::of).collect();
    let sides = facts.iter().cartesian_product([true, false]);
    let sides: Vec<Side> = sides.filter_map(|(fact, is_less)| side(fact, cast, sign, is_less, &figures)).collect();
    let joined = |(parts, joint): (Vec<&Side>, &str)| {
        let holds = |place: usize| match joint {
            "and" => parts.iter().all(|own| own.marks[place]),
            _ => parts.iter().any(|own| own.marks[place]),
        };
        let words = parts.iter().map(|own| &own.words).join(&format!(", {joint} "));
        (0..figures.len()).all(|place| holds(place) == (place < groups[0].len())).then(|| Distinction {
            statement: Term::call(0, joint, parts.iter().map(|own| own.statement.clone()).collect()),
            denial: format!("not {words}"),
            words,
            marks_first: true,
            premise: Term::call(0, "and", Vec::new()),
        })
    };
    let pairs = sides.iter().combinations(2).cartesian_product(["and", "or"]);
    sides.iter().map(|own| (vec![own], "and")).chain(pairs).filter_map(joined).collect()
}
