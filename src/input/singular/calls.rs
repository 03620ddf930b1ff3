//! The system that a call of `grobcov.lib` poses.

use super::functions::jacobian;
use super::ring::{Element, ScriptRing};
use super::value::{Site, Value};
use crate::algebra::poly::{Fraction, Poly};
use crate::input::problem::{Case, locus_problem};
use crate::input::syntax::source::{Parsed, fault, suggestion};
use crate::systems::discovery::Statement;

pub const CALLS: [&str; 6] = ["grobcov", "cgsdr", "locus", "stdlocus", "envelop", "ADGT"];

/// Options that choose a method or a way of printing.
const NEUTRAL: [&str; 10] = ["can", "out", "ext", "rep", "comment", "comments", "showhom", "anti-image", "gseg", "neg"];

pub struct Call {
    pub name: &'static str,
    pub at: usize,
    pub case: Parsed<Case>,
}

/// A statement under construction. Whatever it divides by is not zero.
struct Posing<'a> {
    site: Site<'a>,
    ring: &'a ScriptRing,
    statement: Statement,
}

impl<'a> Posing<'a> {
    fn new(site: Site<'a>) -> Parsed<Self> {
        let ring = site.ring()?;
        let null = ring.minimal_polynomial.iter().cloned().collect();
        Ok(Posing { site, ring, statement: Statement { null, ..Statement::empty(ring.space.clone()) } })
    }

    fn generators(&self, value: &Value) -> Parsed<Vec<Element>> {
        Ok(self.site.ideal(std::slice::from_ref(value))?.generators)
    }

    fn cleared(&mut self, elements: &[Element]) -> Vec<Fraction> {
        for divisor in elements.iter().map(Element::divisor).filter(|divisor| !divisor.is_one()) {
            self.site
                .note("the denominators are cleared and taken to be non-zero; `grobcov.lib` itself would drop them");
            let entry = vec![divisor.clone()];
            if !self.statement.nonnull.contains(&entry) {
                self.statement.nonnull.push(entry);
            }
        }
        elements.iter().map(|element| element.dividend().clone()).collect()
    }

    fn equations(&mut self, value: &Value) -> Parsed<Vec<Fraction>> {
        Ok(self.cleared(&self.generators(value)?))
    }

    /// Polynomials that do not all vanish; `None` if they never do.
    fn denied(&mut self, value: &Value) -> Parsed<Option<Vec<Poly>>> {
        let polys: Vec<Poly> = self.equations(value)?.into_iter().map(|fraction| fraction.numerator).collect();
        Ok(Some(polys).filter(|polys| !polys.iter().any(|poly| poly.is_constant() && !poly.is_zero())))
    }

    fn exclude(&mut self, value: &Value) -> Parsed<()> {
        let entry = self.denied(value)?;
        self.statement.nonnull.extend(entry);
        Ok(())
    }

    /// The family, its restrictions, and that their gradients are dependent (Montes 2018).
    fn envelope(&mut self, family: &Value, restrictions: &Value) -> Parsed<()> {
        let mut system = vec![self.site.element(family)?];
        system.extend(self.generators(restrictions)?.into_iter().filter(|poly| !poly.is_zero()));
        if system.len() > self.ring.space.variables.len() {
            return fault(self.site.at, "`envelop` needs fewer restrictions than the ring has variables");
        }
        let minors = self.ring.minors(self.site.at, &jacobian(self.ring, &system), system.len())?;
        system.extend(minors.into_iter().filter(|minor| !minor.is_zero()));
        self.statement.hypotheses = self.cleared(&system);
        Ok(())
    }
}

/// The case of a script without a call.
pub fn plain(site: Site, ideal: &Value) -> Parsed<Case> {
    pose(site, "grobcov", std::slice::from_ref(ideal), &[])
}

pub fn pose(site: Site, name: &str, arguments: &[Value], earlier: &[Call]) -> Parsed<Case> {
    let (mut posing, is_locus) = (Posing::new(site)?, matches!(name, "locus" | "stdlocus" | "envelop"));
    let cover = |value: &Value| match value {
        Value::Answer(call) if earlier[*call].name == "grobcov" => Ok(earlier[*call].case.clone()?.statement),
        other => site.mismatch(other, "the unchanged answer of `grobcov`"),
    };
    let mut negative_thesis = None;
    let options = match (name, arguments) {
        // Earlier versions of the library took the cover itself.
        ("locus", [answer @ Value::Answer(_), options @ ..]) => {
            posing.statement = cover(answer)?;
            options
        }
        ("envelop", [family, restrictions, options @ ..]) => posing.envelope(family, restrictions).map(|()| options)?,
        ("ADGT", [hypotheses, thesis, not_hypothesis, not_thesis, options @ ..]) => {
            posing.statement.hypotheses = posing.equations(hypotheses)?;
            posing.statement.thesis = posing.equations(thesis)?;
            posing.exclude(not_hypothesis)?;
            negative_thesis = posing.denied(not_thesis)?;
            options
        }
        ("envelop" | "ADGT", _) | (_, []) => return fault(site.at, format!("`{name}` has too few arguments")),
        (_, [system, options @ ..]) => {
            posing.statement.hypotheses = posing.equations(system)?;
            options
        }
    };
    let options = if let [Value::List(listed)] = options { listed } else { options };
    let own: &[&str] = match name {
        "grobcov" | "cgsdr" => &["null", "nonnull"],
        "locus" | "envelop" => &["numpar", "moverdim", "grobcov"],
        _ => &[],
    };
    let mut given = std::collections::HashMap::new();
    for pair in options.chunks(2) {
        let Value::Text(option) = &pair[0] else { return site.mismatch(&pair[0], "the name of an option") };
        let known = || own.iter().chain(&NEUTRAL).copied();
        if !known().any(|known| known == &**option) {
            return fault(site.at, format!("`{name}` has no option {option:.40?}.{}", suggestion(option, known())));
        }
        let Some(value) = pair.get(1) else { return fault(site.at, format!("the option {option:?} has no value")) };
        given.insert(&**option, value);
    }
    if let Some(null) = given.get("null") {
        let null = posing.equations(null)?;
        if !null.iter().all(|poly| poly.numerator.lies_in(posing.ring.space.parameters)) {
            return fault(site.at, "only parameters may appear in the option \"null\"");
        }
        posing.statement.null.extend(null);
    }
    given.get("nonnull").map_or(Ok(()), |nonnull| posing.exclude(nonnull))?;
    let mut statement = posing.statement;
    if let Some(answer) = given.get("grobcov") {
        let covered = cover(answer)?;
        if covered.hypotheses != statement.hypotheses {
            return fault(site.at, "the option \"grobcov\" holds the cover of another system");
        }
        statement = covered;
    }
    let (parameters, variables) = (statement.space.parameters.vars.clone(), statement.space.variables.clone());
    let number = |option: &str, most: usize| {
        let read = |value: &&Value| match usize::try_from(site.int(value)?) {
            Ok(number) if number <= most => Ok(number),
            _ => fault(site.at, format!("the option {option:?} must be from 0 to {most}")),
        };
        given.get(option).map(read).transpose()
    };
    let tracer = number("numpar", parameters.len().saturating_sub(1))?.map(|fixed| parameters[fixed..].to_vec());
    let mover = number("moverdim", variables.len())?.map(|count| variables[variables.len() - count..].to_vec());
    let locus =
        (is_locus && (tracer.is_some() || mover.is_some())).then(|| locus_problem(statement.clone(), tracer, mover));
    let case = Case { locus, ..Case::new(statement) };
    Ok(match negative_thesis {
        Some(polys) => case.claiming_nonzero(&[polys]),
        None => case,
    })
}
