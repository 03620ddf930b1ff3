"""Ranges, formulas, best constants and conditions on the sides agree with the evaluator's figures, and with `prove`."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from random import Random

from .agreement import rich, statement_of
from .case import Case, Step
from .evaluator import Figure, size
from .prover import Answer, Broken
from .reals import NoResult, Real, Unclear, doubles
from .sampling import Given, sample
from .shapes import Number
from .syntax import Node, call, name, parse
from .theses import Claims, measures, pattern, values_of
from .trial import Trial, Unsettled, shown_figures

CORNERS = ("A, B, C", "B, C, A", "C, A, B")
LENGTHS = [
    *(f"{function}({own})" for function in ("median", "altitude", "exradius") for own in CORNERS),
    *(f"{function}(A, B, C)" for function in ("inradius", "circumradius", "semiperimeter") * 2),
    *("AB", "BC", "CA") * 4,
    *(f"distance(A, {own}(A, B, C))" for own in ("incenter", "orthocenter")),
]
SHAPES = ("triangle",) * 5 + ("acute_triangle", "isosceles", "right_triangle")
ANGLES = ("60", "120", "45", "37", "72.5", "100")


def triangle(rng: Random) -> tuple[Case, list[Figure]]:
    """Any, or of some kind, or with one given angle."""
    case = Case((Step(("A", "B", "C"), call(rng.choice(SHAPES))),))
    if rng.random() < 0.15:
        ray = parse(f"on(ray(A, rotate(B, A, {rng.choice(ANGLES)}°)))")
        case = Case((Step(("A",), call("point")), Step(("B",), call("point")), Step(("C",), ray)))
        case = case.then(Step(("shape",), parse("triangle(A, B, C)")))
    elif rng.random() < 0.2:
        case = case.assuming(parse(rng.choice(["AB < BC", "∠ABC > 90°", "AB + CA < 2*BC"])))
    figures = sample(case, rng, True, 60, 200) + sample(case, rng, False, 30, 90)
    if len(figures) < 20:
        raise Unsettled("no case")
    return case, figures


def form(rng: Random, degree: int) -> str:
    """A positive sum of products of lengths, which is often symmetric in the corners."""
    products = ["*".join(rng.choices(LENGTHS, k=degree)) for _ in range(rng.randint(1, 2))]
    if rng.random() < 0.4:
        return " + ".join(products[0].translate(str.maketrans("ABC", own)) for own in ("ABC", "BCA", "CAB"))
    return " + ".join(f"{rng.choice([1, 1, 2, 3])}*{own}" for own in products)


def forms(rng: Random) -> tuple[str, str]:
    degree = rng.choice([1, 1, 2])
    return form(rng, degree), form(rng, degree)


def has(intervals: list[Answer], value: Real) -> bool:
    def admits(end: Answer | None, side: int) -> bool:
        gap = side * (float(value) - end["approximate"]) / (1 + abs(float(value))) if end else 1
        return gap > 1e-13 or gap > -1e-13 and bool(end and end["attained"])

    return any(admits(own["low"], 1) and admits(own["high"], -1) for own in intervals)


def value_in(case: Case, places: Answer, formula: Node) -> list[Real]:
    """In the figures that a printed one may be. There is none if doubles cannot tell."""
    with suppress(Unclear), doubles():
        return values_of(formula, shown_figures(case, places))
    return []


def ranges(trial: Trial) -> None:
    if trial.rng.random() < 0.6:
        case, figures = triangle(trial.rng)
        asked = [parse("({})/({})".format(*forms(trial.rng)))]
    else:
        subject = rich(trial)
        case, figures, asked = subject.case, subject.figures, measures(subject, 1)
    if not asked:
        raise Unsettled("no case")
    case = replace(case, find=tuple(asked))
    intervals = trial.ask("discover", case).get("ranges", [None])[0]
    if intervals is None:
        raise Unsettled("undecided")
    for figure in figures:
        if not all(has(intervals, value) for value in values_of(asked[0], [figure])):
            raise Broken(f"the range {intervals} lacks the value in the figure {figure}", case)
    for end in (own for interval in intervals for own in interval.values() if own and own.get("figure")):
        seen = value_in(case, end["figure"], asked[0])
        if seen and all(abs(float(own) - end["approximate"]) > 1e-6 * (1 + abs(float(own))) for own in seen):
            raise Broken(f"the figure of the bound {end} has the value {seen}", case)
    if intervals and (low := intervals[0]["low"]):
        nudged = case.claiming(parse(f"{asked[0]} >= {Fraction(round(low['approximate'] * 1000) + 2, 1000)}"))
        if trial.prove(replace(nudged, find=()), figures)["verdict"] == "true":
            raise Broken(f"the range {intervals} starts too low", nudged)
    trial.compared()


def inequalities(trial: Trial) -> None:
    """Just inside the values that were seen, and just beyond."""
    case, figures = triangle(trial.rng)
    top, bottom = forms(trial.rng)
    values = sorted(values_of(parse(f"({top})/({bottom})"), figures))
    relation, extreme = trial.rng.choice([(">=", values[0]), (">", values[0]), ("<=", values[-1])])
    bound = Fraction(round(extreme * 200) + trial.rng.randint(-1, 1), 200)
    trial.prove(case.claiming(parse(f"{top} {relation} {bound}*({bottom})")), figures)
    trial.compared()


def best_constant(trial: Trial) -> None:
    case, figures = triangle(trial.rng)
    top, bottom = forms(trial.rng)
    case = case.then(Step(("k",), call("parameter"))).claiming(parse(f"{top} >= k*({bottom})"))
    if "constant" not in (answer := trial.ask("discover", case)):
        raise Unsettled("undecided")
    intervals, least = answer["constant"]["intervals"], min(values_of(parse(f"({top})/({bottom})"), figures))
    if has(intervals, least + Real("1e-6")) or not has(intervals, Real(0)):
        raise Broken(f"k is in {intervals}, and the least quotient seen is {float(least)}", case)
    trial.compared()


def vanishes(polynomial: str, values: Mapping[str, Real], tolerance: str) -> bool:
    def value(text: str, numbers: Mapping[str, Real]) -> Real:
        figure = Figure(Given({}, []))
        figure.values = {key: Number(own) for key, own in numbers.items()}
        return size(figure.value(parse(text)))

    scale = value(polynomial.replace("-", "+").lstrip("+"), {key: abs(own) + 1 for key, own in values.items()})
    return abs(value(polynomial, values)) <= Real(tolerance) * scale


def formulas(trial: Trial) -> None:
    case, figures = triangle(trial.rng)
    lengths = list(dict.fromkeys(trial.rng.sample(LENGTHS, trial.rng.choice([2, 3, 4, 4, 4]))))
    numbers = dict(zip("pqrs", map(parse, lengths)))
    case = replace(case.then(*(Step((key,), own) for key, own in numbers.items())), relate=tuple(map(name, numbers)))
    found = trial.ask("discover", case).get("formulas")
    if found is None:
        raise Unsettled("undecided")
    # Three lengths fix a triangle.
    if not found and len(numbers) > 3:
        raise Broken("four lengths of a triangle are called independent", case)
    for figure in figures if found else []:
        with suppress(NoResult, Unclear):
            values = {key: size(figure.value(own)) for key, own in numbers.items()}
            outcomes = [(vanishes(own["equation"], values, "1e-40"), own["everywhere"]) for own in found]
            if (False, True) in outcomes or not any(holds for holds, _ in outcomes):
                raise Broken(f"the formulas {found} fail in the figure {figure}", case)
    trial.compared()


def sides(trial: Trial) -> None:
    case = Case((Step(("A", "B", "C"), call("triangle")),))
    figures = sample(case, trial.rng, False, 40, 120)
    case = case.claiming(parse("{} = {}".format(*(form(trial.rng, 1) for _ in "lr"))))
    answer = trial.ask("discover", case)
    trial.check(case, answer, figures)
    for family in (own for own in answer["conditions"] + answer["degenerate"] if "sides" in own):

        def is_met(lengths: list[Real], tolerance: str, options: list[list[str]] = family["sides"]) -> bool:
            return any(all(vanishes(own, dict(zip("abc", lengths)), tolerance) for own in each) for each in options)

        opposite = [parse(own) for own in ("BC", "CA", "AB")]
        printed = [value for own in opposite for value in value_in(case, family["figure"], own)]
        if printed and not is_met(printed, "1e-9"):
            raise Broken(f"{family['sides']} fail in their own figure", case)
        for figure in figures if family["statement"] else []:
            if figure.shows(statement_of(family)) and not is_met(
                [size(figure.value(own)) for own in opposite], "1e-40"
            ):
                raise Broken(f"{family['sides']} fail with {family['statement']} in the figure {figure}", case)
    trial.compared()


def connectives(trial: Trial) -> None:
    subject = trial.problem(trial.rng.choice(["sometimes", "specially"]))
    first, second = subject.case.theses[0], Claims(subject).find(trial.rng.choice(["sometimes", "specially"]))
    if second is None:
        raise Unsettled("no case")
    denial = Node("operator", "not", (first,))
    either = [Node("operator", "or", (own, other)) for own in (first, denial) for other in (first, second)]
    thesis = trial.rng.choice([denial, *either])
    if pattern(thesis, subject.figures) is None or re.search(r"\bon\([^,]*\)", str(thesis)):
        raise Unsettled("no case")
    trial.prove(subject.case.claiming(thesis), subject.figures)
    trial.compared()


def quantities(trial: Trial) -> None:
    trial.rng.choice([ranges, ranges, inequalities, inequalities, best_constant, formulas, sides] + [connectives] * 3)(
        trial
    )
