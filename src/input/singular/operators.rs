//! Singular's operators, by the types of their operands.

use std::collections::HashMap;
use std::rc::Rc;

use super::ring::Element;
use super::value::{Ideal, Rows, Site, Value};
use crate::algebra::poly::{Fraction, Int, Poly, Ring};
use crate::input::syntax::expand::{exponent, multiply, power};
use crate::input::syntax::source::{Parsed, fault};

pub fn unary(site: Site, operator: &str, value: &Value) -> Parsed<Value> {
    if let Some(unknown) = site.unknown_among([value]) {
        return Ok(unknown);
    }
    Ok(match (operator, value) {
        ("+", _) => value.clone(),
        ("-", Value::Int(value)) => Value::Int(value.checked_neg().map_or_else(|| site.overflow(), Ok)?),
        ("-", Value::BigInt(value)) => Value::BigInt(-value),
        ("-", Value::Number(value)) => Value::Number(value.negated()),
        ("-", Value::Poly(value)) => Value::Poly(value.negated()),
        ("-", _) => each(site, &matrix(site.rows(value)?), |entry| Ok(entry.negated()))?,
        _ => Value::Int((site.int(value)? == 0).into()),
    })
}

fn matrix(rows: Rows) -> Value {
    Value::Matrix(rows.into())
}

/// An ideal, a matrix or a polynomial with each entry changed.
pub fn each(site: Site, value: &Value, change: impl Fn(&Element) -> Parsed<Element>) -> Parsed<Value> {
    let all = |entries: &Vec<Element>| {
        site.entries(20 * entries.len().min(1000))?;
        entries.iter().map(&change).collect::<Parsed<Vec<_>>>()
    };
    Ok(match value {
        Value::Ideal(ideal) => Value::Ideal(Rc::new(Ideal { generators: all(&ideal.generators)?, ..**ideal })),
        Value::Matrix(rows) => matrix(rows.iter().map(all).collect::<Parsed<_>>()?),
        scalar => Value::Poly(change(&site.element(scalar)?)?),
    })
}

pub fn binary(site: Site, operator: &str, a: &Value, b: &Value) -> Parsed<Value> {
    use Value::{BigInt, Ideal, IntVec, List, Matrix, Number, Text};
    if let Some(unknown) = site.unknown_among([a, b]) {
        return Ok(unknown);
    }
    let at = site.at;
    let is_table = |value: &Value| matches!(value, Ideal(_) | Matrix(_));
    let joins_ideal = |value: &Value| matches!(value, Ideal(_)) || value.is_scalar() && !matches!(value, Number(_));
    Ok(match (operator, a, b) {
        ("and" | "&&", ..) => Value::Int(((site.int(a)? != 0) & (site.int(b)? != 0)).into()),
        ("or" | "||", ..) => Value::Int(((site.int(a)? != 0) | (site.int(b)? != 0)).into()),
        ("==" | "!=" | "<>" | "<" | ">" | "<=" | ">=", ..) => Value::Int(compare(site, operator, a, b)?.into()),
        ("..", ..) => {
            let (first, last) = (site.int(a)?, site.int(b)?);
            let count = site.entries(usize::try_from(first.abs_diff(last).saturating_add(1)).unwrap_or(usize::MAX))?;
            IntVec(Rc::new((0..count as i64).map(|step| first + step * (last - first).signum()).collect()))
        }
        (_, Value::Int(a), Value::Int(b)) => Value::Int(on_ints(site, operator, *a, *b)?),
        (_, Value::Int(_) | BigInt(_), Value::Int(_) | BigInt(_)) if operator != "/" => {
            BigInt(on_big_ints(site, operator, site.whole(a)?, site.whole(b)?)?)
        }
        ("+", Text(a), Text(b)) => site.entries(a.len() + b.len()).map(|_| Text(format!("{a}{b}").into()))?,
        ("+", List(a), List(b)) => site.list([&a[..], b].concat())?,
        ("^", Ideal(ideal), _) => ideal_power(site, ideal, site.int(b)?)?,
        _ if a.is_scalar() && b.is_scalar() => on_scalars(site, operator, a, b)?,
        ("+", ..) if joins_ideal(a) && joins_ideal(b) => compacted(site, site.ideal(&[a.clone(), b.clone()])?)?,
        ("*", Ideal(a), Ideal(b)) => {
            site.entries(a.generators.len() * b.generators.len())?;
            let pairs = a.generators.iter().flat_map(|a| b.generators.iter().map(move |b| (a, b)));
            let generators = pairs.map(|(a, b)| site.ring()?.multiply(at, a, b)).collect::<Parsed<_>>()?;
            compacted(site, self::Ideal { generators, is_ordered: a.is_ordered && b.is_ordered })?
        }
        ("*", table, scalar) | ("*", scalar, table) if is_table(table) && scalar.is_scalar() => {
            each(site, table, |entry| site.ring()?.multiply(at, entry, &site.element(scalar)?))?
        }
        ("/", ..) if is_table(a) && b.is_scalar() => {
            each(site, &matrix(site.rows(a)?), |entry| quotient(site, entry, &site.element(b)?))?
        }
        ("+" | "-", table, scalar) | ("+", scalar, table) if is_table(table) && scalar.is_scalar() => {
            if matches!(table, Ideal(_)) {
                site.note("Singular takes this ideal for a matrix of one row, and changes its first entry alone");
            }
            let (mut rows, term) = (site.rows(table)?, site.element(&unary(site, operator, scalar)?)?);
            for entry in rows.iter_mut().enumerate().filter_map(|(index, row)| row.get_mut(index)) {
                *entry = site.ring()?.add(at, entry, &term)?;
            }
            matrix(rows)
        }
        ("+" | "-" | "*", Matrix(a), Matrix(b)) => matrix(on_matrices(site, operator, a, b)?),
        _ => return undefined(site, operator, a, b),
    })
}

fn undefined<T>(site: Site, operator: &str, a: &Value, b: &Value) -> Parsed<T> {
    fault(site.at, format!("`{operator}` is not understood between the types `{}` and `{}`", a.kind(), b.kind()))
}

fn compare(site: Site, operator: &str, a: &Value, b: &Value) -> Parsed<bool> {
    let is_equation = matches!(operator, "==" | "!=" | "<>");
    let order = match (a, b) {
        (Value::Int(a), Value::Int(b)) => a.cmp(b),
        (Value::Text(a), Value::Text(b)) => a.cmp(b),
        (Value::Int(_) | Value::BigInt(_), Value::Int(_) | Value::BigInt(_)) => site.whole(a)?.cmp(&site.whole(b)?),
        _ if a.is_scalar() && b.is_scalar() => {
            let (left, right) = (site.element(a)?, site.element(b)?);
            let are_rational = left.is_rational() && right.is_rational() && a.kind() != "poly" && b.kind() != "poly";
            if !is_equation && !are_rational {
                return undefined(site, operator, a, b);
            }
            let difference = site.ring()?.add(site.at, &left, &right.negated())?;
            difference.dividend().numerator.coefficients().first().unwrap_or(&Int::ZERO).cmp(&Int::ZERO)
        }
        _ => return undefined(site, operator, a, b),
    };
    Ok(match operator {
        "==" => order.is_eq(),
        "<" => order.is_lt(),
        ">" => order.is_gt(),
        "<=" => order.is_le(),
        ">=" => order.is_ge(),
        _ => order.is_ne(),
    })
}

fn on_ints(site: Site, operator: &str, a: i64, b: i64) -> Parsed<i64> {
    let result = match operator {
        "+" => a.checked_add(b),
        "-" => a.checked_sub(b),
        "*" => a.checked_mul(b),
        "^" if b < 0 => return fault(site.at, "the exponent of an int cannot be negative; write number(2)^(-1)"),
        "^" => u32::try_from(b).ok().and_then(|b| a.checked_pow(b)),
        _ if b == 0 => return fault(site.at, "division by zero"),
        "%" | "mod" => a.checked_rem(b),
        _ => {
            if operator == "/" && a.checked_rem(b) != Some(0) {
                site.note("this divides two ints and drops the remainder, as Singular does; a fraction is written 1/2");
            }
            a.checked_div(b)
        }
    };
    result.map_or_else(|| site.overflow(), Ok)
}

fn on_big_ints(site: Site, operator: &str, a: Int, b: Int) -> Parsed<Int> {
    let constant = |value: Int| Fraction::from(Poly::constant(Ring::grevlex([]), value));
    let value = |constant: Fraction| constant.numerator.coefficients().first().cloned().unwrap_or_default();
    Ok(match operator {
        "+" => &a + &b,
        "-" => &a - &b,
        "*" => value(multiply(site.at, &constant(a), &constant(b))?),
        "^" => value(power(site.at, &constant(a), exponent(site.at, &constant(b))?)?),
        _ if a.is_negative() || b <= Int::ZERO => {
            return fault(site.at, format!("`{operator}` on a bigint is understood only for positive operands"));
        }
        "div" => &a / &b,
        _ => &a % &b,
    })
}

fn on_scalars(site: Site, operator: &str, a: &Value, b: &Value) -> Parsed<Value> {
    let (ring, at, left) = (site.ring()?, site.at, site.element(a)?);
    let result = match operator {
        "^" => {
            let count = site.int(b)?;
            let base = if count < 0 && a.kind() == "number" { ring.inverse(at, &left)? } else { left };
            let count = if a.kind() == "number" { count.saturating_abs() } else { count };
            ring.power(at, &base, exponent(at, &Poly::constant(ring.space.ring, count).into())?)?
        }
        "+" => ring.add(at, &left, &site.element(b)?)?,
        "-" => ring.add(at, &left, &site.element(b)?.negated())?,
        "*" => ring.multiply(at, &left, &site.element(b)?)?,
        "/" | "div" => quotient(site, &left, &site.element(b)?)?,
        _ => return undefined(site, operator, a, b),
    };
    Ok(if a.kind() == "poly" || b.kind() == "poly" { Value::Poly(result) } else { Value::Number(result) })
}

fn quotient(site: Site, dividend: &Element, divisor: &Element) -> Parsed<Element> {
    let ring = site.ring()?;
    let (quotient, is_exact) = ring.divide(site.at, dividend, divisor)?;
    if !is_exact && ring.terms(divisor).len() > 1 {
        return fault(site.at, "this division leaves a remainder, which Singular would drop; multiply it out");
    }
    if !is_exact {
        site.note("the terms that this monomial does not divide are dropped, as in Singular");
    }
    Ok(quotient)
}

fn on_matrices(site: Site, operator: &str, a: &Rows, b: &Rows) -> Parsed<Rows> {
    let (ring, at) = (site.ring()?, site.at);
    let fits = if operator == "*" { a[0].len() == b.len() } else { (a.len(), a[0].len()) == (b.len(), b[0].len()) };
    if !fits {
        return fault(at, "the sizes of these matrices do not match");
    }
    site.entries(a.len() * b[0].len())?;
    let entry = |row: usize, column: usize| match operator {
        "+" => ring.add(at, &a[row][column], &b[row][column]),
        "-" => ring.add(at, &a[row][column], &b[row][column].negated()),
        _ => {
            site.entries(b.len())?;
            let products = a[row].iter().zip(b).map(|(a, b)| ring.multiply(at, a, &b[column]));
            ring.sum(at, &products.collect::<Parsed<Vec<_>>>()?)
        }
    };
    (0..a.len()).map(|row| (0..b[0].len()).map(|column| entry(row, column)).collect()).collect()
}

/// Singular tidies a sum or a product of ideals over the field Q(u): it drops zeros and multiples
/// of earlier generators, and a non-zero number leaves only 1.
fn compacted(site: Site, ideal: Ideal) -> Parsed<Value> {
    const OVER_FIELD: &str = "Singular simplifies this over the field of the parameters, and so drops a generator \
        that matters for special values; a list with commas, as in ideal G = F, g; keeps them all";
    let (ring, at) = (site.ring()?, site.at);
    let is_algebraic = ring.minimal_polynomial.is_some();
    let nonzero = || ideal.generators.iter().filter(|generator| !generator.is_zero());
    if nonzero().any(|generator| ring.is_number(generator)) {
        if !is_algebraic && !nonzero().any(Element::is_rational) {
            site.note(OVER_FIELD);
        }
        return Ok(Value::Ideal(site.ideal(&[Value::Int(1)])?.into()));
    }
    let (mut leads, mut kept) = (HashMap::new(), Vec::new());
    for generator in nonzero() {
        let lead = ring.lead_coefficient(generator);
        let scale = ring.inverse(at, &lead)?;
        match leads.insert(ring.multiply(at, generator, &scale)?, lead) {
            None => kept.push(Value::Poly(generator.clone())),
            Some(earlier) if is_algebraic || ring.multiply(at, &earlier, &scale)?.is_rational() => {}
            Some(_) if ideal.is_ordered => site.note(OVER_FIELD),
            Some(_) => return site.unordered(),
        }
    }
    Ok(Value::Ideal(Rc::new(Ideal { is_ordered: ideal.is_ordered, ..site.ideal(&kept)? })))
}

/// The distinct products of `count` generators, in lexicographic order.
fn ideal_power(site: Site, ideal: &Ideal, count: i64) -> Parsed<Value> {
    let ring = site.ring()?;
    let factors: Vec<&Element> = ideal.generators.iter().filter(|generator| !generator.is_zero()).collect();
    let mut products = vec![(0, ring.integer(1))];
    for _ in 0..exponent(site.at, &Poly::constant(ring.space.ring, count).into())? {
        site.entries(products.iter().map(|(first, _)| factors.len() - first).sum())?;
        let longer =
            products.iter().flat_map(|(first, product)| (*first..factors.len()).map(move |next| (next, product)));
        products = longer
            .map(|(next, product)| Ok((next, ring.multiply(site.at, product, factors[next])?)))
            .collect::<Parsed<_>>()?;
    }
    let distinct: indexmap::IndexSet<Element> = products.into_iter().map(|(_, product)| product).collect();
    let generators = site.ideal(&distinct.into_iter().map(Value::Poly).collect::<Vec<_>>())?.generators;
    Ok(Value::Ideal(Rc::new(Ideal { generators, ..*ideal })))
}
