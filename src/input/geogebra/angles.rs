//! `Angle` in its forms, and the styles that bring an angle into a range.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::thing::Kind::*;
use super::thing::{ORIGIN, Outcome, Thing, served};
use super::worksheet::AngleStyle;

fn swept(points: [String; 3]) -> Thing {
    let text = format!("oriented_angle({})", points.join(", "));
    Thing { points: points.into(), ..Thing::new(Angle, text) }
}

/// The angle that these arguments give, before any style. `None` if they give none.
pub fn angle(arguments: &[Thing]) -> Option<Outcome<Thing>> {
    let ends = |own: &Thing, start: &str| format!("translate({start}, {})", own.displacement());
    Some(Ok(match arguments {
        [own @ Thing { kind: Angle, .. }] => return Some(styled(own, AngleStyle::Anticlockwise)),
        [own] => swept(["(1, 0)".to_owned(), ORIGIN.to_owned(), own.serving('X')?]),
        [first, second] if served("LL", arguments).is_some() => match (&first.points[..], &second.points[..]) {
            ([a, b], [c, d]) => swept([b.clone(), a.clone(), format!("translate({a}, {c}, {d})")]),
            _ => {
                return Some(Err(
                    "the direction of one of its lines depends on how GeoGebra's figure was dragged".into()
                ));
            }
        },
        [first, second] => {
            served("UU", arguments)?;
            let start = first.points.first().or(second.points.first()).map_or(ORIGIN, String::as_str);
            swept([ends(first, start), start.to_owned(), ends(second, start)])
        }
        _ => swept(served("PPP", arguments)?.try_into().ok()?),
    }))
}

/// At each corner, from the next one to the one before. Those that `are_interior` go the other way round if the
/// polygon's signed area is negative.
pub fn of_polygon(corners: &[String], are_interior: bool) -> Vec<Thing> {
    let (count, sense) = (corners.len(), format!("sign(area({}))", corners.join(", ")));
    let at = |index: usize| {
        let [next, own, before] = [1, 0, count - 1].map(|step| corners[(index + step) % count].clone());
        let either = |end: &String| format!("divide(midpoint({next}, {before}), {end}, {sense})");
        match (are_interior, count) {
            (true, 3) => {
                Thing { parts: ordinary_range(), ..Thing::new(Angle, format!("measure({next}, {own}, {before})")) }
            }
            (true, _) => swept([either(&next), own, either(&before)]),
            (false, _) => swept([next, own, before]),
        }
    };
    (0..count).map(at).collect()
}

fn whole(degrees: i32) -> BigRational {
    BigRational::from_integer(degrees.into())
}

fn ordinary_range() -> Vec<Thing> {
    [0, 180].map(|end| Thing::degrees(whole(end))).into()
}

/// What a style makes of a number of degrees. A positive number of full turns is 360°.
pub fn styled_degrees(degrees: &BigRational, style: AngleStyle) -> BigRational {
    let rest = degrees - (degrees / whole(360)).floor() * whole(360);
    let rest = if rest.is_zero() && degrees.is_positive() { whole(360) } else { rest };
    match style {
        AngleStyle::Unbounded => degrees.clone(),
        AngleStyle::Anticlockwise => rest,
        AngleStyle::NotReflex => (whole(360) - &rest).min(rest),
        AngleStyle::Reflex => (whole(360) - &rest).max(rest),
    }
}

/// The parts of an angle are its bounds, where those are known.
pub fn styled(angle: &Thing, style: AngleStyle) -> Outcome<Thing> {
    let is_within = |most: i32| {
        let fits = |bound: &Thing| bound.value.as_ref().is_some_and(|own| !own.is_negative() && *own <= whole(most));
        !angle.parts.is_empty() && angle.parts.iter().all(fits)
    };
    let ordinary = || match &angle.points[..] {
        _ if is_within(180) => angle.clone(),
        [] => Thing { parts: ordinary_range(), ..Thing::new(Angle, format!("measure({})", angle.text)) },
        points => Thing { parts: ordinary_range(), ..Thing::new(Angle, format!("measure({})", points.join(", "))) },
    };
    Ok(match (style, &angle.value) {
        (_, Some(degrees)) => Thing::degrees(styled_degrees(degrees, style)),
        (AngleStyle::NotReflex, _) => ordinary(),
        (AngleStyle::Reflex, _) => Thing::degrees(whole(360)).minus(&ordinary())?,
        (AngleStyle::Anticlockwise, _) if angle.points.is_empty() && !is_within(360) => {
            Thing::new(Angle, format!("reduced_angle({})", angle.text))
        }
        _ => angle.clone(),
    })
}
