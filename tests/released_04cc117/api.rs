//! A program that names, with its type, every public function, field and variant that came after commit 2da5501.

use std::fmt::{Debug, Display};

use indexmap::IndexMap;
use orthic::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::json;

use crate::stored;

type Texts = Vec<String>;
type When = Vec<Vec<String>>;
type Places = IndexMap<String, [f64; 2]>;
type Frame = IndexMap<String, [String; 2]>;

/// Compiles if each field is public and has exactly its type.
macro_rules! fields {
    ($($record:ty { $($field:ident: $kind:ty),* $(,)? })*) => {$(
        let _ = |record: $record| {
            data::<$record>();
            $(let _: std::marker::PhantomData<$kind> = type_of(&record.$field);)*
        };
    )*};
}

fn type_of<T>(_: &T) -> std::marker::PhantomData<T> {
    std::marker::PhantomData
}

fn data<T: Clone + Debug + PartialEq + Send + Sync + Unpin + Serialize + DeserializeOwned>() {}

fn exact<T: Eq>() {}

fn ordered<T: Copy + Ord>() {}

const _: fn() = || {
    fields! {
        GeometryProof {
            format: u32, title: Option<String>, source: Option<String>, geometry: Geometry, drawn: Option<DrawnFigure>,
        }
        Geometric<GeometryDiscovery> { geometry: GeometryDiscovery }
        Geometric<GeometryLocus> { geometry: GeometryLocus }
        Geometric<Exploration> { geometry: Exploration }
        DrawnFigure { figure: Places, holds: Option<bool> }
        Geometry {
            verdict: Truth, parts: Vec<GeometryPart>, theses: Vec<GeometryThesis>, needs: Texts, notes: Texts,
            equality: Vec<GeometryEquality>, exact: bool,
        }
        GeometryPart { holds: bool, words: String, characterized: bool, figure: Places }
        GeometryThesis { statement: String, verdict: Truth }
        GeometryEquality { statement: String, strict: bool, conditions: Texts, sufficient: bool, complete: bool }
        GeometryDiscovery {
            statement: Option<Geometry>, conditions: Vec<GeometryCondition>, degenerate: Vec<GeometryCondition>,
            complete: bool, frame: Frame, find: Texts, values: Vec<Option<Vec<GeometryValue>>>,
        }
        GeometryCondition {
            words: String, statement: Option<Texts>, equations: Texts, role: Sufficiency, figure: Places,
        }
        GeometryValue { exact: String, approximate: f64 }
        GeometryLocus {
            subject: String, envelope: bool, moving: Texts, frame: Frame, curves: Vec<GeometryCurve>, notes: Texts,
        }
        GeometryCurve { equation: String, name: Option<String>, words: String, figure: Places }
        Exploration { facts: Vec<GeometryFact>, unproved: Texts, figure: Option<Places>, exact: bool }
        GeometryFact { kind: Pattern, words: String, statement: Texts }
        AlgebraicNumber { exact: Option<String>, decimal: String, root_of: String }
        Subject {
            format: u32, title: Option<String>, source: Option<String>, field: Field, parameters: Texts,
            variables: Texts, at: IndexMap<String, String>, hypotheses: Texts, thesis: Texts, assumptions: Texts,
            numbers: IndexMap<String, AlgebraicNumber>, polynomials: IndexMap<String, String>, partial: bool,
            unsettled: Texts,
        }
        Solutions {
            subject: Subject, only: Option<Count>, cases: Vec<SolutionCase>, cells: Vec<SolutionCell>,
            solutions: Option<Vec<IndexMap<String, AlgebraicNumber>>>, intervals: Option<When>,
            forms: Vec<SolvedForms>, forms_complete: bool, constrained: bool,
        }
        SolutionCase { count: Count, when: When, text: When }
        SolutionCell { at: IndexMap<String, String>, count: Count }
        SolvedForms { given: Texts, alternatives: When, free: When }
        RealDiscovery { subject: Subject, real: RealRegions }
        RealRegions {
            verdict: Truth, holds: When, partly: When, fails: When, vacuous: When, text: IndexMap<String, When>,
            counterexample: Option<IndexMap<String, AlgebraicNumber>>,
        }
        Proof { partial: bool }
        Verification { verdict: Option<Verdict>, geometry: Option<Truth>, checks: Texts, assumptions: Texts }
    }
    let _ = [exact::<GeometryThesis>, exact::<GeometryEquality>, exact::<Solutions>, exact::<RealDiscovery>];
    let _ = [ordered::<Truth>, ordered::<Sufficiency>, ordered::<Pattern>];
    let _ = [data::<Truth>, data::<Sufficiency>, data::<Pattern>, data::<Field>, data::<Count>];
    let _: fn(GeometryProof) -> Geometric<Geometry> = |proof| proof;
    let _: fn(Error) -> Option<Box<Proof>> =
        |error| if let Error::Stopped { proof, .. } = error { proof } else { None };
};

fn case(name: &str) -> Case {
    Case::read(stored("cases").join(name)).unwrap()
}

fn printable(result: &(impl Display + Serialize), json: String) {
    assert!(!result.to_string().is_empty());
    assert_eq!(serde_json::from_str::<serde_json::Value>(&json).unwrap()["format"], json!(result)["format"]);
}

#[test]
fn figures() -> Result<(), Error> {
    let options = &Options::new();
    let proof: GeometryProof = case("midline.toml").prove_geometry(&ProveOptions::new().certificate(true), options)?;
    printable(&proof, proof.to_json());
    assert_eq!((proof.geometry.verdict, proof.geometry.exact), (Truth::True, true));
    assert_eq!(case("midline.toml").verify(&proof.to_json(), options)?.geometry, Some(Truth::True));

    let found: Geometric<GeometryDiscovery> = case("medians.toml").discover_geometry(true, options)?;
    printable(&found, found.to_json());
    let condition = &found.geometry.conditions[0];
    assert_eq!((&condition.equations[..], condition.role), (&["a".to_owned()][..], Sufficiency::Sufficient));
    assert!(GeometryDiscovery::default().conditions.is_empty());

    let traced: Geometric<GeometryLocus> = case("folding.toml").locus_geometry(options)?;
    printable(&traced, traced.to_json());
    assert_eq!(traced.geometry.curves[0].equation, "x^2 - 4*y");

    let explored: Geometric<Exploration> = case("varignon.toml").explore(options)?;
    printable(&explored, explored.to_json());
    assert_eq!(explored.geometry.facts[0].kind, Pattern::Parallel);

    let problems: Result<Vec<Case>, InputError> =
        Case::parse_all(&std::fs::read_to_string(stored("cases/problems.txt")).unwrap());
    let verdict = |case: &Case| case.prove_geometry(&ProveOptions::new(), options).unwrap().geometry.verdict;
    assert_eq!(Vec::from_iter(problems?.iter().map(verdict)), [Truth::True, Truth::False]);
    Ok(())
}

#[test]
fn solutions() -> Result<(), Error> {
    let options = &Options::new();
    let request: SolveOptions = SolveOptions::new().real(true).at("a=2").digits(5usize);
    let request: SolveOptions = serde_json::from_value(json!(request.clone())).unwrap();
    let solved: Solutions = case("root.toml").solve(&request, options)?;
    printable(&solved, solved.to_json());
    assert_eq!((solved.subject.field, &solved.solutions.unwrap()[1]["x"].decimal[..]), (Field::Real, "1.4142"));

    let solved = case("linear.toml").solve(&SolveOptions::default().count(Count::Infinite), options)?;
    assert_eq!((solved.subject.field, solved.only), (Field::Complex, Some(Count::Infinite)));
    assert_eq!(solved.cases[0].when, [["a = 0", "b = 0"]]);

    let found: RealDiscovery = case("square.toml").discover_real(options)?;
    printable(&found, found.to_json());
    assert_eq!((found.real.verdict, found.real.vacuous), (Truth::False, vec![vec!["a < 0".to_owned()]]));
    Ok(())
}

#[test]
fn variants_and_their_names() {
    use Pattern::*;
    assert_eq!(
        json!([Truth::True, Truth::False, Truth::Depends, Truth::Impossible, Truth::Undecided, Truth::Contradictory]),
        json!(["true", "false", "depends", "impossible", "undecided", "contradictory"])
    );
    assert_eq!(
        json!([Sufficiency::Sufficient, Sufficiency::Partly, Sufficiency::Undecided]),
        json!(["sufficient", "partly", "undecided"])
    );
    assert_eq!(
        json!([Coincident, Collinear, Concyclic, Concurrent, Parallel, Perpendicular, EqualLengths]),
        json!(["coincident", "collinear", "concyclic", "concurrent", "parallel", "perpendicular", "equal-lengths"])
    );
    // A program may match these two without a wildcard.
    let name = |field| match field {
        Field::Real => "real",
        Field::Complex => "complex",
    };
    let number = |count| match count {
        Count::Finite(number) => json!(number),
        Count::Infinite => json!("infinite"),
    };
    let (fields, counts) = ([Field::Real, Field::Complex], [Count::Finite(2u64), Count::Infinite]);
    assert_eq!(json!((fields, counts)), json!((fields.map(name), counts.map(number))));
}
