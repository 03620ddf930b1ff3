//! The plane and the figures of a result, drawn.

use super::svg;
use crate::plane::{Drawing, Plane};
use crate::report::Condition;
use crate::report::typeset::unicode;

#[derive(Default)]
pub struct Pictures {
    pub plane: Option<Plane>,
    /// The values that slice the parameter space, as the user would write them.
    pub slice: Option<String>,
    pub figures: Vec<(Condition, Drawing)>,
    /// The conditions whose words may label points of the plane.
    pub conditions: Vec<Condition>,
}

fn words_for(conditions: &[Condition], ideal: &[String]) -> Option<String> {
    conditions.iter().find_map(|c| if c.ideal == ideal { c.words.clone() } else { words_for(&c.exceptions, ideal) })
}

impl Pictures {
    pub fn plane_svg(&self, title: Option<&String>) -> Option<String> {
        let captions: Vec<String> = title
            .cloned()
            .into_iter()
            .chain(self.slice.iter().map(|slice| format!("The slice at {}", unicode(slice))))
            .collect();
        let short_words =
            |ideal: &[String]| words_for(&self.conditions, ideal).filter(|words| words.chars().count() <= 12);
        self.plane.as_ref().map(|plane| svg::plane(plane, &captions, &short_words))
    }

    pub fn figure_svgs(&self) -> Vec<String> {
        let caption = |condition: &Condition| match (&condition.words, &condition.equations[..]) {
            (Some(words), _) => words.clone(),
            (None, []) => "in general".to_owned(),
            (None, equations) => unicode(&(equations.join(" = 0, ") + " = 0")),
        };
        self.figures.iter().map(|(condition, drawing)| svg::figure(drawing, &caption(condition))).collect()
    }

    /// Everything on one sheet.
    pub fn sheet(&self, title: Option<&String>) -> String {
        match (self.plane_svg(title), self.figure_svgs()) {
            (Some(plane), figures) if figures.is_empty() => plane,
            (plane, figures) => svg::sheet(plane.as_deref(), &figures),
        }
    }
}
