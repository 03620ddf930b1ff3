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

/// A polygon of some kind, with this many corners.
const fn shape(name: &'static str, count: usize, means: &'static str) -> Row {
    row(name, "", Point, means).count(Exactly(count)).choice(Free)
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
    row("polygon", "Z", Point, "any $1 points of which no three are collinear").count(Corners).choice(Free).needs(TRIANGLE),
    row("convex_polygon", "Z", Point, "the corners of any convex polygon with $1 of them").count(Corners).choice(Free).needs(TRIANGLE),
    shape("isosceles", 3, "a triangle XYZ with XY = XZ").is(&["#1 = point()", "#2 = point()", "#3 = on(circle(#1, #2))", "triangle(#1, #2, #3)"]).facts(&["distance(#1, #2) = distance(#1, #3)"]),
    shape("equilateral", 3, "the corners of any equilateral triangle, anticlockwise").is(&["#1 = point()", "#2 = point()", "#3 = regular_polygon(#1, #2, 3)"]).facts(&["equilateral(#1, #2, #3)"]),
    shape("right_triangle", 3, "a triangle with a right angle at its last corner").is(&["#1 = point()", "#2 = point()", "#3 = point()", "triangle(#1, #2, #3)", "=(measure(#1, #3, #2), 90)"]).facts(&["measure(#1, #3, #2) = 90°"]),
    shape("acute_triangle", 3, "a triangle whose angles are all below 90°").is(&["#1 = point()", "#2 = point()", "#3 = point()", "acute(triangle(#1, #2, #3))"]).facts(&["acute(#1, #2, #3)"]),
    shape("convex_quadrilateral", 4, "the corners of any convex quadrilateral").is(&["#1 = point()", "#2 = point()", "#3 = point()", "#4 = point()", "convex(quadrilateral(#1, #2, #3, #4))"]).facts(&["convex(#1, #2, #3, #4)"]),
    shape("cyclic_quadrilateral", 4, "four points of a circle, in their order around it").is(&["#1 = point()", "#2 = point()", "#3 = point()", "#4 = on_opposite_arc(#1, #2, #3)", "quadrilateral(#1, #2, #3, #4)"]).facts(&["concyclic(#1, #2, #3, #4)", "convex(#1, #2, #3, #4)"]),
    shape("trapezoid", 4, "a convex quadrilateral whose first side is parallel to its third").is(&["#1 = point()", "#2 = point()", "#3 = point()", "#4 = on(ray(#3, translate(#3, #2, #1)))", "quadrilateral(#1, #2, #3, #4)"]).facts(&["trapezoid(#1, #2, #3, #4)"]),
    shape("isosceles_trapezoid", 4, "a trapezoid whose parallel sides have one perpendicular bisector").is(&["#1 = point()", "#2 = point()", "#3 = point()", "#4 = reflect(#3, bisector(#1, #2))", "quadrilateral(#1, #2, #3, #4)", "<(0, dot(#1, #2, #4, #3))"]).facts(&["trapezoid(#1, #2, #3, #4)", "distance(#1, #3) = distance(#2, #4)"]),
    shape("kite", 4, "a convex quadrilateral whose first diagonal is its axis").is(&["#1 = point()", "#2 = point()", "#3 = point()", "#4 = reflect(#2, line(#1, #3))", "convex(quadrilateral(#1, #2, #3, #4))"]).facts(&["kite(#1, #2, #3, #4)"]),
    shape("parallelogram", 4, "the corners of any parallelogram").is(&["#1 = point()", "#2 = point()", "#3 = point()", "#4 = translate(#3, #2, #1)", "quadrilateral(#1, #2, #3, #4)"]).facts(&["parallelogram(#1, #2, #3, #4)"]),
    shape("rhombus", 4, "the corners of any rhombus").is(&["#1 = point()", "#2 = point()", "#3 = on(circle(#2, #1))", "#4 = translate(#3, #2, #1)", "quadrilateral(#1, #2, #3, #4)"]).facts(&["rhombus(#1, #2, #3, #4)"]),
    shape("rectangle", 4, "the corners of any rectangle").is(&["#1 = point()", "#2 = point()", "#3 = on(perpendicular(#2, line(#1, #2)))", "#4 = translate(#3, #2, #1)", "quadrilateral(#1, #2, #3, #4)"]).facts(&["rectangle(#1, #2, #3, #4)"]),
    row("parallelogram", "PPP", Point, "the fourth corner, opposite $2").needs(TRIANGLE).is(&["#1 = translate($3, $2, $1)", "quadrilateral($*, #1)"]).facts(&["vector($2, $3) = vector($1, #1)"]),
    row("equilateral", "PP", Point, "the third corner of the equilateral triangle that goes anticlockwise from $1 and $2").needs(TWO).is(&["#1 = regular_polygon($*, 3)"]).facts(&["#1 = rotate($2, $1, 60°)"]),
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
    row("on_arc", "PPP", Point, "any point of the arc from $1 through $2 to $3, but for its ends").choice(Sliding).needs(TRIANGLE).is(&["#1 = on(circle($*))", "same_side(#1, $2, line($1, $3))"]).facts(&["on_arc(#1, $*)"]),
    row("on_opposite_arc", "PPP", Point, "any point of the other arc from $1 to $3, but for its ends").choice(Sliding).needs(TRIANGLE).is(&["#1 = on(circle($*))", "opposite_sides(#1, $2, line($1, $3))"]).facts(&["on_opposite_arc(#1, $*)"]),
    row("arc_midpoint", "PPP", Point, "the midpoint of the arc from $1 through $2 to $3").needs(TRIANGLE).is(&["#1 = midpoint(excenter($1, $2, $3), excenter($3, $1, $2))"]).facts(&["on_arc(#1, $*)", "distance(#1, $1) = distance(#1, $3)"]),
    row("opposite_arc_midpoint", "PPP", Point, "the midpoint of the other arc from $1 to $3").needs(TRIANGLE).is(&["#1 = midpoint(incenter($*), excenter($2, $1, $3))"]).facts(&["on_opposite_arc(#1, $*)", "distance(#1, $1) = distance(#1, $3)"]),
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
    row("symmedian_point", "PPP", Point, "where the symmedians meet").needs(TRIANGLE).facts(&["on(#1, symmedian($*))", "on(#1, symmedian($2, $3, $1))"]),
    row("gergonne_point", "PPP", Point, "where the lines from the corners to the incircle's points of contact meet").needs(TRIANGLE).facts(&["collinear($1, #1, foot(incenter($*), line($2, $3)))", "collinear($2, #1, foot(incenter($*), line($1, $3)))"]),
    row("nagel_point", "PPP", Point, "the same for the excircles").needs(TRIANGLE).facts(&["#1 = divide(incenter($*), centroid($*), 3)"]),
    row("mittenpunkt", "PPP", Point, "where the lines from the excentres through the midpoints of the sides meet").needs(TRIANGLE).facts(&["#1 = divide(gergonne_point($*), centroid($*), 3/2)"]),
    row("spieker_center", "PPP", Point, "the incentre of the midpoints of the sides").needs(TRIANGLE).facts(&["#1 = divide(incenter($*), centroid($*), 3/2)"]),
    row("feuerbach_point", "PPP", Point, "where the incircle touches the nine-point circle").needs(&[Spread, Result("the triangle $1$2$3 is not equilateral")]).facts(&["on(#1, incircle($*))", "on(#1, nine_point_circle($*))"]),
    row("fermat_point", "PPP", Point, "where the lines from the corners to the tips of outer equilateral triangles meet; it is nearest to the three corners only if no angle exceeds 120°").needs(TRIANGLE),
    row("triangle_center", "PPPZ", Point, "the centre with Kimberling's number $4, which is from 1 to 11, or 13").needs(TRIANGLE),
    row("isogonal_conjugate", "PPPP", Point, "where the mirror images of $2$1, $3$1 and $4$1 in the bisectors of the triangle $2$3$4 meet").needs(&[Result("$2, $3, $4 are not collinear, and $1 is not on their circle")]),
    row("isotomic_conjugate", "PPPP", Point, "where those lines meet if their feet are mirrored in the midpoints of the sides").needs(&[Result("$2, $3, $4 are not collinear, and $1 is not on their Steiner ellipse")]),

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
    row("euler_line", "PPP", LINE, "the line through the centroid and the orthocentre").says("the Euler line of $1$2$3").needs(TRIANGLE).is(&["#1 = line(centroid($*), orthocenter($*))"]).facts(&["on(circumcenter($*), #1)"]),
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
    row("nine_point_circle", "PPP", Circle, "the circle through the midpoints of the sides").says("the nine-point circle of $1$2$3").needs(TRIANGLE).is(&["#1 = circle(midpoint($1, $2), midpoint($2, $3), midpoint($3, $1))"]).facts(&["center(#1) = nine_point_center($*)"]),
    row("diameter_circle", "PP", Circle, "the circle with the diameter $1$2").says("the circle on the diameter $1$2").needs(TWO).is(&["#1 = circle(midpoint($*), $1)"]).facts(&["on($2, #1)", "center(#1) = midpoint($*)"]),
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
    row("distance", "PC", Number, "the distance to the nearest point of the curve $2").scaling(Power(1)).facts(&["#1 = abs(distance($1, center($2)) - radius($2))"]),
    row("distance", "LL", Number, "the least distance between points of the two").scaling(Power(1)).facts(&["#1 ≤ distance(on($1), $2)"]),
    row("distance", "LC", Number, "the least distance between points of the two").scaling(Power(1)).facts(&["#1 ≤ distance(on($1), $2)"]),
    row("distance", "CC", Number, "the least distance between points of the two curves").scaling(Power(1)).facts(&["#1 ≤ distance(on($1), $2)"]),
    row("median", "PPP", Span, "from $1 to the midpoint of $2$3; like `AB`, a length or a whole line").says("the median from $1").needs(TRIANGLE).is(&["#1 = distance($1, midpoint($2, $3))"]),
    row("altitude", "PPP", Span, "the same to the foot of the perpendicular on the line $2$3").says("the altitude from $1").needs(TRIANGLE).is(&["#1 = distance($1, foot($1, line($2, $3)))"]),
    row("symmedian", "PPP", Span, "the same along the mirror image of the median in the bisector").says("the symmedian from $1").needs(TRIANGLE).is(&["#1 = distance($1, intersection(line($1, symmedian_point($*)), line($2, $3)))"]),
    row("inradius", "PPP", Number, "the radius of the incircle").needs(TRIANGLE).is(&["#1 = radius(incircle($*))"]),
    row("circumradius", "PPP", Number, "the radius of the circle through them").needs(TRIANGLE).is(&["#1 = radius(circle($*))"]),
    row("exradius", "PPP", Number, "the radius of the excircle opposite $1").needs(TRIANGLE).is(&["#1 = radius(excircle($*))"]),
    row("semiperimeter", "PPP+", Number, "half the sum of the sides").is(&["#1 = half(perimeter($*))"]),
    row("unsigned_area", "PPP+", Number, "the absolute value of the signed area, also written `[PQR]`").says("[$+]").is(&["#1 = abs(area($*))"]),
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
    row("obtuse", "PPP", STATEMENT, "an angle of the triangle is above 90°").says("the triangle $1$2$3 is obtuse").is(&["<(*(dot($1, $2, $1, $3), *(dot($2, $1, $2, $3), dot($3, $1, $3, $2))), 0)"]),
    row("right_triangle", "PPP", STATEMENT, "they are not collinear, and any angle of the triangle is right").says("the triangle $1$2$3 has a right angle").is(&["and(=(*(dot($1, $2, $1, $3), *(dot($2, $1, $2, $3), dot($3, $1, $3, $2))), 0), not(collinear($*)))"]),
    row("isosceles", "PPP", STATEMENT, "they are not collinear, and any two sides are equal").says("the triangle $1$2$3 is isosceles").is(&["and(or(=(distance($1, $2), distance($1, $3)), =(distance($2, $1), distance($2, $3)), =(distance($3, $1), distance($3, $2))), not(collinear($*)))"]),
    row("equilateral", "PPP", STATEMENT, "they differ, and the three sides are equal").says("the triangle $1$2$3 is equilateral").is(&["and(=(distance($1, $2), distance($1, $3)), =(distance($2, $1), distance($2, $3)), not(collinear($*)))"]),
    row("parallelogram", "PPPP", STATEMENT, "they are not collinear, and the diagonals have one midpoint").says("$1$2$3$4 is a parallelogram").is(&["and(=(midpoint($1, $3), midpoint($2, $4)), not(collinear($1, $2, $3)))"]),
    row("rhombus", "PPPP", STATEMENT, "a parallelogram with equal sides").says("$1$2$3$4 is a rhombus").is(&["and(parallelogram($*), =(distance($1, $2), distance($1, $4)))"]),
    row("rectangle", "PPPP", STATEMENT, "a parallelogram with right angles").says("$1$2$3$4 is a rectangle").is(&["and(parallelogram($*), =(dot($1, $2, $1, $4), 0))"]),
    row("square", "PPPP", STATEMENT, "both, in either orientation").says("$1$2$3$4 is a square").is(&["and(rectangle($*), =(distance($1, $2), distance($1, $4)))"]),
    row("trapezoid", "PPPP", STATEMENT, "convex, with $1$2 parallel to $3$4").says("$1$2$3$4 is a trapezoid on $1$2").is(&["and(=(area($1, $3, $2, $4), 0), <(0, dot($1, $2, $4, $3)), not(collinear($1, $2, $3)))"]),
    row("kite", "PPPP", STATEMENT, "convex, with the axis $1$3").says("$1$2$3$4 is a kite with the axis $1$3").is(&["and(=(distance($1, $2), distance($1, $4)), =(distance($3, $2), distance($3, $4)), convex($*))"]),
    row("tangential", "PPPP", STATEMENT, "convex, with a circle that touches all four sides").says("$1$2$3$4 has an incircle").is(&["and(=(+(distance($1, $2), distance($3, $4)), +(distance($2, $3), distance($4, $1))), convex($*))"]),
    row("on_arc", "PPPP", STATEMENT, "$1 is on the arc from $2 through $3 to $4, and at neither end").says("$1 lies on the arc $2$3$4").is(&["and(on($1, circle($2, $3, $4)), same_side($1, $3, line($2, $4)))"]),
    row("on_opposite_arc", "PPPP", STATEMENT, "the same for the other arc from $2 to $4").says("$1 lies on the arc $2$4 opposite $3").is(&["and(on($1, circle($2, $3, $4)), opposite_sides($1, $3, line($2, $4)))"]),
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
    row("outside", "PC", STATEMENT, "$1 is farther from the centre than the radius").says("$1 is outside $2").is(&["<(0, power($*))"]),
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
