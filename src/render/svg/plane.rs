//! The parameter plane.

use super::canvas::{Canvas, LINE_HEIGHT, layer_pen, text_width};
use super::labels::Labels;
use crate::plane::{Plane, Tone, Xy, distance};
use crate::render::writing::one_line;
use crate::report::typeset::{lettered, wrap};

const SIDE: f64 = 520.0;
const LEFT: f64 = 64.0;
const WIDTH: f64 = LEFT + SIDE + 28.0;
/// Longer equations go to the legend, under a number.
const INLINE_CHARACTERS: usize = 26;
/// More would hide the areas.
const LABELLED_MARKS: usize = 8;
const LEGEND_CHARACTERS: usize = 62;

fn pen(tone: Option<Tone>) -> (&'static str, &'static str) {
    match tone {
        Some(Tone::Holds) => layer_pen(0),
        Some(Tone::Partly) => (layer_pen(4).0, layer_pen(1).1),
        Some(Tone::Fails) => (layer_pen(3).0, layer_pen(2).1),
        Some(Tone::Numbered(number)) => layer_pen(number),
        Some(Tone::Empty) => ("#808080", "2 3"),
        None => ("#808080", "1 6"),
    }
}

fn stroke(tone: Option<Tone>) -> String {
    let (colour, dashes) = pen(tone);
    format!(r#"stroke="{colour}" stroke-width="2.2" stroke-dasharray="{dashes}""#)
}

fn fill(tone: Option<Tone>) -> String {
    let opacity = if tone.is_none_or(|tone| tone == Tone::Empty) { 0.04 } else { 0.25 };
    format!(r#"fill="{}" fill-opacity="{opacity}""#, pen(tone).0)
}

fn dot(canvas: &mut Canvas, [x, y]: Xy, tone: Option<Tone>, hollow: bool) {
    let colour = pen(tone).0;
    let fill = if hollow { r##"class="paper hollow" fill="#fff""##.to_owned() } else { format!(r#"fill="{colour}""#) };
    canvas.push(format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="5" {fill} stroke="{colour}" stroke-width="2.2"/>"#));
}

/// To three significant digits of `scale`.
fn number(value: f64, scale: f64) -> String {
    let places = (2.0 - scale.log10().floor()).clamp(0.0, 15.0) as usize;
    let text = if value.abs() >= 1e6 { format!("{value:.1e}") } else { format!("{value:.places$}") };
    let text = if text.contains('.') && !text.contains('e') {
        text.trim_end_matches('0').trim_end_matches('.')
    } else {
        &text
    };
    if text == "-0" { "0".to_owned() } else { text.replace('-', "−") }
}

fn ticks([low, high]: [f64; 2]) -> Vec<f64> {
    let unit = 10f64.powi(((high - low) / 8.0).log10().floor() as i32);
    let step = [1.0, 2.0, 5.0]
        .into_iter()
        .map(|factor| factor * unit)
        .find(|step| (high - low) / step <= 8.0)
        .unwrap_or(10.0 * unit);
    (0..9).map(|index| ((low / step).ceil() + f64::from(index)) * step).filter(|tick| *tick <= high).collect()
}

struct Sheet<'a> {
    plane: &'a Plane,
    top: f64,
    canvas: Canvas,
    labels: Labels,
}

impl Sheet<'_> {
    fn project(&self, [x, y]: Xy) -> Xy {
        let ([x0, x1], [y0, y1]) = (self.plane.window.x, self.plane.window.y);
        [LEFT + SIDE * (x - x0) / (x1 - x0), self.top + SIDE * (y1 - y) / (y1 - y0)]
    }

    fn tone(&self, layer: Option<usize>) -> Option<Tone> {
        layer.map(|layer| self.plane.layers[layer].tone)
    }

    fn areas(&mut self) {
        for layer in (0..self.plane.layers.len()).map(Some).chain([None]) {
            let outline = |outline: &[Xy]| {
                outline
                    .iter()
                    .map(|&point| self.project(point))
                    .map(|[x, y]| format!("{x:.1},{y:.1} "))
                    .collect::<String>()
            };
            let path: String = self
                .plane
                .areas
                .iter()
                .filter(|own| own.layer == layer)
                .map(|own| format!("M{}Z", outline(&own.outline)))
                .collect();
            if !path.is_empty() {
                self.canvas.push(format!(r#"<path d="{path}" {}/>"#, fill(self.tone(layer))));
            }
        }
    }

    /// The short texts in the areas and above the stripes.
    fn tags(&mut self) {
        let mut written: Vec<(Xy, &String)> = Vec::new();
        for (at, tag) in self.plane.areas.iter().filter_map(|own| own.tag.as_ref()) {
            let at = self.project(*at);
            if !written.iter().any(|(other, own)| *own == tag && distance(at, *other) < 0.4 * SIDE) {
                self.labels.centre(&mut self.canvas, at, tag);
                written.push((at, tag));
            }
        }
        for (ends, tag) in &self.plane.stripes {
            let [left, right] = ends.map(|x| self.project([x, 0.0])[0].clamp(LEFT, LEFT + SIDE));
            if right - left > text_width(tag) {
                self.labels.centre(&mut self.canvas, [(left + right) / 2.0, self.top + 11.0], tag);
            }
            for x in [left, right].into_iter().filter(|x| LEFT < *x && *x < LEFT + SIDE) {
                self.canvas.polyline(
                    &[[x, self.top], [x, self.top + SIDE]],
                    r##"class="rule" stroke="#555" stroke-width="0.6" stroke-dasharray="2 4""##,
                );
            }
        }
    }

    fn axes(&mut self) {
        let (window, top) = (self.plane.window, self.top);
        let tint = if self.plane.areas.is_empty() { pen(self.tone(self.plane.background)).0 } else { "none" };
        self.canvas.push(format!(r##"<rect class="rule" x="{LEFT}" y="{top}" width="{SIDE}" height="{SIDE}" fill="{tint}" fill-opacity="0.07" stroke="#555"/>"##));
        for (axis, range) in [window.x, window.y].into_iter().enumerate() {
            for tick in ticks(range) {
                let at = self.project([tick, tick])[axis];
                let (ends, place, anchor) = match axis {
                    0 => ([[at, top], [at, top + SIDE]], [at, top + SIDE + 17.0], "middle"),
                    _ => ([[LEFT, at], [LEFT + SIDE, at]], [LEFT - 6.0, at], "end"),
                };
                self.canvas.polyline(
                    &ends,
                    &format!(
                        r##"class="rule" stroke="#555" stroke-opacity="{}""##,
                        if tick == 0.0 { 0.7 } else { 0.12 }
                    ),
                );
                self.canvas.label(place, anchor, &number(tick, range[1] - range[0]));
                if tick == 0.0 {
                    self.labels.avoid_line(&ends);
                }
            }
        }
        let [x, y] = self.plane.axes.each_ref().map(|name| wrap(&lettered(name), 40, 1).concat());
        self.canvas.label([LEFT + SIDE, top + SIDE + 35.0], "end", &format!("{x} →"));
        self.canvas.label([LEFT, top - 13.0], "start", &format!("↑ {y}"));
    }

    /// Returns the equations that did not fit beside their curves.
    fn shapes(&mut self, name_of: &dyn Fn(&[String]) -> Option<String>) -> Vec<String> {
        let (plane, mut anchors) = (self.plane, Vec::new());
        self.canvas.clip([LEFT, self.top], [SIDE; 2]);
        for curve in &plane.curves {
            self.canvas.open(Some(&curve.ideal), &format!("{} = 0", lettered(&curve.ideal[0])));
            let arcs: Vec<Vec<Xy>> =
                curve.arcs.iter().map(|arc| arc.iter().map(|&point| self.project(point)).collect()).collect();
            for arc in &arcs {
                self.canvas.polyline(arc, &stroke(self.tone(curve.layer)));
                self.labels.avoid_line(arc);
            }
            self.canvas.close();
            // A label beside a marked point would seem to name that point.
            let is_clear = |point: Xy| plane.marks.iter().all(|mark| distance(self.project(mark.at), point) > 60.0);
            let mut visible: Vec<Xy> =
                arcs.concat().into_iter().filter(|&point| self.labels.holds((point, [12.0; 2]))).collect();
            if visible.iter().any(|&point| is_clear(point)) {
                visible.retain(|&point| is_clear(point));
            }
            anchors.push(visible.iter().rev().step_by(1 + visible.len() / 30).copied().collect::<Vec<Xy>>());
        }
        self.canvas.unclip();
        for mark in &plane.marks {
            let (at, tone) = (self.project(mark.at), self.tone(mark.layer));
            self.canvas.open(Some(&mark.ideal), &format!("V({})", lettered(&mark.ideal.join(", "))));
            dot(&mut self.canvas, at, tone, mark.hollow);
            self.canvas.close();
            self.labels.avoid_point(at);
        }
        for mark in plane.marks.iter().filter(|_| plane.areas.is_empty() || plane.marks.len() <= LABELLED_MARKS) {
            let [x, y] = mark.at.map(|value| number(value, plane.window.x[1] - plane.window.x[0]));
            let (text, at) = (name_of(&mark.ideal).unwrap_or_else(|| format!("({x}, {y})")), self.project(mark.at));
            self.labels.write(&mut self.canvas, at, &text);
        }
        let (mut notes, mut pieces) = (Vec::new(), plane.curves.iter().zip(&anchors).collect::<Vec<_>>());
        // A curve may come in pieces of several layers.
        pieces.dedup_by_key(|(curve, _)| &curve.ideal);
        for (curve, anchors) in pieces {
            let equation = format!("{} = 0", lettered(&curve.ideal[0]));
            if equation.chars().count() > INLINE_CHARACTERS
                || !self.labels.point_out(&mut self.canvas, anchors, &equation)
            {
                let tag = format!("({})", notes.len() + 1);
                self.labels.point_out(&mut self.canvas, anchors, &tag);
                notes.push(format!("{tag} {equation}"));
            }
        }
        notes
    }

    /// Returns the height below it.
    fn legend(&mut self, notes: &[String]) -> f64 {
        let (plane, mut y) = (self.plane, self.top + SIDE + 55.0);
        let mut paragraph = |canvas: &mut Canvas, x: f64, text: &str| {
            let first = y;
            for line in wrap(text, LEGEND_CHARACTERS, 3) {
                canvas.label([x, y], "start", &line);
                y += LINE_HEIGHT + 2.0;
            }
            first
        };
        for layer in (0..plane.layers.len()).map(Some).chain([None]) {
            let (tone, label) = (self.tone(layer), layer.map_or(plane.rest, |layer| &plane.layers[layer].label));
            let (is_curve, is_area) = (
                plane.curves.iter().any(|curve| curve.layer == layer),
                plane.background == layer && plane.areas.is_empty(),
            );
            let mark = plane.marks.iter().find(|mark| mark.layer == layer);
            let is_filled = plane.areas.iter().any(|area| area.layer == layer);
            if !is_curve && !is_area && !is_filled && mark.is_none() {
                continue;
            }
            let y = paragraph(
                &mut self.canvas,
                LEFT + 50.0,
                &format!("{label}{}", if is_area { " (everywhere else)" } else { "" }),
            );
            if is_area {
                let (top, tint) = (y - 7.0, pen(tone).0);
                self.canvas.push(format!(r##"<rect x="{LEFT}" y="{top}" width="40" height="14" fill="{tint}" fill-opacity="0.07" stroke="#999"/>"##));
            }
            if is_filled {
                self.canvas.push(format!(
                    r##"<rect x="{LEFT}" y="{}" width="40" height="14" {} stroke="#999"/>"##,
                    y - 7.0,
                    fill(tone)
                ));
            }
            if is_curve {
                self.canvas.polyline(&[[LEFT, y], [LEFT + 40.0, y]], &stroke(tone));
            }
            if let Some(mark) = mark {
                dot(&mut self.canvas, [LEFT + 20.0, y], tone, mark.hollow);
            }
        }
        if plane.marks.iter().any(|mark| mark.hollow) {
            paragraph(&mut self.canvas, LEFT, "A hollow point is excluded from the curve or area around it.");
        }
        if !plane.stripes.is_empty() {
            paragraph(&mut self.canvas, LEFT, "The top row says what holds between the dotted lines.");
        }
        for note in notes {
            paragraph(&mut self.canvas, LEFT, note);
        }
        y
    }
}

/// `name_of` may give a label for the points of a prime.
pub fn plane(plane: &Plane, captions: &[String], name_of: &dyn Fn(&[String]) -> Option<String>) -> String {
    let lines: Vec<String> =
        captions.iter().flat_map(|caption| wrap(&one_line(caption), LEGEND_CHARACTERS, 2)).collect();
    let top = 34.0 + LINE_HEIGHT * lines.len() as f64;
    let mut sheet =
        Sheet { plane, top, canvas: Canvas::default(), labels: Labels::within([LEFT, top], [LEFT + SIDE, top + SIDE]) };
    for (line, row) in lines.iter().zip(0..) {
        sheet.canvas.label([LEFT, 16.0 + LINE_HEIGHT * f64::from(row)], "start", line);
    }
    sheet.areas();
    sheet.axes();
    sheet.tags();
    let notes = sheet.shapes(name_of);
    let height = sheet.legend(&notes);
    let width = lines.iter().map(|line| LEFT + text_width(line) + 8.0).fold(WIDTH, f64::max);
    sheet.canvas.finish([width, height], "The plane of the two parameters")
}
