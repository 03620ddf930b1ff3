"""Cases with a locus, and its curves in the evaluator's figures."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from .case import Case
from .constructions import BY_SIGNATURE, Subject
from .coordinates import exact_inputs, free_points, placed, point_at
from .evaluator import Figure, size
from .prover import Answer, Broken
from .reals import ONE, Real, sign
from .sampling import Given, sample
from .shapes import Number, Point
from .syntax import Node, call, parse
from .theses import followed
from .trial import Trial, Unsettled
from .variants import Variant


def level(equation: str, point: Point) -> Real:
    """The value of a polynomial in x and y."""
    figure = Figure(Given({}, []))
    figure.values = {"x": Number(point.x), "y": Number(point.y)}
    return size(figure.value(parse(equation)))


def ending_in_a_point(trial: Trial) -> Subject:
    subject = trial.construction()
    for _ in range(6):
        if subject.names and subject.names[0].head in subject.figures[0].points():
            return subject
        subject = followed(subject, trial.rng)
    rows = [BY_SIGNATURE[own] for own in ("foot(P, l)", "orthocenter(P, Q, R)", "reflect(P, l)", "intersection(l, m)")]
    return trial.construction(Variant(trial.rng.choice(rows)))


def moving(trial: Trial) -> tuple[Case, dict[str, Node], list[Figure]]:
    """A case with a tracer, the coordinates for its free points but one, and figures. That one point slides."""
    rng = trial.rng
    for _ in range(10):
        subject = ending_in_a_point(trial)
        tracer, free = subject.names[0].head, free_points(subject.case)
        special = [figure for figure in subject.figures if not figure.general and figure.inputs == free]
        movers = [own for own in free if own in subject.figures[0].ancestors[tracer]]
        if not special or not movers or subject.builder.sized:
            continue
        mover, inputs = rng.choice(movers), exact_inputs(rng.choice(special))
        if len(inputs) < len(free) or any("sqrt" in text for place in inputs.values() for text in place):
            continue
        places = {own: point_at(place) for own, place in inputs.items()}
        other = point_at([str(rng.randint(-3, 3)), str(rng.randint(-3, 3))])
        places[mover] = call("on", call(rng.choice(["line", "circle", "circle", "segment"]), other, places[mover]))
        case = replace(subject.case, tracer=tracer)
        figures = sample(placed(case, places), rng, general=True, count=8, tries=20)
        traced = {str(round(figure.points()[tracer].x + figure.points()[tracer].y * 7, 20)) for figure in figures}
        if len(traced) == len(figures) > 3:
            return case, places, figures
    raise Unsettled("no case")


def loosened(trial: Trial, case: Case, places: dict[str, Node]) -> tuple[Case, list[Figure]]:
    """The case with one of its given points free, or else free on a circle, and figures with one general place for it."""
    rng = trial.rng
    given = [own for own, place in places.items() if place.head == "point"]
    if not given:
        raise Unsettled("no case")
    free, (x, y) = rng.choice(given), (Fraction(rng.randint(-3000, 3000), 997) for _ in range(2))
    figures = sample(placed(case, places | {free: point_at([str(x), str(y)])}), rng, general=True, count=12, tries=30)
    loose = placed(case, {own: place for own, place in places.items() if own != free})
    if rng.random() < 0.5:
        loose = loose.assuming(parse(f"x({free})^2 + y({free})^2 = {x * x + y * y}"))
    if len(figures) < 4:
        raise Unsettled("no case")
    return loose, figures


def in_figure(answer: Answer, places: Mapping[str, Sequence[Real | float]]) -> list[Answer]:
    """The curves, with the coordinates of these points in place of the frame's letters."""
    letters = {
        letter: Fraction(value)
        for own, place in answer["frame"].items()
        for letter, value in zip(place, places[own])
        if letter.isalpha()
    }

    def value(word: re.Match[str]) -> str:
        own = letters.get(word[0])
        return word[0] if own is None else f"(0 {'-' if own < 0 else '+'} {abs(own)})"

    return [curve | {"equation": re.sub(r"\w+", value, curve["equation"])} for curve in answer["curves"]]


def curves_in(answer: Answer, figure: Figure) -> list[Answer]:
    return in_figure(answer, {own: (point.x, point.y) for own, point in figure.points().items()})


def lie_on_one_curve(points: list[Point], degree: int) -> bool:
    """Whether they lie on a curve of this degree, although they are more than such a curve can be made to meet."""
    rows = [
        [
            own.x**i * own.y**j if i and j else own.x**i if i else own.y**j if j else ONE
            for i in range(degree + 1)
            for j in range(degree + 1 - i)
        ]
        for own in points
    ]
    if not rows or len(rows) < len(rows[0]):
        return False
    for column in range(len(rows[0])):
        pivot = max(rows, key=lambda row: abs(row[column]))
        if not sign(pivot[column]):
            return True
        rows = [[a - b * row[column] / pivot[column] for a, b in zip(row, pivot)] for row in rows if row is not pivot]
    return False


def check_curves(trial: Trial, case: Case, answer: Answer, figures: list[Figure]) -> None:
    """Each general figure has its tracer on a curve, and each curve has a figure with the tracer on it."""
    for figure in figures:
        point, equations = figure.points()[case.tracer], [curve["equation"] for curve in curves_in(answer, figure)]
        if not any(is_on(equation, point, Real("1e-45")) for equation in equations):
            raise Broken(f"no curve of {equations} has the tracer of the figure {figure}", case)
    for index, own in enumerate(answer["curves"]):
        curve, (x, y) = in_figure(answer, own["figure"])[index], own["figure"][case.tracer]
        if not is_on(curve["equation"], Point(Real(x), Real(y)), Real("1e-8")):
            raise Broken(f"the tracer of the printed figure {curve['figure']} is not on {curve['equation']}", case)
        trial.check_figure(case, curve["figure"], [])
    trial.compared()


def is_on(equation: str, point: Point, tolerance: Real) -> bool:
    """Whether the value is small beside the sum of the sizes of its terms."""
    scale = level(equation.replace("-", "+").lstrip("+"), Point(abs(point.x) + 1, abs(point.y) + 1))
    return abs(level(equation, point)) <= tolerance * abs(scale)
