//! The equations for each thing that a step can ask.
//!
//! A point that takes a division gets two variables and the equations that define it, not a
//! formula. Degenerate figures therefore stay in the system, where discovery can find them.
//! Equations cannot tell roots or signs apart, so inequalities among the hypotheses are left out.

use num_rational::BigRational;

use super::sketch::{Kind, Sketch};
use crate::algebra::poly::{Number, Ratio, Var};
use crate::geometry::language::Id;
use crate::geometry::steps::{Canvas, Claim, Conic, Line, Object, Scene, shapes};

type Point = shapes::Point<Ratio>;

impl Sketch {
    fn point_where(&mut self, equations: impl Fn(&Point) -> Vec<Ratio>) -> Point {
        let point = self.unknown_point([Kind::Variable; 2]);
        self.hypotheses.extend(equations(&point));
        point
    }

    fn sliding(&mut self, slide: impl FnOnce(&mut Self) -> Point) -> Point {
        let first = self.unknowns.len();
        let point = slide(self);
        self.sliders.push((point.clone(), (first..self.unknowns.len()).collect()));
        self.scene.figure.given.push(point.clone());
        point
    }

    /// A new unknown with its equation. That of a constant is a parameter.
    fn algebraic(&mut self, lower: &[Ratio]) -> Ratio {
        let is_constant = lower.iter().all(|coefficient| coefficient.as_number().is_some());
        let root = self.unknown(if is_constant { Kind::Declared } else { Kind::Variable }, None);
        let equation = lower.iter().rev().fold(Ratio::integer(1), |sum, coefficient| sum * &root + coefficient);
        if is_constant { &mut self.null } else { &mut self.hypotheses }.push(equation);
        root
    }

    fn plus_or_minus(&mut self) -> Ratio {
        let sign = self.unknown(Kind::Variable, None);
        self.hypotheses.push(sign.squared() - Ratio::integer(1));
        sign
    }
}

impl Canvas for Sketch {
    type N = Ratio;

    fn scene(&mut self) -> &mut Scene<Ratio> {
        &mut self.scene
    }

    fn free_point(&mut self) -> Point {
        let point = match self.frame_points {
            0 => self.unknown_point([Kind::Free; 2]),
            left => Point::integers(if left == 2 { -1 } else { 1 }, 0),
        };
        self.scene.figure.framed |= self.frame_points == 1;
        self.frame_points = self.frame_points.saturating_sub(1);
        self.scene.figure.given.push(point.clone());
        point
    }

    fn free_number(&mut self, name: Option<String>, is_variable: bool) -> Ratio {
        self.unknown(if is_variable { Kind::Variable } else { Kind::Declared }, name)
    }

    fn slide_on_line(&mut self, line: &Line<Ratio>) -> Point {
        let ends = self.scene.figure.curves.iter().find_map(|curve| match curve {
            Object::Line(own) if own.normal == line.normal && own.offset == line.offset => {
                <[Point; 2]>::try_from(own.anchors.clone()).ok()
            }
            _ => None,
        });
        self.sliding(|this| match ends {
            // A share of the way from one point to the other serves for lines of every direction.
            Some([a, b]) => {
                let point = a.towards(&b, &this.unknown(Kind::Sliding, None));
                this.short_point(point)
            }
            None => {
                let (across, position) = (this.steps_imply(&line.normal.y), this.unknown(Kind::Sliding, None));
                this.meet(
                    &Line::new(if across { Point::integers(0, 1) } else { Point::integers(1, 0) }, -&position),
                    line,
                )
            }
        })
    }

    fn slide_on_conic(&mut self, conic: &Conic<Ratio>) -> Point {
        self.sliding(|this| {
            let point = this.unknown_point([Kind::Sliding, Kind::Variable]);
            this.hypotheses.push(conic.at(&point));
            point
        })
    }

    /// A coordinate that the equations give without a division needs no variable.
    fn meet(&mut self, first: &Line<Ratio>, second: &Line<Ratio>) -> Point {
        let (vector, determinant) = first.meet(second);
        let is_constant = |value: &Ratio| !value.is_zero() && value.as_number().is_some();
        if is_constant(&determinant) {
            return self.short_point(vector.times(&Ratio::integer(1).over(&determinant)));
        }
        for (line, other) in [(first, second), (second, first)] {
            let Point { x: a, y: b } = &line.normal;
            if a.is_zero() && is_constant(b) || b.is_zero() && is_constant(a) {
                let (known, free) = ((-&line.offset).over(&(a + b)), self.unknown(Kind::Variable, None));
                let point = if a.is_zero() { Point { x: free, y: known } } else { Point { x: known, y: free } };
                self.hypotheses.push(other.at(&point));
                return point;
            }
        }
        self.point_where(|point| vec![first.at(point), second.at(point)])
    }

    fn crossing(&mut self, first: &Object<Ratio>, second: &Conic<Ratio>, _: bool) -> Point {
        self.point_where(|point| match first {
            Object::Line(line) => vec![line.at(point), second.at(point)],
            Object::Conic(circle) => vec![circle.at(point), second.at(point)],
            _ => unreachable!("the signature admits only curves"),
        })
    }

    fn other_crossing(&mut self, line: &Line<Ratio>, conic: &Conic<Ratio>, known: &Point, is_certain: bool) -> Point {
        for value in [line.at(known), conic.at(known)] {
            if !is_certain && !self.steps_imply(&value) {
                self.trusted.push((self.scene.trusted_at, value));
            }
        }
        let (direction, numerator, denominator) = conic.chord(known, line);
        let share = self.unknown(Kind::Variable, None);
        self.hypotheses.push(&share * denominator - numerator);
        self.short_point(known.plus(&direction.times(&share)))
    }

    fn touching_point(&mut self, point: &Point, conic: &Conic<Ratio>) -> Point {
        if self.steps_imply(&conic.at(point)) {
            return point.clone();
        }
        self.point_where(|touching| vec![conic.at(touching), conic.polar(point).at(touching)])
    }

    fn barycentre(&mut self, weighted: &[(&Point, Ratio)]) -> Point {
        self.point_where(|point| {
            let pulls = weighted.iter().map(|(corner, weight)| corner.minus(point).times(weight));
            pulls.reduce(|sum, next| sum.plus(&next)).map_or_else(Vec::new, |sum| vec![sum.x, sum.y])
        })
    }

    fn divide(&mut self, dividend: &Ratio, divisor: &Ratio) -> Option<Ratio> {
        self.quotient(dividend, divisor)
    }

    fn root(&mut self, radicand: &Ratio) -> Ratio {
        self.square_root(radicand)
    }

    fn either_root(&mut self, radicand: &Ratio) -> Ratio {
        let root = self.unknown(Kind::Variable, None);
        self.hypotheses.push(root.squared() - radicand);
        root
    }

    fn largest_root(&mut self, lower: &[Ratio]) -> Ratio {
        if let Some((_, root)) = self.largest_roots.iter().find(|(known, _)| known == lower) {
            return root.clone();
        }
        let root = self.algebraic(lower);
        self.largest_roots.push((lower.to_vec(), root.clone()));
        root
    }

    fn sign(&mut self, value: &Ratio) -> Ratio {
        if let Some(value) = value.as_rational() {
            return Ratio::rational(&num_traits::Signed::signum(&value));
        }
        let known = [1, -1].into_iter().find_map(|factor| {
            self.signs
                .iter()
                .find(|(own, _)| (own - value.scaled(factor)).is_zero())
                .map(|(_, sign)| sign.scaled(factor))
        });
        known.unwrap_or_else(|| {
            let sign = self.plus_or_minus();
            self.signs.push((value.clone(), sign.clone()));
            sign
        })
    }

    fn carry(&mut self, value: &Ratio) -> Ratio {
        let (sign, own) = (self.sign(value), &value.numerator);
        let vanishes = |var: Var| [1, -1].iter().all(|&size| own.evaluate(&[(var, size.into())], own.ring()).is_zero());
        let is_idle = self.carries.iter().any(|&(var, _)| own.ring().has(var) && vanishes(var));
        self.carries.extend(sign.numerator.vars().into_iter().map(|var| (var, is_idle)));
        sign
    }

    fn indicator(&mut self, value: &Ratio) -> Ratio {
        Ratio::integer(value.is_zero().into())
    }

    fn always_vanishes(&mut self, value: &Ratio) -> bool {
        self.steps_imply(value)
    }

    fn assume(&mut self, claim: Claim<Ratio>, is_null: bool) -> Result<(), &'static str> {
        if is_null {
            let mut unknowns = claim.equations.iter().flat_map(|value| value.numerator.vars());
            if unknowns.any(|var| self.unknowns[var].kind != Kind::Declared) {
                return Err("only parameters may appear in `null`; move this to `hypotheses`");
            }
            self.null.extend(claim.equations);
        } else if !claim.is_denied {
            self.assumed.extend((self.hypotheses.len()..).take(claim.equations.len()));
            self.hypotheses.extend(claim.equations);
        } else if claim.positive.is_empty()
            && claim.not_negative.is_empty()
            && claim.counts.iter().chain(&claim.exclusions).all(Ratio::is_zero)
        {
            self.nonnull.push(claim.equations);
        }
        Ok(())
    }

    fn require(&mut self, _: Claim<Ratio>) {}

    fn conclude(&mut self, mut thesis: Claim<Ratio>) {
        // The sign of a multiple of v² − 1 is 0, and its unknown is ±1. With that no count of half turns could hold.
        for count in &mut thesis.counts {
            let idle = self.carries.iter().filter(|&&(var, is_idle)| is_idle && count.numerator.ring().has(var));
            let zeros = Vec::from_iter(idle.map(|&(var, _)| (var, 0.into())));
            count.numerator = count.numerator.evaluate(&zeros, count.numerator.ring());
        }
        [&mut thesis.counts, &mut thesis.exclusions].into_iter().for_each(|own| own.retain(|count| !count.is_zero()));
        let values = self.conditions(&thesis);
        self.thesis.extend(values);
    }

    fn shortened(&mut self, value: Ratio) -> Ratio {
        self.abbreviation(value)
    }

    fn known_direction(&mut self, degrees: &BigRational) -> Option<Point> {
        self.direction(&Ratio::rational(degrees))
    }

    fn named(&mut self, name: &str, _: Id, value: &Object<Ratio>) {
        if let Object::Number(number) = value
            && let Some(var) = number.value.as_unknown().filter(|&var| var >= self.first_unnamed)
        {
            self.unknowns[var].name.get_or_insert(name.to_owned());
        }
        self.first_unnamed = self.unknowns.len();
    }
}
