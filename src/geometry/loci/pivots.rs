//! The points that a moving line or circle keeps passing through.

use num_bigint::BigInt;

use super::places::Places;
use crate::algebra::poly::{Names, Poly, Ring, Var};
use crate::algebra::real::surd;
use crate::geometry::circuit::{Circuit, Ref, ShapeKind, SignCondition, Spot};
use crate::geometry::figures::{Checked, Example, Figures, Xy, all_vanish, relations};
use crate::geometry::language::Term;
use crate::geometry::words::Chart;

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
    /// Whether the equation rises there, if it has two roots.
    rises: Option<bool>,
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
            signs.into_iter().map(move |rises| Coordinate { equation: equation.clone(), var, rises })
        };
        value.into_iter().flat_map(|own| relations(circuit, own)).filter(is_still).flat_map(roots).collect()
    }

    /// With two more theses, which together say that this is the coordinate.
    fn claimed(&self, circuit: &Circuit, axis: usize) -> Circuit {
        let own = circuit.claiming(&[vec![self.equation.clone()]], &unknowns(circuit, axis));
        let slope = self.equation.derivative(self.var);
        let slope = self.rises.map_or(Poly::one(slope.ring()), |rises| if rises { slope } else { -&slope });
        own.claiming_positive(&slope, &unknowns(&own, axis))
    }

    fn written(&self, axis: usize, chart: &Chart) -> String {
        let (ring, var) = (Ring::grevlex(0..self.var + 2), self.var + axis);
        let former = |own: Var| Some(if own == var { self.var } else { own }).filter(|_| own < self.var || own == var);
        let old = self.equation.ring();
        let moved = self.equation.map_exponents(ring, |own, var| former(var).map_or(0, |var| old.exponent(own, var)));
        // A chart stretches and shifts, and may change the sign of the whole equation.
        let shown = chart.converted(&moved);
        let lead = |own: &Poly| own.lead_coefficient().is_negative();
        let rises = self.rises.map(|rises| rises == (lead(&shown) == lead(&moved)));
        formula(&shown.coefficients_of(var), rises, &chart.names)
    }
}

fn formula(parts: &[Poly], rises: Option<bool>, names: &Names) -> String {
    let bracketed = |own: &Poly| match names.show(own) {
        text if text.contains([' ', '*']) => format!("({text})"),
        text => text,
    };
    let whole = |own: &Poly| own.coefficients().first().map(BigInt::from).unwrap_or_default();
    match (parts, rises) {
        ([.., lead], _) if lead.lead_coefficient().is_negative() => {
            formula(&Vec::from_iter(parts.iter().map(|own| -own)), rises.map(|own| !own), names)
        }
        ([c, b, a], Some(rises)) if parts.iter().all(Poly::is_constant) => surd([c, b, a].map(whole), rises),
        ([c, b, a], Some(rises)) => {
            let (square, sign) = (&b.pow(2) - &(a * c).scale(&4.into()), if rises { '+' } else { '-' });
            format!("({} {sign} sqrt({}))/{}", names.show(&-b), names.show(&square), bracketed(&(a + a)))
        }
        _ if parts[1].is_one() => names.show(&-&parts[0]),
        _ => format!("{}/{}", bracketed(&-&parts[0]), bracketed(&parts[1])),
    }
}

/// The inputs, and then one coordinate of the tracer.
fn unknowns(circuit: &Circuit, axis: usize) -> Vec<Ref> {
    circuit.input_values().into_iter().chain(circuit.shape(Circuit::TRACER).map(|own| own.values[axis])).collect()
}

fn all_from(first: usize) -> impl Fn(&Circuit, &SignCondition) -> bool {
    move |circuit, signs| circuit.theses[first..].iter().all(|own| all_vanish(own, signs))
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
        let mut is_constant = is_line && family.lacks(&|own, signs| !all_from(0)(own, signs))?;
        let mut words = None;
        for place in Places::new(circuit, &figure, &still).near(at, true) {
            let is_there = Term::call(0, "=", vec![Term::name(Circuit::TRACER), place.term.clone()]);
            let Ok(stated) = claiming.stating(&[is_there]) else { continue };
            let last = stated.theses.len() - 1;
            let is_here = |own: &Circuit, signs: &_| own.theses[..last].iter().all(|own| all_vanish(own, signs));
            if figures.component(stated)?.lacks(&|own, signs| is_here(own, signs) && !all_from(last)(own, signs))? {
                let passing = circuit.stating(&[Term::call(0, "on", vec![place.term, Term::name(subject)])]);
                if let Some(passing) = passing.ok().filter(|_| !is_constant) {
                    is_constant = figures.component(passing)?.lacks(&|own, signs| !all_from(1)(own, signs))?;
                }
                words = Some(place.words).filter(|own| own.contains(char::is_uppercase));
                break;
            }
        }
        found.push(Pivot { coordinates: [x.written(0, chart), y.written(1, chart)], words, is_constant, at, figure });
    }
    Ok(found)
}
