//! Loci and envelopes.

use super::account::{Account, Told, coordinates};
use crate::plane::Drawing;
use crate::render::svg::Picture;
use crate::report::{GeometryCurve, GeometryFixedPoint, GeometryLocus};

impl GeometryLocus {
    fn passing(&self, point: &GeometryFixedPoint) -> String {
        let (subject, [x, y]) = (&self.subject, &point.coordinates);
        let place = point.words.as_ref().map_or(format!("({x}, {y})"), |words| format!("{words}, at ({x}, {y})"));
        match point.always {
            true => format!("{subject} always passes through {place}."),
            false => format!("In a whole range of figures, {subject} passes through {place}."),
        }
    }

    fn sentence(&self) -> String {
        let verb = if self.moving.len() > 1 { "move" } else { "moves" };
        let others: Vec<&str> = self.moving.iter().map(String::as_str).collect();
        let counted = |alike: &[GeometryCurve]| match alike.len() {
            1 => alike[0].words.clone(),
            count if self.envelope => format!("{count} curves, each {}", alike[0].words),
            count => format!("one of {count} curves, each {}", alike[0].words),
        };
        let curves: Vec<String> = self.curves.chunk_by(|a, b| a.words == b.words).map(counted).collect();
        let (subject, movers) = (&self.subject, others.join(", "));
        match (self.envelope, others == [subject]) {
            (true, _) => format!("As {movers} {verb}, the envelope of {subject} is {}", curves.join(", and ")),
            (false, true) => format!("{subject} lies on {}", curves.join(", or on ")),
            (false, false) => format!("As {movers} {verb}, {subject} runs along {}", curves.join(", or along ")),
        }
    }
}

impl Told for GeometryLocus {
    fn account(&self) -> Account {
        if self.curves.is_empty() && self.points.is_empty() {
            let mut account = Account::new(self.notes.join(" "));
            account.set_aside(&self.set_aside);
            return account;
        }
        let mut points = self.points.iter().map(|own| self.passing(own));
        let lead = if self.curves.is_empty() { points.next().unwrap_or_default() } else { self.sentence() + ":" };
        let mut account = Account::new(lead);
        account.section("", self.curves.iter().map(|curve| format!("{} = 0", curve.equation)));
        points.for_each(|own| account.note(own));
        account.note(match self.frame.is_empty() {
            true => "The frame is that of the construction's own coordinates.".to_owned(),
            false => format!("The frame is {}.", coordinates(&self.frame)),
        });
        if self.curves.iter().any(|curve| curve.equation.contains("t_")) {
            account.note("A letter such as t_P is a number that places the sliding point P on its curve.");
        }
        self.notes.iter().for_each(|note| account.note(note));
        account.set_aside(&self.set_aside);
        account
    }

    fn pictures(&self) -> Vec<Picture> {
        let traced = Drawing::of_locus(self).map(|drawing| Picture::new(drawing, &self.sentence()));
        let fixed = self.points.iter().map(|own| Picture::new(Drawing::new(&own.example), &self.passing(own)));
        traced.into_iter().chain(fixed).collect()
    }
}
