//! Turns by any rational number of degrees, parts of angles, and sums of ordinary angles.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::canvas::Canvas;
use super::object::{Claim, Measure, Turn};
use super::quantity::Quantity;
use super::shapes::Point;
use crate::algebra::poly::Number;

/// The highest degree of the numbers that an angle may bring in, and the highest multiple of an angle.
const MAX_DEGREE: i64 = 192;
pub const TOO_FINE: &str = "this angle needs numbers of degree over 192, which is the limit for this question";

/// The prime factors, each with its power in `number`.
fn prime_powers(mut number: i64) -> Vec<(i64, i64)> {
    let mut powers = Vec::new();
    let whole = number;
    for prime in 2..=whole {
        let power =
            std::iter::successors(Some(1), |power| Some(power * prime)).take_while(|power| number % power == 0).last();
        powers.extend(power.filter(|&power| power > 1).map(|power| (prime, power)));
        number /= power.unwrap_or(1);
    }
    powers
}

/// The coefficients of the polynomials that start with `first` and `second` and go on by Chebyshev's rule.
fn chebyshev(first: &[i32], second: &[i32], index: i64) -> Vec<BigInt> {
    let start = [first, second].map(|poly| poly.iter().map(|&c| BigInt::from(c)).collect::<Vec<_>>());
    let [result, _] = (0..index).fold(start, |[older, newer], _| {
        let next = [BigInt::ZERO]
            .iter()
            .chain(&newer)
            .enumerate()
            .map(|(k, c)| c * 2 - older.get(k).unwrap_or(&BigInt::ZERO))
            .collect();
        [newer, next]
    });
    result
}

/// The largest root of `poly` − `value`.
fn solve<C: Canvas>(canvas: &mut C, poly: &[BigInt], value: &C::N) -> C::N {
    let over_lead = |c: &BigInt| C::N::rational(&BigRational::new(c.clone(), poly[poly.len() - 1].clone()));
    let mut lower: Vec<C::N> = poly[..poly.len() - 1].iter().map(over_lead).collect();
    lower[0] = lower[0].minus(&value.times(&over_lead(&BigInt::one())));
    canvas.largest_root(&lower)
}

/// See [`part`]; the vector is off the first axis.
fn prime_part<C: Canvas>(canvas: &mut C, Point { x, y }: &Point<C::N>, prime: i64) -> Point<C::N> {
    let cosine = match prime {
        2 => canvas.root(&x.plus(&C::N::integer(1)).halved()),
        _ => solve(canvas, &chebyshev(&[1], &[0, 1], prime), x),
    };
    let sine_ratio = chebyshev(&[1], &[0, 2], prime - 1).into_iter().rev().map(|c| C::N::rational(&c.into()));
    let sine_ratio = sine_ratio.fold(C::N::integer(0), |sum, c| sum.times(&cosine).plus(&c));
    Point { y: y.times(&canvas.reciprocal(&sine_ratio)), x: cosine }
}

/// The unit vector at one of `count` equal parts of the angle of a unit vector, which is above
/// −180° and at most 180°.
pub fn part<C: Canvas>(canvas: &mut C, unit: &Point<C::N>, count: i64) -> Point<C::N> {
    let Some(&(prime, _)) = prime_powers(count).first() else { return unit.clone() };
    // The formulas fail for a straight angle, which is done as two right ones.
    let (flat, one) = (canvas.indicator(&unit.y), C::N::integer(1));
    let own = prime_part(canvas, &unit.towards(&Point::integers(0, 1), &flat), prime);
    let own = match flat.is_zero() {
        true => own,
        false => own.towards(&Point::integers(1, 0).towards(&own.power(2), &one.minus(&unit.x).halved()), &flat),
    };
    part(canvas, &own, count / prime)
}

/// The unit vector at the share 1/`power` of a full turn, for a power of `prime`.
fn primitive_turn<C: Canvas>(canvas: &mut C, prime: i64, power: i64) -> Point<C::N> {
    let cosine = match power {
        2 => return Point::integers(-1, 0),
        4 => return Point::integers(0, 1),
        8 => return Point::integers(1, 1).times(&canvas.root(&C::N::integer(2)).halved()),
        3 => return Point { x: C::N::fraction(-1, 2), y: canvas.root(&C::N::integer(3)).halved() },
        5 => canvas.root(&C::N::integer(5)).minus(&C::N::integer(1)).times(&C::N::fraction(1, 4)),
        _ if power == prime => solve(canvas, &chebyshev(&[1], &[1, 2], prime / 2), &C::N::integer(0)),
        _ => {
            let coarser = primitive_turn(canvas, prime, power / prime);
            return prime_part(canvas, &coarser, prime);
        }
    };
    Point { y: canvas.root(&C::N::integer(1).minus(&cosine.squared())), x: cosine }
}

/// The unit vector at an angle in degrees; `None` beyond the limit.
pub fn direction<C: Canvas>(canvas: &mut C, degrees: &BigRational) -> Option<Point<C::N>> {
    if let Some(known) = canvas.known_direction(degrees) {
        return Some(known);
    }
    let share = degrees / BigInt::from(360);
    let order = share.denom().to_i64().filter(|&order| order <= 10 * MAX_DEGREE)?;
    let (steps, powers) = ((share.numer() % order).to_i64()?.rem_euclid(order), prime_powers(order));
    let degree: i64 = powers.iter().map(|(prime, power)| power / prime * (prime - 1)).product();
    (degree <= 2 * MAX_DEGREE).then(|| {
        powers.iter().fold(Point::integers(1, 0), |turn, &(prime, power)| {
            let own = (0..power).find(|own| own * (order / power) % power == steps % power).unwrap_or(0);
            turn.rotated(&primitive_turn(canvas, prime, power).power(own))
        })
    })
}

impl<N: Number> Turn<N> {
    pub fn at(a: &Point<N>, vertex: &Point<N>, c: &Point<N>) -> Self {
        let squares = vec![a.squared_distance(vertex), c.squared_distance(vertex)];
        Turn { direction: super::shapes::angle(a, vertex, c), squares }
    }

    pub fn modulo_half(direction: Point<N>) -> Self {
        Turn { direction, squares: Vec::new() }
    }

    pub fn plus(&self, other: &Self) -> Self {
        let is_full = !self.squares.is_empty() && !other.squares.is_empty();
        let squares = if is_full { [&self.squares[..], &other.squares].concat() } else { Vec::new() };
        Turn { direction: self.direction.rotated(&other.direction), squares }
    }

    pub fn negated(&self) -> Self {
        Turn { direction: self.direction.conjugate(), ..self.clone() }
    }

    /// What makes `direction` a unit vector.
    pub fn inverse_length<C: Canvas<N = N>>(&self, canvas: &mut C) -> Quantity<N> {
        let length =
            self.squares.iter().fold(Quantity::from(N::integer(1)), |p, s| p.times(&Quantity::root(s.clone())));
        Quantity { value: canvas.reciprocal(&length.rationalized()), ..length }
    }

    pub fn unit<C: Canvas<N = N>>(&self, canvas: &mut C) -> Point<N> {
        let scale = self.inverse_length(canvas);
        self.direction.times(&canvas.resolved(&scale))
    }
}

/// An angle as a number of half turns, and a vector at the rest, from 0° up to but without 180°.
#[derive(Clone)]
struct Wound<N> {
    half_turns: N,
    rest: Point<N>,
}

impl<N: Number> Wound<N> {
    /// For a vector at less than a full turn; `upper` is 1 if it is below a half turn, and otherwise −1.
    fn new(vector: Point<N>, upper: &N) -> Self {
        Wound { half_turns: N::integer(1).minus(upper).halved(), rest: vector.times(upper) }
    }

    /// An ordinary angle.
    fn of<C: Canvas<N = N>>(canvas: &mut C, Point { x, y }: Point<N>) -> Self {
        let y = if canvas.always_vanishes(&y) { N::integer(0) } else { y };
        let (height, flat) = (y.times(&canvas.sign(&y)), canvas.indicator(&y));
        let upper = N::integer(1).minus(&flat).plus(&canvas.sign(&flat.times(&x)));
        Wound::new(Point { x, y: height }, &upper)
    }

    fn is_flat(&self) -> bool {
        self.rest.y.is_zero()
    }

    /// With `is_partial`, another angle that is not flat will be added.
    fn plus<C: Canvas<N = N>>(&self, canvas: &mut C, other: &Self, is_partial: bool) -> Self {
        let (vector, half_turns) = (self.rest.rotated(&other.rest), self.half_turns.plus(&other.half_turns));
        if self.is_flat() || other.is_flat() {
            return Wound { half_turns, rest: vector };
        }
        let upper = if is_partial {
            let sign = canvas.carry(&vector.y);
            sign.plus(&canvas.carry(&N::integer(1).minus(&sign.squared()).times(&vector.x)))
        } else {
            let (sign, flat) = (canvas.sign(&vector.y), canvas.indicator(&vector.y));
            sign.plus(&canvas.sign(&flat.times(&vector.x)))
        };
        let sum = Wound::new(vector, &upper);
        Wound { half_turns: half_turns.plus(&sum.half_turns), ..sum }
    }
}

impl<N: Number> Measure<N> {
    pub fn constant(degrees: BigRational) -> Self {
        Measure { terms: Vec::new(), degrees }
    }

    pub fn plus(mut self, other: Self) -> Self {
        for (factor, turn) in other.terms {
            let is_same = |own: &Turn<N>| [turn.direction.conjugate(), turn.direction.clone()].contains(&own.direction);
            match self.terms.iter_mut().find(|(_, own)| is_same(own)) {
                Some((own, _)) => *own += factor,
                None => self.terms.push((factor, turn)),
            }
        }
        self.terms.retain(|(factor, _)| !factor.is_zero());
        Measure { degrees: self.degrees + other.degrees, ..self }
    }

    pub fn times(&self, factor: &BigRational) -> Self {
        let terms = self.terms.iter().map(|(own, turn)| (own * factor, turn.clone()));
        Measure { terms: terms.filter(|(own, _)| !own.is_zero()).collect(), degrees: &self.degrees * factor }
    }

    /// The anticlockwise turn by this angle; `None` beyond the limit.
    pub fn turn<C: Canvas<N = N>>(&self, canvas: &mut C) -> Option<Turn<N>> {
        let unit = |direction| Turn { direction, squares: vec![N::integer(1)] };
        let mut total = unit(direction(canvas, &self.degrees)?);
        for (factor, turn) in &self.terms {
            let [times, parts] = [factor.numer(), factor.denom()].map(|n| n.to_i64().filter(|n| n.abs() <= MAX_DEGREE));
            let Point { x, y } = turn.direction.clone();
            let mut own = Turn { direction: Point { x, y: y.times(&canvas.sign(&y)) }, ..turn.clone() };
            if parts? > 1 {
                let whole = own.unit(canvas);
                own = unit(part(canvas, &whole, parts?));
            }
            let (times, own) = (times?.abs(), if times? < 0 { own.negated() } else { own });
            total = (0..times).fold(total, |total, _| total.plus(&own));
        }
        Some(total)
    }

    /// A whole multiple of this, as what is added and what is subtracted.
    fn sides<C: Canvas<N = N>>(&self, canvas: &mut C) -> Option<[Wound<N>; 2]> {
        let whole = self.terms.iter().fold(BigRational::one(), |scale, (factor, _)| &scale * (factor * &scale).denom());
        let (whole, half) = (self.times(&whole), BigRational::from_integer(180.into()));
        let mut side = |measure: Measure<N>| {
            let degrees = measure.degrees.max(BigRational::zero());
            let half_turns = (&degrees / &half).floor();
            let rest = direction(canvas, &(degrees - &half_turns * &half))?;
            let mut parts = Vec::new();
            for (factor, turn) in measure.terms.iter().filter(|(factor, _)| factor.is_positive()) {
                let count = factor.to_usize().filter(|&count| count <= MAX_DEGREE as usize)?;
                parts.extend(std::iter::repeat_n(Wound::of(canvas, turn.direction.clone()), count));
            }
            let last = parts.iter().rposition(|own| !own.is_flat()).unwrap_or(0);
            let start = Wound { half_turns: N::rational(&half_turns), rest };
            Some(parts.iter().enumerate().fold(start, |sum, (place, own)| sum.plus(canvas, own, place < last)))
        };
        Some([side(whole.clone())?, side(whole.times(&-BigRational::one()))?])
    }

    /// A number that grows with this: 2h − cos ρ, where a sum of ordinary angles is h half turns and ρ. That sum is the
    /// least whole multiple of the terms, with supplements for those that are subtracted. `None` beyond the limit.
    pub fn gauge<C: Canvas<N = N>>(&self, canvas: &mut C) -> Option<N> {
        let supplement = |(factor, turn): &(BigRational, Turn<N>)| {
            let direction = turn.direction.times(&N::integer(if factor.is_negative() { -1 } else { 1 }));
            (factor.abs(), Turn { direction, ..turn.clone() })
        };
        let added = Measure { terms: self.terms.iter().map(supplement).collect(), degrees: BigRational::zero() };
        if let [(factor, turn)] = &added.terms[..]
            && factor.numer().is_one()
        {
            return Some(turn.unit(canvas).x.negated());
        }
        let [Wound { half_turns, rest }, _] = added.sides(canvas)?;
        let unit = Turn { squares: vec![rest.norm()], direction: rest }.unit(canvas);
        Some(half_turns.scaled(2).minus(&unit.x))
    }

    /// That this is zero; `None` beyond the limit.
    pub fn vanishes<C: Canvas<N = N>>(&self, canvas: &mut C) -> Option<Claim<N>> {
        let [left, right] = self.sides(canvas)?;
        Some(Claim {
            counts: vec![left.half_turns.minus(&right.half_turns)],
            ..Claim::zero(vec![left.rest.cross(&right.rest)])
        })
    }

    /// A number with the sign of this; `None` beyond the limit.
    pub fn signed<C: Canvas<N = N>>(&self, canvas: &mut C) -> Option<N> {
        let [left, right] = self.sides(canvas)?;
        Some(left.half_turns.minus(&right.half_turns).scaled(2).plus(&canvas.sign(&right.rest.cross(&left.rest))))
    }
}
