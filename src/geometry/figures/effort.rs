//! The one policy on work whose limit can change an answer.
//!
//! The search for a figure that refutes an equation or a weak inequality has no limit. Everything here is beyond that,
//! and an answer says where its effort ran out. Work is counted in the units of `control::tick`, about 50 million to a
//! second, so the load of the machine changes nothing. Nor does chance, since the random choices follow from the
//! construction. A budget that only chooses an algorithm stays with its kernel.

use crate::control::{is_exact, spent, unless_overflow, with_budget};

#[derive(Clone, Copy, PartialEq)]
pub struct Effort(pub(super) u64);

impl Effort {
    pub const UNLIMITED: Effort = Effort(u64::MAX);
    /// For a smaller family that consists of special cases, if hypotheses can make one, and if only roots can.
    pub(super) const SPECIAL_FAMILIES: [Effort; 2] = [Effort(12_000_000), Effort(150_000)];
    /// For showing that a true thesis has no limiting case, and the same for the words of a part.
    pub const EXCEPTIONS: Effort = Effort(100_000);
    pub const EXCEPTIONS_TO_WORDS: Effort = Effort(500_000);
    pub(super) const SET_ASIDE: Effort = Effort(1_500_000);
    /// For the words of a part, the verdict on one of several theses, or that with other angles.
    pub const REFINEMENT: Effort = Effort(4_000_000);
    /// For the cases of equality in all theses together.
    pub const EQUALITY: Effort = Effort(70_000_000);
    /// For finding all conditions, and for each proof about one.
    pub const CONDITIONS: Effort = Effort(90_000_000);
    pub const CONDITION: Effort = Effort(6_000_000);
    /// For words for an inequality, from its cases of equality.
    pub const THRESHOLD: Effort = Effort(40_000_000);
    /// For writing an inequality as a sum of triangle inequalities, before the cells get their turn.
    pub(super) const DETOURS: Effort = Effort(40_000_000);
    /// For all ranges, for a best constant, and for the words of the figures that attain one bound.
    pub const RANGES: Effort = Effort(130_000_000);
    pub const CONSTANT: Effort = Effort(100_000_000);
    pub const EXTREME: Effort = Effort(25_000_000);
    /// For proving all facts, and for finding what one step states.
    pub const FACTS: Effort = Effort(30_000_000);
    pub const STATED_FACTS: Effort = Effort(3_000_000);
    /// For showing that a curve goes through a point.
    pub(super) const LANDMARK: Effort = Effort(1_600_000);
    /// For the extent of one traced curve, and for the fixed points of an envelope.
    pub const EXTENT: Effort = Effort(12_000_000);
    /// For splitting a traced curve over all constants of its figure.
    pub const CURVE_FACTORS: Effort = Effort(40_000_000);
    /// For one clear figure, for several varied ones, and for the many that suggest words for a part.
    pub(super) const CLEAR_FIGURE: Effort = Effort(1_200_000);
    pub(super) const VARIED_FIGURES: Effort = Effort(1_500_000);
    pub(super) const MANY_FIGURES: Effort = Effort(1_800_000);
    /// For the figure that a drawing starts from.
    pub const FIRST_DRAWING: Effort = Effort(60_000_000);
    /// For the curves on which a dragged point meets the conditions, all together.
    pub const GUIDES: Effort = Effort(100_000_000);
    /// For a whole answer before the algebra view gets its turn, and after that if nobody asked for this view.
    pub const BEFORE_ALGEBRA: Effort = Effort(150_000_000);
    pub const UNASKED: Effort = Effort(600_000_000);

    pub fn times(self, factor: u64) -> Effort {
        Effort(self.0.saturating_mul(factor))
    }

    pub fn divided(self, parts: usize) -> Effort {
        if self == Effort::UNLIMITED { self } else { Effort(self.0 / parts.max(1) as u64) }
    }

    /// Exact arithmetic is slower, and should get as far.
    fn allowance(self) -> u64 {
        self.times(if is_exact() { 4 } else { 1 }).0
    }

    /// `None` if the effort runs out, or a degree overflows. A stop of the whole run goes on unwinding.
    pub fn run<T>(self, job: impl FnOnce() -> T) -> Option<T> {
        if self == Effort::UNLIMITED {
            with_budget(self.0, job)
        } else {
            unless_overflow(|| with_budget(self.allowance(), job))?
        }
    }

    /// Whether `claim` is shown within this effort.
    pub fn shows<E>(self, claim: impl FnOnce() -> Result<bool, E>) -> Result<bool, E> {
        self.run(claim).unwrap_or(Ok(false))
    }

    /// For several jobs that share this effort: each call gives what is left of it.
    pub fn shared(self) -> impl Fn() -> Effort {
        let start = spent();
        move || if self == Effort::UNLIMITED { self } else { Effort(self.0.saturating_sub(spent() - start)) }
    }
}
