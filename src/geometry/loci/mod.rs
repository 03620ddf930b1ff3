//! The curves that the real figures of a construction trace: loci of points, and envelopes of lines and circles.
//!
//! Elimination gives every curve that some complex figure traces. A curve is kept if a real one does.

mod elimination;
mod landmarks;
mod sweep;

use num_rational::BigRational;

use super::circuit::{Circuit, Freedom};
use super::figures::{Avoidance, Checked, Component, Example, Figures, SampleFigure, Trouble, all_vanish, check};
use super::language::{Construction, Node, Term};
use super::quantities::values::values;
use super::words::Chart;
use super::words::curves::{LINE_PAIR, by_degree, generic_name, measured_circle};
use crate::algebra::poly::{Fraction, Names, Order, Poly, Ring};
use crate::algebra::real::square_root;
use elimination::Surd;
use landmarks::{Landmarks, has_both_lines};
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
    /// Whether the search for smaller families of figures has ended.
    pub is_complete: bool,
    /// The free points that stay in place.
    pub frame: Vec<(String, [String; 2])>,
    pub sweeps: Vec<Sweep>,
    pub set_aside: Vec<Avoidance>,
}

fn named(term: &Term) -> Option<String> {
    if let Node::Name(name) = &term.node { Some(name.clone()) } else { None }
}

/// The numbers that steps make with `parameter()`.
fn parameters<'a>(construction: &'a Construction, circuit: &'a Circuit) -> impl Iterator<Item = String> + 'a {
    let numbers =
        circuit.sources.iter().filter(|own| own.freedom == Freedom::Number).filter_map(|own| own.name.clone());
    numbers.filter(|name| construction.parameters.iter().all(|(own, _)| own != name))
}

/// The movers and the subject; by default the sliding points, or else the free numbers, or else the last free point.
pub fn moving(construction: &Construction, circuit: &Circuit, subject: &String) -> Vec<String> {
    let of =
        |freedom| circuit.sources.iter().filter(move |own| own.freedom == freedom).filter_map(|own| own.name.clone());
    let is_free = circuit.spots.iter().any(|spot| spot.is_given && spot.name.as_ref() == Some(subject));
    let mut names: Vec<String> = match &construction.movers {
        Some(movers) => movers.iter().filter_map(named).collect(),
        None => of(Freedom::Slide).collect(),
    };
    names.extend(Some(subject.clone()).filter(|own| is_free && !names.contains(own)));
    if names.is_empty() {
        names.extend(parameters(construction, circuit));
    }
    if names.is_empty() {
        names.extend(of(Freedom::Coordinate(0)).next_back().or(of(Freedom::Number).next_back()));
    }
    names
}

/// One family of figures, as one of its inputs changes.
struct Motion<'a> {
    family: Component<'a>,
    input: usize,
    chart: &'a Chart,
    figures: &'a Figures,
    /// The curves that the theses after the first stand for.
    candidates: Vec<Poly>,
    surds: Vec<Surd>,
}

impl Motion<'_> {
    /// The curve in words, with the points that stay in place and lie on it or at its centre.
    fn words(&self, curve: &Poly, plane: [usize; 2], noun: &str, Landmarks { through, centre }: Landmarks) -> String {
        let article = if noun.starts_with(['a', 'e']) { "an" } else { "a" };
        let through = if through.is_empty() { String::new() } else { format!(" through {}", through.join(", ")) };
        let measured = if noun == "circle" { measured_circle(curve, plane) } else { None };
        let around = centre.or(measured.as_ref().map(|([x, y], _)| format!("({x}, {y})")));
        let radius =
            measured.filter(|_| through.is_empty()).map(|(_, square)| format!(" with radius {}", square_root(&square)));
        let article = if around.is_some() && (radius.is_some() || !through.is_empty()) { "the" } else { article };
        let around = around.map(|centre| format!(" around {centre}"));
        format!("{article} {noun}{}{}{through}", around.unwrap_or_default(), radius.unwrap_or_default())
    }

    fn curve(&self, index: usize, seen: &SampleFigure, sweep: &Sweep) -> Checked<Curve> {
        let (curve, count) = (self.chart.converted(&self.candidates[index]), seen.inputs.len());
        let surds = self.surds.iter().map(|surd| surd.name.clone());
        // The powers of x and y lead.
        let ring = Ring::grevlex((0..curve.ring().next_var()).filter(|var| ![count, count + 1].contains(var)));
        let shown = curve.to_ring(ring.below(Order::Grevlex, &[count, count + 1])).primitive();
        let (plane, figure) = ([count, count + 1], self.chart.example(self.family.circuit(), seen));
        let name = generic_name(&curve, plane);
        let values =
            self.chart.inputs(seen).into_iter().chain([0.0; 2]).chain(self.surds.iter().map(|surd| surd.approximate));
        let is_doubtful =
            name == Some(LINE_PAIR) && !has_both_lines(&curve, plane, &values.collect::<Vec<_>>(), &sweep.arcs);
        let (name, surds_at) =
            (name.filter(|_| !is_doubtful), self.surds.iter().map(|surd| surd.value).collect::<Vec<_>>());
        let words = match is_doubtful {
            true => "a line, or else two, within this curve".to_owned(),
            false => {
                let (circuit, candidate) = (self.family.circuit(), &self.candidates[index]);
                let marks = Landmarks::new(circuit, self.figures, index + 1, candidate, &surds_at, name)?;
                self.words(&curve, plane, &name.map_or_else(|| by_degree(&curve, plane), str::to_owned), marks)
            }
        };
        let equation = Names::new(self.chart.names.all().iter().cloned().chain(surds).collect()).show(&shown);
        Ok(Curve { equation, name, words, figure })
    }
}

impl<'a> Motion<'a> {
    /// `None` if the tracer stands still in every real figure.
    fn new(
        base: &Circuit,
        subject: &str,
        input: usize,
        figures: &'a Figures,
        chart: &'a Chart,
    ) -> Checked<Option<Self>> {
        let Some(circuit) = base.following(subject, input) else { return Ok(None) };
        if !figures.component(circuit.clone())?.has(&|own, signs| !all_vanish(&own.theses[0], signs))? {
            return Ok(None);
        }
        let (tracer, surds) =
            (circuit.shape(Circuit::TRACER).map_or(&[][..], |own| &own.values), elimination::surds(&circuit));
        let candidates = elimination::candidates(&circuit, tracer, input, &surds);
        let unknowns =
            [circuit.input_values(), tracer.to_vec(), surds.iter().map(|surd| surd.value).collect()].concat();
        let family = figures.component(
            circuit.claiming(&candidates.iter().map(|curve| vec![curve.clone()]).collect::<Vec<_>>(), &unknowns),
        )?;
        // Stating the curves has numbered the instructions anew.
        let surds = elimination::surds(family.circuit());
        Ok(Some(Motion { family, input, chart, figures, candidates, surds }))
    }

    /// The candidates that real figures trace, each with a figure.
    fn traced(&mut self) -> Checked<Vec<(usize, SampleFigure)>> {
        let (theses, mut traced) = (self.family.circuit().theses.clone(), Vec::new());
        for (index, curve) in theses[1..].iter().enumerate() {
            let seen = self.family.sample(&|_, signs| !all_vanish(&theses[0], signs) && all_vanish(curve, signs))?;
            traced.extend(seen.map(|seen| (index, seen)));
        }
        if traced.is_empty() { Err(Trouble::Disagreement) } else { Ok(traced) }
    }
}

impl Tracing {
    /// For a construction with a tracer or an envelope; `circuit` is its recording. A thesis is one more hypothesis.
    pub fn new(construction: &Construction, circuit: &Circuit) -> Checked<Tracing> {
        let subject =
            construction.envelope.as_ref().or(construction.tracer.as_ref()).and_then(named).unwrap_or_default();
        let usual = moving(construction, circuit, &subject);
        let numbers: Vec<String> = parameters(construction, circuit).filter(|own| !usual.contains(own)).collect();
        let tracing = Tracing::with_movers(construction, subject.clone(), usual.clone())?;
        // If the numbers tie the tracer down, they are what moves it.
        if tracing.remark == Some(Remark::Still) && construction.movers.is_none() && !numbers.is_empty() {
            return Tracing::with_movers(construction, subject, [usual, numbers].concat());
        }
        Ok(tracing)
    }

    fn with_movers(construction: &Construction, subject: String, moving: Vec<String>) -> Checked<Tracing> {
        let hypotheses = [&construction.hypotheses[..], &construction.theses].concat();
        let posed = Construction { moving: moving.clone(), hypotheses, theses: Vec::new(), ..construction.clone() };
        let mut figures = Figures::new(&posed)?;
        let constants =
            |circuit: &Circuit| circuit.inputs.iter().filter(|&&input| !circuit.sources[input].is_moving).count();
        let usual = figures.components.iter().map(|&family| constants(figures.circuit(family))).min();
        let (largest, is_complete) = (figures.components.len(), figures.add_smaller_components()?);
        let chart = Chart::new(figures.recorded());
        let frame = chart.frame.iter().filter(|(name, _)| !moving.contains(name)).cloned().collect();
        let remark = Some(if figures.components.is_empty() { Remark::Impossible } else { Remark::Still });
        let (curves, sweeps, set_aside) = (Vec::new(), Vec::new(), Vec::new());
        let mut tracing = Tracing { subject, moving, curves, remark, is_complete, frame, sweeps, set_aside };
        for (place, circuit) in figures.components.iter().map(|&family| figures.circuit(family)).enumerate() {
            // A smaller family counts unless it needs special values of what stays in place.
            if place < largest || Some(constants(circuit)) >= usual {
                tracing.add(&posed, circuit, &figures, &chart)?;
            }
        }
        tracing.set_aside = figures.set_aside(&posed)?;
        tracing.curves.sort_by_key(|curve| curve.equation.len());
        // A point that hypotheses tie down completely has no letter in the answer.
        let words = || tracing.curves.iter().flat_map(|curve| curve.equation.split(|c: char| !c.is_alphanumeric()));
        let is_used = |letter: &String| words().any(|own| own == letter);
        tracing.frame.retain(|(_, place)| place.iter().any(is_used) || !place.concat().contains(char::is_alphabetic));
        Ok(tracing)
    }

    /// A tracer that stays at one rational point gets the circle of radius 0 there, as in GeoGebra.
    pub fn add_point(&mut self, construction: &Construction) -> Checked<()> {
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

    fn add(&mut self, construction: &Construction, base: &Circuit, figures: &Figures, chart: &Chart) -> Checked<()> {
        let inputs: Vec<usize> = base.inputs.iter().copied().filter(|&input| base.sources[input].is_moving).collect();
        for &input in inputs.iter().rev() {
            let Some(mut motion) = Motion::new(base, &self.subject, input, figures, chart)? else { continue };
            let (mut traced, count) = (motion.traced()?, self.curves.len());
            let all = traced.len();
            traced.retain(|(index, _)| inputs.iter().all(|&other| motion.candidates[*index].degree_of(other) == 0));
            self.remark = if traced.len() < all {
                Some(Remark::Region)
            } else {
                self.remark.filter(|own| *own == Remark::Region)
            };
            let Some((_, shown)) = traced.first() else { return Ok(()) };
            let (circuit, envelope) =
                (motion.family.circuit(), construction.envelope.as_ref().map(|_| &self.subject[..]));
            let sweep = |seen| Sweep::new(circuit, chart, &figures.nondegeneracy, seen, motion.input, envelope);
            let (first, mut curves) = (sweep(shown), Vec::new());
            for (index, seen) in &traced {
                let has_constants = base.inputs.len() > inputs.len() && !std::ptr::eq(seen, shown);
                let own = has_constants.then(|| sweep(seen));
                check(construction, motion.family.circuit(), seen, &[])?;
                curves.push(motion.curve(*index, seen, own.as_ref().unwrap_or(&first))?);
            }
            curves.retain(|curve| self.curves.iter().all(|known| known.equation != curve.equation));
            // With free constants, the figures of two families do not fit into one picture.
            self.sweeps.extend((count == 0 || base.inputs.len() == inputs.len()).then_some(first));
            self.curves.append(&mut curves);
            break;
        }
        Ok(())
    }
}
