//! What it means that two objects are equal or congruent, or that one lies on another.

use itertools::Itertools;

use super::thing::Kind::*;
use super::thing::Thing;

/// For more corners the ways to match two polygons make too long a formula.
const MAX_CORNERS: usize = 12;

/// That for one way of matching the corners of two polygons, in their cyclic order, all `gaps` vanish.
fn matched(first: &[String], second: &[String], gaps: impl Fn(&[String], &[&String]) -> Vec<String>) -> Option<String> {
    let count = second.len();
    let matching = |(start, step): (usize, usize)| {
        let corners: Vec<&String> = (0..count).map(|own| &second[(start + own * step) % count]).collect();
        format!("({})", gaps(first, &corners).iter().map(|gap| format!("({gap})^2")).join(" + "))
    };
    match first.len() == count {
        true => (count <= MAX_CORNERS)
            .then(|| (0..count).cartesian_product([1, count - 1]).map(matching).join("*") + " = 0"),
        false => Some(truth(false)),
    }
}

fn truth(holds: bool) -> String {
    format!("0 = {}", u8::from(!holds))
}

/// Two pairs of points are the same, in either order.
fn same_ends([a, b]: [&String; 2], [c, d]: [&String; 2]) -> Vec<String> {
    let (middles, lengths) =
        (format!("midpoint({a}, {b}) = midpoint({c}, {d})"), format!("distance({a}, {b}) = distance({c}, {d})"));
    vec![middles, lengths, format!("parallel({a}, {b}, {c}, {d})")]
}

fn same_circle(first: &Thing, second: &Thing) -> Vec<String> {
    ["center", "radius"].map(|function| format!("{function}({}) = {function}({})", first.text, second.text)).into()
}

/// Whether they are one set of points, or one value.
fn equal(first: &Thing, second: &Thing) -> Option<Vec<String>> {
    let equation = |letter| Some(vec![format!("{} = {}", first.serving(letter)?, second.serving(letter)?)]);
    Some(match ([first.kind, second.kind], &first.points[..], &second.points[..]) {
        ([Segment, Segment], [a, b], [c, d]) => same_ends([a, b], [c, d]),
        ([Point, Point], ..) => equation('P')?,
        ([Line, Line] | [Ray, Ray], ..) => equation('L')?,
        ([Circle, Circle], ..) => same_circle(first, second),
        ([Arc, Arc] | [Sector, Sector], [a, middle, b], [c, _, d]) => {
            [same_circle(first, second), same_ends([a, b], [c, d]), second.bound(middle).into_iter().collect()].concat()
        }
        ([Polygon, Polygon], own, other) => {
            let gaps = |own: &[String], other: &[&String]| {
                own.iter().zip(other).map(|(a, b)| format!("distance({a}, {b})")).collect()
            };
            vec![matched(own, other, gaps)?]
        }
        (kinds, ..) if are_different_shapes(kinds) => vec![truth(false)],
        _ => ['N', 'A', 'U'].into_iter().find_map(equation)?,
    })
}

/// A circle may be a conic, and the inverse of one a line.
fn are_different_shapes(kinds: [super::thing::Kind; 2]) -> bool {
    let is_shape = |kind| matches!(kind, Point | Line | Ray | Segment | Circle | Arc | Sector | Conic | Polygon);
    let is_bounded = |kind| !matches!(kind, Line | Circle | Conic);
    kinds[0] != kinds[1] && kinds.into_iter().all(is_shape) && kinds.into_iter().any(is_bounded)
}

fn congruent(first: &Thing, second: &Thing) -> Option<Vec<String>> {
    let both = |formula: &dyn Fn(&Thing) -> String| format!("{} = {}", formula(first), formula(second));
    let radius = both(&|own| format!("radius({})", own.text));
    Some(match [first.kind, second.kind] {
        [Point, Point] | [Line, Line] | [Ray, Ray] => vec![truth(true)],
        [Segment, Segment] => vec![both(&|own| format!("distance({})", own.points.join(", ")))],
        [Angle, Angle] => vec![both(&|own| own.text.clone())],
        [Circle, Circle] => vec![radius],
        [Arc, Arc] | [Sector, Sector] => vec![radius, both(&|own| format!("measure({})", own.points.join(", ")))],
        // Three numbers are three others in some order just if their power sums agree.
        [Polygon, Polygon] if first.points.len() == 3 && second.points.len() == 3 => {
            let sum =
                |own: &Thing, power| own.sides().iter().map(|[a, b]| format!("distance({a}, {b})^{power}")).join(" + ");
            [2, 4, 6].map(|power| both(&|own| sum(own, power))).into()
        }
        [Polygon, Polygon] => {
            let gaps = |own: &[String], other: &[&String]| {
                let gap = |[i, j]: [usize; 2]| {
                    format!("distance({}, {})^2 - distance({}, {})^2", own[i], own[j], other[i], other[j])
                };
                (0..own.len()).array_combinations().map(gap).collect()
            };
            vec![matched(&first.points, &second.points, gaps)?]
        }
        [Conic, Conic] if first.maker == "Parabola" && second.maker == "Parabola" => {
            vec![both(&|own| format!("distance({}, {})", own.parts[0].text, own.parts[1].whole()))]
        }
        kinds if are_different_shapes(kinds) => vec![truth(false)],
        _ => return None,
    })
}

fn on(point: &str, path: &Thing) -> Option<Vec<String>> {
    match path.kind {
        Polygon | Polyline => {
            let gaps = path.sides().into_iter().map(|[a, b]| format!("distance({point}, segment({a}, {b}))"));
            Some(vec![gaps.collect::<Vec<_>>().join("*") + " = 0"])
        }
        Sector => None,
        _ => {
            let curve = path.serving('L').or_else(|| path.serving('K'))?;
            Some([format!("on({point}, {curve})")].into_iter().chain(path.bound(point)).collect())
        }
    }
}

/// `None` unless `name` is a relation that these two can have.
pub fn related(name: &str, first: &Thing, second: &Thing) -> Option<Thing> {
    let lines = match (name, &second.points[..]) {
        // An arc stands for its length there, which is no algebraic number.
        ("=", _) if first.is_arc() || second.is_arc() => None,
        ("=" | "AreEqual", _) => equal(first, second),
        ("AreCongruent", _) => congruent(first, second),
        ("∈", _) => on(&first.serving('P')?, second),
        ("IsInRegion", corners @ [_, _, _]) if second.kind == Polygon => {
            let (point, corners) = (first.serving('P')?, corners.join(", "));
            Some(second.sides().iter().map(|[a, b]| format!("area({a}, {b}, {point})*area({corners}) ≥ 0")).collect())
        }
        _ => None,
    };
    lines.map(Thing::statement)
}
