//! From a construction to a statement about polynomials.

use std::cell::Cell;

use super::sketch::{Kind, Sketch};
use crate::algebra::poly::{Order, Ratio, Var};
use crate::geometry::language::{Construction, Misuse, Program, Symmetry, Term, elaborate, misuse};
use crate::geometry::steps::{Figure, Interpreter, collinear};
use crate::systems::discovery::Statement;

pub struct Translated {
    pub statement: Statement,
    /// In the unknowns of the statement.
    pub figure: Figure<Ratio>,
    pub locus: Option<Tracing>,
}

/// The system whose parameters x and y are the tracer, and in which whatever moves is a variable.
pub struct Tracing {
    pub statement: Statement,
    pub tracer: Vec<Var>,
    pub mover: Vec<Var>,
}

/// `at` follows the step that is being translated.
pub fn translate(construction: &Construction, orders: [Order; 2], at: &Cell<usize>) -> Result<Translated, Misuse> {
    let program = elaborate(construction)?;
    let run = |frame_points| Interpreter::run(Sketch::framed(frame_points), &program, &[], at);
    let framed = (program.symmetry == Symmetry::Similarity).then(|| run(2)).transpose()?;
    let interpreter = framed.filter(|own| own.canvas.scene.figure.framed).map_or_else(|| run(0), Ok)?;
    let locus = construction
        .tracer
        .as_ref()
        .map(|tracer| tracing(&interpreter, &program, construction, tracer, orders))
        .transpose()?;
    let mut sketch = interpreter.canvas;
    if !sketch.assumed.is_empty() {
        exclude_flat_polygons(&mut sketch);
        sketch.settle_parameters();
    }
    if let Some((at, _)) = sketch.trusted.iter().find(|(_, value)| !sketch.implies(value)) {
        return misuse(*at, Construction::NOT_ON_BOTH);
    }
    let (statement, old) = sketch.statement(orders);
    Ok(Translated { statement, figure: sketch.scene.figure.renumbered(&old), locus })
}

/// Flat figures satisfy many hypotheses, and would pass for their general solution.
fn exclude_flat_polygons(sketch: &mut Sketch) {
    for corners in sketch.scene.spread.clone() {
        for (c, b, a) in (0..corners.len()).flat_map(|c| (0..c).flat_map(move |b| (0..b).map(move |a| (c, b, a)))) {
            let area = collinear(&corners[a], &corners[b], &corners[c]);
            let is_same = |entry: &Vec<Ratio>| matches!(&entry[..], [own] if *own == area || -own == area);
            if !area.numerator.is_constant() && !sketch.nonnull.iter().any(is_same) {
                sketch.nonnull.push(vec![area]);
            }
        }
    }
}

fn tracing(
    interpreter: &Interpreter<Sketch>,
    program: &Program,
    construction: &Construction,
    tracer: &Term,
    orders: [Order; 2],
) -> Result<Tracing, Misuse> {
    let named = |term: &Term| match program.point_named(&term.typed()).and_then(|id| interpreter.point(id)) {
        Some(point) => Ok(point.clone()),
        None => misuse(term.at, format!("`{}` is not a point of the construction", term.typed())),
    };
    let (mut sketch, point) = (interpreter.canvas.clone(), named(tracer)?);
    let unknowns_of = |term: &Term| {
        let mover = named(term)?;
        let sliding = sketch.sliders.iter().find(|(own, _)| *own == mover).map(|(_, vars)| vars.clone());
        let free = || Some(vec![mover.x.as_unknown()?, mover.y.as_unknown()?]);
        sliding.or_else(free).map_or_else(|| misuse(term.at, "a mover is a free point, or a point made by on(…)"), Ok)
    };
    let mover: Vec<Var> = match &construction.movers {
        None => sketch.sliders.iter().flat_map(|(_, vars)| vars.clone()).collect(),
        Some(named) => named.iter().map(unknowns_of).collect::<Result<Vec<_>, _>>()?.concat(),
    };
    let own = [&point.x, &point.y]
        .into_iter()
        .filter_map(Ratio::as_unknown)
        .filter(|_| sketch.scene.figure.given.contains(&point));
    for var in own.collect::<Vec<_>>().into_iter().chain(mover.iter().copied()) {
        sketch.unknowns[var].kind = Kind::Variable;
    }
    let tracer = [sketch.unknowns.len(), sketch.unknowns.len() + 1];
    for (axis, value) in [("x", &point.x), ("y", &point.y)] {
        let coordinate = sketch.unknown(Kind::Declared, Some(axis.to_owned()));
        sketch.hypotheses.push(coordinate - value);
    }
    let (statement, old) = sketch.statement(orders);
    let renumbered = |vars: &[Var]| (0..old.len()).filter(|&var| vars.contains(&old[var])).collect();
    Ok(Tracing { statement, tracer: renumbered(&tracer), mover: renumbered(&mover) })
}
