//! The identifiers of a script, and the rings that they belong to.

use std::collections::{BTreeMap, HashMap};

use super::ring::ScriptRing;
use super::value::Value;
use crate::algebra::poly::Order;
use crate::input::syntax::names::{MAX_UNKNOWNS, plain_names};
use crate::input::syntax::source::{Parsed, fault};
use crate::systems::segments::Space;

pub struct Slot {
    pub kind: String,
    pub value: Value,
    /// The ring that was current when it was last assigned.
    pub home: Option<usize>,
    /// Whether it is seen only there.
    pub is_local: bool,
}

#[derive(Default)]
pub struct Identifiers {
    slots: BTreeMap<String, Vec<Slot>>,
    pub rings: Vec<ScriptRing>,
    pub current: Option<usize>,
}

impl Identifiers {
    pub fn ring(&self) -> Option<&ScriptRing> {
        self.current.map(|number| &self.rings[number])
    }

    fn sees(&self, slot: &Slot) -> bool {
        !slot.is_local || slot.home == self.current
    }

    pub fn get(&self, name: &str) -> Option<&Slot> {
        self.slots.get(name)?.iter().rfind(|slot| self.sees(slot))
    }

    pub fn remove(&mut self, name: &str) -> Option<Slot> {
        let index = self.slots.get(name)?.iter().rposition(|slot| self.sees(slot))?;
        Some(self.slots.get_mut(name)?.remove(index))
    }

    pub fn insert(&mut self, name: &str, kind: &str, value: Value) {
        let kind = if kind == "def" { value.kind() } else { kind }.to_owned();
        let is_local = matches!(&kind[..], "number" | "poly" | "ideal" | "matrix") || value.needs_ring();
        self.slots.entry(name.to_owned()).or_default().push(Slot { kind, value, home: self.current, is_local });
    }

    /// The names that can be seen now.
    pub fn visible(&self) -> impl Iterator<Item = (&str, &Slot)> {
        self.slots.keys().filter_map(|name| Some((&name[..], self.get(name)?)))
    }

    /// Whether `stem(…)` is a name, for some indices.
    pub fn has_family(&self, stem: &str) -> bool {
        let start = format!("{stem}(");
        self.slots.range(start.clone()..).next().is_some_and(|(name, _)| name.starts_with(&start))
            || self.ring().is_some_and(|ring| ring.spelled.keys().any(|name| name.starts_with(&start)))
    }

    /// Forgets what lives in the current ring.
    pub fn clear_ring(&mut self) {
        self.slots.values_mut().for_each(|slots| slots.retain(|slot| !slot.is_local || slot.home != self.current));
    }

    /// Leaves the current ring if no name stands for it any more.
    pub fn leave_killed_ring(&mut self) {
        let names_it = |slot: &Slot| matches!(slot.value, Value::Ring(number) if Some(number) == self.current);
        if !self.slots.values().flatten().any(names_it) {
            self.current = None;
        }
    }

    /// Makes a ring and enters it.
    pub fn add_ring(&mut self, at: usize, parameters: usize, names: &[String], order: Order) -> Parsed<Value> {
        if names.len() > MAX_UNKNOWNS {
            return fault(at, format!("there are more than {MAX_UNKNOWNS} unknowns, which is the limit"));
        }
        crate::control::tick(10_000 + 500 * names.len());
        let mut spelled = HashMap::new();
        if let Some((_, name)) =
            names.iter().enumerate().find(|(var, name)| spelled.insert((*name).clone(), *var).is_some())
        {
            return fault(at, format!("`{name}` is listed twice; remove one"));
        }
        let mut plain = plain_names(names);
        let variables = plain.split_off(parameters);
        let space = Space::new(plain, variables, order, Order::Grevlex);
        self.current = Some(self.rings.len());
        self.rings.push(ScriptRing { space, spelled, minimal_polynomial: None });
        Ok(Value::Ring(self.rings.len() - 1))
    }
}
