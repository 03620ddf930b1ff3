//! The coordinates in which answers are stated. A fixed frame is that of the translated system.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Int, Names, Poly, Ring, Var};
use crate::algebra::real::composed;
use crate::geometry::circuit::{Circuit, Freedom, Op, Ref, Sides, Source, Spot};
use crate::geometry::figures::{Example, SampleFigure};

pub struct Chart {
    /// For each input, and then `x` and `y`.
    pub names: Names,
    /// The free points, with their coordinates.
    pub frame: Vec<(String, [String; 2])>,
    /// For each of those unknowns that is a coordinate, its axis. Empty unless the frame is to be centred.
    axes: Vec<(Var, usize)>,
    sides: Option<Sides>,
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
        let apex = circuit.sides.map(|own| (&circuit.spots[own.corners[2]].name, own.inputs));
        let placed = |spot: &Spot| {
            if let Some((name, [Some(x), Some(y), _])) = apex.filter(|(name, _)| **name == spot.name) {
                return Some((name.clone()?, [names[x].clone(), names[y].clone()]));
            }
            Some((
                spot.name.clone().filter(is_free)?,
                [coordinate(spot.coordinates[0], 0)?, coordinate(spot.coordinates[1], 1)?],
            ))
        };
        Chart {
            frame: circuit.spots.iter().filter(|spot| spot.is_given).filter_map(placed).collect(),
            sides: circuit.sides,
            axes: axes.filter(|_| circuit.is_normalized).collect(),
            names: Names::new([names, vec!["x".to_owned(), "y".to_owned()]].concat()),
        }
    }

    /// Each of the first two sides with its square, in coordinates that take the numbers of those inputs.
    fn squares(&self, ring: Ring) -> Vec<(Var, Poly)> {
        let Some(Sides { inputs: [Some(a), Some(b), c], .. }) = self.sides else { return Vec::new() };
        let ([x, y], base) =
            ([a, b].map(|var| Poly::var(ring, var)), c.map_or(Poly::one(ring), |own| Poly::var(ring, own)));
        vec![(a, &(&x - &base).pow(2) + &y.pow(2)), (b, &x.pow(2) + &y.pow(2))]
    }

    /// The product over both signs of each side, in coordinates.
    fn without_sides(&self, poly: &Poly) -> Poly {
        let (ring, squares) = (poly.ring(), self.squares(poly.ring()));
        let even = squares.iter().fold(poly.clone(), |poly, &(var, _)| {
            let other = poly.substitute(var, &-&Poly::var(ring, var), &Poly::one(ring));
            if other == poly { poly } else { &other * &poly }
        });
        let square = |var: Var| squares.iter().find(|own| own.0 == var).map(|own| &own.1);
        let halved = even.map_exponents(ring, |own, var| ring.exponent(own, var) >> u32::from(square(var).is_some()));
        composed(&halved, ring, &|var| square(var).cloned().unwrap_or_else(|| Poly::var(ring, var)))
    }

    /// For equations that vanish together.
    pub fn all_converted(&self, polys: &[Poly]) -> Vec<Poly> {
        let Some(old) = polys.first().map(Poly::ring).filter(|_| polys.len() > 1 && self.sides.is_some()) else {
            return polys.iter().map(|poly| self.converted(poly)).collect();
        };
        let (first, ring) = (old.next_var(), Ring::grevlex(0..old.next_var() + 2));
        let squares = self.squares(ring);
        let side =
            |var: Var| Poly::var(ring, squares.iter().position(|own| own.0 == var).map_or(var, |own| first + own));
        let lengths = squares.iter().map(|(var, square)| &side(*var).pow(2) - square);
        let all: Vec<Poly> = polys.iter().map(|own| composed(own, ring, &side)).chain(lengths).collect();
        Ideal::new(ring, &all)
            .eliminate(&[first, first + 1])
            .basis()
            .iter()
            .map(|own| self.centred(&own.to_ring(old)))
            .collect()
    }

    /// From the inputs of the circuit to these coordinates, up to a factor.
    pub fn converted(&self, poly: &Poly) -> Poly {
        if self.sides.is_some() { self.centred(&self.without_sides(poly)) } else { self.centred(poly) }
    }

    fn centred(&self, poly: &Poly) -> Poly {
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
        if let Some(Sides { corners: [.., apex], inputs: [Some(x), Some(y), _] }) = self.sides {
            [inputs[x], inputs[y]] = seen.points[apex];
        }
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
