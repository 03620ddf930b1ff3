//! The figure of a construction, and several of them on one sheet.

use super::labels::Labels;
use super::{Canvas, LINE_HEIGHT, layer_pen, text_width};
use crate::plane::{Drawing, Ink, Xy, distance};
use crate::render::one_line;
use crate::report::typeset::{unicode, wrap};

const BORDER: f64 = 38.0;
const SHEET_WIDTH: f64 = 1460.0;
pub const SMALL: f64 = 310.0;
pub const LARGE: f64 = 470.0;

fn style(ink: Ink) -> String {
    match ink {
        Ink::Ghost => r##"class="rule" stroke="#555" stroke-opacity="0.22""##.to_owned(),
        Ink::Faint => r##"class="rule" stroke="#555" stroke-opacity="0.35""##.to_owned(),
        Ink::Curve => r##"class="rule" stroke="#555" stroke-opacity="0.6""##.to_owned(),
        Ink::Side => r##"class="rule" stroke="#333" stroke-width="1.4""##.to_owned(),
        Ink::Mark => r##"stroke="#e69f00" stroke-width="5" stroke-opacity="0.6""##.to_owned(),
        Ink::Thesis => r##"stroke="#0072b2" stroke-width="2.6""##.to_owned(),
        Ink::Layer(number) => {
            let (colour, dashes) = layer_pen(number);
            format!(r#"stroke="{colour}" stroke-width="2.4" stroke-dasharray="{dashes}""#)
        }
    }
}

/// The caption and the legend, below a square picture. Returns the height of it all.
fn write_below(canvas: &mut Canvas, drawing: &Drawing, caption: &str, side: f64) -> f64 {
    let (mut y, characters) = (side + 0.8 * LINE_HEIGHT, (side / 7.9) as usize);
    for line in wrap(&one_line(caption), characters, 3) {
        canvas.label([side / 2.0, y], "middle", &line);
        y += LINE_HEIGHT;
    }
    for (ink, words, _) in &drawing.legend {
        canvas.polyline(&[[14.0, y + 4.0], [50.0, y + 4.0]], &style(*ink));
        for line in wrap(&one_line(words), characters - 8, 2) {
            canvas.label([58.0, y + 4.0], "start", &line);
            y += LINE_HEIGHT + 2.0;
        }
    }
    y.max(side + 2.6 * LINE_HEIGHT)
}

/// In a square with this `side`.
pub fn figure(drawing: &Drawing, caption: &str, side: f64) -> String {
    let extent = |axis: usize| {
        let shown = drawing.points.iter().map(|(_, at)| at).chain(&drawing.frame);
        shown.fold([f64::MAX, f64::MIN], |[low, high], at| [low.min(at[axis]), high.max(at[axis])])
    };
    let ([x0, x1], [y0, y1]) = (extent(0), extent(1));
    let (size, centre) = ((x1 - x0).max(y1 - y0).max(1e-9), [(x0 + x1) / 2.0, (y0 + y1) / 2.0]);
    let scale = (side - 2.0 * BORDER) / size;
    let project = |[x, y]: Xy| [side / 2.0 + scale * (x - centre[0]), side / 2.0 - scale * (y - centre[1])];
    let (mut canvas, mut labels) = (Canvas::default(), Labels::within([0.0; 2], [side; 2]));
    canvas.clip([0.0; 2], [side; 2]);
    let mut paths: Vec<&(Vec<Xy>, Ink)> = drawing.paths.iter().collect();
    paths.sort_by_key(|(_, ink)| *ink);
    for layer in paths.chunk_by(|a, b| a.1 == b.1) {
        let (ink, named) = (layer[0].1, drawing.legend.iter().find(|(ink, ..)| *ink == layer[0].1));
        named.iter().for_each(|(_, words, key)| canvas.open(Some(key), words));
        for (path, _) in layer {
            let path: Vec<Xy> = path.iter().copied().map(project).collect();
            canvas.polyline(&path, &style(ink));
            labels.avoid_line(if ink == Ink::Ghost { &[] } else { &path });
        }
        named.iter().for_each(|_| canvas.close());
    }
    for [x, y] in drawing.ghosts.iter().copied().map(project) {
        canvas.push(format!(r##"<circle cx="{x:.1}" cy="{y:.1}" r="2.4" fill="#999"/>"##));
    }
    canvas.unclip();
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
        labels.write(&mut canvas, *at, names);
    }
    let height = write_below(&mut canvas, drawing, caption, side);
    canvas.finish([side, height], caption)
}

fn size(svg: &str) -> Xy {
    let value = |key: &str| svg.split(&format!(" {key}=\"")).nth(1)?.split('"').next()?.parse().ok();
    ["width", "height"].map(|key| value(key).unwrap_or(0.0))
}

/// Pictures in rows; without any, the `description` alone.
pub fn sheet(pictures: &[String], description: &str) -> String {
    let mut canvas = Canvas::default();
    let (mut extent, mut next) = ([0.0f64; 2], [0.0; 2]);
    if pictures.is_empty() {
        for line in wrap(&one_line(description), 80, 4) {
            extent = [extent[0].max(text_width(&line) + BORDER), extent[1] + LINE_HEIGHT];
            canvas.label([BORDER / 2.0, extent[1]], "start", &line);
        }
        extent[1] += LINE_HEIGHT;
    }
    for picture in pictures {
        let [width, height] = size(picture).map(|length| length + 12.0);
        let [x, y] = if next[0] + width > SHEET_WIDTH { [0.0, extent[1]] } else { next };
        canvas.push(format!("<g transform=\"translate({x} {y})\">\n{picture}</g>"));
        (extent, next) = ([extent[0].max(x + width), extent[1].max(y + height)], [x + width, y]);
    }
    canvas.finish(extent, description)
}
