//! What a book would mark in the figure of a construction, by the names of its points.

use super::program::{Id, Instruction, Operation, Program};
use super::row::Kind;

/// Shapes that are known by equal sides or right angles.
const MARKED_SHAPES: [&str; 8] =
    ["isosceles", "equilateral", "right_triangle", "square", "rhombus", "rectangle", "kite", "isosceles_trapezoid"];

/// A segment by its ends, or an angle by three points with its vertex second.
pub type Part = Vec<String>;

/// A figure shows a sign only if it bears it out.
#[derive(Clone, Debug, PartialEq)]
pub enum Sign {
    /// It is spoken of.
    Mentioned(Part),
    Equal([Part; 2]),
    /// A length, or a number of degrees, and how that is written.
    Given(Part, f64, String),
    /// The lines through two segments.
    Perpendicular([Part; 2]),
    /// A point and its foot.
    Foot(Part),
    /// An angle with its bisector.
    Halved(Part),
}

struct Reader<'a>(&'a Program);

fn ids(instruction: &Instruction) -> Vec<Id> {
    instruction.arguments.iter().map(|own| own.0).collect()
}

fn row_name(instruction: &Instruction) -> &str {
    if let Operation::Call(row) = instruction.operation { row.name } else { "" }
}

impl Reader<'_> {
    fn names(&self, points: &[Id]) -> Option<Part> {
        let name = |&id: &Id| Some(&self.0.values[id]).filter(|own| own.is_named && own.kind == Kind::Point);
        points.iter().map(|id| name(id).map(|own| own.words.clone())).collect()
    }

    /// For a length, a line through two points, or an angle.
    fn part(&self, id: Id) -> Option<Part> {
        let origin = self.0.origin(id);
        match (&origin.operation, row_name(origin)) {
            (Operation::Length | Operation::Extent, _) => self.part(origin.arguments[0].0),
            (_, "distance" | "segment" | "line" | "ray" | "measure" | "angle") => {
                self.names(&ids(origin)).filter(|own| own.len() > 1)
            }
            _ => None,
        }
    }

    fn given(&self, part: Id, value: Id) -> Option<Sign> {
        let (part, origin) = (self.part(part)?, self.0.origin(value));
        let number = if row_name(origin) == "degrees" { origin.arguments[0].0 } else { value };
        let size = num_traits::ToPrimitive::to_f64(self.0.values[number].constant.as_ref()?)?;
        let decimal = Some(size.to_string()).filter(|own| own.len() < 8);
        let text = decimal.unwrap_or(self.0.values[number].words.clone()) + if part.len() == 3 { "°" } else { "" };
        Some(Sign::Given(part, size, text))
    }

    /// For a shape whose corners start with the arguments of its step.
    fn corners(&self, place: usize) -> Option<Vec<Sign>> {
        let (all, own) = (&self.0.instructions, &self.0.instructions[place]);
        let made = all[place..].iter().take_while(|next| next.at == own.at).flat_map(|next| next.results.clone());
        let corners: Part = ids(own).into_iter().chain(made).filter_map(|id| self.names(&[id])).flatten().collect();
        let from = |first: usize, count: usize| Vec::from_iter(corners.iter().cycle().skip(first).take(count).cloned());
        let pairs = (0..corners.len()).flat_map(|a| (0..a).map(move |b| [b, a]));
        let equal = pairs.map(|pair| Sign::Equal(pair.map(|first| from(first, 2))));
        let right = (0..corners.len()).map(|first| Sign::Perpendicular([from(first, 2), from(first + 1, 2)]));
        (corners.len() > 2).then(|| equal.chain(right).collect())
    }

    fn stated(&self, place: usize) -> Option<Vec<Sign>> {
        let instruction = &self.0.instructions[place];
        let (own, result) = (ids(instruction), instruction.results.start);
        let halves =
            |a: Id, middle: Id, b: Id| Some(Sign::Equal([self.names(&[a, middle])?, self.names(&[middle, b])?]));
        Some(vec![match (row_name(instruction), &own[..]) {
            ("", &[a, b]) if matches!(instruction.operation, Operation::Equal) => {
                self.given(a, b).or(self.given(b, a)).or_else(|| Some(Sign::Equal([self.part(a)?, self.part(b)?])))?
            }
            ("midpoint", &[a, b]) => halves(a, result, b)?,
            ("midpoint", &[middle, a, b]) => halves(a, middle, b)?,
            ("reflect", &[a, middle]) => halves(a, middle, result)?,
            ("foot", &[from, _]) => Sign::Foot(self.names(&[from, result])?),
            ("bisector", [_, _, _]) => Sign::Halved(self.names(&own)?),
            ("perpendicular", &[a, b]) => Sign::Perpendicular([self.part(a)?, self.part(b)?]),
            ("perpendicular", &[a, b, c, d]) => Sign::Perpendicular([self.names(&[a, b])?, self.names(&[c, d])?]),
            (name, _) if MARKED_SHAPES.contains(&name) => return self.corners(place),
            _ => return None,
        }])
    }
}

impl Program {
    /// Of a thesis only the parts are marked, and not what it claims.
    pub fn notation(&self) -> Vec<Sign> {
        let (reader, mut all) = (Reader(self), Vec::new());
        for (place, own) in self.instructions.iter().enumerate() {
            let is_part = matches!(row_name(own), "measure" | "angle" | "distance") && !own.is_inner;
            all.extend(is_part.then(|| reader.part(own.results.start)).flatten().map(Sign::Mentioned));
            all.extend(own.thesis.is_none().then(|| reader.stated(place)).into_iter().flatten().flatten());
        }
        all
    }
}
