//! The commands and relations of GeoGebra that have one result, and that choose nothing.

use super::thing::Kind::{self, *};
use super::thing::{ORIGIN, Outcome, Thing, enclosed, served};
use super::{claims, images};
use crate::geometry::language::filled;

/// A command, the kinds of its arguments, and its result, in which `$1` is the first argument and `$*` all of them.
///
/// `P` is a point and `V` a vector; `X` is either as a point, and `U` either as a vector. `L` is a line, ray or segment,
/// `W` its whole line, and `D` the two points of its direction. `S` is a segment, `G` a polygon and `3` a triangle, each
/// as its points. `O` is a whole circle, `C` an arc too, and `K` any conic. `N` is a number, `A` an angle and `T` a statement.
#[rustfmt::skip]
const COMMANDS: &[(&str, &str, Kind, &str)] = &[
    ("Midpoint", "PP", Point, "midpoint($*)"),
    ("Midpoint", "S", Point, "midpoint($*)"),
    ("Midpoint", "K", Point, "center($1)"),
    ("Intersect", "LL", Point, "intersection($*)"),
    ("Intersect", "LLN", Point, "intersection($1, $2)"),
    ("Intersect", "LLP", Point, "intersection($1, $2)"),
    ("Centroid", "3", Point, "centroid($1)"),
    ("TriangleCenter", "PPPN", Point, "triangle_center($*)"),
    ("Point", "PV", Point, "translate($*)"),
    ("Polar", "LK", Point, "pole($*)"),
    ("ClosestPoint", "LP", Point, "closest_point($2, $1)"),
    ("ClosestPoint", "OP", Point, "divide(center($1), $2, radius($1)/distance(center($1), $2))"),
    ("Line", "PL", Line, "parallel($*)"),
    ("Line", "PV", Line, "line($*)"),
    ("OrthogonalLine", "PL", Line, "perpendicular($*)"),
    ("OrthogonalLine", "PV", Line, "perpendicular($1, line($1, $2))"),
    ("LineBisector", "PP", Line, "bisector($*)"),
    ("LineBisector", "S", Line, "bisector($*)"),
    ("AngularBisector", "PPP", Line, "bisector($*)"),
    ("Polar", "PK", Line, "polar($*)"),
    ("Circle", "PP", Circle, "circle($*)"),
    ("Circle", "PN", Circle, "circle($*)"),
    ("Circle", "PPP", Circle, "circle($*)"),
    ("Incircle", "PPP", Circle, "incircle($*)"),
    ("Conic", "PPPPP", Conic, "conic($*)"),
    ("Conic", "NNNNNN", Conic, "conic($1, $4, $2, $5, $6, $3)"),
    ("Ellipse", "PPP", Conic, "ellipse($*)"),
    ("Hyperbola", "PPP", Conic, "hyperbola($*)"),
    // With a length, either command gives whichever of the two curves there is.
    ("Ellipse", "PPN", Conic, "conic($*)"),
    ("Hyperbola", "PPN", Conic, "conic($*)"),
    ("Parabola", "PL", Conic, "parabola($*)"),
    ("Mirror", "PC", Point, "invert($*)"),
    ("Vector", "PP", Vector, "vector($*)"),
    ("Vector", "U", Vector, "$1"),
    ("Direction", "D", Vector, "vector($1)"),
    ("UnitVector", "D", Vector, "vector($1)/distance($1)"),
    ("UnitVector", "U", Vector, "($1)/sqrt(dot($1, $1))"),
    ("Distance", "PP", Number, "distance($*)"),
    ("Distance", "PL", Number, "distance($*)"),
    ("Distance", "PO", Number, "abs(distance($1, center($2)) - radius($2))"),
    ("Length", "S", Number, "distance($*)"),
    ("Length", "U", Number, "sqrt(dot($1, $1))"),
    ("Radius", "C", Number, "radius($1)"),
    ("Area", "PPP+", Number, "abs(area($*))"),
    ("Area", "G", Number, "abs(area($*))"),
    ("Perimeter", "G", Number, "perimeter($*)"),
    ("Slope", "L", Number, "tan(angle(line((0, 0), (1, 0)), $1))"),
    ("AffineRatio", "PPP", Number, "dot($1, $2, $1, $3)/dot($1, $2, $1, $2)"),
    ("CrossRatio", "PPPP", Number, "dot($2, $3, $2, $4)*dot($1, $3, $1, $3)/(dot($2, $3, $2, $3)*dot($1, $3, $1, $4))"),
    ("Dot", "UU", Number, "dot($*)"),
    ("Cross", "XX", Number, "2*area((0, 0), $*)"),
    ("sqrt", "N", Number, "sqrt($1)"),
    ("abs", "N", Number, "abs($1)"),
    ("abs", "U", Number, "sqrt(dot($1, $1))"),
    ("sgn", "N", Number, "sign($1)"),
    ("Min", "NN", Number, "($1 + $2 - abs($1 - ($2)))/2"),
    ("Max", "NN", Number, "($1 + $2 + abs($1 - ($2)))/2"),
    ("sin", "A", Number, "sin($1)"),
    ("cos", "A", Number, "cos($1)"),
    ("tan", "A", Number, "tan($1)"),
    ("cot", "A", Number, "tan(90° - ($1))"),
    ("atan", "N", Angle, "arctan($1)"),
    ("x", "X", Number, "x($1)"),
    ("y", "X", Number, "y($1)"),
    ("point", "NN", Point, "($*)"),
    ("FromPolar", "NA", Point, "rotate(($1, 0), (0, 0), $2)"),
    ("AreCollinear", "PPP+", Statement, "collinear($*)"),
    ("AreConcyclic", "PPPP+", Statement, "concyclic($*)"),
    ("AreConcurrent", "WWW+", Statement, "concurrent($*)"),
    ("AreParallel", "LL", Statement, "$1 ∥ $2"),
    ("ArePerpendicular", "LL", Statement, "$1 ⊥ $2"),
    ("ArePerpendicular", "VV", Statement, "dot($*) = 0"),
    ("AreParallel", "VV", Statement, "dot($*)^2 = dot($1, $1)*dot($2, $2)"),
    ("IsTangent", "WK", Statement, "tangent($*)"),
    ("IsInRegion", "PO", Statement, "power($*) ≤ 0"),
    ("Prove", "T", Statement, "$1"),
    ("=", "NN", Statement, "$1 = $2"),
    ("=", "AA", Statement, "$1 = $2"),
    ("=", "PP", Statement, "$1 = $2"),
    ("=", "UU", Statement, "$1 = $2"),
    ("<", "NN", Statement, "$1 < $2"),
    ("<", "AA", Statement, "$1 < $2"),
    ("≤", "NN", Statement, "$1 ≤ $2"),
    ("≤", "AA", Statement, "$1 ≤ $2"),
];

/// The names that GeoGebra shows, with those that it stores.
const SYNONYMS: [(&str, &str); 20] = [
    ("Center", "Midpoint"),
    ("Centre", "Midpoint"),
    ("PerpendicularLine", "OrthogonalLine"),
    ("PerpendicularBisector", "LineBisector"),
    ("PerpendicularVector", "OrthogonalVector"),
    ("UnitPerpendicularVector", "UnitOrthogonalVector"),
    ("AngleBisector", "AngularBisector"),
    ("Reflect", "Mirror"),
    ("ProveDetails", "Prove"),
    ("CircularArc", "CircleArc"),
    ("CircularSector", "CircleSector"),
    ("CircumcircularArc", "CircumcircleArc"),
    ("CircumcircularSector", "CircumcircleSector"),
    ("Polyline", "PolyLine"),
    ("atand", "atan"),
    ("arctan", "atan"),
    ("sign", "sgn"),
    ("∥", "AreParallel"),
    ("⊥", "ArePerpendicular"),
    ("≅", "AreCongruent"),
];

/// Those that are not in the table.
const OTHERS: &str = "Segment Ray Polygon PolyLine Semicircle CircleArc CircleSector CircumcircleArc CircumcircleSector Arc \
    Sector Rotate Translate Dilate Tangent Angle InteriorAngles AreEqual AreCongruent OrthogonalVector UnitOrthogonalVector \
    Barycenter Trilinear Vertex Focus Directrix Element List PointIn degrees";

pub fn stored_name(name: &str) -> &str {
    SYNONYMS.iter().find(|(shown, _)| *shown == name).map_or(name, |(_, stored)| stored)
}

pub fn is_known(name: &str) -> bool {
    COMMANDS.iter().any(|(own, ..)| *own == name) || OTHERS.split_whitespace().any(|own| own == name)
}

pub fn unsupported(name: &str, arguments: &[Thing]) -> String {
    let nouns = arguments.iter().map(Thing::noun).collect::<Vec<_>>().join(", ");
    match name.starts_with(char::is_alphabetic) {
        true if is_known(stored_name(name)) => {
            format!("the command `{name}` is not supported for these arguments ({nouns})")
        }
        true => format!("the command `{name:.60}` is not supported"),
        false => format!("`{name}` is not supported between these objects ({nouns})"),
    }
}

/// What [`Thing::points`] has for the result of a row.
fn known_points(name: &str, letters: &str, arguments: &[Thing], texts: &[String]) -> Vec<String> {
    let along = |start: &str, ends: Option<[String; 2]>, turn: &str| {
        let next = ends.map(|[a, b]| match turn {
            "" => format!("translate({start}, {a}, {b})"),
            _ => format!("translate({start}, {a}, rotate({b}, {a}, {turn}))"),
        });
        [start.to_owned()].into_iter().chain(next).collect()
    };
    let ends = |own: &Thing| match own.kind {
        Vector => Some([texts[0].clone(), format!("translate({}, {})", texts[0], own.text)]),
        _ => own.points.clone().try_into().ok(),
    };
    match (name, letters) {
        ("Line", _) => along(&texts[0], ends(&arguments[1]), ""),
        ("OrthogonalLine", _) => along(&texts[0], ends(&arguments[1]), "90°"),
        ("LineBisector", "PP") => {
            along(&format!("midpoint({})", texts.join(", ")), texts.to_vec().try_into().ok(), "90°")
        }
        ("LineBisector", _) => along(&format!("midpoint({})", texts[0]), ends(&arguments[0]), "90°"),
        ("Circle" | "Conic", "PPP" | "PPPPP") | ("Vector", "PP") => vec![texts[0].clone()],
        ("Circle", "PP") | ("AngularBisector", _) => vec![texts[1].clone()],
        ("Ellipse" | "Hyperbola", "PPP") => vec![texts[2].clone()],
        ("Vector" | "Direction" | "UnitVector", _) => arguments[0].points.iter().take(1).cloned().collect(),
        _ => Vec::new(),
    }
}

fn from_table(name: &str, arguments: &[Thing]) -> Option<Thing> {
    let fitting = |&(maker, letters, kind, text): &(&'static str, &str, Kind, &str)| {
        let texts = (maker == name).then(|| served(letters, arguments))??;
        let text = filled(text, &texts.iter().map(String::as_str).collect::<Vec<_>>());
        let parts = if kind == Conic && letters.starts_with('P') { arguments.to_vec() } else { Vec::new() };
        Some(Thing { points: known_points(name, letters, arguments, &texts), parts, maker, ..Thing::new(kind, text) })
    };
    COMMANDS.iter().find_map(fitting)
}

/// The arc of a circle that runs anticlockwise from the point `from` on it to the ray towards `to`.
fn arc(kind: Kind, circle: String, centre: &str, from: String, to: &str) -> Thing {
    let end = format!("divide({centre}, {to}, distance({centre}, {from})/distance({centre}, {to}))");
    let middle = format!("rotate({from}, {centre}, oriented_angle({from}, {centre}, {to})/2)");
    Thing { points: vec![from, middle, end], is_anticlockwise: true, ..Thing::new(kind, circle) }
}

/// The point with these weights.
fn balanced(points: &[Thing], weights: &[Thing]) -> Outcome<Thing> {
    let (mut shift, mut total) = (Thing::whole_number(0).times(&points[0].minus(&points[0])?)?, Thing::whole_number(0));
    for (index, (point, weight)) in points.iter().zip(weights).enumerate() {
        let own = weight.clone().operand()?.times(&point.minus(&points[0])?)?;
        (shift, total) = (if index < 2 { own } else { shift.plus(&own)? }, total.plus(&weight.clone().operand()?)?);
    }
    points[0].plus(&shift.over(&total)?)
}

/// Which of the items of a list, counted from 1.
pub fn picked<'t, T>(items: &'t [T], index: &Thing) -> Option<&'t T> {
    let index = index.value.as_ref().filter(|own| own.is_integer() && index.kind == Number)?;
    items.get(usize::try_from(index.to_integer()).ok()?.checked_sub(1)?)
}

fn curve_or_arc(name: &str, arguments: &[Thing]) -> Option<Thing> {
    let through = |kind, letters| Some(Thing::through(kind, served(letters, arguments)?));
    let part = if name.ends_with("Sector") { Sector } else { Arc };
    match (name, arguments) {
        ("Line", [line]) => line.serving('L').map(|_| line.unbounded()),
        ("Line", _) => through(Line, "PP"),
        ("Ray", [start, Thing { kind: Vector, text, .. }]) => {
            let start = start.serving('P')?;
            Some(Thing::through(Ray, vec![start.clone(), format!("translate({start}, {text})")]))
        }
        ("Ray", _) => through(Ray, "PP"),
        ("Segment", _) => through(Segment, "PP"),
        ("Polygon", _) => through(Polygon, "PPP+"),
        ("PolyLine", _) => through(Polyline, "PP+"),
        ("CircumcircleArc" | "CircumcircleSector", _) => through(part, "PPP"),
        ("CircleArc" | "CircleSector", _) => {
            let [centre, from, to] = &served("PPP", arguments)?[..] else { return None };
            Some(arc(part, format!("circle({centre}, {from})"), centre, from.clone(), to))
        }
        ("Arc" | "Sector", _) => {
            let [circle, _, to] = &served("OPP", arguments)?[..] else { return None };
            let from = from_table("ClosestPoint", &arguments[..2])?.text;
            Some(arc(part, circle.clone(), &format!("center({circle})"), from, to))
        }
        ("Semicircle", _) => {
            let [from, to] = &served("PP", arguments)?[..] else { return None };
            let centre = format!("midpoint({from}, {to})");
            let points = vec![to.clone(), format!("rotate({to}, {centre}, 90°)"), from.clone()];
            Some(Thing { points, is_anticlockwise: true, ..Thing::new(Arc, format!("circle({centre}, {from})")) })
        }
        _ => None,
    }
}

/// `None` if there is no such command for these arguments. `name` is the stored one.
pub fn apply(name: &str, arguments: &[Thing]) -> Option<Thing> {
    let point = |text: &String| Thing::new(Point, text);
    let found = from_table(name, arguments).or_else(|| curve_or_arc(name, arguments));
    match (name, arguments) {
        _ if found.is_some() => found,
        ("List", _) => Some(Thing { parts: arguments.to_vec(), ..Thing::new(List, "") }),
        ("Polygon" | "PolyLine", [Thing { kind: List, parts, .. }]) => curve_or_arc(name, parts),
        ("Element", [Thing { kind: List, parts, .. }, index]) => picked(parts, index).cloned(),
        ("Vertex", [Thing { kind: Polygon | Polyline | Segment, points, .. }, index]) => {
            picked(points, index).map(point)
        }
        ("Directrix", [Thing { maker: "Parabola", parts, .. }]) => parts.get(1).map(Thing::unbounded),
        ("Length" | "Perimeter", [path @ Thing { kind: Polyline, .. }]) => path.clone().operand().ok(),
        ("Distance", [own, other @ Thing { kind: Point, .. }]) if own.kind != Point => {
            apply(name, &[other.clone(), own.clone()])
        }
        ("Distance", [own, path @ Thing { kind: Polygon | Polyline, .. }]) => {
            let own = own.serving('P')?;
            let sides = path
                .sides()
                .into_iter()
                .map(|[a, b]| Thing::new(Number, format!("distance({own}, segment({a}, {b}))")));
            let mut left: Vec<Thing> = sides.collect();
            while left.len() > 1 {
                let least = |pair: &[Thing]| from_table("Min", pair).unwrap_or(pair[0].clone()).limited().ok();
                left = left.chunks(2).map(least).collect::<Option<_>>()?;
            }
            left.pop()
        }
        // Lines that are not parallel have the distance 0.
        ("Distance", [first @ Thing { kind: Line, .. }, second @ Thing { kind: Line, .. }]) => {
            let (own, other) = if first.points.len() == 2 { (first, &second.text) } else { (second, &first.text) };
            let [a, b] = &own.points[..] else { return None };
            Some(Thing::new(
                Number,
                format!("distance({a}, {other})*(1 - sign(distance({b}, parallel({a}, {other}))))"),
            ))
        }
        ("OrthogonalVector" | "UnitOrthogonalVector", [own]) => {
            let along = from_table("Direction", arguments).or_else(|| from_table("Vector", arguments))?;
            let along = if name.starts_with("Unit") { from_table("UnitVector", &[along])? } else { along };
            let start = own.points.first().map_or(ORIGIN, String::as_str);
            let text = format!("vector({start}, rotate({start} + {}, {start}, 90°))", enclosed(&along.text, "+-"));
            Some(Thing { text, ..along })
        }
        ("Centroid", [Thing { kind: Polygon, points, .. }]) => {
            let of_each = |kind, function| {
                let own = |pair: &[String]| Thing::new(kind, format!("{function}({}, {})", points[0], pair.join(", ")));
                points[1..].windows(2).map(own).collect::<Vec<_>>()
            };
            balanced(&of_each(Point, "centroid"), &of_each(Number, "area")).ok()
        }
        ("Barycenter", [points @ Thing { kind: List, .. }, weights]) if points.parts.len() == weights.parts.len() => {
            served("PP+", &points.parts).and(served("N+", &weights.parts))?;
            balanced(&points.parts, &weights.parts).ok()
        }
        ("Trilinear", _) => {
            let texts = served("PPPNNN", arguments)?;
            let weight = |corner: usize| {
                let side = format!("distance({}, {})", texts[(corner + 1) % 3], texts[(corner + 2) % 3]);
                Thing::new(Number, format!("{side}*({})", texts[corner + 3]))
            };
            balanced(&arguments[..3], &[0, 1, 2].map(weight)).ok()
        }
        ("Mirror" | "Rotate" | "Translate" | "Dilate", [object, rest @ ..]) => {
            images::image(name, object, rest, from_table)
        }
        (_, [first, second]) => claims::related(name, first, second),
        _ => None,
    }
}
