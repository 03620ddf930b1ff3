//! What the page asks about a figure that is drawn by hand.

use serde::Deserialize;

use super::case::Case;
use super::error::Error;
use crate::control::{self, Options, random};
use crate::geometry::figures::Effort;
use crate::geometry::language::Construction;
use crate::geometry::sketch::{Choices, Places, Sketch, typical_places};
use crate::input::{Fault, Source, Text};
use crate::plane::{Scene, Viewport};

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Gesture {
    places: Places,
    choices: Choices,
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
            let mut own_places = gesture.places.clone();
            own_places.retain(|name, _| drawn.construction.names().any(|own| own == name));
            let places = match (own_places.is_empty(), &drawn.places) {
                (false, _) => own_places,
                (true, Some(stored)) => stored.clone(),
                (true, None) => typical_places(&drawn.construction)?,
            };
            let (mut sketch, point) =
                (Sketch::choosing(&construction, &places, &gesture.choices)?, gesture.point.as_deref());
            point.zip(gesture.to.as_deref()).into_iter().for_each(|(name, place)| sketch.drag(name, place));
            if let Some(theses) = gesture.snap.and_then(|index| conditions.get(index)) {
                let is_met = point.is_some_and(|name| sketch.meet([theses, &own], &sketch.inputs(name)));
                if !is_met && gesture.to.is_none() {
                    sketch.meet([theses, &own], &sketch.circuit().inputs.clone());
                }
            }
            let viewport = gesture.viewport.filter(|own| own.reach > 0.0).unwrap_or_else(|| Viewport::around(&sketch));
            // The conditions would add their own strokes.
            let mut places = places;
            places.retain(|name, _| !sketch.choices().contains_key(name));
            places.extend(sketch.places());
            let plain =
                (!conditions.is_empty()).then(|| Sketch::choosing(&drawn.construction, &places, &sketch.choices()));
            let plain = plain.transpose()?;
            let shown = plain.as_ref().unwrap_or(&sketch);
            let mut scene = Scene::new(shown, &drawn.construction, viewport)?;
            let failing = shown.failing_step(&drawn.construction, &places);
            scene.failing =
                failing.and_then(|at| self.locate(Fault { at, message: String::new() }).position()).map(|own| own.0);
            scene.holds = sketch.all_hold(&own);
            scene.conditions = conditions
                .iter()
                .map(|theses| sketch.all_hold(theses).map(|holds| holds && shown.is_proper()))
                .collect();
            let effort = Effort::GUIDES.divided(conditions.len());
            let guide = |theses: &[usize], name| {
                effort.run(|| viewport.guide(&sketch, [theses, &own], name)).unwrap_or_default()
            };
            let guides = |name| conditions.iter().map(|theses| guide(theses, name)).collect();
            scene.guides = point.filter(|_| gesture.guides).map(guides);
            Ok(scene)
        };
        control::run(options, || random::drawn_from(&drawn.construction.fingerprint(), job))?
            .map_err(|trouble| self.blame(trouble))
    }
}
