//! Values, ranges and formulas.

use super::figures::places;
use crate::geometry::conditions::Precision;
use crate::geometry::figures::Scope;
use crate::geometry::quantities::formulas::Formula;
use crate::geometry::quantities::ranges::{Bound, Range};
use crate::geometry::quantities::values::Value;
use crate::report::{
    GeometryBound, GeometryConstant, GeometryDiscovery, GeometryEquality, GeometryFormula, GeometryInterval,
    GeometryValue,
};

fn intervals(range: Range) -> Vec<GeometryInterval> {
    let bound = |Bound { number, is_attained, figure, equality }: Bound| GeometryBound {
        exact: number.text,
        approximate: number.approximate,
        attained: is_attained,
        figure: figure.as_ref().map(places),
        words: equality.map(|own| {
            let link = GeometryEquality::link(own.is_complete, own.precision == Precision::Exact);
            format!("{link} {}", own.conditions.join(", or "))
        }),
        example: figure,
    };
    range.into_iter().map(|[low, high]| GeometryInterval { low: low.map(bound), high: high.map(bound) }).collect()
}

impl GeometryDiscovery {
    /// The range of a constant is its values. Any other is not settled yet.
    pub(crate) fn add_values(&mut self, values: Option<Vec<Value>>) {
        let point = |value: &Value| {
            let (exact, figure) = (value.exact.clone(), value.figure.as_ref().map(places));
            let end = GeometryBound {
                exact,
                approximate: value.approximate,
                attained: true,
                figure,
                words: None,
                example: None,
            };
            GeometryInterval { low: Some(end.clone()), high: Some(end) }
        };
        let is_number = |own: &Value| !own.may_jump && own.point.is_none();
        self.ranges
            .push(values.as_ref().filter(|all| all.iter().all(is_number)).map(|all| all.iter().map(point).collect()));
        let shown = |value: Value| GeometryValue {
            exact: value.exact,
            approximate: value.approximate,
            point: value.point,
            scope: value.may_jump.then_some(Scope::Generic),
        };
        self.values.push(values.map(|values| values.into_iter().map(shown).collect()));
    }

    pub(crate) fn set_range(&mut self, place: usize, range: Range) {
        self.ranges[place] = Some(intervals(range));
    }

    pub(crate) fn set_constant(&mut self, name: &str, range: Range) {
        self.constant = Some(GeometryConstant { name: name.to_owned(), intervals: intervals(range) });
    }

    pub(crate) fn set_formulas(&mut self, found: Vec<Formula>) {
        let shown = |Formula { equation, words, statement, part, figure }: Formula| GeometryFormula {
            equation,
            everywhere: part.is_none(),
            words: [words].into_iter().chain(part).collect::<Vec<_>>().join(", "),
            statement: statement.typed(),
            example: figure,
        };
        self.formulas = Some(found.into_iter().map(shown).collect());
    }
}
