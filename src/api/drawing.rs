//! What the page asks about a figure that is drawn by hand.

use serde::{Deserialize, Serialize};

use super::{Case, Error};
use crate::construction::Construction;
use crate::control::{self, Options};
use crate::geometry::figures::Trouble;
use crate::geometry::sketch::{Places, Sketch, typical_places};
use crate::input::{self, Draft, InputError, Source, Text, misused};
use crate::plane::{Scene, Viewport};

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Gesture {
    places: Places,
    viewport: Option<Viewport>,
    /// A given point or a number, and where it is dragged to.
    point: Option<String>,
    to: Option<Vec<f64>>,
    /// Each is some statements.
    conditions: Vec<Vec<String>>,
    /// The condition that is to be made true.
    snap: Option<usize>,
    /// Whether to find where the point makes each condition true.
    guides: bool,
}

/// A file as the page edits it: the steps, the claims and the other keys; or else its whole text.
#[derive(Default, Serialize)]
pub struct Editable {
    format: u32,
    steps: Option<String>,
    claims: Vec<String>,
    text: String,
    places: Places,
    notes: Vec<String>,
}

/// As lines of TOML.
fn other_keys(draft: &Draft) -> String {
    let list = |texts: &[Text]| toml::Value::from(texts.iter().map(|text| text.value.clone()).collect::<Vec<_>>());
    let one = |text: &Option<Text>| text.as_ref().map(|own| own.value.clone().into());
    let some = |texts: &[Text]| (!texts.is_empty()).then(|| list(texts));
    let keys: [(&str, Option<toml::Value>); 14] = [
        ("title", draft.title.clone().map(Into::into)),
        ("source", draft.source.clone().map(Into::into)),
        ("parameters", some(&draft.parameters)),
        ("variables", draft.variables.as_deref().map(list)),
        ("order", one(&draft.order)),
        ("parameter_order", one(&draft.parameter_order)),
        ("hypotheses", draft.hypotheses.as_deref().map(list)),
        ("null", some(&draft.null)),
        (
            "nonnull",
            (!draft.nonnull.is_empty())
                .then(|| draft.nonnull.iter().map(|entry| list(entry)).collect::<Vec<_>>().into()),
        ),
        ("saturate", some(&draft.saturate)),
        ("tracer", some(&draft.tracer)),
        ("mover", draft.mover.as_deref().map(list)),
        ("envelope", one(&draft.envelope)),
        ("find", some(&draft.find)),
    ];
    keys.into_iter().filter_map(|(key, value)| Some(format!("{key} = {}\n", value?))).collect()
}

impl Editable {
    pub fn new(source: &Source) -> Result<Editable, InputError> {
        let Some(reading) = input::read_editable(source)? else {
            return Ok(Editable { format: 1, text: source.text.clone(), ..Editable::default() });
        };
        Ok(Editable {
            format: 1,
            steps: reading.draft.construction.as_ref().map(|steps| steps.value.trim().to_owned()),
            claims: reading.draft.thesis.iter().map(|text| text.value.replace('\n', " ")).collect(),
            text: other_keys(&reading.draft),
            places: reading.places,
            notes: reading.notes,
        })
    }
}

impl Case {
    pub(super) fn scene(&self, gesture: &Gesture, options: &Options) -> Result<Scene, Error> {
        let drawn = self.construction()?;
        let mut construction: Construction = drawn.construction.clone();
        let (own, mut conditions) = (Vec::from_iter(0..construction.theses.len()), Vec::<Vec<usize>>::new());
        for statements in &gesture.conditions {
            conditions.push((construction.theses.len()..).take(statements.len()).collect());
            for text in statements {
                let formula = drawn.formula(&Text::new(text, 0));
                construction.theses.push(formula.map_err(|fault| Source::new("conditions", text).locate(fault))?);
            }
        }
        let job = || {
            let places = match (gesture.places.is_empty(), &drawn.places) {
                (false, _) => gesture.places.clone(),
                (true, Some(stored)) => stored.clone(),
                (true, None) => typical_places(&drawn.construction)?,
            };
            let (mut sketch, point) = (Sketch::new(&construction, &places)?, gesture.point.as_deref());
            point.zip(gesture.to.as_deref()).into_iter().for_each(|(name, place)| sketch.drag(name, place));
            if let Some(theses) = gesture.snap.and_then(|index| conditions.get(index)) {
                let is_met = point.is_some_and(|name| sketch.satisfy(theses, &sketch.inputs(name)));
                if !is_met && gesture.to.is_none() {
                    sketch.satisfy(theses, &sketch.model().inputs.clone());
                }
            }
            let viewport = gesture.viewport.filter(|own| own.reach > 0.0).unwrap_or_else(|| Viewport::around(&sketch));
            // The conditions would add their own strokes.
            let plain =
                (!conditions.is_empty()).then(|| Sketch::new(&drawn.construction, &sketch.places())).transpose()?;
            let mut scene = Scene::new(plain.as_ref().unwrap_or(&sketch), &construction, viewport);
            scene.holds = sketch.all_hold(&own);
            scene.conditions = conditions.iter().map(|theses| sketch.all_hold(theses)).collect();
            let guides = |name| conditions.iter().map(|theses| viewport.guide(&sketch, theses, name)).collect();
            scene.guides = point.filter(|_| gesture.guides).map(guides);
            Ok(scene)
        };
        control::run(options, job)?.map_err(|trouble| match trouble {
            Trouble::Misuse(misuse) => self.locate(misused(misuse)).into(),
            Trouble::Disagreement => Error::Internal("a real figure contradicts the algebra".to_owned()),
        })
    }
}
