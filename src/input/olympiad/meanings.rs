//! What the words of AlphaGeometry's language mean, in the construction language.
//!
//! The arguments are `a1`, `a2`, …, the new points `p1`, `p2`, …, and `h1`, `h2`, … have no name.

/// The curves that a new point can lie on.
pub const CURVES: &[(&str, &str)] = &[
    ("on_line", "line(a1, a2)"),
    ("on_pline", "parallel(a1, line(a2, a3))"),
    ("on_tline", "perpendicular(a1, line(a2, a3))"),
    ("on_bline", "bisector(a1, a2)"),
    ("lc_tangent", "perpendicular(a1, line(a1, a2))"),
    ("angle_bisector", "bisector(a1, a2, a3)"),
    ("angle_mirror", "turned_line(a2, line(a2, a3), angle(a1, a2, a3))"),
    ("on_aline", "turned_line(a1, line(a1, a2), angle(a5, a4, a3))"),
    ("s_angle", "turned_line(a2, line(a1, a2), a3)"),
    ("on_circle", "circle(a1, a2)"),
    ("on_dia", "circle(midpoint(a1, a2), a1)"),
    ("eqdistance", "circle(a1, distance(a2, a3))"),
    ("on_circum", "circle(a1, a2, a3)"),
    ("eqangle3", "circle(intersection(bisector(a1, a2), turned_line(a1, line(a1, a2), angle(a5, a3, a4) + 90)), a1)"),
    (
        "eqratio6",
        "circle(divide(a1, a2, distance(a3, a4)^2/(distance(a3, a4)^2 - distance(a5, a6)^2)), \
         distance(a1, a2)*distance(a3, a4)*distance(a5, a6)/abs(distance(a3, a4)^2 - distance(a5, a6)^2))",
    ),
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

/// The goals. `coll` and `cyclic` take more points too.
pub const GOALS: &[(&str, &str)] = &[
    ("cong", "distance(a1, a2) = distance(a3, a4)"),
    ("para", "parallel(a1, a2, a3, a4)"),
    ("perp", "perpendicular(a1, a2, a3, a4)"),
    ("coll", "collinear(a1, a2, a3)"),
    ("cyclic", "concyclic(a1, a2, a3, a4)"),
    ("midp", "midpoint(a1, a2, a3)"),
    ("circle", "distance(a1, a2) = distance(a1, a3) = distance(a1, a4)"),
    ("eqangle", "angle(line(a1, a2), line(a3, a4)) = angle(line(a5, a6), line(a7, a8))"),
    ("eqratio", "distance(a1, a2)/distance(a3, a4) = distance(a5, a6)/distance(a7, a8)"),
    ("simtri", "similar(a1, a2, a3, a4, a5, a6)"),
    ("contri", "congruent(a1, a2, a3, a4, a5, a6)"),
];
