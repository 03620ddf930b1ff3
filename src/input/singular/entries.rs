//! Reading and writing entries with `[…]`.

use std::rc::Rc;

use super::value::{Site, Value};
use crate::input::syntax::source::{Parsed, fault};

/// The places that `indices` name, each with one int for each index. Ranges give several.
pub fn places(site: Site, indices: &[Value]) -> Parsed<Vec<Vec<i64>>> {
    indices.chunks(1).try_fold(vec![Vec::new()], |places, index| {
        let choices = site.ints(index)?;
        site.entries(places.len() * choices.len() * indices.len())?;
        Ok(places.iter().flat_map(|place| choices.iter().map(|&next| [&place[..], &[next]].concat())).collect())
    })
}

pub fn select(site: Site, value: &Value, indices: &[Value]) -> Parsed<Vec<Value>> {
    if let Some(unknown) = site.unknown_among(indices.iter().chain([value])) {
        return Ok(vec![unknown]);
    }
    let places = places(site, indices)?;
    if let (Value::Poly(poly), [_]) = (value, indices) {
        // A polynomial gives the sum of the terms named, and has zeros beyond its last.
        let (ring, terms) = (site.ring()?, site.ring()?.terms(poly));
        let named = terms.iter().zip(1..).filter(|(_, number)| places.contains(&vec![*number]));
        let named = named.map(|(term, _)| ring.term(site.at, term)).collect::<Parsed<Vec<_>>>()?;
        return Ok(vec![Value::Poly(ring.sum(site.at, &named)?)]);
    }
    places.iter().map(|place| entry(site, value, place)).collect()
}

pub fn entry(site: Site, value: &Value, place: &[i64]) -> Parsed<Value> {
    if let Some(unknown) = site.unknown_among([value]) {
        return Ok(unknown);
    }
    Ok(match (value, place) {
        (Value::Ideal(ideal), &[index] | &[1, index]) => {
            match &ideal.generators[site.position(index, ideal.generators.len())?] {
                generator if ideal.is_ordered || generator.is_zero() => Value::Poly(generator.clone()),
                _ => return site.unordered(),
            }
        }
        (Value::Matrix(rows), &[row, column]) => {
            Value::Poly(rows[site.position(row, rows.len())?][site.position(column, rows[0].len())?].clone())
        }
        (Value::List(items), &[index]) => items[site.position(index, items.len())?].clone(),
        (Value::IntVec(ints), &[index]) => Value::Int(ints[site.position(index, ints.len())?]),
        _ => return not_indexed(site, value, place),
    })
}

fn not_indexed<T>(site: Site, value: &Value, place: &[i64]) -> Parsed<T> {
    let count = if place.len() == 1 { "one index".to_owned() } else { format!("{} indices", place.len()) };
    fault(site.at, format!("an entry with {count} is not understood here for the type `{}`", value.kind()))
}

/// Puts `new` at the end of `path`, whose steps are places. Ideals, lists and intvecs grow as needed.
pub fn store(site: Site, target: &mut Value, path: &[Vec<i64>], new: Value) -> Parsed<()> {
    let Some((place, deeper)) = path.split_first() else {
        *target = new;
        return Ok(());
    };
    let is_list = matches!(target, Value::List(_));
    if let Some(unknown) = site.unknown_among([&*target].into_iter().chain((!is_list).then_some(&new))) {
        *target = unknown;
        return Ok(());
    }
    fn grown<'a, T: Clone>(site: Site, entries: &'a mut Vec<T>, index: i64, gap: T) -> Parsed<&'a mut T> {
        let count = site.count(&Value::Int(index))?;
        entries.resize(site.entries(count.max(entries.len()))?, gap);
        Ok(&mut entries[count - 1])
    }
    match (target, &place[..], deeper) {
        (Value::List(items), &[index], _) => {
            return store(site, grown(site, Rc::make_mut(items), index, Value::Nothing)?, deeper, new);
        }
        (Value::Ideal(ideal), &[index], []) => {
            let ideal = Rc::make_mut(ideal);
            match grown(site, &mut ideal.generators, index, site.ring()?.integer(0))? {
                generator if ideal.is_ordered || generator.is_zero() => *generator = site.element(&new)?,
                _ => return site.unordered(),
            }
        }
        (Value::Matrix(rows), &[row, column], []) => {
            let (row, column) = (site.position(row, rows.len())?, site.position(column, rows[0].len())?);
            Rc::make_mut(rows)[row][column] = site.element(&new)?;
        }
        (Value::IntVec(ints), &[index], []) => *grown(site, Rc::make_mut(ints), index, 0)? = site.int(&new)?,
        (other, ..) => return not_indexed(site, other, place),
    }
    Ok(())
}
