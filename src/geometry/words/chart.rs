//! The coordinates in which answers are stated. A fixed frame is that of the translated system.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::algebra::poly::{Int, Names, Poly, Var};
use crate::geometry::circuit::{Circuit, Freedom, Op, Ref, Source, Spot};
use crate::geometry::figures::{Example, SampleFigure};

pub struct Chart {
    /// For each input, and then `x` and `y`.
    pub names: Names,
    /// The free points, with their coordinates.
    pub frame: Vec<(String, [String; 2])>,
    /// For each of those unknowns that is a coordinate, its axis. Empty unless the frame is to be centred.
    axes: Vec<(Var, usize)>,
}

impl Chart {
    /// For a circuit as it was recorded.
    pub fn new(circuit: &Circuit) -> Chart {
        let count = circuit.sources.len();
        let numbers = circuit.sources.iter().filter(|source| source.freedom == Freedom::Number);
        let taken: Vec<&str> = numbers.filter_map(|source| source.name.as_deref()).collect();
        let letters = "abcdefghkmnpqrsuvw".chars().map(String::from).chain((1..).map(|number| format!("u{number}")));
        let mut letters = letters.filter(|letter| !taken.contains(&&letter[..]));
        let mut names: Vec<String> = Vec::new();
        for source in &circuit.sources {
            names.push(match (source.freedom, &source.name) {
                (Freedom::Number, Some(name)) if name != "x" && name != "y" => name.clone(),
                (Freedom::Slide, Some(name)) => format!("t_{name}"),
                _ => letters.next().unwrap_or_default(),
            });
        }
        let axis = |(input, source): (usize, &Source)| {
            if let Freedom::Coordinate(axis) = source.freedom { Some((input, axis)) } else { None }
        };
        let axes = circuit.sources.iter().enumerate().filter_map(axis).chain([(count, 0), (count + 1, 1)]);
        let coordinate = |value: Ref, axis: usize| match &circuit.ops[value.node] {
            Op::Input(input) if circuit.sources[*input].freedom == Freedom::Coordinate(axis) => {
                Some(names[*input].clone())
            }
            Op::Constant(own) if circuit.is_normalized => Some((own + own - BigInt::from(1 - axis)).to_string()),
            Op::Constant(own) => Some(own.to_string()),
            _ => None,
        };
        let is_free = |name: &String| {
            circuit.sources.iter().all(|own| own.freedom != Freedom::Slide || own.name.as_ref() != Some(name))
        };
        let placed = |spot: &Spot| {
            Some((
                spot.name.clone().filter(is_free)?,
                [coordinate(spot.coordinates[0], 0)?, coordinate(spot.coordinates[1], 1)?],
            ))
        };
        Chart {
            frame: circuit.spots.iter().filter(|spot| spot.is_given).filter_map(placed).collect(),
            axes: axes.filter(|_| circuit.is_normalized).collect(),
            names: Names::new([names, vec!["x".to_owned(), "y".to_owned()]].concat()),
        }
    }

    /// From the coordinates of the circuit to these, up to a factor.
    pub fn converted(&self, poly: &Poly) -> Poly {
        let ring = poly.ring();
        let own = self.axes.iter().filter(|(var, _)| ring.has(*var));
        let moved = |poly: Poly, &(var, axis): &(Var, usize)| {
            let shifted = &Poly::var(ring, var) + &Poly::constant(ring, 1 - axis as i64);
            poly.substitute(var, &shifted, &Poly::constant(ring, 2))
        };
        own.fold(poly.clone(), moved).primitive()
    }

    pub fn place(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        if self.axes.is_empty() { [x, y] } else { [2.0 * x - 1.0, 2.0 * y] }
    }

    pub fn example(&self, circuit: &Circuit, seen: &SampleFigure) -> Example {
        self.framed(Example::new(circuit, seen))
    }

    pub fn framed(&self, example: Example) -> Example {
        if self.axes.is_empty() { example } else { example.centred() }
    }

    /// The values of the inputs, in these coordinates.
    pub fn inputs(&self, seen: &SampleFigure) -> Vec<f64> {
        let mut inputs = seen.inputs.clone();
        for &(var, axis) in self.axes.iter().filter(|(var, _)| *var < seen.inputs.len()) {
            inputs[var] = self.place([inputs[var]; 2])[axis];
        }
        inputs
    }
}

/// The terms of a polynomial in two of its unknowns, as their exponents and a factor, at `values` for the others.
pub fn section(poly: &Poly, plane: [Var; 2], values: &[f64]) -> Vec<([u32; 2], f64)> {
    let (ring, excess) = (poly.ring(), poly.height().saturating_sub(500));
    let term = |(monomial, coefficient): (&[u64], &Int)| {
        let others = ring.support(monomial).into_iter().filter(|var| !plane.contains(var));
        let powers = others.map(|var| values[var].powi(ring.exponent(monomial, var) as i32));
        let factor = (BigInt::from(coefficient) >> excess).to_f64().unwrap_or_default() * powers.product::<f64>();
        (plane.map(|var| if ring.has(var) { ring.exponent(monomial, var) } else { 0 }), factor)
    };
    poly.terms().map(term).collect()
}

/// Whether its terms cancel at these values, as far as doubles can tell.
pub fn seems_to_vanish(poly: &Poly, values: &[f64]) -> bool {
    let terms = section(poly, [Var::MAX; 2], values);
    terms.iter().map(|(_, value)| value).sum::<f64>().abs()
        <= 1e-9 * terms.iter().map(|(_, value)| value.abs()).sum::<f64>()
}
