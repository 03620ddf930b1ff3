//! Verdicts on real figures, against classical theorems and their near misses.

mod common;

use common::{json, run, scratch, succeed};
use orthic::{Case, Geometry, Options, ProveOptions, Truth};

fn file(steps: &str, thesis: &str) -> String {
    format!("construction = '''\nA, B, C = triangle()\n{steps}\n'''\nthesis = [\"{thesis}\"]")
}

fn prove(steps: &str, thesis: &str, exact: bool) -> Geometry {
    let case = Case::parse(&file(steps, thesis)).unwrap();
    case.prove_geometry(&ProveOptions::new(), &Options::new().exact(exact)).unwrap().geometry
}

#[test]
fn theorems_are_true_and_their_neighbours_are_false() {
    for (steps, truth, falsehood) in [
        ("M = midpoint(A, B)", "cos(∠AMC) = -cos(∠BMC)", "cos(∠AMC) = cos(∠BMC)"),
        ("∠A = ∠B", "CA = CB", "AB = AC"),
        ("", "∠A + ∠B + ∠C = 180°", "∠A + ∠B = ∠C"),
        ("", "AB + BC > AC", "AB + BC < AC"),
        ("I = incenter(A, B, C)", "∠BIC = 90° + ∠A/2", "∠BIC = 90° - ∠A/2"),
        ("I = incenter(A, B, C); J = excenter(A, B, C)", "between(A, I, J)", "between(I, A, J)"),
        (
            "O = circumcenter(A, B, C); I = incenter(A, B, C); r = distance(I, AB)",
            "OI^2 = OA^2 - 2*OA*r",
            "OI^2 = OA^2 + 2*OA*r",
        ),
        ("D = on(segment(B, C))", "AB^2*DC + AC^2*BD = BC*(AD^2 + BD*DC)", "AB^2*BD + AC^2*DC = BC*(AD^2 + BD*DC)"),
        ("k = circle(A, B, C); P = intersection(tangent(A, k), BC)", "PA^2 = PB*PC", "between(B, P, C)"),
        ("CA = CB; t = tangent(C, circle(A, B, C))", "t ∥ AB", "t ⊥ AB"),
        ("D = A + C - B", "AC^2 + BD^2 = 2*(AB^2 + BC^2)", "AC = BD"),
        ("D, E = square(A, B)", "AD^2 = 2*AB^2", "AD = AB"),
        ("D, E, F = regular_polygon(A, B, 5)", "∠DAE = 36°", "∠DAE = 35°"),
        ("D, E = intersection(circle(A, C), circle(B, BC/2 + AC/2))", "DE ⊥ AB", "DE ∥ AB"),
        ("k = circle(A, B); D = invert(C, k)", "on(D, polar(C, k))", "on(C, polar(C, k))"),
        ("P = on(ellipse(A, B, C))", "PA + PB = CA + CB", "PA - PB = CA - CB"),
        ("M = midpoint(A, B); N = midpoint(A, C)", "similar(A, M, N, A, B, C)", "similar(A, M, N, A, C, B)"),
        ("acute(A, B, C); H = orthocenter(A, B, C)", "inside(H, A, B, C)", "∠A > 90°"),
    ] {
        for exact in [false, true] {
            assert_eq!(prove(steps, truth, exact).verdict, Truth::True, "{truth}");
            assert_eq!(prove(steps, falsehood, exact).verdict, Truth::False, "{falsehood}");
        }
    }
}

#[test]
fn given_angles_are_chased() {
    let langley = "∠B = ∠C = 80°; D = on(segment(A, C)); E = on(segment(A, B)); ∠DBC = 60°; ∠ECB = 50°";
    for (steps, thesis, verdict) in [
        ("∠A = 37°; ∠B = 41°", "∠C = 102°", Truth::True),
        ("∠A = 37°; ∠B = 41°", "∠C = 78°", Truth::False),
        ("∠A = 100°; ∠B = 90°", "∠C = 10°", Truth::Impossible),
        ("∠A = ∠B + 20°; ∠B = ∠C + 20°", "∠B = 60°", Truth::True),
        ("∠A = 70°; I = incenter(A, B, C)", "∠BIC = 125°", Truth::True),
        ("∠A = 70°; H = orthocenter(A, B, C)", "∠BHC = 110°", Truth::Depends),
        // The point is on either side of AB, and in the last two on AB itself.
        ("∠A = 40°; ∠B = 60°; D = point(); ∠DAB = 20°; ∠DBA = 30°", "inside(D, A, B, C)", Truth::Depends),
        ("∠A = 40°; D = point(); ∠DAB + ∠A = 220°", "between(D, A, B)", Truth::True),
        ("∠A = 40°; D = point(); ∠DAB + ∠A = 40°", "between(D, A, B)", Truth::False),
        (langley, "∠EDB = 30°", Truth::True),
    ] {
        assert_eq!(prove(steps, thesis, false).verdict, verdict, "{steps}: {thesis}");
    }
    assert_eq!(prove("∠A = 50°; ∠B = 60°", "∠C = 70°", true).verdict, Truth::True);
}

#[test]
fn parts_have_words_and_figures_that_fit_them() {
    let answer = prove("H = orthocenter(A, B, C)", "inside(H, A, B, C)", false);
    assert_eq!((answer.verdict, &answer.parts[0].words[..]), (Truth::Depends, "the triangle ABC is acute"));
    for part in &answer.parts {
        let square =
            |a: &str, b: &str| (0..2).map(|axis| (part.figure[a][axis] - part.figure[b][axis]).powi(2)).sum::<f64>();
        let sides = [square("A", "B"), square("B", "C"), square("C", "A")];
        assert_eq!(sides.iter().all(|side| 2.0 * side < sides.iter().sum()), part.holds);
    }
}

#[test]
fn only_proper_figures_count() {
    assert_eq!(prove("AB = AC + CB", "AC = CB", false).verdict, Truth::Impossible);
    // With D on AB its foot is D itself. A foot has one result, so that figure is proper too.
    let steps = "D = point(); F = foot(D, AB); area(A, B, D)*area(A, C, D) = 0";
    assert_eq!(prove(steps, "collinear(A, C, D)", false).verdict, Truth::Depends);
}

#[test]
fn a_note_tells_directed_angles_from_ordinary_ones() {
    let answer = prove("CA = CB", "angle(B, A, C) = angle(A, B, C)", false);
    assert!(answer.verdict == Truth::False && answer.notes[0].contains("ordinary"));
}

const ALTITUDES: &str = "a b c = triangle a b c; h = on_tline h a b c, on_tline h b a c ? perp c h a b";

#[test]
fn olympiad_problems() {
    assert_eq!(json(&["prove", "-"], ALTITUDES)["geometry"]["verdict"], "true");
    assert_eq!(json(&["prove", "-"], ALTITUDES.replace("c h a b", "c h a c"))["geometry"]["verdict"], "false");
    for (from, to, cause) in [("on_tline h a", "on_tlin h a", ":1:29: "), ("perp c h", "perp c k", "`k`")] {
        let outcome = run(&["prove", "-"], ALTITUDES.replace(from, to));
        assert!(outcome.status == 2 && outcome.err.contains(cause), "{}", outcome.err);
    }
    let folder = scratch("olympiad");
    let (problems, out) = (folder.join("problems.txt"), folder.join("out"));
    std::fs::write(&problems, format!("first\n{ALTITUDES}\nsecond\n{}\n", ALTITUDES.replace("perp", "para"))).unwrap();
    let tally =
        succeed(&["batch", problems.to_str().unwrap(), "--command", "prove", "--out", out.to_str().unwrap()], "");
    assert!(tally.contains(" true ") && tally.contains(" false "), "{tally}");
}

#[test]
fn a_certificate_proves_its_own_case_only() {
    let steps = "I = incenter(A, B, C); D = intersection(AI, circle(A, B, C))";
    let case = Case::parse(&file(steps, "DB = DI")).unwrap();
    let proof = case.prove_geometry(&ProveOptions::new().certificate(true), &Options::new()).unwrap().to_json();
    assert!(case.verify(&proof, &Options::new()).is_ok());
    assert!(Case::parse(&file(steps, "DB = DA")).unwrap().verify(&proof, &Options::new()).is_err());
    assert!(case.verify(&proof.replace("\"true\"", "\"false\""), &Options::new()).is_err());
}

#[test]
fn json_has_both_views_unless_one_is_asked_for() {
    for (command, name) in [("prove", "ptolemy"), ("discover", "pythagoras"), ("locus", "limacon")] {
        let path = format!("discovery-cases/constructions/{name}.toml");
        let mut both = json(&[command, &path], "");
        let geometry = json(&[command, &path, "--view", "geometry"], "");
        assert!(geometry.get("parameters").is_none());
        assert_eq!(both.as_object_mut().unwrap().remove("geometry").as_ref(), Some(&geometry["geometry"]));
        assert_eq!(both, json(&[command, &path, "--view", "algebra"], ""));
    }
}
