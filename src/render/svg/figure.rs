//! The figure of a construction, and several of them on one sheet.

use super::labels::Labels;
use super::{Canvas, LINE_HEIGHT, text_width};
use crate::plane::{Drawing, Xy, distance};
use crate::report::typeset::{unicode, wrap};

const BORDER: f64 = 38.0;

const STRESSED: &str = r##"stroke="#0072b2" stroke-width="2.6""##;

pub fn figure(drawing: &Drawing, caption: &str) -> String {
    sized(drawing, caption, 300.0)
}

pub fn large_figure(drawing: &Drawing, caption: &str) -> String {
    sized(drawing, caption, 470.0)
}

fn sized(drawing: &Drawing, caption: &str, side: f64) -> String {
    let extent = |axis: usize| {
        let shown = drawing.points.iter().map(|(_, at)| at).chain(&drawing.frame);
        shown.fold([f64::MAX, f64::MIN], |[low, high], at| [low.min(at[axis]), high.max(at[axis])])
    };
    let ([x0, x1], [y0, y1]) = (extent(0), extent(1));
    let (size, centre) = ((x1 - x0).max(y1 - y0).max(1e-9), [(x0 + x1) / 2.0, (y0 + y1) / 2.0]);
    let scale = (side - 2.0 * BORDER) / size;
    let project = |[x, y]: Xy| [side / 2.0 + scale * (x - centre[0]), side / 2.0 - scale * (y - centre[1])];
    let (mut canvas, mut labels) = (Canvas::default(), Labels::within([0.0; 2], [side; 2]));
    let faint = r##"class="rule" stroke="#555" stroke-opacity="0.3""##;
    canvas.clip([0.0; 2], [side; 2]);
    for [a, b, c] in drawing.lines.iter().copied() {
        let norm = distance([a, b], [0.0; 2]);
        let offset = (a * centre[0] + b * centre[1] + c) / norm;
        let ends = [-size, size].map(|along| {
            project([centre[0] - (a * offset + b * along) / norm, centre[1] - (b * offset - a * along) / norm])
        });
        if norm > 1e-9 && offset.abs() < size {
            canvas.polyline(&ends, faint);
            labels.avoid_line(&ends);
        }
    }
    for (centre, radius) in &drawing.circles {
        let [x, y] = project(*centre);
        canvas.push(format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{:.1}" fill="none" {faint}/>"#, scale * radius));
    }
    for (points, is_stressed) in &drawing.curves {
        let points: Vec<Xy> = points.iter().copied().map(project).collect();
        canvas.polyline(
            &points,
            if *is_stressed { STRESSED } else { r##"class="rule" stroke="#555" stroke-opacity="0.6""## },
        );
        labels.avoid_line(&points);
    }
    canvas.unclip();
    // Two claimed segments from one point are the sides of a triangle, which is shaded.
    let claimed: Vec<[Xy; 2]> =
        drawing.strokes.iter().filter(|(_, claimed)| *claimed).map(|(ends, _)| ends.map(project)).collect();
    if let Some([[apex, a], [_, b]]) =
        claimed.first_chunk().filter(|[first, second]| first[0] == second[0] && drawing.frame.is_empty())
    {
        let corners = [apex, a, b].map(|[x, y]| format!("{x:.1},{y:.1}")).join(" ");
        canvas.push(format!(r##"<polygon points="{corners}" fill="#0072b2" fill-opacity="0.15"/>"##));
    }
    for (ends, claimed) in &drawing.strokes {
        let style = if *claimed { STRESSED } else { r##"class="rule" stroke="#333" stroke-width="1.4""## };
        canvas.polyline(&ends.map(project), style);
        labels.avoid_line(&ends.map(project));
    }
    let mut spots: Vec<(Xy, String)> = Vec::new();
    for (name, at) in drawing.points.iter().map(|(name, at)| (unicode(name), project(*at))) {
        match spots.iter_mut().find(|(spot, _)| distance(*spot, at) < 0.01) {
            Some((_, names)) => *names = format!("{names} = {name}"),
            None => spots.push((at, name)),
        }
    }
    for &([x, y], _) in &spots {
        canvas.push(format!(r##"<circle class="ink" cx="{x:.1}" cy="{y:.1}" r="3" fill="#1a1a1a"/>"##));
        labels.avoid_point([x, y]);
    }
    for (at, names) in &spots {
        labels.write(&mut canvas, &[*at], names);
    }
    for (line, row) in wrap(caption, (side / 7.8) as usize, 2).iter().zip(0..) {
        canvas.label([side / 2.0, side + LINE_HEIGHT * (f64::from(row) + 0.8)], "middle", line);
    }
    canvas.finish([side, side + 2.6 * LINE_HEIGHT], caption)
}

/// Figures side by side; without any, the `description` alone.
pub fn row(figures: &[String], description: &str) -> String {
    if !figures.is_empty() {
        return arranged(None, figures, description);
    }
    let (mut canvas, width) = (Canvas::default(), text_width(description) + BORDER);
    canvas.label([width / 2.0, LINE_HEIGHT], "middle", description);
    canvas.finish([width, 2.0 * LINE_HEIGHT], description)
}

/// One picture with `figures` in columns to its right.
pub fn sheet(main: Option<&str>, figures: &[String]) -> String {
    arranged(main, figures, "The discovered conditions, and a figure for each")
}

fn arranged(main: Option<&str>, figures: &[String], description: &str) -> String {
    let size = |svg: &str| {
        ["width", "height"].map(|key| {
            svg.split(&format!(" {key}=\"")).nth(1).and_then(|rest| rest.split('"').next()?.parse().ok()).unwrap_or(0.0)
        })
    };
    let (mut canvas, mut extent) = (Canvas::default(), main.map_or([0.0; 2], size));
    canvas.0.extend(main);
    let (left, rows) = (extent[0], if main.is_some() { 2 } else { figures.len().div_ceil(3).max(1) });
    for (index, figure) in figures.iter().enumerate() {
        let [width, height] = size(figure).map(|length: f64| length + 12.0);
        let [x, y] = [left + width * (index / rows) as f64, height * (index % rows) as f64];
        canvas.push(format!("<g transform=\"translate({x} {y})\">\n{figure}</g>"));
        extent = [extent[0].max(x + width), extent[1].max(y + height)];
    }
    canvas.finish(extent, description)
}
