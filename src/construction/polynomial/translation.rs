//! From a construction to a statement about polynomials.

use std::cell::Cell;

use super::ratio::Ratio;
use super::sketch::{Kind, Sketch};
use crate::construction::canvas::{Figure, Symmetry};
use crate::construction::interpreter::Interpreter;
use crate::construction::shapes::collinear;
use crate::construction::term::{Construction, Misuse, Term, misuse};
use crate::discovery::Statement;
use crate::poly::{Order, Var};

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
    let run = |frame_points| Interpreter::carry_out(Sketch::framed(frame_points), construction, at);
    let mut interpreter = run(2).or_else(|_| run(0))?;
    let scene = &interpreter.canvas.scene;
    if scene.symmetry != Symmetry::Similarity || !scene.figure.framed {
        interpreter = run(0)?;
    }
    let locus =
        construction.tracer.as_ref().map(|tracer| tracing(&interpreter, construction, tracer, orders)).transpose()?;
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
    construction: &Construction,
    tracer: &Term,
    orders: [Order; 2],
) -> Result<Tracing, Misuse> {
    let (mut sketch, point) = (interpreter.canvas.clone(), interpreter.point(tracer)?);
    let unknowns_of = |term: &Term| {
        let mover = interpreter.point(term)?;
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
