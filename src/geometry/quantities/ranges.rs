//! All values that a number or an angle takes in the proper figures.
//!
//! Lines through the inputs give intervals that are taken. The prover then shows that no figure has a value outside
//! them, or else finds one whose whole family is swept. Last, each end is asked for a figure of its own.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::intervals::{End, Interval, Intervals};
use super::numbers::{Exact, is_root, written};
use super::values::polygon_angle;
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::real::RealNumber;
use crate::geometry::circuit::{Circuit, ShapeKind, record_pinned};
use crate::geometry::conditions::Precision;
use crate::geometry::conditions::equality::Equality;
use crate::geometry::figures::{Checked, Effort, Example, Figures, SampleFigure, Trouble, check};
use crate::geometry::language::{Construction, Term, angle_quotient};

/// The lines of a triangle's isosceles shapes are tried if it has no more inputs than this.
const FEW_INPUTS: usize = 3;

/// An end of an interval, as an answer gives it.
pub struct Bound {
    pub number: Exact,
    pub is_attained: bool,
    pub figure: Option<Example>,
    /// The figures that attain it, if it is a bound on all values.
    pub equality: Option<Equality>,
}

pub type Range = Vec<[Option<Bound>; 2]>;

/// Some figures in which the last probed value is looked for.
pub struct Search<'a> {
    pub figures: &'a Figures,
    pub construction: &'a Construction,
    /// The probed number, if figures can be checked against it.
    pub term: Option<&'a Term>,
}

/// Families with one input less, on which extremes tend to lie.
fn slices(circuit: &Circuit) -> Vec<Circuit> {
    let Some(sides) = circuit.sides.filter(|_| (2..=FEW_INPUTS).contains(&circuit.inputs.len())) else {
        return Vec::new();
    };
    let ring = Ring::grevlex(0..=circuit.sources.len());
    let side = |place: usize| match sides.inputs[place] {
        Some(input) => circuit.inputs.contains(&input).then(|| Poly::var(ring, input)),
        None => Some(Poly::one(ring)),
    };
    let line = |[a, b]: [usize; 2]| Some(circuit.solved_for(&(&side(a)? - &side(b)?), sides.inputs[a]?));
    [[0, 1], [1, 2], [0, 2]].into_iter().filter_map(line).collect()
}

impl Search<'_> {
    fn figure(&self, bounds: &[(&RealNumber, i32)]) -> Checked<Option<(Circuit, SampleFigure)>> {
        self.figures.restrict(self.figures.recorded().compared(bounds))?.any_figure()
    }

    /// With its figure, if there is one.
    fn settled(&self, value: &RealNumber) -> Checked<End> {
        let Some((circuit, seen)) = self.figure(&[(value, 0)])? else { return Ok(End::open(value.clone())) };
        let claims = self.term.map(|term| is_root(term, value));
        check(&self.construction.claiming(claims.clone()), &circuit, &seen, &[true][..claims.iter().len()])?;
        Ok(End { value: value.clone(), is_included: true, figure: Some(Example::new(&circuit, &seen)) })
    }

    /// A figure whose value is in none of these intervals, and at none of their ends.
    fn outlier(&self, known: &Intervals) -> Checked<Option<Circuit>> {
        for [low, high] in &known.complement().0 {
            let bounds: Vec<_> =
                low.iter().map(|own| (&own.value, 1)).chain(high.iter().map(|own| (&own.value, -1))).collect();
            if !matches!(bounds[..], [(low, _), (high, _)] if low.compare(high).is_eq())
                && let Some((circuit, _)) = self.figure(&bounds)?
            {
                return Ok(Some(circuit.unbounded()));
            }
        }
        Ok(None)
    }

    pub fn values(&self, families: &[Circuit]) -> Checked<Intervals> {
        let mut known = Intervals::default();
        let take = |known: &mut Intervals, circuit: &Circuit| {
            self.figures.image(circuit).map(|all| all.into_iter().for_each(|span| known.add(Intervals::open(span))))
        };
        for family in families {
            let lines = if family.inputs.len() <= 1 { vec![family.clone()] } else { slices(family) };
            lines.iter().try_for_each(|own| take(&mut known, own))?;
        }
        let mut last = None;
        while let Some(circuit) = self.outlier(&known)? {
            take(&mut known, &circuit)?;
            let ends = known.0.iter().flatten().map(|end| end.as_ref().map(|own| own.value.to_f64()));
            let state = Some(Vec::from_iter(ends));
            if std::mem::replace(&mut last, state) == last {
                return Err(Trouble::Disagreement);
            }
        }
        let mut ends: Vec<RealNumber> = known.0.iter().flatten().flatten().map(|own| own.value.clone()).collect();
        ends.dedup_by(|a, b| a.compare(b).is_eq());
        for value in &ends {
            let end = Some(self.settled(value)?).filter(|own| own.is_included);
            end.is_some().then(|| known.add([end.clone(), end]));
        }
        known.drop_marks();
        Ok(known)
    }

    /// For a value that grows with the figure, and so has all sizes with each sign that it has.
    fn scaled_values(&self) -> Checked<Intervals> {
        let (zero, mut known) = (RealNumber::rational(&BigRational::default()), Intervals::default());
        for (sign, span) in [(-1, [None, Some(zero.clone())]), (1, [Some(zero.clone()), None])] {
            self.figure(&[(&zero, sign)])?.inspect(|_| known.add(Intervals::open(span)));
        }
        let end = Some(self.settled(&zero)?).filter(|own| own.is_included);
        end.is_some().then(|| known.add([end.clone(), end]));
        Ok(known)
    }
}

/// The values of a number.
pub fn numbers(construction: &Construction, term: &Term) -> Checked<Intervals> {
    let probing = construction.probing_all(std::slice::from_ref(term));
    let figures = Figures::by_shape(&probing)?;
    let search = Search { figures: &figures, construction: &probing, term: Some(term) };
    match probing.scalings()?[..] {
        [0] => search.values(&figures.component_circuits()),
        _ => search.scaled_values(),
    }
}

/// The angle whose gauge has a value; see `Measure::gauge`.
fn in_degrees(gauge: &RealNumber, [scale, offset]: &[BigRational; 2]) -> Exact {
    let half_turns = ((gauge.bounds(64).high + BigInt::from(1)) / BigInt::from(2)).floor();
    let cosine = gauge.negated_plus(&(&half_turns + &half_turns).to_integer());
    Exact::arccosine(&cosine, &((half_turns * BigInt::from(180) + offset) / scale), scale)
}

fn bounds(intervals: Intervals, number: impl Fn(&RealNumber) -> Exact) -> Range {
    let bound = |End { value, is_included, figure }| Bound {
        number: number(&value),
        is_attained: is_included,
        figure,
        equality: None,
    };
    intervals.0.into_iter().map(|own: Interval| own.map(|end| end.map(bound))).collect()
}

pub fn plain(intervals: Intervals) -> Range {
    bounds(intervals, written)
}

/// `None` for a point or a directed angle, since those have no order, and for a quotient of angles, which is not algebraic.
pub fn range(construction: &Construction, term: &Term) -> Checked<Option<Range>> {
    if angle_quotient(term, &|name| construction.names_angle(name)).is_some() {
        return Ok(None);
    }
    if let Some(ends) = polygon_angle(construction, term).filter(|[low, high]| low != high) {
        let open = |own| Some(Bound { number: Exact::degrees(own), is_attained: false, figure: None, equality: None });
        return Ok(Some(vec![ends.map(open)]));
    }
    Ok(sizes(construction, term)?.map(|(found, scale)| scale.bounds(found)))
}

/// For an angle, what [`in_degrees`] needs.
pub struct Scale(Option<[BigRational; 2]>);

impl Scale {
    pub fn bounds(&self, intervals: Intervals) -> Range {
        bounds(intervals, |own| self.0.as_ref().map_or_else(|| written(own), |scale| in_degrees(own, scale)))
    }
}

/// The values of a number, or of the gauge of an ordinary angle.
pub fn sizes(construction: &Construction, term: &Term) -> Checked<Option<(Intervals, Scale)>> {
    let probing = construction.probing(term);
    let circuit = record_pinned(&probing)?;
    let Some(shape) = circuit.shape(Construction::PROBE).filter(|own| own.kind != ShapeKind::Turn) else {
        return Ok(None);
    };
    if shape.kind == ShapeKind::Number {
        return Ok(Some((numbers(construction, term)?, Scale(None))));
    }
    let constants: Vec<BigRational> = shape
        .values
        .iter()
        .take(1)
        .chain(shape.values[1..].iter().step_by(3))
        .map(|own| circuit.constant(*own))
        .collect();
    let scale =
        constants[1..].iter().fold(BigRational::from_integer(1.into()), |scale, own| &scale * (own * &scale).denom());
    let lost: BigRational = constants[1..].iter().filter(|own| own.is_negative()).sum();
    let offset = (&constants[0] + lost * BigInt::from(180)) * &scale;
    let gauged = construction.probing_all(std::slice::from_ref(term));
    let figures = Figures::by_shape(&gauged)?;
    let found =
        Search { figures: &figures, construction: &gauged, term: None }.values(&figures.component_circuits())?;
    Ok(Some((found, Scale(Some([scale, offset])))))
}

/// Looks for the words of the figures that attain the least and the greatest value.
pub fn name_extremes(range: &mut Range, construction: &Construction, term: &Term) -> Checked<()> {
    let count = range.len();
    for (place, side) in [(0, 0), (count.saturating_sub(1), 1)].into_iter().take(2 * count) {
        let Some(bound) = range[place][side].as_mut().filter(|own| own.is_attained) else { continue };
        let Some(statement) = bound.number.claim(term) else { continue };
        let found = Effort::EXTREME.run(|| Equality::of_statement(construction, statement)).transpose()?;
        bound.equality = found.filter(|own| !own.conditions.is_empty() && own.precision > Precision::Loose);
    }
    Ok(())
}
