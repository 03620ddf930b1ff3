//! The exact values of a number or an angle that is constant in the proper figures.
//!
//! It is constant on a stratum if its derivatives vanish there. A figure then suggests its value, as an
//! equation. The list is complete when every proper figure satisfies one of the equations, and each is kept only if
//! some real figure does.

use std::f64::consts::PI;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::closed_forms::{angles, closed_form};
use super::numbers::{degrees, is_root, written};
use super::sloped_forms::in_slopes;
use crate::algebra::real::RealNumber;
use crate::control::{Stop, stop};
use crate::geometry::circuit::{Circuit, Plan, ShapeKind, SignCondition};
use crate::geometry::figures::{
    Checked, Decision, Effort, Example, Figures, Question, SampleFigure, SamplePoint, Scope, Trouble, Truth,
    all_vanish, check, holds, precisions, relations, with_slopes,
};
use crate::geometry::language::{Construction, Kind, Misuse, Node, Term, angle_quotient, elaborate};
use crate::geometry::words::nearest_fraction;

const FIGURES: usize = 4;
const FIRST_BITS: usize = 512;

#[derive(Clone)]
pub struct Value {
    pub exact: String,
    /// For an angle, in degrees.
    pub approximate: f64,
    /// Whether the term may have further values in limiting cases, as a sign has.
    pub may_jump: bool,
    /// That the term has this value.
    claim: Term,
    /// For a point, both coordinates. `approximate` is then the first.
    pub point: Option<[f64; 2]>,
    /// One that has it.
    pub figure: Option<Example>,
}

impl Value {
    fn new(exact: String, approximate: f64, claim: Term) -> Value {
        Value { exact, approximate, may_jump: false, claim, point: None, figure: None }
    }
}

/// A figure in which the term is to be measured.
struct Witness<'a> {
    /// It has the term under [`Construction::PROBE`].
    circuit: &'a Circuit,
    sample: SamplePoint,
    /// Those that its value may be built from.
    angles: &'a [BigRational],
}

fn call(name: &str, arguments: impl Into<Vec<Term>>) -> Term {
    Term::call(0, name, arguments.into())
}

/// The fraction with the least denominator that is this near to a value, if that has at most a third of the bits.
fn simple_fraction(value: &BigRational, bits: usize) -> Option<BigRational> {
    let (mut rest, tolerance) = (value.clone(), BigRational::new(1.into(), BigInt::one() << (bits * 3 / 4)));
    let (mut older, mut newer) = ([BigInt::zero(), BigInt::one()], [BigInt::one(), BigInt::zero()]);
    loop {
        let whole = rest.floor().to_integer();
        (newer, older) = ([0, 1].map(|part| &whole * &newer[part] + &older[part]), newer);
        let fraction = BigRational::new_raw(newer[0].clone(), newer[1].clone());
        (newer[1].bits() as usize <= bits / 3).then_some(())?;
        if (&fraction - value).abs() <= tolerance {
            return Some(fraction);
        }
        rest = (rest - whole).recip();
    }
}

/// A number that is constant on a branch of `circuit`, from its first `bits`.
fn number(term: &Term, Witness { circuit, angles, .. }: &Witness, value: &BigRational, bits: usize) -> Option<Value> {
    let approximate = value.to_f64()?;
    if let Some(fraction) = simple_fraction(value, bits) {
        let (exact, approximate) = (fraction.to_string(), fraction.to_f64()?);
        return Some(Value::new(exact, approximate, call("=", [term.clone(), Term::number(fraction)])));
    }
    // A form that does not hold is not proposed again with more bits.
    if let Some((exact, own)) = closed_form(approximate, angles).filter(|_| bits == FIRST_BITS) {
        return Some(Value::new(exact, approximate, call("=", [term.clone(), own])));
    }
    let tolerance = BigRational::new(1.into(), BigInt::one() << (bits / 2));
    let polys = relations(circuit, circuit.shape(Construction::PROBE)?.values[0]);
    if circuit.has_slopes()
        && let Some((exact, own)) = in_slopes(circuit, &polys, value)
    {
        return Some(Value::new(exact, approximate, call("=", [term.clone(), own])));
    }
    let mut roots = polys.iter().filter(|poly| poly.vars().len() == 1).flat_map(RealNumber::conjugates);
    let root = roots.find(|root| (root.bounds(bits / 2 + 1).low - value).abs() <= &tolerance + &tolerance);
    if root.is_none() && circuit.has_slopes() {
        stop(Stop::DegreeOverflow);
    }
    let root = root?;
    Some(Value::new(written(&root).text, approximate, is_root(term, &root)))
}

/// An ordinary angle whose sine is a multiple of that of a given one.
fn arcsine(term: &Term, value: f64, angles: &[BigRational]) -> Option<Value> {
    (0.0..180.0).contains(&value).then_some(())?;
    let (words, sine) =
        closed_form(value.to_radians().sin(), angles).filter(|(own, _)| own.matches('°').count() == 1)?;
    let (start, exact) =
        if value < 90.0 { (0, format!("arcsin({words})")) } else { (90, format!("180° - arcsin({words})")) };
    let [low, high] = [start, start + 90].map(|own| degrees(BigInt::from(own).into()));
    let claims = [
        call("=", [call("sin", [term.clone()]), sine]),
        call("≤", [low, term.clone()]),
        call("≤", [term.clone(), high]),
    ];
    Some(Value::new(exact, value, call("and", claims)))
}

/// `None` unless these are the values of an angle.
fn in_degrees(kind: ShapeKind, values: &[BigRational]) -> Option<f64> {
    let angle = |vector: &[BigRational]| {
        let size = vector[0].abs().max(vector[1].abs());
        let [x, y] =
            [0, 1].map(|axis| if size.is_zero() { 0.0 } else { (&vector[axis] / &size).to_f64().unwrap_or(0.0) });
        y.atan2(x)
    };
    let rough = |value: &BigRational| value.to_f64().unwrap_or(f64::NAN);
    let add = |sum: f64, own: &[BigRational]| sum + rough(&own[0]) * angle(&own[1..]).abs().to_degrees();
    match kind {
        ShapeKind::Turn => Some(((angle(values) + 1e-15).rem_euclid(PI) - 1e-15).to_degrees()),
        ShapeKind::Measure => Some(values[1..].chunks(3).fold(rough(&values[0]), add)),
        _ => None,
    }
}

impl Witness<'_> {
    fn values(&self, bits: usize) -> Option<(ShapeKind, Vec<BigRational>)> {
        let (probe, plan) =
            (self.circuit.shape(Construction::PROBE)?, Plan::whole(self.circuit).with_shapes(self.circuit));
        let sample = SamplePoint { bits: bits + self.sample.bits, ..self.sample.clone() };
        Some((probe.kind, sample.values(self.circuit, &plan, &probe.values)?.1))
    }

    /// Whether a claim about the term holds here, as far as balls can tell.
    fn bears_out(&self, claim: &Term, bits: usize) -> Checked<bool> {
        Ok(self.sample.outcomes(self.circuit, std::slice::from_ref(claim), bits)? == Some(vec![true]))
    }

    /// An angle that is no simple number of degrees, by its tangent and its half turns.
    fn by_tangent(&self, term: &Term, kind: ShapeKind, value: f64, bits: usize) -> Checked<Option<Value>> {
        let is_falling = value.to_radians().tan() < 0.0;
        let tangent = Term::sum([(is_falling, call("tan", [term.clone()]))]);
        let circuit = self.circuit.probing(&tangent)?;
        let own = Witness { circuit: &circuit, sample: self.sample.clone(), angles: self.angles };
        let Some(slope) = own.values(bits).and_then(|(_, values)| number(&tangent, &own, &values[0], bits)) else {
            return Ok(None);
        };
        let (half_turns, sign, size) = (
            ((value - value.to_radians().tan().atan().to_degrees()) / 180.0).round(),
            if is_falling { "-" } else { "+" },
            &slope.exact,
        );
        let exact = match (half_turns == 0.0, sign) {
            (true, "+") => format!("arctan({size})"),
            (true, _) => format!("-arctan({size})"),
            (false, _) => format!("{}° {sign} arctan({size})", 180.0 * half_turns),
        };
        let end = |side: i64| degrees(BigInt::from(180 * half_turns as i64 + side).into());
        let range = [[end(-90), term.clone()], [term.clone(), end(90)]].map(|sides| call("≤", sides));
        let claims = [slope.claim].into_iter().chain(range.into_iter().filter(|_| kind == ShapeKind::Measure));
        Ok(Some(Value::new(exact, value, call("and", claims.collect::<Vec<_>>()))))
    }

    /// The value that this many bits suggest.
    fn suggestion(&self, term: &Term, bits: usize) -> Checked<Option<Value>> {
        let Some((kind, values)) = self.values(bits) else { return Ok(None) };
        let Some(value) = in_degrees(kind, &values) else { return Ok(number(term, self, &values[0], bits)) };
        if let Some((top, bottom)) = nearest_fraction(value, 200, 1e-11 * (1.0 + value.abs())) {
            let own = degrees(BigRational::new(top.into(), bottom.into()));
            let (exact, claim) = (own.typed(), call("=", [term.clone(), own]));
            match self.bears_out(&claim, bits) {
                Ok(true) => {
                    return Ok(Some(Value::new(exact, top as f64 / bottom as f64, claim)));
                }
                Err(Trouble::Disagreement) => return Err(Trouble::Disagreement),
                // An angle that is too fine to write down has a tangent all the same.
                _ => {}
            }
        }
        let by_sine =
            (kind == ShapeKind::Measure && bits == FIRST_BITS).then(|| arcsine(term, value, self.angles)).flatten();
        by_sine.map_or_else(|| self.by_tangent(term, kind, value, bits), |own| Ok(Some(own)))
    }

    /// With more and more bits, the first suggestion that is new. `known` were all proposed before.
    fn value(&self, term: &Term, known: &[Value]) -> Checked<Value> {
        for bits in precisions(FIRST_BITS) {
            if let Some(value) =
                self.suggestion(term, bits)?.filter(|own| known.iter().all(|other| other.claim != own.claim))
            {
                return Ok(value);
            }
        }
        Err(Trouble::Disagreement)
    }
}

/// Whether the term changes within some real stratum of a family.
fn varies(figures: &Figures, circuit: &Circuit) -> Checked<bool> {
    figures.component(circuit.resting(Construction::PROBE))?.has(&|own, signs| !all_vanish(&own.theses.concat(), signs))
}

/// For a quotient of angles, which is algebraic only if it is a fraction.
fn quotients(construction: &Construction, term: &Term, parts: [Term; 2]) -> Checked<Option<Vec<Value>>> {
    let (mut top, bottom) =
        (Figures::new(&construction.probing(&parts[0]))?, Figures::new(&construction.probing(&parts[1]))?);
    let mut ratios: Vec<f64> = Vec::new();
    for family in top.components.clone().into_iter().filter(|own| bottom.components.contains(own)) {
        for SampleFigure { sample, .. } in top.samples(family, 3 * FIGURES)? {
            let size = |own: &Figures| {
                let (kind, values) =
                    Witness { circuit: own.circuit(family), sample: sample.clone(), angles: &[] }.values(FIRST_BITS)?;
                in_degrees(kind, &values)
            };
            ratios.extend(size(&top).zip(size(&bottom)).map(|(a, b)| a / b).filter(|own| own.is_finite()));
        }
    }
    ratios.sort_by(f64::total_cmp);
    ratios.dedup_by(|a, b| (*a - *b).abs() < 1e-9);
    let value = |&own: &f64| {
        let fraction =
            nearest_fraction(own, 60, 1e-10).map(|(top, bottom)| BigRational::new(top.into(), bottom.into()))?;
        Some(Value::new(fraction.to_string(), fraction.to_f64()?, call("=", [term.clone(), Term::number(fraction)])))
    };
    if ratios.len() > FIGURES {
        return Ok(None);
    }
    if let Some(all) = ratios.iter().map(value).collect::<Option<Vec<Value>>>() {
        let is_taken = |own: &Value| {
            Checked::Ok(Figures::new(&construction.claiming([own.claim.clone()]))?.witness(&holds)?.is_some())
        };
        let one_holds = call("or", all.iter().map(|own| own.claim.clone()).collect::<Vec<_>>());
        let is_whole = top.components.is_empty()
            || !all.is_empty() && Figures::new(&construction.claiming([one_holds]))?.always_holds()?;
        if is_whole && all.iter().map(is_taken).collect::<Checked<Vec<bool>>>()?.iter().all(|own| *own) {
            return Ok(Some(all));
        }
    }
    let message = "this quotient of angles is not always a simple fraction; ask for each angle".to_owned();
    Err(Misuse { at: term.at, message }.into())
}

/// The places of a point, as far as there are only a few.
fn places(construction: &Construction, term: &Term, figure: &mut Option<Example>) -> Checked<Option<Vec<Value>>> {
    let axes = ["x", "y"].map(|axis| call(axis, [term.clone()]));
    let Some(across) = values(construction, &axes[0], figure)? else { return Ok(None) };
    let Some(up) = values(construction, &axes[1], figure)? else { return Ok(None) };
    let (probing, mut found) = (construction.probing(&axes[1]), Vec::new());
    for mut x in across {
        x.claim.rewrite(&|own| {
            if own.node == Node::Name(Construction::PROBE.to_owned()) {
                *own = axes[0].clone();
            }
        });
        for y in &up {
            let mut figures = Figures::new(&probing.claiming([x.claim.clone(), y.claim.clone()]))?;
            let (exact, point) = (format!("({}, {})", x.exact, y.exact), Some([x.approximate, y.approximate]));
            found.extend(figures.witness(&holds)?.map(|_| Value { exact, point, ..x.clone() }));
        }
    }
    Ok(Some(found))
}

/// The ends of the range of an angle, if the question is only about the angles of one convex polygon. They are one
/// value, or neither is taken.
pub fn polygon_angle(construction: &Construction, term: &Term) -> Option<[BigRational; 2]> {
    elaborate(&construction.probing(term)).ok()?.polygon_angle()
}

/// Ascending, and none if there is no proper figure; `None` if the term is not constant. Fills in `figure`.
pub fn values(construction: &Construction, term: &Term, figure: &mut Option<Example>) -> Checked<Option<Vec<Value>>> {
    if let Some(parts) = angle_quotient(term, &|name| construction.names_angle(name)) {
        return quotients(construction, term, parts);
    }
    if construction.kind_of(term)? == Some(Kind::Point) {
        return places(construction, term, figure);
    }
    let mut searched = || with_slopes(|takes_slopes| constants(construction, term, takes_slopes, figure));
    let Some([low, high]) = polygon_angle(construction, term) else { return searched() };
    let known = (low == high).then(|| {
        let (approximate, size) = (low.to_f64().unwrap_or_default(), degrees(low));
        vec![Value::new(size.typed(), approximate, call("=", [term.clone(), size]))]
    });
    // The search also gives a figure.
    Ok(Effort::CONDITION.times(2).run(searched).transpose()?.unwrap_or(known))
}

/// The one value of an angle that its first figure suggests, if adding up angles or a short proof confirms it.
fn chased(construction: &Construction, term: &Term, witness: &Witness) -> Checked<Option<Value>> {
    let rough = witness
        .values(FIRST_BITS)
        .filter(|own| own.0 == ShapeKind::Measure)
        .and_then(|(kind, own)| in_degrees(kind, &own));
    let Some((top, bottom)) = rough.and_then(|own| nearest_fraction(own, 200, 1e-11)) else { return Ok(None) };
    let size = degrees(BigRational::new(top.into(), bottom.into()));
    let claim = call("=", [term.clone(), size.clone()]);
    let is_true = |own: Decision| own.truth == Truth::True && own.scope == Scope::Everywhere;
    let proof = Effort::CONDITION
        .run(|| Decision::new(&construction.claiming([claim.clone()])).is_ok_and(|own| is_true(own.0)));
    Ok(proof.filter(|own| *own).map(|_| Value::new(size.typed(), top as f64 / bottom as f64, claim)))
}

fn constants(
    construction: &Construction,
    term: &Term,
    takes_slopes: bool,
    figure: &mut Option<Example>,
) -> Checked<Option<Vec<Value>>> {
    let angles = &angles(construction, term);
    let (probing, probe) = (construction.probing(term), Term::name(Construction::PROBE));
    let (mut figures, mut values) = (Figures::sloped(&probing, takes_slopes)?, Vec::<Value>::new());
    if figure.is_none() {
        *figure = figures.typical()?.map(|seen| Example::new(figures.recorded(), &seen));
    } else if let Some(own) = figure {
        own.notation = own.notation.iter().chain(&*figures.recorded().notation).cloned().collect();
    }
    // The cells of a polygon with many corners are out of reach, and its angles mostly follow from their sum.
    if let Some(&family) =
        figures.components.first().filter(|_| figures.recorded().polygons.iter().any(|own| own.len() > 3))
        && let Some(SampleFigure { sample, .. }) = figures.typical()?
        && let Some(value) = chased(construction, term, &Witness { circuit: figures.circuit(family), sample, angles })?
    {
        return Ok(Some(vec![Value { figure: figure.clone(), ..value }]));
    }
    for &family in &figures.components {
        if varies(&figures, figures.circuit(family))? {
            return Ok(None);
        }
    }
    for family in figures.components.clone() {
        for SampleFigure { sample, .. } in figures.samples(family, FIGURES)? {
            let witness = Witness { circuit: figures.circuit(family), sample, angles };
            let mut is_known = values.iter().map(|own| witness.bears_out(&own.claim, FIRST_BITS));
            if !is_known.try_fold(false, |any, own| own.map(|own| own || any))? {
                values.push(witness.value(&probe, &values)?);
            }
        }
    }
    while !values.is_empty() {
        let claims: Vec<Term> = values.iter().map(|own| own.claim.clone()).collect();
        let has_one =
            |circuit: &Circuit, signs: &SignCondition| circuit.theses.iter().any(|claim| all_vanish(claim, signs));
        let question = Question { holds: &has_one, refutes: Some(&|circuit, signs| !has_one(circuit, signs)) };
        let mut stated = figures.restrict(figures.recorded().stating(&claims)?)?;
        let Some((circuit, seen)) = stated.counterexample(question)? else {
            let mut taken = Vec::new();
            for (place, value) in values.into_iter().enumerate() {
                if let Some((circuit, seen)) = stated.witness(&|own, signs| all_vanish(&own.theses[place], signs))? {
                    check(&probing.claiming([value.claim.clone()]), &circuit, &seen, &[true])?;
                    taken.push(Value {
                        may_jump: figures.recorded().has_jumps,
                        figure: Some(Example::new(&circuit, &seen)),
                        ..value
                    });
                }
            }
            taken.sort_by(|a, b| a.approximate.total_cmp(&b.approximate));
            return Ok(Some(taken));
        };
        if varies(&figures, &circuit)? {
            return Ok(None);
        }
        values.push(Witness { circuit: &circuit, sample: seen.sample, angles }.value(&probe, &values)?);
    }
    Ok(Some(values))
}
