//! Other ways to write the steps of the table.

use super::school::ARCS;
use super::table::STEPS;

/// A call that stands for a row of the table.
pub struct Form {
    pub name: &'static str,
    pub takes: &'static str,
    /// The name of the row. A corner `U` becomes three points, and a line `E` its two ends.
    pub row: &'static str,
    /// For each argument of the row its place here; empty if the order is the same.
    pub order: &'static [usize],
}

const fn form(name: &'static str, takes: &'static str, row: &'static str, order: &'static [usize]) -> Form {
    Form { name, takes, row, order }
}

pub const FORMS: &[Form] = &[
    form("point", "L", "on", &[]),
    form("point", "K", "on", &[]),
    form("polygon", "PPZ", "regular_polygon", &[]),
    form("midpoint", "E", "midpoint", &[]),
    form("dilate", "PRP", "divide", &[2, 0, 1]),
    form("foot", "LP", "foot", &[1, 0]),
    form("closest_point", "LP", "closest_point", &[1, 0]),
    form("reflect", "PC", "invert", &[]),
    form("rotate", "PFP", "rotate", &[0, 2, 1]),
    form("intersection", "KL", "intersection", &[1, 0]),
    form("other_intersection", "KLP", "other_intersection", &[1, 0, 2]),
    form("line", "PL", "parallel", &[]),
    form("parallel", "LP", "parallel", &[1, 0]),
    form("perpendicular", "LP", "perpendicular", &[1, 0]),
    form("bisector", "E", "bisector", &[]),
    form("perpendicular_bisector", "PP", "bisector", &[]),
    form("perpendicular_bisector", "PPP", "bisector", &[]),
    form("perpendicular_bisector", "E", "bisector", &[]),
    form("tangent", "KL", "tangent", &[1, 0]),
    form("distance", "LP", "distance", &[1, 0]),
    form("distance", "CP", "distance", &[1, 0]),
    form("distance", "CL", "distance", &[1, 0]),
    form("distance", "E", "distance", &[]),
    form("angle", "U", "angle", &[]),
    form("measure", "U", "measure", &[]),
    form("sin", "U", "sin", &[]),
    form("cos", "U", "cos", &[]),
    form("tan", "U", "tan", &[]),
    form("cot", "U", "cot", &[]),
    form("congruent", "DD", "=", &[]),
    form("congruent", "NN", "=", &[]),
    form("congruent", "MM", "=", &[]),
    form("congruent", "LL", "=", &[]),
];

pub fn function_names() -> impl Iterator<Item = &'static str> {
    STEPS.iter().map(|row| row.name).chain(FORMS.iter().map(|form| form.name)).chain(ARCS)
}

/// Other spellings, GeoGebra's among them, in lower case and without bars.
pub(super) const ALIASES: &[(&str, &str)] = &[
    ("intersect", "intersection"),
    ("reflection", "reflect"),
    ("mirror", "reflect"),
    ("inversion", "invert"),
    ("rotation", "rotate"),
    ("pointon", "on"),
    ("circumcircle", "circle"),
    ("anglebisector", "bisector"),
    ("angularbisector", "bisector"),
    ("linebisector", "perpendicular_bisector"),
    ("length", "distance"),
    ("free", "point"),
    ("perpendicularline", "perpendicular"),
    ("orthogonalline", "perpendicular"),
    ("parallelline", "parallel"),
    ("trisector", "trisectors"),
    ("tangents", "tangent"),
    ("externaltangents", "external_tangent"),
    ("internaltangents", "internal_tangent"),
    ("commontangents", "common_tangent"),
    ("cyclic", "concyclic"),
    ("trapezium", "trapezoid"),
    ("equilateraltriangle", "equilateral"),
    ("isoscelestriangle", "isosceles"),
    ("lemoinepoint", "symmedian_point"),
    ("height", "altitude"),
    ("arecollinear", "collinear"),
    ("areconcyclic", "concyclic"),
    ("areconcurrent", "concurrent"),
    ("areparallel", "parallel"),
    ("areperpendicular", "perpendicular"),
    ("arecongruent", "congruent"),
    ("istangent", "tangent"),
    ("areequal", "="),
];

/// The function that a word stands for, in any letter case and with or without bars.
pub fn function_named(word: &str) -> Option<&'static str> {
    let plain = word.to_lowercase().replace("centre", "center").replace('_', "");
    let is_spelled = |name: &str| name.chars().filter(|&c| c != '_').eq(plain.chars());
    let names = function_names().map(|name| (name, name));
    // `x_` and the like stay names.
    names
        .chain(ALIASES.iter().copied())
        .find(|(spelling, _)| is_spelled(spelling) && (plain.len() > 2 || plain.len() == word.len()))
        .map(|(_, name)| name)
}
