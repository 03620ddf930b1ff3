//! The examples of Montes and Recio (2007) and of Wibmer, against their published answers.

mod common;

use common::{case, shape, succeed};
use orthic::{Discovery, Kind, Options, Role, Segments, Verdict};

fn segments(name: &str) -> Segments {
    case(name).segments(Kind::Minimal, &Options::new()).unwrap()
}

fn discover(name: &str) -> Discovery {
    case(name).discover(&Options::new()).unwrap()
}

#[test]
fn the_five_examples_have_their_segments_and_one_representative_each() {
    let counts = [
        ("singular-conic", 3),
        ("tangent-to-circle", 5),
        ("aligned-points", 3),
        ("isosceles-orthic", 4),
        ("skaters", 2),
    ];
    for (name, count) in counts {
        let result = segments(name);
        assert_eq!(result.segments.len(), count, "{name}");
        assert_eq!(result.segments[0].lpp, ["1"], "{name}");
        assert!(result.segments.iter().flat_map(|segment| &segment.basis).all(|element| element.len() == 1), "{name}");
    }
}

#[test]
fn the_orthic_triangle_is_isosceles_on_a_line_a_hyperbola_and_a_circle() {
    let result = discover("isosceles-orthic");
    assert_eq!(result.verdict, Verdict::GenerallyFalse);
    let holds = "V(a)[V(b^2 + 1, a)] V(a^2 - b^2 - 1)[V(b, a - 1) V(b, a + 1) V(b^2 + 1, a)] V(a^2 + b^2 - 1)[V(b, a - 1) V(b, a + 1)]";
    assert_eq!(shape(&result.regions.holds), holds);
    assert_eq!(shape(&result.regions.partly), "V(b, a - 1) V(b, a + 1)");
    let roles: Vec<Role> = result.segments.segments.iter().filter_map(|segment| segment.role).collect();
    assert_eq!(roles, [Role::Excluded, Role::Sufficient, Role::NecessaryOnly, Role::NecessaryOnly]);
    assert!(result.conditions.vacuous.iter().all(|condition| condition.no_real_point));
    assert!(result.conditions.holds.iter().all(|condition| !condition.no_real_point));
}

#[test]
fn the_skaters_are_aligned_when_their_angles_agree() {
    let result = discover("skaters");
    assert!(result.conditions.holds.iter().any(|condition| condition.equations == ["sv - sw", "cv - cw"]));
    assert_eq!(result.conditions.holds.len(), 3);
}

#[test]
fn the_text_fits_one_screen() {
    for name in ["isosceles-orthic", "skaters"] {
        let text = discover(name).to_string();
        assert!(text.lines().count() <= 24 && text.lines().all(|line| line.chars().count() <= 100), "{text}");
    }
}

#[test]
fn a_unique_solution_does_not_make_a_segment_sufficient() {
    let result = discover("aligned-points");
    let unique = result.segments.segments.iter().find(|segment| segment.solutions == Some(1)).unwrap();
    assert_eq!(unique.role, Some(Role::Mixed));
    assert!(result.regions.partly.iter().any(|tree| tree.ideal == ["a - b"]));
}

#[test]
fn the_conic_is_singular_on_two_planes() {
    let result = segments("singular-conic");
    assert_eq!(shape(&result.segments[1].set), "V(d)[V(d, b - c^2)] V(b)[V(c, b)]");
    // Cramer's rule for the two derivatives.
    assert_eq!(result.segments[1].basis, [["b*y - c^2*y - c*d"], ["x"]]);
}

#[test]
fn classical_verdicts() {
    for (name, verdict) in [
        ("altitudes", Verdict::GenerallyTrue),
        ("apollonius", Verdict::GenerallyTrue),
        ("parallelogram", Verdict::GenerallyTrue),
        ("undecidable", Verdict::TrueOnParts),
        ("every-triangle-isosceles", Verdict::GenerallyFalse),
        ("necessary-not-sufficient", Verdict::GenerallyFalse),
    ] {
        assert_eq!(discover(name).verdict, verdict, "{name}");
    }
    assert!(discover("necessary-not-sufficient").regions.holds.is_empty());
}

#[test]
fn a_sheaf_needs_two_representatives_and_a_jump_two_segments() {
    assert_eq!(segments("wibmer-sheaf").segments[1].basis, [["c*x + d", "a*x + b"]]);
    let jump = segments("wibmer-jump").segments;
    assert_eq!([&jump[0].basis, &jump[1].basis], [&[["u*x + 1"]], &[["x"]]]);
    assert_eq!(segments("wibmer-two-lines").segments.len(), 2);
}

#[test]
fn the_cover_keeps_apart_what_is_not_locally_closed() {
    let cover = case("wibmer-sheaf").segments(Kind::Cover, &Options::new()).unwrap();
    let sets: Vec<String> =
        cover.segments.iter().filter(|segment| segment.lpp == ["1"]).map(|segment| shape(&segment.set)).collect();
    assert_eq!(sets, ["V()[V(b*c - a*d)]", "V(c, a)[V(d, c, b, a)]"]);
}

#[test]
fn a_point_names_its_segment() {
    let text = succeed(&["segments", "discovery-cases/linear-equation.toml", "--at", "a=0.5,b=2/3"], "");
    assert!(text.contains("is in segment 1 of 3") && text.ends_with("x - 4/3\n"), "{text}");
}
