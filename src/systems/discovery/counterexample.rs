//! A search for a rational solution of the hypotheses that violates the thesis.

use num_rational::BigRational;

use super::generic::Instance;
use super::statement::Statement;
use crate::algebra::factor::distinct_factors;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Int, Poly, Var};
use crate::control::random::Stream;

const ATTEMPTS: u64 = 60;

/// A value for each unknown, by number; `None` if a few small choices give none.
pub fn counterexample(statement: &Statement, thesis: usize) -> Option<Vec<BigRational>> {
    let (whole, space) = (Instance::whole(statement, &[]), &statement.space);
    let free = Ideal::new(space.parameters, &statement.construction().null).independent_set()?;
    let mut stream = Stream(2);
    (0..ATTEMPTS).find_map(|attempt| {
        // Distinct values other than 0 keep clear of the usual degenerate figures.
        let mut pool: Vec<i64> = (1..=free.len() as i64 + 2 + attempt as i64 / 4).collect();
        let mut draw = || Int::from(pool.swap_remove((stream.word() % pool.len() as u64) as usize));
        let point: Vec<(Var, Int)> = free.iter().map(|&var| (var, draw())).collect();
        let instance = whole.at(&point);
        let (ring, equations) = instance.inverted(&[], Some(&instance.thesis[thesis]), true);
        let mut values = rational_point(Ideal::new(ring, &equations), &mut stream)?;
        values.retain(|(var, _)| instance.ring.has(*var));
        values.extend(point.iter().map(|(var, value)| (*var, BigRational::from_integer(value.into()))));
        values.sort();
        Some(values.into_iter().map(|(_, value)| value).collect())
    })
}

fn rational_point(mut ideal: Ideal, stream: &mut Stream) -> Option<Vec<(Var, BigRational)>> {
    let ring = ideal.ring();
    while let Some(&var) = ideal.independent_set()?.last() {
        ideal = ideal.plus([&(&Poly::var(ring, var) - &Poly::constant(ring, 1 + (stream.word() % 7) as i64))]);
    }
    if let Some(&var) =
        ideal.basis().iter().find(|element| element.degree() > 1).map(Poly::vars).as_ref().and_then(|vars| vars.last())
    {
        let roots = distinct_factors(&ideal.minimal_polynomial(var));
        return roots
            .iter()
            .filter(|root| root.degree() == 1)
            .find_map(|root| rational_point(ideal.plus([root]), stream));
    }
    let value = |element: &Poly| {
        let constant = element.coefficients().get(1).cloned().unwrap_or_default();
        (element.vars()[0], BigRational::new((&-&constant).into(), element.lead_coefficient().into()))
    };
    Some(ideal.basis().iter().map(value).collect())
}
