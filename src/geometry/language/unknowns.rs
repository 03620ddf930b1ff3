//! Letters that stand for unknown lengths without a step of their own, as in `AB = 2x` and `BC = a`.

use std::collections::HashSet;

use itertools::Itertools;

use super::school::is_angle;
use super::term::{Construction, Node, Step, Term, is_letter, split_points};

/// Those that stand where only a number can.
fn letters(term: &Term) -> Vec<&str> {
    match &term.node {
        Node::Name(name) => Vec::from_iter(is_letter(name).then_some(&name[..])),
        Node::Call(name, _) if !["=", "and", "sqrt"].contains(&&name[..]) => Vec::new(),
        // In `5m` it may be a unit.
        Node::Product(parts) if matches!(&parts[..], [(_, Term { node: Node::Number(_), .. }), (_, unit)] if unit.has("m")) => {
            Vec::new()
        }
        _ => term.parts().into_iter().flat_map(letters).collect(),
    }
}

impl Construction {
    /// The equation that a step states, if it is about a length or an area.
    fn equation_of(&self, step: &Step, is_defined: &dyn Fn(&str) -> bool) -> Option<Term> {
        let is_length = |name: &str| split_points(name, is_defined).iter().any(|own| own.len() == 2);
        let own = match step {
            Step::Define(names, term) => match &names[..] {
                [(name, at)] if is_length(name) => {
                    Term::call(*at, "=", vec![Term { at: *at, ..Term::name(name) }, term.clone()])
                }
                _ => return None,
            },
            Step::Assume(term) => term.clone(),
        };
        let has_size = own.any(&|own| match &own.node {
            Node::Name(name) => is_length(name),
            Node::Call(name, _) => ["distance", "unsigned_area", "perimeter", "radius"].contains(&&name[..]),
            _ => false,
        });
        (has_size && !own.any(&|own| is_angle(own, &|name| self.names_angle(name)))).then_some(own)
    }

    /// The letter that the author uses as an unknown length or angle, if there is just one.
    pub fn lone_unknown(&self) -> Option<&str> {
        let is_new = |name: &str| is_letter(name) && self.names().all(|own| own != name);
        let angles = self.givens().flat_map(|own| own.mentions(&is_new));
        self.unknowns.iter().map(String::as_str).chain(angles).unique().exactly_one().ok()
    }

    /// Gives each such letter a step. Returns the parameters among them that stand only once, and so say nothing.
    pub fn declare_unknown_lengths(&mut self) -> Vec<String> {
        let mut defined: HashSet<String> = self.names().cloned().collect();
        let (mut steps, mut unknowns, mut idle) = (Vec::new(), Vec::new(), Vec::new());
        for (place, step) in self.steps.iter().enumerate() {
            let Some(equation) = self.equation_of(step, &|name| defined.contains(name)) else {
                steps.push(step.clone());
                continue;
            };
            let earlier = || self.steps[..place].iter().map(|(Step::Define(_, own) | Step::Assume(own))| own);
            let is_drawn = |own: &Term| {
                let is_later = |name: &str| {
                    self.steps[place + 1..]
                        .iter()
                        .any(|step| matches!(step, Step::Define(names, _) if names.iter().any(|own| own.0 == name)))
                };
                own.mentions(&|name| defined.contains(name)).into_iter().all(|name| !is_later(name))
            };
            let naming = match equation.parts()[..] {
                [size, Term { at, node: Node::Name(name) }] if is_letter(name) && !defined.contains(name) => {
                    let is_known = |own: &str| defined.contains(own);
                    (letters(size).into_iter().all(is_known) && is_drawn(size) && !earlier().any(|own| own.has(name)))
                        .then(|| Step::Define(vec![(name.clone(), *at)], size.clone()))
                }
                _ => None,
            };
            for name in letters(&equation) {
                let is_new = defined.insert(name.to_owned());
                unknowns.extend(is_new.then(|| name.to_owned()));
                if is_new && naming.is_none() {
                    let parameter = Term::call(equation.at, "parameter", Vec::new());
                    steps.insert(0, Step::Define(vec![(name.to_owned(), equation.at)], parameter));
                    idle.extend((self.terms().filter(|own| own.has(name)).count() == 1).then(|| name.to_owned()));
                }
            }
            steps.push(naming.unwrap_or_else(|| step.clone()));
        }
        (self.steps, self.unknowns) = (steps, unknowns);
        idle
    }
}
