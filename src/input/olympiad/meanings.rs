//! What the words of AlphaGeometry's language mean, in the construction language.
//!
//! The arguments are `a1`, `a2`, …, the new points `p1`, `p2`, …, and `h1`, `h2`, … have no name. `%r` is a
//! number among the arguments, and `%d` an angle in degrees.

/// The curves that a new point can lie on.
pub const CURVES: &[(&str, &str)] = &[
    ("on_line", "line(a1, a2)"),
    ("on_pline", "parallel(a1, line(a2, a3))"),
    ("on_pline0", "parallel(a1, line(a2, a3))"),
    ("on_opline", "ray(a1, reflect(a2, a1))"),
    ("iso_triangle_vertex", "bisector(a1, a2)"),
    ("iso_triangle_vertex_angle", "bisector(a1, a2)"),
    ("on_tline", "perpendicular(a1, line(a2, a3))"),
    ("on_bline", "bisector(a1, a2)"),
    ("lc_tangent", "perpendicular(a1, line(a1, a2))"),
    ("angle_bisector", "bisector(a1, a2, a3)"),
    ("angle_mirror", "turned_line(a2, line(a2, a3), angle(a1, a2, a3))"),
    ("on_aline", "turned_line(a1, line(a1, a2), angle(a5, a4, a3))"),
    ("s_angle", "turned_line(a2, line(a1, a2), %d)"),
    ("aconst", "turned_line(a3, line(a1, a2), %d)"),
    ("on_aline0", "turned_line(a7, line(a5, a6), angle(line(a1, a2), line(a3, a4)))"),
    ("on_circle", "circle(a1, a2)"),
    ("on_dia", "circle(midpoint(a1, a2), a1)"),
    ("eqdistance", "circle(a1, distance(a2, a3))"),
    ("on_circum", "circle(a1, a2, a3)"),
    ("eqangle3", "circle(intersection(bisector(a1, a2), turned_line(a1, line(a1, a2), angle(a5, a3, a4) + 90)), a1)"),
    ("on_aline2", "circle(intersection(bisector(a1, a2), turned_line(a1, line(a1, a2), angle(a5, a4, a3) + 90)), a1)"),
    ("eqratio", "circle(a7, distance(a5, a6)*distance(a3, a4)/distance(a1, a2))"),
    ("rconst", "circle(a3, distance(a1, a2)/%r)"),
    ("r2const", "circle(a3, distance(a1, a2)/sqrt(%r))"),
    ("lconst", "circle(a1, %r)"),
    ("l2const", "circle(a1, sqrt(%r))"),
    // An Apollonian circle is the inverse of a circle around one of its two points. For the ratio 1 it is a line.
    ("eqratio6", "invert(circle(a1, distance(a1, a2)*distance(a3, a4)/distance(a5, a6)), circle(a2, a1))"),
    ("rconst2", "invert(circle(a1, distance(a1, a2)*%r), circle(a2, a1))"),
];

/// The other constructions. One that is listed twice takes either number of new points.
pub const SHAPES: &[(&str, &str)] = &[
    ("free", "p1 = point()"),
    ("segment", "p1 = point(); p2 = point(); h1 = segment(p1, p2)"),
    ("triangle", "p1, p2, p3 = triangle()"),
    ("acute_triangle", "p1, p2, p3 = triangle(); acute(p1, p2, p3)"),
    ("quadrangle", "p1 = point(); p2 = point(); p3 = point(); p4 = point(); h1 = polygon(p1, p2, p3, p4)"),
    (
        "pentagon",
        "p1 = point(); p2 = point(); p3 = point(); p4 = point(); p5 = point(); h1 = polygon(p1, p2, p3, p4, p5)",
    ),
    ("between", "p2 = point(); p3 = point(); p1 = on(segment(p2, p3))"),
    ("between_bound", "p1 = on(segment(a1, a2))"),
    ("midpoint", "p1 = midpoint(a1, a2)"),
    ("mirror", "p1 = reflect(a1, a2)"),
    ("foot", "p1 = foot(a1, line(a2, a3))"),
    ("reflect", "p1 = reflect(a1, line(a2, a3))"),
    ("circle", "p1 = center(circle(a1, a2, a3))"),
    ("circumcenter", "p1 = circumcenter(a1, a2, a3)"),
    ("orthocenter", "p1 = orthocenter(a1, a2, a3)"),
    ("centroid", "p1 = midpoint(a2, a3); p2 = midpoint(a3, a1); p3 = midpoint(a1, a2); p4 = centroid(a1, a2, a3)"),
    (
        "ninepoints",
        "p1 = midpoint(a2, a3); p2 = midpoint(a3, a1); p3 = midpoint(a1, a2); p4 = nine_point_center(a1, a2, a3)",
    ),
    ("incenter", "p1 = incenter(a1, a2, a3)"),
    ("excenter", "p1 = excenter(a1, a2, a3)"),
    (
        "incenter2",
        "p4 = incenter(a1, a2, a3); p1 = foot(p4, line(a2, a3)); p2 = foot(p4, line(a3, a1)); p3 = foot(p4, line(a1, a2))",
    ),
    (
        "excenter2",
        "p4 = excenter(a1, a2, a3); p1 = foot(p4, line(a2, a3)); p2 = foot(p4, line(a3, a1)); p3 = foot(p4, line(a1, a2))",
    ),
    ("psquare", "p1 = rotate(a2, a1, 90)"),
    ("nsquare", "p1 = rotate(a2, a1, -90)"),
    ("square", "p1, p2 = square(a1, a2)"),
    ("parallelogram", "p1 = translate(a1, a2, a3); h1 = polygon(a1, a2, a3, p1)"),
    ("shift", "p1 = translate(a1, a3, a2)"),
    ("iso_trapezoid2", "p1 = reflect(a3, bisector(a1, a2))"),
    ("trisegment", "p1 = divide(a1, a2, 1/3); p2 = divide(a1, a2, 2/3)"),
    (
        "trisect",
        "h1, h2 = trisectors(a1, a2, a3); p1 = intersection(h1, line(a1, a3)); p2 = intersection(h2, line(a1, a3))",
    ),
    ("tangent", "p1 = intersection(polar(a1, circle(a2, a3)), circle(a2, a3))"),
    ("tangent", "p1, p2 = intersection(polar(a1, circle(a2, a3)), circle(a2, a3))"),
    (
        "cc_tangent",
        "h1, h2 = external_tangent(circle(a1, a2), circle(a3, a4)); \
         p1 = foot(a1, h1); p2 = foot(a3, h1); p3 = foot(a1, h2); p4 = foot(a3, h2)",
    ),
    ("cc_tangent0", "h1 = external_tangent(circle(a1, a2), circle(a3, a4)); p1 = foot(a1, h1); p2 = foot(a3, h1)"),
    (
        "cc_itangent",
        "h1, h2 = internal_tangent(circle(a1, a2), circle(a3, a4)); \
         p1 = foot(a1, h1); p2 = foot(a3, h1); p3 = foot(a1, h2); p4 = foot(a3, h2)",
    ),
    (
        "simtri",
        "h1 = triangle(a1, a2, a3); \
         p1 = divide(a4, rotate(a5, a4, angle(a2, a1, a3)), distance(a1, a3)/distance(a1, a2))",
    ),
    (
        "simtrir",
        "h1 = triangle(a1, a2, a3); \
         p1 = divide(a4, rotate(a5, a4, angle(a3, a1, a2)), distance(a1, a3)/distance(a1, a2))",
    ),
    (
        "contri",
        "h1 = triangle(a1, a2, a3); p1 = on(circle(a4, distance(a1, a2))); \
         p2 = divide(a4, rotate(p1, a4, angle(a2, a1, a3)), distance(a1, a3)/distance(a1, a2))",
    ),
    (
        "contrir",
        "h1 = triangle(a1, a2, a3); p1 = on(circle(a4, distance(a1, a2))); \
         p2 = divide(a4, rotate(p1, a4, angle(a3, a1, a2)), distance(a1, a3)/distance(a1, a2))",
    ),
    (
        "eqangle2",
        "h1 = on(circle(a1, a2)); p1 = intersection(line(a1, h1), turned_line(a3, line(a2, a3), angle(h1, a1, a2)))",
    ),
    (
        "3peq",
        "p3 = on(line(a2, a3)); p1 = intersection(line(a1, a2), parallel(reflect(a3, p3), line(a1, a3))); \
         p2 = reflect(p1, p3)",
    ),
    ("e5128", "p2 = midpoint(a1, a2); p1 = intersection(line(a4, p2), circle(a3, a2))"),
    (
        "2l1c",
        "h1 = tangent_circle(line(a1, a3), line(a2, a3), circle(a4, a1)); p4 = center(h1); \
         p1 = foot(p4, line(a1, a3)); p2 = foot(p4, line(a2, a3)); p3 = foot(p4, radical_axis(h1, circle(a4, a1)))",
    ),
    ("iso_triangle", "p2 = point(); p3 = point(); p1 = on(bisector(p2, p3)); h1 = polygon(p1, p2, p3)"),
    ("iso_triangle0", "p2 = point(); p3 = point(); p1 = on(bisector(p2, p3)); h1 = polygon(p1, p2, p3)"),
    ("triangle12", "p1 = point(); p2 = point(); p3 = on(circle(p1, reflect(p1, p2))); h1 = triangle(p1, p2, p3)"),
    ("test_r20", "p2 = point(); p4 = point(); p1 = midpoint(p2, p4); p3 = on(circle(p1, p2))"),
    ("test_r25", "p1 = point(); p2 = point(); p3 = point(); p5 = midpoint(p1, p2); p4 = reflect(p3, p5)"),
    (
        "eq_quadrangle",
        "p1 = point(); p2 = point(); p3 = point(); p4 = on(circle(p1, distance(p2, p3))); h1 = polygon(p1, p2, p3, p4)",
    ),
    (
        "eqdia_quadrangle",
        "p1 = point(); p2 = point(); p3 = point(); p4 = on(circle(p2, distance(p1, p3))); h1 = polygon(p1, p2, p3, p4)",
    ),
    (
        "r_trapezoid",
        "p1 = point(); p2 = point(); p3 = point(); p4 = foot(p1, parallel(p3, line(p1, p2))); h1 = polygon(p1, p2, p3, p4)",
    ),
    (
        "iso_trapezoid",
        "p1 = point(); p2 = point(); p3 = point(); p4 = reflect(p3, bisector(p1, p2)); h1 = polygon(p1, p2, p3, p4)",
    ),
    ("r_triangle", "p1 = point(); p2 = point(); p3 = on(perpendicular(p1, line(p1, p2))); h1 = polygon(p1, p2, p3)"),
    (
        "risos",
        "p1 = point(); p2 = point(); p3 = intersection(perpendicular(p1, line(p1, p2)), circle(p1, p2)); \
         h1 = polygon(p1, p2, p3)",
    ),
    (
        "ieq_triangle",
        "p1 = point(); p2 = point(); p3 = intersection(circle(p1, p2), circle(p2, p1)); h1 = polygon(p1, p2, p3)",
    ),
    (
        "isquare",
        "p1 = point(); p2 = point(); p3 = intersection(perpendicular(p2, line(p1, p2)), circle(p2, p1)); \
         p4 = translate(p1, p2, p3); h1 = polygon(p1, p2, p3, p4)",
    ),
    (
        "rectangle",
        "p1 = point(); p2 = point(); p3 = on(perpendicular(p2, line(p1, p2))); p4 = translate(p1, p2, p3); \
         h1 = polygon(p1, p2, p3, p4)",
    ),
    (
        "trapezoid",
        "p1 = point(); p2 = point(); p3 = point(); p4 = on(parallel(p3, line(p1, p2))); h1 = polygon(p1, p2, p3, p4)",
    ),
    (
        "eq_trapezoid",
        "p1 = point(); p2 = point(); p3 = point(); p4 = reflect(p3, bisector(p1, p2)); h1 = polygon(p1, p2, p3, p4)",
    ),
    ("eq_triangle", "p1 = intersection(circle(a1, a2), circle(a2, a1))"),
    ("intersection_ll", "p1 = intersection(line(a1, a2), line(a3, a4))"),
    ("intersection_lc", "p1 = intersection(line(a3, a1), circle(a2, a3))"),
    ("intersection_cc", "p1 = intersection(circle(a1, a3), circle(a2, a3))"),
    ("intersection_lp", "p1 = intersection(line(a1, a2), parallel(a3, line(a4, a5)))"),
    ("intersection_lt", "p1 = intersection(line(a1, a2), perpendicular(a3, line(a4, a5)))"),
    ("intersection_pp", "p1 = intersection(parallel(a1, line(a2, a3)), parallel(a4, line(a5, a6)))"),
    ("intersection_tt", "p1 = intersection(perpendicular(a1, line(a2, a3)), perpendicular(a4, line(a5, a6)))"),
];

const EQUAL_ANGLES: &str = "angle(line(a1, a2), line(a3, a4)) = angle(line(a5, a6), line(a7, a8))";
const EQUAL_RATIOS: &str = "distance(a1, a2)/distance(a3, a4) = distance(a5, a6)/distance(a7, a8)";
const SIMILAR: &str = "similar(a1, a2, a3, a4, a5, a6)";
const CONGRUENT: &str = "congruent(a1, a2, a3, a4, a5, a6)";
const RIGHT_ANGLE: &str = "perpendicular(a1, a2, a1, a3)";

/// The predicates with a fixed number of arguments; `predicates` has the others. `;` joins the parts of one.
pub const PREDICATES: &[(&str, &str)] = &[
    ("cong", "distance(a1, a2) = distance(a3, a4)"),
    ("para", "parallel(a1, a2, a3, a4)"),
    ("perp", "perpendicular(a1, a2, a3, a4)"),
    ("midp", "midpoint(a1, a2, a3)"),
    ("overlap", "a1 = a2"),
    ("eqangle", EQUAL_ANGLES),
    ("eqangle6", EQUAL_ANGLES),
    ("eqratio", EQUAL_RATIOS),
    ("eqratio6", EQUAL_RATIOS),
    (
        "eqratio3",
        "distance(a5, a1)/distance(a5, a3) = distance(a6, a2)/distance(a6, a4); \
         distance(a5, a1)/distance(a1, a3) = distance(a6, a2)/distance(a2, a4)",
    ),
    ("simtri", SIMILAR),
    ("simtri*", SIMILAR),
    ("simtri2", SIMILAR),
    ("simtrir", "similar(a1, a2, a3, a4, a5, a6); area(a1, a2, a3)*area(a4, a5, a6) < 0"),
    ("contri", CONGRUENT),
    ("contri*", CONGRUENT),
    ("contri2", CONGRUENT),
    ("contrir", "congruent(a1, a2, a3, a4, a5, a6); area(a1, a2, a3)*area(a4, a5, a6) < 0"),
    ("aconst", "angle(line(a1, a2), line(a3, a4)) = %d"),
    ("s_angle", "angle(line(a1, a2), line(a3, a4)) = %d"),
    ("s_angle", "angle(a1, a2, a3) = %d"),
    ("rconst", "distance(a1, a2)/distance(a3, a4) = %r"),
    ("r2const", "distance(a1, a2)^2/distance(a3, a4)^2 = %r"),
    ("lconst", "distance(a1, a2) = %r"),
    ("l2const", "distance(a1, a2)^2 = %r"),
    ("npara", "area(a1, a2, translate(a1, a3, a4))^2 > 0"),
    ("nperp", "dot(a1, a2, a3, a4)^2 > 0"),
    ("obtuse_angle", "dot(a2, a1, a2, a3) < 0"),
    ("sameclock", "area(a1, a2, a3)*area(a4, a5, a6) > 0"),
    ("sameside", "sign(dot(a1, a2, a1, a3)) = sign(dot(a4, a5, a4, a6))"),
    ("nsameside", "(sign(dot(a1, a2, a1, a3)) - sign(dot(a4, a5, a4, a6)))^2 > 0"),
    ("pythagorean_premises", RIGHT_ANGLE),
    ("pythagorean_conclusions", RIGHT_ANGLE),
    ("PythagoreanPremises", RIGHT_ANGLE),
    ("PythagoreanConclusions", RIGHT_ANGLE),
];

/// The goals that ask for a value.
pub const VALUES: &[(&str, &str)] = &[
    ("acompute", "angle(line(a1, a2), line(a3, a4))"),
    ("lcompute", "distance(a1, a2)"),
    ("rcompute", "distance(a1, a2)/distance(a3, a4)"),
];
