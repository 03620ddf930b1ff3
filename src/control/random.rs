//! Random words (SplitMix64).

use std::cell::Cell;
use std::hash::{BuildHasher, RandomState};

use sha2::{Digest, Sha256};

/// A reproducible stream, for choices that show in the output.
pub struct Stream(pub u64);

impl Stream {
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }
}

thread_local! {
    static STATE: Cell<u64> = Cell::new(RandomState::new().hash_one(0));
}

/// Makes this thread's words repeatable while it lives.
pub(super) struct Seeded(u64);

impl Seeded {
    pub fn enter(seed: u64) -> Seeded {
        Seeded(STATE.replace(seed))
    }
}

impl Drop for Seeded {
    fn drop(&mut self) {
        STATE.set(self.0);
    }
}

/// Runs `job` with the words that follow from a hash of `problem`, so that it does the same work every time. A problem
/// cannot be written against its words, since any change to it changes them all (Fiat and Shamir 1986).
pub fn drawn_from<T>(problem: &str, job: impl FnOnce() -> T) -> T {
    let seed = Sha256::digest(problem)[..8].iter().fold(0, |seed, byte| seed << 8 | u64::from(*byte));
    let _seeded = Seeded::enter(seed);
    job()
}

/// A word that no input can anticipate. Outside [`drawn_from`] the operating system gives the seed.
pub fn word() -> u64 {
    let mut stream = Stream(STATE.get());
    let word = stream.word();
    STATE.set(stream.0);
    word
}

/// An unpredictable non-zero integer of absolute value at most `bound`.
pub fn nonzero(bound: u64) -> i64 {
    let word = word();
    let magnitude = ((word >> 1) % bound) as i64 + 1;
    if word & 1 == 0 { magnitude } else { -magnitude }
}
