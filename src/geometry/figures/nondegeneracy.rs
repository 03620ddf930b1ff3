//! Which coincidences of points a proper figure may have.

use crate::geometry::circuit::{Circuit, End, SignCondition};

/// Pairs of spots that are one, and should not be.
pub type Collisions = Vec<[usize; 2]>;

pub fn is_within(part: &Collisions, whole: &Collisions) -> bool {
    part.iter().all(|pair| whole.contains(pair))
}

pub fn is_fewer(part: &Collisions, whole: &Collisions) -> bool {
    part.len() < whole.len() && is_within(part, whole)
}

/// Which figures are proper, and which coincidences the construction makes in whole families.
#[derive(Clone, Default)]
pub struct Nondegeneracy {
    pub(super) tolerated: Vec<Collisions>,
    pub(super) made: Vec<Vec<[usize; 2]>>,
}

impl Nondegeneracy {
    pub fn tolerates(&self, collisions: &Collisions) -> bool {
        self.tolerated.iter().any(|own| is_within(collisions, own))
    }

    pub fn admits(&self, circuit: &Circuit, signs: &SignCondition) -> bool {
        signs.end == End::Complete && self.tolerates(&circuit.collisions(signs))
    }

    /// Whether figures with these collisions belong among the conditions. Beside the proper ones these are those in
    /// which a point with one result falls on a chosen one, or in which the thesis says that the two are one.
    pub fn lists(&self, circuit: &Circuit, collisions: &Collisions) -> bool {
        let is_excluded = |pair: &[usize; 2]| {
            let [a, b] = pair.map(|spot| &circuit.spots[spot]);
            let is_either = b.is_either && b.avoids.contains(&pair[0]) || a.is_either && a.avoids.contains(&pair[1]);
            is_either || a.is_placed && b.is_placed && !circuit.equated.contains(pair)
        };
        self.tolerates(&collisions.iter().copied().filter(is_excluded).collect())
    }

    /// Whether it is proper, and no points coincide but those that the construction makes one.
    pub fn is_plain(&self, circuit: &Circuit, signs: &SignCondition) -> bool {
        self.admits(circuit, signs) && self.made.iter().any(|made| is_within(&circuit.coincidences(signs), made))
    }

    /// The coincidences that the construction does not make, beside the fewest others.
    pub fn accidents(&self, circuit: &Circuit, signs: &SignCondition) -> Vec<[usize; 2]> {
        let beyond =
            |made: &Vec<_>| circuit.coincidences(signs).into_iter().filter(|pair| !made.contains(pair)).collect();
        self.made.iter().map(beyond).min_by_key(Vec::len).unwrap_or_default()
    }
}
