//! The curves that the real figures of a construction trace: loci of points, and envelopes of lines and circles.
//!
//! Elimination gives every curve that some complex figure traces. A curve is kept if a real one does.

mod elimination;
mod sweep;

use num_rational::BigRational;

use super::chart::{Chart, section};
use super::curves::{generic_name, measured_circle, noun};
use super::figures::{Example, FIGURE_WORK, Family, Ground, Propriety, Sighting, Trouble, all_vanish};
use super::values::values;
use crate::construction::circuit::{Freedom, Model};
use crate::construction::{Construction, Node, Term};
use crate::poly::{Fraction, Names, Order, Poly, Ring};
use crate::real::square_root;
use elimination::Surd;
pub use sweep::Sweep;

pub struct Curve {
    pub equation: String,
    pub name: Option<&'static str>,
    pub words: String,
    pub figure: Example,
}

/// Why there is no curve, or more than curves.
#[derive(Clone, Copy, PartialEq)]
pub enum Remark {
    Impossible,
    Still,
    Region,
}

pub struct Tracing {
    /// The name of the point, or of the curve that has an envelope.
    pub subject: String,
    pub moving: Vec<String>,
    pub curves: Vec<Curve>,
    pub remark: Option<Remark>,
    /// The free points that stay in place.
    pub frame: Vec<(String, [String; 2])>,
    pub sweeps: Vec<Sweep>,
}

fn named(term: &Term) -> Option<String> {
    if let Node::Name(name) = &term.node { Some(name.clone()) } else { None }
}

/// The movers and the subject; by default the sliding points, or else the free numbers, or else the last free point.
fn moving(construction: &Construction, model: &Model, subject: &String) -> Vec<String> {
    let of =
        |freedom| model.sources.iter().filter(move |own| own.freedom == freedom).filter_map(|own| own.name.clone());
    let is_free = model.spots.iter().any(|spot| spot.is_given && spot.name.as_ref() == Some(subject));
    let mut names: Vec<String> = match &construction.movers {
        Some(movers) => movers.iter().filter_map(named).collect(),
        None => of(Freedom::Slide).collect(),
    };
    names.extend(Some(subject.clone()).filter(|own| is_free && !names.contains(own)));
    if names.is_empty() {
        let is_declared = |name: &String| construction.parameters.iter().any(|(own, _)| own == name);
        names.extend(of(Freedom::Number).filter(|name| !is_declared(name)));
    }
    if names.is_empty() {
        names.extend(of(Freedom::Coordinate(0)).next_back().or(of(Freedom::Number).next_back()));
    }
    names
}

/// One family of figures, as one of its inputs changes.
struct Motion<'a> {
    family: Family,
    input: usize,
    chart: &'a Chart,
    /// The curves that the theses after the first stand for.
    candidates: Vec<Poly>,
    surds: Vec<Surd>,
}

impl Motion<'_> {
    /// The curve in words, with the points that stay in place and lie on it or at its centre.
    fn words(&self, curve: &Poly, name: Option<&str>, seen: &Sighting, sweep: &Sweep) -> String {
        let (count, figure) = (seen.inputs.len(), self.chart.example(self.family.model(), seen));
        let surds = self.surds.iter().map(|surd| surd.approximate);
        let values: Vec<f64> = self.chart.inputs(seen).into_iter().chain([0.0; 2]).chain(surds).collect();
        let (plane, terms) = ([count, count + 1], section(curve, [count, count + 1], &values));
        let is_near =
            |a: [f64; 2], b: [f64; 2]| (0..2).all(|axis| (a[axis] - b[axis]).abs() <= 1e-8 * (1.0 + a[axis].abs()));
        let stays = |index: &usize| {
            sweep.positions.len() > 1
                && sweep.positions.iter().all(|own| is_near(own.points[*index].1, figure.points[*index].1))
        };
        let fixed: Vec<&(String, [f64; 2])> =
            (0..figure.points.len()).filter(stays).map(|index| &figure.points[index]).collect();
        let is_on = |[x, y]: [f64; 2]| {
            let summands = || terms.iter().map(move |([i, j], factor)| factor * x.powi(*i as i32) * y.powi(*j as i32));
            summands().sum::<f64>().abs() <= 1e-9 * summands().map(f64::abs).sum::<f64>()
        };
        let factor =
            |powers: [u32; 2]| terms.iter().filter(|(own, _)| *own == powers).map(|(_, factor)| factor).sum::<f64>();
        let centre = [[1, 0], [0, 1]].map(|powers| -factor(powers) / (2.0 * factor([2, 0])));
        let (noun, through) = (
            name.map_or_else(|| noun(curve, plane), str::to_owned),
            fixed.iter().filter(|(_, place)| is_on(*place)).map(|(name, _)| &name[..]).collect::<Vec<_>>(),
        );
        let around = fixed.iter().find(|(_, place)| noun == "circle" && is_near(*place, centre));
        let article = if noun.starts_with(['a', 'e']) { "an" } else { "a" };
        let through = if through.is_empty() { String::new() } else { format!(" through {}", through.join(", ")) };
        let measured = if noun == "circle" { measured_circle(curve, plane) } else { None };
        let around =
            around.map(|(name, _)| name.clone()).or(measured.as_ref().map(|([x, y], _)| format!("({x}, {y})")));
        let radius =
            measured.filter(|_| through.is_empty()).map(|(_, square)| format!(" with radius {}", square_root(&square)));
        let article = if around.is_some() && (radius.is_some() || !through.is_empty()) { "the" } else { article };
        let around = around.map(|centre| format!(" around {centre}"));
        format!("{article} {noun}{}{}{through}", around.unwrap_or_default(), radius.unwrap_or_default())
    }

    fn curve(&self, index: usize, seen: &Sighting, sweep: &Sweep) -> Curve {
        let (curve, count) = (self.chart.converted(&self.candidates[index]), seen.inputs.len());
        let surds = self.surds.iter().map(|surd| surd.name.clone());
        // The powers of x and y lead.
        let ring = Ring::grevlex((0..curve.ring().next_var()).filter(|var| ![count, count + 1].contains(var)));
        let shown = curve.to_ring(ring.below(Order::Grevlex, &[count, count + 1])).primitive();
        let name = generic_name(&curve, [count, count + 1]);
        Curve {
            equation: Names::new(self.chart.names.all().iter().cloned().chain(surds).collect()).show(&shown),
            name,
            words: self.words(&curve, name, seen, sweep),
            figure: self.chart.example(self.family.model(), seen),
        }
    }
}

impl<'a> Motion<'a> {
    /// `None` if the tracer stands still in every real figure.
    fn new(
        ground: &Model,
        subject: &str,
        input: usize,
        propriety: &Propriety,
        chart: &'a Chart,
    ) -> Result<Option<Self>, Trouble> {
        let Some(model) = ground.following(subject, input) else { return Ok(None) };
        let mut family = Family::of(model.clone())?;
        if family
            .realize(&family.kinds(|trace| propriety.admits(trace) && !all_vanish(&model.theses[0], trace)))?
            .is_none()
        {
            return Ok(None);
        }
        let (tracer, surds) =
            (model.shape(Model::TRACER).map_or(&[][..], |own| &own.values), elimination::surds(&model));
        let candidates = elimination::candidates(&model, tracer, input, &surds);
        let unknowns = [model.input_values(), tracer.to_vec(), surds.iter().map(|surd| surd.value).collect()].concat();
        let family = Family::of(
            model.claiming(&candidates.iter().map(|curve| vec![curve.clone()]).collect::<Vec<_>>(), &unknowns),
        )?;
        Ok(Some(Motion { family, input, chart, candidates, surds }))
    }

    /// The candidates that real figures trace, each with a figure.
    fn traced(&mut self, propriety: &Propriety) -> Result<Vec<(usize, Sighting)>, Trouble> {
        let (theses, mut traced) = (self.family.model().theses.clone(), Vec::new());
        for (index, curve) in theses[1..].iter().enumerate() {
            let kinds = self
                .family
                .kinds(|trace| propriety.admits(trace) && !all_vanish(&theses[0], trace) && all_vanish(curve, trace));
            if let Some(trace) = self.family.realize(&kinds)? {
                traced.push((index, self.family.search.figure(&trace, FIGURE_WORK)?));
            }
        }
        if traced.is_empty() { Err(Trouble::Disagreement) } else { Ok(traced) }
    }
}

impl Tracing {
    /// For a construction with a tracer or an envelope; `model` is its recording. A thesis is one more hypothesis.
    pub fn new(construction: &Construction, model: &Model) -> Result<Tracing, Trouble> {
        let subject =
            construction.envelope.as_ref().or(construction.tracer.as_ref()).and_then(named).unwrap_or_default();
        let (moving, hypotheses) =
            (moving(construction, model, &subject), [&construction.hypotheses[..], &construction.theses].concat());
        let ground = Ground::new(&Construction {
            moving: moving.clone(),
            hypotheses,
            theses: Vec::new(),
            ..construction.clone()
        })?;
        let chart = Chart::new(&ground.recorded);
        let frame = chart.frame.iter().filter(|(name, _)| !moving.contains(name)).cloned().collect();
        let remark = Some(if ground.families.is_empty() { Remark::Impossible } else { Remark::Still });
        let mut tracing = Tracing { subject, moving, curves: Vec::new(), remark, frame, sweeps: Vec::new() };
        for family in &ground.families {
            tracing.add(family.model(), &ground.propriety, &chart, construction.envelope.is_some())?;
        }
        tracing.curves.sort_by_key(|curve| curve.equation.len());
        // A point that hypotheses tie down completely has no letter in the answer.
        let is_used = |letter: &String| {
            tracing
                .curves
                .iter()
                .any(|curve| curve.equation.split(|c: char| !c.is_alphanumeric()).any(|own| own == letter))
        };
        tracing.frame.retain(|(_, place)| place.iter().any(is_used) || !place.concat().contains(char::is_alphabetic));
        Ok(tracing)
    }

    /// A tracer that stays at one rational point gets the circle of radius 0 there, as in GeoGebra.
    pub fn add_point(&mut self, construction: &Construction) -> Result<(), Trouble> {
        if self.remark != Some(Remark::Still) || construction.envelope.is_some() {
            return Ok(());
        }
        let hypotheses = [&construction.hypotheses[..], &construction.theses].concat();
        let (construction, mut figure) =
            (Construction { hypotheses, theses: Vec::new(), ..construction.clone() }, None);
        let mut coordinate = |axis| {
            let found = values(&construction, &Term::call(0, axis, vec![Term::name(&self.subject)]), &mut figure)?;
            Ok::<_, Trouble>(
                found.filter(|all| all.len() == 1).and_then(|all| all[0].exact.parse::<BigRational>().ok()),
            )
        };
        if let (Some(x), Some(y), Some(figure)) = (coordinate("x")?, coordinate("y")?, figure) {
            let ring = Ring::grevlex([0, 1]);
            let square = |var, value| {
                let gap = Fraction::from(Poly::var(ring, var)).sub(&Fraction::constant(ring, value));
                gap.mul(&gap)
            };
            let circle = square(0, &x).add(&square(1, &y)).numerator.primitive();
            let equation = Names::new(vec!["x".to_owned(), "y".to_owned()]).show(&circle);
            self.curves.push(Curve { equation, name: Some("point"), words: format!("the point ({x}, {y})"), figure });
        }
        Ok(())
    }

    fn add(&mut self, ground: &Model, propriety: &Propriety, chart: &Chart, is_envelope: bool) -> Result<(), Trouble> {
        let inputs: Vec<usize> =
            ground.inputs.iter().copied().filter(|&input| ground.sources[input].is_moving).collect();
        for &input in inputs.iter().rev() {
            let Some(mut motion) = Motion::new(ground, &self.subject, input, propriety, chart)? else { continue };
            let (mut traced, count) = (motion.traced(propriety)?, self.curves.len());
            let all = traced.len();
            traced.retain(|(index, _)| inputs.iter().all(|&other| motion.candidates[*index].degree_of(other) == 0));
            self.remark = if traced.len() < all {
                Some(Remark::Region)
            } else {
                self.remark.filter(|own| *own == Remark::Region)
            };
            let Some((_, shown)) = traced.first() else { return Ok(()) };
            let sweep = |seen| {
                Sweep::new(
                    motion.family.model(),
                    chart,
                    propriety,
                    seen,
                    motion.input,
                    Some(&self.subject[..]).filter(|_| is_envelope),
                )
            };
            let (first, mut curves) = (sweep(shown), Vec::new());
            for (index, seen) in &traced {
                let has_constants = ground.inputs.len() > inputs.len() && !std::ptr::eq(seen, shown);
                let own = has_constants.then(|| sweep(seen));
                curves.push(motion.curve(*index, seen, own.as_ref().unwrap_or(&first)));
            }
            curves.retain(|curve| self.curves.iter().all(|known| known.equation != curve.equation));
            // With free constants, the figures of two families do not fit into one picture.
            self.sweeps.extend((count == 0 || ground.inputs.len() == inputs.len()).then_some(first));
            self.curves.append(&mut curves);
            break;
        }
        Ok(())
    }
}
