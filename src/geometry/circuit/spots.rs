//! Recording the points that are chosen or named.

use super::builder::Wire;
use super::definition::{Rival, Source, Spot};
use super::recorder::{Origin, Recorder};
use crate::geometry::language::Id;
use crate::geometry::steps::Point;

impl Recorder<'_> {
    pub fn spots_at(&self, point: &Point<Wire>) -> Vec<usize> {
        let coordinates = self.coordinates(point);
        (0..self.circuit.spots.len()).filter(|&spot| self.circuit.spots[spot].coordinates == coordinates).collect()
    }

    pub fn add_spot(&mut self, id: Id, point: &Point<Wire>, (rival, beside): (Option<Rival>, Option<Id>)) {
        let given = self.given.iter().find(|(own, _)| own == point).filter(|_| rival.is_none());
        self.origins.push(Origin { id, input: given.and_then(|(_, input)| *input), beside });
        self.circuit.spots.push(Spot {
            name: None,
            coordinates: self.coordinates(point),
            is_given: given.is_some(),
            is_placed: self.scene.figure.given.contains(point),
            is_either: rival.is_some() || beside.is_some(),
            avoids: Vec::new(),
            rival,
            guards: 0,
        });
    }

    /// Spots stand in the order in which they got their names.
    pub fn name_spot(&mut self, name: &str, id: Id, point: &Point<Wire>) {
        let is_waiting = |&spot: &usize| self.origins[spot].id == id && self.circuit.spots[spot].name.is_none();
        let place = (0..self.origins.len()).find(is_waiting).unwrap_or_else(|| {
            self.add_spot(id, point, (None, None));
            self.origins.len() - 1
        });
        let (origin, spot) = (self.origins.remove(place), self.circuit.spots.remove(place));
        self.name_inputs(name, |source| Some(source.owner) == origin.input);
        self.circuit.spots.push(Spot { name: Some(name.to_owned()), guards: self.circuit.guards.len(), ..spot });
        self.origins.push(origin);
    }

    pub fn name_inputs(&mut self, name: &str, is_own: impl Fn(&Source) -> bool) {
        let unnamed = self.circuit.sources.iter_mut().filter(|source| source.name.is_none() && is_own(source));
        unnamed.for_each(|source| source.name = Some(name.to_owned()));
    }
}
