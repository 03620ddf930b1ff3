//! The curves that the real figures of a construction trace: loci of points, and envelopes of lines and circles.
//!
//! Elimination gives every curve that some complex figure traces. A curve is kept if a real one does.

mod constants;
mod elimination;
mod extent;
mod frame;
mod halves;
mod landmarks;
mod motion;
mod naming;
mod pivots;
mod places;
mod sweep;

use itertools::Itertools;
use num_rational::BigRational;

use super::circuit::{Circuit, Freedom};
use super::figures::{Avoidance, Checked, Effort, Figures, Trouble, check};
use super::language::{Construction, Extent, Kind, Node, Term, elaborate};
use super::quantities::values::values;
use super::words::Chart;
use crate::algebra::poly::{Fraction, Names, Poly, Ring};
use constants::fixed_choices;
use frame::only_value;
pub use motion::Curve;
use motion::Motion;
pub use pivots::Pivot;
use pivots::pivots;
pub use sweep::Sweep;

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
    /// The points and numbers that have freedom, but do not move.
    pub held: Vec<String>,
    /// Those that are no movers, but that a hypothesis ties to one.
    pub following: Vec<String>,
    /// Those that are no movers, and that need special places for the mover to have any.
    pub restricted: Vec<String>,
    /// Whether the curves may come from different choices for what stays in place.
    pub has_fixed_choice: bool,
    /// Whether the envelope is asked of a segment or a ray.
    pub is_bounded: bool,
    pub curves: Vec<Curve>,
    pub pivots: Vec<Pivot>,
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

fn followers(circuit: &Circuit) -> impl Iterator<Item = String> {
    circuit
        .sources
        .iter()
        .filter(|own| !own.is_moving && circuit.is_moving(&own.value))
        .filter_map(|own| own.name.clone())
}

fn ties_still(circuit: &Circuit) -> bool {
    circuit.sources.iter().enumerate().any(|(input, own)| !own.is_moving && !circuit.inputs.contains(&input))
}

/// What stays in place but is tied, if more of it is than its own hypotheses account for.
fn restricted(figures: &Figures) -> Vec<String> {
    let recorded = figures.recorded();
    let own_hypotheses = recorded.unsolved.iter().filter(|own| !recorded.is_moving(own)).count();
    let tied = |&family: &usize| {
        let circuit = figures.circuit(family);
        let lost = recorded
            .inputs
            .iter()
            .filter(|input| !circuit.inputs.contains(input))
            .map(|&input| &circuit.sources[input]);
        let still = lost.filter(|own| !own.is_moving && !circuit.is_moving(&own.value));
        still.filter_map(|own| own.name.clone()).collect::<Vec<_>>()
    };
    let fewest = figures.components.iter().map(tied).min_by_key(Vec::len);
    fewest.filter(|own| own.len() > own_hypotheses).into_iter().flatten().unique().collect()
}

fn is_bounded(construction: &Construction, name: &str) -> Checked<bool> {
    let program = elaborate(construction)?;
    let kind = program.value_named(name).map(|id| program.values[id].kind);
    Ok(matches!(kind, Some(Kind::Line { extent, .. }) if extent != Extent::Whole))
}

impl Tracing {
    /// For a construction with a tracer or an envelope; `circuit` is its recording. A thesis is one more hypothesis.
    pub fn new(construction: &Construction, circuit: &Circuit) -> Checked<Tracing> {
        let subject =
            construction.envelope.as_ref().or(construction.tracer.as_ref()).and_then(named).unwrap_or_default();
        let usual = moving(construction, circuit, &subject);
        let numbers: Vec<String> = parameters(construction, circuit).filter(|own| !usual.contains(own)).collect();
        let tracing = Tracing::with_movers(construction, subject.clone(), usual.clone())?;
        // A point that follows with one coordinate cannot be held by the other.
        let loose = Vec::from_iter(tracing.following.iter().filter(|own| tracing.held.contains(own)).cloned());
        if !loose.is_empty() {
            return Tracing::with_movers(construction, subject, [usual, loose].concat());
        }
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
        let free = figures.components.iter().map(|&family| figures.circuit(family));
        let free = free.flat_map(|circuit| circuit.inputs.iter().map(|&input| &circuit.sources[input]));
        let held = free.filter(|own| !own.is_moving).filter_map(|own| own.name.clone()).unique().collect();
        let following =
            figures.components.iter().flat_map(|&family| followers(figures.circuit(family))).unique().collect();
        let is_bounded = construction.envelope.is_some() && is_bounded(construction, &subject)?;
        let (curves, sweeps, set_aside) = (Vec::new(), Vec::new(), Vec::new());
        let mut tracing = Tracing {
            subject,
            moving,
            held,
            following,
            restricted: restricted(&figures),
            has_fixed_choice: false,
            is_bounded,
            curves,
            pivots: Vec::new(),
            remark,
            is_complete,
            frame,
            sweeps,
            set_aside,
        };
        for (place, circuit) in figures.components.iter().map(|&family| figures.circuit(family)).enumerate() {
            // A smaller family counts unless it needs special values of what stays in place.
            if place < largest || Some(constants(circuit)) >= usual {
                tracing.add(&posed, circuit, &figures, &chart)?;
            }
        }
        tracing.set_aside = figures.set_aside(&posed)?;
        tracing.curves.sort_by_key(|curve| curve.equation.len());
        tracing.has_fixed_choice &= tracing.curves.len() > 1;
        tracing.fill_in_frame(&figures, &chart)?;
        Ok(tracing)
    }

    fn formulas(&self) -> String {
        self.curves.iter().map(|own| &own.equation).chain(self.pivots.iter().flat_map(|own| &own.coordinates)).join(" ")
    }

    /// A coordinate that hypotheses give one value gets that. A point that still has only unused letters is left out.
    fn fill_in_frame(&mut self, figures: &Figures, chart: &Chart) -> Checked<()> {
        let formulas = self.formulas();
        let is_used = |letter: &str| formulas.split(|c: char| !c.is_alphanumeric()).any(|own| own == letter);
        for letter in self.frame.iter_mut().flat_map(|(_, place)| place) {
            let Some(input) = chart.names.all().iter().position(|own| own == letter) else { continue };
            if let Some(value) = (!is_used(letter)).then(|| only_value(figures, chart, input)).transpose()?.flatten() {
                *letter = value.to_string();
            }
        }
        let is_idle = |own: &String| own.contains(char::is_alphabetic) && !is_used(own);
        self.frame.retain(|(_, place)| !place.iter().all(is_idle));
        Ok(())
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
            let words = format!("the point ({x}, {y})");
            self.curves.push(Curve { equation, name: Some("point"), whole: words.clone(), words, figure });
        }
        Ok(())
    }

    fn add(&mut self, construction: &Construction, base: &Circuit, figures: &Figures, chart: &Chart) -> Checked<()> {
        let inputs: Vec<usize> = base.inputs.iter().copied().filter(|&input| base.sources[input].is_moving).collect();
        if let Some(circuit) = inputs
            .last()
            .filter(|_| construction.envelope.is_some())
            .and_then(|&own| base.following(&self.subject, own))
        {
            let found = Effort::EXTENT.times(4).run(|| pivots(&circuit, &self.subject, figures, chart)).transpose()?;
            for mut pivot in found.into_iter().flatten() {
                pivot.is_constant &= figures.components.len() == 1;
                self.pivots.extend(self.pivots.iter().all(|own| own.coordinates != pivot.coordinates).then_some(pivot));
            }
        }
        for &input in inputs.iter().rev() {
            let Some(mut motion) = Motion::new(base, &self.subject, input, figures, chart)? else { continue };
            let is_flat = motion.keep_curves(&inputs);
            self.remark = if is_flat { self.remark.filter(|own| *own == Remark::Region) } else { Some(Remark::Region) };
            let (circuit, envelope) = (motion.circuit(), construction.envelope.as_ref().map(|_| &self.subject[..]));
            let (is_placed, fixed) = (base.inputs.len() == inputs.len(), fixed_choices(circuit));
            self.has_fixed_choice |= !fixed.is_empty() || !self.curves.is_empty() && ties_still(base);
            let mut sweeps: Vec<(Vec<u8>, Sweep)> = Vec::new();
            for (index, seen) in motion.samples().enumerate() {
                check(construction, circuit, seen, &[])?;
                let choices: Vec<u8> = fixed.iter().map(|&own| seen.sample.choices[own]).collect();
                if !is_placed || sweeps.iter().all(|(known, _)| *known != choices) {
                    let sweep = Sweep::new(circuit, chart, &figures.nondegeneracy, seen, input, envelope);
                    // With free constants, the figures of two curves do not fit into one picture.
                    self.sweeps.extend((is_placed || self.sweeps.is_empty()).then(|| sweep.clone()));
                    sweeps.insert(0, (choices.clone(), sweep));
                }
                let own = sweeps.iter().find(|(known, _)| *known == choices).map(|(_, own)| &own.arcs[..]);
                let curve = motion.curve(index, own.unwrap_or_default())?;
                match self.curves.iter_mut().find(|known| known.equation == curve.equation) {
                    // Another family may trace another part of it.
                    Some(known) if known.words != curve.words => known.words.clone_from(&known.whole),
                    Some(_) => {}
                    None => self.curves.push(curve),
                }
            }
            break;
        }
        Ok(())
    }
}
