//! The irrational values that stay the same while a tracer moves. The equation of its curve may have them.

use num_rational::BigRational;
use num_traits::Signed;

use crate::algebra::poly::{Int, Names, Poly, Var};
use crate::algebra::tower::{Base, Chain, Element, Field, Functions, Tower};
use crate::geometry::circuit::{Circuit, Freedom, Op, Ref};

#[derive(Clone)]
enum Meaning {
    /// A number, by its name.
    Surd(String),
    /// The square root of something that stays the same.
    Root,
    /// An input that a hypothesis ties, and that has its letter in the frame.
    Tied,
}

/// Their unknowns are those of tied inputs, or follow those of the inputs, x and y. Each needs only earlier ones.
#[derive(Clone)]
pub struct Constants(Vec<(Var, Meaning)>);

/// For each instruction, whether it takes no moving input.
fn still_nodes(circuit: &Circuit) -> Vec<bool> {
    let mut is_still: Vec<bool> = Vec::new();
    for op in &circuit.ops {
        is_still.push(match op {
            Op::Input(input) => !circuit.sources[*input].is_moving,
            _ => op.operands().iter().all(|own| is_still[own.node]),
        });
    }
    is_still
}

/// The choices that belong to points and curves that stay in place. Another one gives another figure.
pub fn fixed_choices(circuit: &Circuit) -> Vec<usize> {
    let is_still = still_nodes(circuit);
    let shapes = circuit.shapes.iter().map(|shape| &shape.values[..]);
    let objects = circuit.spots.iter().map(|spot| &spot.coordinates[..]).chain(shapes);
    let still = objects.filter(|values| values.iter().all(|own| is_still[own.node]));
    let is_needed = circuit.cone(still.flatten().map(|own| own.node), |_| false);
    circuit.ops.iter().zip(is_needed).filter_map(|(op, is_needed)| op.choice().filter(|_| is_needed)).collect()
}

/// The name and the lower coefficients of the square root of a rational number, or of the cosine that multiples of
/// 10° and of 5° bring in.
fn surd(circuit: &Circuit, op: &Op) -> Option<(String, Vec<BigRational>)> {
    let rational = |own: &Ref| match &circuit.ops[own.node] {
        Op::Constant(value) => Some(if own.negated { -value } else { value.clone() }),
        _ => None,
    };
    let ninth_turn = [(1, 8), (-3, 4), (0, 1)].map(|(top, bottom)| BigRational::new(top.into(), bottom.into()));
    match op {
        Op::Sqrt { radicand, .. } => {
            let square = rational(radicand).filter(Signed::is_positive)?;
            Some((format!("sqrt({square})"), vec![-square, BigRational::default()]))
        }
        Op::Root { lower, choice: None } if lower.iter().map(rational).eq(ninth_turn.clone().map(Some)) => {
            Some(("cos(40°)".to_owned(), ninth_turn.to_vec()))
        }
        _ => None,
    }
}

/// The roots that stay the same and that the tracer needs, each with the inputs that it is the last root of.
fn still_roots(circuit: &Circuit) -> Vec<(usize, Vec<usize>)> {
    let (is_still, tracer) = (still_nodes(circuit), circuit.shape(Circuit::TRACER).map_or(&[][..], |own| &own.values));
    let roots_of = |values: &[Ref]| {
        let is_needed = circuit.cone(values.iter().map(|own| own.node), |_| false);
        let is_root =
            |node: &usize| is_needed[*node] && matches!(circuit.ops[*node], Op::Sqrt { .. } | Op::Root { .. });
        (0..circuit.ops.len()).filter(is_root).collect::<Vec<_>>()
    };
    let lettered =
        circuit.sources.iter().enumerate().filter(|(_, own)| !own.is_moving && own.freedom != Freedom::Slide);
    let last: Vec<(usize, usize)> =
        lettered.filter_map(|(input, own)| Some((input, roots_of(&[own.value]).pop()?))).collect();
    let tied = |node| last.iter().filter(|(_, own)| *own == node).map(|(input, _)| *input).collect();
    // A hypothesis that was solved through its norm still has the roots that the norm has lost.
    roots_of(&[tracer, &circuit.solved].concat())
        .into_iter()
        .filter(|node| is_still[*node])
        .map(|node| (node, tied(node)))
        .collect()
}

impl Constants {
    /// The square roots of numbers in a circuit with a tracer, and if `is_full` every root that can be written down.
    /// The circuit that comes back has their values.
    pub fn of(circuit: &Circuit, is_full: bool) -> (Constants, Circuit) {
        let roots = if is_full { still_roots(circuit) } else { Vec::new() };
        let functions = Functions::new(0);
        let (mut tower, mut found) = (Tower::new(&functions), Vec::<(usize, Meaning)>::new());
        for (node, op) in circuit.ops.iter().enumerate() {
            let is_wanted = op.choice().is_none() || roots.contains(&(node, Vec::new()));
            let Some((name, lower)) = surd(circuit, op).filter(|_| is_wanted) else { continue };
            let modulus = lower.iter().map(|own| functions.constant(own)).chain([functions.integer(1)]);
            let modulus: Vec<_> = modulus.map(Element::Base).collect();
            if tower.factors(&modulus)[0].len() == modulus.len() {
                tower = tower.extended(modulus.into()).0;
                found.push((node, Meaning::Surd(name)));
            }
        }
        let first = circuit.sources.len() + 2;
        let mut all: Vec<(Var, Meaning)> = (first..).zip(found.iter().map(|(_, own)| own.clone())).collect();
        for (node, tied) in roots {
            let op = &circuit.ops[node];
            let is_number = surd(circuit, op).is_some() && (tied.is_empty() || op.choice().is_none());
            if !is_number && tied.is_empty() && matches!(op, Op::Sqrt { .. }) {
                all.push((first + found.len(), Meaning::Root));
                found.push((node, Meaning::Root));
            }
            all.extend(tied.into_iter().filter(|_| !is_number).map(|input| (input, Meaning::Tied)));
        }
        (Constants(all), circuit.with_constants(&Vec::from_iter(found.iter().map(|(node, _)| *node))))
    }

    /// With a square root that has this unknown.
    pub fn with_root(&self, var: Var) -> Constants {
        Constants([&self.0[..], &[(var, Meaning::Root)]].concat())
    }

    pub fn vars(&self) -> Vec<Var> {
        self.0.iter().map(|(var, _)| *var).collect()
    }

    /// The values of the unknowns after the inputs, x and y.
    pub fn further(circuit: &Circuit) -> &[Ref] {
        circuit.shape(Circuit::CONSTANTS).map_or(&[], |own| &own.values)
    }

    /// The equation as text, where `names` are those of the inputs, x and y. `None` if a root in it has no formula.
    pub fn written(&self, equation: &Poly, chain: &Chain, names: &Names) -> Option<String> {
        let (mut names, mut equation) = (names.all().to_vec(), equation.clone());
        let mut chain = chain.needed_by(&equation);
        for (var, meaning) in &self.0 {
            let relation = chain.0.iter().find(|(own, _)| own == var).map(|(_, own)| own.coefficients_of(*var));
            match (meaning, relation) {
                (Meaning::Tied, _) => {}
                (Meaning::Surd(name), _) => names.push(name.clone()),
                (Meaning::Root, None) => names.push(String::new()),
                (Meaning::Root, Some(parts)) => {
                    let (name, divisor) = root_name(&parts, &Names::new(padded(&names, equation.ring().next_var())))?;
                    let divided = |own: &Poly| {
                        own.substitute(*var, &Poly::var(own.ring(), *var), &Poly::constant(own.ring(), divisor.clone()))
                    };
                    (equation, chain) = (divided(&equation), chain.map(|own| divided(own).primitive()));
                    names.push(name);
                }
            }
        }
        Some(Names::new(names).show(&equation.primitive()))
    }
}

fn padded(names: &[String], count: usize) -> Vec<String> {
    names.iter().cloned().chain(std::iter::repeat(String::new())).take(count).collect()
}

/// For a root that is not negative, from the coefficients of its minimal polynomial: a formula, and what that is to be
/// divided by.
fn root_name(parts: &[Poly], names: &Names) -> Option<(String, Int)> {
    let (top, bottom) = (-&parts[0], parts.last()?);
    let quotient = format!("({})/({})", names.show(&top), names.show(bottom));
    match parts {
        [_, _] => Some((format!("({quotient})"), Int::ONE)),
        [_, middle, _] if middle.is_zero() && bottom.is_constant() => {
            let signed = num_bigint::BigInt::from(bottom.lead_coefficient());
            let (size, root) = (signed.abs(), signed.abs().sqrt());
            let (factor, divisor) = if &root * &root == size { (signed.signum(), root) } else { (signed, size) };
            Some((format!("sqrt({})", names.show(&top.scale(&Int::from(&factor)))), Int::from(&divisor)))
        }
        [_, middle, _] if middle.is_zero() => Some((format!("sqrt({quotient})"), Int::ONE)),
        _ => None,
    }
}
