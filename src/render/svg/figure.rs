//! The figure of a construction, and several of them on one sheet.

use super::canvas::{Canvas, LINE_HEIGHT, layer_pen, text_width};
use super::labels::Labels;
use crate::plane::{Drawing, Ink, Notation, Xy, distance};
use crate::render::writing::one_line;
use crate::report::typeset::{lettered, wrap};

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
        Ink::Notation => r##"class="rule" stroke="#333""##.to_owned(),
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

/// A drawing in a square with this `side`. The same `key` ties it to a line of text on a page.
pub struct Picture {
    pub drawing: Drawing,
    pub caption: String,
    pub side: f64,
    pub key: Option<Vec<String>>,
}

/// The points at one place, and the centre of their label if there is room for it.
pub struct Spot {
    pub at: Xy,
    pub names: Vec<String>,
    pub label: Option<Xy>,
}

/// A drawing in its square, where y grows downwards. Later paths lie on top.
pub struct Layout {
    pub paths: Vec<(Vec<Xy>, Ink)>,
    pub ghosts: Vec<Xy>,
    pub spots: Vec<Spot>,
    /// The given lengths and angles, each with its centre.
    pub values: Vec<(String, Xy)>,
}

impl Picture {
    pub fn new(drawing: Drawing, caption: &str) -> Picture {
        Picture { drawing, caption: caption.to_owned(), side: LARGE, key: None }
    }

    pub fn layout(&self) -> Layout {
        let (drawing, side) = (&self.drawing, self.side);
        let extent = |axis: usize| {
            let shown = drawing.points.iter().map(|(_, at)| at).chain(&drawing.frame);
            shown.fold([f64::MAX, f64::MIN], |[low, high], at| [low.min(at[axis]), high.max(at[axis])])
        };
        let ([x0, x1], [y0, y1]) = (extent(0), extent(1));
        let (size, centre) = ((x1 - x0).max(y1 - y0).max(1e-9), [(x0 + x1) / 2.0, (y0 + y1) / 2.0]);
        let scale = (side - 2.0 * BORDER) / size;
        let project = |&[x, y]: &Xy| [side / 2.0 + scale * (x - centre[0]), side / 2.0 - scale * (y - centre[1])];
        let mut paths: Vec<(Vec<Xy>, Ink)> =
            drawing.paths.iter().map(|(path, ink)| (path.iter().map(project).collect(), *ink)).collect();
        let Notation { strokes, lines, texts, .. } = Notation::new(&drawing.signs, &drawing.points, scale.recip());
        let values = Vec::from_iter(texts.into_iter().map(|(text, at)| (text, project(&at))));
        for ends in lines.iter().map(|own| own.each_ref().map(project)) {
            let covers =
                |own: &[Xy], at: &Xy| distance(own[0], *at) + distance(*at, own[1]) < distance(own[0], own[1]) + 1e-6;
            let is_drawn = paths.iter().any(|(own, ink)| *ink >= Ink::Curve && ends.iter().all(|at| covers(own, at)));
            paths.extend((!is_drawn).then(|| (ends.into(), Ink::Curve)));
        }
        paths.extend(strokes.iter().map(|own| (own.iter().map(project).collect(), Ink::Notation)));
        paths.sort_by_key(|(_, ink)| *ink);
        let (mut labels, mut spots) = (Labels::within([0.0; 2], [side; 2]), Vec::<Spot>::new());
        paths.iter().filter(|(_, ink)| *ink != Ink::Ghost).for_each(|(path, _)| labels.avoid_line(path));
        for (name, at) in drawing.points.iter().map(|(name, at)| (name.clone(), project(at))) {
            match spots.iter_mut().find(|spot| distance(spot.at, at) < 0.01) {
                Some(spot) => spot.names.push(name),
                None => spots.push(Spot { at, names: vec![name], label: None }),
            }
        }
        values.iter().for_each(|(text, at)| labels.avoid_text(*at, text));
        spots.iter().for_each(|spot| labels.avoid_point(spot.at));
        spots.iter_mut().for_each(|spot| spot.label = labels.beside(spot.at, &lettered(&spot.names.join(" = "))));
        Layout { paths, ghosts: drawing.ghosts.iter().map(project).collect(), spots, values }
    }

    pub fn svg(&self) -> String {
        let (Layout { paths, ghosts, spots, values }, mut canvas) = (self.layout(), Canvas::default());
        canvas.clip([0.0; 2], [self.side; 2]);
        for layer in paths.chunk_by(|a, b| a.1 == b.1) {
            let named = self.drawing.legend.iter().find(|(ink, ..)| *ink == layer[0].1);
            named.iter().for_each(|(_, words, key)| canvas.open(Some(key), words));
            layer.iter().for_each(|(path, ink)| canvas.polyline(path, &style(*ink)));
            named.iter().for_each(|_| canvas.close());
        }
        for [x, y] in ghosts {
            canvas.push(format!(r##"<circle cx="{x:.1}" cy="{y:.1}" r="2.4" fill="#999"/>"##));
        }
        canvas.unclip();
        for Spot { at: [x, y], .. } in &spots {
            canvas.push(format!(r##"<circle class="ink" cx="{x:.1}" cy="{y:.1}" r="3" fill="#1a1a1a"/>"##));
        }
        for Spot { names, label, .. } in &spots {
            label.iter().for_each(|centre| canvas.label(*centre, "middle", &lettered(&names.join(" = "))));
        }
        values.iter().for_each(|(text, at)| canvas.label(*at, "middle", text));
        let height = write_below(&mut canvas, &self.drawing, &self.caption, self.side);
        canvas.finish([self.side, height], &self.caption)
    }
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
