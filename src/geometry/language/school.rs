//! What school problems write, rewritten into the steps of the table: unknown angles, quotients of angles, and arcs.

use std::borrow::Cow;

use num_rational::BigRational;
use num_traits::Zero;

use super::term::{Construction, Formula, Misuse, Node, Step, Term, is_letter, misuse};

/// They stand only in `on` and `midpoint`.
pub const ARCS: [&str; 2] = ["arc", "opposite_arc"];

/// Whether a term is a sum of multiples of ordinary angles by its form. `is_named` takes the names of such.
pub fn is_angle(term: &Term, is_named: &dyn Fn(&str) -> bool) -> bool {
    match &term.node {
        Node::Name(name) => is_named(name),
        Node::Call(name, _) => {
            matches!(&name[..], "measure" | "degrees" | "oriented_angle" | "reduced_angle" | "arctan")
        }
        Node::Sum(parts) => parts.iter().any(|(_, own)| is_angle(own, is_named)),
        Node::Product(parts) => {
            let has = |divides: bool| parts.iter().any(|own| own.0 == divides && is_angle(&own.1, is_named));
            has(false) && !has(true)
        }
        _ => false,
    }
}

/// The rest of a product, and the angle that it divides by.
pub fn angle_quotient(term: &Term, is_named: &dyn Fn(&str) -> bool) -> Option<[Term; 2]> {
    let Node::Product(parts) = &term.node else { return None };
    let mut rest = parts.clone();
    let (_, divisor) = rest.remove(parts.iter().position(|(divides, own)| *divides && is_angle(own, is_named))?);
    Some([Term { at: term.at, node: Node::Product(rest) }, divisor]).filter(|[top, _]| is_angle(top, is_named))
}

/// A relation with a quotient of angles on one side, multiplied out.
pub fn without_quotient(relation: &str, sides: &[Term], is_named: &dyn Fn(&str) -> bool) -> Option<Term> {
    let (place, [top, bottom]) =
        (0..2).find_map(|place| Some((place, angle_quotient(sides.get(place)?, is_named)?)))?;
    let call = |name: &str, own: Vec<Term>| Term::call(top.at, name, own);
    let other = Term { at: sides[1 - place].at, ..Term::product([sides[1 - place].clone(), bottom.clone()]) };
    let with_sign = |is_turned: bool| {
        let ordered = |mut own: Vec<Term>, is_turned: bool| {
            own.rotate_left(usize::from(is_turned));
            own
        };
        let own = call(relation, ordered(vec![top.clone(), other.clone()], is_turned != (place == 1)));
        call("and", vec![own, call("<", ordered(vec![Term::whole(0), bottom.clone()], is_turned))])
    };
    let is_plain = matches!(&bottom.node, Node::Call(name, _) if name == "measure");
    Some(match relation {
        _ if is_plain => with_sign(false),
        "=" => call(
            "and",
            vec![
                call("=", vec![top.clone(), other.clone()]),
                call("not", vec![bottom.clone()].into_iter().map(|own| call("=", vec![own, Term::whole(0)])).collect()),
            ],
        ),
        _ => call("or", vec![with_sign(false), with_sign(true)]),
    })
}

/// A call of `on` or `midpoint` with an arc, as the step that does that. `named` gives the arcs that have names.
pub fn with_arc(name: &str, terms: &[Term], named: &dyn Fn(&str) -> Option<Term>) -> Result<Option<Term>, Misuse> {
    let arc = |term: &Term| match &term.node {
        Node::Name(name) => named(name),
        Node::Call(name, _) if ARCS.contains(&&name[..]) => Some(term.clone()),
        _ => None,
    };
    let Some((place, Term { at, node: Node::Call(kind, points) })) =
        terms.iter().enumerate().find_map(|(place, own)| Some((place, arc(own)?)))
    else {
        return Ok(None);
    };
    let row = match (name, terms.len() - place) {
        ("on" | "point", 1) => format!("on_{kind}"),
        ("midpoint", 1) if place == 0 => format!("{kind}_midpoint"),
        _ => {
            return misuse(
                at,
                "an arc stands only in `on` and `midpoint`; take its circle, and add `on(P, arc(…))` as a hypothesis",
            );
        }
    };
    Ok(Some(Term::call(at, &row, [&terms[..place], &points].concat())))
}

fn rational(term: &Term) -> Option<BigRational> {
    match &term.node {
        Node::Number(value) => Some(value.clone()),
        Node::Sum(parts) => {
            parts.iter().map(|(is_minus, own)| rational(own).map(|own| if *is_minus { -own } else { own })).sum()
        }
        Node::Product(parts) => parts
            .iter()
            .map(|(divides, own)| {
                rational(own)
                    .filter(|own| !divides || !own.is_zero())
                    .map(|own| if *divides { own.recip() } else { own })
            })
            .product(),
        _ => None,
    }
}

fn put(term: &mut Term, name: &str, value: &Term) {
    term.rewrite(&|own| {
        if matches!(&own.node, Node::Name(own) if own == name) {
            *own = value.clone();
        }
    });
}

impl Construction {
    fn is_unknown(&self, name: &str) -> bool {
        let defines = |step: &&Step| matches!(step, Step::Define(names, _) if names.iter().any(|own| own.0 == name));
        match (self.steps.iter().find(defines), self.parameters.iter().find(|own| own.0 == name)) {
            (Some(Step::Define(_, term)), _) => matches!(&term.node, Node::Call(name, _) if name == "parameter"),
            (_, Some((_, value))) => value.is_none(),
            _ => is_letter(name) || self.variables.iter().any(|own| own == name),
        }
    }

    /// Whether a step gives this name to an angle.
    pub fn names_angle(&self, name: &str) -> bool {
        let own =
            |step: &Step| matches!(step, Step::Define(names, term) if names[0].0 == name && is_angle(term, &|_| false));
        self.steps.iter().any(own)
    }

    /// An unknown that an equation with an angle gives, and its value.
    fn unknown_angle(&self, equation: &Term) -> Option<(String, Term)> {
        let Node::Call(relation, sides) = &equation.node else { return None };
        let mut difference = Term::sum([(false, sides.first()?.clone()), (true, sides.get(1)?.clone())]);
        (relation == "=" && is_angle(&difference, &|name| self.names_angle(name))).then_some(())?;
        let is_unknown = |name: &str| self.is_unknown(name);
        difference.rewrite(&|own| drop_degrees(own, &is_unknown));
        let solved = |name: &str| {
            let [rest, factor] = difference.linear_in(name)?;
            let scale = rational(&factor?).filter(|own| !own.is_zero())?;
            Some((name.to_owned(), Term { at: equation.at, ..Term::product([rest?, Term::number(-scale.recip())]) }))
        };
        difference.mentions(&is_unknown).into_iter().find_map(solved)
    }

    /// With a step that defines each unknown angle, such as x in `∠A = 2x`, in place of the equation that gives it.
    pub(super) fn with_angles_solved(&self) -> Cow<'_, Construction> {
        let as_equation = |step: &Step| match step {
            Step::Assume(term) => Some(term.clone()),
            Step::Define(names, term)
                if self
                    .steps
                    .iter()
                    .filter(|own| matches!(own, Step::Define(all, _) if all[0].0 == names[0].0))
                    .count()
                    > 1 =>
            {
                Some(Term::call(term.at, "=", vec![Term::name(&names[0].0), term.clone()]))
                    .filter(|_| !is_angle(term, &|_| false))
            }
            Step::Define(..) => None,
        };
        let gives = |term: &Term| term.conjuncts().iter().any(|own| self.unknown_angle(own).is_some());
        let places: Vec<usize> = (0..self.steps.len())
            .filter(|&place| as_equation(&self.steps[place]).is_some_and(|own| gives(&own)))
            .collect();
        let (keyed, others): (Vec<Formula>, Vec<Formula>) =
            self.hypotheses.iter().cloned().partition(|own| gives(&own.term));
        if places.is_empty() && keyed.is_empty() {
            return Cow::Borrowed(self);
        }
        let given = places
            .iter()
            .filter_map(|&place| as_equation(&self.steps[place]))
            .chain(keyed.into_iter().map(|own| own.term));
        let mut waiting: Vec<Term> =
            given.flat_map(|own| Vec::from_iter(own.conjuncts().into_iter().cloned())).collect();
        let (mut values, mut own) = (Vec::<(String, Term)>::new(), Construction { hypotheses: others, ..self.clone() });
        while let Some((place, (name, value))) =
            waiting.iter().enumerate().find_map(|(place, own)| Some((place, self.unknown_angle(own)?)))
        {
            waiting.remove(place);
            for term in waiting.iter_mut().chain(values.iter_mut().map(|own| &mut own.1)) {
                term.rewrite(&|own| drop_degrees(own, &|own| own == name));
                put(term, &name, &value);
            }
            values.push((name, value));
        }
        let is_solved = |name: &str| values.iter().any(|own| own.0 == name);
        let is_declaration = |step: &Step| matches!(step, Step::Define(names, _) if is_solved(&names[0].0));
        let kept =
            self.steps.iter().enumerate().filter(|(place, step)| !places.contains(place) && !is_declaration(step));
        own.steps = kept.map(|(_, step)| step.clone()).collect();
        let uses = |step: &Step| matches!(step, Step::Define(_, term) if !term.mentions(&is_solved).is_empty());
        let first = own.steps.iter().position(uses).unwrap_or(own.steps.len());
        own.steps.splice(
            first..first,
            values.iter().map(|(name, value)| Step::Define(vec![(name.clone(), value.at)], value.clone())),
        );
        own.hypotheses.extend(waiting.into_iter().map(Formula::from));
        own.parameters.retain(|own| !is_solved(&own.0));
        own.variables.retain(|own| !is_solved(own));
        let steps = own.steps.iter_mut().map(|(Step::Define(_, term) | Step::Assume(term))| term);
        for term in steps.chain(own.hypotheses.iter_mut().chain(&mut own.theses).map(|own| &mut own.term)) {
            term.rewrite(&|own| drop_degrees(own, &is_solved));
        }
        Cow::Owned(own)
    }
}

/// In `(2x + 10)°` the sign adds nothing, since x is an angle and a number beside one counts degrees.
fn drop_degrees(term: &mut Term, is_unknown: &dyn Fn(&str) -> bool) {
    if let Node::Call(name, inner) = &term.node
        && name == "degrees"
        && !inner[0].mentions(is_unknown).is_empty()
    {
        *term = inner[0].clone();
    }
}
