//! What results start with.

use serde::{Deserialize, Serialize};

use indexmap::IndexMap;

use crate::algebra::poly::Order;

/// The version of the JSON.
pub const FORMAT: u32 = 1;

/// What every result starts with.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Heading {
    /// The version of the JSON.
    pub format: u32,
    /// The title of the case.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// Where the case comes from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    /// Greatest first.
    pub parameters: Vec<String>,
    /// Greatest first.
    pub variables: Vec<String>,
    /// The order on the variables.
    pub order: Order,
    /// The order on the parameters.
    pub parameter_order: Order,
    /// For a construction, where its points are.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub coordinates: Option<Coordinates>,
}

/// How a construction was put into coordinates.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Coordinates {
    /// Whether the first two free points were put at (−1, 0) and (1, 0), which is done only for
    /// a statement that is invariant under similarity.
    pub frame_fixed: bool,
    /// The points that were chosen rather than constructed.
    pub given: Vec<String>,
    /// Each named point.
    pub points: IndexMap<String, [String; 2]>,
}
