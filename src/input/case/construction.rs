//! Cases written as constructions.

use std::cell::Cell;

use indexmap::IndexMap;

use super::draft::{Draft, parse_order};
use crate::geometry::{CONSTRUCTIONS, Kind, LocusProblem, Object, Ratio, Sketch};
use crate::input::interpreter::Interpreter;
use crate::input::problem::Case;
use crate::input::syntax::expression::{Node, parse_relation};
use crate::input::syntax::lists::split_list;
use crate::input::syntax::names::{declare, declared_name};
use crate::input::syntax::source::{Parsed, Text, fault};
use crate::poly::{Order, Var};

const MAX_STEPS: usize = 300;

/// `at` follows the place that is being read.
pub fn read(draft: &Draft, construction: &Text, at: &Cell<usize>) -> Parsed<Case> {
    let orders = [parse_order(draft.order.as_ref())?, parse_order(draft.parameter_order.as_ref())?];
    let mut reader = Reader::run(draft, construction, 2, at)?;
    if !reader.inner.sketch.invariant || !reader.inner.sketch.figure.framed {
        reader = Reader::run(draft, construction, 0, at)?;
    }
    let locus = draft.tracer.first().map(|tracer| reader.locus(tracer, draft, orders)).transpose()?;
    let mut sketch = reader.inner.sketch;
    if reader.constrained {
        sketch.settle_parameters();
    }
    let (statement, old) = sketch.statement(orders);
    let claims = [("Hypothesis", draft.hypotheses.as_deref().unwrap_or_default()), ("Thesis", &draft.thesis)];
    let claims = claims
        .into_iter()
        .flat_map(|(noun, texts)| texts.iter().map(move |text| format!("\n{noun}: {}", text.value.trim())));
    let written = format!("{}\n{}", construction.value.trim(), claims.collect::<String>());
    Ok(Case {
        construction: Some(written),
        figure: Some(sketch.figure.renumbered(&old)),
        locus,
        ..Case::new(statement)
    })
}

struct Reader<'a> {
    inner: Interpreter,
    at: &'a Cell<usize>,
    /// Whether the user added hypotheses, which may tie free points down.
    constrained: bool,
}

impl<'a> Reader<'a> {
    fn run(draft: &Draft, construction: &Text, frame_points: usize, at: &'a Cell<usize>) -> Parsed<Self> {
        let mut sketch = Sketch::default();
        (sketch.frame_points, sketch.invariant) = (frame_points, true);
        let mut reader = Reader {
            inner: Interpreter { sketch, vocabulary: &CONSTRUCTIONS, bound: IndexMap::new() },
            at,
            constrained: false,
        };
        let declared = declare(&draft.parameters, draft.variables.as_deref().unwrap_or_default())?;
        let swept = draft.point()?;
        for (names, kind) in declared.into_iter().zip([Kind::Declared, Kind::Variable]) {
            for (index, name) in names.into_iter().enumerate() {
                let value = match swept.iter().find(|(var, _)| kind == Kind::Declared && *var == index) {
                    Some((_, value)) => Ratio::number(value.numer(), value.denom()),
                    None => reader.inner.sketch.unknown(kind, Some(name.clone())),
                };
                reader.inner.bound.insert(name, Object::Number(value.into()));
            }
        }
        for text in &draft.null {
            let values = reader.claim(text)?.1;
            let sketch = &mut reader.inner.sketch;
            if values
                .iter()
                .flat_map(|value| value.numerator.vars())
                .any(|var| sketch.unknowns[var].kind != Kind::Declared)
            {
                return fault(text.at(0), "only parameters may appear in `null`; move this to `hypotheses`");
            }
            sketch.null.extend(values);
        }
        let lines = construction.value.lines().flat_map(|line| line.split('#').next().unwrap_or_default().split(';'));
        for (index, line) in lines.map(str::trim).filter(|line| !line.is_empty()).enumerate() {
            if index == MAX_STEPS {
                return fault(construction.part(line).at(0), format!("a construction has at most {MAX_STEPS} steps"));
            }
            reader.step(&construction.part(line))?;
        }
        draft.hypotheses.iter().flatten().try_for_each(|text| reader.assume(text))?;
        reader.inner.sketch.figure.construction_strokes = reader.inner.sketch.figure.strokes.len();
        reader.inner.sketch.claiming = true;
        for text in &draft.thesis {
            match reader.claim(text)? {
                (true, values) => reader.inner.sketch.thesis.extend(values),
                (false, _) => {
                    return fault(
                        text.at(0),
                        "a thesis cannot be a negation; conditions with `not` or ≠ belong under `nonnull`",
                    );
                }
            }
        }
        reader.inner.sketch.claiming = false;
        for entry in &draft.nonnull {
            let values = entry.iter().map(|text| Ok(reader.claim(text)?.1)).collect::<Parsed<Vec<_>>>()?;
            reader.inner.sketch.nonnull.push(values.concat());
        }
        if let Some(text) = draft.saturate.first() {
            return fault(
                text.at(0),
                "`saturate` is for polynomial cases; use `nonnull`, or translate the construction first",
            );
        }
        Ok(reader)
    }

    /// A definition `names = value`, or else a hypothesis.
    fn step(&mut self, line: &Text) -> Parsed<()> {
        self.at.set(line.at(0));
        let sides = line.value.split_once('=').filter(|(left, right)| !left.ends_with('!') && !right.starts_with('='));
        let targets =
            sides.map(|(left, _)| split_list(&line.part(left.trim_end_matches(':')), false)).unwrap_or_default();
        let is_name = |text: &Text| {
            text.value
                .split(['(', '['])
                .next()
                .is_some_and(|stem| CONSTRUCTIONS.signatures(stem).is_none() || stem == text.value)
        };
        let names = targets
            .iter()
            .map(|text| declared_name(text).ok().filter(|_| is_name(text) && !text.value.contains('=')))
            .collect::<Option<Vec<_>>>();
        let (Some((_, right)), Some(names @ [_, ..])) = (sides, names.as_deref()) else {
            return self.assume(line);
        };
        let formula = line.part(right);
        let relation = parse_relation(&formula.value, &self.inner).map_err(|fault| formula.place(fault))?;
        if let Some((_, at)) = relation.sign {
            return fault(formula.at(at), "a definition has one `=`");
        }
        let first_new = self.inner.sketch.unknowns.len();
        let values = match self.inner.evaluate(&relation.difference).map_err(|fault| formula.place(fault))? {
            Object::Several(values) => values,
            single => vec![single],
        };
        if values.len() != names.len() {
            return fault(
                line.at(0),
                format!(
                    "the left side has {} names, but the right side gives {}; make them agree",
                    names.len(),
                    values.len()
                ),
            );
        }
        for ((name, text), value) in names.iter().zip(&targets).zip(values) {
            if self.inner.bound.insert(name.clone(), value.clone()).is_some() {
                return fault(
                    text.at(0),
                    format!("`{name}` is already defined; choose another name, or put an equation under `hypotheses`"),
                );
            }
            if let Object::Number(number) = &value
                && let Some(var) = number.value.as_unknown().filter(|&var| var >= first_new)
            {
                self.inner.sketch.unknowns[var].name.get_or_insert(name.clone());
            }
            self.inner.sketch.figure.named.push((name.clone(), value));
        }
        Ok(())
    }

    fn assume(&mut self, text: &Text) -> Parsed<()> {
        match self.claim(text)? {
            (true, values) => {
                self.constrained = true;
                self.inner.sketch.hypotheses.extend(values);
            }
            (false, values) => self.inner.sketch.nonnull.push(values),
        }
        Ok(())
    }

    /// Whether the statement is affirmed or denied, and what vanishes when it holds.
    fn claim(&mut self, text: &Text) -> Parsed<(bool, Vec<Ratio>)> {
        self.at.set(text.at(0));
        let plain = text.value.trim_start();
        let denied = plain
            .strip_prefix("not")
            .filter(|rest| rest.starts_with([' ', '(']))
            .or_else(|| plain.strip_prefix(['!', '¬']));
        let formula = text.part(denied.unwrap_or(plain));
        let mut read = || {
            let relation = parse_relation(&formula.value, &self.inner)?;
            let values = match (&relation.difference.node, relation.sign) {
                (Node::Sum(sides), Some(_)) => self.inner.equate(&sides[0].1, &sides[1].1)?,
                _ => match self.inner.evaluate(&relation.difference)? {
                    Object::Claim(values) => values,
                    Object::Number(number) => vec![number.equals(&Ratio::integer(0).into(), &mut self.inner.sketch)],
                    other => {
                        return fault(
                            0,
                            format!(
                                "this is a {}, where a statement belongs; give it a name with `name = …`, or use a predicate",
                                other.noun()
                            ),
                        );
                    }
                },
            };
            Ok((denied.is_none() != matches!(relation.sign, Some(('≠', _))), values))
        };
        read().map_err(|fault| formula.place(fault))
    }

    fn point(&self, text: &Text) -> Parsed<crate::geometry::Point> {
        match self.inner.bound.get(&declared_name(text)?) {
            Some(Object::Point(point)) => Ok(point.clone()),
            _ => fault(text.at(0), format!("`{}` is not a point of the construction", text.value.trim())),
        }
    }

    /// The tracer gets the parameters x and y, and whatever moves becomes a variable.
    fn locus(&self, tracer: &Text, draft: &Draft, orders: [Order; 2]) -> Parsed<LocusProblem> {
        if let Some(second) = draft.tracer.get(1) {
            return fault(second.at(0), "a locus has one tracer");
        }
        let (mut sketch, point) = (self.inner.sketch.clone(), self.point(tracer)?);
        let unknowns_of = |text: &Text| {
            let mover = self.point(text)?;
            let sliding = sketch.sliders.iter().find(|(own, _)| *own == mover).map(|(_, vars)| vars.clone());
            let free = || Some(vec![mover.x.as_unknown()?, mover.y.as_unknown()?]);
            sliding
                .or_else(free)
                .map_or_else(|| fault(text.at(0), "a mover is a free point, or a point made by on(…)"), Ok)
        };
        let mover: Vec<Var> = match &draft.mover {
            None => sketch.sliders.iter().flat_map(|(_, vars)| vars.clone()).collect(),
            Some(named) => named.iter().map(unknowns_of).collect::<Parsed<Vec<_>>>()?.concat(),
        };
        let own = [&point.x, &point.y]
            .into_iter()
            .filter_map(Ratio::as_unknown)
            .filter(|_| sketch.figure.given.contains(&point));
        for var in own.collect::<Vec<_>>().into_iter().chain(mover.iter().copied()) {
            sketch.unknowns[var].kind = Kind::Variable;
        }
        let tracer = [sketch.unknowns.len(), sketch.unknowns.len() + 1];
        for (axis, value) in [("x", &point.x), ("y", &point.y)] {
            let coordinate = sketch.unknown(Kind::Declared, Some(axis.to_owned()));
            sketch.hypotheses.push(coordinate - value);
        }
        let (statement, old) = Sketch::statement(&sketch, orders);
        let renumbered = |vars: &[Var]| (0..old.len()).filter(|&var| vars.contains(&old[var])).collect();
        Ok(LocusProblem { statement, tracer: renumbered(&tracer), mover: renumbered(&mover) })
    }
}
