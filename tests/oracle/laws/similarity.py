"""Moving, turning and scaling the given coordinates changes no verdict, no value and no name of a curve."""

from dataclasses import dataclass, replace
from fractions import Fraction
from random import Random

from .case import Case, Step
from .constructions import Subject
from .coordinates import exact_inputs, free_points, placed, point_at
from .loci import check_curves, moving
from .prover import Broken
from .reals import Unclear
from .sampling import carried_over
from .syntax import Node, call, parse
from .theses import followed, measures
from .trial import Places, Trial, Unsettled
from .variants import VARIANTS

TURNS = ((1, 0, 1), (0, 1, 1), (3, 4, 5), (-5, 12, 13), (-1, 0, 1))
SCALES = (Fraction(10**9), Fraction(1, 10**9)) * 2 + (Fraction(1), Fraction(7, 3))


@dataclass(frozen=True)
class Similarity:
    """z ↦ (a + bi)·(z + c + di)."""

    a: Fraction
    b: Fraction
    c: int
    d: int

    @staticmethod
    def random(rng: Random) -> "Similarity":
        (a, b, length), scale = rng.choice(TURNS), rng.choice(SCALES)
        reach = rng.choice([0, 5, 5, 10**9])
        return Similarity(
            scale * a / length, scale * b / length, rng.randint(-reach, reach), rng.randint(-reach, reach)
        )

    def image(self, node: Node) -> Node:
        """The formula with each point that is given by coordinates moved."""
        if node.head != "point" or len(node.parts) != 2:
            return node._replace(parts=tuple(map(self.image, node.parts)))
        x, y = Fraction(str(node.parts[0])) + self.c, Fraction(str(node.parts[1])) + self.d
        return call("point", parse(str(self.a * x - self.b * y)), parse(str(self.b * x + self.a * y)))

    def restored(self, places: Places) -> Places:
        if max(abs(self.c), abs(self.d)) > 100:
            raise Unclear
        factor, shift = complex(self.a, self.b), complex(self.c, self.d)
        points = {own: complex(*place) / factor - shift for own, place in places.items() if len(place) == 2}
        return places | {own: [point.real, point.imag] for own, point in points.items()}


def with_coordinates(trial: Trial) -> tuple[Subject, Case, dict[str, Node]]:
    """A problem that is invariant under similarity, and rational places for most of its free points."""
    rng = trial.rng
    for attempt in range(8):
        subject = trial.construction(rng.choice(VARIANTS) if attempt > 2 else None)
        if subject.builder.sized:
            continue
        subject = trial.problem(subject=followed(subject, rng), hypothesis=0.15)
        special = [own for own in subject.figures if not own.general and own.shows(subject.case.theses) is not None]
        inputs = exact_inputs(rng.choice(special)) if special else {}
        given = [own for own in free_points(subject.case) if own in inputs and "sqrt" not in "".join(inputs[own])]
        if len(given) > 1:
            given = rng.sample(given, max(2, len(given) - rng.choice([0, 0, 1])))
            return subject, subject.case, {own: point_at(inputs[own]) for own in given}
    raise Unsettled("no case")


def images(case: Case, places: dict[str, Node], motion: Similarity) -> tuple[Case, Case]:
    return placed(case, places), placed(case, {own: motion.image(place) for own, place in places.items()})


def same_curves(trial: Trial, motion: Similarity) -> None:
    base, places, figures = moving(trial)
    if trial.rng.random() < 0.25:
        fixed = trial.rng.choice([own for own, place in places.items() if place.head == "point"])
        base = replace(base, tracer="", envelope="edge").then(
            Step(("edge",), parse(f"bisector({fixed}, {base.tracer})"))
        )
    case, other = images(base, places, motion)
    answer = trial.ask("locus", case)
    if case.tracer:
        check_curves(trial, case, answer, figures)
    first, second = (
        sorted(str(curve["name"]) for curve in own["curves"]) for own in (answer, trial.ask("locus", other))
    )
    if first != second:
        raise Broken(f"a similarity turns the curves {first} into {second}", case, other)
    trial.compared()


def same_values(trial: Trial, case: Case, other: Case) -> None:
    first, second = (
        [values and sorted(value["approximate"] for value in values) for values in trial.ask("discover", own)["values"]]
        for own in (case, other)
    )
    for values, other_values in zip(first, second):
        differ = any(abs(x - y) > 1e-9 * (1 + abs(x)) for x, y in zip(values or [], other_values or []))
        if differ or (values and len(values)) != (other_values and len(other_values)):
            raise Broken(f"a similarity turns the values {first} into {second}", case, other)
    trial.compared()


def similarity(trial: Trial) -> None:
    motion, chance = Similarity.random(trial.rng), trial.rng.random()
    if chance < 0.2:
        same_curves(trial, motion)
        return
    subject, base, places = with_coordinates(trial)
    case, other = images(base, places, motion)
    figures = carried_over([figure for figure in subject.figures if not figure.general], case)
    if chance < 0.4 and figures and (asked := measures(replace(subject, figures=figures), 2)):
        same_values(trial, *images(replace(base, theses=(), find=tuple(asked)), places, motion))
        return
    answer, other_answer = trial.prove(case, figures), trial.ask("prove", other)
    trial.same_verdict("a similarity", (case, answer), (other, other_answer))
    trial.restore = motion.restored
    try:
        trial.check(case, other_answer, figures)
    except Broken as fault:
        raise Broken(f"after it is moved back from the last case: {fault}", other) from None
