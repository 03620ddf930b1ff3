//! The coordinates of the frame that hypotheses have decided.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::algebra::poly::{Poly, Ring};
use crate::geometry::circuit::Circuit;
use crate::geometry::figures::{Checked, Figures, all_vanish, relations};
use crate::geometry::words::Chart;

/// The linear equation that an input satisfies in every typical figure of a family.
fn only_equation(figures: &Figures, circuit: &Circuit, input: usize) -> Checked<Option<Poly>> {
    let (value, unknown) = (circuit.sources[input].value, circuit.sources.len());
    if !circuit.inputs_of(&[value.node]).is_empty() {
        return Ok(None);
    }
    for own in relations(circuit, value).into_iter().filter(|own| own.degree() == 1) {
        let renamed = |monomial: &[u64], var| if var == input { own.ring().exponent(monomial, unknown) } else { 0 };
        let equation = own.map_exponents(Ring::grevlex(0..unknown), renamed).primitive();
        let mut family = figures.component(circuit.claiming(&[vec![equation.clone()]], &circuit.input_values()))?;
        if family.lacks(&|own, signs| own.theses.last().is_some_and(|own| !all_vanish(own, signs)))? {
            return Ok(Some(equation));
        }
    }
    Ok(None)
}

/// The value of an input in the coordinates of `chart`, if it is one rational number in all families.
pub fn only_value(figures: &Figures, chart: &Chart, input: usize) -> Checked<Option<BigRational>> {
    let equations = figures.components.iter().map(|&family| only_equation(figures, figures.circuit(family), input));
    let equations: Vec<Option<Poly>> = equations.collect::<Checked<_>>()?;
    let common = equations.first().filter(|first| equations.iter().all(|own| own == *first)).cloned().flatten();
    Ok(common.map(|equation| {
        let parts = chart.converted(&equation).coefficients_of(input);
        let [rest, slope] =
            [0, 1].map(|power| parts[power].coefficients().first().map(BigInt::from).unwrap_or_default());
        BigRational::new(-rest, slope)
    }))
}
