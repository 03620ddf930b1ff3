//! Running a circuit on rational functions, but computing only what a zero needs.
//!
//! Each value has an image modulo a prime. The function itself is worked out when that image is
//! zero, or when a fork needs it. So every zero that is reported is proved.

use std::cell::RefCell;
use std::rc::Rc;

use num_rational::BigRational;

use super::algebraic::Algebraic;
use super::arithmetic::{Arithmetic, Branch, Branching, End, Fork};
use crate::algebra::tower::{Element, Field, Function, Functions, Residues};

type Exact = Element<Function>;
type Image = Element<u64>;

/// A page, and a line on it.
type Place = [usize; 2];

#[derive(Clone)]
enum Line {
    Known(Exact),
    Add([Place; 2]),
    Mul([Place; 2]),
    Neg(Place),
    Inverse(Place),
}

#[derive(Clone)]
pub struct Deferred {
    place: Place,
    image: Image,
}

pub struct Guided<'a> {
    pub exact: Algebraic<'a, Functions>,
    guide: Algebraic<'a, Residues>,
    /// The image of each root of the exact tower.
    roots: Vec<Image>,
    /// A page for each fork so far. The branches through a fork share the earlier ones.
    pages: Vec<Rc<RefCell<Vec<Line>>>>,
}

impl<'a> Guided<'a> {
    pub fn new(exact: Algebraic<'a, Functions>, residues: &'a Residues) -> Self {
        Guided { exact, guide: Algebraic::new(residues), roots: Vec::new(), pages: vec![Rc::default()] }
    }

    fn write(&self, line: Line, image: Image) -> Deferred {
        let mut page = self.pages[self.pages.len() - 1].borrow_mut();
        page.push(line);
        Deferred { place: [self.pages.len() - 1, page.len() - 1], image }
    }

    fn line(&self, [page, line]: Place) -> Line {
        self.pages[page].borrow()[line].clone()
    }

    fn known_at(&self, place: Place) -> Option<Exact> {
        if let Line::Known(value) = self.line(place) { Some(value) } else { None }
    }

    /// The function, if something has needed it.
    pub fn known(&self, value: &Deferred) -> Option<Exact> {
        match self.line(value.place) {
            Line::Neg(operand) => Some(self.exact.neg(&self.known_at(operand)?)),
            _ => self.known_at(value.place),
        }
    }

    fn worked_out(&self, value: &Deferred) -> Exact {
        let mut pending = vec![value.place];
        loop {
            let place = pending[pending.len() - 1];
            let operand = |own: Place| self.known_at(own).ok_or(own);
            let result = match self.line(place) {
                Line::Known(value) => Ok(value),
                Line::Add([a, b]) => operand(a).and_then(|a| Ok(self.exact.add(&a, &operand(b)?))),
                Line::Mul([a, b]) => operand(a).and_then(|a| Ok(self.exact.mul(&a, &operand(b)?))),
                Line::Neg(a) => operand(a).map(|a| self.exact.neg(&a)),
                Line::Inverse(a) => operand(a).map(|a| self.exact.inverse(&a)),
            };
            match result {
                Err(missing) => pending.push(missing),
                Ok(result) => {
                    self.pages[place[0]].borrow_mut()[place[1]] = Line::Known(result.clone());
                    if pending.pop() == Some(value.place) {
                        return result;
                    }
                }
            }
        }
    }

    fn image(&self, value: &Exact) -> Image {
        match value {
            Element::Base(value) => Element::Base(self.exact.tower.base.image(value, self.guide.tower.base)),
            Element::Over(level, coefficients) => coefficients.iter().rev().fold(self.guide.integer(0), |sum, c| {
                self.guide.add(&self.guide.mul(&sum, &self.roots[level - 1]), &self.image(c))
            }),
        }
    }

    fn continued(&self, branch: Branch<Algebraic<'a, Functions>>) -> Result<Branch<Self>, End> {
        let (mut guide, mut roots) = (self.guide.clone(), self.roots.clone());
        if let Some(modulus) = branch.numbers.tower.levels.get(roots.len()) {
            let lower = modulus[..modulus.len() - 1].iter().map(|c| self.image(c)).collect();
            let root = guide.branches(0, None, Fork::Root(lower))?.swap_remove(0);
            guide = root.numbers;
            roots.push(root.value);
        }
        let pages = self.pages.iter().cloned().chain([Rc::default()]).collect();
        let numbers = Guided { exact: branch.numbers, guide, roots, pages };
        let value = numbers.write(Line::Known(branch.value.clone()), numbers.image(&branch.value));
        Ok(Branch { numbers, value, weight: branch.weight })
    }
}

impl Arithmetic for Guided<'_> {
    type Value = Deferred;

    fn constant(&self, value: &BigRational) -> Deferred {
        self.write(Line::Known(self.exact.constant(value)), self.guide.constant(value))
    }

    fn integer(&self, value: i32) -> Deferred {
        self.write(Line::Known(self.exact.integer(value)), self.guide.integer(value))
    }

    fn input(&self, index: usize) -> Deferred {
        self.write(Line::Known(self.exact.input(index)), self.guide.input(index))
    }

    fn add(&self, a: &Deferred, b: &Deferred) -> Deferred {
        self.write(Line::Add([a.place, b.place]), self.guide.add(&a.image, &b.image))
    }

    fn neg(&self, a: &Deferred) -> Deferred {
        self.write(Line::Neg(a.place), self.guide.neg(&a.image))
    }

    fn mul(&self, a: &Deferred, b: &Deferred) -> Deferred {
        self.write(Line::Mul([a.place, b.place]), self.guide.mul(&a.image, &b.image))
    }

    fn inverse(&self, a: &Deferred) -> Deferred {
        self.write(Line::Inverse(a.place), self.guide.inverse(&a.image))
    }

    fn is_zero(&self, a: &Deferred) -> bool {
        self.guide.is_zero(&a.image) && self.exact.tower.is_zero(&self.worked_out(a))
    }
}

impl Branching for Guided<'_> {
    fn branches(&self, node: usize, choice: Option<usize>, fork: Fork<Deferred>) -> Result<Vec<Branch<Self>>, End> {
        let fork = match fork {
            Fork::Sqrt(radicand) => Fork::Sqrt(self.worked_out(&radicand)),
            Fork::Root(lower) => Fork::Root(lower.iter().map(|c| self.worked_out(c)).collect()),
            Fork::Sign(_) => Fork::Sign(None),
        };
        self.exact.branches(node, choice, fork)?.into_iter().map(|branch| self.continued(branch)).collect()
    }
}
