//! What the pictures show, and that a user's text stays text in them.

mod common;

use common::{run, succeed};
use quick_xml::events::Event;

type Point = [f64; 2];

/// The attributes of each element with this name; the document must be well formed.
fn elements(svg: &str, name: &str) -> Vec<std::collections::HashMap<String, String>> {
    let (mut reader, mut found) = (quick_xml::Reader::from_str(svg), Vec::new());
    loop {
        match reader.read_event().unwrap() {
            Event::Eof => return found,
            Event::Start(tag) | Event::Empty(tag) if tag.name().as_ref() == name => {
                found.push(
                    tag.attributes()
                        .map(Result::unwrap)
                        .map(|a| (a.key.as_ref().to_owned(), a.value.into_owned()))
                        .collect(),
                );
            }
            _ => {}
        }
    }
}

/// The drawn points of curves, and the marks, for the window from -2 to 2.
fn plane(equation: &str) -> (Vec<Point>, Vec<(Point, bool)>) {
    let svg = succeed(&["plot", "--segments", "-p", "a,b", "-v", "x", "--window", "-2,2,-2,2", equation], "");
    let frame = &elements(&svg, "svg")[1];
    let [left, top, side] = ["x", "y", "width"].map(|key| frame[key].parse::<f64>().unwrap());
    let point = |x: &str, y: &str| {
        [4.0 * (x.parse::<f64>().unwrap() - left) / side - 2.0, 2.0 - 4.0 * (y.parse::<f64>().unwrap() - top) / side]
    };
    let curves = elements(&svg, "polyline").into_iter().filter(|line| line.contains_key("stroke-dasharray"));
    let mut points: Vec<[f64; 2]> = curves
        .flat_map(|line| {
            line["points"]
                .split(' ')
                .map(|pair| pair.split_once(',').map(|(x, y)| point(x, y)).unwrap())
                .collect::<Vec<_>>()
        })
        .collect();
    let mut marks: Vec<_> =
        elements(&svg, "circle").iter().map(|dot| (point(&dot["cx"], &dot["cy"]), dot.contains_key("class"))).collect();
    points.retain(|[_, y]| y.abs() <= 2.0);
    marks.retain(|([_, y], _)| y.abs() <= 2.0);
    (points, marks)
}

#[test]
fn a_curve_reaches_its_cusp_and_an_isolated_point_is_found() {
    let (cusp, marks) = plane("b^2 - a^3");
    assert!(marks.is_empty() && cusp.len() > 50);
    assert!(
        cusp.iter().all(|[a, b]| (a - (b * b).cbrt()).abs() < 0.04)
            && cusp.iter().any(|[a, b]| a.abs() + b.abs() < 0.002)
    );
    // The origin is a real point of this cubic, far from its branch at a ≥ 1.
    let (branch, marks) = plane("b^2 - a^2*(a - 1)");
    assert!(branch.iter().all(|[a, _]| *a > 0.99));
    assert_eq!(marks, [([0.0, 0.0], false)]);
}

#[test]
fn the_orthic_plane_has_two_hollow_points() {
    let svg = succeed(&["plot", "discovery-cases/constructions/orthic-isosceles.toml", "--window", "-2,2,-2,2"], "");
    // One more stands in the legend.
    assert_eq!(
        elements(&svg, "circle")
            .iter()
            .filter(|dot| dot.get("class").is_some_and(|class| class.contains("hollow")))
            .count(),
        3
    );
    assert!(run(&["plot", "discovery-cases/singular-conic.toml"], "").err.contains("--at"));
}

/// The places in the figure of the points on paths of this colour, given the places of the first two dots.
fn drawn(svg: &str, colour: &str, [first, second]: [Point; 2]) -> Vec<Point> {
    let svg = &svg[..svg.find("<text").unwrap()];
    let dots: Vec<_> = elements(svg, "circle").into_iter().filter(|dot| dot.contains_key("class")).collect();
    let [a, b] = [0, 1].map(|index| ["cx", "cy"].map(|key| dots[index][key].parse::<f64>().unwrap()));
    let scale = (second[0] - first[0]) / (b[0] - a[0]);
    let place = |pair: &str| {
        let (x, y) = pair.split_once(',').unwrap();
        [first[0] + scale * (x.parse::<f64>().unwrap() - a[0]), first[1] - scale * (y.parse::<f64>().unwrap() - a[1])]
    };
    let paths = elements(svg, "polyline").into_iter().filter(|path| path["stroke"] == colour);
    paths.flat_map(|path| path["points"].split(' ').map(place).collect::<Vec<_>>()).collect()
}

#[test]
fn conditions_and_loci_are_drawn_where_they_are() {
    let frame = [[-1.0, 0.0], [1.0, 0.0]];
    let orthic = succeed(&["plot", "discovery-cases/constructions/orthic-isosceles.toml"], "");
    for (colour, sign) in [("#d55e00", -1.0), ("#009e73", 1.0)] {
        let curve = drawn(&orthic, colour, frame);
        assert!(curve.len() > 50 && curve.iter().all(|[x, y]| (x * x + sign * y * y - 1.0).abs() < 0.08), "{colour}");
    }
    // An angle of 60° is seen from the outer arcs of two circles only.
    let arcs =
        drawn(&succeed(&["plot", "-"], "construction = 'A, B, C = triangle()'\nthesis = '∠C = 60°'"), "#0072b2", frame);
    assert!(arcs.len() > 50 && arcs.iter().all(|[x, y]| (x.hypot(y.abs() - 0.57735) - 1.1547).abs() < 0.01));
    let branch = "construction = 'A = (-1, 0); B = (1, 0); P = point(); PA - PB = 1'\ntracer = 'P'";
    let branch = drawn(&succeed(&["locus", "-", "--format", "svg"], branch), "#0072b2", frame);
    assert!(branch.len() > 50 && branch.iter().all(|[x, _]| *x > 0.49));
}

#[test]
fn parts_of_a_tree() {
    let primes = |flags: &[&str]| {
        let svg =
            succeed(&[&["segments", "discovery-cases/isosceles-orthic.toml", "--format", "svg"], flags].concat(), "");
        elements(&svg, "g").iter().filter(|group| group.contains_key("data-prime")).count()
    };
    // The plane, three curves, A, B and a pair of complex points.
    assert_eq!(
        [primes(&["--shared"]), primes(&["--depth", "1"]), primes(&["--segment", "2", "--depth", "1"])],
        [7, 6, 3]
    );
}

#[test]
fn a_title_stays_text() {
    let case = "title = '\"<b>&lt;\\N{x}'\nparameters = 'a b'\nvariables = 'x'\nequations = ['a*x - b']";
    let written = |format| succeed(&["segments", "-", "--format", format], case);
    for markup in [written("svg"), written("html"), succeed(&["plot", "-"], case)] {
        assert!(markup.contains("&quot;&lt;b&gt;&amp;lt;\\N{x}") && !markup.contains("\"<b>"));
    }
    assert!(written("dot").contains(r#"\"<b>&amp;lt;\\N{x}"#));
    assert!(written("latex").contains(r"\&lt;\textbackslash{}N\{x\}"));
    assert!(written("singular").contains(r#""\"<b>&lt;\\N{x}";"#));
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_the_tree() {
    for (format, magic) in [("png", &b"\x89PNG"[..]), ("pdf", b"%PDF"), ("svg", b"<?xml")] {
        let output = common::command(&["discover", "discovery-cases/skaters.toml", "--graphviz", "--format", format])
            .output()
            .unwrap();
        assert!(output.status.success() && output.stdout.starts_with(magic), "{format}");
    }
}
