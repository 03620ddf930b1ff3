//! What several results say of their case.

use crate::algebra::poly::{Fraction, Names, Var};
use crate::geometry::translation::Figure;
use crate::input::{Case, plain_names};
use crate::report::{Coordinates, FORMAT, Heading, Translation};
use crate::systems::discovery::Statement;
use crate::systems::segments::Space;

impl Heading {
    pub(crate) fn new(case: &Case) -> Heading {
        let space = &case.statement.space;
        Heading {
            format: FORMAT,
            title: case.title.clone(),
            source: case.source.clone(),
            parameters: space.names.list(&space.parameters.vars),
            variables: space.names.list(&space.variables),
            order: space.order,
            parameter_order: space.parameter_order,
            coordinates: case.figure.as_ref().map(|figure| Coordinates::new(figure, space)),
        }
    }

    pub(crate) fn space(&self) -> Space {
        Space::new(self.parameters.clone(), self.variables.clone(), self.order, self.parameter_order)
    }
}

impl Coordinates {
    pub(super) fn new(figure: &Figure, space: &Space) -> Coordinates {
        let pair = |point: &crate::geometry::translation::Point| {
            [&point.x, &point.y].map(|value| space.names.show_fraction(&value.to_fraction(space.ring)))
        };
        let given = figure.points().filter(|(_, point)| figure.given.contains(point));
        Coordinates {
            frame_fixed: figure.framed,
            given: given.map(|(name, _)| name.to_owned()).collect(),
            points: figure.points().map(|(name, point)| (name.to_owned(), pair(point))).collect(),
        }
    }
}

pub(crate) fn assumptions(case: &Case) -> Vec<String> {
    let (statement, names) = (&case.statement, &case.statement.space.names);
    let null = statement.null.iter().map(|poly| format!("{} = 0", names.show_fraction(poly)));
    let nonnull = statement.nonnull.iter().map(|entry| match &names.show_all(entry)[..] {
        [single] => format!("{single} ≠ 0"),
        several => format!("({}) ≠ 0", several.join(", ")),
    });
    null.chain(nonnull).collect()
}

pub(crate) fn freedom_warning(space: &Space, free: &[Var]) -> Vec<String> {
    if free.is_empty() || space.parameters.vars.is_empty() {
        return Vec::new();
    }
    vec![format!(
        "for generic parameters the hypotheses have infinitely many solutions, so the parameters are not a maximal \
         independent set; with {} they would be one",
        space.names.list(free).join(", ")
    )]
}

pub(crate) fn shown<'a>(names: &Names, polys: impl IntoIterator<Item = &'a Fraction>) -> Vec<String> {
    polys.into_iter().map(|poly| names.show_fraction(poly)).collect()
}

impl Translation {
    pub fn new(case: &Case) -> Translation {
        Translation::of(case, &case.statement, case.figure.clone())
    }

    /// A construction with a tracer is translated as its locus problem. A name that only OpenMath
    /// allows is respelled.
    pub fn for_file(case: &Case) -> Translation {
        let Some(locus) = &case.locus else {
            let mut statement = case.statement.clone();
            statement.space.names = Names::new(plain_names(statement.space.names.all()));
            return Translation::of(case, &statement, case.figure.clone());
        };
        let names = &locus.statement.space.names;
        let (tracer, mover) = (names.list(&locus.tracer), names.list(&locus.mover));
        Translation { tracer, mover, ..Translation::of(case, &locus.statement, None) }
    }

    fn of(case: &Case, statement: &Statement, figure: Option<Figure>) -> Translation {
        let names = &statement.space.names;
        Translation {
            heading: Heading::new(&Case { statement: statement.clone(), figure, ..case.clone() }),
            construction: case.construction.clone(),
            hypotheses: shown(names, &statement.hypotheses),
            thesis: shown(names, &statement.thesis),
            null: shown(names, &statement.null),
            nonnull: statement.nonnull.iter().map(|entry| names.show_all(entry)).collect(),
            saturate: names.show_all(&case.saturate),
            tracer: Vec::new(),
            mover: Vec::new(),
        }
    }
}
