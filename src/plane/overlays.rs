//! Answers drawn over their figures: conditions, loci and facts.

use super::contour::contour;
use super::drawing::{Drawing, Ink};
use super::window::{Xy, distance};
use crate::geometry::circuit::ShapeKind;
use crate::geometry::facts::Pattern;
use crate::geometry::figures::Example;
use crate::report::{Exploration, GeometryDiscovery, GeometryLocus};

const MAX_LAYERS: usize = 6;
const GHOSTS: usize = 4;

/// The least distance between two points, as a share of the greatest.
fn spread(figure: &Example) -> f64 {
    let from = |(index, (_, place)): (usize, &(String, Xy))| {
        figure.points[..index].iter().map(|(_, own)| distance(*own, *place)).collect::<Vec<_>>()
    };
    let gaps: Vec<f64> = figure.points.iter().enumerate().flat_map(from).filter(|gap| *gap > 1e-9).collect();
    gaps.iter().copied().fold(f64::MAX, f64::min) / gaps.iter().copied().fold(f64::MIN_POSITIVE, f64::max)
}

impl Drawing {
    /// Makes room for the arcs that stay near the figure, and for a little of any others.
    fn frame_arcs(&mut self, arcs: &[Vec<Xy>], reach: f64) {
        let within = |place: &Xy, reach: f64| distance(*place, self.centre) < reach * self.radius;
        let places = || arcs.iter().flatten();
        let reach = if places().all(|place| within(place, reach)) { reach } else { 1.9 };
        let shown: Vec<Xy> = places().copied().filter(|place| within(place, reach)).collect();
        self.frame.extend(shown);
    }

    /// The curve on which one free point must lie, for each condition that is one.
    pub fn of_conditions(found: &GeometryDiscovery) -> Option<Drawing> {
        let overview = found.overview.as_ref()?;
        let mut drawing = Drawing::new(&overview.figure);
        drawing.paths.iter_mut().for_each(|(_, ink)| *ink = (*ink).min(Ink::Side));
        let curves =
            found.all_conditions().zip(&overview.curves).enumerate().filter(|(_, (_, terms))| !terms.is_empty());
        for (layer, (index, (condition, terms))) in curves.take(MAX_LAYERS).enumerate() {
            let power = |base: f64, exponent: u32| (0..exponent).fold(1.0, |product, _| product * base);
            let value = |[x, y]: Xy| terms.iter().map(|&([i, j], factor)| factor * power(x, i) * power(y, j)).sum();
            let whole = contour(value, drawing.centre, 4.5 * drawing.radius);
            let mut admits = overview.admits(index);
            let parts = whole.iter().flat_map(|arc| Vec::from_iter(arc.split(|place| !admits(*place))));
            let arcs: Vec<Vec<Xy>> = parts.filter(|arc| arc.len() > 2).map(<[Xy]>::to_vec).collect();
            drawing.frame_arcs(&arcs, 4.0);
            drawing.paths.extend(arcs.into_iter().map(|arc| (arc, Ink::Layer(layer))));
            drawing.legend.push((Ink::Layer(layer), condition.words.clone(), condition.equations.clone()));
        }
        Some(drawing)
    }

    /// The traced arcs, with some other positions of the figure.
    pub fn of_locus(locus: &GeometryLocus) -> Option<Drawing> {
        let positions =
            locus.sweeps.iter().take(1).flat_map(|sweep| &sweep.positions).chain([&locus.curves.first()?.example]);
        let mut drawing = Drawing::new(positions.max_by(|a, b| spread(a).total_cmp(&spread(b)))?);
        drawing.paths.iter_mut().for_each(|(_, ink)| *ink = (*ink).min(Ink::Side));
        for sweep in &locus.sweeps {
            drawing.frame_arcs(&sweep.arcs, 7.0);
            drawing.paths.extend(sweep.arcs.iter().map(|arc| (arc.clone(), Ink::Layer(0))));
            let stride = if locus.envelope { 1 } else { sweep.positions.len().div_ceil(GHOSTS).max(1) };
            for position in sweep.positions.iter().skip(stride / 2).step_by(stride) {
                let is_shown = |kind, is_stressed| if locus.envelope { is_stressed } else { kind == ShapeKind::Stroke };
                for shape in position.shapes.iter().filter(|shape| is_shown(shape.kind, shape.is_stressed)) {
                    drawing.add(shape, Some(Ink::Ghost));
                }
                if !locus.envelope {
                    let other = Drawing::new(position);
                    let lines = other.paths.into_iter().filter(|(path, ink)| path.len() == 2 && *ink == Ink::Curve);
                    drawing.paths.extend(lines.map(|(path, _)| (path, Ink::Ghost)));
                    drawing.ghosts.extend(other.points.iter().map(|(_, place)| *place));
                }
            }
        }
        Some(drawing)
    }

    /// The first lines and circles that were found.
    pub fn of_facts(found: &Exploration) -> Option<Drawing> {
        let mut drawing = Drawing::new(found.example.as_ref()?);
        let kinds = [Pattern::Collinear, Pattern::Concyclic, Pattern::Concurrent];
        let of_kind = |kind| found.facts.iter().filter(move |fact| fact.kind == kind).enumerate();
        let mut facts: Vec<_> = kinds.into_iter().flat_map(of_kind).collect();
        facts.sort_by_key(|(rank, _)| *rank);
        for (layer, (_, fact)) in facts.into_iter().take(MAX_LAYERS / 2).enumerate() {
            fact.outline.iter().for_each(|shape| drawing.add(shape, Some(Ink::Layer(layer))));
            drawing.legend.push((Ink::Layer(layer), fact.words.clone(), fact.statement.clone()));
        }
        Some(drawing)
    }
}
