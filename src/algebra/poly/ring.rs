//! Polynomial rings: which unknowns there are, their order, and how a monomial is packed.
//!
//! A monomial is a run of 64-bit words, each with four 16-bit fields, most significant first.
//! A graded block starts with its degree; a grevlex block then lists its exponents backwards.
//! Comparing words after flipping the grevlex fields is the monomial order, and adding words
//! multiplies. The top bit of each field stays clear, to catch overflow and borrow.

use std::collections::HashMap;
use std::sync::{LazyLock, PoisonError, RwLock};

/// An unknown. It keeps its number in every ring that has it.
pub type Var = usize;

pub const MAX_DEGREE: u32 = 0x7fff;

/// A monomial order; the unknowns are listed greatest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Order {
    /// Lexicographic.
    Lex,
    /// By degree, then lexicographic.
    Grlex,
    /// By degree, then reverse lexicographic.
    #[default]
    Grevlex,
}

impl Order {
    /// The name used in case files and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Order::Lex => "lex",
            Order::Grlex => "grlex",
            Order::Grevlex => "grevlex",
        }
    }
}

/// Unknowns that are compared before those of any later block.
pub type Block = (Order, Vec<Var>);

#[derive(Debug)]
pub struct Layout {
    pub blocks: Vec<Block>,
    /// All unknowns, greatest first.
    pub vars: Vec<Var>,
    pub words: usize,
    /// What each unknown, by its number, adds to the degree of a graded block.
    pub weights: Vec<u32>,
    /// The field of each unknown, by its number.
    pub(super) field_of: Vec<Option<usize>>,
    /// Each degree field, with the weights of the exponent fields that follow it.
    pub(super) degree_fields: Vec<(usize, Vec<u32>)>,
    pub(super) flip: Vec<u64>,
    pub(super) exponent_bits: Vec<u64>,
}

/// A handle to an interned [`Layout`]; copying and comparing it cost nothing.
#[derive(Clone, Copy, Debug)]
pub struct Ring(&'static Layout);

impl std::ops::Deref for Ring {
    type Target = Layout;
    #[inline]
    fn deref(&self) -> &Layout {
        self.0
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Ring) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Ring {}

impl std::hash::Hash for Ring {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

#[inline]
pub(super) fn shift(field: usize) -> usize {
    48 - 16 * (field % 4)
}

type Key = (Vec<Block>, Vec<u32>);

/// A layout has no names, so this grows only with the number of different shapes.
static RINGS: LazyLock<RwLock<HashMap<Key, Ring>>> = LazyLock::new(RwLock::default);

impl Ring {
    /// No ring is made or looked up while the result lives.
    #[cfg(feature = "python")]
    pub fn lock_all() -> impl Sized + 'static {
        RINGS.write().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn new(blocks: Vec<Block>) -> Ring {
        Ring::weighted(blocks, &[])
    }

    /// `weights` is indexed by unknown; those beyond its end weigh 1.
    pub fn weighted(mut blocks: Vec<Block>, weights: &[u32]) -> Ring {
        blocks.retain(|(_, vars)| !vars.is_empty());
        for (order, vars) in &mut blocks {
            if vars.len() == 1 {
                *order = Order::Lex;
            }
        }
        let key =
            (blocks, weights[..weights.iter().rposition(|&weight| weight != 1).map_or(0, |last| last + 1)].to_vec());
        if let Some(ring) = RINGS.read().unwrap_or_else(PoisonError::into_inner).get(&key) {
            return *ring;
        }
        let mut rings = RINGS.write().unwrap_or_else(PoisonError::into_inner);
        *rings
            .entry(key)
            .or_insert_with_key(|(blocks, weights)| Ring(Box::leak(Box::new(Layout::new(blocks, weights)))))
    }

    pub fn grevlex(vars: impl IntoIterator<Item = Var>) -> Ring {
        Ring::new(vec![(Order::Grevlex, vars.into_iter().collect())])
    }

    /// One grevlex block of `vars`, with the weights of this ring.
    pub fn graded_on(self, vars: &[Var]) -> Ring {
        Ring::weighted(vec![(Order::Grevlex, vars.to_vec())], &self.weights)
    }

    /// The same unknowns in one grevlex block.
    pub fn graded(self) -> Ring {
        if self.is_grevlex() { self } else { self.graded_on(&self.vars) }
    }

    pub fn is_grevlex(self) -> bool {
        self.vars.len() <= 1 || matches!(self.blocks[..], [(Order::Grevlex, _)])
    }

    /// This ring under a new first block, which may take unknowns from the old blocks.
    pub fn below(self, order: Order, vars: &[Var]) -> Ring {
        let mut blocks = vec![(order, vars.to_vec())];
        blocks.extend(self.blocks_without(vars));
        Ring::weighted(blocks, &self.weights)
    }

    /// This ring with `var` as a last block.
    pub fn above(self, var: Var) -> Ring {
        Ring::weighted([&self.blocks[..], &[(Order::Lex, vec![var])]].concat(), &self.weights)
    }

    pub fn without(self, vars: &[Var]) -> Ring {
        let weight = |(var, &weight): (Var, &u32)| if vars.contains(&var) { 1 } else { weight };
        Ring::weighted(self.blocks_without(vars), &self.weights.iter().enumerate().map(weight).collect::<Vec<_>>())
    }

    fn blocks_without(self, vars: &[Var]) -> Vec<Block> {
        let rest = |block: &[Var]| block.iter().copied().filter(|var| !vars.contains(var)).collect();
        self.blocks.iter().map(|(order, block)| (*order, rest(block))).collect()
    }

    /// The unknowns that are not among `vars`, greatest first.
    pub fn complement(self, vars: &[Var]) -> Vec<Var> {
        self.vars.iter().copied().filter(|var| !vars.contains(var)).collect()
    }

    /// A number above all unknowns: a new unknown, and the length of a table indexed by them.
    pub fn next_var(self) -> Var {
        self.field_of.len()
    }

    pub fn has(self, var: Var) -> bool {
        self.field_of.get(var).is_some_and(Option::is_some)
    }
}

impl Layout {
    fn new(blocks: &[Block], weights: &[u32]) -> Layout {
        let vars: Vec<Var> = blocks.iter().flat_map(|(_, vars)| vars.iter().copied()).collect();
        let graded = blocks.iter().filter(|(order, _)| *order != Order::Lex).count();
        let words = (vars.len() + graded).div_ceil(4).max(1);
        let mut field_of = vec![None; vars.iter().max().map_or(0, |last| last + 1)];
        let (mut flip, mut exponent_bits) = (vec![0; words], vec![0; words]);
        let mut weights = weights.to_vec();
        weights.resize(weights.len().max(field_of.len()), 1);
        let mut degree_fields = Vec::new();
        let mut next = 0;
        for (order, block) in blocks {
            if *order != Order::Lex {
                let mut summed: Vec<u32> = block.iter().map(|&var| weights[var]).collect();
                if *order == Order::Grevlex {
                    summed.reverse();
                }
                degree_fields.push((next, summed));
                next += 1;
            }
            for (position, &var) in block.iter().enumerate() {
                let reversed = *order == Order::Grevlex;
                let field = next + if reversed { block.len() - 1 - position } else { position };
                field_of[var] = Some(field);
                exponent_bits[field / 4] |= 0xffff << shift(field);
                if reversed {
                    flip[field / 4] |= 0xffff << shift(field);
                }
            }
            next += block.len();
        }
        Layout { blocks: blocks.to_vec(), vars, words, weights, field_of, degree_fields, flip, exponent_bits }
    }
}
