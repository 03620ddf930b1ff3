"""Cases with a locus, and its curves in the evaluator's figures."""

from dataclasses import replace

from .case import Case
from .constructions import BY_SIGNATURE, Subject
from .coordinates import exact_inputs, free_points, placed, point_at
from .evaluator import Figure, size
from .prover import Answer, Broken
from .reals import Real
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


def check_curves(trial: Trial, case: Case, answer: Answer, figures: list[Figure]) -> None:
    """Each general figure has its tracer on a curve, and each curve has a figure with the tracer on it."""
    equations = [curve["equation"] for curve in answer["curves"]]
    for figure in figures:
        point = figure.points()[case.tracer]
        if not any(is_on(equation, point, Real("1e-45")) for equation in equations):
            raise Broken(f"no curve of {equations} has the tracer of the figure {figure}", case)
    for curve in answer["curves"]:
        x, y = curve["figure"][case.tracer]
        if not is_on(curve["equation"], Point(Real(x), Real(y)), Real("1e-8")):
            raise Broken(f"the tracer of the printed figure {curve['figure']} is not on {curve['equation']}", case)
        trial.check_figure(case, curve["figure"], [])
    trial.compared()


def is_on(equation: str, point: Point, tolerance: Real) -> bool:
    """Whether the value is small beside the sum of the sizes of its terms."""
    scale = level(equation.replace("-", "+").lstrip("+"), Point(abs(point.x) + 1, abs(point.y) + 1))
    return abs(level(equation, point)) <= tolerance * abs(scale)
