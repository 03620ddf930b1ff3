"""Words are claims: those of parts, conditions, needs, facts and curves are read back and tested in figures."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from .agreement import explored, statement_of
from .case import Case, Step
from .coordinates import placed
from .euclid import center, quadratic
from .evaluator import Figure, size
from .extents import extent, whole
from .loci import check_curves, curves_in, is_on, level, lie_on_one_curve, loosened, moving
from .phrases import Reading, describes, read
from .prover import Answer, Broken
from .reals import ONE, ZERO, Real, Unclear, doubles, sign
from .sampling import sample
from .shapes import Point
from .syntax import Node, Unreadable, name, parse
from .trial import Places, Trial, places_of, shown_figures

# Words that claim nothing.
VAGUE = "a certain|near this one"
DEGREES = {"line": 1, "circle": 2, "ellipse": 2, "parabola": 2, "hyperbola": 2, "cubic": 3, "quartic": 4}


def reading_of(trial: Trial, words: str) -> Reading | None:
    if re.search(VAGUE, words):
        return None
    try:
        return read(words)
    except Unreadable:
        trial.tally["words not read"] += 1
        return None


def judged(reading: Reading, claims: tuple[Node, ...], figures: list[Figure]) -> Iterator[tuple[Figure, bool, bool]]:
    """The figures in which both the words and the claims have a meaning, with whether each holds."""
    for figure in figures:
        with suppress(Unclear):
            said, holds = describes(reading, figure), figure.holds(claims)
            if said is not None and holds is not None:
                yield figure, said, holds


def check_printed(trial: Trial, case: Case, places: Places, words: str) -> Reading | None:
    """The words hold in the figure that comes with them."""
    reading = reading_of(trial, words)
    if reading:
        with suppress(Unclear), doubles():
            if {describes(reading, figure) for figure in shown_figures(case, places)} == {False}:
                raise Broken(f'"{words}" is wrong in its own figure {places}', case)
            trial.compared()
    return reading


def check_parts(trial: Trial, case: Case, answer: Answer, figures: list[Figure]) -> None:
    for holds in (True, False):
        parts = [part for part in answer["parts"] if part["holds"] == holds]
        texts = [part["words"].removeprefix("some figures in which ") for part in parts]
        readings = [check_printed(trial, case, places_of(part), text) for part, text in zip(parts, texts)]
        if not all(readings) or not all(part["characterized"] for part in parts):
            continue
        is_exact = all(part.get("scope") == "everywhere" for part in parts)
        reading = [option for own in readings for option in own or []]
        for figure, said, outcome in judged(reading, case.theses, [own for own in figures if own.general or is_exact]):
            # A figure on the border of two parts may be described by neither.
            if said and outcome != holds or figure.general and not said and outcome == holds:
                raise Broken(f"{texts} is {said} and the thesis is {outcome} in the figure {figure}", case)
        trial.compared()


def check_needs(trial: Trial, case: Case, answer: Answer, figures: list[Figure]) -> None:
    """What is printed as needed excludes no proper figure, and what is set aside is in no printed one."""
    for need in answer["needs"]:
        words = need.removeprefix("for the thesis: ")
        for text in words.split(", ") if re.fullmatch(r"\w ≠ \w(, \w ≠ \w)*", words) else [words]:
            with suppress(Unreadable):
                for figure, said, _ in judged(read(text), case.theses, figures):
                    if not said:
                        raise Broken(f'the answer needs "{need}", which the proper figure {figure} lacks', case)
                trial.compared()
    for entry in answer.get("set_aside", []):
        for part in answer["parts"]:
            check_printed(trial, case, places_of(part), entry["words"])


def check_equality(trial: Trial, case: Case, answer: Answer, figures: list[Figure]) -> None:
    for entry in answer.get("equality", []):
        with suppress(Unreadable):
            reading = [option for words in entry["conditions"] for option in read(words.partition(" (then ")[0])]
            equation = parse(entry["statement"])._replace(head="=")
            for figure, said, equal in judged(reading, (equation,), figures):
                if said != equal and entry["sufficient" if said else "complete"]:
                    raise Broken(f"{entry['conditions']} is {said} and equality is {equal} in {figure}", case)
            trial.compared()


def of_a_verdict(trial: Trial) -> None:
    subject = trial.problem(trial.rng.choice(["sometimes"] * 5 + ["always"]), hypothesis=0.15)
    answer = trial.prove(subject.case, subject.figures)
    if answer["verdict"] == "depends":
        check_parts(trial, subject.case, answer, subject.figures)
    elif any(part["words"] == "every proper figure" for part in answer["parts"]):
        trial.check(subject.case, answer | {"scope": "everywhere"}, subject.figures)
        trial.compared()
    check_needs(trial, subject.case, answer, subject.figures)
    check_equality(trial, subject.case, answer, subject.figures)


def of_conditions(trial: Trial) -> None:
    subject = trial.problem(trial.rng.choice(["specially", "specially", "sometimes"]), hypothesis=0)
    case = subject.case
    answer = trial.ask("discover", case)
    for family in answer["conditions"] + answer["degenerate"]:
        words, _, coincidence = family["words"].partition(" (then ")
        coincidence, _, rest = coincidence.partition(")")
        if coincidence:
            check_printed(trial, case, family["figure"], coincidence)
        words = (words + rest).removesuffix(", for some positions or choices")
        reading = check_printed(trial, case, family["figure"], words)
        if not reading:
            continue
        if family["statement"] and family["role"] == "sufficient":
            for figure, said, stated in judged(reading, tuple(statement_of(family)), subject.figures):
                if said != stated:
                    raise Broken(f'"{words}" is {said} and {family["statement"]} is {stated} in {figure}', case)
        if len(reading) == 1 and "provided that" in words:
            other = case.assuming(*reading[0])
            figures = [figure for figure in subject.figures if figure.shows(reading[0])]
            if not any(len(node.parts) == 1 and node.head == "measure" for own in reading[0] for node in own.walk()):
                trial.must_be_true(f'`discover` says "{words}"', other, figures)


def of_facts(trial: Trial) -> None:
    subject, answer = explored(trial)
    for fact in answer["facts"]:
        if reading := check_printed(trial, subject.case, answer["figure"], fact["words"]):
            for figure, said, _ in judged(reading, (), [own for own in subject.figures if own.general]):
                if not said:
                    raise Broken(f'"{fact["words"]}" is wrong in the figure {figure}', subject.case)


def degree(equation: str) -> int:
    terms = re.split(" [+-] ", equation)
    return max(sum(int(power or 1) for power in re.findall(r"[xy](?:\^(\d+))?", term)) for term in terms)


def conic_name(equation: str) -> str:
    """What the real points of an equation of degree two are."""
    conic = quadratic(lambda point: level(equation, point), Point(ZERO, ZERO))
    kind = sign(conic.xx * conic.yy - conic.xy**2)
    if not kind:
        return "lines" if conic.applied(conic.linear.left()).is_zero() else "parabola"
    middle = sign(conic.value(center(conic)))
    if not middle or kind > 0 and middle == sign(conic.xx):
        return "lines"
    return "hyperbola" if kind < 0 else "ellipse" if sign(conic.xy) or sign(conic.xx - conic.yy) else "circle"


def curve_faults(curve: Answer, figure: Figure) -> Iterator[str]:
    equation, words = curve["equation"], whole(curve["words"])
    if "within this curve" in words:
        return
    named = re.match(rf"(?:an?|the) (?:rectangular )?({'|'.join(DEGREES)})\b|a curve of degree (\d+)", words)
    if named and degree(equation) != (DEGREES[named[1]] if named[1] else int(named[2])):
        yield "has another degree"
    elif named and DEGREES.get(named[1]) == 2 and conic_name(equation) != named[1]:
        yield f"is no {named[1]}"
    if degree(equation) == 1 and curve["name"] != "line":
        yield "is a line"
    tolerance = Real("1e-45")
    for points in re.findall(r"through ([A-Z](?:, [A-Z])*)", words):
        yield from (
            f"misses {own}" for own in points.split(", ") if not is_on(equation, figure.points()[own], tolerance)
        )
    if circle := re.fullmatch(r"the circle around ([A-Z]|\([^a-z]*\))(?: through .*| with radius ([^a-z]*))?", words):
        middle = figure.value(parse(circle[1]))
        assert isinstance(middle, Point)
        if not center(quadratic(lambda point: level(equation, point), middle)).is_at(middle):
            yield "has another centre"
        if circle[2] and not is_on(
            equation, middle + Point(ONE, ZERO) * size(figure.value(parse(circle[2]))), tolerance
        ):
            yield "has another radius"


def is_too_large(curve: Answer, case: Case, figures: list[Figure]) -> bool:
    """Whether it is called one curve, while the tracer keeps to a line or a conic within it."""
    traced = {str(round(own.x + 7 * own.y, 20)): own for own in (figure.points()[case.tracer] for figure in figures)}
    points = [own for own in traced.values() if is_on(curve["equation"], own, Real("1e-45"))]
    lower = min(2, degree(curve["equation"]) - 1)
    # Random figures may all miss one of two lines.
    is_one = "within this curve" not in curve["words"] and curve["name"] != "pair of lines"
    return is_one and lower > 0 and lie_on_one_curve(points, lower)


def of_curves(trial: Trial) -> None:
    base, places, figures = moving(trial)
    case = placed(base, places)
    if trial.rng.random() < 0.5:
        case, figures = loosened(trial, base, places)
    answer = trial.ask("locus", case)
    check_curves(trial, case, answer, figures)
    for curve in curves_in(answer, figures[0]):
        # A point that the words name may be one of two results, so that one figure is enough.
        faults = [list(curve_faults(curve, figure)) for figure in figures]
        if all(faults):
            raise Broken(f'"{curve["words"]}", {curve["equation"]} = 0, {faults[0][0]}', case)
        for figure in figures if (part := extent(curve["words"])) else []:
            is_traced = is_on(curve["equation"], figure.points()[case.tracer], Real("1e-45"))
            if part and is_traced and figure.shows([part.bound({"X": name(case.tracer)})]) is False:
                raise Broken(f'"{curve["words"]}" lacks the tracer of the figure {figure}', case)
        with suppress(Unclear):
            if is_too_large(curve, case, figures):
                raise Broken(f'"{curve["words"]}", {curve["equation"]} = 0, has a smaller curve with the tracer', case)
        trial.compared()


def of_fixed_points(trial: Trial) -> None:
    """Of a line or a circle through the tracer and points that stay."""
    base, places, _ = moving(trial)
    still = [str(own) for own in places.values() if own.head == "point"] + ["(1, 2)", "(-2, 1)"]
    shape = trial.rng.choice(["line({0}, {1})", "circle({0}, {1}, {2})", "bisector({1}, {0}, {2})", "circle({0}, {1})"])
    step = Step(("moved",), parse(shape.format(base.tracer, *still)))
    case = replace(placed(base, places).then(step), tracer="", envelope="moved")
    figures = sample(case, trial.rng, general=True, count=8, tries=20)
    for point in trial.ask("locus", case).get("points", []):
        with suppress(Unreadable):
            passing = parse(
                "on(({}, {}), moved)".format(*(re.sub(r"(\d)√", r"\1*√", own) for own in point["coordinates"]))
            )
            if point["always"] and any(figure.shows([passing]) is False for figure in figures):
                raise Broken(f"the curve does not always pass through {point['coordinates']}", case)
            trial.check_figure(case, point["figure"], [] if "bisector" in shape else [passing])
            trial.compared()


def words(trial: Trial) -> None:
    trial.rng.choice([of_a_verdict] * 4 + [of_conditions] * 3 + [of_curves] * 2 + [of_facts, of_fixed_points])(trial)
