//! The named points that a traced curve goes through or around.

use crate::algebra::poly::Poly;
use crate::geometry::circuit::{Circuit, Ref, SignCondition};
use crate::geometry::figures::{Checked, Component, Figures, all_vanish};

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
    /// Of a conic.
    pub centre: Option<String>,
    pub foci: Vec<String>,
    /// All that stay in place.
    pub still: Vec<String>,
}

impl Landmarks {
    /// `curve` is in the inputs, x, y and the `constants`. It vanishes at the tracer where the thesis numbered `thesis` holds.
    pub fn new(
        circuit: &Circuit,
        figures: &Figures,
        thesis: usize,
        curve: &Poly,
        constants: &[Ref],
        name: Option<&str>,
    ) -> Checked<Landmarks> {
        let spots: Vec<usize> = (0..circuit.spots.len()).filter(|&spot| circuit.spots[spot].name.is_some()).collect();
        let moving: Vec<usize> =
            circuit.inputs.iter().copied().filter(|&input| circuit.sources[input].is_moving).collect();
        let [x, y] = [0, 1].map(|axis| circuit.sources.len() + axis);
        let (across, up) = (curve.derivative(x), curve.derivative(y));
        let crossing = &across.derivative(y).pow(2) - &(&across.derivative(x) * &up.derivative(y));
        let has_foci =
            name.is_some_and(|own| ["ellipse", "parabola", "conic"].contains(&own) || own.ends_with("hyperbola"));
        // The tangents from a focus are isotropic.
        let skew = &across.derivative(x) - &up.derivative(y);
        let focal = || {
            vec![
                &(&across.pow(2) - &up.pow(2)) - &(&skew * curve).scale(&2.into()),
                &(&across * &up) - &(&across.derivative(y) * curve).scale(&2.into()),
            ]
        };
        let focal = if has_foci { focal() } else { Vec::new() };
        let (first, count, lists) = (circuit.theses.len(), spots.len(), [vec![curve.clone()], vec![across, up], focal]);
        let places = spots
            .iter()
            .map(|&spot| [&circuit.input_values()[..], &circuit.spots[spot].coordinates, constants].concat());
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
            let [is_on, is_flat, is_focus] = [0, 1, 2].map(|own| holds(first + 3 * place + own));
            let stays = holds(first + 3 * count + place);
            let own = circuit.spots[spot].name.clone();
            if !is_proved(&stays)? {
                continue;
            }
            marks.still.extend(own.clone());
            if is_proved(&is_on)? {
                let is_regular = is_proved(&|theses, signs| !is_flat(theses, signs))?;
                // Two real branches cross where the Hessian is negative. A lone point of the equation is not on the curve.
                let is_node = || {
                    always(&mut figures.component(circuit.claiming_positive(&crossing, &places[place]))?, &holds(first))
                };
                let is_real = is_regular || name.is_some_and(|name| WITHOUT_LONE_POINTS.contains(&name)) || is_node()?;
                marks.through.extend(own.filter(|_| is_real));
            } else if (has_foci || name == Some("circle")) && marks.centre.is_none() && is_proved(&is_flat)? {
                marks.centre = own;
            } else if has_foci && is_proved(&is_focus)? {
                marks.foci.extend(own);
            }
        }
        Ok(marks)
    }
}
