//! Running a typed construction on a canvas.

use std::cell::Cell;

use num_rational::BigRational;

use super::canvas::Canvas;
use super::formulas;
use super::logic::{either, opposite};
use super::needs::Requirement;
use super::object::{Claim, Complaint, Computed, Measure, Object};
use super::operators::{self, equate, excess};
use super::shapes::{Conic, Point, collinear};
use crate::algebra::poly::Number;
use crate::geometry::language::{Choice, Id, Instruction, Misuse, Need, Operation, Program, Row, misuse};

pub struct Interpreter<'a, C: Canvas> {
    pub canvas: C,
    program: &'a Program,
    values: Vec<Object<C::N>>,
    /// The side conditions that the canvas has recorded.
    pub requirements: Vec<Requirement>,
}

impl<'a, C: Canvas> Interpreter<'a, C> {
    /// `given` are the objects that the program starts from. `at` follows the step that is being carried out.
    pub fn run(canvas: C, program: &'a Program, given: &[Object<C::N>], at: &Cell<usize>) -> Result<Self, Misuse> {
        let mut this = Interpreter { canvas, program, values: Vec::new(), requirements: Vec::new() };
        let mut construction_strokes = None;
        for (place, instruction) in program.instructions.iter().enumerate() {
            at.set(instruction.at);
            let scene = this.canvas.scene();
            scene.claiming = instruction.thesis.is_some();
            construction_strokes = construction_strokes.or(scene.claiming.then_some(scene.figure.strokes.len()));
            let drawn = scene.figure.curves.len();
            let results = this.carry_out(place, given).or_else(|Complaint { argument, message }| {
                misuse(argument.map_or(instruction.at, |index| instruction.arguments[index].1), message)
            })?;
            if instruction.is_inner {
                this.canvas.scene().figure.curves.truncate(drawn);
            }
            for (id, result) in instruction.results.clone().zip(&results) {
                if let (Object::Point(point), true) = (result, program.is_chosen(id)) {
                    this.canvas.chosen(id, point);
                }
            }
            this.values.extend(results.into_iter().take(instruction.results.len()));
        }
        let figure = &mut this.canvas.scene().figure;
        figure.construction_strokes = construction_strokes.unwrap_or(figure.strokes.len());
        Ok(this)
    }

    pub fn point(&self, id: Id) -> Option<&Point<C::N>> {
        if let Object::Point(point) = &self.values[id] { Some(point) } else { None }
    }

    /// Runs `job`, and keeps the requirement if it records a new side condition.
    fn watching<T>(&mut self, requirement: Requirement, job: impl FnOnce(&mut C) -> T) -> T {
        let before = self.canvas.side_conditions();
        let result = job(&mut self.canvas);
        self.requirements.extend((self.canvas.side_conditions() > before).then_some(requirement));
        result
    }

    fn carry_out(&mut self, place: usize, given: &[Object<C::N>]) -> Computed<Vec<Object<C::N>>> {
        let Instruction { operation, arguments, .. } = &self.program.instructions[place];
        let values: Vec<Object<C::N>> = arguments.iter().map(|(id, _)| self.values[*id].clone()).collect();
        match (operation, &values[..]) {
            (Operation::Call(row), _) => return self.call(place, row, &values),
            (Operation::Given(index), _) => return Ok(vec![given[*index].clone()]),
            (Operation::Ends, [Object::Span(ends)]) => return Ok(ends.clone().map(Object::Point).into()),
            (Operation::Ends, [Object::Line(line)]) => {
                return Ok(line.anchors.iter().cloned().map(Object::Point).collect());
            }
            (Operation::Name(name), [value]) => self.name(name, arguments[0].0, value),
            (Operation::Assume(is_null), [Object::Claim(claim)]) => self.canvas.assume(claim.clone(), *is_null)?,
            (Operation::Conclude, [Object::Claim(claim)]) => self.canvas.conclude(claim.clone()),
            (Operation::AsCircle | Operation::AsLine | Operation::Invert | Operation::Power, _) => {
                let requirement = Requirement { instruction: place, need: None };
                return Ok(vec![self.watching(requirement, |canvas| evaluate(canvas, operation, values))?]);
            }
            _ => return Ok(vec![evaluate(&mut self.canvas, operation, values)?]),
        }
        Ok(Vec::new())
    }

    fn name(&mut self, name: &str, id: Id, value: &Object<C::N>) {
        if let Object::Span(ends) = value {
            self.canvas.scene().figure.strokes.push(ends.clone());
        }
        self.canvas.named(name, id, value);
        if !name.starts_with('.') {
            self.canvas.scene().figure.named.push((name.to_owned(), value.clone()));
        }
    }

    fn impose(&mut self, instruction: usize, need: Need, objects: &[Object<C::N>]) {
        let requirement = Requirement { instruction, need: Some(need) };
        match need {
            Need::Apart(a, b) => {
                if let [Object::Point(a), Object::Point(b)] = [&objects[a - 1], &objects[b - 1]] {
                    self.watching(requirement, |canvas| canvas.require_nonzero(a.squared_distance(b)));
                }
            }
            Need::Spread => self.watching(requirement, |canvas| {
                for [a, b, c] in formulas::triples(&formulas::all_points(objects)) {
                    canvas.require_nonzero(collinear(a, b, c));
                }
            }),
            Need::Result(_) => {}
        }
    }

    fn call(&mut self, place: usize, row: &Row, arguments: &[Object<C::N>]) -> Computed<Vec<Object<C::N>>> {
        let instruction = &self.program.instructions[place];
        if row.choice != Choice::Free {
            row.needs.iter().for_each(|&need| self.impose(place, need, arguments));
        }
        if !row.definition.is_empty() {
            return Ok(Vec::new());
        }
        let scene = self.canvas.scene();
        scene.trusted_at = instruction.arguments.last().map_or(instruction.at, |(_, at)| *at);
        let drawn = scene.figure.curves.len();
        scene.stress(row.name, arguments);
        let apply = |canvas: &mut C| formulas::apply(canvas, row.name, arguments, instruction.results.len());
        let results = match row.needs.iter().find(|need| matches!(need, Need::Result(_))) {
            Some(&need) => self.watching(Requirement { instruction: place, need: Some(need) }, apply)?,
            None => apply(&mut self.canvas)?,
        };
        if row.choice == Choice::Free {
            row.needs.iter().for_each(|&need| self.impose(place, need, &results));
        }
        let scene = self.canvas.scene();
        if scene.claiming && matches!(results[..], [Object::Claim(_)]) {
            scene.stressed.extend(arguments.iter().chain(&scene.figure.curves[drawn..]).cloned());
        }
        Ok(results)
    }
}

/// An instruction with one result that is no row of the table.
fn evaluate<C: Canvas>(
    canvas: &mut C,
    operation: &Operation,
    values: Vec<Object<C::N>>,
) -> Result<Object<C::N>, String> {
    if let Operation::And | Operation::Or = operation {
        let claims =
            values.into_iter().filter_map(|own| if let Object::Claim(claim) = own { Some(claim) } else { None });
        return Ok(Object::Claim(match operation {
            Operation::Or => either(canvas, claims.collect()),
            _ => claims.fold(Claim::zero(Vec::new()), Claim::and),
        }));
    }
    let mut values = values.into_iter();
    Ok(match (operation, values.next(), values.next()) {
        (Operation::Constant(value), ..) => Object::Number(C::N::rational(value).into()),
        (Operation::Settled(holds), ..) => Object::Claim(Claim::zero(vec![C::N::integer((!holds).into())])),
        (Operation::Pi, ..) => Object::Measure(Measure::constant(BigRational::from_integer(180.into()))),
        (Operation::Unknown(name, is_variable), ..) => {
            Object::Number(canvas.free_number(Some(name.clone()), *is_variable).into())
        }
        (Operation::Length, Some(span), _) => Object::Number(operators::number(canvas, span)?),
        (Operation::Extent, Some(Object::Line(line)), _) => Object::Span([0, 1].map(|end| line.anchors[end].clone())),
        (Operation::Place, Some(Object::Combination(point)), _) => Object::Point(canvas.short_point(point)),
        (Operation::AsCircle, Some(Object::Conic(conic)), _) => {
            canvas.require_nonzero(conic.scale.clone());
            Object::Conic(Conic { may_be_line: false, ..conic })
        }
        (Operation::AsLine, Some(Object::Conic(conic)), _) => {
            canvas.require(Claim::zero(vec![conic.scale]));
            Object::Line(conic.linear)
        }
        (Operation::Negate, Some(value), _) => operators::negated(canvas, value)?,
        (Operation::Invert, Some(value), _) => operators::reciprocal(canvas, value)?,
        (Operation::Add, Some(a), Some(b)) => operators::add(canvas, a, b)?,
        (Operation::Multiply, Some(a), Some(b)) => operators::multiply(canvas, a, b)?,
        (Operation::Power, Some(a), Some(b)) => operators::power(canvas, a, b)?,
        (Operation::Equal, Some(a), Some(b)) => Object::Claim(equate(canvas, a, b)?),
        (Operation::Less, Some(a), Some(b)) => Object::Claim(Claim::positive(vec![excess(canvas, b, a)?])),
        (Operation::AtMost, Some(a), Some(b)) => Object::Claim(Claim::not_negative(vec![excess(canvas, b, a)?])),
        (Operation::Not, Some(Object::Claim(claim)), _) => {
            Object::Claim(Claim { is_denied: !claim.is_denied, ..claim })
        }
        (Operation::Fails, Some(Object::Claim(claim)), _) => Object::Claim(opposite(canvas, claim)),
        _ => unreachable!("the kinds were checked before"),
    })
}
