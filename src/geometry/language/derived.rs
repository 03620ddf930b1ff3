//! The steps that the table defines by other steps.
//!
//! A line of such a definition is `#1 = call`, which gives a result, or a statement, which is then assumed. The last
//! line of a predicate is what it states. Calls, whole numbers and `$1` are all that there is; `$*` is every argument.

use num_bigint::BigInt;

use super::draft::{Draft, Outcome, Placed};
use super::program::{Id, Operation};
use super::row::{Kind, Row};

struct Expansion<'a> {
    draft: &'a mut Draft,
    arguments: &'a [Placed],
    results: Vec<Id>,
    at: usize,
}

/// At the commas outside brackets.
fn split(list: &str) -> Vec<&str> {
    let mut depth = 0;
    let is_joint = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == ',' && depth == 0
    };
    list.split(is_joint).map(str::trim).filter(|own| !own.is_empty()).collect()
}

impl Expansion<'_> {
    fn values(&mut self, text: &str) -> Outcome<Vec<Placed>> {
        let (at, place) = (self.at, || text[1..].parse::<usize>().unwrap_or(1) - 1);
        let Some((name, list)) = text.strip_suffix(')').and_then(|own| own.split_once('(')) else {
            return Ok(match &text[..1] {
                "$" if text == "$*" => self.arguments.to_vec(),
                "$" => vec![self.arguments[place()]],
                "#" => vec![(self.results[place()], at)],
                _ => vec![(self.draft.constant(&text.parse::<BigInt>().unwrap_or_default().into(), at), at)],
            });
        };
        let own = split(list).into_iter().map(|own| self.values(own)).collect::<Outcome<Vec<_>>>()?.concat();
        Ok(match name {
            "and" | "or" | "not" => vec![(self.draft.connected(name, &own, at), at)],
            "=" => vec![(self.draft.equation([own[0], own[1]])?, at)],
            "<" => vec![(self.draft.inequality(true, [own[0], own[1]])?, at)],
            "+" => vec![(self.draft.sum([own[0], own[1]])?, at)],
            "*" => vec![(self.draft.product([own[0], own[1]])?, at)],
            "half" => {
                let half = self.draft.constant(&num_rational::BigRational::new(1.into(), 2.into()), at);
                vec![(self.draft.product([own[0], (half, at)])?, at)]
            }
            _ => self.draft.call(name, &own, at, 1)?.into_iter().map(|id| (id, at)).collect(),
        })
    }
}

impl Draft {
    /// The results of a row that has a definition. They get these words.
    pub(super) fn expanded(
        &mut self,
        row: &'static Row,
        arguments: &[Placed],
        at: usize,
        words: String,
    ) -> Outcome<Vec<Id>> {
        let start = self.program.instructions.len();
        // What the row itself needs comes first, and is said in its own words.
        self.emit_several(Operation::Call(row), arguments, at, 0, (row.gives, 0, String::new()));
        let mut own = Expansion { draft: self, arguments, results: Vec::new(), at };
        for (place, line) in row.definition.iter().enumerate() {
            let (is_result, text) = line.split_once(" = ").map_or((false, *line), |(_, text)| (true, text));
            let value = own.values(text)?[0];
            if is_result || row.gives == Kind::STATEMENT && place + 1 == row.definition.len() {
                own.results.push(value.0);
            } else if matches!(own.draft.kind(value.0), Kind::Statement { .. }) {
                own.draft.state(Operation::Assume(false), value);
            }
        }
        let results = own.results;
        self.program.instructions[start..].iter_mut().for_each(|own| {
            own.is_inner = !results.iter().any(|id| own.results.contains(id)) || row.gives == Kind::Point
        });
        results.iter().for_each(|&id| self.program.values[id].words.clone_from(&words));
        Ok(results)
    }
}
