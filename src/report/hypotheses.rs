//! The result of `discover` about real figures.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::figures::{Geometry, Places, places};
use crate::geometry::conditions::{Condition, Conditions, Overview, Sufficiency};
use crate::geometry::figures::{Example, Finding};
use crate::geometry::values::Value;
use crate::input::Drawn;

/// The extra hypotheses under which a thesis holds, and the values that `find` asks for.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GeometryDiscovery {
    /// The verdict without any extra hypothesis, if there is a thesis.
    #[serde(flatten)]
    pub statement: Option<Geometry>,
    /// The families of proper figures in which the thesis holds, the simplest first.
    pub conditions: Vec<GeometryCondition>,
    /// Those in which constructed points coincide.
    pub degenerate: Vec<GeometryCondition>,
    /// Whether it is proved that each proper figure with the thesis satisfies a condition, and
    /// each entry of `find` has its answer.
    pub complete: bool,
    /// The coordinates of the free points, in which the equations are written.
    pub frame: IndexMap<String, [String; 2]>,
    /// The numbers and angles asked for, as they were typed.
    pub find: Vec<String>,
    /// For each of those its values, or `None` if it is not constant. A stopped run has fewer.
    pub values: Vec<Option<Vec<GeometryValue>>>,
    /// All theses in words.
    #[serde(skip)]
    pub(crate) claim: String,
    #[serde(skip)]
    pub(crate) overview: Option<Overview>,
    /// A typical figure, for the values.
    #[serde(skip)]
    pub(crate) example: Option<Example>,
}

/// One extra hypothesis.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GeometryCondition {
    /// As a geometer would say it.
    pub words: String,
    /// In the construction language, unless only equations can say it.
    pub statement: Option<Vec<String>>,
    /// Polynomials in the coordinates of the frame that vanish.
    pub equations: Vec<String>,
    /// What it does for the thesis.
    pub role: Sufficiency,
    /// A typical figure with the condition and the thesis.
    pub figure: Places,
    #[serde(skip)]
    pub(crate) example: Example,
    #[serde(skip)]
    pub(crate) is_enough: bool,
    #[serde(skip)]
    pub(crate) is_roundabout: bool,
}

/// A value of a number or an angle.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GeometryValue {
    /// Such as `75°` or `(1 + √5)/2`.
    pub exact: String,
    /// For an angle, in degrees.
    pub approximate: f64,
}

impl GeometryDiscovery {
    /// With nothing found yet.
    pub(crate) fn new(drawn: &Drawn, finding: Option<&Finding>) -> Self {
        let construction = &drawn.construction;
        let is_point = |name: &str| drawn.recording.model.spots.iter().any(|spot| spot.name.as_deref() == Some(name));
        GeometryDiscovery {
            statement: finding.map(|finding| Geometry::new(drawn, finding)),
            find: construction.find.iter().map(|formula| formula.text.clone()).collect(),
            claim: construction.theses.iter().map(|thesis| thesis.spoken(&is_point)).collect::<Vec<_>>().join(" and "),
            ..Self::default()
        }
    }

    pub(crate) fn add_conditions(&mut self, found: Conditions) {
        let shown = |condition: &Condition| {
            let same: Vec<String> = condition.coincidences.iter().map(|group| group.join(" = ")).collect();
            let remark = if same.is_empty() { String::new() } else { format!(" (then {})", same.join(" and ")) };
            GeometryCondition {
                words: condition.words.clone() + &remark,
                statement: condition
                    .statement
                    .as_ref()
                    .map(|all| all.conjuncts().iter().map(|own| own.typed()).collect()),
                equations: found.chart.names.show_all(&condition.equations),
                role: condition.role,
                figure: places(&condition.figure),
                example: condition.figure.clone(),
                is_enough: condition.is_enough,
                is_roundabout: condition.is_roundabout,
            }
        };
        [self.conditions, self.degenerate] =
            [&found.proper, &found.degenerate].map(|list| list.iter().map(shown).collect());
        (self.frame, self.overview) = (found.chart.frame.into_iter().collect(), found.overview);
    }

    pub(crate) fn add_values(&mut self, values: Option<Vec<Value>>) {
        let shown = |value: Value| GeometryValue { exact: value.exact, approximate: value.approximate };
        self.values.push(values.map(|values| values.into_iter().map(shown).collect()));
    }

    pub(crate) fn all_conditions(&self) -> impl Iterator<Item = &GeometryCondition> {
        self.conditions.iter().chain(&self.degenerate)
    }
}
