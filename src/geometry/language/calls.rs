//! From a call to a row of the table.

use num_traits::ToPrimitive;

use super::draft::{Draft, Outcome, Placed};
use super::program::{Id, Operation, Symmetry};
use super::row::{Choice, Count, Extent, Kind, Row, Scaling, filled};
use super::signature::{best_fit, spelled_out};
use super::spellings::FORMS;
use super::table::STEPS;
use super::term::{Misuse, misuse};

const MAX_CORNERS: usize = 100;
const POLYGONS: [&str; 6] = ["convex_polygon", "triangle", "quadrilateral", "polygon", "square", "regular_polygon"];

impl Draft {
    pub const NO_CORNER: &str = "this point is no corner of a triangle or polygon; name the angle by three points";

    /// The place of the signature that fits best.
    fn fitting(&self, name: &str, signatures: &[&str], arguments: &[Placed], at: usize) -> Outcome<usize> {
        let letters: Vec<char> = arguments.iter().map(|(id, _)| self.kind(*id).letter()).collect();
        let place =
            |(index, message): (Option<usize>, _)| Misuse { at: index.map_or(at, |own| arguments[own].1), message };
        best_fit(name, signatures, &letters).map_err(place)
    }

    /// The corners before and after a corner of the first polygon that has it.
    fn corner(&self, (id, at): Placed) -> Outcome<Vec<Placed>> {
        let around = |corners: &Vec<Id>| {
            let index = corners.iter().position(|&corner| corner == id)?;
            Some([1, 0, corners.len() - 1].map(|step| (corners[(index + step) % corners.len()], at)).to_vec())
        };
        self.polygons.iter().find_map(around).map_or_else(|| misuse(at, Draft::NO_CORNER), Ok)
    }

    fn line(&mut self, (id, at): Placed) -> Outcome<Id> {
        Ok(match self.kind(id) {
            Kind::Span => {
                let ends = self.ends((id, at));
                self.call("line", &ends, at, 1)?[0]
            }
            Kind::Circline => self.convert(Operation::AsLine, (id, at), Kind::LINE),
            _ => id,
        })
    }

    /// Of a span, or of a line through two points.
    fn ends(&mut self, (id, at): Placed) -> Vec<Placed> {
        let origin = self.program.origin(id);
        let is_point = |&(own, _): &Placed| self.kind(own) == Kind::Point;
        if origin.arguments.len() == 2 && origin.arguments.iter().all(is_point) {
            return origin.arguments.iter().map(|&(end, _)| (end, at)).collect();
        }
        let words = format!("an end of {}", self.words(id));
        self.emit_several(Operation::Ends, &[(id, at)], at, 2, (Kind::Point, 0, words)).map(|end| (end, at)).collect()
    }

    /// An argument as what a letter of a signature asks for.
    fn converted(&mut self, (id, at): Placed, letter: char) -> Outcome<Vec<Placed>> {
        let id = match letter {
            'P' => self.place((id, at)),
            'L' | 'E' => self.line((id, at))?,
            'N' | 'R' | 'H' | 'Z' => self.number((id, at))?,
            _ => id,
        };
        let (kind, dimension) = (self.kind(id), self.value(id).dimension);
        match (letter, kind) {
            ('U', _) => return self.corner((id, at)),
            ('E', Kind::Line { has_ends: true, .. }) => return Ok(self.ends((id, at))),
            ('E', _) => return misuse(at, "this line has no two ends"),
            ('R' | 'W', _) => self.limit(dimension == 0, Symmetry::Motion),
            ('H', _) => self.limit(dimension == 1, Symmetry::Motion),
            ('Z', _) => self.require_fixed((id, at), "a rational number belongs here")?,
            ('F' | 'G', Kind::Number) => {
                self.require_fixed((id, at), "an angle or a rational number of degrees belongs here")?
            }
            ('F', Kind::Angle { is_full: false }) => {
                return misuse(at, "the angle between lines is known only up to 180°; give it by three points");
            }
            _ => {}
        }
        Ok(vec![(id, at)])
    }

    fn all_converted(&mut self, arguments: &[Placed], signature: &str) -> Outcome<Vec<Placed>> {
        let letters = spelled_out(signature, arguments.len()).unwrap_or_default();
        let converted = arguments.iter().zip(letters.chars()).map(|(&own, letter)| self.converted(own, letter));
        Ok(converted.collect::<Outcome<Vec<_>>>()?.concat())
    }

    /// `wanted` is the number of names that the results are given to.
    pub fn call(&mut self, name: &str, arguments: &[Placed], at: usize, wanted: usize) -> Outcome<Vec<Id>> {
        let rows: Vec<&Row> = STEPS.iter().filter(|row| row.name == name).collect();
        let forms: Vec<_> = FORMS.iter().filter(|form| form.name == name).collect();
        let signatures: Vec<&str> =
            rows.iter().map(|row| row.takes).chain(forms.iter().map(|form| form.takes)).collect();
        let place = self.fitting(name, &signatures, arguments, at)?;
        let Some(form) = place.checked_sub(rows.len()).map(|place| forms[place]) else {
            let arguments = self.all_converted(arguments, rows[place].takes)?;
            return self.apply(rows[place], arguments, at, wanted);
        };
        if form.row == "=" {
            return Ok(vec![self.equation([arguments[0], arguments[1]])?]);
        }
        let mut arguments = self.all_converted(arguments, form.takes)?;
        if form.takes == "U" {
            return self.at_corner(form.row, &arguments, at);
        }
        if !form.order.is_empty() {
            arguments = form.order.iter().map(|&place| arguments[place]).collect();
        }
        self.call(form.row, &arguments, at, wanted)
    }

    /// An angle that was named by its vertex keeps that name. A function of it takes the ordinary one.
    fn at_corner(&mut self, name: &str, points: &[Placed], at: usize) -> Outcome<Vec<Id>> {
        let (is_directed, vertex) = (name == "angle", self.words(points[1].0).to_owned());
        let angle = self.call(if is_directed { name } else { "measure" }, points, at, 1)?[0];
        self.program.values[angle].words =
            if is_directed { format!("angle({vertex})") } else { format!("∠{vertex}") };
        if is_directed || name == "measure" { Ok(vec![angle]) } else { self.call(name, &[(angle, at)], at, 1) }
    }

    fn count(&self, row: &Row, arguments: &[Placed], wanted: usize) -> Outcome<usize> {
        Ok(match row.count {
            Count::Exactly(count) => count,
            Count::UpTo(most) => {
                if wanted == most {
                    most
                } else {
                    wanted.min(most).min(2)
                }
            }
            Count::Arguments => 0,
            Count::Corners => {
                let (id, at) = arguments[arguments.len() - 1];
                let count =
                    self.value(id).constant.as_ref().filter(|own| own.is_integer()).and_then(|own| own.to_usize());
                match count.filter(|count| (3..=MAX_CORNERS).contains(count)) {
                    Some(count) => count + 1 - arguments.len(),
                    None => return misuse(at, format!("such a polygon has from 3 to {MAX_CORNERS} corners")),
                }
            }
        })
    }

    /// The kind and the dimension of the results.
    fn result(&mut self, row: &Row, arguments: &[Placed]) -> (Kind, i64) {
        let first = arguments.first().map(|(id, _)| (self.kind(*id), self.value(*id).dimension));
        match (row.scaling, first.unwrap_or((row.gives, 0))) {
            (Scaling::Power(power), _) => {
                let vectors = arguments.iter().map(|(id, _)| self.value(*id)).filter(|own| own.kind == Kind::Vector);
                let factors = vectors.filter(|_| row.gives == Kind::Number).map(|own| own.dimension);
                (row.gives, factors.fold(power, i64::saturating_add))
            }
            (Scaling::Same, (Kind::Line { extent: Extent::Whole, .. }, _)) => (Kind::LINE, 0),
            (Scaling::Same, own) => own,
            (Scaling::Half, (_, dimension)) => {
                self.limit(dimension % 2 == 0, Symmetry::Motion);
                (row.gives, dimension / 2)
            }
            (Scaling::Absolute, _) => {
                self.limit(false, Symmetry::None);
                (row.gives, 0)
            }
        }
    }

    fn call_words(&self, row: &Row, arguments: &[Placed]) -> String {
        let own = |&(id, _): &Placed| match self.program.origin(id).operation {
            Operation::Add if row.name == "degrees" => format!("({})", self.words(id)),
            _ => self.words(id).to_owned(),
        };
        let words: Vec<String> = arguments.iter().map(own).collect();
        // Only names are run together.
        let is_run = row.says.split('$').skip(1).zip(row.says.split('$').skip(2)).any(|(own, _)| own.len() == 1);
        match row.says.is_empty() || is_run && !arguments.iter().all(|(id, _)| self.value(*id).is_named) {
            true => format!("{}({})", row.name, words.join(", ")),
            false => filled(row.says, &words.iter().map(String::as_str).collect::<Vec<_>>()),
        }
    }

    /// For arguments that are what the row takes.
    fn apply(&mut self, row: &'static Row, mut arguments: Vec<Placed>, at: usize, wanted: usize) -> Outcome<Vec<Id>> {
        for argument in &mut arguments {
            match self.kind(argument.0) {
                Kind::Circline if !row.takes_circlines => {
                    argument.0 = self.convert(Operation::AsCircle, *argument, Kind::Circle);
                }
                Kind::Line { extent: Extent::Ray | Extent::Segment, .. } if row.gives == Kind::Circline => {
                    return misuse(argument.1, "the inverse of a segment or a ray is an arc; invert the whole line");
                }
                _ => {}
            }
        }
        if !row.definition.is_empty() {
            return self.expanded(row, &arguments, at, self.call_words(row, &arguments));
        }
        let (count, (kind, dimension)) = (self.count(row, &arguments, wanted)?, self.result(row, &arguments));
        let result = (kind, dimension, self.call_words(row, &arguments));
        let results: Vec<Id> = self.emit_several(Operation::Call(row), &arguments, at, count, result).collect();
        // Two corners of a regular polygon give the others. Results that are all named leave no point to choose.
        let chosen = match row.choice {
            Choice::Nothing => 0,
            Choice::Free if matches!(row.name, "square" | "regular_polygon") => 2,
            Choice::Either if count > 1 && kind == Kind::Point => 0,
            _ => count,
        };
        for (place, &id) in results.iter().enumerate() {
            let own = if place < chosen { &results[place..=place] } else { &results[..chosen] };
            self.program.values[id].choices.extend(own);
        }
        let points = arguments.iter().map(|(id, _)| *id).filter(|&id| self.kind(id) == Kind::Point);
        let corners: Vec<Id> = points.chain(results.iter().copied()).collect();
        self.polygons.extend((row.gives == Kind::Point && POLYGONS.contains(&row.name)).then(|| corners.clone()));
        Ok(if row.count == Count::Arguments { corners } else { results })
    }
}
