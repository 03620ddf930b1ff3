//! A partition of the plane of two parameters: its real curves, its special points, and a window.

use indexmap::IndexMap;

use super::curve::{critical_values, trace, turning_values};
use super::real_points::{real_points, roots};
use super::window::{Window, Xy, window_around};
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Int, Names, Poly, Ring};
use crate::control::par_map;
use crate::report::PrimeTree;

/// Which colour a layer gets.
#[derive(Clone, Copy, PartialEq)]
pub enum Tone {
    Holds,
    Partly,
    Fails,
    /// There are no solutions.
    Empty,
    Numbered(usize),
}

/// One set of the partition.
pub struct Layer {
    pub label: String,
    pub tone: Tone,
    pub set: Vec<PrimeTree>,
}

pub struct Curve {
    pub ideal: Vec<String>,
    /// The layer of almost all its points; none if they are not admitted.
    pub layer: Option<usize>,
    pub arcs: Vec<Vec<Xy>>,
}

pub struct Mark {
    pub ideal: Vec<String>,
    pub layer: Option<usize>,
    pub at: Xy,
    /// Whether the point is taken out of a curve, or of a set with solutions.
    pub hollow: bool,
}

pub struct Area {
    pub layer: Option<usize>,
    pub outline: Vec<Xy>,
    /// What to write in it, and where, if there is room.
    pub tag: Option<(Xy, String)>,
}

pub struct Plane {
    pub axes: [String; 2],
    pub window: Window,
    pub layers: Vec<Layer>,
    /// The layer of almost all points.
    pub background: Option<usize>,
    pub areas: Vec<Area>,
    /// Ranges of the first axis, with what to write above each.
    pub stripes: Vec<([f64; 2], String)>,
    pub curves: Vec<Curve>,
    pub marks: Vec<Mark>,
    /// The words for the points in no layer.
    pub rest: &'static str,
}

/// Layers, with the ideal in two unknowns that each node of their trees names.
pub struct Partition {
    pub layers: Vec<Layer>,
    pub ideals: IndexMap<Vec<String>, Ideal>,
}

impl Partition {
    fn holds(&self, forest: &[PrimeTree], prime: &Ideal) -> bool {
        forest.iter().any(|tree| prime.includes(&self.ideals[&tree.ideal[..]]) && !self.holds(&tree.children, prime))
    }

    fn layer_of(&self, prime: &Ideal) -> Option<usize> {
        self.layers.iter().position(|layer| self.holds(&layer.set, prime))
    }
}

impl Plane {
    pub fn new(axes: [String; 2], partition: Partition, window: Option<Window>) -> Plane {
        let (names, ring) = (Names::new(axes.to_vec()), Ring::grevlex(0..2));
        let of_dimension =
            |dimension| partition.ideals.iter().filter(move |(_, ideal)| ideal.dimension() == Some(dimension));
        let curves: Vec<(&[String], &Ideal)> = of_dimension(1).map(|(text, ideal)| (&text[..], ideal)).collect();
        let mut points: IndexMap<Ideal, Vec<String>> =
            of_dimension(0).map(|(text, ideal)| (ideal.clone(), text.to_vec())).collect();
        // A real point that no branch reaches is a singular one.
        let singular =
            |(_, curve): &(_, &Ideal)| curve.plus(&[0, 1].map(|var| curve.basis()[0].derivative(var))).minimal_primes();
        for prime in par_map(&curves, singular).concat() {
            points.entry(prime.ideal().clone()).or_insert_with(|| names.show_all(prime.basis()));
        }
        let positions: Vec<Vec<Vec<f64>>> = par_map(&points.keys().collect::<Vec<_>>(), |prime| real_points(prime));
        let critical =
            par_map(&curves, |(_, curve)| [0, 1].map(|var| critical_values(&curve.basis()[0], var, 1 - var)));
        let window = window.unwrap_or_else(|| {
            window_around([0, 1].map(|var| {
                let on_axis = |curve: &Poly| roots(&curve.evaluate(&[(1 - var, Int::ZERO)], ring), 20);
                let of_curves = curves.iter().zip(&critical).flat_map(|((_, curve), values)| {
                    [on_axis(&curve.basis()[0]), turning_values(&curve.basis()[0], var, &values[var])]
                });
                of_curves.flatten().chain(positions.iter().flatten().map(|point| point[var])).collect()
            }))
        });
        let traced: Vec<Curve> =
            par_map(&curves.iter().zip(&critical).collect::<Vec<_>>(), |((text, curve), critical)| Curve {
                ideal: text.to_vec(),
                layer: partition.layer_of(curve),
                arcs: trace(&curve.basis()[0], &critical[0], window),
            });
        let background = partition.layer_of(&Ideal::zero(ring));
        let mut marks = Vec::new();
        for ((prime, text), found) in points.iter().zip(&positions) {
            let layer = partition.layer_of(prime);
            for at in found.iter().map(|point| [point[0], point[1]]).filter(|at| window.holds(*at)) {
                let through = curves
                    .iter()
                    .zip(&traced)
                    .filter(|((_, ideal), curve)| prime.includes(ideal) && curve.reaches(at, window));
                let owners: Vec<Option<usize>> = through.map(|(_, curve)| curve.layer).collect();
                let taken_out = owners.iter().any(|owner| *owner != layer);
                if taken_out || owners.is_empty() && layer != background {
                    let negative =
                        layer.is_none_or(|layer| matches!(partition.layers[layer].tone, Tone::Fails | Tone::Empty));
                    marks.push(Mark {
                        ideal: text.clone(),
                        layer,
                        at,
                        hollow: taken_out && !owners.contains(&layer) || negative,
                    });
                }
            }
        }
        let curves = traced.into_iter().filter(|curve| !curve.arcs.is_empty()).collect();
        Plane {
            axes,
            window,
            background,
            areas: Vec::new(),
            stripes: Vec::new(),
            curves,
            marks,
            layers: partition.layers,
            rest: "not admitted",
        }
    }
}

impl Curve {
    /// Whether an arc runs through a point of the curve, as far as the picture can show.
    pub fn reaches(&self, [x, y]: Xy, window: Window) -> bool {
        let (dx, dy) = (1e-3 * (window.x[1] - window.x[0]), 1e-3 * (window.y[1] - window.y[0]));
        let between = |value: f64, a: f64, b: f64, slack: f64| a.min(b) - slack <= value && value <= a.max(b) + slack;
        self.arcs
            .iter()
            .flat_map(|arc| arc.windows(2))
            .any(|ends| between(x, ends[0][0], ends[1][0], dx) && between(y, ends[0][1], ends[1][1], dy))
    }
}
