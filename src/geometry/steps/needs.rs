//! The side conditions that a run recorded, in words.

use std::collections::BTreeSet;

use indexmap::{IndexMap, IndexSet};

use crate::geometry::language::{Construction, Id, Kind, Need, Operation, Program, filled};

/// An instruction that recorded a side condition, and the one of its row that it was, if it has a row.
#[derive(Clone, Copy)]
pub struct Requirement {
    pub instruction: usize,
    pub need: Option<Need>,
}

fn not_collinear(mut names: Vec<&str>) -> String {
    if names.len() > 3 {
        return format!("no three of {} are collinear", names.join(", "));
    }
    names.sort_unstable();
    format!("{} are not collinear", names.join(", "))
}

impl Requirement {
    fn points(&self, program: &Program) -> Vec<Id> {
        let instruction = &program.instructions[self.instruction];
        let arguments: Vec<Id> = instruction.arguments.iter().map(|(id, _)| *id).collect();
        match self.need {
            Some(Need::Apart(a, b)) => vec![arguments[a - 1], arguments[b - 1]],
            Some(Need::Spread) if instruction.results.clone().any(|id| program.is_free(id)) => {
                instruction.results.clone().collect()
            }
            Some(Need::Spread) => arguments.into_iter().filter(|&id| program.values[id].kind == Kind::Point).collect(),
            _ => Vec::new(),
        }
    }

    fn words(&self, program: &Program) -> String {
        let (instruction, words) = (&program.instructions[self.instruction], |id: Id| &program.values[id].words[..]);
        let arguments: Vec<&str> = instruction.arguments.iter().map(|(id, _)| words(*id)).collect();
        let points: Vec<&str> = self.points(program).into_iter().map(words).collect();
        match (self.need, &instruction.operation) {
            (Some(Need::Apart(..)), _) => points.join(" ≠ "),
            (Some(Need::Spread), _) => not_collinear(points),
            (Some(Need::Result(text)), _) => filled(text, &arguments),
            (None, Operation::AsCircle) => format!("{} is a circle", arguments[0]),
            (None, Operation::AsLine) => format!("{} is a line", arguments[0]),
            (None, _) => format!("{} ≠ 0", arguments[0]),
        }
    }
}

/// Those of the steps first, then those of each thesis. The pairs of points that differ share a line.
pub fn in_words(construction: &Construction, program: &Program, requirements: &[Requirement]) -> Vec<String> {
    let spread = requirements.iter().filter(|own| own.need == Some(Need::Spread));
    let spread: Vec<BTreeSet<Id>> = spread.map(|own| own.points(program).into_iter().collect()).collect();
    let mut groups: IndexMap<Option<usize>, [IndexSet<String>; 2]> = IndexMap::new();
    for own in requirements {
        let is_pair = matches!(own.need, Some(Need::Apart(..)));
        if !is_pair || !spread.iter().any(|all| own.points(program).iter().all(|point| all.contains(point))) {
            let group = groups.entry(program.instructions[own.instruction].thesis).or_default();
            group[usize::from(is_pair)].insert(own.words(program));
        }
    }
    groups.sort_keys();
    let lines = |(thesis, [others, pairs]): (Option<usize>, [IndexSet<String>; 2])| {
        let owner = match thesis {
            None => String::new(),
            Some(_) if construction.theses.len() == 1 => "for the thesis: ".to_owned(),
            Some(index) => format!("for thesis {}: ", index + 1),
        };
        let pairs = (!pairs.is_empty()).then(|| Vec::from_iter(pairs).join(", "));
        others.into_iter().chain(pairs).map(move |line| owner.clone() + &line)
    };
    let denials = program.denials.iter().map(|words| format!("`nonnull` rules out that {words}"));
    groups.into_iter().flat_map(lines).chain(denials).collect()
}
