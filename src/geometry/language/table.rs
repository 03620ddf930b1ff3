//! Every step of the language, declared once. `steps` has the formulas, and `docs/steps.md` is made from this.

use super::row::Choice::{Free, Sliding};
use super::row::Count::{Arguments, Corners, Exactly, UpTo};
use super::row::Kind::{self, Angle, Circle, Circline, Conic, Measure, Number, Point, Span, Vector};
use super::row::Need::{self, Apart, Result, Spread};
use super::row::Scaling::{Absolute, Half, Power, Same};
use super::row::{Extent, Row};

const LINE: Kind = Kind::LINE;
const STATEMENT: Kind = Kind::STATEMENT;
const TWO: &[Need] = &[Apart(1, 2)];
const ARMS: &[Need] = &[Apart(1, 2), Apart(2, 3)];
const TRIANGLE: &[Need] = &[Spread];
const CROSSING: &[Need] = &[Result("$1 and $2 meet and are not parallel")];
const MEETING: &[Need] = &[Result("$1 and $2 meet")];
const OFF_CENTRE: &[Need] = &[Result("$1 is not the centre of $2")];
const ECCENTRIC: &[Need] = &[Result("$1 and $2 are not concentric")];
const TWO_TRIANGLES: &[Need] = &[Apart(1, 2), Apart(2, 3), Apart(1, 3), Apart(4, 5), Apart(5, 6), Apart(4, 6)];

const fn row(name: &'static str, takes: &'static str, gives: Kind, means: &'static str) -> Row {
    Row::new(name, takes, gives, means)
}

#[rustfmt::skip]
pub static STEPS: &[Row] = &[
    row("point", "", Point, "any point").choice(Free),
    row("point", "NN", Point, "the point with these coordinates")
        .scaling(Absolute).says("($1, $2)").facts(&["x(#1) = $1", "y(#1) = $2"]),
    row("triangle", "", Point, "any three points that are not collinear").count(Exactly(3)).choice(Free).needs(TRIANGLE),
    row("triangle", "PPP", Point, "these points, as a triangle").count(Arguments).needs(TRIANGLE),
    row("quadrilateral", "", Point, "any four points, convex, concave or crossed")
        .count(Exactly(4)).choice(Free).needs(TRIANGLE),
    row("quadrilateral", "PPPP", Point, "these points, as a quadrilateral").count(Arguments).needs(TRIANGLE),
    row("polygon", "PPP+", Point, "these points, as a polygon").count(Arguments),
    row("square", "", Point, "the corners of any square, anticlockwise")
        .count(Exactly(4)).choice(Free).facts(&["#3 = rotate(#1, #2, -90°)", "#4 = #1 + #3 - #2"]),
    row("square", "PP", Point, "the other corners of the square that goes anticlockwise from $1 and $2")
        .count(Exactly(2)).needs(TWO).facts(&["#1 = rotate($1, $2, -90°)", "#2 = $1 + #1 - $2"]),
    row("regular_polygon", "Z", Point, "the corners of any regular polygon with $1 of them, anticlockwise")
        .count(Corners).choice(Free),
    row("regular_polygon", "PPZ", Point, "the other corners of the regular polygon with $3 of them that goes anticlockwise from $1 and $2")
        .count(Corners).needs(TWO),
    row("on", "L", Point, "any point of $1").choice(Sliding).facts(&["on(#1, $1)"]),
    row("on", "K", Point, "any point of $1").choice(Sliding).circlines().facts(&["on(#1, $1)"]),
    row("on_sides", "PPP+", Point, "any point of a side of their polygon")
        .choice(Sliding).needs(&[Result("neighbours among $* differ")]),
    row("midpoint", "PP", Point, "the midpoint").says("the midpoint of $1$2").facts(&["midpoint(#1, $1, $2)"]),
    row("divide", "PPR", Point, "$1 + $3·($2 − $1)").facts(&["vector($1, #1) = $3*vector($1, $2)"]),
    row("translate", "PPP", Point, "$1 + $3 − $2").facts(&["vector($1, #1) = vector($2, $3)"]),
    row("translate", "PW", Point, "$1 + $2").facts(&["vector($1, #1) = $2"]),
    row("foot", "PL", Point, "the point of $2 on the perpendicular through $1")
        .needs(&[Result("the perpendicular through $1 meets $2")]).facts(&["on(#1, $2)", "on(#1, perpendicular($1, $2))"]),
    row("closest_point", "PL", Point, "the point of $2 that is nearest to $1")
        .facts(&["on(#1, $2)", "distance($1, #1) = distance($1, $2)"]),
    row("reflect", "PP", Point, "the mirror image of $1 in $2").facts(&["midpoint($2, $1, #1)"]),
    row("reflect", "PL", Point, "the mirror image of $1 in the whole line of $2")
        .facts(&["on(#1, perpendicular($1, $2))", "on(#1, reflect(parallel($1, $2), $2))"]),
    row("invert", "PC", Point, "the inverse of $1 in $2").circlines().needs(OFF_CENTRE)
        .facts(&["collinear(center($2), $1, #1)", "dot(center($2), $1, center($2), #1) = radius($2)^2"]),
    row("rotate", "PPF", Point, "$1, turned anticlockwise about $2 by $3").facts(&[
        "dot($2, $1, $2, #1) = distance($2, $1)^2*cos($3)", "2*area($2, $1, #1) = distance($2, $1)^2*sin($3)",
        "distance($2, #1) = distance($2, $1)",
    ]),
    row("intersection", "LL", Point, "the common point").needs(CROSSING).facts(&["on(#1, $1)", "on(#1, $2)"]),
    row("intersection", "LK", Point, "a common point").either(2).circlines().needs(MEETING).facts(&["on(#1, $1)", "on(#1, $2)"]),
    row("intersection", "CC", Point, "a common point of two circles that differ")
        .either(2).circlines().needs(MEETING).facts(&["on(#1, $1)", "on(#1, $2)"]),
    row("other_intersection", "LKP", Point, "the common point other than $3, or $3 if they touch there")
        .circlines().needs(&[Result("$1 and $2 meet again, or touch")])
        .facts(&["on(#1, $1)", "on(#1, $2)"]),
    row("other_intersection", "CCP", Point, "the common point other than $3, or $3 if they touch there")
        .circlines().needs(ECCENTRIC).facts(&["#1 = reflect($3, line(center($1), center($2)))"]),
    row("center", "K", Point, "the centre").says("the centre of $1").needs(&[Result("$1 has a centre")]),
    row("pole", "LK", Point, "the point whose polar is the whole line of $1")
        .needs(&[Result("$1 has a pole for $2")]).facts(&["polar(#1, $2) = parallel(on($1), $1)"]),
    row("centroid", "PPP", Point, "the centroid").facts(&["3*#1 = $1 + $2 + $3"]),
    row("orthocenter", "PPP", Point, "where the altitudes meet")
        .needs(TRIANGLE).facts(&["dot($1, #1, $2, $3) = 0", "dot($2, #1, $1, $3) = 0"]),
    row("circumcenter", "PPP", Point, "the centre of the circle through them")
        .needs(TRIANGLE).facts(&["distance(#1, $1) = distance(#1, $2)", "distance(#1, $1) = distance(#1, $3)"]),
    row("incenter", "PPP", Point, "where the internal bisectors meet")
        .needs(TRIANGLE).facts(&["on(#1, bisector($2, $1, $3))", "on(#1, bisector($1, $2, $3))"]),
    row("excenter", "PPP", Point, "the centre of the excircle opposite $1")
        .needs(TRIANGLE).facts(&["on(#1, bisector($2, $1, $3))", "on(#1, external_bisector($1, $2, $3))"]),
    row("nine_point_center", "PPP", Point, "the centre of the circle through the midpoints of the sides")
        .needs(TRIANGLE).facts(&["midpoint(#1, circumcenter($*), orthocenter($*))"]),
    row("triangle_center", "PPPZ", Point, "for $4 from 1 to 5 the incentre, centroid, circumcentre, orthocentre or nine-point centre")
        .needs(TRIANGLE),

    row("line", "PP", Kind::through_two(Extent::Whole), "the line through them")
        .says("$1$2").needs(TWO).facts(&["on($1, #1)", "on($2, #1)"]),
    row("line", "PV", LINE, "the line through $1 along $2")
        .needs(&[Result("$2 is not zero")]).facts(&["on($1, #1)", "on(translate($1, $2), #1)"]),
    row("segment", "PP", Kind::through_two(Extent::Segment), "the points from $1 to $2, both included")
        .says("the segment $1$2").needs(TWO).facts(&["on($1, #1)", "on($2, #1)"]),
    row("ray", "PP", Kind::through_two(Extent::Ray), "the points from $1 on, in the direction of $2")
        .says("the ray $1$2").needs(TWO).facts(&["on($1, #1)", "on(reflect($1, $2), #1)"]),
    row("parallel", "PL", LINE, "the parallel to $2 through $1")
        .says("the parallel to $2 through $1").facts(&["on($1, #1)", "#1 ∥ $2"]),
    row("perpendicular", "PL", LINE, "the perpendicular to $2 through $1")
        .says("the perpendicular to $2 through $1").facts(&["on($1, #1)", "#1 ⊥ $2"]),
    row("bisector", "PP", LINE, "the perpendicular bisector")
        .says("the bisector of $1$2").needs(TWO).facts(&["reflect($1, #1) = $2"]),
    row("bisector", "PPP", LINE, "the whole line that halves the angle at $2")
        .says("the bisector of ∠$1$2$3").needs(ARMS).facts(&["on($2, #1)", "on(reflect($1, #1), ray($2, $3))"]),
    row("bisector", "LL", LINE, "a line in which the whole lines of $1 and $2 are mirror images")
        .either(2).needs(&[Result("$1 is not parallel to $2")]).facts(&["angle($1, #1) = angle(#1, $2)"]),
    row("external_bisector", "PPP", LINE, "the perpendicular to the bisector, through $2")
        .says("the external bisector of ∠$1$2$3").needs(ARMS).facts(&["on($2, #1)", "#1 ⊥ bisector($*)"]),
    row("trisectors", "PPP", LINE, "the whole lines that cut the angle at $2 in three, first the one beside $1")
        .count(UpTo(2)).needs(TRIANGLE).facts(&["on($2, #1)", "3*angle(line($2, $1), #1) = angle($*)"]),
    row("turned_line", "PLG", LINE, "the line through $1 in the direction of $2, turned anticlockwise by $3")
        .facts(&["on($1, #1)", "angle($2, #1) = $3"]),
    row("reflect", "LL", LINE, "the mirror image of $1 in the whole line of $2")
        .scaling(Same).facts(&["on(reflect(on($1), $2), #1)"]),
    row("polar", "PK", LINE, "the polar of $1").needs(OFF_CENTRE).facts(&["pole(#1, $2) = $1"]),
    row("radical_axis", "CC", LINE, "the points with the same power for both")
        .needs(ECCENTRIC).facts(&["power(foot(center($1), #1), $1) = power(foot(center($1), #1), $2)"]),
    row("tangent", "PK", LINE, "a tangent of $2 through $1")
        .either(2).needs(&[Result("$2 has a tangent through $1")]).facts(&["on($1, #1)", "tangent(#1, $2)"]),
    row("external_tangent", "CC", LINE, "a common tangent with both circles on one side")
        .either(2).needs(&[Result("$1 and $2 have an external tangent")])
        .facts(&["tangent(#1, $1)", "tangent(#1, $2)", "same_side(center($1), center($2), #1)"]),
    row("internal_tangent", "CC", LINE, "a common tangent with a circle on each side")
        .either(2).needs(&[Result("$1 and $2 have an internal tangent")]).facts(&["tangent(#1, $1)", "tangent(#1, $2)"]),
    row("common_tangent", "CC", LINE, "a common tangent; two names get two of a kind, and four get the external ones and then the internal ones")
        .either(4).needs(&[Result("$1 and $2 have a common tangent")]).facts(&["tangent(#1, $1)", "tangent(#1, $2)"]),

    row("circle", "PP", Circle, "the circle around $1 through $2")
        .says("the circle around $1 through $2").needs(TWO).facts(&["center(#1) = $1", "on($2, #1)"]),
    row("circle", "PD", Circle, "the circle around $1 with the radius $2")
        .says("the circle around $1 with radius $2").needs(&[Result("$2 > 0")]).facts(&["center(#1) = $1", "radius(#1) = $2"]),
    row("circle", "PH", Circle, "the circle around $1 with the radius $2")
        .says("the circle around $1 with radius $2").needs(&[Result("$2 > 0")]).facts(&["center(#1) = $1", "radius(#1) = $2"]),
    row("circle", "PPP", Circle, "the circle through them")
        .says("the circle $1$2$3").needs(TRIANGLE).facts(&["on($1, #1)", "on($2, #1)", "on($3, #1)"]),
    row("incircle", "PPP", Circle, "the circle inside the triangle that touches its sides")
        .says("the incircle of $1$2$3").needs(TRIANGLE).facts(&["center(#1) = incenter($*)", "tangent(segment($2, $3), #1)"]),
    row("excircle", "PPP", Circle, "the excircle opposite $1")
        .needs(TRIANGLE).facts(&["center(#1) = excenter($*)", "tangent(segment($2, $3), #1)"]),
    row("tangent_circle", "LLC", Circle, "a circle that touches all three")
        .either(1).needs(&[Result("$1 is not parallel to $2, and a circle touches them and $3")])
        .facts(&["tangent($1, #1)", "tangent($2, #1)", "tangent($3, #1)"]),
    row("invert", "LC", Circline, "the inverse of $1, which cannot be a ray or a segment: a circle, or a line if $1 goes through the centre")
        .facts(&["on(invert(on($1), $2), #1)"]),
    row("invert", "CC", Circline, "the inverse of $1: a circle, or a line if $1 goes through the centre of $2")
        .circlines().facts(&["on(invert(on($1), $2), #1)"]),
    row("conic", "PPPPP", Conic, "the conic through them")
        .needs(TRIANGLE).facts(&["on($1, #1)", "on($2, #1)", "on($3, #1)", "on($4, #1)", "on($5, #1)"]),
    row("conic", "PLR", Conic, "the points that are $3 times as far from $1 as from the whole line of $2")
        .needs(&[Result("$1 is not on the line of $2, and $3 ≠ 0")]),
    row("conic", "PPH", Conic, "the ellipse or hyperbola with the foci $1 and $2 whose vertices are twice $3 apart")
        .needs(&[Result("twice $3 is neither 0 nor the distance from $1 to $2")]).facts(&["center(#1) = midpoint($1, $2)"]),
    row("conic", "NNNNNN", Conic, "the curve $1·x² + $2·xy + $3·y² + $4·x + $5·y + $6 = 0")
        .scaling(Absolute).needs(&[Result("$* give an ellipse, a parabola or a hyperbola")]),
    row("parabola", "PL", Conic, "the points that are as far from $1 as from the whole line of $2")
        .needs(&[Result("$1 is not on the line of $2")]),
    row("ellipse", "PPP", Conic, "the ellipse with the foci $1 and $2 through $3")
        .needs(&[Result("$3 is not on the segment from $1 to $2")]).facts(&["on($3, #1)", "center(#1) = midpoint($1, $2)"]),
    row("ellipse", "PPH", Conic, "the ellipse with the foci $1 and $2 whose major axis is twice $3")
        .needs(&[Result("twice $3 exceeds the distance from $1 to $2")]).facts(&["center(#1) = midpoint($1, $2)"]),
    row("hyperbola", "PPP", Conic, "both branches of the hyperbola with the foci $1 and $2 through $3")
        .needs(&[Result("the distances of $3 from $1 and $2 differ, and by less than that from $1 to $2")])
        .facts(&["on($3, #1)", "center(#1) = midpoint($1, $2)"]),
    row("hyperbola", "PPH", Conic, "both branches of the hyperbola with the foci $1 and $2 whose vertices are twice $3 apart")
        .needs(&[Result("twice $3 is between 0 and the distance from $1 to $2")]).facts(&["center(#1) = midpoint($1, $2)"]),

    row("parameter", "", Number, "any real number").choice(Free),
    row("vector", "PP", Vector, "$2 − $1").facts(&["#1 = $2 - $1"]),
    row("distance", "PP", Span, "the distance").scaling(Power(1)).says("$1$2").facts(&["#1^2 = dot($1, $2, $1, $2)", "#1 ≥ 0"]),
    row("distance", "PL", Number, "the distance to the nearest point of $2")
        .scaling(Power(1)).facts(&["#1 ≤ distance($1, on($2))"]),
    row("ratio", "PPP", Number, "for points of a line, $1$2/$2$3, positive if $2 is between the others; in general ($2 − $1)·($3 − $2)/$2$3²").needs(&[Apart(2, 3)]).facts(&["#1*dot($2, $3, $2, $3) = dot($1, $2, $2, $3)"]),
    row("radius", "C", Number, "the radius").scaling(Power(1)).facts(&["#1 = distance(center($1), on($1))"]),
    row("power", "PC", Number, "the power of $1").scaling(Power(2)).facts(&["#1 = distance($1, center($2))^2 - radius($2)^2"]),
    row("area", "PPP+", Number, "the signed area, positive if the corners go anticlockwise").scaling(Power(2)),
    row("perimeter", "PPP+", Number, "the sum of the sides").scaling(Power(1)),
    row("dot", "PPPP", Number, "($2 − $1)·($4 − $3)").scaling(Power(2)).facts(&["#1 = dot($2 - $1, $4 - $3)"]),
    row("dot", "VV", Number, "the scalar product").scaling(Power(2)),
    row("sqrt", "N", Number, "the root that is not negative")
        .scaling(Half).needs(&[Result("$1 is not negative")]).facts(&["#1^2 = $1", "#1 ≥ 0"]),
    row("abs", "N", Number, "the absolute value").scaling(Same).facts(&["#1^2 = ($1)^2", "#1 ≥ 0"]),
    row("sign", "N", Number, "−1, 0 or 1, as $1 is negative, zero or positive").facts(&["#1*abs($1) = $1"]),
    row("x", "P", Number, "the first coordinate").scaling(Absolute),
    row("y", "P", Number, "the second coordinate").scaling(Absolute),
    row("sin", "F", Number, "the sine").facts(&["#1 = cos(90° - $1)"]),
    row("cos", "F", Number, "the cosine").facts(&["2*#1^2 - 1 = cos(2*$1)"]),
    row("tan", "G", Number, "the tangent").needs(&[Result("$1 is not a right angle")]),
    row("cot", "G", Number, "the cotangent").needs(&[Result("$1 is no multiple of 180°")]).facts(&["#1 = tan(90° - $1)"]),
    row("measure", "PPP", Measure, "the ordinary angle at $2, from 0° to 180°")
        .says("∠$1$2$3").needs(ARMS).facts(&["#1 = measure($3, $2, $1)", "0° ≤ #1 ≤ 180°"]),
    row("measure", "F", Measure, "the ordinary angle with the same cosine, from 0° to 180°")
        .facts(&["cos(#1) = cos($1)", "0° ≤ #1 ≤ 180°"]),
    row("reduced_angle", "F", Measure, "the same turn, from 0° to 360°; that is reached only by an ordinary angle above 0°")
        .facts(&["cos(#1) = cos($1)", "sin(#1) = sin($1)", "0° ≤ #1 ≤ 360°"]),
    row("arctan", "R", Measure, "the angle between −90° and 90° with the tangent $1").facts(&["tan(#1) = $1", "-90° < #1 < 90°"]),
    row("oriented_angle", "PPP", Measure, "the anticlockwise angle at $2 from $1 to $3, from 0° up to but without 360°")
        .needs(ARMS).facts(&["cos(#1) = cos(measure($*))", "0° ≤ #1 < 360°"]),
    row("degrees", "Z", Measure, "the angle of $1 degrees").says("$1°"),
    row("angle", "PPP", Angle { is_full: true }, "the directed angle at $2 from $1 to $3; equations take it modulo 180°")
        .needs(ARMS).facts(&["#1 = angle(line($2, $1), line($2, $3))"]),
    row("angle", "LL", Angle { is_full: false }, "the directed angle from $1 to $2, modulo 180°")
        .says("∠($1, $2)").facts(&["#1 + angle($2, $1) = 0"]),

    row("collinear", "PPP+", STATEMENT, "some line holds them all").says("$* are collinear"),
    row("concyclic", "PPPP+", STATEMENT, "some circle holds them all").says("$* are concyclic"),
    row("concurrent", "LLL+", STATEMENT, "some point is on them all").says("$* are concurrent"),
    row("parallel", "LL", STATEMENT, "they have the same direction").says("$1 is parallel to $2").facts(&["angle($1, $2) = 0"]),
    row("parallel", "PPPP", STATEMENT, "the lines $1$2 and $3$4 have the same direction")
        .says("$1$2 is parallel to $3$4").needs(&[Apart(1, 2), Apart(3, 4)]).facts(&["line($1, $2) ∥ line($3, $4)"]),
    row("perpendicular", "LL", STATEMENT, "their directions are at a right angle")
        .says("$1 is perpendicular to $2").facts(&["angle($1, $2) = 90°"]),
    row("perpendicular", "PPPP", STATEMENT, "the lines $1$2 and $3$4 are at a right angle")
        .says("$1$2 is perpendicular to $3$4").needs(&[Apart(1, 2), Apart(3, 4)]).facts(&["line($1, $2) ⊥ line($3, $4)"]),
    row("on", "PL", STATEMENT, "$1 is a point of $2").says("$1 lies on $2").facts(&["distance($1, $2) = 0"]),
    row("on", "PK", STATEMENT, "$1 is a point of $2").circlines().says("$1 lies on $2"),
    row("tangent", "LK", STATEMENT, "$1 touches $2 at a point of both").circlines().says("$1 is tangent to $2"),
    row("tangent", "CC", STATEMENT, "they touch at one point").circlines().says("$1 is tangent to $2"),
    row("midpoint", "PPP", STATEMENT, "$1 is the midpoint of $2$3").says("$1 is the midpoint of $2$3").facts(&["2*$1 = $2 + $3"]),
    row("between", "PPP", STATEMENT, "$2 is on the segment from $1 to $3, and at neither end")
        .says("$2 is between $1 and $3").facts(&["collinear($*)", "dot($2, $1, $2, $3) < 0"]),
    row("acute", "PPP", STATEMENT, "all angles of the triangle are below 90°").says("the triangle $1$2$3 is acute"),
    row("clockwise", "PPP", STATEMENT, "they go round clockwise").says("$* go round clockwise").facts(&["area($*) < 0"]),
    row("same_side", "PPL", STATEMENT, "both are on one side of the whole line of $3, and neither is on it")
        .says("$1 and $2 are on the same side of $3"),
    row("opposite_sides", "PPL", STATEMENT, "one is on each side of the whole line of $3, and neither is on it")
        .says("$1 and $2 are on opposite sides of $3").facts(&["same_side($1, reflect($2, $3), $3)"]),
    row("convex", "PPP+", STATEMENT, "for each side of their polygon all other corners are on one side of it, and none on its line")
        .says("the polygon $* is convex"),
    row("inside", "PPPP+", STATEMENT, "$1 is on no side of the polygon of the others, and a ray from it crosses an odd number"),
    row("inside", "PC", STATEMENT, "$1 is nearer to the centre than the radius")
        .says("$1 is inside $2").facts(&["power($1, $2) < 0"]),
    row("equal_angles", "PPPPPP", STATEMENT, "the directed angles at $2 and $5 are equal modulo 180°")
        .says("∠$1$2$3 = ∠$4$5$6 (directed)").needs(&[Apart(1, 2), Apart(2, 3), Apart(4, 5), Apart(5, 6)])
        .facts(&["angle($1, $2, $3) = angle($4, $5, $6)"]),
    row("similar", "PPPPPP", STATEMENT, "the sides of $1$2$3 and $4$5$6 are in proportion, in this order")
        .says("the triangles $1$2$3 and $4$5$6 are similar").needs(TWO_TRIANGLES)
        .facts(&["distance($1, $2)/distance($4, $5) = distance($2, $3)/distance($5, $6) = distance($1, $3)/distance($4, $6)"]),
    row("congruent", "PPPPPP", STATEMENT, "the sides of $1$2$3 and $4$5$6 are equal, in this order")
        .says("the triangles $1$2$3 and $4$5$6 are congruent").needs(TWO_TRIANGLES)
        .facts(&["distance($1, $2) = distance($4, $5)", "distance($2, $3) = distance($5, $6)", "distance($1, $3) = distance($4, $6)"]),
];
