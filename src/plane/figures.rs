//! A construction at one real solution of its hypotheses, its thesis and a discovered condition.

use num_rational::BigRational;

use super::Xy;
use super::real_points::{real_points, value_at};
use crate::construction::polynomial::{Figure, Object, Point, Ratio};
use crate::control::random::Stream;
use crate::control::with_budget;
use crate::discovery::Statement;
use crate::ideal::Ideal;
use crate::input::parse_trusted;
use crate::poly::{Fraction, Poly, Var};
use crate::report::Condition;

const ATTEMPTS: usize = 30;
const ATTEMPT_BUDGET: u64 = 1_500_000;

#[derive(Default)]
pub struct Drawing {
    pub points: Vec<(String, Xy)>,
    /// Segments, each with whether the thesis speaks of it.
    pub strokes: Vec<([Xy; 2], bool)>,
    /// The coefficients of x, y and 1.
    pub lines: Vec<[f64; 3]>,
    pub circles: Vec<(Xy, f64)>,
    /// Polylines that may leave the picture, each with whether the thesis speaks of it.
    pub curves: Vec<(Vec<Xy>, bool)>,
    /// What the picture holds besides the points.
    pub frame: Vec<Xy>,
}

pub fn distance(a: Xy, b: Xy) -> f64 {
    ((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])).sqrt()
}

impl Drawing {
    fn at(figure: &Figure, values: &[f64]) -> Drawing {
        let number = |ratio: &Ratio| value_at(&ratio.numerator, values) / value_at(&ratio.denominator, values);
        let point = |point: &Point| [number(&point.x), number(&point.y)];
        let mut drawing = Drawing {
            points: figure.points().map(|(name, own)| (name.to_owned(), point(own))).collect(),
            strokes: figure
                .strokes
                .iter()
                .enumerate()
                .map(|(index, ends)| (ends.each_ref().map(point), index >= figure.construction_strokes))
                .collect(),
            ..Drawing::default()
        };
        for curve in &figure.curves {
            match curve {
                Object::Line(line) => {
                    drawing.lines.push([number(&line.normal.x), number(&line.normal.y), number(&line.offset)])
                }
                Object::Conic(circle) => {
                    let (scale, [d, e]) = (number(&circle.scale), point(&circle.linear.normal));
                    let centre = [-d / (2.0 * scale), -e / (2.0 * scale)];
                    drawing.circles.push((
                        centre,
                        (centre[0] * centre[0] + centre[1] * centre[1] - number(&circle.linear.offset) / scale).sqrt(),
                    ));
                }
                _ => {}
            }
        }
        drawing.circles.retain(|(_, radius)| radius.is_finite());
        drawing
    }

    /// How readable it is: few points that coincide, and then the others far apart.
    fn clarity(&self) -> f64 {
        let pairs = self
            .points
            .iter()
            .enumerate()
            .flat_map(|(index, (_, a))| self.points[..index].iter().map(|(_, b)| distance(*a, *b)));
        let gaps: Vec<f64> = pairs.collect();
        let size = gaps.iter().fold(f64::MIN_POSITIVE, |size, gap| gap.max(size));
        let (merged, apart): (Vec<f64>, Vec<f64>) = gaps.iter().map(|gap| gap / size).partition(|gap| *gap < 1e-9);
        apart.into_iter().fold(1.0, f64::min) - merged.len() as f64
    }
}

/// The clearest of some figures that meet `condition`; `None` if no real one turns up.
pub fn drawing(statement: &Statement, figure: &Figure, condition: &Condition) -> Option<Drawing> {
    let (space, ring) = (&statement.space, statement.space.flat_ring());
    let read = |ideal: &[String]| {
        ideal.iter().map(|text| parse_trusted(text, &space.names, ring)).collect::<Option<Vec<Poly>>>()
    };
    let prime = read(&condition.ideal)?;
    let mut avoided =
        condition.exceptions.iter().map(|exception| read(&exception.ideal)).collect::<Option<Vec<_>>>()?;
    avoided.extend(statement.nonnull.iter().map(|entry| ring.import(entry)));
    let system = statement.system();
    let (free, mut stream) = (Ideal::new(space.parameters, &prime).independent_set()?, Stream(3));
    let mut attempt = || {
        let mut pin = |var: Var| {
            let value = BigRational::new(((stream.word() % 41) as i64 - 15).into(), 10.into());
            Fraction::from(Poly::var(ring, var)).sub(&Fraction::constant(ring, &value)).numerator
        };
        let pins: Vec<Poly> = free.iter().map(|&var| pin(var)).collect();
        let mut ideal = Ideal::new(ring, [&pins, &prime, &system.equations].into_iter().flatten());
        while let Some(&var) = ideal.independent_set()?.last() {
            ideal = ideal.plus([&pin(var)]);
        }
        let mut primes = ideal.minimal_primes();
        primes.retain(|prime| !avoided.iter().any(|polys| prime.contains_all(polys)));
        Some(
            primes
                .iter()
                .flat_map(|prime| real_points(prime))
                .map(|values| Drawing::at(figure, &values))
                .collect::<Vec<_>>(),
        )
    };
    let attempts =
        (0..if free.is_empty() { 1 } else { ATTEMPTS }).filter_map(|_| with_budget(ATTEMPT_BUDGET, &mut attempt));
    // Of mirror images, the one above the axis.
    let score =
        |drawing: &Drawing| drawing.clarity() + 0.01 * drawing.points.iter().map(|(_, [_, y])| y).sum::<f64>().signum();
    attempts.flatten().flatten().max_by(|a, b| score(a).total_cmp(&score(b)))
}
