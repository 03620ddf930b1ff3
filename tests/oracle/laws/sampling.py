"""Figures of a case: general ones, special ones, and all those with given inputs."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from random import Random

from .case import Case
from .euclid import circumcenter
from .evaluator import Draws, Figure, size
from .reals import HALF, ONE, TOLERANCE, NoResult, Real, Unclear, need
from .shapes import Conic, Line, Point, Value, through

SIMPLE_NUMBERS = [Real(text) for text in ("0", "1", "-1", "2", "0.5", "0.5", "0.25", "-0.5", "1.5", "3")]


class General:
    """Inputs from open sets, so that triangles come obtuse, and quadrilaterals concave and crossed."""

    def __init__(self, rng: Random) -> None:
        self.rng = rng

    def begin(self, names: tuple[str, ...]) -> None:
        pass

    def number(self) -> Real:
        return Real(self.rng.gauss(0, 2))

    def point(self) -> Point:
        return Point(self.number(), self.number())

    def slide(self, curve: Line | Conic) -> Point:
        if isinstance(curve, Conic):
            return curve.chord_end(self.point())
        place = Real(self.rng.random()) if curve.extent == "segment" else self.number() / 2 + HALF
        return curve.at(abs(place) if curve.extent == "ray" else place)

    def pick(self, count: int) -> int:
        return self.rng.randrange(count)


class Special(General):
    """Inputs on a small grid, or placed by earlier ones: right, isosceles, equilateral, parallel, collinear, cyclic."""

    def __init__(self, rng: Random) -> None:
        super().__init__(rng)
        self.earlier: list[Point] = []
        self.reach = rng.choice([1, 2, 2, 4])

    def number(self) -> Real:
        return self.rng.choice(SIMPLE_NUMBERS)

    def grid(self) -> Point:
        return Point(*(Real(self.rng.randint(-self.reach, self.reach)) for _ in "xy"))

    def placed(self) -> Point:
        p, q, *others = self.rng.sample(self.earlier, len(self.earlier))
        side, factor = q - p, self.number()
        options = [
            lambda: p + side.left() * factor,
            lambda: (p + q) / 2 + side.left() * factor,
            lambda: p + side * factor,
            lambda: p + side.turned(Real(self.rng.choice([60, -60, 90, 120]))),
            lambda: others[0] + side * self.rng.choice([ONE, factor]),
            lambda: others[0] + side.left() * factor,
            lambda: Line(circumcenter(p, q, others[0]), self.grid()).mirrored(p),
            lambda: through(p, q).mirrored(others[0]),
        ]
        return self.rng.choice(options if others else options[:4])()

    def point(self) -> Point:
        for _ in range(5):
            with suppress(NoResult):
                point = self.placed() if len(self.earlier) > 1 and self.rng.random() < 0.6 else self.grid()
                if not any(map(point.is_at, self.earlier)):
                    self.earlier.append(point)
                    return point
        raise NoResult

    def slide(self, curve: Line | Conic) -> Point:
        """A simple place, or one where a line of the earlier points meets the curve."""
        p, q = self.rng.sample([*self.earlier, self.grid(), self.grid()], 2)
        along = self.rng.choice([q - p, (q - p).left()])
        if isinstance(curve, Conic):
            point = curve.known if self.rng.random() < 0.15 else curve.chord_end(along)
        else:
            point = curve.at(self.number()) if self.rng.random() < 0.6 else curve.crossing(Line(p, along))
        need(curve.holds(point))
        self.earlier.append(point)
        return point


class Given:
    """Inputs by name, and choices from a list that is filled up with zeros."""

    def __init__(self, values: Mapping[str, Value], choices: list[int]) -> None:
        self.values, self.choices = values, choices
        self.counts: list[int] = []
        self.waiting: list[str] = []

    def begin(self, names: tuple[str, ...]) -> None:
        self.waiting = list(names)

    def next(self) -> Value:
        if not self.waiting or self.waiting[0] not in self.values:
            raise Unclear
        return self.values[self.waiting.pop(0)]

    def number(self) -> Real:
        return size(self.next())

    def point(self) -> Point:
        point = self.next()
        assert isinstance(point, Point)
        return point

    def slide(self, curve: Line | Conic) -> Point:
        point = self.point()
        need(curve.holds(point))
        return point

    def pick(self, count: int) -> int:
        self.counts.append(count)
        if len(self.choices) < len(self.counts):
            self.choices.append(0)
        return self.choices[len(self.counts) - 1]


def draw(case: Case, draws: Draws, general: bool = False) -> Figure:
    figure, before = Figure(draws, general), TOLERANCE.zeros_seen
    for step in case.steps:
        figure.carry_out(step)
    need(figure.holds(case.hypotheses))
    figure.zeros = TOLERANCE.zeros_seen - before
    return figure


def sample(case: Case, rng: Random, general: bool, count: int, tries: int) -> list[Figure]:
    """Figures that are certainly proper: no chosen point in them has anything to avoid."""
    found: list[Figure] = []
    for _ in range(tries):
        with suppress(NoResult, Unclear):
            figure = draw(case, General(rng) if general else Special(rng), general)
            if not figure.coincidences():
                found.append(figure)
        if len(found) == count:
            break
    return found


def completions(case: Case, given: Mapping[str, Value]) -> Iterator[Figure]:
    """Every figure with these points and numbers, proper or not. Raises `Unclear` if they leave an input open."""
    choices: list[int] = []
    while True:
        draws = Given(given, choices)
        figure = Figure(draws)
        with suppress(NoResult):
            for step in case.steps:
                figure.carry_out(step)
                for name in step.names:
                    own, wanted = figure.values.get(name), given.get(name)
                    need(not isinstance(wanted, Point) or isinstance(own, Point) and own.is_at(wanted))
            need(figure.holds(case.hypotheses))
            yield figure
        while choices and choices[-1] + 1 == draws.counts[len(choices) - 1]:
            choices.pop()
        if not choices:
            return
        choices[-1] += 1


def carried_over(figures: list[Figure], case: Case) -> list[Figure]:
    """The certainly proper figures of another case that have the points and numbers of these."""
    found = []
    for figure in figures:
        with suppress(Unclear):
            for own in completions(case, figure.values):
                if not own.coincidences():
                    own.general = figure.general
                    found.append(own)
                    break
    return found
