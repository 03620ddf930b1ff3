//! The figures in which the probed value lies between two algebraic numbers, or is one.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::builder::{Builder, Wire};
use super::definition::{Circuit, Shape, ShapeKind};
use crate::algebra::poly::{Number, Poly};
use crate::algebra::real::RealNumber;

const BOUNDS: &str = ".bounds";

/// The least root of a polynomial above r is r + 1/t, for the largest root t of another.
fn wire(builder: &Builder, number: &RealNumber) -> Wire {
    if let Some(value) = number.as_rational() {
        return Wire::rational(&value);
    }
    let monic = |poly: &Poly| {
        let all: Vec<BigInt> = poly.descending().iter().map(Into::into).collect();
        Vec::from_iter(all[1..].iter().rev().map(|own| BigRational::new(own.clone(), all[0].clone())))
    };
    if let [constant, linear] = &monic(&number.poly)[..] {
        let half = linear / BigInt::from(2);
        let root = builder.sqrt(&Wire::rational(&(&half * &half - constant).abs()), None);
        return root.negated_if(number.rank[0] == 0).minus(&Wire::rational(&half));
    }
    let (ring, var) = (number.poly.ring(), number.poly.vars()[0]);
    let below = RealNumber::conjugates(&number.poly)[number.rank[0]].bounds(0).low;
    let [top, bottom] = [below.numer(), below.denom()].map(|own| Poly::constant(ring, own));
    let unknown = Poly::var(ring, var);
    let other = number.poly.substitute(var, &(&(&top * &unknown) + &bottom), &(&bottom * &unknown));
    let root = builder.root(&Vec::from_iter(monic(&other).iter().map(Wire::rational)), None);
    builder.inverse(&root).plus(&Wire::rational(&below))
}

impl Circuit {
    /// Without theses. Each number comes with the sign that the last probed value less that number is to have.
    pub fn compared(&self, bounds: &[(&RealNumber, i32)]) -> Circuit {
        let builder = Builder::continuing(self.choices);
        self.extended(&builder, |circuit, _| {
            let value = builder.wire(circuit.probes().pop().unwrap_or_else(|| builder.reference(&Wire::integer(0))));
            let count = circuit.guards.len();
            for &(number, sign) in bounds {
                let gap = value.minus(&wire(&builder, number));
                match sign {
                    0 => circuit.unsolved.push(builder.reference(&gap)),
                    _ => circuit.guards.push(builder.reference(&builder.sign(&gap).minus(&Wire::integer(sign)))),
                }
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
