"""One seed of one law. Every answer that a law asks for is also held against the evaluator's figures."""

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import combinations, permutations
from random import Random

from .case import Case
from .constructions import Subject, subject_for
from .evaluator import Figure
from .prover import Answer, Broken, Prover
from .reals import NoResult, Real, Unclear, doubles
from .sampling import General, completions
from .shapes import Number, Point
from .syntax import Node
from .table import ALIASES, plain
from .theses import followed, with_hypothesis, with_thesis
from .variants import Variant

# The coordinates of each point, and the one value of each number.
Places = dict[str, list[float]]
PARTS = {"true": {True}, "false": {False}, "depends": {True, False}, "impossible": set()}
# Equations and weak inequalities, which are true only if they hold without exception.
CLOSED = {"=", "<=", ">=", "⊥", "∥", "∈", "≅", "collinear", "on", "parallel", "perpendicular", "midpoint"}
CLOSED |= {"equalangles", "similar", "congruent"}


class Unsettled(Exception):
    """Nothing can be compared: there is no case, or no answer in time."""


def is_closed(statement: Node) -> bool:
    return all(plain(ALIASES.get(plain(head), head)) in CLOSED for head in statement.head.split())


def places_of(part: Answer) -> Places:
    return part["figure"] | {name: [value] for name, value in part.get("numbers", {}).items()}


def shown_figures(case: Case, places: Places) -> list[Figure]:
    """The figures that a printed one may be, since it leaves out lines and circles. Call it under `doubles`."""
    points = {name: Point(*map(Real, place)) for name, place in places.items() if len(place) == 2}
    numbers = {name: Number(Real(place[0])) for name, place in places.items() if len(place) == 1}
    gaps = [abs(p.x - q.x) + abs(p.y - q.y) for p, q in combinations(points.values(), 2)]
    if any(1e-13 < gap < 0.01 for gap in gaps) or any(abs(own) > 100 for place in places.values() for own in place):
        raise Unclear
    return list(completions(case, {**points, **numbers}))


@dataclass
class Trial:
    rng: Random
    variant: Variant
    prover: Prover
    tally: Counter[str] = field(default_factory=Counter)
    used: set[Variant] = field(default_factory=set)
    # Takes a printed figure back to where the evaluator has it.
    restore: Callable[[Places], Places] = dict

    def compared(self) -> None:
        self.tally["comparisons"] += 1

    def construction(self, variant: Variant | None = None) -> Subject:
        subject = subject_for(self.rng, variant or self.variant)
        if subject is None:
            raise Unsettled("no case")
        return subject

    def problem(self, wanted: str = "", hypothesis: float = 0.25, subject: Subject | None = None) -> Subject:
        """A construction with a thesis, and with this chance a hypothesis."""
        for _ in range(8):
            own = subject or followed(self.construction(), self.rng)
            if self.rng.random() < hypothesis:
                for _ in range(self.rng.choice([1, 1, 1, 2])):
                    own = with_hypothesis(own, self.rng)
            if found := with_thesis(own, self.rng, wanted):
                return found
        raise Unsettled("no case")

    def ask(self, command: str, case: Case, *flags: str) -> Answer:
        self.tally["calls"] += 1
        answer = self.prover.answer(command, case, *flags)
        if answer is None:
            raise Unsettled("undecided")
        return answer

    def prove(self, case: Case, figures: Sequence[Figure] = ()) -> Answer:
        """The answer, after it is checked against certainly proper figures of the case, and against its own."""
        answer = self.ask("prove", case)
        self.check(case, answer, figures)
        return answer

    def check(self, case: Case, answer: Answer, figures: Sequence[Figure]) -> None:
        verdict = answer["verdict"]
        self.tally[verdict] += 1
        is_exact = answer.get("scope") == "everywhere" or verdict == "impossible"
        for figure in figures:
            outcome = figure.shows(case.theses)
            if outcome is None or outcome in PARTS[verdict]:
                continue
            is_refuted = not outcome and not figure.has_jumps and figure.shows(filter(is_closed, case.theses)) is False
            if figure.general or is_exact or is_refuted:
                fact = f"the thesis {'holds' if outcome else 'fails'} in the proper figure {figure}"
                raise Broken(f"the verdict is {verdict} ({answer.get('scope')}), but {fact}", case)
        if {part["holds"] for part in answer["parts"]} != PARTS[verdict]:
            raise Broken(f"the parts do not fit the verdict {verdict}", case)
        for part in answer["parts"]:
            self.check_figure(case, places_of(part), case.theses, part["holds"], avoids=bool(figures))
        self.note_use(case, figures)

    def check_figure(
        self, case: Case, places: Places, claims: Sequence[Node], holds: bool = True, avoids: bool = False
    ) -> bool:
        """Whether doubles can confirm a printed figure. With `avoids`, no free or sliding point may be another."""
        try:
            with doubles():
                figures = shown_figures(case, self.restore(places))
                outcomes = {figure.holds(claims) for figure in figures}
                fallen = [[own for own in figure.coincidences() if not own[2]] for figure in figures]
            if holds not in outcomes:
                # In a very thin part, what was taken for zero may be a true margin. Then this is unclear.
                with doubles(zero="1e-14"):
                    outcomes = {figure.holds(claims) for figure in figures}
        except Unclear:
            self.tally["printed figures unclear"] += 1
            return False
        if not figures:
            raise Broken(f"the printed figure {places} does not satisfy the steps and hypotheses", case)
        if missing := figures[0].points().keys() - places.keys():
            raise Broken(f"the printed figure {places} lacks {sorted(missing)}", case)
        if holds not in outcomes:
            raise Broken(f"`{'; '.join(map(str, claims))}` is not {holds} in the printed figure {places}", case)
        if avoids and all(fallen):
            raise Broken(f"in the printed figure {places} the chosen {fallen[0][0][0]} is {fallen[0][0][1]}", case)
        self.tally["printed figures checked"] += 1
        return True

    def note_use(self, case: Case, figures: Sequence[Figure]) -> None:
        """Records which rows a settled case has, and with which arguments."""
        for known in figures[:1]:
            figure = Figure(General(Random(0)))
            figure.values, figure.polygons, figure.uses = known.values, list(known.polygons), self.used
            for formula in (*(step.formula for step in case.steps), *case.hypotheses, *case.theses):
                with suppress(NoResult, Unclear):
                    figure.value(formula)

    def same_verdict(self, what: str, first: tuple[Case, Answer], second: tuple[Case, Answer]) -> None:
        (case, answer), (other, other_answer) = first, second
        if answer["verdict"] != other_answer["verdict"]:
            raise Broken(f"{what} turns {answer['verdict']} into {other_answer['verdict']}", case, other)
        self.compared()

    def must_be_true(self, what: str, case: Case, figures: Sequence[Figure] = ()) -> None:
        verdict = self.prove(case, figures)["verdict"]
        if verdict != "true":
            raise Broken(f"{what}, but `prove` says {verdict}", case)
        self.compared()


def sets_aside(answer: Answer, names: Sequence[str]) -> bool:
    """Whether one of these points had something to avoid: it did so, or else nothing else was left."""
    pairs = [pair for part in answer["parts"] for pair in permutations(part["figure"].items(), 2)]
    is_on_another = any(name in names and place == other for (name, place), (_, other) in pairs)
    return is_on_another or any(set(entry["points"]) & set(names) for entry in answer.get("set_aside", []))
