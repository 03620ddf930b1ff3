//! Words for where an inequality holds, from the conditions for equality: ∠A > 2·∠B just if a² > b(b + c).

use itertools::Itertools;

use crate::geometry::figures::Xy;
use crate::geometry::language::{Node, Term};
use crate::geometry::verdict::Distinction;
use crate::geometry::words::{Cast, Fact, Snapshot};

const MAX_FACTS: usize = 6;
const MAX_SIDES: usize = 3;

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

/// These equations, and the right angles of the triangle, at which a tangent or a foot changes its side.
fn walls(facts: &[Fact], cast: &Cast) -> Vec<Fact> {
    let right = |[a, vertex, c]: [usize; 3]| Fact::Angles {
        terms: vec![(1, [a.min(c), vertex, a.max(c)])],
        degrees: 90,
        is_directed: false,
    };
    let plain = facts.iter().flat_map(|own| match own {
        Fact::Perpendicular([a, b]) if a[0] == b[0] => vec![right([a[1], a[0], b[1]])],
        Fact::Angles { terms, degrees, is_directed: true } if terms.len() == 2 => {
            let terms = vec![(terms[0].0.abs(), terms[0].1), (-terms[1].0.abs(), terms[1].1)];
            let ordinary = |degrees| Fact::Angles { terms: terms.clone(), degrees, is_directed: false };
            [*degrees, -degrees].into_iter().dedup().map(ordinary).collect()
        }
        _ => vec![own.clone()],
    });
    let corners = cast.triangle().into_iter().flat_map(|[a, b, c]| [[b, a, c], [a, b, c], [a, c, b]]);
    plain.take(MAX_FACTS).chain(corners.map(right)).collect()
}

/// Alternatives of sides of these equations, at most three sides in all, that hold in the first group of figures and
/// in no other. The shortest come first.
pub fn thresholds(facts: &[Fact], cast: &Cast, sign: &str, groups: &[Vec<Vec<Xy>>; 2]) -> Vec<Distinction> {
    let (figures, walls) = (Vec::from_iter(groups.iter().flatten().cloned().map(Snapshot::of)), walls(facts, cast));
    let sides = walls.iter().cartesian_product([true, false]);
    let sides: Vec<Side> = sides.filter_map(|(fact, is_less)| side(fact, cast, sign, is_less, &figures)).collect();
    let is_met = |parts: &[&Side], place: usize| parts.iter().all(|own| own.marks[place]);
    let is_sure = |parts: &Vec<&Side>| (groups[0].len()..figures.len()).all(|place| !is_met(parts, place));
    let conjunctions: Vec<Vec<&Side>> =
        (1..=MAX_SIDES).flat_map(|count| sides.iter().combinations(count)).filter(is_sure).collect();
    let size = |all: &Vec<&Vec<&Side>>| all.iter().map(|own| own.len()).sum::<usize>();
    let short = || conjunctions.iter().filter(|own| own.len() < MAX_SIDES);
    let all =
        conjunctions.iter().map(|own| vec![own]).chain(short().combinations(2)).filter(|own| size(own) <= MAX_SIDES);
    let is_whole = |all: &Vec<&Vec<&Side>>| (0..groups[0].len()).all(|place| all.iter().any(|own| is_met(own, place)));
    let joined = |all: Vec<&Vec<&Side>>| {
        let words = all.iter().map(|own| own.iter().map(|own| &own.words).join(" and ")).join(", or ");
        let both = |own: &&Vec<&Side>| Term::call(0, "and", own.iter().map(|own| own.statement.clone()).collect());
        Distinction {
            statement: if let [only] = &all[..] {
                both(only)
            } else {
                Term::call(0, "or", all.iter().map(both).collect())
            },
            plain: None,
            denial: format!("not {words}"),
            words,
            marks_first: true,
            premise: Term::call(0, "and", Vec::new()),
        }
    };
    // Words with an alternative of their own would be misread beside `and`.
    let is_clear = |all: &Vec<&Vec<&Side>>| {
        all.iter().all(|own| own.len() == 1 || own.iter().all(|own| !own.words.contains(", or")))
    };
    all.filter(is_whole).filter(is_clear).sorted_by_key(size).map(joined).collect()
}
