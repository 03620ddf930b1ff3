//! The value of an OpenMath object.

use super::answer;
use super::case::Case;
use super::error::Error;
use super::options::ProveOptions;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Fraction, Names};
use crate::control::{self, Options};
use crate::input::openmath::{Expression, Formula, ORDERINGS, PolynomialRing, Shape, Value, read_expression};
use crate::input::{self, Source};
use crate::render::openmath::{apply, distributed, document, integer, membership, polynomial, symbol};
use crate::report::Certificate;

/// In the ring of `polyd1` that the question used, unless it is a number.
fn written(text: &str, ring: Option<&PolynomialRing>) -> String {
    ring.filter(|_| text.contains(|c: char| !c.is_ascii_digit() && !"-/".contains(c)))
        .map_or_else(|| polynomial(text), |ring| distributed(text, ring))
}

struct Evaluation<'a> {
    source: &'a Source,
    names: Names,
    ring: Option<PolynomialRing>,
    options: &'a Options,
}

impl Evaluation<'_> {
    fn decide(&self, case: &input::Case) -> Result<(bool, Option<Vec<Certificate>>), Error> {
        let proof =
            Case::new(&self.source.name, case.clone().into(), None).prove(&ProveOptions::new(), self.options)?;
        let (holds, certificates) =
            answer::membership(case, &proof).ok_or_else(|| Error::Internal("membership was not decided".to_owned()))?;
        Ok((holds, certificates.map(<[_]>::to_vec)))
    }

    fn truth(&self, formula: &Formula) -> Result<bool, Error> {
        Ok(match formula {
            Formula::Logic(connective, parts) => {
                let count = parts.iter().map(|part| self.truth(part).map(usize::from)).sum::<Result<usize, Error>>()?;
                connective(count, parts.len())
            }
            Formula::Membership(case) => self.decide(case)?.0,
            other => matches!(other, Formula::Truth(true)),
        })
    }

    fn object(&self, formula: &Formula) -> Result<String, Error> {
        let entry = |own: &Fraction| written(&self.names.show_fraction(own), self.ring.as_ref());
        let row = |name, entries: &[Fraction]| apply("linalg2", name, &entries.iter().map(entry).collect::<Vec<_>>());
        Ok(match formula {
            Formula::Truth(_) | Formula::Logic(..) => symbol("logic1", &self.truth(formula)?.to_string()),
            Formula::Membership(case) => {
                let (holds, certificates) = self.decide(case)?;
                membership(holds, certificates.as_deref(), &|text| written(text, self.ring.as_ref()))
            }
            Formula::Array(Value(Shape::Scalar, rows)) => entry(&rows[0][0]),
            Formula::Array(Value(Shape::Vector, rows)) => row("vector", &rows[0]),
            Formula::Array(Value(Shape::Matrix | Shape::Column, rows)) => {
                apply("linalg2", "matrix", &rows.iter().map(|own| row("matrixrow", own)).collect::<Vec<_>>())
            }
            Formula::List(items) => {
                apply("list1", "list", &items.iter().map(|own| self.object(own)).collect::<Result<Vec<_>, _>>()?)
            }
            Formula::Interval(first, last) => {
                apply("interval1", "integer_interval", &[first, last].map(|end| integer(&end.to_string())))
            }
            Formula::Basis(asked) => {
                let (space, generators) =
                    (&asked.statement.space, asked.statement.hypotheses.iter().map(|own| &own.numerator));
                let ideal = control::run(self.options, || Ideal::new(space.ring, generators))?;
                let monic = ideal.basis().iter().map(|own| space.names.show_fraction(&Fraction::monic(own.clone())));
                let basis: Vec<String> = monic.map(|text| written(&text, asked.ring.as_ref())).collect();
                let variables =
                    apply("list1", "list", &space.names.all().iter().map(|name| polynomial(name)).collect::<Vec<_>>());
                let ordering =
                    ORDERINGS.iter().filter(|(_, order)| *order == space.order).map(|(name, _)| symbol("polyd2", name));
                let ordering = apply("polyd2", "ordering", &ordering.collect::<Vec<_>>());
                apply("polygb1", "groebner_basis", &[variables, ordering, apply("list1", "list", &basis)])
            }
        })
    }
}

/// As a document of OpenMath.
pub fn evaluate(source: &Source, options: &Options) -> Result<String, Error> {
    let read = control::run(options, || read_expression(&source.text))?;
    let Expression { formula, names, ring } = read.map_err(|fault| source.locate(fault))?;
    Ok(document(&Evaluation { source, names, ring, options }.object(&formula)?))
}
