//! The cases of `discovery-cases/`, built into the command.

use crate::input::{InputError, suggestion};

macro_rules! examples {
    ($($name:literal)*) => {
        [$(($name, include_str!(concat!("../../discovery-cases/", $name, ".toml")))),*]
    };
}

const EXAMPLES: &[(&str, &str)] = &examples!(
    "constructions/altitudes" "constructions/euler-line-parallel" "constructions/euler-line" "constructions/euler-inequality"

    "constructions/inscribed-angle" "constructions/ladder" "constructions/limacon" "constructions/napoleon" "constructions/nine-point-circle"
    "constructions/orthic-equilateral" "constructions/orthic-isosceles" "constructions/orthocenter-reflection"
    "constructions/pappus" "constructions/pentagon" "constructions/perpendicular-medians" "constructions/ptolemy" "constructions/pythagoras"
    "constructions/reim" "constructions/simson-converse" "constructions/simson-line" "constructions/skaters" "constructions/skaters-turning"
    "constructions/steiner-lehmus"
    "constructions/triangle-centres" "constructions/varignon-rectangle" "constructions/varignon-rhombus"
    "constructions/watt-linkage" "aligned-points" "altitudes" "apollonius" "bad-specialization" "equilateral-orthic"
    "every-triangle-isosceles" "isosceles-orthic" "linear-equation" "necessary-not-sufficient" "parallelogram"
    "singular-conic" "skaters" "tangent-to-circle-raw" "tangent-to-circle" "undecidable" "wibmer-jump" "wibmer-sheaf"
    "wibmer-two-lines" "solving/circle-and-cross" "solving/circle-below-line" "solving/cusp" "solving/robot-arm"
);

/// Each name with its title.
pub fn titles() -> impl Iterator<Item = (&'static str, &'static str)> {
    let title = |text: &'static str| {
        text.lines().find_map(|line| line.strip_prefix("title = ")).unwrap_or_default().trim_matches('"')
    };
    EXAMPLES.iter().map(move |(name, text)| (*name, title(text)))
}

/// The folder and the extension may be left out.
pub fn text(name: &str) -> Result<&'static str, InputError> {
    let (name, short) = (name.trim_end_matches(".toml"), |full: &'static str| full.rsplit('/').next().unwrap_or(full));
    let found = EXAMPLES
        .iter()
        .find(|(full, _)| *full == name)
        .or_else(|| EXAMPLES.iter().find(|(full, _)| short(full) == name));
    found.map(|(_, text)| *text).ok_or_else(|| {
        let hint = suggestion(name, EXAMPLES.iter().map(|(full, _)| short(full)));
        InputError::unplaced("examples", format!("there is no example `{name}`; `orthic examples` lists them.{hint}"))
    })
}
