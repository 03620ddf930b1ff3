//! The sides of a triangle as inputs, in place of the coordinates of its third corner.
//!
//! With A = (0, 0) and B = (c, 0), the corner C is given by a = BC and b = CA, both positive, and by either root of
//! Heron's product, which must be real and not zero. Every triangle of the frame has just one such form. Many roots of
//! the circuit are then rational, or products of fewer roots, and most of its signs are known.

use std::collections::{BTreeSet, HashMap};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::algebraic::Algebraic;
use super::builder::{Builder, Wire};
use super::definition::{Circuit, Freedom, Sides};
use super::op::{Op, Ref};
use super::substitution::evaluated;
use crate::algebra::poly::{Number, Poly, Ring};
use crate::algebra::real::sign_in_triangles;
use crate::algebra::tower::{Base, Element, Field, Function, Functions};
use crate::control::{spent, with_budget};
use crate::geometry::steps::Point;

/// For the rational functions under all forks together, and under one.
const WORK: [u64; 2] = [4_000_000, 600_000];

/// A rational function, as a number and the powers of irreducible polynomials.
struct Factored {
    scale: BigRational,
    /// Each with its sign in all triangles, or 0.
    powers: Vec<(Poly, i32, i32)>,
}

/// Finds simpler forms for the forks of a circuit in the sides.
struct Simplifier<'a> {
    circuit: &'a Circuit,
    sides: Sides,
    builder: &'a Builder,
    numbers: Algebraic<'a, Functions>,
    /// `None` for an instruction that is no rational function of the inputs and the height.
    values: HashMap<usize, Option<Element<Function>>>,
    signs: HashMap<Poly, i32>,
    /// The roots so far, each of a product of polynomials that are positive. No product of them is a square.
    roots: Vec<(BTreeSet<Poly>, Wire)>,
}

fn raised(builder: &Builder, base: &Wire, exponent: i32) -> Wire {
    let base = if exponent < 0 { builder.inverse(base) } else { base.clone() };
    (0..exponent.abs()).fold(Wire::integer(1), |power, _| power.times(&base))
}

impl Simplifier<'_> {
    fn value(&mut self, reference: Ref) -> Option<Element<Function>> {
        let needed = self.circuit.cone([reference.node], |node| self.values.contains_key(&node));
        for node in (0..=reference.node).filter(|&node| needed[node]) {
            let (op, values) = (&self.circuit.ops[node], &self.values);
            if !values.contains_key(&node) {
                let known = |node: usize| values[&node].as_ref();
                let is_plain = !op.is_fork() && !matches!(op, Op::IsZero(_) | Op::Slope(..));
                let is_known = is_plain && op.operands().iter().all(|own| known(own.node).is_some());
                let zero = self.numbers.tower.integer(0);
                let value =
                    is_known.then(|| op.apply(&self.numbers, |own| known(own).unwrap_or(&zero), |_| false).ok());
                self.values.insert(node, value.flatten());
            }
        }
        let value = self.values[&reference.node].as_ref()?;
        Some(if reference.negated { self.numbers.tower.neg(value) } else { value.clone() })
    }

    fn sign(&mut self, poly: &Poly) -> i32 {
        let sides = self.sides;
        let found = || sides.form(poly).map_or(0, |form| sign_in_triangles(&form));
        *self.signs.entry(poly.clone()).or_insert_with(found)
    }

    fn factored(&mut self, value: &Function) -> Option<Factored> {
        let functions = self.numbers.tower.base;
        let factors = functions.irreducible_factors(value).into_iter();
        let powers = factors.map(|(poly, exponent)| (self.sign(&poly), poly, exponent));
        let powers = powers.map(|(sign, poly, exponent)| (poly, exponent, sign)).collect();
        (!functions.is_zero(value)).then(|| Factored { scale: value.scale().clone(), powers })
    }

    fn wire(&self, poly: &Poly) -> Wire {
        evaluated(poly, &|var| self.builder.input(var))
    }

    /// The root of a product of polynomials that are positive, in terms of earlier ones if that is possible.
    fn positive_root(&mut self, mut factors: BTreeSet<Poly>) -> Wire {
        let product = |all: &BTreeSet<Poly>| all.iter().fold(Wire::integer(1), |all, own| all.times(&self.wire(own)));
        let count = self.roots.len().min(8);
        let members = |code: usize| (0..count).filter(move |place| code >> place & 1 == 1);
        let is_basis =
            |&code: &usize| members(code).fold(BTreeSet::new(), |odd, own| &odd ^ &self.roots[own].0) == factors;
        let Some(code) = (0..1 << count).find(is_basis) else {
            let root = self.builder.sqrt(&product(&factors), None);
            self.roots.push((factors, root.clone()));
            return root;
        };
        members(code).fold(Wire::integer(1), |result, place| {
            // √(pq)·√(qr) is q·√(pr).
            let (own, root) = &self.roots[place];
            let shared = own - &factors;
            factors = &factors ^ own;
            result.times(root).times(&self.builder.inverse(&product(&shared)))
        })
    }

    /// With `may_end`, the radicand is negative somewhere. A square that may vanish must then stay under the root.
    fn root(&mut self, Factored { mut scale, powers }: Factored, may_end: bool) -> Option<(Wire, bool)> {
        let (mut outside, mut odd, mut rest) = (Wire::integer(1), BTreeSet::new(), Wire::integer(1));
        let is_rational = powers.iter().all(|(_, exponent, sign)| *sign != 0 && exponent % 2 == 0);
        for (poly, exponent, sign) in powers {
            (sign != 0 || !may_end).then_some(())?;
            let (poly, half) = (if sign < 0 { -&poly } else { poly }, exponent.div_euclid(2));
            let own = self.wire(&poly);
            let size = if sign == 0 && half % 2 != 0 { own.times(&self.builder.sign(&own)) } else { own.clone() };
            outside = outside.times(&raised(self.builder, &size, half));
            match (exponent % 2 != 0, sign) {
                (false, _) => {}
                (true, 0) => rest = rest.times(&own),
                (true, _) => drop(odd.insert(poly)),
            }
            scale = if sign < 0 && exponent % 2 != 0 { -scale } else { scale };
        }
        // The numbers under roots are kept apart, so that a root which is rational has no fork.
        let whole = scale.numer() * scale.denom();
        let square = (1..100).rev().map(BigInt::from).find(|own| &whole % (own * own) == BigInt::ZERO)?;
        let square = Some(whole.abs().sqrt()).filter(|root| root * root == whole.abs()).unwrap_or(square);
        let inside = BigRational::from_integer(whole / (&square * &square));
        outside = outside.times(&Wire::rational(&BigRational::new(square, scale.denom().clone())));
        let is_plain = inside == BigRational::from_integer(1.into());
        let root = match rest.as_rational() {
            Some(_) if inside.is_negative() => return None,
            Some(_) => self.positive_root(odd).times(&self.builder.sqrt(&Wire::rational(&inside), None)),
            None => {
                let rest = odd.iter().fold(rest, |all, own| all.times(&self.wire(own)));
                self.builder.sqrt(&rest.times(&Wire::rational(&inside)), None)
            }
        };
        Some((outside.times(&root), is_rational && is_plain))
    }

    /// What an instruction can be replaced by.
    fn simpler(&mut self, node: usize, height: &Wire) -> Option<Wire> {
        let op = &self.circuit.ops[node];
        let &[operand] = op.operands() else { return None };
        (op.is_fork() && op.choice().is_none() || matches!(op, Op::IsZero(_))).then_some(())?;
        let (value, has_height) = match self.value(operand)? {
            Element::Base(value) => (value, false),
            Element::Over(_, parts) => match &parts[..] {
                [zero, Element::Base(factor)] if self.numbers.tower.is_zero(zero) => (factor.clone(), true),
                _ => return None,
            },
        };
        let factored = self.factored(&value)?;
        let signs = factored.powers.iter().map(|(_, exponent, sign)| sign.pow(exponent.unsigned_abs()));
        let sign = signs.product::<i32>() * if factored.scale.is_negative() { -1 } else { 1 };
        let functions = self.numbers.tower.base;
        let (wire, value) = match op {
            Op::Sqrt { .. } if !has_height => {
                let may_end = self.circuit.edges.iter().any(|edge| edge.node == operand.node);
                let half = |(poly, exponent, sign): &(Poly, i32, i32)| {
                    let own = functions.polynomial(&if *sign < 0 { -poly } else { poly.clone() });
                    functions
                        .power(&if *exponent < 0 { functions.inverse(&own) } else { own }, exponent.unsigned_abs() / 2)
                };
                let size = factored.powers.iter().map(half).fold(functions.integer(1), |a, b| functions.mul(&a, &b));
                let scale = BigRational::new(factored.scale.numer().abs().sqrt(), factored.scale.denom().sqrt());
                let (root, is_rational) = self.root(factored, may_end)?;
                (root, is_rational.then(|| functions.mul(&size, &functions.constant(&scale))))
            }
            _ if sign == 0 => return None,
            Op::IsZero(_) => (Wire::integer(0), Some(functions.integer(0))),
            Op::Sign(..) if has_height => (self.builder.sign(height).scaled(sign), None),
            Op::Sign(..) => (Wire::integer(sign), Some(functions.integer(sign.into()))),
            _ => return None,
        };
        self.values.insert(node, value.map(Element::Base));
        Some(wire)
    }
}

impl Sides {
    /// The other way round.
    pub fn in_inputs(&self, form: &Poly, ring: Ring) -> Poly {
        let side = |var| self.inputs.iter().position(|own| *own == Some(var));
        form.map_exponents(ring, |own, var| side(var).map_or(0, |side| form.ring().exponent(own, side))).primitive()
    }

    /// A polynomial in the inputs as a form in the three sides, unless it has other inputs or no single degree.
    pub fn form(&self, poly: &Poly) -> Option<Poly> {
        let (old, degree) = (poly.ring(), poly.degree());
        poly.vars().iter().all(|var| self.inputs.contains(&Some(*var))).then_some(())?;
        (self.inputs[2].is_none() || poly.monomials().all(|own| old.degree(own) == degree)).then(|| {
            poly.map_exponents(Ring::grevlex(0..3), |own, side| {
                self.inputs[side].map_or(degree - old.degree(own), |var| old.exponent(own, var))
            })
        })
    }
}

impl Circuit {
    /// The triangle whose first two corners the frame has placed, and whose third is free.
    fn framed_triangle(&self) -> Option<Sides> {
        let op = |spot: usize, axis: usize| &self.ops[self.spots[spot].coordinates[axis].node];
        let is = |spot, axis, value: i32| *op(spot, axis) == Op::Constant(BigInt::from(value).into());
        let input = |spot: usize, axis: usize| match *op(spot, axis) {
            Op::Input(own) if self.inputs.contains(&own) && !self.spots[spot].coordinates[axis].negated => Some(own),
            _ => None,
        };
        self.triangles.iter().find_map(|&[a, b, c]| {
            let is_framed = is(a, 0, 0) && is(a, 1, 0) && is(b, 1, 0) && self.spots[b].is_given;
            let has_length = self.is_normalized && is(b, 0, 1) || input(b, 0).is_some();
            let inputs = [Some(input(c, 0)?), Some(input(c, 1)?), input(b, 0)];
            (is_framed && has_length && self.spots[c].is_given).then_some(Sides { corners: [a, b, c], inputs })
        })
    }

    /// With the new inputs, and nothing simplified. The last of `roots` is four times the signed area.
    fn substituted(&self, sides: Sides) -> Circuit {
        let builder = Builder::continuing(self.choices);
        let [a, b, c] = sides.inputs.map(|own| own.map_or(Wire::integer(1), |input| builder.input(input)));
        let guards = [&a, &b].map(|side| builder.sign(side).minus(&Wire::integer(1)));
        let heron = a.plus(&b).squared().minus(&c.squared()).times(&c.squared().minus(&a.minus(&b).squared()));
        let (height, scale) = (builder.sqrt(&heron, builder.new_choice()), builder.inverse(&c).halved());
        let place = [b.squared().plus(&c.squared()).minus(&a.squared()).times(&scale), height.times(&scale)];
        let coordinate = |node: usize| {
            (0..2)
                .find(|&axis| sides.inputs[axis].map(Op::Input).as_ref() == Some(&self.ops[node]))
                .map(|own| place[own].clone())
        };
        self.rewritten(&builder, coordinate, |circuit, _| {
            for input in sides.inputs[..2].iter().flatten() {
                circuit.sources[*input].value = builder.reference(&builder.input(*input));
            }
            circuit.guards.extend(guards.iter().map(|own| builder.reference(own)));
            circuit.nonzero.push(builder.reference(&heron));
            circuit.roots.push(builder.reference(&height));
            circuit.sides = Some(sides);
        })
    }

    fn simplified(&self, sides: Sides) -> Option<Circuit> {
        let (builder, functions) = (Builder::continuing(self.choices), Functions::new(self.sources.len()));
        let root = self.roots.last()?.node;
        let (values, signs, roots) = Default::default();
        let numbers = Algebraic::new(&functions);
        let mut own = Simplifier { circuit: self, sides, builder: &builder, numbers, values, signs, roots };
        let Element::Base(heron) = own.value(self.ops[root].operands()[0])? else { return None };
        let height = builder.sqrt(&own.wire(&functions.parts(&heron).0.numerator), self.ops[root].choice());
        let modulus = [functions.neg(&heron), functions.integer(0), functions.integer(1)].map(Element::Base);
        let (tower, generator) = own.numbers.tower.extended(modulus.into());
        own.numbers.tower = tower;
        own.values.insert(root, Some(generator));
        // The signs that keep the sides positive must not be taken for known.
        let is_side = |op: &Op| matches!(op, Op::Sign(own, _) if matches!(self.ops[own.node], Op::Input(_)));
        let end = spent() + WORK[0];
        let simpler = |node: usize| match node {
            _ if node == root => Some(height.clone()),
            _ if is_side(&self.ops[node]) || spent() > end => None,
            _ => with_budget(WORK[1], || own.simpler(node, &height)).flatten(),
        };
        Some(self.rewritten(&builder, simpler, |_, _| {}))
    }

    /// How many roots of values that change its figures need.
    fn root_count(&self) -> usize {
        let needed = self.cone(self.essentials().map(|value| value.node), |_| false);
        let is_root = |&node: &usize| matches!(self.ops[node], Op::Sqrt { choice: None, .. });
        (0..self.ops.len())
            .filter(|&node| needed[node])
            .filter(is_root)
            .filter(|&own| !self.inputs_of(&[own]).is_empty())
            .count()
    }

    /// Lets a builder that has this circuit know the roots which the sides are.
    pub(super) fn teach_sides(&self, builder: &Builder) {
        let Some(Sides { corners, inputs }) = self.sides else { return };
        let [a, b, c] = corners.map(|spot| {
            let [x, y] = self.spots[spot].coordinates.map(|own| builder.wire(own));
            Point { x, y }
        });
        for (input, square) in
            inputs.iter().zip([b.squared_distance(&c), c.squared_distance(&a), a.squared_distance(&b)])
        {
            input.inspect(|&own| builder.know_root(&square, self.sources[own].value));
        }
    }

    /// False only if some inputs are plainly no sides of a triangle.
    pub fn may_have(&self, inputs: &[BigRational]) -> bool {
        let side = |own: Option<usize>| {
            own.map_or(Some(BigInt::from(1).into()), |own| self.inputs.contains(&own).then(|| inputs[own].clone()))
        };
        match self.sides.map(|own| own.inputs.map(side)) {
            Some([Some(a), Some(b), Some(c)]) => (&a - &b).abs() < c && c < a + b,
            sides => sides.iter().flatten().flatten().all(Signed::is_positive),
        }
    }

    /// Whether a polynomial in the inputs is plainly zero in no triangle.
    pub fn avoids_always(&self, poly: &Poly) -> bool {
        self.sides.and_then(|own| own.form(poly)).is_some_and(|form| sign_in_triangles(&form) != 0)
    }

    /// The same figures from the sides of the first triangle, if nothing else is free.
    pub fn by_shape(&self) -> Option<Circuit> {
        let sides = self.framed_triangle()?;
        let is_alone = self
            .inputs
            .iter()
            .all(|&own| sides.inputs.contains(&Some(own)) || self.sources[own].freedom == Freedom::Number);
        if is_alone { self.substituted(sides).simplified(sides) } else { self.in_sides() }
    }

    /// The same figures from the sides of the first triangle, if that takes fewer roots. Beside the coordinates of
    /// another free point, the root for the height would cost more than those save.
    pub fn in_sides(&self) -> Option<Circuit> {
        let (sides, count) = (self.framed_triangle()?, self.root_count());
        let is_coordinate =
            |value: &Ref| matches!(self.ops[value.node], Op::Input(own) if !sides.inputs.contains(&Some(own)));
        self.spots.iter().all(|spot| !spot.coordinates.iter().all(is_coordinate)).then_some(())?;
        // Three roots are mostly symmetric in the sides, which only those inputs can use.
        let is_better = |own: &Circuit| own.root_count() < count || count > 2 && self.inputs.len() == 2;
        (count > 0).then(|| self.substituted(sides).simplified(sides))?.filter(is_better)
    }
}
