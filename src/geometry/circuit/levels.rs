//! The figures in which the probed value lies between two algebraic numbers, or is one.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::builder::{Builder, Wire};
use super::definition::{Circuit, Shape, ShapeKind};
use crate::algebra::poly::Number;
use crate::algebra::real::RealNumber;

const BOUNDS: &str = ".bounds";

/// A value that vanishes at a number, and the sign of `value` less that number. A number of a higher degree than 2 is
/// not adjoined: between two fractions that isolate it, its polynomial has that sign.
fn gap(builder: &Builder, value: &Wire, number: &RealNumber) -> [Wire; 2] {
    let all: Vec<BigInt> = number.poly.descending().iter().map(Into::into).collect();
    let monic = Vec::from_iter(all[1..].iter().map(|own| BigRational::new(own.clone(), all[0].clone())));
    let own = match &monic[..] {
        [constant] => value.plus(&Wire::rational(constant)),
        [linear, constant] => {
            let half = linear / BigInt::from(2);
            let root = builder.sqrt(&Wire::rational(&(&half * &half - constant).abs()), None);
            value.minus(&root.negated_if(number.rank[0] == 0).minus(&Wire::rational(&half)))
        }
        _ => {
            let ([place, count], one) = (number.rank, Wire::integer(1));
            let own = monic.iter().fold(one.clone(), |sum, own| sum.times(value).plus(&Wire::rational(own)));
            let roots = RealNumber::conjugates(&number.poly);
            // It is 1 on the side of the root, and beyond the last root there is no need for one.
            let side = |pair: Option<&[RealNumber]>, is_above: bool| {
                let cut = pair.map(|own| Wire::rational(&RealNumber::between([Some(&own[0]), Some(&own[1])])));
                cut.map_or(one.clone(), |cut| builder.sign(&value.minus(&cut)).negated_if(is_above))
            };
            let is_beyond = |sign: Wire| sign.squared().minus(&sign).halved();
            let below = is_beyond(side(place.checked_sub(1).and_then(|own| roots.get(own..=place)), false));
            let above = is_beyond(side(roots.get(place..place + 2), true));
            let inner = builder.sign(&own).negated_if((count - place) % 2 == 0);
            return [own, above.minus(&below).plus(&one.minus(&above).minus(&below).times(&inner))];
        }
    };
    let sign = builder.sign(&own);
    [own, sign]
}

impl Circuit {
    /// Without theses. Each number comes with the sign that the last probed value less that number is to have.
    pub fn compared(&self, bounds: &[(&RealNumber, i32)]) -> Circuit {
        let builder = Builder::continuing(self.choices);
        self.extended(&builder, |circuit, _| {
            let value = builder.wire(circuit.probes().pop().unwrap_or_else(|| builder.reference(&Wire::integer(0))));
            let count = circuit.guards.len();
            for &(number, sign) in bounds {
                let [zero, side] = gap(&builder, &value, number);
                circuit.unsolved.extend((sign == 0).then(|| builder.reference(&zero)));
                let is_open = sign != 0 || number.poly.degree() > 2;
                circuit.guards.extend(is_open.then(|| builder.reference(&side.minus(&Wire::integer(sign)))));
            }
            let list = Shape { kind: ShapeKind::Number, values: circuit.guards[count..].to_vec(), is_stressed: false };
            circuit.named.push((BOUNDS.to_owned(), list));
            circuit.replace_theses(Vec::new());
        })
    }

    /// Without the inequalities that [`compared`](Self::compared) has added. A guard that it had anyway stays.
    pub fn unbounded(mut self) -> Circuit {
        for bound in self.shape(BOUNDS).map_or(Vec::new(), |own| own.values.clone()) {
            self.guards.iter().rposition(|own| *own == bound).map(|place| self.guards.remove(place));
        }
        self
    }
}
