//! Writing the elements of an SVG.

use crate::plane::Xy;
use crate::render::writing::{markup, prime_key};

const FONT_SIZE: f64 = 13.0;

pub(super) const LINE_HEIGHT: f64 = 17.0;

/// A colour (after Okabe and Ito) and a dash pattern, so that neither is needed alone.
pub fn layer_pen(number: usize) -> (&'static str, &'static str) {
    const COLOURS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
    const DASHES: [&str; 5] = ["none", "9 4", "12 3 3 3", "5 3", "16 5"];
    (COLOURS[number % 6], DASHES[number % 5])
}

/// At least the width of `text` in DejaVu Sans, which is wider than the usual fallbacks.
pub(super) fn text_width(text: &str) -> f64 {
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
pub(super) struct Canvas(String);

impl Canvas {
    pub(super) fn push(&mut self, element: String) {
        self.0.push_str(&element);
        self.0.push('\n');
    }

    /// Text whose line is centred on `y`.
    pub(super) fn text(&mut self, [x, y]: Xy, attributes: &str, text: &str) {
        self.push(format!(r#"<text x="{x:.1}" y="{:.1}" {attributes}>{}</text>"#, y + 0.35 * FONT_SIZE, markup(text)));
    }

    pub(super) fn label(&mut self, at: Xy, anchor: &str, text: &str) {
        self.text(at, &format!(r##"class="ink" fill="#1a1a1a" text-anchor="{anchor}""##), text);
    }

    pub(super) fn polyline(&mut self, points: &[Xy], attributes: &str) {
        let mut pairs: Vec<String> = points.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect();
        pairs.dedup();
        self.push(format!(r#"<polyline points="{}" fill="none" {attributes}/>"#, pairs.join(" ")));
    }

    /// Starts a group with a tooltip; `close` ends it.
    pub(super) fn open(&mut self, prime: Option<&[String]>, tooltip: &str) {
        let key = prime.map_or(String::new(), |ideal| format!(r#" data-prime="{}""#, prime_key(ideal)));
        self.push(format!("<g{key}><title>{}</title>", markup(tooltip)));
    }

    /// Starts a viewport that clips to a rectangle and keeps the coordinates; `unclip` ends it.
    pub(super) fn clip(&mut self, [x, y]: Xy, [width, height]: Xy) {
        self.push(format!(r#"<svg x="{x}" y="{y}" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}" overflow="hidden">"#));
    }

    pub(super) fn unclip(&mut self) {
        self.push("</svg>".to_owned());
    }

    pub(super) fn close(&mut self) {
        self.push("</g>".to_owned());
    }

    pub(super) fn finish(self, size: Xy, description: &str) -> String {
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
