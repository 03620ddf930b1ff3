//! The solutions as triangular systems, in general and where that fails.

use std::collections::BTreeSet;

use super::decomposition::Decomposition;
use super::fibre::Component;
use crate::algebra::factor::{content_over, distinct_factors};
use crate::algebra::ideal::Prime;
use crate::algebra::poly::{Order, Poly, Var};
use crate::systems::segments::reduced_over;

/// The solutions on one component.
pub struct Form {
    /// Each with the variable that it gives in terms of the earlier and the free ones, if all do.
    pub equations: Vec<(Option<Var>, Poly)>,
    pub free: Vec<Var>,
}

/// The solutions on the variety of a prime, unless a later family is about a part of that.
pub struct FormsOnPrime {
    pub prime: Prime,
    pub forms: Vec<Form>,
}

/// The form in one order of the variables, and the polynomials that it divides by.
fn in_order(decomposition: &Decomposition, component: &Component, base: &Prime, shown: &[Var]) -> (Form, Vec<Poly>) {
    let (space, parameters) = (&decomposition.system().space, base.ring());
    let hidden = &space.variables[shown.len()..];
    let ring = parameters.below(Order::Lex, shown);
    let (basis, mut minimal) = (component.prime.to_ring(ring.below(Order::Grevlex, hidden)), Vec::<Poly>::new());
    for element in
        basis.basis().iter().filter(|own| own.lies_in(ring) && !own.lies_in(parameters)).map(|own| own.to_ring(ring))
    {
        let is_multiple = |own: &Poly| ring.divides(&ring.outer_part(own.lead(), parameters), element.lead());
        minimal.extend((!minimal.iter().any(is_multiple)).then_some(element));
    }
    let equations = ring.import(base.basis());
    let tidy = |element: &Poly| {
        let reduced = crate::algebra::poly::Reducer::new(&equations).reduce(element);
        reduced.over(&content_over(&reduced, parameters).to_ring(ring)).primitive()
    };
    let elements: Vec<Poly> = reduced_over(parameters, &minimal).iter().map(tidy).collect();
    let main = |own: &Poly| own.vars().into_iter().next().filter(|&var| own.lead_of(var).lies_in(parameters));
    let is_triangular = elements.iter().all(|own| main(own).is_some());
    let is_free = |&var: &Var| is_triangular && elements.iter().all(|own| main(own) != Some(var));
    let free = shown.iter().copied().filter(is_free).collect();
    let divisors = elements.iter().flat_map(|own| distinct_factors(&own.lead_over(parameters))).collect();
    (
        Form { equations: elements.into_iter().map(|own| (main(&own).filter(|_| is_triangular), own)).collect(), free },
        divisors,
    )
}

/// In the order that needs the lowest degrees and the fewest terms.
fn form(decomposition: &Decomposition, component: &Component, base: &Prime) -> (Form, Vec<Poly>) {
    let shown = decomposition.system().shown().to_vec();
    let cost = |(form, divisors): &(Form, Vec<Poly>)| {
        let degree = |(var, own): &(Option<Var>, Poly)| var.map_or(u32::MAX, |var| own.degree_of(var));
        let terms: usize = form.equations.iter().map(|(_, own)| own.len()).sum();
        (form.equations.iter().map(degree).max(), divisors.len(), terms)
    };
    let [first, second] = [shown.clone(), shown.into_iter().rev().collect()]
        .map(|order| in_order(decomposition, component, base, &order));
    let (mut form, divisors) = if cost(&second) < cost(&first) { second } else { first };
    let mut left = std::mem::take(&mut form.equations);
    // In the user's order, as far as each needs only earlier ones.
    while !left.is_empty() {
        let is_ready = |&place: &usize| {
            left.iter().all(|(var, _)| *var == left[place].0 || var.is_none_or(|var| left[place].1.degree_of(var) == 0))
        };
        let next = (0..left.len()).filter(is_ready).min_by_key(|&place| left[place].0).unwrap_or(0);
        form.equations.push(left.remove(next));
    }
    (form, divisors)
}

/// Every solution that counts is in one of the forms of the last family whose prime vanishes.
/// That goes for the strata of at least the dimension `floor`; `None` if the components of one are not known.
pub fn solved_forms(decomposition: &Decomposition, floor: usize) -> Option<Vec<FormsOnPrime>> {
    let mut is_known = true;
    // For each family, its components and what they divide by.
    let (mut families, mut sources) = (Vec::<FormsOnPrime>::new(), Vec::<(Vec<Prime>, Vec<Poly>)>::new());
    decomposition.explore(floor, |stratum| {
        is_known &= stratum.fibre.as_ref().is_none_or(|fibre| fibre.pointwise.is_none());
        if !is_known {
            return Vec::new();
        }
        let (prime, mut next) = (&stratum.chart.prime, stratum.holes.clone());
        let live: BTreeSet<usize> =
            decomposition.sampling(stratum, Vec::new()).rows.iter().flat_map(|row| row.tally.live.clone()).collect();
        let live: Vec<&Component> =
            stratum.fibre.iter().flat_map(|fibre| live.iter().map(|&index| &fibre.components[index])).collect();
        let is_widest =
            |own: &&&Component| !live.iter().any(|other| other.prime != own.prime && own.prime.lies_on(&other.prime));
        let explains = |(_, (components, divisors)): (&FormsOnPrime, &(Vec<Prime>, Vec<Poly>))| {
            !divisors.iter().any(|own| prime.contains(own))
                && live.iter().all(|own| components.iter().any(|known| own.prime.lies_on(known)))
        };
        let is_explained =
            families.iter().zip(&sources).rfind(|(family, _)| prime.lies_on(&family.prime)).is_some_and(explains);
        // At a single rational value it can be said just which of the solutions count.
        let is_plain = prime.ring().vars.len() == 1
            && prime.basis().iter().any(|own| own.degree() == 1)
            && decomposition.system().is_constrained();
        if !live.is_empty() && (!is_explained || is_plain) {
            let (forms, divisors): (Vec<Form>, Vec<Vec<Poly>>) =
                live.iter().filter(is_widest).map(|own| form(decomposition, own, prime)).unzip();
            next.extend(
                divisors.concat().iter().filter(|_| prime.dim() > 0).flat_map(|own| decomposition.cut(prime, own)),
            );
            families.push(FormsOnPrime { prime: prime.clone(), forms });
            sources.push((live.iter().map(|own| own.prime.clone()).collect(), divisors.concat()));
        }
        next
    });
    is_known.then_some(families)
}
