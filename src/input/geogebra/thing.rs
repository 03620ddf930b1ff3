//! A GeoGebra object as text in the construction language.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Point,
    Line,
    Ray,
    Segment,
    Circle,
    /// A part of a circle: from its first point to its last, on the side of the middle one.
    Arc,
    Conic,
    Polygon,
    Number,
    Angle,
    Vector,
    /// With one line for each part.
    Statement,
    /// What a function of the construction language gives.
    Other,
}

#[derive(Clone, Debug)]
pub struct Thing {
    pub kind: Kind,
    pub text: String,
    /// The ends, the corners, or points that it is known to pass through.
    pub points: Vec<String>,
}

impl Thing {
    pub fn new(kind: Kind, text: impl Into<String>) -> Thing {
        Thing { kind, text: text.into(), points: Vec::new() }
    }

    pub fn through(kind: Kind, points: Vec<String>) -> Thing {
        let function = match kind {
            Kind::Ray => "ray",
            Kind::Segment => "segment",
            Kind::Polygon => "polygon",
            Kind::Circle | Kind::Arc => "circle",
            _ => "line",
        };
        Thing { kind, text: format!("{function}({})", points.join(", ")), points }
    }

    /// As an argument of the kind that a letter stands for, if it can be one.
    pub fn serving(&self, letter: char) -> Option<String> {
        let (listed, own) = (self.points.join(", "), self.text.clone());
        Some(match (letter, self.kind) {
            ('N', Kind::Segment) => format!("distance({listed})"),
            ('N', Kind::Polygon) => format!("abs(area({listed}))"),
            ('S', Kind::Segment) | ('G', Kind::Polygon) => listed,
            ('3', Kind::Polygon) if self.points.len() == 3 => listed,
            ('P', Kind::Point) | ('N', Kind::Number) | ('A', Kind::Angle) | ('V', Kind::Vector) => own,
            ('L', Kind::Line | Kind::Ray | Kind::Segment) | ('T', Kind::Statement) | ('K', Kind::Conic) => own,
            ('C' | 'K', Kind::Circle | Kind::Arc) => own,
            ('P' | 'N' | 'L' | 'C' | 'K', Kind::Other) => own,
            _ => return None,
        })
    }

    /// A ray or a segment as its whole line.
    pub fn whole(&self) -> String {
        match self.kind {
            Kind::Ray | Kind::Segment => format!("line({})", self.points.join(", ")),
            _ => self.text.clone(),
        }
    }

    /// What it takes for a point of the whole circle to lie on this arc.
    pub fn bound(&self, point: &str) -> Option<String> {
        let [from, middle, to] = &self.points[..] else { return None };
        (self.kind == Kind::Arc).then(|| format!("area({from}, {to}, {point})*area({from}, {to}, {middle}) ≥ 0"))
    }

    pub fn noun(&self) -> String {
        format!("{:?}", self.kind).to_lowercase().replace("other", "value")
    }
}

/// In brackets, if one of `signs` stands outside any.
pub fn enclosed(text: &str, signs: &str) -> String {
    let mut depth = 0;
    let is_loose = text.chars().any(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && signs.contains(c)
    });
    if is_loose { format!("({text})") } else { text.to_owned() }
}
