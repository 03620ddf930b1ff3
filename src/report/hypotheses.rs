//! The result of `discover` about real figures.

use indexmap::IndexMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::figures::{Geometry, GeometrySetAside, Places};
use super::quantities::{GeometryConstant, GeometryFormula, GeometryInterval};
use crate::geometry::conditions::{Overview, Sufficiency};
use crate::geometry::figures::{Example, Scope};

/// The extra hypotheses under which a thesis holds, and the values that `find` asks for.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(remote = "Self")]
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
    /// For each of those the disjoint intervals of its values, ascending. `None` if they were not settled, or have no order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub ranges: Vec<Option<Vec<GeometryInterval>>>,
    /// The names among which formulas were asked for.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub relate: Vec<String>,
    /// Their formulas, if those were settled. There is none if they are independent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub formulas: Option<Vec<GeometryFormula>>,
    /// For a thesis with one parameter, if it was settled.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub constant: Option<GeometryConstant>,
    /// Without a thesis, the whole families that do not count. With one, `statement` has them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub set_aside: Option<Vec<GeometrySetAside>>,
    /// The entries of `find` that can have no range.
    #[serde(skip)]
    pub(crate) unordered: Vec<usize>,
    /// Whether no proper figure satisfies the hypotheses, if there is no thesis to say so.
    #[serde(skip)]
    pub(crate) is_impossible: bool,
    /// Whether a point slides on a curve, and so keeps off the named points of that.
    #[serde(skip)]
    pub(crate) has_ends_left_out: bool,
    /// Whether the parameter of `constant` alone decides the thesis.
    #[serde(skip)]
    pub(crate) is_parameter_alone: bool,
    /// What the letters in the words of conditions stand for.
    #[serde(skip)]
    pub(crate) legend: Vec<String>,
    /// All theses in words.
    #[serde(skip)]
    pub(crate) claim: String,
    #[serde(skip)]
    pub(crate) is_cut_short: bool,
    #[serde(skip)]
    pub(crate) overview: Option<Overview>,
    /// A typical figure, for the values.
    #[serde(skip)]
    pub(crate) example: Option<Example>,
}

impl Serialize for GeometryDiscovery {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Self::serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for GeometryDiscovery {
    /// Both lists of what is set aside have one key in the JSON.
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut read = Self::deserialize(deserializer)?;
        if let Some(statement) = &mut read.statement {
            statement.set_aside = read.set_aside.take().unwrap_or_default();
        }
        Ok(read)
    }
}

impl GeometryDiscovery {
    pub(crate) fn all_conditions(&self) -> impl Iterator<Item = &GeometryCondition> {
        self.conditions.iter().chain(&self.degenerate)
    }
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
    /// For a condition on the shape of the triangle: alternatives, each of polynomials in its sides a, b, c that vanish.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sides: Vec<Vec<String>>,
    /// What it does for the thesis.
    pub role: Sufficiency,
    /// How far its words are proved to give the thesis; `None` if they are not known to be enough.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scope: Option<Scope>,
    /// A typical figure with the condition and the thesis.
    pub figure: Places,
    /// The free numbers in that figure that have names.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub numbers: IndexMap<String, f64>,
    #[serde(skip)]
    pub(crate) example: Example,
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
    /// For a point, both coordinates. `approximate` is then the first.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub point: Option<[f64; 2]>,
    /// `Generic` if limiting cases may give values that are not listed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scope: Option<Scope>,
}
