//! Bases over Q from images modulo random primes, four at a time.
//!
//! The first four primes run F4 in full and must agree at every step. Further primes replay
//! its useful rows until every coefficient is reconstructed and confirmed.

use super::f4::{self, Image, Learnt};
use super::Problem;
use crate::control::{par_map, thread_count};
use crate::poly::{Field, Lifter, Poly};

const LANES: usize = 4;

fn fresh_lanes(used: &mut Vec<Field>) -> [Field; LANES] {
    std::array::from_fn(|_| {
        used.push(Field::fresh(used));
        used[used.len() - 1]
    })
}

pub(super) fn basis(problem: &Problem) -> Vec<Poly> {
    loop {
        if let Some(basis) = basis_from(problem, fresh_lanes(&mut Vec::new())) {
            return basis;
        }
    }
}

/// `None` if a prime proves unlucky.
pub(super) fn basis_from(problem: &Problem, first: [Field; LANES]) -> Option<Vec<Poly>> {
    let Learnt { trace, supports, image } = f4::learn(problem, first)?;
let (mut fields, mut images): (Vec<Field>, Vec<Image<LANES>>) = (first.to_vec(), vec![image]);
    let mut basis: Vec<Poly> = Vec::with_capacity(supports.len());
    loop {
        let lifter = Lifter::new(&fields);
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
        let count = images.len().div_ceil(4).next_multiple_of(width);
        let batches: Vec<[Field; LANES]> = (0..count).map(|_| fresh_lanes(&mut fields)).collect();
        fields.truncate(LANES * images.len());
        let replays = par_map(&batches, |lanes| trace.replay(problem, *lanes));
        if replays.iter().all(Option::is_none) {
            return None;
        }
        for (lanes, image) in batches.iter().zip(replays) {
            fields.extend(image.iter().flat_map(|_| lanes));
            images.extend(image);
        }
    }
}
