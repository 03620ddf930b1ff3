//! A GeoGebra object as text in the construction language.

use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

pub const ORIGIN: &str = "(0, 0)";

/// Numbers are written out wherever they are used, which could double the text at each step.
const MAX_BYTES: usize = 50_000;

pub type Outcome<T> = Result<T, String>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    Point,
    Line,
    Ray,
    Segment,
    Circle,
    /// A part of a circle: from its first point to its last, on the side of the middle one.
    Arc,
    /// An arc with its two radii.
    Sector,
    Conic,
    Polygon,
    Polyline,
    Number,
    Angle,
    Vector,
    List,
    /// In x and y. Its parts are the coefficients of x², xy, y², x, y and 1.
    Polynomial,
    /// With one line for each part.
    Statement,
    /// What a function of the construction language gives.
    #[default]
    Other,
}

/// A multiple of the slider with this label, plus a constant.
#[derive(Clone, Debug)]
pub struct Linear {
    pub slider: String,
    pub factor: BigRational,
    pub offset: BigRational,
}

#[derive(Clone, Debug, Default)]
pub struct Thing {
    pub kind: Kind,
    pub text: String,
    /// The ends, the corners, or points that it is known to pass through. Two points of a line span GeoGebra's own
    /// direction vector. For a vector this is a point of the figure, and for an angle its three points.
    pub points: Vec<String>,
    /// Of a constant number, or of a constant angle in degrees. For a sum of points, the sum of its factors.
    pub value: Option<BigRational>,
    pub linear: Option<Linear>,
    /// The items of a list, or the arguments from which `maker` made a conic.
    pub parts: Vec<Thing>,
    pub maker: &'static str,
    /// Whether an arc is known to run anticlockwise.
    pub is_anticlockwise: bool,
    /// Under which the file stores it.
    pub label: Option<String>,
}

impl Thing {
    pub fn new(kind: Kind, text: impl Into<String>) -> Thing {
        let value = match kind {
            Kind::Point => Some(BigRational::one()),
            Kind::Vector => Some(BigRational::zero()),
            _ => None,
        };
        Thing { kind, text: text.into(), value, ..Thing::default() }
    }

    pub fn number(value: BigRational) -> Thing {
        Thing { value: Some(value.clone()), ..Thing::new(Kind::Number, value.to_string()) }
    }

    pub fn whole_number(value: i32) -> Thing {
        Thing::number(BigRational::from_integer(value.into()))
    }

    pub fn degrees(count: BigRational) -> Thing {
        Thing { value: Some(count.clone()), ..Thing::new(Kind::Angle, enclosed(&count.to_string(), "-/") + "°") }
    }

    pub fn statement(lines: impl IntoIterator<Item = String>) -> Thing {
        Thing::new(Kind::Statement, Vec::from_iter(lines).join("\n"))
    }

    pub fn through(kind: Kind, points: Vec<String>) -> Thing {
        let function = match kind {
            Kind::Ray => "ray",
            Kind::Segment => "segment",
            Kind::Polygon | Kind::Polyline => "polygon",
            Kind::Circle | Kind::Arc | Kind::Sector => "circle",
            _ => "line",
        };
        Thing { points: points.clone(), ..Thing::new(kind, format!("{function}({})", points.join(", "))) }
    }

    pub fn is_zero(&self) -> bool {
        self.value.as_ref().is_some_and(Zero::is_zero)
    }

    pub fn is_arc(&self) -> bool {
        matches!(self.kind, Kind::Arc | Kind::Sector)
    }

    /// The ends of each side of a polygon or a polyline.
    pub fn sides(&self) -> Vec<[&String; 2]> {
        let count = self.points.len() - usize::from(self.kind != Kind::Polygon);
        self.points.iter().zip(self.points.iter().cycle().skip(1)).take(count).map(<[_; 2]>::from).collect()
    }

    /// A point or a vector, as the point with its coordinates.
    pub fn position(&self) -> String {
        if self.is_zero() { format!("{ORIGIN} + {}", enclosed(&self.text, "+-")) } else { self.text.clone() }
    }

    /// The same as a vector.
    pub fn displacement(&self) -> String {
        if self.is_zero() { self.text.clone() } else { format!("vector({ORIGIN}, {})", self.text) }
    }

    /// As an argument of the kind that a letter stands for, if it can be one. `commands` lists the letters.
    pub fn serving(&self, letter: char) -> Option<String> {
        let (listed, own) = (self.points.join(", "), self.text.clone());
        Some(match (letter, self.kind) {
            ('N', Kind::Segment) => format!("distance({listed})"),
            ('N', Kind::Polygon) => format!("abs(area({listed}))"),
            ('N', Kind::Polyline) => {
                self.sides().iter().map(|[a, b]| format!("distance({a}, {b})")).collect::<Vec<_>>().join(" + ")
            }
            ('S', Kind::Segment) | ('G', Kind::Polygon) => listed,
            ('3', Kind::Polygon) if self.points.len() == 3 => listed,
            ('D', Kind::Line | Kind::Ray | Kind::Segment) if self.points.len() == 2 => listed,
            ('W', Kind::Line | Kind::Ray | Kind::Segment) => self.whole(),
            ('P', Kind::Point) | ('X', Kind::Point | Kind::Vector) => self.position(),
            ('V', Kind::Vector) | ('U', Kind::Point | Kind::Vector) => self.displacement(),
            ('N', Kind::Number) | ('A', Kind::Angle) | ('O', Kind::Circle) => own,
            ('L', Kind::Line | Kind::Ray | Kind::Segment) | ('T', Kind::Statement) | ('K', Kind::Conic) => own,
            ('C' | 'K', Kind::Circle | Kind::Arc | Kind::Sector) => own,
            ('P' | 'X' | 'N' | 'L' | 'W' | 'C' | 'O' | 'K', Kind::Other) => own,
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

    /// The whole line or circle that it is a part of.
    pub fn unbounded(&self) -> Thing {
        match self.kind {
            Kind::Ray | Kind::Segment => Thing { kind: Kind::Line, text: self.whole(), ..self.clone() },
            Kind::Arc | Kind::Sector => Thing { kind: Kind::Circle, ..self.clone() },
            _ => self.clone(),
        }
    }

    /// What it takes for a point of the whole circle to lie on this arc.
    pub fn bound(&self, point: &str) -> Option<String> {
        let [from, middle, to] = &self.points[..] else { return None };
        self.is_arc().then(|| match self.is_anticlockwise {
            true => format!("area({from}, {point}, {to}) ≥ 0"),
            false => format!("area({from}, {to}, {point})*area({from}, {to}, {middle}) ≥ 0"),
        })
    }

    pub fn noun(&self) -> String {
        format!("{:?}", self.kind).to_lowercase().replace("other", "value")
    }

    fn bytes(&self) -> usize {
        let points = self.points.iter().map(String::len);
        1 + self.text.len() + points.chain(self.parts.iter().map(Thing::bytes)).sum::<usize>()
    }

    pub fn limited(self) -> Outcome<Thing> {
        match self.bytes() > MAX_BYTES {
            true => Err(format!("written out, this formula is longer than the limit of {MAX_BYTES} bytes")),
            false => Ok(self),
        }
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

/// The arguments as text, if they have these kinds. A `+` repeats the letter before it.
pub fn served(letters: &str, arguments: &[Thing]) -> Option<Vec<String>> {
    let stem = letters.trim_end_matches('+');
    let fits = arguments.len() == stem.len() || stem != letters && arguments.len() > stem.len();
    let letters = stem.chars().chain(stem.chars().last().into_iter().cycle());
    arguments.iter().zip(letters).map(|(thing, letter)| thing.serving(letter)).collect::<Option<_>>().filter(|_| fits)
}

/// The decimal that a stored double is printed as.
pub fn exactly(value: f64) -> BigRational {
    let text = value.to_string();
    let (whole, decimals) = text.split_once('.').unwrap_or((&text, ""));
    let digits = [whole, decimals].concat().parse().unwrap_or_default();
    BigRational::new(digits, num_bigint::BigInt::from(10).pow(decimals.len() as u32))
}

/// The same, unless it is a simple fraction but for its last digit.
pub fn as_stored(value: f64) -> BigRational {
    let fraction = rounded(value);
    let is_fraction = fraction.to_f64().is_some_and(|own| (own - value).abs() <= 4.0 * f64::EPSILON * value.abs());
    if is_fraction { fraction } else { exactly(value) }
}

/// The simple fraction that a computed double stands for, or else the double to seven decimals.
pub fn rounded(value: f64) -> BigRational {
    let fits = |bottom: &f64| (value * bottom - (value * bottom).round()).abs() < 1e-9;
    let bottom = (1..=1000).map(f64::from).find(fits).unwrap_or(1e7);
    exactly((value * bottom).round()) / exactly(bottom)
}
