use proptest::prelude::*;

use super::*;
use crate::algebra::ideal::{Decomposer, Locus, Prime};
use crate::algebra::poly::testing::{parse, polys, seeded};
use crate::algebra::poly::{Int, Poly, Ring};

impl ConstructibleSet {
    fn variety(ring: Ring, equations: &[Poly], decomposer: &Decomposer) -> Self {
        Self::closed(decomposer.components(Locus::cut(&Prime::zero(ring), equations)))
    }
}

fn variety(equations: &[Poly]) -> ConstructibleSet {
    ConstructibleSet::variety(Ring::grevlex(0..2), equations, &Decomposer::default())
}

fn shape(set: &ConstructibleSet) -> String {
    set.trees().iter().map(|tree| format!("{:?}({})", tree.prime.basis(), shape(&tree.holes))).collect()
}

#[test]
fn the_plane_without_an_axis_but_with_the_origin() {
    let (known, set) = (Decomposer::default(), |text| variety(&parse(Ring::grevlex(0..2), text)));
    let image = set("").difference(&set("a^2"), &known).union(&set("a, b"), &known);
    assert_eq!(shape(&image), "[]([v0]([v1, v0]()))");
    assert_eq!(shape(&image.intersection(&set("a*b"), &known)), "[v1]()");
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn operations_agree_with_points_and_are_canonical(curves in polys(2, 4, 3, 2)) {
        let known = &Decomposer::default();
        let a = variety(&curves[..1]).difference(&variety(&curves[1..2]), known);
        let b = variety(&[]).difference(&variety(&curves[2..3]), known).union(&variety(&curves[2..]), known);
        let (both, only_a) = a.split(&b, known);
        let either = a.union(&b, known);
        prop_assert_eq!(&both, &b.intersection(&a, known));
        prop_assert_eq!(&either, &b.union(&only_a, known));
        prop_assert_eq!(&a, &both.union(&only_a, known));
        for point in (0..25).map(|n| [(0, Int::from(n % 5 - 2)), (1, Int::from(n / 5 - 2))]) {
            let zero = |poly: &Poly| poly.evaluate(&point, poly.ring()).is_zero();
            let holds = |set: &ConstructibleSet| set.holds_point(&|prime| prime.basis().iter().all(zero));
            let (in_a, in_b) = (zero(&curves[0]) && !zero(&curves[1]), !zero(&curves[2]) || zero(&curves[3]));
            prop_assert_eq!([&both, &only_a, &either].map(holds), [in_a && in_b, in_a && !in_b, in_a || in_b]);
        }
    }
}
