//! The figure of a construction, with a coordinate for each of its points.

use itertools::Itertools;

use super::frame::{colour, picture};
use crate::plane::{Ink, Xy, distance};
use crate::render::latex::{escaped, math};
use crate::render::svg::{Picture, layer_pen};

/// Centimetres in a unit of the layout.
const SCALE: f64 = 0.016;

/// The name of its style, and what that is.
fn style(ink: Ink) -> (String, String) {
    let (name, look) = match ink {
        Ink::Ghost => ("ghost", "black!15"),
        Ink::Faint => ("faint", "black!25"),
        Ink::Curve => ("curve", "black!45"),
        Ink::Side => ("side", "black!80, semithick"),
        Ink::Notation => ("notation", "black!80"),
        Ink::Mark => ("marked", "orange, opacity=0.6, line width=2.4pt"),
        Ink::Thesis => ("thesis", "blue!70!black, very thick"),
        Ink::Layer(number) => {
            let lengths = layer_pen(number).1.split(' ').filter_map(|own| own.parse::<f64>().ok());
            let dashes =
                lengths.zip(["on", "off"].iter().cycle()).map(|(own, pen)| format!("{pen} {}pt", own / 2.0)).join(" ");
            return (format!("layer {number}"), format!("layer{number}, very thick, dash pattern={{{dashes}}}"));
        }
    };
    (name.to_owned(), look.to_owned())
}

fn pair([x, y]: Xy) -> String {
    format!("({:.3}, {:.3})", SCALE * x + 0.0, -SCALE * y + 0.0)
}

/// The part of a segment in the square from 0 to `side`. TeX has no numbers for far points.
fn clipped([from, to]: [Xy; 2], side: f64) -> Option<[Xy; 2]> {
    let (mut first, mut last) = (0.0f64, 1.0f64);
    for axis in 0..2 {
        let [low, high] = [-2.0, side + 2.0].map(|edge| (edge - from[axis]) / (to[axis] - from[axis]));
        (first, last) = (first.max(low.min(high)), last.min(low.max(high)));
    }
    (first <= last).then(|| [first, last].map(|share| [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))))
}

/// The centre and the radius of a closed path that is a circle of moderate size.
fn circle(path: &[Xy], side: f64) -> Option<(Xy, f64)> {
    let (&start, &end) = path.first().zip(path.last()).filter(|_| path.len() > 20)?;
    let [[a, b], [c, d]] = [1, 2].map(|third| [0, 1].map(|axis| path[third * path.len() / 3][axis] - start[axis]));
    let (first, second, area) = (a * a + b * b, c * c + d * d, 2.0 * (a * d - b * c));
    let centre = [start[0] + (d * first - b * second) / area, start[1] + (a * second - c * first) / area];
    let radius = distance(centre, start);
    let is_round = path.iter().all(|at| (distance(*at, centre) - radius).abs() < 0.01);
    (is_round && distance(start, end) < 0.01 && radius < 10.0 * side).then_some((centre, radius))
}

fn drawn(path: &[Xy], side: f64, place: &dyn Fn(Xy) -> String) -> String {
    if let Some((centre, radius)) = circle(path, side) {
        return format!("{} circle[radius={:.3}]", place(centre), SCALE * radius);
    }
    let (mut steps, mut last) = (Vec::new(), String::new());
    for ends in path.iter().tuple_windows().filter_map(|(from, to)| clipped([*from, *to], side)) {
        let [from, to] = ends.map(place);
        steps.extend((from != last).then_some(from));
        steps.push(format!("-- {to}"));
        last = to;
    }
    steps.chunks(6).map(|line| line.join(" ")).join("\n    ")
}

fn figure(shown: &Picture) -> String {
    let (layout, side) = (shown.layout(), shown.side);
    let inks: Vec<Ink> = layout
        .paths
        .iter()
        .map(|(_, ink)| *ink)
        .chain(shown.drawing.legend.iter().map(|own| own.0))
        .sorted()
        .dedup()
        .collect();
    let layer = |ink: &Ink| {
        if let Ink::Layer(number) = ink {
            colour(&format!("layer{number}"), layer_pen(*number).0)
        } else {
            String::new()
        }
    };
    let mut body: String = inks.iter().map(layer).collect();
    let name = |index: usize| match &layout.spots[index].names[0] {
        own if own.chars().all(|c| c.is_ascii_alphanumeric()) => format!("({own})"),
        _ => format!("(point {index})"),
    };
    for (index, spot) in layout.spots.iter().enumerate() {
        body += &format!("\\coordinate {} at {};\n", name(index), pair(spot.at));
    }
    let place =
        |at: Xy| layout.spots.iter().position(|spot| distance(spot.at, at) < 0.01).map_or_else(|| pair(at), name);
    body += &format!("\\begin{{scope}}\n  \\clip (0, 0) rectangle {};\n", pair([side; 2]));
    for (path, ink) in &layout.paths {
        let route = drawn(path, side, &place);
        body.extend((!route.is_empty()).then(|| format!("  \\draw[{}] {route};\n", style(*ink).0)));
    }
    for at in layout.ghosts.iter().filter(|at| at.iter().all(|own| (0.0..side).contains(own))) {
        body += &format!("  \\fill[black!40] {} circle[radius=1pt];\n", pair(*at));
    }
    body += "\\end{scope}\n";
    for (index, spot) in layout.spots.iter().enumerate() {
        let [x, y] = spot.label.map_or([1.0, -1.0], |label| [0, 1].map(|axis| label[axis] - spot.at[axis]));
        let word =
            |offset: f64, words: [&'static str; 2]| (offset.abs() > 0.5).then_some(words[usize::from(offset > 0.0)]);
        let direction = word(y, ["above", "below"]).into_iter().chain(word(x, ["left", "right"])).join(" ");
        let label = math(&spot.names.join(" = "));
        body +=
            &format!("\\fill {} circle[radius=1.3pt] node[{direction}, inner sep=2pt] {{${label}$}};\n", name(index));
    }
    for (text, at) in &layout.values {
        body += &format!("\\node[font=\\footnotesize] at {} {{{}}};\n", pair(*at), escaped(text));
    }
    let legend = shown.drawing.legend.iter().map(|(ink, words, _)| {
        format!("\\\\\n  \\tikz[baseline=-0.5ex] \\draw[{}] (0, 0) -- (0.6, 0); {}", style(*ink).0, escaped(words))
    });
    let (width, caption) = (SCALE * side, escaped(&shown.caption) + &legend.collect::<String>());
    body += &format!(
        "\\node[below, text width={width:.1}cm, align=flush center] at {} {{{caption}}};\n",
        pair([side / 2.0, side])
    );
    let styles = inks.into_iter().map(style).map(|(name, look)| format!("{name}/.style={{{look}}}"));
    picture(&["font=\\small, line join=round".to_owned()].into_iter().chain(styles).collect_vec(), &body)
}

/// One picture after another; without any, the `description` alone.
pub fn figures(pictures: &[Picture], description: &str) -> String {
    if pictures.is_empty() { escaped(description) + "\n" } else { pictures.iter().map(figure).join("\n") }
}
