//! The shapes that have names, as the facts that make them.

use super::fact::Fact;
use super::snapshot::{Cast, subsets};

/// The predicate that says the same, if there is one, and the words. In those, `0` to `3` stand for the points.
type Shape = (&'static str, &'static str, Vec<Fact>);

fn of_triangle([a, b, c]: [usize; 3]) -> Vec<Shape> {
    vec![(
        "equilateral",
        "the triangle 012 is equilateral",
        vec![Fact::equal_lengths([a, b], [a, c]), Fact::equal_lengths([b, a], [b, c])],
    )]
}

fn of_segment([a, b, p]: [usize; 3]) -> Vec<Shape> {
    vec![("midpoint", "2 is the midpoint of 01", vec![Fact::Balance(vec![(2, p), (-1, a), (-1, b)])])]
}

fn of_centre([a, b, c, p]: [usize; 4]) -> Vec<Shape> {
    vec![
        ("", "3 is the centroid of 012", vec![Fact::Balance(vec![(3, p), (-1, a), (-1, b), (-1, c)])]),
        (
            "",
            "3 is the circumcentre of 012",
            vec![Fact::equal_lengths([p, a], [p, b]), Fact::equal_lengths([p, a], [p, c])],
        ),
        (
            "",
            "3 is the orthocentre of 012",
            vec![Fact::Perpendicular([[a, p], [b, c]]), Fact::Perpendicular([[b, p], [a, c]])],
        ),
    ]
}

fn of_quadrilateral([a, b, c, d]: [usize; 4], is_declared: bool) -> Vec<Shape> {
    let bisected = Fact::Balance(vec![(1, a), (1, c), (-1, b), (-1, d)]);
    let (equal, right) = (Fact::equal_lengths([a, b], [a, d]), Fact::Perpendicular([[a, b], [a, d]]));
    let mut shapes = vec![
        ("parallelogram", "0123 is a parallelogram", vec![bisected.clone()]),
        ("rhombus", "0123 is a rhombus", vec![bisected.clone(), equal.clone()]),
        ("rectangle", "0123 is a rectangle", vec![bisected.clone(), right.clone()]),
        ("square", "0123 is a square", vec![bisected, equal.clone(), right]),
        ("", "0123 is a kite with the axis 02", vec![equal, Fact::equal_lengths([c, b], [c, d])]),
        (
            "",
            "0123 is a kite with the axis 13",
            vec![Fact::equal_lengths([b, a], [b, c]), Fact::equal_lengths([d, a], [d, c])],
        ),
    ];
    if is_declared {
        let opposite = [(1, [a, b]), (1, [c, d]), (-1, [b, c]), (-1, [d, a])].map(|(sign, side)| (sign, vec![side]));
        shapes.extend([
            ("parallel", "01 is parallel to 23 (0123 is a trapezoid)", vec![Fact::Parallel([[a, b], [c, d]])]),
            ("parallel", "03 is parallel to 12 (0123 is a trapezoid)", vec![Fact::Parallel([[a, d], [b, c]])]),
            ("concyclic", "0, 1, 2, 3 are concyclic (0123 is cyclic)", vec![Fact::Concyclic(vec![a, b, c, d])]),
            ("", "01 + 23 = 12 + 30 (Pitot's condition for an incircle)", vec![Fact::Lengths(opposite.into())]),
            (
                "perpendicular",
                "02 is perpendicular to 13 (0123 is orthodiagonal)",
                vec![Fact::Perpendicular([[a, c], [b, d]])],
            ),
        ]);
    }
    shapes
}

/// Every shape of these points that `test` takes, with its predicate and its words. The corners of a shape are never collinear.
pub fn shapes(
    cast: &Cast,
    points: &[usize],
    is_flat: impl Fn([usize; 3]) -> bool,
    test: impl Fn(&[Fact]) -> bool,
) -> Vec<(&'static str, String, Vec<Fact>)> {
    let mut found = Vec::new();
    let mut add = |own: &[usize], shapes: Vec<Shape>| {
        let spelled = |c: char| c.to_digit(10).map_or(c.to_string(), |place| cast.names[own[place as usize]].clone());
        let taken = shapes.into_iter().filter(|(.., facts)| test(facts));
        found.extend(taken.map(|(predicate, name, facts)| (predicate, name.chars().map(spelled).collect(), facts)));
    };
    for [a, b, c] in subsets(points) {
        add(&[a, b, c], of_triangle([a, b, c]));
        [[a, b, c], [a, c, b], [b, c, a]].into_iter().for_each(|own| add(&own, of_segment(own)));
    }
    for [a, b, c, d] in subsets(points).into_iter().filter(|own: &[usize; 4]| !subsets(own).into_iter().any(&is_flat)) {
        [[a, b, c, d], [a, b, d, c], [a, c, d, b], [b, c, d, a]].into_iter().for_each(|own| add(&own, of_centre(own)));
        for own in [[a, b, c, d], [a, b, d, c], [a, c, b, d]] {
            let is_same =
                |polygon: &Vec<usize>| (0..4).all(|at| polygon[at] != own[0] || polygon[(at + 2) % 4] == own[2]);
            let is_declared = cast
                .polygons
                .iter()
                .any(|polygon| polygon.len() == 4 && polygon.iter().all(|p| own.contains(p)) && is_same(polygon));
            add(&own, of_quadrilateral(own, is_declared));
        }
    }
    found
}
