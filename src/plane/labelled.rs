//! The plane of two real parameters, coloured by the labels of a classification.

use std::collections::{BTreeMap, BTreeSet};

use num_rational::BigRational;

use super::curve::{critical_values, trace, turning_values};
use super::real_points::{roots, to_float};
use super::regions::{Area, Curve, Layer, Mark, Plane, Tone};
use super::window::{Window, Xy, distance, window_around};
use crate::algebra::factor::distinct_factors;
use crate::algebra::poly::{Int, Poly};
use crate::algebra::real::{Ball, Rough, real_roots, value_at};
use crate::systems::solve::{Classification, Decomposition, Interval, Label, Signs};

/// The areas are filled in so many upright strips.
const STRIPS: usize = 520;

struct Labeller<'a> {
    found: &'a Classification,
    /// The irreducible polynomials that labels and admission depend on.
    walls: Vec<Poly>,
    /// By their walls: the polynomials that vanish, and the lists that do not vanish as a whole.
    null: Vec<Vec<Poly>>,
    excluded: Vec<Vec<Vec<Poly>>>,
}

fn sign_at(poly: &Poly, at: Xy) -> Signs {
    let exactly = || {
        let point: Vec<_> = at.into_iter().filter_map(BigRational::from_float).enumerate().collect();
        poly.specialize(&point).coefficients().first().map_or(0, |c| if c.is_negative() { -1 } else { 1 })
    };
    Signs::of(
        Some(value_at(poly, &at.map(|own| Rough::around((own, 0.0)))).sign())
            .filter(|&sign| sign != 0)
            .unwrap_or_else(exactly),
    )
}

impl<'a> Labeller<'a> {
    fn new(decomposition: &Decomposition, found: &'a Classification) -> Self {
        let ring = decomposition.system().space.parameters;
        let factored = |polys: &Vec<Poly>| {
            polys.iter().filter(|own| !own.is_zero()).map(|own| distinct_factors(&own.to_ring(ring))).collect()
        };
        let (null, excluded): (Vec<Vec<Poly>>, Vec<Vec<Vec<Poly>>>) =
            (factored(&decomposition.system().null), decomposition.system().excluded.iter().map(factored).collect());
        let atoms = found.formulas.iter().flat_map(|(_, formula)| formula.iter().flatten()).map(|(factors, _)| factors);
        let walls: BTreeSet<Poly> = atoms.chain(&null).chain(excluded.iter().flatten()).flatten().cloned().collect();
        Labeller { found, walls: walls.into_iter().collect(), null, excluded }
    }

    /// Given the sign of each wall; `None` where the values are not admitted.
    fn label(&self, signs: &[Signs]) -> Option<Label> {
        let sign = |poly: &Poly| self.walls.binary_search(poly).map_or(Signs::ANY, |place| signs[place]);
        let vanishes = |factors: &Vec<Poly>| factors.iter().any(|own| sign(own) == Signs::ZERO);
        let is_admitted =
            self.null.iter().all(vanishes) && !self.excluded.iter().any(|entry| entry.iter().all(vanishes));
        self.found.label(sign).filter(|_| is_admitted)
    }

    fn signs(&self, at: Xy) -> Vec<Signs> {
        self.walls.iter().map(|wall| sign_at(wall, at)).collect()
    }

    /// The runs of one label up an upright line, each with its lower and upper end.
    fn column(&self, x: f64, [bottom, top]: [f64; 2]) -> Vec<(Option<Label>, [f64; 2])> {
        let (bits, point) = (
            (14.0 - (top - bottom).log2()).max(0.0) as usize,
            Vec::from_iter(BigRational::from_float(x).map(|x| (0, x))),
        );
        let sections = self.walls.iter().map(|wall| wall.specialize(&point)).filter(|own| !own.is_constant());
        let inner = sections
            .flat_map(|own| real_roots(&own, bits))
            .map(|root| to_float(&root.low))
            .filter(|y| (bottom..top).contains(y));
        let mut ends: Vec<f64> = inner.chain([bottom, top]).collect();
        ends.sort_by(f64::total_cmp);
        let mut runs: Vec<(Option<Label>, [f64; 2])> = Vec::new();
        for pair in ends.windows(2).filter(|pair| pair[1] - pair[0] > (top - bottom) / 4000.0) {
            let label = self.label(&self.signs([x, (pair[0] + pair[1]) / 2.0]));
            match runs.last_mut() {
                Some((last, ends)) if *last == label => ends[1] = pair[1],
                _ => runs.push((label, [pair[0], pair[1]])),
            }
        }
        runs
    }

    /// Outlines, each with its label and its roomiest point.
    fn areas(&self, window: Window) -> Vec<(Option<Label>, Vec<Xy>, Option<Xy>)> {
        let step = (window.x[1] - window.x[0]) / STRIPS as f64;
        // The odd offset keeps the lines off the critical values, where a section may have a double root.
        let column = |strip: usize| {
            (
                window.x[0] + step * strip as f64,
                self.column(window.x[0] + step * (strip as f64 + 0.500_371_93), window.y),
            )
        };
        let columns: Vec<_> = (0..STRIPS).map(column).collect();
        let mut areas = Vec::new();
        for alike in columns.chunk_by(|a, b| a.1.iter().map(|run| run.0).eq(b.1.iter().map(|run| run.0))) {
            for (band, (label, _)) in alike[0].1.iter().enumerate() {
                let edge = |side: usize| {
                    let (first, last) = (&alike[0], &alike[alike.len() - 1]);
                    let mut points: Vec<Xy> = vec![[first.0, first.1[band].1[side]]];
                    points.extend(
                        alike
                            .iter()
                            .map(|(x, runs)| [x + step / 2.0, runs[band].1[side]])
                            .chain([[last.0 + step, last.1[band].1[side]]]),
                    );
                    let is_bend = |&place: &usize| {
                        place == 0
                            || points
                                .get(place + 1)
                                .is_none_or(|next| [points[place - 1][1], next[1]] != [points[place][1]; 2])
                    };
                    (0..points.len()).filter(is_bend).map(|place| points[place]).collect::<Vec<Xy>>()
                };
                let (x, runs) = &alike[alike.len() / 2];
                let [low, high] = runs[band].1;
                let is_roomy = alike.len() > STRIPS / 16 && high - low > (window.y[1] - window.y[0]) / 16.0;
                areas.push((
                    *label,
                    edge(0).into_iter().chain(edge(1).into_iter().rev()).collect(),
                    is_roomy.then_some([*x, (low + high) / 2.0]),
                ));
            }
        }
        areas
    }

    /// The parts of the arcs of a wall whose label is not that of both sides, by label.
    fn borders(&self, wall: usize, arcs: &[Vec<Xy>]) -> BTreeMap<Option<Label>, Vec<Vec<Xy>>> {
        let at = |point: &Xy| {
            let mut signs = self.signs(*point);
            let [below, on, above] = [-1, 0, 1].map(|sign| {
                signs[wall] = Signs::of(sign);
                self.label(&signs)
            });
            (below != on || above != on).then_some(on)
        };
        let mut borders: BTreeMap<Option<Label>, Vec<Vec<Xy>>> = BTreeMap::new();
        for arc in arcs.iter().filter(|arc| arc.len() > 2) {
            // The ends lie on other walls, so they go with their neighbours.
            let labels: Vec<(usize, Option<Option<Label>>)> =
                (1..arc.len() - 1).map(|place| (place, at(&arc[place]))).collect();
            for run in labels.chunk_by(|a, b| a.1 == b.1) {
                let ((first, label), (last, _)) = (run[0], run[run.len() - 1]);
                let points = &arc[if first == 1 { 0 } else { first }..last + 2];
                label.into_iter().for_each(|label| borders.entry(label).or_default().push(points.to_vec()));
            }
        }
        borders
    }
}

/// As short as it can be written in an area.
fn tag(label: Label) -> String {
    match label {
        Label::Finite(count) => count.to_string(),
        Label::Infinite => "∞".to_owned(),
        Label::Other => String::new(),
        region => format!("{region:?}").to_lowercase(),
    }
}

/// An upright line, with a point on each side of every height in `stops`.
fn upright(x: f64, stops: &[f64], [bottom, top]: [f64; 2]) -> Vec<Vec<Xy>> {
    let mut ends: Vec<f64> = stops.iter().copied().filter(|y| (bottom..top).contains(y)).chain([bottom, top]).collect();
    ends.sort_by(f64::total_cmp);
    ends.windows(2)
        .map(|pair| (0..=8).map(|k| [x, pair[0] + (pair[1] - pair[0]) * f64::from(k) / 8.0]).collect())
        .collect()
}

impl Plane {
    /// `layer` dresses a label, given its place. With `intervals` of the first parameter, it is a bifurcation diagram.
    pub fn of_labels(
        decomposition: &Decomposition,
        found: &Classification,
        layer: fn(Label, usize) -> Layer,
        intervals: &[Interval],
        window: Option<Window>,
    ) -> Plane {
        let (labeller, names) = (Labeller::new(decomposition, found), &decomposition.system().space.names);
        let points = found.table.rows.iter().filter(|(row, _)| row.prime().dim() == 0);
        let mut points: Vec<(Xy, Option<Label>, Vec<String>)> = points
            .map(|(row, _)| {
                (
                    [0, 1].map(|var| row.point.as_ref().map_or(f64::NAN, |own| own.coordinate(var))),
                    Some(row.label),
                    names.show_all(row.prime().basis()),
                )
            })
            .collect();
        points.extend(
            decomposition
                .excluded_points()
                .into_iter()
                .map(|(point, prime)| ([0, 1].map(|var| point.coordinate(var)), None, names.show_all(prime.basis()))),
        );
        let critical: Vec<[Vec<f64>; 2]> =
            labeller.walls.iter().map(|wall| [0, 1].map(|var| critical_values(wall, var, 1 - var))).collect();
        let ends = |own: &Interval| own.ends.each_ref().map(|end| end.as_ref().map(|end| end.number.to_f64()));
        // Walls that only serve the formulas are not seen, and must not widen the window.
        let holes: Vec<_> = decomposition
            .roots
            .iter()
            .flat_map(|root| [vec![root.clone()], decomposition.stratum(root).holes.clone()].concat())
            .collect();
        let is_seen = |wall: &Poly| holes.iter().any(|hole| hole.basis() == std::slice::from_ref(wall));
        let isolated = found.table.rows.iter().filter(|(row, _)| row.prime().dim() == 0);
        let special = isolated.filter(|(row, _)| decomposition.guest(row.prime()).is_none());
        let special: Vec<_> = special.filter_map(|(row, _)| row.point.as_ref()).collect();
        let landmarks = |var: usize| {
            let on_axis = |wall: &Poly| {
                Some(wall.evaluate(&[(1 - var, Int::ZERO)], wall.ring()))
                    .filter(|own| !own.is_zero())
                    .map(|own| roots(&own, 20))
            };
            let of_walls = labeller
                .walls
                .iter()
                .zip(&critical)
                .filter(|(wall, _)| is_seen(wall))
                .flat_map(|(wall, own)| [on_axis(wall).unwrap_or_default(), turning_values(wall, var, &own[var])]);
            let of_intervals = intervals.iter().filter(|_| var == 0).flat_map(ends).flatten();
            of_walls.flatten().chain(of_intervals).chain(special.iter().map(|point| point.coordinate(var))).collect()
        };
        let window = window.unwrap_or_else(|| window_around([0, 1].map(landmarks)));
        let labels: Vec<Label> = found.formulas.iter().map(|(label, _)| *label).collect();
        let with_solutions = |place: usize| labels[..place].iter().filter(|own| **own != Label::Finite(0)).count();
        let layers: Vec<Layer> =
            labels.iter().enumerate().map(|(place, label)| layer(*label, with_solutions(place))).collect();
        let place = |label: Option<Label>| labels.iter().position(|own| Some(*own) == label);
        let mut curves = Vec::new();
        for (index, (wall, [own, _])) in labeller.walls.iter().zip(&critical).enumerate() {
            let [mut stops, heights] = [0, 1].map(|var| points.iter().map(|(at, ..)| at[var]).collect::<Vec<f64>>());
            stops.extend(own);
            stops.sort_by(f64::total_cmp);
            let arcs = match wall.degree_of(1) {
                0 => own
                    .iter()
                    .filter(|&&x| window.holds([x, window.y[0]]))
                    .flat_map(|&x| upright(x, &heights, window.y))
                    .collect(),
                _ => trace(wall, &stops, window),
            };
            curves.extend(labeller.borders(index, &arcs).into_iter().map(|(label, arcs)| Curve {
                ideal: vec![names.show(wall)],
                layer: place(label),
                arcs,
            }));
        }
        let mut marks: Vec<Mark> = Vec::new();
        for (at, label, ideal) in points.into_iter().filter(|(at, ..)| window.holds(*at)) {
            let (layer, nudge) =
                (place(label), 1e-7 * distance([window.x[0], window.y[0]], [window.x[1], window.y[1]]));
            let through: Vec<Option<usize>> =
                curves.iter().filter(|own| own.reaches(at, window)).map(|own| own.layer).collect();
            let around = || place(labeller.label(&labeller.signs([at[0] + nudge, at[1] + 0.731 * nudge])));
            if through.iter().any(|own| *own != layer) || through.is_empty() && around() != layer {
                let hollow = layer.is_none_or(|own| matches!(layers[own].tone, Tone::Fails | Tone::Empty));
                marks.push(Mark { ideal, layer, at, hollow });
            }
        }
        let tagged = |label: Option<Label>, at: Option<Xy>| at.zip(label.filter(|_| intervals.is_empty()).map(tag));
        let areas = labeller
            .areas(window)
            .into_iter()
            .map(|(label, outline, at)| Area { layer: place(label), outline, tag: tagged(label, at) })
            .collect();
        let stripe = |own: &Interval| ([0, 1].map(|side| ends(own)[side].unwrap_or(window.x[side])), tag(own.label));
        let (axes, stripes) = ([0, 1].map(|var| names.all()[var].clone()), intervals.iter().map(stripe).collect());
        Plane { axes, window, layers, background: None, areas, stripes, curves, marks, rest: "not admitted" }
    }
}
