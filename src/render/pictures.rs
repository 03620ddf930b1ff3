//! The parameter plane of a result, drawn.

use super::svg;
use crate::plane::Plane;
use crate::report::Condition;
use crate::report::typeset::lettered;

#[derive(Default)]
pub struct Pictures {
    pub plane: Option<Plane>,
    /// The values that slice the parameter space, as the user would write them.
    pub slice: Option<String>,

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
            .chain(self.slice.iter().map(|slice| format!("The slice at {}", lettered(slice))))
            .collect();
        let short_words =
            |ideal: &[String]| words_for(&self.conditions, ideal).filter(|words| words.chars().count() <= 12);
        self.plane.as_ref().map(|plane| svg::plane(plane, &captions, &short_words))
    }
}
