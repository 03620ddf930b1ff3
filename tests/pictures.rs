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
    let svg = succeed(&["plot", "-p", "a,b", "-v", "x", "--window", "-2,2,-2,2", equation], "");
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
fn the_orthic_plane_has_two_hollow_points_and_a_figure_for_each_condition() {
    let svg = succeed(&["plot", "discovery-cases/constructions/orthic-isosceles.toml"], "");
    // One more stands in the legend.
    assert_eq!(
        elements(&svg, "circle")
            .iter()
            .filter(|dot| dot.get("class").is_some_and(|class| class.contains("hollow")))
            .count(),
        3
    );
    let triangles = elements(&svg, "polygon");
    assert_eq!(triangles.len(), 3);
    for triangle in triangles {
        let c: Vec<f64> = triangle["points"].split([' ', ',']).map(|number| number.parse().unwrap()).collect();
        assert!(((c[2] - c[0]).hypot(c[3] - c[1]) - (c[4] - c[0]).hypot(c[5] - c[1])).abs() < 0.3);
    }
    assert!(run(&["plot", "discovery-cases/singular-conic.toml"], "").err.contains("--at"));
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
