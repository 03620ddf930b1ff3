//! One statement about named points: how far a figure is from it, its term, and its words.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;

use super::central::Central;
use super::chart::section;
use super::passing::Waypoint;
use super::snapshot::{Cast, Snapshot, TOLERANCE, distance};
use super::surds::{Surd, solved};
use crate::algebra::poly::{Poly, Var};
use crate::geometry::language::Term;

/// A segment, or the line through it.
pub type Pair = [usize; 2];

/// That a polynomial in some lengths vanishes.
#[derive(Debug, PartialEq)]
pub struct LengthEquation {
    pub pairs: Vec<Pair>,
    pub poly: Poly,
    pub term: Term,
    /// Whether the polynomial is the second side of the term less the first.
    pub is_turned: bool,
    pub words: String,
    /// The same with the sides of the term.
    pub plain_words: String,
}

/// Where there is a list with whole factors, that sum is zero, or else is the `degrees`.
#[derive(Clone, Debug, PartialEq)]
pub enum Fact {
    Collinear(Vec<usize>),
    Between([usize; 3]),
    Concyclic(Vec<usize>),
    Concurrent(Vec<Pair>),
    Parallel([Pair; 2]),
    Perpendicular([Pair; 2]),
    /// Of products of lengths.
    Lengths(Vec<(i64, Vec<Pair>)>),
    Equation(Arc<LengthEquation>),
    /// The product of three signed ratios such as BD/DC is this number.
    Ratios([[usize; 3]; 3], i64),
    Angles {
        terms: Vec<(i64, [usize; 3])>,
        degrees: i64,
        is_directed: bool,
    },
    /// The angle has these degrees, or is their supplement.
    Slant([usize; 3], i64),
    /// The anticlockwise angles are the same, modulo 360°. The arms of each are equally long.
    Turns([[usize; 3]; 2]),
    Similar([[usize; 3]; 2]),
    Central(Central),
    Through(Pair, Waypoint),
    /// The coordinates of a point.
    Place(usize, [Surd; 2]),
    /// The point is on an arc between the first and the last of three points: on their circle or its mirror image in that
    /// chord, and on the side of the middle one or opposite.
    OnArc {
        point: usize,
        arc: [usize; 3],
        is_mirrored: bool,
        is_opposite: bool,
    },
    /// Of points.
    Balance(Vec<(i64, usize)>),
    /// In these three a number after the first, or both numbers, stand for circles of the cast.
    On(usize, usize),
    Tangent(Pair, usize),
    Touching([usize; 2]),
}

fn degrees(count: i64) -> Term {
    Term::call(0, "degrees", vec![Term::whole(count)])
}

/// The summands with positive factors, and the others with their signs changed.
fn sides<T, U>(terms: &[(i64, T)], summand: impl Fn(i64, &T) -> U) -> [Vec<U>; 2] {
    [1, -1].map(|sign| {
        terms.iter().filter(|(own, _)| own * sign > 0).map(|(own, rest)| summand(own * sign, rest)).collect()
    })
}

fn multiple(factor: i64, factors: Vec<Term>) -> Term {
    Term::product((factor != 1).then(|| Term::whole(factor)).into_iter().chain(factors))
}

fn equation(sides: [Vec<Term>; 2]) -> Term {
    Term::call(0, "=", sides.map(|terms| Term::sum(terms.into_iter().map(|term| (false, term)))).into())
}

fn spoken(sides: [Vec<String>; 2]) -> String {
    sides.map(|side| if side.is_empty() { "0".to_owned() } else { side.join(" + ") }).join(" = ")
}

fn times(factor: i64, text: String) -> String {
    if factor == 1 { text } else { format!("{factor}·{text}") }
}

/// For an equation in one length, or a homogeneous one in two.
fn solved_for_length(terms: &[(i64, Vec<Pair>)], cast: &Cast) -> Option<(String, bool)> {
    let pairs: Vec<&Pair> = terms.iter().flat_map(|own| &own.1).unique().collect();
    let degree = terms.iter().map(|own| own.1.len()).max()?;
    (pairs.len() == 1 || pairs.len() == 2 && terms.iter().all(|own| own.1.len() == degree)).then_some(())?;
    let mut coefficients = vec![BigInt::default(); degree + 1];
    for (factor, own) in terms {
        coefficients[own.iter().filter(|pair| *pair == pairs[0]).count()] += *factor;
    }
    solved(&coefficients, &cast.run(pairs[0]), pairs.get(1).map(|pair| cast.run(*pair)).as_deref())
}

impl Fact {
    pub fn equal_lengths(first: Pair, second: Pair) -> Fact {
        Fact::Lengths(vec![(1, vec![first]), (-1, vec![second])])
    }

    /// For equal directed angles, that they also look equal.
    pub fn undirected(&self) -> Fact {
        match self {
            Fact::Angles { terms, degrees: 0, .. } => {
                Fact::Angles { terms: terms.clone(), degrees: 0, is_directed: false }
            }
            other => other.clone(),
        }
    }

    pub fn points(&self) -> Vec<usize> {
        let mut points = match self {
            Fact::Collinear(points) | Fact::Concyclic(points) => points.clone(),
            Fact::Concurrent(lines) => lines.concat(),
            Fact::Parallel(lines) | Fact::Perpendicular(lines) => lines.concat(),
            Fact::Lengths(terms) => terms.iter().flat_map(|(_, pairs)| pairs.concat()).collect(),
            Fact::Equation(own) => own.poly.vars().into_iter().flat_map(|var| own.pairs[var]).collect(),
            Fact::Ratios(cuts, _) => cuts.concat(),
            Fact::Angles { terms, .. } => terms.iter().flat_map(|(_, corner)| *corner).collect(),
            Fact::Slant(corner, _) | Fact::Between(corner) => corner.to_vec(),
            Fact::Turns(corners) | Fact::Similar(corners) => corners.concat(),
            Fact::Central(Central { point, corners, .. }) | Fact::OnArc { point, arc: corners, .. } => {
                [&[*point], &corners[..]].concat()
            }
            Fact::Balance(terms) => terms.iter().map(|(_, point)| *point).collect(),
            Fact::Through(line, own) => [line, own.points()].concat(),
            Fact::On(point, _) | Fact::Place(point, _) => vec![*point],
            Fact::Tangent(line, _) => line.to_vec(),
            Fact::Touching(_) => Vec::new(),
        };
        points.sort_unstable();
        points.dedup();
        points
    }

    /// Numbers without a unit that change their signs where the fact holds.
    pub fn residuals(&self, figure: &Snapshot) -> Vec<f64> {
        let between = |[first, second]: [Pair; 2]| figure.direction(second) - figure.direction(first);
        vec![match self {
            Fact::Collinear(own) => {
                return own[2..].iter().map(|&point| figure.turn([own[0], own[1], point]).sin()).collect();
            }
            Fact::Between(own) => (figure.turn(*own) / 2.0).tan().recip(),
            Fact::Concyclic(own) if figure.is_flat([own[0], own[1], own[2]]) => f64::NAN,
            Fact::Concyclic(own) => {
                let seen_from = |point: usize| figure.turn([own[0], point, own[1]]);
                return own[3..].iter().map(|&point| (seen_from(point) - seen_from(own[2])).sin()).collect();
            }
            Fact::Concurrent(lines) => {
                let place = figure.meeting([lines[0], lines[1]]);
                let reach = figure.size + distance(place, figure.points[lines[0][0]]);
                return lines[2..].iter().map(|&line| figure.offset(place, line) / reach).collect();
            }
            Fact::Parallel(lines) => between(*lines).sin(),
            Fact::Perpendicular(lines) => between(*lines).cos(),
            Fact::Lengths(terms) => {
                let product = |pairs: &Vec<Pair>| pairs.iter().map(|pair| figure.length(*pair)).product::<f64>();
                let values = || terms.iter().map(|(factor, pairs)| *factor as f64 * product(pairs));
                values().sum::<f64>() / values().map(f64::abs).sum::<f64>()
            }
            Fact::Equation(own) => {
                let terms = section(
                    &own.poly,
                    [Var::MAX; 2],
                    &Vec::from_iter(own.pairs.iter().map(|pair| figure.length(*pair))),
                );
                terms.iter().map(|own| own.1).sum::<f64>() / terms.iter().map(|own| own.1.abs()).sum::<f64>()
            }
            Fact::Ratios(cuts, product) => {
                let ratio = |&[a, on, b]: &[usize; 3]| {
                    -figure.turn([a, on, b]).cos() * figure.length([a, on]) / figure.length([on, b])
                };
                cuts.iter().map(ratio).product::<f64>() - *product as f64
            }
            Fact::Angles { terms, degrees, is_directed } => {
                let angle =
                    |corner: &[usize; 3]| if *is_directed { figure.turn(*corner) } else { figure.turn(*corner).abs() };
                let sum: f64 = terms.iter().map(|(factor, corner)| *factor as f64 * angle(corner)).sum();
                let excess = sum - (*degrees as f64).to_radians();
                if *is_directed { excess.sin() } else { excess }
            }
            Fact::Slant(corner, degrees) => figure.turn(*corner).cos().abs() - (*degrees as f64).to_radians().cos(),
            Fact::Turns([a, b]) => ((figure.turn(*a) - figure.turn(*b)) / 2.0).tan(),
            Fact::Similar([a, b]) => {
                let scale = |first: usize, second: usize| {
                    figure.length([a[first], a[second]]) / figure.length([b[first], b[second]])
                };
                return vec![scale(0, 2) / scale(0, 1) - 1.0, scale(1, 2) / scale(0, 1) - 1.0];
            }
            Fact::Central(own) => return own.residuals(figure),
            Fact::Through(line, own) => figure.offset(own.place(figure), *line) / figure.size,
            Fact::Place(point, at) => {
                return Vec::from([0, 1].map(|axis| (figure.points[*point][axis] - at[axis].value()) / figure.size));
            }
            Fact::OnArc { point, arc, is_mirrored, is_opposite } => {
                let own = figure.turn([arc[0], *point, arc[2]]) * if *is_mirrored { -1.0 } else { 1.0 };
                ((own - figure.turn(*arc) + if *is_opposite { std::f64::consts::PI } else { 0.0 }) / 2.0).sin()
            }
            Fact::Balance(terms) => {
                let sum = |axis: usize| {
                    terms.iter().map(|(factor, point)| *factor as f64 * figure.points[*point][axis]).sum::<f64>()
                };
                return vec![sum(0) / figure.size, sum(1) / figure.size];
            }
            Fact::On(point, circle) => {
                distance(figure.points[*point], figure.circles[*circle].0) / figure.circles[*circle].1 - 1.0
            }
            Fact::Tangent(line, circle) => {
                figure.offset(figure.circles[*circle].0, *line).abs() / figure.circles[*circle].1 - 1.0
            }
            Fact::Touching(circles) => {
                let [(a, r), (b, s)] = circles.map(|circle| figure.circles[circle]);
                if distance(a, b) < TOLERANCE * r {
                    f64::NAN
                } else {
                    ((distance(a, b).powi(2) - r * r - s * s) / (2.0 * r * s)).abs() - 1.0
                }
            }
        }]
    }

    pub fn holds(&self, figure: &Snapshot) -> bool {
        self.residuals(figure).iter().all(|residual| residual.abs() < TOLERANCE)
    }

    pub fn term(&self, cast: &Cast) -> Term {
        let (call, circle) =
            (|name, arguments| Term::call(0, name, arguments), |own: &usize| cast.circles[*own].term.clone());
        let of = |name, points: &[usize]| call(name, cast.terms(points));
        match self {
            Fact::Collinear(points) => of("collinear", points),
            Fact::Between(points) => of("between", points),
            Fact::Concyclic(points) => of("concyclic", points),
            Fact::Concurrent(lines) => call("concurrent", lines.iter().map(|line| of("line", line)).collect()),
            Fact::Parallel(lines) => of("parallel", &lines.concat()),
            Fact::Perpendicular(lines) => of("perpendicular", &lines.concat()),
            Fact::Lengths(terms) => equation(sides(terms, |factor, pairs| match &pairs[..] {
                [a, b] if a == b => multiple(factor, vec![of("distance", a).raised(2)]),
                _ => multiple(factor, pairs.iter().map(|pair| of("distance", pair)).collect()),
            })),
            Fact::Equation(own) => own.term.clone(),
            Fact::Ratios(cuts, product) => {
                equation([vec![Term::product(cuts.map(|own| of("ratio", &own)))], vec![Term::whole(*product)]])
            }
            Fact::Angles { terms, degrees: count, is_directed } => {
                let name = if *is_directed { "angle" } else { "measure" };
                let mut sides = sides(terms, |factor, corner| multiple(factor, vec![of(name, corner)]));
                sides[usize::from(*count > 0)].extend((*count != 0).then(|| degrees(count.abs())));
                equation(sides)
            }
            Fact::Slant(corner, count) => equation([
                vec![call("abs", vec![call("cos", vec![of("measure", corner)])])],
                vec![call("cos", vec![degrees(*count)])],
            ]),
            Fact::Turns([[from, centre, to], other]) => {
                let turned = call("rotate", [cast.terms(&[*from, *centre]), vec![of("angle", other)]].concat());
                equation([cast.terms(&[*to]), vec![turned]])
            }
            Fact::Similar(corners) => of("similar", &corners.concat()),
            Fact::Central(own) => own.term(cast),
            Fact::Through(line, own) => call("on", vec![own.term(cast), of("line", line)]),
            Fact::Place(point, at) => {
                equation([cast.terms(&[*point]), vec![call("point", at.iter().map(Surd::term).collect())]])
            }
            Fact::OnArc { point, arc, is_mirrored, is_opposite } => {
                let mut points = cast.terms(&[*point, arc[0], arc[1], arc[2]]);
                if *is_mirrored {
                    points[2] = call("reflect", vec![points[2].clone(), of("line", &[arc[0], arc[2]])]);
                }
                call(if *is_opposite { "on_opposite_arc" } else { "on_arc" }, points)
            }
            Fact::Balance(terms) => equation(sides(terms, |factor, point| multiple(factor, cast.terms(&[*point])))),
            Fact::On(point, own) => call("on", vec![Term::name(&cast.names[*point]), circle(own)]),
            Fact::Tangent(line, own) => call("tangent", vec![of("line", line), circle(own)]),
            Fact::Touching(circles) => call("tangent", circles.iter().map(circle).collect()),
        }
    }

    /// For an equation of lengths or ordinary angles, whether the first side of its term is the smaller.
    pub fn is_less(&self, figure: &Snapshot) -> bool {
        let is_turned = matches!(self, Fact::Equation(own) if own.is_turned);
        (self.residuals(figure)[0] < 0.0) != is_turned
    }

    /// Such an equation with a sign `=`, and whether its first side is the larger where that of the term is the smaller.
    pub fn equation_words(&self, cast: &Cast) -> (String, bool) {
        let words = match self {
            Fact::Lengths(terms) => match solved_for_length(terms, cast) {
                Some(own) => return own,
                None => sides(terms, |factor, pairs| match &pairs[..] {
                    [] => factor.to_string(),
                    [a, b] if a == b => times(factor, cast.run(a) + "²"),
                    _ => times(factor, pairs.iter().map(|pair| cast.run(pair)).collect::<Vec<_>>().join("·")),
                }),
            },
            Fact::Angles { terms, degrees, is_directed } => {
                let shown =
                    |own: &[usize; 3]| if *is_directed { format!("∠{}", cast.run(own)) } else { cast.angle(own) };
                let mut sides = sides(terms, |factor, corner| times(factor, shown(corner)));
                sides[usize::from(*degrees > 0)].extend((*degrees != 0).then(|| format!("{}°", degrees.abs())));
                sides
            }
            Fact::Equation(own) => return (own.plain_words.clone(), false),
            _ => return (self.words(cast), false),
        };
        (spoken(words), false)
    }

    pub fn words(&self, cast: &Cast) -> String {
        let angle = |corner: &[usize; 3]| cast.angle(corner);
        let subject = |corner: &[usize; 3]| match cast.is_corner(corner) {
            true => format!("the angle at {}", cast.names[corner[1]]),
            false => angle(corner),
        };
        let circle = |own: &usize| &cast.circles[*own].words;
        match self {
            Fact::Collinear(points) => format!("{} are collinear", cast.listed(points, ", ")),
            Fact::Between([a, middle, b]) => {
                format!("{} is between {} and {}", cast.names[*middle], cast.names[*a], cast.names[*b])
            }
            Fact::Concyclic(points) => format!("{} are concyclic", cast.listed(points, ", ")),
            Fact::Concurrent(lines) => {
                format!("{} are concurrent", lines.iter().map(|line| cast.run(line)).collect::<Vec<_>>().join(", "))
            }
            Fact::Parallel([a, b]) => format!("{} is parallel to {}", cast.run(a), cast.run(b)),
            Fact::Perpendicular([a, b]) if a[0] == b[0] => format!("{} is right", subject(&[a[1], a[0], b[1]])),
            Fact::Perpendicular([a, b]) => format!("{} is perpendicular to {}", cast.run(a), cast.run(b)),
            Fact::Lengths(_) => self.equation_words(cast).0,
            Fact::Equation(own) => own.words.clone(),
            Fact::Ratios(cuts, product) => {
                let ratios = cuts.map(|[a, on, b]| format!("{}/{}", cast.run(&[a, on]), cast.run(&[on, b])));
                let (value, author) = if *product > 0 { ("1", "Ceva") } else { ("−1", "Menelaus") };
                format!("{} = {value} with signed ratios ({author})", ratios.join(" · "))
            }
            Fact::Angles { terms, degrees, is_directed } => match (&terms[..], is_directed) {
                ([(1, corner)], false) => format!("{} is {degrees}°", subject(corner)),
                ([(1, a), (-1, b)], true) if *degrees == 90 && [a[1], a[0], a[2]] == [b[2], b[1], b[0]] => {
                    format!("{} and {} differ by 90°", angle(a), angle(b))
                }
                _ => self.equation_words(cast).0 + if *is_directed { " (directed)" } else { "" },
            },
            Fact::Slant(corner, degrees) => format!("{} is {degrees}° or {}°", subject(corner), 180 - degrees),
            Fact::Turns(corners) => {
                let [[a, p, b], [c, q, d]] = corners.map(|corner| corner.map(|point| &cast.names[point]));
                format!("{b} has turned from {a} about {p} by the same angle as {d} from {c} about {q}")
            }
            Fact::Similar([a, b]) => format!("△{} ∼ △{}", cast.run(a), cast.run(b)),
            Fact::Central(own) => own.words(cast),
            Fact::Through(line, own) => format!("the line {} {}", cast.run(line), own.words(cast)),
            Fact::Place(point, [x, y]) => format!("{} = ({}, {})", cast.names[*point], x.words(), y.words()),
            Fact::OnArc { point, arc: [a, middle, b], is_mirrored, is_opposite } => {
                let (chord, side) = (cast.run(&[*a, *b]), if *is_opposite { "opposite" } else { "through" });
                let image = if *is_mirrored { format!("the mirror image in {chord} of ") } else { String::new() };
                format!("{} lies on {image}the arc {chord} {side} {}", cast.names[*point], cast.names[*middle])
            }
            Fact::Balance(terms) => spoken(sides(terms, |factor, point| times(factor, cast.names[*point].clone()))),
            Fact::On(point, own) => format!("{} lies on {}", cast.names[*point], circle(own)),
            Fact::Tangent(line, own) => format!("{} is tangent to {}", cast.run(line), circle(own)),
            Fact::Touching([a, b]) => format!("{} is tangent to {}", circle(a), circle(b)),
        }
    }
}
