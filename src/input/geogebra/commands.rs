//! The commands and relations of GeoGebra that have one result.

use super::thing::Kind::{self, *};
use super::thing::{Thing, enclosed};

/// A command, the kinds of its arguments, and its result, in which `$1` is the first argument. `S` is a segment
/// and `G` a polygon, as their points, and `3` a triangle. A `+` repeats the letter before it, and `$*` is all arguments.
#[rustfmt::skip]
const COMMANDS: &[(&str, &str, Kind, &str)] = &[
    ("Midpoint", "PP", Point, "midpoint($*)"),
    ("Midpoint", "S", Point, "midpoint($*)"),
    ("Midpoint", "K", Point, "center($1)"),
    ("Intersect", "LL", Point, "intersection($*)"),
    ("Intersect", "LLN", Point, "intersection($1, $2)"),
    ("Centroid", "3", Point, "centroid($1)"),
    ("TriangleCenter", "PPPN", Point, "triangle_center($*)"),
    ("Point", "PV", Point, "translate($*)"),
    ("Polar", "LK", Point, "pole($*)"),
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
    ("Ellipse", "PPP", Conic, "ellipse($*)"),
    ("Ellipse", "PPN", Conic, "ellipse($*)"),
    ("Hyperbola", "PPP", Conic, "hyperbola($*)"),
    ("Hyperbola", "PPN", Conic, "hyperbola($*)"),
    ("Parabola", "PL", Conic, "parabola($*)"),
    ("Mirror", "PC", Point, "invert($*)"),
    ("Mirror", "CC", Circle, "invert($*)"),
    ("Vector", "PP", Vector, "vector($*)"),
    ("Vector", "V", Vector, "$1"),
    ("Distance", "PP", Number, "distance($*)"),
    ("Length", "S", Number, "distance($*)"),
    ("Radius", "C", Number, "radius($1)"),
    ("Area", "PPP+", Number, "abs(area($*))"),
    ("Area", "G", Number, "abs(area($*))"),
    ("Perimeter", "G", Number, "perimeter($*)"),
    ("Angle", "PPP", Angle, "oriented_angle($*)"),
    ("sqrt", "N", Number, "sqrt($1)"),
    ("abs", "N", Number, "abs($1)"),
    ("sin", "A", Number, "sin($1)"),
    ("cos", "A", Number, "cos($1)"),
    ("tan", "A", Number, "tan($1)"),
    ("x", "P", Number, "x($1)"),
    ("y", "P", Number, "y($1)"),
    ("point", "NN", Point, "($*)"),
    ("degrees", "N", Angle, "($1)°"),
    ("AreCollinear", "PPP+", Statement, "collinear($*)"),
    ("AreConcyclic", "PPPP+", Statement, "concyclic($*)"),
    ("AreConcurrent", "LLL+", Statement, "concurrent($*)"),
    ("AreParallel", "LL", Statement, "$1 ∥ $2"),
    ("ArePerpendicular", "LL", Statement, "$1 ⊥ $2"),
    ("AreCongruent", "SS", Statement, "distance($1) = distance($2)"),
    ("AreCongruent", "CC", Statement, "radius($1) = radius($2)"),
    ("AreCongruent", "AA", Statement, "$1 = $2"),
    ("AreEqual", "SS", Statement, "midpoint($1) = midpoint($2)\ndistance($1) = distance($2)\nparallel($1, $2)"),
    ("IsTangent", "LK", Statement, "tangent($*)"),
    ("Prove", "T", Statement, "$1"),
    ("=", "NN", Statement, "$1 = $2"),
    ("=", "AA", Statement, "$1 = $2"),
    ("=", "PP", Statement, "$1 = $2"),
    ("=", "VV", Statement, "$1 = $2"),
    ("=", "CC", Statement, "center($1) = center($2)\nradius($1) = radius($2)"),
    ("<", "NN", Statement, "$1 < $2"),
    ("<", "AA", Statement, "$1 < $2"),
    ("≤", "NN", Statement, "$1 ≤ $2"),
    ("≤", "AA", Statement, "$1 ≤ $2"),
    ("∈", "PL", Statement, "on($*)"),
    ("∈", "PK", Statement, "on($*)"),
];

/// The names that GeoGebra shows, with those that it stores.
const SYNONYMS: [(&str, &str); 11] = [
    ("Center", "Midpoint"),
    ("Centre", "Midpoint"),
    ("PerpendicularLine", "OrthogonalLine"),
    ("PerpendicularBisector", "LineBisector"),
    ("AngleBisector", "AngularBisector"),
    ("Reflect", "Mirror"),
    ("ProveDetails", "Prove"),
    ("CircumcircularArc", "CircumcircleArc"),
    ("∥", "AreParallel"),
    ("⊥", "ArePerpendicular"),
    ("≅", "AreCongruent"),
];

/// Those that are not in the table, or not for all their arguments.
const OTHERS: &str = "Segment Ray Polygon Semicircle CircumcircleArc Rotate Translate Dilate ClosestPoint Tangent";

pub fn stored_name(name: &str) -> &str {
    SYNONYMS.iter().find(|(shown, _)| *shown == name).map_or(name, |(_, stored)| stored)
}

pub fn is_known(name: &str) -> bool {
    COMMANDS.iter().any(|(own, ..)| *own == name) || OTHERS.split(' ').any(|own| own == name)
}

/// The arguments as text, if they have these kinds.
pub fn served(letters: &str, arguments: &[Thing]) -> Option<Vec<String>> {
    let stem = letters.trim_end_matches('+');
    let fits = arguments.len() == stem.len() || stem != letters && arguments.len() > stem.len();
    let letters = stem.chars().chain(stem.chars().last().into_iter().cycle());
    arguments.iter().zip(letters).map(|(thing, letter)| thing.serving(letter)).collect::<Option<_>>().filter(|_| fits)
}

fn from_table(name: &str, arguments: &[Thing]) -> Option<Thing> {
    let fitting = |(own, letters, kind, text): &(&str, &str, Kind, &str)| {
        let texts = (*own == name).then(|| served(letters, arguments))??;
        let mut parts = text.split('$');
        let start = parts.next()?.to_owned();
        let text = parts.fold(start, |text, part| match part[..1].parse::<usize>() {
            Ok(number) => text + &texts[number - 1] + &part[1..],
            Err(_) => text + &texts.join(", ") + &part[1..],
        });
        let points = match (name, *letters) {
            ("Line" | "OrthogonalLine", _) | ("Circle", "PPP") => vec![texts[0].clone()],
            ("Circle", "PP") | ("AngularBisector", _) => vec![texts[1].clone()],
            ("LineBisector", _) => vec![format!("midpoint({})", texts.join(", "))],
            _ => Vec::new(),
        };
        Some(Thing { kind: *kind, text, points })
    };
    COMMANDS.iter().find_map(fitting)
}

/// The image under a similarity.
fn image(name: &str, object: &Thing, rest: &[Thing]) -> Option<Thing> {
    const ORIGIN: &str = "(0, 0)";
    let letters = match name {
        "Mirror" => &["P", "L"][..],
        "Rotate" => &["AP", "A"],
        "Translate" => &["V"],
        _ => &["NP", "N"],
    };
    let (letters, mut texts) = letters.iter().find_map(|letters| Some((*letters, served(letters, rest)?)))?;
    texts.extend(matches!(letters, "A" | "N").then(|| ORIGIN.to_owned()));
    let function = if name == "Mirror" { "reflect".to_owned() } else { name.to_lowercase() };
    let moved = |point: &String| format!("{function}({point}, {})", texts.join(", "));
    let (own, centre) = (&object.text, texts.last().filter(|_| letters != "V" && letters != "L"));
    let points: Vec<String> = object.points.iter().map(moved).collect();
    let anchor = || points.first().cloned().or_else(|| Some(moved(&format!("foot({}, {own})", centre?))));
    let text = match object.kind {
        Point => moved(own),
        Line if letters == "L" => moved(own),
        Line if name == "Rotate" => format!("turned_line({}, {own}, {})", anchor()?, texts[0]),
        Line => format!("parallel({}, {own})", anchor()?),
        Ray | Segment | Polygon | Arc => return Some(Thing::through(object.kind, points)),
        Circle => {
            let scale = if name == "Dilate" { format!("*abs({})", texts[0]) } else { String::new() };
            let size = points.first().cloned().unwrap_or_else(|| format!("radius({own}){scale}"));
            format!("circle({}, {size})", moved(&format!("center({own})")))
        }
        _ => return None,
    };
    Some(Thing { kind: object.kind, text, points })
}

/// `None` if there is no such command for these arguments. `name` is the stored one.
pub fn apply(name: &str, arguments: &[Thing]) -> Option<Thing> {
    let through = |kind, letters| Some(Thing::through(kind, served(letters, arguments)?));
    let plain = |kind, text: String| Some(Thing::new(kind, text));
    let found = from_table(name, arguments);
    match (name, arguments) {
        ("=", [first, second]) if [first, second].iter().any(|own| own.kind == Arc) => None,
        ("=", [first, second]) if found.is_none() && first.kind == Line && second.kind == Line => {
            plain(Statement, format!("{} = {}", first.text, second.text))
        }
        ("∈", [point, arc]) if arc.kind == Arc => {
            plain(Statement, format!("{}\n{}", found?.text, arc.bound(&point.text)?))
        }
        ("degrees", [count]) if found.is_some() => plain(Angle, enclosed(&count.serving('N')?, "+-*/^") + "°"),
        _ if found.is_some() => found,
        ("AreEqual", _) => apply("=", arguments),
        ("Line", _) => through(Line, "PP"),
        ("Ray", _) => through(Ray, "PP"),
        ("Segment", _) => through(Segment, "PP"),
        ("Polygon", _) => through(Polygon, "PPP+"),
        ("CircumcircleArc", _) => through(Arc, "PPP"),
        ("Semicircle", _) => {
            let [from, to] = &served("PP", arguments)?[..] else { return None };
            let centre = format!("midpoint({from}, {to})");
            let points = vec![from.clone(), format!("rotate({to}, {centre}, 90°)"), to.clone()];
            Some(Thing { kind: Arc, text: format!("circle({centre}, {from})"), points })
        }
        // These differ for a segment, whose end may be nearest.
        ("ClosestPoint", [line, point]) if line.kind == Line => {
            plain(Point, format!("foot({}, {})", point.serving('P')?, line.text))
        }
        ("Distance", [point, line]) if line.kind == Line => {
            plain(Number, format!("distance({}, {})", point.serving('P')?, line.text))
        }
        ("Mirror", [line, circle]) if line.kind == Line && circle.kind == Circle => {
            plain(Circle, format!("invert({}, {})", line.text, circle.text))
        }
        ("Angle", [first, second]) => match (&first.points[..], &second.points[..], served("LL", arguments)) {
            ([a, b], [c, d], Some(_)) => plain(Angle, format!("oriented_angle({b}, {a}, translate({a}, {c}, {d}))")),
            _ => None,
        },
        ("Mirror" | "Rotate" | "Translate" | "Dilate", [object, rest @ ..]) => image(name, object, rest),
        _ => None,
    }
}
