//! The functions that a script may use on the way to its system.

use std::rc::Rc;

use super::operators::each;
use super::ring::{Element, ScriptRing};
use super::value::{Ideal, Rows, Site, Value};
use crate::algebra::poly::{Int, Poly};
use crate::input::syntax::expand::integer;
use crate::input::syntax::source::{Parsed, fault};

/// Those that Orthic computes.
const COMPUTED: &str = "bigint deg delete denominator det diff ideal insert int intvec jacob lead leadcoef leadmonom \
    list matrix maxideal minor ncols npars nrows number numerator nvars par poly size subst transpose var";

/// Those that it does not compute, but that change no variable: Singular's own, then those of its libraries.
const WITHOUT_EFFECT: &str = "char charstr cleardenom coef coeffs dbprint degree dim division eliminate facstd \
    factorize fetch fglm gcd hilb homog imap interred intersect kbase lift listvar memory mult nameof NF option ordstr \
    parstr print quotient random reduce resultant ringlist simplify slimgb std string system syz trace typeof \
    variables varstr vdim write \
    groebner pause printf sprintf stdfglm elim sat minAssChar minAssGTZ primdecGTZ primdecSY radical product sum \
    AssocTanToEnv ConsLevels Crep DifConsLCSets discrim extendGC extendpoly FamElemsAtEnvCompPoints Grob1Levels \
    intersectpar Levels locusdg locusto pdivi pnormalf Prep PtoCrep WLcgs WLemma";

pub fn is_function(name: &str) -> bool {
    COMPUTED.split(' ').chain(WITHOUT_EFFECT.split(' ')).any(|known| known == name)
}

pub fn jacobian(ring: &ScriptRing, polys: &[Element]) -> Rows {
    polys.iter().map(|poly| ring.space.variables.iter().map(|&var| ring.derivative(poly, var)).collect()).collect()
}

fn ideal(site: Site, generators: Vec<Element>, is_ordered: bool) -> Parsed<Value> {
    let ideal = site.ideal(&generators.into_iter().map(Value::Poly).collect::<Vec<_>>())?;
    Ok(Value::Ideal(Rc::new(Ideal { is_ordered, ..ideal })))
}

/// The value of a function that takes a ring's numbers of variables and parameters from `ring_of`.
pub fn apply<'a>(
    site: Site,
    name: &str,
    arguments: &[Value],
    ring_of: impl Fn(usize) -> &'a ScriptRing,
) -> Parsed<Value> {
    if !COMPUTED.split(' ').any(|known| known == name) {
        let message = format!("a system depends on `{name}`, which Orthic does not compute; write its result out");
        return Ok(Value::unknown(site.at, message));
    }
    let is_pending = |value: &&Value| name != "list" || matches!(value, Value::Unknown(_));
    if let Some(unknown) = site.unknown_among(arguments.iter().filter(is_pending)) {
        return Ok(unknown);
    }
    let count = |count: usize| Value::Int(count as i64);
    Ok(match (name, arguments) {
        ("list", _) => site.list(arguments.to_vec())?,
        ("intvec" | "bigint" | "ideal" | "poly", _) => site.assigned(name, &Value::Nothing, arguments)?,
        ("nvars", [Value::Ring(ring)]) => count(ring_of(*ring).space.variables.len()),
        ("npars", [Value::Ring(ring)]) => count(ring_of(*ring).space.parameters.vars.len()),
        ("size", [Value::List(items)]) => {
            count(items.iter().rposition(|item| !matches!(item, Value::Nothing)).map_or(0, |last| last + 1))
        }
        ("size" | "nrows", [Value::IntVec(ints)]) => count(ints.len()),
        ("size", [Value::Text(text)]) => count(text.len()),
        ("size", [Value::Ideal(ideal)]) => {
            site.entries(ideal.generators.len())?;
            count(ideal.generators.iter().filter(|generator| !generator.is_zero()).count())
        }
        ("size", [Value::Matrix(rows)]) => count(rows.len() * rows[0].len()),
        ("ncols", [Value::Ideal(ideal)]) => count(ideal.generators.len()),
        ("ncols", [Value::Matrix(rows)]) => count(rows[0].len()),
        ("nrows", [Value::Matrix(rows)]) => count(rows.len()),
        ("insert", [Value::List(items), new, after @ ..]) if after.len() < 2 => {
            let after = after.first().map_or(Ok(0), |after| site.int(after))?;
            let (head, tail) = items.split_at(site.position(after.saturating_add(1), items.len() + 1)?);
            site.list([head, std::slice::from_ref(new), tail].concat())?
        }
        ("delete", [Value::List(items), index]) => {
            let position = site.position(site.int(index)?, items.len())?;
            site.list([&items[..position], &items[position + 1..]].concat())?
        }
        ("int", [value @ Value::Int(_)]) => value.clone(),
        _ => return in_ring(site, site.ring()?, name, arguments),
    })
}

fn in_ring(site: Site, ring: &ScriptRing, name: &str, arguments: &[Value]) -> Parsed<Value> {
    let (at, space) = (site.at, &ring.space);
    let unknown = |vars: &[usize], index| Ok(ring.unknown(vars[site.position(site.int(index)?, vars.len())?]));
    Ok(match (name, arguments) {
        ("var", [index]) => Value::Poly(unknown(&space.variables, index)?),
        ("par", [index]) => Value::Number(unknown(&space.parameters.vars, index)?),
        ("maxideal", [Value::Int(1)]) => {
            ideal(site, space.variables.iter().map(|&var| ring.unknown(var)).collect(), true)?
        }
        ("size", [Value::Poly(poly)]) => Value::Int(ring.terms(poly).len() as i64),
        ("deg", [value]) => match site.element(value)? {
            zero if zero.is_zero() => Value::Int(-1),
            poly => Value::Int(poly.dividend().numerator.degree_in(&space.variables).into()),
        },
        ("number", [value]) => match site.element(value)? {
            number if ring.is_number(&number) => Value::Number(number),
            _ => return fault(at, "this is no number, since it has variables"),
        },
        ("int", [value]) => {
            let whole = Some(site.element(value)?).filter(Element::is_rational).and_then(|n| integer(n.dividend()));
            let small = whole.and_then(|whole| i32::try_from(whole.to_i64()?).ok());
            Value::Int(small.map_or_else(|| fault(at, "this is no integer that fits an `int`"), Ok)?.into())
        }
        ("numerator" | "denominator", [Value::Number(number)]) if ring.minimal_polynomial.is_none() => {
            let dividend = number.dividend();
            let below = || number.divisor().clone().scale(&dividend.denominator);
            Value::Number(ring.polynomial(if name == "numerator" { dividend.numerator.clone() } else { below() }))
        }
        ("leadcoef", [value]) => Value::Number(ring.lead_coefficient(&site.element(value)?)),
        ("lead" | "leadmonom", [value]) if value.is_scalar() || name == "lead" && value.kind() == "ideal" => {
            each(site, value, |poly| match ring.terms(poly).first() {
                None => Ok(poly.clone()),
                Some(term) if name == "lead" => ring.term(at, term),
                Some((monomial, _)) => Ok(ring.polynomial(Poly::term(space.ring, monomial, Int::ONE))),
            })?
        }
        ("diff", [value, by]) => match ring.as_unknown(&site.element(by)?) {
            Some(var) if !space.parameters.has(var) => each(site, value, |poly| Ok(ring.derivative(poly, var)))?,
            _ => return fault(at, "the second argument of `diff` must be a variable of the ring"),
        },
        ("jacob", [value @ Value::Ideal(_)]) => {
            let polys = site.rows(value)?.remove(0);
            site.entries(polys.len() * space.variables.len())?;
            Value::Matrix(jacobian(ring, &polys).into())
        }
        ("jacob", [value]) => ideal(site, jacobian(ring, &[site.element(value)?]).remove(0), true)?,
        ("subst", [value, pairs @ ..]) if !pairs.is_empty() && pairs.len().is_multiple_of(2) => {
            pairs.chunks(2).try_fold(value.clone(), |value, pair| substituted(site, ring, &value, pair))?
        }
        ("matrix", [value]) => Value::Matrix(site.rows(value)?.into()),
        ("matrix", [Value::Matrix(old), rows, columns]) => {
            let (rows, columns) = (site.count(rows)?, site.count(columns)?);
            site.entries(rows * columns)?;
            let entry = |row: usize, column: usize| old.get(row).and_then(|row| row.get(column)).cloned();
            let row = |row| (0..columns).map(|column| entry(row, column).unwrap_or_else(|| ring.integer(0))).collect();
            Value::Matrix(Rc::new((0..rows).map(row).collect()))
        }
        ("matrix", [Value::Ideal(_), rows, columns]) => {
            site.filled(site.count(rows)?, site.count(columns)?, &arguments[..1])?
        }
        ("transpose", [value @ (Value::Matrix(_) | Value::Ideal(_))]) => {
            let rows = site.rows(value)?;
            let column = |column: usize| rows.iter().map(|row| row[column].clone()).collect();
            Value::Matrix(Rc::new((0..rows[0].len()).map(column).collect()))
        }
        ("det", [value]) => Value::Poly(ring.determinant(at, &site.rows(value)?)?),
        ("minor", [value, size]) => {
            let mut minors = ring.minors(at, &site.rows(value)?, site.count(size)?)?;
            minors.sort_by_key(Element::is_zero);
            ideal(site, minors, false)?
        }
        _ => {
            let kinds: Vec<&str> = arguments.iter().take(10).map(Value::kind).collect();
            return fault(at, format!("`{name}` is not understood for the arguments ({})", kinds.join(", ")));
        }
    })
}

fn substituted(site: Site, ring: &ScriptRing, value: &Value, pair: &[Value]) -> Parsed<Value> {
    let new = site.element(&pair[1])?;
    let is_free = |var: &usize| ring.minimal_polynomial.is_none() || !ring.space.parameters.has(*var);
    let Some(var) = ring.as_unknown(&site.element(&pair[0])?).filter(is_free) else {
        return fault(site.at, "`subst` replaces a variable, or a parameter without a `minpoly`");
    };
    each(site, value, |poly| {
        if ring.space.parameters.has(var) && !poly.divisor().is_one() {
            return fault(site.at, "Singular's `subst` of a parameter ignores denominators; clear them first");
        }
        ring.substitute(site.at, poly, var, &new)
    })
}
