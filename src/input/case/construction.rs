//! Cases written as constructions.

use super::draft::{Draft, parse_order};
use crate::geometry::language::{Construction, Formula, MAX_STEPS, Node, Step, Term};
use crate::input::drawn::Drawn;
use crate::input::syntax::lines;
use crate::input::syntax::lists::split_list;
use crate::input::syntax::names::{declare, declared_name};
use crate::input::syntax::source::{Parsed, Text, fault};
use crate::input::syntax::terms::Reader;

/// With blanks for each comment, so that offsets stay. `None` if it is nothing but comments.
fn uncommented(text: &Text) -> Option<Text> {
    let blanked =
        |line: &str| line.find('#').map_or(line.to_owned(), |at| line[..at].to_owned() + &" ".repeat(line.len() - at));
    let value = Vec::from_iter(text.value.split('\n').map(blanked)).join("\n");
    (value == text.value || !value.trim().is_empty()).then(|| Text { value, anchors: text.anchors.clone() })
}

pub fn read(draft: &Draft, steps: &Text) -> Parsed<Drawn> {
    let orders = [parse_order(draft.order.as_ref())?, parse_order(draft.parameter_order.as_ref())?];
    let [parameters, variables] = declare(&draft.parameters, draft.variables.as_deref().unwrap_or_default())?;
    let (mut reader, swept) = (Reader::default(), draft.point()?);
    reader.unknowns.extend(parameters.iter().chain(&variables).cloned());
    let value = |index| swept.iter().find(|(var, _)| *var == index).map(|(_, value)| value.clone());
    let mut construction = Construction {
        text: steps.value.trim().to_owned(),
        parameters: parameters.into_iter().zip((0..).map(value)).collect(),
        variables,
        null: draft.null.iter().map(|text| reader.formula(text)).collect::<Parsed<_>>()?,
        ..Construction::default()
    };
    let lines = steps.value.lines().flat_map(|line| line.split('#').next().unwrap_or_default().split(';'));
    for line in lines.clone().map(str::trim).filter(|line| !line.is_empty()).map(|line| steps.part(line)) {
        if construction.steps.len() == MAX_STEPS {
            return fault(line.at(0), format!("a construction has at most {MAX_STEPS} steps"));
        }
        construction.steps.push(reader.step(&line)?);
    }
    let formulas = |texts: &[Text]| -> Parsed<Vec<Formula>> {
        (texts
            .iter()
            .filter_map(uncommented)
            .map(|text| lines::formulas(&text))
            .collect::<Parsed<Vec<_>>>()?
            .iter()
            .flatten())
        .map(|text| Ok(Formula { text: text.value.trim().to_owned(), term: reader.formula(text)? }))
        .collect()
    };
    construction.hypotheses = formulas(draft.hypotheses.as_deref().unwrap_or_default())?;
    construction.theses = formulas(&draft.thesis)?;
    construction.find = formulas(&draft.find)?;
    construction.relate = formulas(&Vec::from_iter(draft.relate.iter().flat_map(|own| split_list(own, false))))?;
    construction.nonnull = draft.nonnull.iter().map(|entry| formulas(entry)).collect::<Parsed<_>>()?;
    if let Some(text) = draft.saturate.first() {
        return fault(
            text.at(0),
            "`saturate` is for polynomial cases; use `nonnull`, or translate the construction first",
        );
    }
    if let Some(second) = draft.tracer.get(1) {
        return fault(second.at(0), "a locus has one tracer");
    }
    let point = |text: &Text| Ok(Term { at: text.at(0), node: Node::Name(declared_name(text)?) });
    construction.tracer = draft.tracer.first().map(point).transpose()?;
    construction.movers =
        draft.mover.as_ref().map(|texts| texts.iter().map(point).collect::<Parsed<_>>()).transpose()?;
    if let Some(text) = &draft.envelope {
        if construction.tracer.is_some() {
            return fault(text.at(0), "a locus has a `tracer` or an `envelope`; keep one");
        }
        let mut curve = reader.formula(text)?;
        if !matches!(&curve.node, Node::Name(name) if reader.defines(name)) {
            let name = format!("the curve {}", curve.typed());
            construction.steps.push(Step::Define(vec![(name.clone(), curve.at)], curve.clone()));
            curve.node = Node::Name(name);
        }
        construction.envelope = Some(curve);
    }
    let unknowns = construction.declare_unknown_lengths();
    let mut drawn = Drawn::new(construction)?;
    drawn.notes.extend(
        unknowns
            .iter()
            .map(|own| format!("`{own}` stands only once, as an unknown number, so its equation says nothing")),
    );
    drawn.note_doubts(
        lines.chain(draft.formulas().flat_map(|text| text.value.lines().filter_map(|line| line.split('#').next()))),
    );
    Ok(Drawn { title: draft.title.clone(), source: draft.source.clone(), orders, ..drawn })
}
