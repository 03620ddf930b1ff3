//! Pictures as SVG that needs no other file. The classes `ink`, `rule` and `paper` let a page
//! recolour them, and `data-prime` ties a shape to its prime.

mod figure;
mod labels;
mod plane;
mod tree;

pub use figure::{LARGE, SMALL, figure, sheet};
pub use plane::plane;
pub use tree::tree;

use super::{markup, prime_key};
use crate::plane::Xy;

const FONT_SIZE: f64 = 13.0;
const LINE_HEIGHT: f64 = 17.0;

/// A colour (after Okabe and Ito) and a dash pattern, so that neither is needed alone.
fn layer_pen(number: usize) -> (&'static str, &'static str) {
    const COLOURS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
    const DASHES: [&str; 5] = ["none", "9 4", "12 3 3 3", "5 3", "16 5"];
    (COLOURS[number % 6], DASHES[number % 5])
}

/// At least the width of `text` in DejaVu Sans, which is wider than the usual fallbacks.
fn text_width(text: &str) -> f64 {
    let share = |c: char| match c {
        ' ' | ',' | '.' | 'i' | 'j' | 'l' | '\'' => 0.33,
        '(' | ')' | '[' | ']' | 'f' | 't' | 'r' | ':' | '/' | '·' | '²' | '³' | '¹' | '⁰'..='₉' => 0.42,
        'm' | 'w' | 'M' | 'W' | '…' | '@' | '%' => 1.0,
        '0'..='9' | 'a'..='z' => 0.64,
        _ if c < '\u{2400}' => 0.84,
        _ => 1.1,
    };
    text.chars().map(share).sum::<f64>() * FONT_SIZE
}

#[derive(Default)]
struct Canvas(String);

impl Canvas {
    fn push(&mut self, element: String) {
        self.0.push_str(&element);
        self.0.push('\n');
    }

    /// Text whose line is centred on `y`.
    fn text(&mut self, [x, y]: Xy, attributes: &str, text: &str) {
        self.push(format!(r#"<text x="{x:.1}" y="{:.1}" {attributes}>{}</text>"#, y + 0.35 * FONT_SIZE, markup(text)));
    }

    fn label(&mut self, at: Xy, anchor: &str, text: &str) {
        self.text(at, &format!(r##"class="ink" fill="#1a1a1a" text-anchor="{anchor}""##), text);
    }

    fn polyline(&mut self, points: &[Xy], attributes: &str) {
        let mut pairs: Vec<String> = points.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect();
        pairs.dedup();
        self.push(format!(r#"<polyline points="{}" fill="none" {attributes}/>"#, pairs.join(" ")));
    }

    /// Starts a group with a tooltip; `close` ends it.
    fn open(&mut self, prime: Option<&[String]>, tooltip: &str) {
        let key = prime.map_or(String::new(), |ideal| format!(r#" data-prime="{}""#, prime_key(ideal)));
        self.push(format!("<g{key}><title>{}</title>", markup(tooltip)));
    }

    /// Starts a viewport that clips to a rectangle and keeps the coordinates; `unclip` ends it.
    fn clip(&mut self, [x, y]: Xy, [width, height]: Xy) {
        self.push(format!(r#"<svg x="{x}" y="{y}" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}" overflow="hidden">"#));
    }

    fn unclip(&mut self) {
        self.push("</svg>".to_owned());
    }

    fn close(&mut self) {
        self.push("</g>".to_owned());
    }

    fn finish(self, size: Xy, description: &str) -> String {
        let [width, height] = size.map(f64::ceil);
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" aria-label="{}" font-family="DejaVu Sans, Verdana, sans-serif" font-size="{FONT_SIZE}" stroke-linejoin="round">
<rect class="paper" width="{width}" height="{height}" fill="#fff"/>
{}</svg>
"##,
            markup(description),
            self.0
        )
    }
}
