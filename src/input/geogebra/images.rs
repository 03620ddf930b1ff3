//! The images of objects under similarities and inversion.

use super::thing::Kind::*;
use super::thing::{ORIGIN, Thing, served};

/// Makes a conic again from the name of its command and other arguments.
type Maker = fn(&str, &[Thing]) -> Option<Thing>;

fn inverse(object: &Thing, circle: &str) -> Option<Thing> {
    let inverted = |point: &String| format!("invert({point}, {circle})");
    let points = match (object.kind, &object.points[..]) {
        (Line | Circle, _) => return Some(Thing::new(Circle, inverted(&object.text))),
        (Segment, [a, b]) => vec![inverted(a), inverted(&format!("midpoint({a}, {b})")), inverted(b)],
        (Ray, [a, b]) => vec![inverted(a), inverted(b), format!("center({circle})")],
        (Arc, points) => points.iter().map(inverted).collect(),
        _ => return None,
    };
    Some(Thing::through(Arc, points))
}

/// `rest` are the arguments of the command `name` after the object.
pub fn image(name: &str, object: &Thing, rest: &[Thing], make: Maker) -> Option<Thing> {
    let letters = match name {
        "Mirror" => &["P", "L", "C"][..],
        "Rotate" => &["AP", "A"],
        "Translate" => &["U"],
        _ => &["NP", "N"],
    };
    let (letters, mut texts) = letters.iter().find_map(|letters| Some((*letters, served(letters, rest)?)))?;
    texts.extend(matches!(letters, "A" | "N").then(|| ORIGIN.to_owned()));
    let function = if name == "Mirror" { "reflect".to_owned() } else { name.to_lowercase() };
    let moved = |point: &String| format!("{function}({point}, {})", texts.join(", "));
    let (own, centre) = (&object.text, texts.last().filter(|_| letters != "U" && letters != "L"));
    let mut points: Vec<String> = object.points.iter().map(moved).collect();
    let anchor = || points.first().cloned().or_else(|| Some(moved(&format!("foot({}, {own})", centre?))));
    let scaled = |size: String| if name == "Dilate" { format!("({size})*abs({})", texts[0]) } else { size };
    let text = match object.kind {
        _ if letters == "C" => return inverse(object, &texts[0]),
        Point => moved(&object.position()),
        Line if letters == "L" => moved(own),
        Line if name == "Rotate" => format!("turned_line({}, {own}, {})", anchor()?, texts[0]),
        Line => format!("parallel({}, {own})", anchor().unwrap_or_else(|| moved(&format!("foot({ORIGIN}, {own})")))),
        Ray | Segment | Polygon | Polyline => return Some(Thing::through(object.kind, points)),
        Circle | Arc | Sector => {
            let size = points.first().cloned().unwrap_or_else(|| scaled(format!("radius({own})")));
            format!("circle({}, {size})", moved(&format!("center({own})")))
        }
        // A vector is only drawn elsewhere.
        Vector if name == "Translate" => own.clone(),
        Vector if letters == "A" => format!("vector({ORIGIN}, {})", moved(&object.position())),
        Conic if !object.parts.is_empty() => {
            let part = |own: &Thing| match own.serving('N').filter(|_| object.maker != "Parabola") {
                Some(length) => Some(Thing::new(Number, scaled(length))),
                None => image(name, own, rest, make),
            };
            return make(object.maker, &object.parts.iter().map(part).collect::<Option<Vec<_>>>()?);
        }
        _ => return None,
    };
    if object.is_arc() && letters == "L" {
        points.reverse();
    }
    Some(Thing { points, is_anticlockwise: object.is_anticlockwise, ..Thing::new(object.kind, text) })
}
