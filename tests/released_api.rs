//! A program written against the first release. It names every public function, field and variant
//! with its type, and must keep compiling and passing as it stands.

use std::fmt::{Debug, Display};
use std::time::Duration;

use orthic::algebra::Ring;
use orthic::*;

fn plain_data<T: Clone + Debug + Eq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned>(value: &T) {
    let copy: T = serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap();
    assert_eq!(&copy, value);
}

fn printable(result: &impl Display, json: String) {
    assert!(!result.to_string().is_empty() && json.contains("\"format\": 1"));
}

fn options() -> Options {
    Options::new().threads(1).timeout(Duration::from_secs(600)).exact(false).cancel(Cancel::default())
}

/// ax = a, so x = 1.
fn theorem() -> Case {
    let text = "title = 't'\nparameters = 'a'\nvariables = 'x'\nhypotheses = ['a*x = a']\nthesis = ['x = 1']";
    let parsed: Result<Case, InputError> = Case::parse(text);
    parsed.unwrap()
}

#[test]
fn segments_and_points() -> Result<(), Error> {
    let progress = Progress::new();
    let case = Case::read(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/cases/linear-equation.toml"))?;
    let result: Segments = case.segments(Kind::Minimal, &options().progress(progress.clone()))?;
    assert_eq!((progress.done(), progress.waiting()), (3usize, 0usize));
    let Segments { heading, kind, canonical, partial, segments, open, at, .. } = result.clone();
    assert_eq!((kind, canonical, partial, open, at), (Kind::Minimal, true, false, None::<Vec<PrimeTree>>, None));
    let Heading { format, title, source, parameters, variables, order, parameter_order, coordinates, .. } = heading;
    let _: (Option<String>, Option<String>, Option<Coordinates>) = (title, source, coordinates);
    assert_eq!((format, parameters, variables), (1u32, vec!["a".to_owned(), "b".to_owned()], vec!["x".to_owned()]));
    assert!([Order::Lex, Order::Grlex, Order::Grevlex].contains(&order));
    assert_eq!((parameter_order, parameter_order.name()), (Order::default(), "grevlex"));
    let Segment { lpp, basis, set, dimension, solutions, role, .. } = segments[0].clone();
    assert_eq!((lpp, basis), (vec!["x".to_owned()], vec![vec!["a*x - b".to_owned()]]));
    assert_eq!((dimension, solutions, role), (0i64, Some(1u64), None::<Role>));
    let PrimeTree { ideal, children, .. } = set[0].clone();
    assert_eq!((ideal, &children[0].ideal), (Vec::<String>::new(), &vec!["a".to_owned()]));
    let Specialization { point, segment, basis, .. } =
        result.at(&[2, 6].map(|n| BigRational::from_integer(n.into())))?;
    assert_eq!((&point["b"][..], segment, basis), ("6", Some(1usize), vec!["x - 3".to_owned()]));
    assert!(result.to_svg().contains("<svg") && result.to_dot().starts_with("digraph"));
    plain_data(&result);
    printable(&result, result.to_json());
    assert!(case.segments(Kind::Cover, &options())?.canonical && !case.segments(Kind::Any, &options())?.canonical);
    assert_eq!(Case::parse(&case.translate())?.segments(Kind::Minimal, &Options::default())?, result);
    Ok(())
}

#[test]
fn discovery() -> Result<(), Error> {
    let result: Discovery = theorem().discover(&options())?;
    let Discovery { segments, verdict, regions, conditions, assumptions, warnings, .. } = result.clone();
    assert_eq!((verdict, assumptions, warnings), (Verdict::GenerallyTrue, Vec::<String>::new(), Vec::<String>::new()));
    assert_eq!(segments.segments[0].role, Some(Role::Mixed));
    let Regions { holds, partly, fails, vacuous, necessary, .. } = regions;
    assert_eq!([holds, partly, fails, vacuous, necessary].map(|set: Vec<PrimeTree>| set.len()), [1, 1, 0, 0, 1]);
    let Conditions { holds, partly, fails, vacuous, .. } = conditions;
    assert_eq!([&holds, &partly, &fails, &vacuous].map(Vec::len), [1, 1, 0, 0]);
    let Condition { ideal, equations, words, no_real_point, exceptions, .. } = partly[0].clone();
    assert_eq!((ideal, equations), (vec!["a".to_owned()], vec!["a".to_owned()]));
    assert_eq!((words, no_real_point, exceptions), (None::<String>, false, Vec::<Condition>::new()));
    plain_data(&result);
    printable(&result, result.to_json());
    let result: Elimination = theorem().discover_by_elimination(Some("a"), &options())?;
    printable(&result, result.to_json());
    let Elimination { heading, necessary, independent, nondegeneracy, nontrivial, .. } = result;
    assert_eq!((heading.title, nontrivial), (Some("t".to_owned()), true));
    assert_eq!([necessary, independent, nondegeneracy], [vec![], vec!["a".to_owned()], vec!["a".to_owned()]]);
    Ok(())
}

#[test]
fn proofs() -> Result<(), Error> {
    let request: ProveOptions = ProveOptions::new().conditions(Subsidiaries::All).certificate(true);
    let result: Proof = theorem().prove(&request, &options())?;
    plain_data(&result);
    printable(&result, result.to_json());
    let checked: Verification = theorem().verify(&result.to_json(), &options())?;
    printable(&checked, checked.to_json());
    let Verification { heading, valid, nondegeneracy, .. } = checked;
    assert_eq!((heading, valid, Some(nondegeneracy)), (result.heading.clone(), true, result.nondegeneracy.clone()));
    let Proof { verdict, in_ideal, nondegeneracy_words, hypotheses, theses, assumptions, warnings, .. } = result;
    assert_eq!((verdict, in_ideal, hypotheses), (Verdict::GenerallyTrue, Some(false), vec!["a*x - a".to_owned()]));
    let _: (Vec<Option<String>>, Vec<String>, Vec<String>) = (nondegeneracy_words, assumptions, warnings);
    let Thesis { thesis, verdict, membership, remainder, counterexample, .. } = theses[0].clone();
    assert_eq!((&thesis[..], verdict, membership), ("x - 1", Verdict::GenerallyTrue, Some(Membership::Generic)));
    assert_eq!((remainder, counterexample), (None::<String>, None::<indexmap::IndexMap<String, String>>));
    let Certificate { multiplier, power, cofactors, .. } = result.certificates.unwrap().remove(0);
    assert_eq!((&multiplier[..], power, cofactors), ("a", 1u32, vec!["1".to_owned()]));
    let Subsidiary { subsidiary_ideal, subsidiary_ideal_in_parameters, subsidiary_conditions, .. } =
        result.subsidiary.unwrap();
    let SubsidiaryCondition { polynomial, factors, parameters_only, .. } = subsidiary_conditions[0].clone();
    assert_eq!([subsidiary_ideal, subsidiary_ideal_in_parameters, factors, vec![polynomial]], [["a"]; 4]);
    assert!(parameters_only);
    for (conditions, found) in [(Subsidiaries::None, false), (Subsidiaries::Simplest, true)] {
        let proof = theorem().prove(&ProveOptions::default().conditions(conditions), &options())?;
        assert_eq!(proof.nondegeneracy.is_some(), found);
    }
    Ok(())
}

#[test]
fn components_bases_and_loci() -> Result<(), Error> {
    let result: Components = theorem().components(&options())?;
    printable(&result, result.to_json());
    let Component { ideal, dimension, degenerate, thesis_holds, theses, .. } = result.components[0].clone();
    assert_eq!((ideal, dimension, degenerate), (vec!["x - 1".to_owned()], 1usize, false));
    assert_eq!((thesis_holds, theses), (Some(true), vec![true]));
    let found: Basis = theorem().basis(true, true, &options())?;
    printable(&found, found.to_json());
    let Basis { heading, scalars, basis, hypotheses, matrix, .. } = found;
    assert_eq!((heading, [scalars, basis, hypotheses].concat().join(";")), (result.heading, "a;x - 1;a*x - a".into()));
    assert_eq!(matrix.map(|rows: Vec<Division>| rows.len()), Some(1));
    let result: Reduction = theorem().reduce(&["x"], true, &options())?;
    printable(&result, result.to_json());
    let Division { dividend, multiplier, quotients, remainder, .. } = result.divisions[0].clone();
    assert_eq!(
        [vec![dividend, multiplier, remainder], quotients, result.basis.basis].concat().join(";"),
        "x;1;1;1;x - 1"
    );
    let result: Locus =
        Case::parse("parameters = 'x y'\nvariables = 'u'\nequations = ['x - u', 'y - u']")?.locus(&options())?;
    printable(&result, result.to_json());
    let Locus { heading, tracer, mover, components, .. } = result;
    assert_eq!((tracer, mover), (heading.parameters, heading.variables));
    let LocusComponent { tree, class, dimension, .. } = components[0].clone();
    assert_eq!((tree.ideal, class, dimension), (vec!["x - y".to_owned()], LocusClass::Normal, 1usize));
    let figure = Case::parse("construction = 'A, B, C = triangle()'\nthesis = 'distance(C, A) = distance(C, B)'")?;
    let Coordinates { frame_fixed, given, points, .. } =
        figure.discover(&options())?.segments.heading.coordinates.unwrap();
    assert_eq!((frame_fixed, given.concat(), &points["B"]), (true, "ABC".into(), &["1", "0"].map(String::from)));
    Ok(())
}

#[test]
fn plain_algebra() -> Result<(), Error> {
    let ring: Ring = Ring::new(&["x", "y"], Order::Lex)?.with_options(options());
    assert_eq!(ring.gcd("x^2 - y^2", "x*y + y^2")?, "x + y");
    assert_eq!(ring.factor("2*x^2")?, [("x".to_owned(), 2u32)]);
    assert_eq!(ring.basis(&["x - y", "x + y"])?, ["y", "x"]);
    assert_eq!(ring.basis_modulo(&["2*x + 1"], 5)?, ["x + 3"]);
    assert_eq!(ring.minimal_primes(&["x^2"])?, [["x"]]);
    assert_eq!(ring.syzygies(&["x", "y"])?, [["y", "-x"]]);
    assert_eq!(ring.radical(&["x^2"])?, ["x"]);
    assert_eq!(ring.quotient(&["x*y"], &["y"])?, ["x"]);
    Ok(())
}

#[test]
fn names_and_errors() {
    use Verdict::*;
    assert_eq!(
        [Contradictory, True, GenerallyTrue, TrueOnParts, GenerallyFalse, ParametersNotFree].map(Verdict::name),
        ["contradictory", "true", "generally-true", "true-on-parts", "generally-false", "parameters-not-free"]
    );
    assert_eq!(
        [Role::Sufficient, Role::NecessaryOnly, Role::Mixed, Role::Excluded].map(Role::name),
        ["sufficient", "necessary-only", "mixed", "excluded"]
    );
    let classes = [LocusClass::Normal, LocusClass::Special, LocusClass::Accumulation, LocusClass::Degenerate];
    assert_eq!(classes.map(LocusClass::name), ["normal", "special", "accumulation", "degenerate"]);
    let senses =
        [Membership::Ideal, Membership::Radical, Membership::Saturation, Membership::Generic, Membership::None];
    assert_eq!(serde_json::json!(senses), serde_json::json!(["ideal", "radical", "saturation", "generic", "none"]));
    let error: InputError = Case::parse("variables = 'x'\nequations = ['y']").unwrap_err();
    assert!(error.position() == Some((2, 15)) && error.message().contains("`y`"));
    assert!(matches!(Error::from(error), Error::Input(_)));
    let cancel = Cancel::new();
    cancel.cancel();
    match theorem().segments(Kind::Minimal, &Options::new().cancel(cancel.clone())) {
        Err(Error::Stopped { reason: Stop::Cancelled, partial: Some(partial), .. }) => assert!(partial.partial),
        other => panic!("{other:?}"),
    }
    assert!(cancel.is_cancelled());
    let errors: [Box<dyn std::error::Error + Send + Sync>; 3] =
        [Box::new(Stop::Timeout), Box::new(Error::from(Stop::DegreeOverflow)), Box::new(Error::Internal("x".into()))];
    assert!(errors.iter().all(|error| !error.to_string().is_empty()));
    let _: fn() -> std::process::ExitCode = run_command_line;
}
