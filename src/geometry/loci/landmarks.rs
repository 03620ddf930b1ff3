//! The named points that a traced curve goes through or around.

use crate::algebra::poly::{Poly, Var};
use crate::geometry::circuit::{Circuit, Ref, SignCondition};
use crate::geometry::figures::{Checked, Component, Figures, Xy, all_vanish};
use crate::geometry::words::section;

/// The curves on which a real branch goes through every real singular point.
const WITHOUT_LONE_POINTS: [&str; 9] = [
    "cardioid",
    "astroid",
    "deltoid",
    "nephroid",
    "cissoid of Diocles",
    "lemniscate of Bernoulli",
    "right strophoid",
    "folium of Descartes",
    crate::geometry::words::curves::LINE_PAIR,
];

/// Points that do not move.
#[derive(Default)]
pub struct Landmarks {
    pub through: Vec<String>,
    /// For a circle.
    pub centre: Option<String>,
}

impl Landmarks {
    /// `curve` is in the inputs, x, y and the `surds`. It vanishes at the tracer where the thesis numbered `thesis` holds.
    pub fn new(
        circuit: &Circuit,
        figures: &Figures,
        thesis: usize,
        curve: &Poly,
        surds: &[Ref],
        name: Option<&str>,
    ) -> Checked<Landmarks> {
        let spots: Vec<usize> = (0..circuit.spots.len()).filter(|&spot| circuit.spots[spot].name.is_some()).collect();
        let moving: Vec<usize> =
            circuit.inputs.iter().copied().filter(|&input| circuit.sources[input].is_moving).collect();
        let [x, y] = [0, 1].map(|axis| circuit.sources.len() + axis);
        let (across, up) = (curve.derivative(x), curve.derivative(y));
        let crossing = &across.derivative(y).pow(2) - &(&across.derivative(x) * &up.derivative(y));
        let (first, count, lists) = (circuit.theses.len(), spots.len(), [vec![curve.clone()], vec![across, up]]);
        let places =
            spots.iter().map(|&spot| [&circuit.input_values()[..], &circuit.spots[spot].coordinates, surds].concat());
        let places: Vec<Vec<Ref>> = places.collect();
        let mut component = figures.component(circuit.claiming_at(&lists, &places).keeping_still(&spots, &moving))?;
        let always = |component: &mut Component, test: &dyn Fn(&[Vec<Ref>], &SignCondition) -> bool| {
            component.lacks(&|Circuit { theses, .. }, own| {
                all_vanish(&theses[thesis], own) && !all_vanish(&theses[0], own) && !test(theses, own)
            })
        };
        let mut is_proved = |test: &dyn Fn(&[Vec<Ref>], &SignCondition) -> bool| always(&mut component, test);
        let mut marks = Landmarks::default();
        for (place, &spot) in spots.iter().enumerate() {
            let holds =
                |index: usize| move |theses: &[Vec<Ref>], signs: &SignCondition| all_vanish(&theses[index], signs);
            let [is_on, is_flat, stays] =
                [first + 2 * place, first + 2 * place + 1, first + 2 * count + place].map(holds);
            let own = circuit.spots[spot].name.clone();
            if !is_proved(&stays)? {
                continue;
            }
            if is_proved(&is_on)? {
                let is_regular = is_proved(&|theses, signs| !is_flat(theses, signs))?;
                // Two real branches cross where the Hessian is negative. A lone point of the equation is not on the curve.
                let is_node = || {
                    always(&mut figures.component(circuit.claiming_positive(&crossing, &places[place]))?, &holds(first))
                };
                let is_real = is_regular || name.is_some_and(|name| WITHOUT_LONE_POINTS.contains(&name)) || is_node()?;
                marks.through.extend(own.filter(|_| is_real));
            } else if name == Some("circle") && marks.centre.is_none() && is_proved(&is_flat)? {
                marks.centre = own;
            }
        }
        Ok(marks)
    }
}

/// Whether a path has pieces on both lines of a pair, at these values of the other unknowns.
pub fn has_both_lines(curve: &Poly, plane: [Var; 2], values: &[f64], arcs: &[Vec<Xy>]) -> bool {
    let gradient = plane.map(|var| section(&curve.derivative(var), plane, values));
    let at = |terms: &[([u32; 2], f64)], [x, y]: Xy| {
        terms.iter().map(|([i, j], own)| own * x.powi(*i as i32) * y.powi(*j as i32)).sum::<f64>()
    };
    let places: Vec<Xy> =
        arcs.iter().flat_map(|arc| [0, arc.len() / 3, arc.len() - 1].map(|index| arc[index])).collect();
    let leaves = |from: Xy, to: Xy| {
        let ([u, v], [x, y]) = (gradient.each_ref().map(|own| at(own, from)), [to[0] - from[0], to[1] - from[1]]);
        u.hypot(v) * x.hypot(y) > 1e-6 && (u * x + v * y).abs() > 1e-3 * u.hypot(v) * x.hypot(y)
    };
    places.iter().any(|&from| places.iter().any(|&to| leaves(from, to) && leaves(to, from)))
}
