//! Bases over Q from images modulo random primes, four at a time.
//!
//! The first four primes run F4 in full and must agree at every step. Further primes replay
//! its useful rows until every coefficient is reconstructed and confirmed.

use super::f4::{self, Image, Learnt, Setback};
use super::problem::Problem;
use crate::algebra::poly::{Field, Lifter, Monomial, Poly};
use crate::control::{par_map, thread_count, with_budget};

const LANES: usize = 4;

fn fresh_lanes(used: &mut Vec<Field>) -> [Field; LANES] {
    std::array::from_fn(|_| {
        used.push(Field::fresh(used));
        used[used.len() - 1]
    })
}

fn learn(problem: &Problem) -> Option<(Learnt<LANES>, [Field; LANES])> {
    loop {
        let fields = fresh_lanes(&mut Vec::new());
        match f4::learn(problem, fields) {
            Ok(learnt) => return Some((learnt, fields)),
            Err(Setback::Diverges) => return None,
            Err(Setback::Unlucky) => {}
        }
    }
}

pub(super) fn basis(problem: &Problem) -> Vec<Poly> {
    loop {
        let Some((learnt, fields)) = learn(problem) else {
            return problem.through_homogenization(basis);
        };
        if let Some(basis) = lift(problem, learnt, fields) {
            return basis;
        }
    }
}

/// `Ok(None)` if F4 takes more than `budget` at the first primes, or they prove unlucky.
pub(super) fn basis_within(problem: &Problem, budget: u64) -> Result<Option<Vec<Poly>>, Setback> {
    let learnt = with_budget(budget, || learn(problem).ok_or(Setback::Diverges)).transpose()?;
    Ok(learnt.and_then(|(learnt, fields)| lift(problem, learnt, fields)))
}

/// `None` if F4 diverges.
pub(super) fn leading_monomials(problem: &Problem) -> Option<Vec<Monomial>> {
    Some(
        learn(problem)?.0.supports.iter().map(|support| Monomial::from_slice(&support[..problem.ring.words])).collect(),
    )
}

/// `None` if the first primes prove unlucky.
pub(super) fn lift(
    problem: &Problem,
    Learnt { trace, mut supports, image }: Learnt<LANES>,
    first: [Field; LANES],
) -> Option<Vec<Poly>> {
    let (mut fields, mut images): (Vec<Field>, Vec<Image<LANES>>) = (first.to_vec(), vec![image]);
    let mut basis: Vec<Poly> = Vec::with_capacity(supports.len());
    loop {
        let (lifter, done) = (Lifter::new(&fields), basis.len());
        let lift = |&element: &usize| {
            let residue = |term: usize, prime: usize| images[prime / LANES][element][term][prime % LANES];
            let (coefficients, _) = lifter.lift(images[0][element].len(), residue)?;
            Some(Poly::from_terms(problem.ring, supports[element].clone(), coefficients))
        };
        let width = if images.len() > 1 { thread_count() } else { 1 };
        let pending: Vec<usize> = (basis.len()..supports.len()).collect();
        basis.extend(pending.chunks(width).flat_map(|chunk| par_map(chunk, lift)).map_while(|lifted| lifted));
        if basis.len() == supports.len() {
            return Some(basis);
        }
        for element in done..basis.len() {
            supports[element] = Vec::new();
            images.iter_mut().for_each(|image| image[element] = Vec::new());
        }
        let count = images.len().div_ceil(4).next_multiple_of(width);
        let batches: Vec<[Field; LANES]> = (0..count).map(|_| fresh_lanes(&mut fields)).collect();
        fields.truncate(LANES * images.len());
        let unlifted = |mut image: Image<LANES>| {
            image[..basis.len()].fill_with(Vec::new);
            image
        };
        let replays = par_map(&batches, |lanes| trace.replay(problem, *lanes).map(unlifted));
        if replays.iter().all(Option::is_none) {
            return None;
        }
        for (lanes, image) in batches.iter().zip(replays) {
            fields.extend(image.iter().flat_map(|_| lanes));
            images.extend(image);
        }
    }
}
