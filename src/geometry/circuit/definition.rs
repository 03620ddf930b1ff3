//! A circuit, with what its values mean.

use std::sync::Arc;

use num_rational::BigRational;

use super::op::{Op, Ref};
use crate::geometry::language::{Sign, Symmetry};

/// A point that has a name, or that a figure chooses.
#[derive(Clone, Debug)]
pub struct Spot {
    pub name: Option<String>,
    pub coordinates: [Ref; 2],
    /// Whether it is a free or a sliding point.
    pub is_given: bool,
    /// The same, or whether the user gave its coordinates.
    pub is_placed: bool,
    /// Whether it is one of two common points.
    pub is_either: bool,
    /// The spots that it is not, in a proper figure.
    pub avoids: Vec<usize>,
    /// If it is one of two results, the other.
    pub rival: Option<Rival>,
    /// How many guards were recorded before it.
    pub guards: usize,
}

/// The result of a step that a figure has not chosen.
#[derive(Clone, Debug)]
pub struct Rival {
    pub coordinates: [Ref; 2],
    /// What vanishes unless it lies beyond the end of a segment or ray, and so is no result.
    pub overshoot: Ref,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShapeKind {
    /// The coordinates of both ends.
    Stroke,
    /// The coefficients of x, y and 1.
    Line,
    /// The coefficients of x², xy, y², x, y and 1.
    Conic,
    /// Both coordinates.
    Point,
    Number,
    /// A vector at an angle that counts modulo 180°.
    Turn,
    /// A number of degrees; then for each ordinary angle that is added, a factor and a vector at that angle.
    Measure,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Freedom {
    /// Of a free point, along this axis.
    Coordinate(usize),
    /// The place of a point on a curve.
    Slide,
    Number,
    /// None, since it is a [slope](Op::Slope).
    Fixed,
}

/// What an input stands for.
#[derive(Clone, Debug)]
pub struct Source {
    /// Its value, which is no longer free once a hypothesis is solved for it.
    pub value: Ref,
    /// The number of the first input of the same point.
    pub owner: usize,
    /// That of the point or number.
    pub name: Option<String>,
    pub freedom: Freedom,
    pub is_moving: bool,
    /// If its point reaches one place only as the input grows without bound: the instruction that is zero there.
    pub at_infinity: Option<Ref>,
    /// Whether the point is at that place. The value is then 0.
    pub is_infinite: bool,
}

/// The triangle whose sides stand in for the coordinates of its third corner.
#[derive(Clone, Copy, Debug)]
pub struct Sides {
    pub corners: [usize; 3],
    /// For the side opposite each corner. The last is 1 if it has none.
    pub inputs: [Option<usize>; 3],
}

/// Something to draw.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape<V> {
    pub kind: ShapeKind,
    pub values: Vec<V>,
    /// Whether the thesis speaks of it.
    pub is_stressed: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Circuit {
    /// Each comes after its operands, and before any fork that it does not need.
    pub ops: Vec<Op>,
    /// The numbers of the inputs that are free.
    pub inputs: Vec<usize>,
    /// Every input that was ever numbered.
    pub sources: Vec<Source>,
    /// How many free choices there are.
    pub choices: usize,
    pub spots: Vec<Spot>,
    /// The pairs of places that are tested for being one point, the earlier first; see [`Circuit::place`].
    pub pairs: Vec<[usize; 2]>,
    /// Pairs of spots that a thesis says are one.
    pub equated: Vec<[usize; 2]>,
    /// Each spot that is the second of two common points, with the spot at the first.
    pub passed_over: Vec<[usize; 2]>,
    /// The numbers and the coordinates of the points that a figure chooses, in the order of the steps.
    pub picked: Vec<Ref>,
    /// The symmetry that the frame has used up.
    pub frame: Symmetry,
    /// Triples of spots that are corners of one triangle.
    pub triangles: Vec<[usize; 3]>,
    /// The corners of each polygon whose corners have names.
    pub polygons: Vec<Vec<usize>>,
    /// The lengths that have names, each with the names of its ends.
    pub lengths: Vec<(String, [String; 2])>,
    /// Whether two free points were put at (0, 0) and (1, 0).
    pub is_normalized: bool,
    pub sides: Option<Sides>,
    /// Whether a fine angle gets a slope in place of its roots.
    pub takes_slopes: bool,
    /// The roots, which must be real.
    pub roots: Vec<Ref>,
    pub nonzero: Vec<Ref>,
    /// Whole numbers, made of signs, that vanish in a figure.
    pub guards: Vec<Ref>,
    /// Values that are not negative in a figure, or at whose zeros one jumps. The roots with a choice add theirs.
    pub edges: Vec<Ref>,
    /// Whether some value of a figure is not continuous, as an oriented angle is not at 0°.
    pub has_jumps: bool,
    /// Hypotheses that hold on some branches through the forks, and those that are not solved yet.
    pub solved: Vec<Ref>,
    pub unsolved: Vec<Ref>,
    /// What a shortcut took for zero, with the number of the shortcut.
    pub lemmas: Vec<(usize, Ref)>,
    /// What the user said is zero, with the place where.
    pub trusted: Vec<(usize, Ref)>,
    /// For each thesis, what vanishes when it holds.
    pub theses: Vec<Vec<Ref>>,
    /// The thesis and the place in it of each value that need not vanish in a limit of figures where it does.
    pub open: Vec<[usize; 2]>,
    pub shapes: Vec<Shape<Ref>>,
    pub notation: Arc<[Sign]>,
    /// The lines and conics that have names, and any value that is asked for.
    pub named: Vec<(String, Shape<Ref>)>,
}

impl Circuit {
    /// Of the inputs in a hypothesis, those with the highest such number are the ones that it ties.
    pub fn lateness(&self, input: usize) -> usize {
        let source = &self.sources[input];
        source.owner + if source.is_moving && source.freedom != Freedom::Slide { self.sources.len() } else { 0 }
    }

    /// Whether a value takes an input that moves.
    pub fn is_moving(&self, value: &Ref) -> bool {
        self.inputs_of(&[value.node]).iter().any(|&input| self.sources[input].is_moving)
    }

    /// With the hypotheses on what stays in place before those on what moves, whose solution they simplify.
    pub(super) fn still_first(self) -> Circuit {
        if !self.sources.iter().any(|source| source.is_moving) {
            return self;
        }
        let mut unsolved = self.unsolved.clone();
        unsolved.sort_by_cached_key(|own| self.is_moving(own));
        Circuit { unsolved, ..self }
    }

    /// The inputs that the next hypothesis may be solved for. If it has one that moves, it must not tie an earlier one
    /// that is held, nor tie a mover in place of a later point that follows.
    pub fn tieable(&self) -> Vec<usize> {
        let own = self.inputs_of(&[self.unsolved[0].node]);
        let has_motion = own.iter().any(|&input| self.sources[input].is_moving);
        let latest = own.iter().max_by_key(|&&input| self.lateness(input)).map(|&input| &self.sources[input]);
        let is_like = |source: &Source| {
            latest.is_some_and(|latest| source.owner == latest.owner || source.is_moving && latest.is_moving)
        };
        self.inputs.iter().copied().filter(|&input| !has_motion || is_like(&self.sources[input])).collect()
    }

    pub fn shape(&self, name: &str) -> Option<&Shape<Ref>> {
        self.named.iter().find(|(own, _)| own == name).map(|(_, shape)| shape)
    }

    /// The number of the source of each, and its degrees.
    pub fn slopes(&self) -> impl Iterator<Item = (usize, &BigRational)> {
        let ops = if self.takes_slopes { &self.ops[..] } else { &[] };
        ops.iter().filter_map(|op| if let Op::Slope(source, degrees) = op { Some((*source, degrees)) } else { None })
    }

    pub fn has_slopes(&self) -> bool {
        self.sources.iter().any(|own| own.freedom == Freedom::Fixed)
    }

    /// For a value that is a constant.
    pub fn constant(&self, value: Ref) -> BigRational {
        let size = if let Op::Constant(own) = &self.ops[value.node] { own.clone() } else { BigRational::default() };
        if value.negated { -size } else { size }
    }

    /// For each instruction, whether it only counts signs.
    pub fn counts(&self) -> Vec<bool> {
        let mut is_count: Vec<bool> = Vec::new();
        for op in &self.ops {
            is_count.push(match op {
                Op::Sign(_, _) | Op::IsZero(_) => true,
                Op::Constant(value) => value.numer().bits() <= 4 && *value.denom() <= 2.into(),
                Op::Add(pair) | Op::Mul(pair) => pair.iter().all(|operand| is_count[operand.node]),
                _ => false,
            });
        }
        is_count
    }

    /// The values whose vanishing the answer is about.
    pub fn questions(&self) -> impl Iterator<Item = &Ref> {
        self.theses.iter().flatten().chain(self.lemmas.iter().chain(&self.trusted).map(|(_, value)| value))
    }

    /// Every value that decides what a figure is, and what holds in it.
    pub fn essentials(&self) -> impl Iterator<Item = &Ref> {
        let conditions = [&self.roots, &self.nonzero, &self.guards, &self.solved, &self.unsolved].into_iter().flatten();
        let rivals = self.rivals().flat_map(|rival| rival.coordinates.iter().chain([&rival.overshoot]));
        self.spots.iter().flat_map(|spot| &spot.coordinates).chain(rivals).chain(conditions).chain(self.questions())
    }

    pub(super) fn rivals(&self) -> impl Iterator<Item = &Rival> {
        self.spots.iter().filter_map(|spot| spot.rival.as_ref())
    }

    /// The coordinates of a spot. After the spots come their rivals, in the same order.
    pub fn place(&self, place: usize) -> [Ref; 2] {
        let spot = &self.spots[place % self.spots.len()];
        spot.rival.as_ref().filter(|_| place >= self.spots.len()).map_or(spot.coordinates, |rival| rival.coordinates)
    }

    /// This circuit with other theses.
    pub(super) fn replace_theses(&mut self, theses: Vec<Vec<Ref>>) {
        (self.theses, self.open) = (theses, Vec::new());
    }

    pub(super) fn references(&mut self) -> impl Iterator<Item = &mut Ref> {
        let lists = [
            &mut self.roots,
            &mut self.nonzero,
            &mut self.guards,
            &mut self.solved,
            &mut self.unsolved,
            &mut self.edges,
            &mut self.picked,
        ];
        let shapes = self.shapes.iter_mut().chain(self.named.iter_mut().map(|(_, shape)| shape));
        let lists = lists.into_iter().chain(&mut self.theses).chain(shapes.map(|shape| &mut shape.values));
        let numbered = self.lemmas.iter_mut().chain(&mut self.trusted).map(|(_, value)| value);
        let sources =
            self.sources.iter_mut().flat_map(|source| [&mut source.value].into_iter().chain(&mut source.at_infinity));
        let places = self.spots.iter_mut().flat_map(|spot| {
            let rival = spot.rival.iter_mut().flat_map(|own| own.coordinates.iter_mut().chain([&mut own.overshoot]));
            spot.coordinates.iter_mut().chain(rival)
        });
        lists.flatten().chain(numbered).chain(sources).chain(places)
    }

    /// For each instruction, whether one of `ends` needs it. Those that `is_opaque` takes need no operand.
    pub fn cone(&self, ends: impl IntoIterator<Item = usize>, is_opaque: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut needed = vec![false; self.ops.len()];
        ends.into_iter().for_each(|node| needed[node] = true);
        for (node, op) in self.ops.iter().enumerate().rev() {
            if needed[node] && !is_opaque(node) {
                op.operands().iter().for_each(|operand| needed[operand.node] = true);
            }
        }
        needed
    }

    /// The free inputs that some instructions need.
    pub fn inputs_of(&self, nodes: &[usize]) -> Vec<usize> {
        let needed = self.cone(nodes.iter().copied(), |_| false);
        let own = self.ops.iter().zip(needed).filter(|(_, is_needed)| *is_needed);
        own.filter_map(|(op, _)| if let Op::Input(input) = op { Some(*input) } else { None }).collect()
    }

    /// Where none of these is zero, a real figure stays one as its inputs change. They are the `edges`, what a root
    /// with a choice is taken of, and the same for any fork on whose value a solved hypothesis depends. A root of a
    /// polynomial stands for its discriminant. The other square roots are lengths, and real on both sides of a zero.
    pub fn edge_nodes(&self) -> Vec<usize> {
        let is_solving = self.cone(self.solved.iter().map(|value| value.node), |_| false);
        let forks = self
            .ops
            .iter()
            .enumerate()
            .filter(|(node, op)| op.choice().is_some() || op.is_fork() && !op.is_carry() && is_solving[*node]);
        let forks = forks.map(|(node, op)| if let Op::Root { .. } = op { node } else { op.operands()[0].node });
        let mut is_changing: Vec<bool> = Vec::new();
        for op in &self.ops {
            is_changing.push(matches!(op, Op::Input(_)) || op.operands().iter().any(|own| is_changing[own.node]));
        }
        let all = forks.chain(self.edges.iter().map(|value| value.node)).filter(|&node| is_changing[node]);
        all.collect::<std::collections::BTreeSet<usize>>().into_iter().collect()
    }

    /// Drops what nothing needs, and moves each instruction before the forks that it does not need.
    pub(super) fn tidied(mut self) -> Circuit {
        let ends: Vec<usize> = self.references().map(|reference| reference.node).collect();
        let needed = self.cone(ends, |_| false);
        // Roots of polynomials over Q come first, since factoring over them is cheap only at the foot of a tower.
        let mut last_fork: Vec<Option<(bool, usize)>> = Vec::new();
        for (node, op) in self.ops.iter().enumerate() {
            let is_rational = |operand: &Ref| matches!(self.ops[operand.node], Op::Constant(_));
            last_fork.push(if op.is_fork() {
                Some((!matches!(op, Op::Root { lower, .. } if lower.iter().all(is_rational)), node))
            } else {
                op.operands().iter().filter_map(|operand| last_fork[operand.node]).max()
            });
        }
        let mut order: Vec<usize> = (0..self.ops.len()).filter(|&node| needed[node]).collect();
        order.sort_by_key(|&node| last_fork[node]);
        let mut renumbered = vec![0; self.ops.len()];
        order.iter().enumerate().for_each(|(new, &old)| renumbered[old] = new);
        self.ops = order.iter().map(|&old| self.ops[old].clone()).collect();
        self.ops.iter_mut().flat_map(Op::operands_mut).for_each(|operand| operand.node = renumbered[operand.node]);
        self.references().for_each(|reference| reference.node = renumbered[reference.node]);
        self
    }
}
