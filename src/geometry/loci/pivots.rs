//! The points that a moving line or circle keeps passing through.

use num_bigint::BigInt;

use super::halves::square_parts;
use super::places::Places;
use crate::algebra::poly::{Int, Poly, Ring, Var};
use crate::algebra::real::surd;
use crate::geometry::circuit::{Circuit, Ref, ShapeKind, SignCondition, Spot};
use crate::geometry::figures::{Checked, Component, Effort, Example, Figures, Xy, all_vanish, relations};
use crate::geometry::language::Term;
use crate::geometry::words::{Chart, section};

pub struct Pivot {
    /// Formulas in the letters of the frame.
    pub coordinates: [String; 2],
    pub words: Option<String>,
    /// Whether every position goes through it, and not only a range of them.
    pub is_constant: bool,
    /// Where it is in the figure.
    pub at: Xy,
    pub figure: Example,
}

/// One real root of an equation of degree one or two in the unknown `var`.
struct Coordinate {
    equation: Poly,
    var: Var,
    /// If it has two roots, the sign before the square root, from which all squares are taken out.
    is_plus: Option<bool>,
}

impl Coordinate {
    /// The roots that a coordinate of the tracer may be, and that nothing moves.
    fn all(circuit: &Circuit, axis: usize) -> Vec<Coordinate> {
        let (var, value) = (circuit.sources.len(), unknowns(circuit, axis).pop());
        let is_still = |own: &Poly| own.vars().iter().all(|&own| own == var || !circuit.sources[own].is_moving);
        let roots = |equation: Poly| {
            let signs = match equation.degree_of(var) {
                1 => vec![None],
                2 => vec![Some(false), Some(true)],
                _ => Vec::new(),
            };
            signs.into_iter().map(move |is_plus| Coordinate { equation: equation.clone(), var, is_plus })
        };
        value.into_iter().flat_map(|own| relations(circuit, own)).filter(is_still).flat_map(roots).collect()
    }

    /// With two more theses, which together say that this is the coordinate.
    fn claimed(&self, circuit: &Circuit, axis: usize) -> Circuit {
        let own = circuit.claiming(&[vec![self.equation.clone()]], &unknowns(circuit, axis));
        let outer =
            root_parts(&self.equation.coefficients_of(self.var)).map(|[own, _]| own.to_ring(self.equation.ring()));
        let slope = outer.into_iter().fold(self.equation.derivative(self.var), |slope, own| &slope * &own);
        let slope = self.is_plus.map_or(Poly::one(slope.ring()), |is_plus| if is_plus { slope } else { -&slope });
        own.claiming_positive(&slope, &unknowns(&own, axis))
    }

    /// `inputs` are those of a figure in which it has this `value`.
    fn written(&self, axis: usize, chart: &Chart, inputs: &[f64], value: f64) -> String {
        let (ring, var) = (Ring::grevlex(0..self.var + 2), self.var + axis);
        let former = |own: Var| Some(if own == var { self.var } else { own }).filter(|_| own < self.var || own == var);
        let old = self.equation.ring();
        let moved = self.equation.map_exponents(ring, |own, var| former(var).map_or(0, |var| old.exponent(own, var)));
        let mut parts = chart.converted(&moved).coefficients_of(var);
        if parts.last().is_some_and(|own| own.lead_coefficient().is_negative()) {
            parts = parts.iter().map(|own| -own).collect();
        }
        let number = |own: &Poly| section(own, [Var::MAX; 2], inputs).iter().map(|own| own.1).sum::<f64>();
        let bracketed = |own: &Poly| match chart.names.show(own) {
            text if text.contains([' ', '*']) => format!("({text})"),
            text => text,
        };
        let over =
            |top: String, bottom: &Poly| if bottom.is_one() { top } else { format!("{top}/{}", bracketed(bottom)) };
        let Some([outer, inner]) = root_parts(&parts) else {
            let top = -&parts[0];
            return if parts[1].is_one() { chart.names.show(&top) } else { over(bracketed(&top), &parts[1]) };
        };
        let slope = 2.0 * number(&parts[2]) * value + number(&parts[1]);
        if parts.iter().all(Poly::is_constant) {
            return surd(
                [0, 1, 2].map(|power| parts[power].coefficients().first().map(BigInt::from).unwrap_or_default()),
                slope > 0.0,
            );
        }
        let all = [-&parts[1], if slope * number(&outer) > 0.0 { outer } else { -&outer }, &parts[2] + &parts[2]];
        let common =
            all.iter().filter(|own| !own.is_zero()).fold(Int::from(0), |common, own| common.gcd(&own.content()));
        let [middle, factor, bottom] = all.map(|own| own.unscale(&common));
        let root = format!("sqrt({})", chart.names.show(&inner));
        let (sign, size) = if factor.lead_coefficient().is_negative() { ("-", -&factor) } else { ("+", factor) };
        let root = if size.is_one() { root } else { format!("{}*{root}", bracketed(&size)) };
        match middle.is_zero() {
            true => over(format!("{}{root}", sign.trim_matches('+')), &bottom),
            false => over(format!("({} {sign} {root})", chart.names.show(&middle)), &bottom),
        }
    }
}

/// Those of the discriminant, for the coefficients of a quadratic.
fn root_parts(parts: &[Poly]) -> Option<[Poly; 2]> {
    let [c, b, a] = parts else { return None };
    Some(square_parts(&b.pow(2) - &(a * c).scale(&4.into())))
}

/// The inputs, and then one coordinate of the tracer.
fn unknowns(circuit: &Circuit, axis: usize) -> Vec<Ref> {
    circuit.input_values().into_iter().chain(circuit.shape(Circuit::TRACER).map(|own| own.values[axis])).collect()
}

fn all_from(first: usize) -> impl Fn(&Circuit, &SignCondition) -> bool {
    move |circuit, signs| circuit.theses[first..].iter().all(|own| all_vanish(own, signs))
}

fn never(family: &mut Component, test: &dyn Fn(&Circuit, &SignCondition) -> bool) -> Checked<bool> {
    Effort::EXTENT.shows(|| Ok(!family.has(test)?))
}

/// Whether the circle `subject` is shown to have a point with rational coordinates in all figures.
fn passes(circuit: &Circuit, subject: &str, point: [&Coordinate; 2], figures: &Figures) -> Checked<bool> {
    let (first, shape) = (circuit.sources.len(), circuit.shape(subject));
    let Some(shape) = shape.filter(|_| point.iter().all(|own| own.is_plus.is_none())) else { return Ok(false) };
    let ring = Ring::grevlex(0..first + shape.values.len());
    let [x, y] =
        point.map(|own| Vec::from_iter(own.equation.coefficients_of(own.var).iter().map(|own| own.to_ring(ring))));
    let (across, up, scale) = (-&(&x[0] * &y[1]), -&(&y[0] * &x[1]), &x[1] * &y[1]);
    let powers = [across.pow(2), &across * &up, up.pow(2), &across * &scale, &up * &scale, scale.pow(2)];
    let value =
        powers.iter().zip(first..).fold(Poly::zero(ring), |sum, (own, var)| &sum + &(own * &Poly::var(ring, var)));
    let claiming = circuit.claiming(&[vec![value]], &[circuit.input_values(), shape.values.clone()].concat());
    never(&mut figures.component(claiming)?, &|own, signs| !all_from(1)(own, signs))
}

/// `circuit` follows the place where the curve `subject` meets its neighbour, and says that this stands still.
pub fn pivots(circuit: &Circuit, subject: &str, figures: &Figures, chart: &Chart) -> Checked<Vec<Pivot>> {
    let mut found = Vec::new();
    if !figures.component(circuit.clone())?.has(&all_from(0))? {
        return Ok(found);
    }
    let is_still = |own: &&Spot| own.coordinates.iter().all(|own| !circuit.is_moving(own));
    let still: Vec<String> = circuit.spots.iter().filter(is_still).filter_map(|own| own.name.clone()).collect();
    let is_line = circuit.shape(subject).is_some_and(|own| own.kind == ShapeKind::Line);
    let [across, up] = [0, 1].map(|axis| Coordinate::all(circuit, axis));
    for (x, y) in itertools::iproduct!(&across, &up) {
        let claiming = y.claimed(&x.claimed(circuit, 0), 1);
        let mut family = figures.component(claiming.clone())?;
        let Some(seen) = family.sample(&all_from(0))? else { continue };
        let Some(own) = seen.shape(Circuit::TRACER) else { continue };
        let (at, figure) = (chart.place([own.values[0], own.values[1]]), chart.example(family.circuit(), &seen));
        let mut is_constant = match is_line {
            true => never(&mut family, &|own, signs| !all_from(0)(own, signs))?,
            false => passes(circuit, subject, [x, y], figures)?,
        };
        let mut words = None;
        for place in Places::new(circuit, &figure, &still).near(at, true) {
            let is_there = Term::call(0, "=", vec![Term::name(Circuit::TRACER), place.term.clone()]);
            let Ok(stated) = claiming.stating(&[is_there]) else { continue };
            let last = stated.theses.len() - 1;
            let is_here = |own: &Circuit, signs: &_| own.theses[..last].iter().all(|own| all_vanish(own, signs));
            let mut family = figures.component(stated)?;
            if never(&mut family, &|own, signs| is_here(own, signs) && !all_from(last)(own, signs))? {
                // In other figures the same place may have other formulas.
                let is_only = never(&mut family, &|own, signs| !is_here(own, signs) && all_from(last)(own, signs))?;
                let passing = circuit.stating(&[Term::call(0, "on", vec![place.term, Term::name(subject)])]);
                if let Some(passing) = passing.ok().filter(|_| is_only && !is_constant) {
                    is_constant = never(&mut figures.component(passing)?, &|own, signs| !all_from(1)(own, signs))?;
                }
                words = Some(place.words).filter(|own| own.contains(char::is_uppercase));
                break;
            }
        }
        let coordinates = [(0, x), (1, y)].map(|(axis, own)| own.written(axis, chart, &chart.inputs(&seen), at[axis]));
        found.push(Pivot { coordinates, words, is_constant, at, figure });
    }
    Ok(found)
}
