//! The objects of a file, as GeoGebra lists them in its `<construction>`.

use std::collections::HashMap;

use crate::input::syntax::source::{Parsed, fault};
use crate::input::syntax::xml::Element;

const MAX_ITEMS: usize = 5000;

/// What the file keeps of an object as it was drawn.
#[derive(Clone, Copy)]
pub struct Stored<'a>(&'a Element);

/// The range into which the value of an angle is brought.
#[derive(Clone, Copy, PartialEq)]
pub enum AngleStyle {
    Anticlockwise,
    NotReflex,
    Reflex,
    Unbounded,
}

pub enum Making<'a> {
    Free,
    Formula(&'a str),
    Command(&'a str, Vec<&'a str>),
}

/// One step, and the labels of its results. A result that the user deleted has an empty one.
pub struct Item<'a> {
    pub at: usize,
    pub making: Making<'a>,
    pub labels: Vec<&'a str>,
}

pub struct Worksheet<'a> {
    pub title: Option<&'a str>,
    pub items: Vec<Item<'a>>,
    /// The style of an angle that a formula gives, unless it has its own.
    pub formula_style: AngleStyle,
    stored: HashMap<&'a str, Stored<'a>>,
}

/// Whether two stored points are one, up to rounding.
pub fn is_near(a: &[f64], b: &[f64]) -> bool {
    a.iter().zip(b).all(|(a, b)| (a - b).abs() <= 1e-7 * (1.0 + a.abs()))
}

/// Whether a formula only gives coordinates or a number.
pub fn is_literal(text: &str) -> bool {
    let is_number =
        |word: &str| word.is_empty() || word.starts_with(|c: char| c.is_ascii_digit()) && word.parse::<f64>().is_ok();
    text.replace("E-", "E").split(|c| "(), -;°*".contains(c)).all(is_number)
}

fn child<'a>(element: &'a Element, name: &str) -> Option<&'a Element> {
    element.children.iter().find(|child| child.name == name)
}

fn numbered<'a>(command: &'a Element, name: &str) -> Vec<&'a str> {
    (0..).map_while(|index| child(command, name)?.optional(&format!("a{index}"))).take(MAX_ITEMS).collect()
}

impl<'a> Stored<'a> {
    pub fn kind(self) -> &'a str {
        self.0.optional("type").unwrap_or_default()
    }

    pub fn text(self, tag: &str, attribute: &str) -> Option<&'a str> {
        child(self.0, tag)?.optional(attribute)
    }

    pub fn number(self, tag: &str, attribute: &str) -> Option<f64> {
        self.text(tag, attribute)?.parse().ok().filter(|value: &f64| value.is_finite())
    }

    fn coordinates(self) -> Option<[f64; 3]> {
        Some([self.number("coords", "x")?, self.number("coords", "y")?, self.number("coords", "z")?])
    }

    pub fn point(self) -> Option<[f64; 2]> {
        let [x, y, z] = self.coordinates().filter(|_| self.kind() == "point")?;
        Some([x / z, y / z]).filter(|place| place.iter().all(|own| own.is_finite()))
    }

    pub fn vector(self) -> Option<[f64; 2]> {
        self.coordinates().filter(|_| self.kind() == "vector").map(|[x, y, _]| [x, y])
    }

    pub fn flag(self, tag: &str) -> Option<bool> {
        self.text(tag, "val")?.parse().ok()
    }

    /// Of a number; for an angle, in radians and before its style is applied.
    pub fn value(self) -> Option<f64> {
        self.number("value", "val")
    }

    /// `None` if the file leaves it to the default.
    pub fn angle_style(self) -> Option<AngleStyle> {
        match (self.text("angleStyle", "val"), self.flag("allowReflexAngle"), self.flag("forceReflexAngle")) {
            (Some("3"), ..) => Some(AngleStyle::Unbounded),
            (Some("2"), ..) | (.., Some(true)) => Some(AngleStyle::Reflex),
            (Some("1"), ..) | (_, Some(false), _) => Some(AngleStyle::NotReflex),
            (None, None, None) => None,
            _ => Some(AngleStyle::Anticlockwise),
        }
    }

    pub fn line(self) -> Option<[f64; 3]> {
        self.coordinates().filter(|[a, b, _]| matches!(self.kind(), "line" | "segment" | "ray") && a.hypot(*b) > 0.0)
    }

    /// The coefficients of x², y², 1, 2xy, 2x and 2y.
    pub fn conic(self) -> Option<[f64; 6]> {
        let entries = (0..6).map(|index| self.number("matrix", &format!("A{index}")));
        entries.collect::<Option<Vec<f64>>>()?.try_into().ok()
    }

    /// Whether it has coordinates, and they are not numbers.
    pub fn is_undefined(self) -> bool {
        child(self.0, "coords").is_some() && self.point().is_none() && self.line().is_none() && self.vector().is_none()
    }

    /// The coefficients of x², xy, y², x, y and 1, for a line too.
    pub fn equation(self) -> Option<[f64; 6]> {
        let conic = self.conic().map(|[xx, yy, one, xy, x, y]| [xx, 2.0 * xy, yy, 2.0 * x, 2.0 * y, one]);
        conic.or(self.line().map(|[x, y, one]| [0.0, 0.0, 0.0, x, y, one]))
    }

    pub fn passes_through(self, [x, y]: [f64; 2]) -> bool {
        let Some([xx, xy, yy, u, v, one]) = self.equation() else { return false };
        let terms = [xx * x * x, xy * x * y, yy * y * y, u * x, v * y, one];
        terms.iter().sum::<f64>().abs() <= 1e-8 * terms.iter().map(|term| term.abs()).sum::<f64>() + 1e-12
    }
}

impl<'a> Worksheet<'a> {
    pub fn new(root: &'a Element) -> Parsed<Self> {
        let Some(construction) = child(root, "construction") else {
            return fault(root.at, "this GeoGebra file has no <construction>");
        };
        let title = construction.optional("title").filter(|title| !title.is_empty());
        let is_old = root.optional("format").and_then(|own| own.parse().ok()).is_some_and(|own: f64| own < 4.4);
        let formula_style = if is_old { AngleStyle::Anticlockwise } else { AngleStyle::Unbounded };
        let mut sheet = Worksheet { title, items: Vec::new(), formula_style, stored: HashMap::new() };
        let mut made = Vec::new();
        for element in &construction.children {
            let (making, labels) = match &element.name[..] {
                "command" => {
                    // With a 3D view open, GeoGebra names the plane of a command.
                    let inputs = numbered(element, "input").into_iter().filter(|own| *own != "xOyPlane");
                    (Making::Command(element.attribute("name")?, inputs.collect()), numbered(element, "output"))
                }
                "expression" => (Making::Formula(element.attribute("exp")?), vec![element.attribute("label")?]),
                "element" => {
                    let label = element.attribute("label")?;
                    sheet.stored.insert(label, Stored(element));
                    if made.contains(&label) {
                        continue;
                    }
                    (Making::Free, vec![label])
                }
                _ => continue,
            };
            made.extend(&labels);
            if made.len().max(sheet.items.len()) > MAX_ITEMS {
                return fault(element.at, format!("the file has more than {MAX_ITEMS} objects, which is the limit"));
            }
            sheet.items.push(Item { at: element.at, making, labels });
        }
        Ok(sheet)
    }

    pub fn stored(&self, label: &str) -> Option<Stored<'a>> {
        self.stored.get(label).copied()
    }
}
