"""Seeded random constructions, each with its own way to draw figures in complex numbers."""

import cmath
import json
import math
import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import combinations, permutations

Figure = dict[str, complex]
NAMES = "ABCDEFGHIJKL"
APART = 1e-3
ZERO = 1e-9


class Improper(ArithmeticError):
    """A step has no result, or is too near to having none."""


def dot(u: complex, v: complex) -> float:
    return (u.conjugate() * v).real


def cross(u: complex, v: complex) -> float:
    return (u.conjugate() * v).imag


def sine(u: complex, v: complex) -> float:
    return cross(u, v) / abs(u * v)


def meet(p: complex, u: complex, q: complex, v: complex) -> complex:
    if abs(sine(u, v)) < APART:
        raise Improper
    return p + u * cross(q - p, v) / cross(u, v)


def foot(p: complex, a: complex, b: complex) -> complex:
    return meet(a, b - a, p, 1j * (b - a))


def circumcenter(a: complex, b: complex, c: complex) -> complex:
    return meet((a + b) / 2, 1j * (b - a), (a + c) / 2, 1j * (c - a))


def incenter(a: complex, b: complex, c: complex) -> complex:
    return meet(a, (b - a) / abs(b - a) + (c - a) / abs(c - a), b, (a - b) / abs(a - b) + (c - b) / abs(c - b))


def chord(a: complex, b: complex, centre: complex, on: complex) -> list[complex]:
    middle = foot(centre, a, b)
    square = abs(on - centre) ** 2 - abs(middle - centre) ** 2
    if square < APART**2:
        raise Improper
    return [middle + sign * math.sqrt(square) * (b - a) / abs(b - a) for sign in (1, -1)]


def measure(a: complex, vertex: complex, c: complex) -> float:
    return abs(cmath.phase((c - vertex) / (a - vertex)))


def off_circle(a: complex, b: complex, c: complex, d: complex) -> float:
    return 1 if abs(sine(b - a, c - a)) < ZERO else sine((a - c) / (b - c), (a - d) / (b - d))


# In the texts, 0 to 5 stand for earlier points and * for the new one.
STEPS: dict[str, Callable[..., list[complex]]] = {
    "midpoint(0, 1)": lambda a, b: [(a + b) / 2],
    "foot(0, 12)": lambda p, a, b: [foot(p, a, b)],
    "reflect(0, line(1, 2))": lambda p, a, b: [2 * foot(p, a, b) - p],
    "0 + 1 - 2": lambda a, b, c: [a + b - c],
    "intersection(01, 23)": lambda a, b, c, d: [meet(a, b - a, c, d - c)],
    "intersection(parallel(0, 12), 13)": lambda p, a, b, c: [meet(p, b - a, a, c - a)],
    "circumcenter(0, 1, 2)": lambda a, b, c: [circumcenter(a, b, c)],
    "orthocenter(0, 1, 2)": lambda a, b, c: [a + b + c - 2 * circumcenter(a, b, c)],
    "incenter(0, 1, 2)": lambda a, b, c: [incenter(a, b, c)],
    "intersection(01, circle(2, 3))": chord,
    "intersection(01, circle(0, 2, 3))": lambda a, b, c, d: chord(a, b, circumcenter(a, c, d), a),
    "intersection(circle(0, 2), circle(1, 2))": lambda a, b, c: [c, 2 * foot(c, a, b) - c],
}
# A curve, the hypothesis that a point lies on it, and its point for a number.
CURVES: dict[str, tuple[str, Callable[..., complex]]] = {
    "line(0, 1)": ("collinear(0, 1, *)", lambda t, a, b: a + (b - a) * (t + 0.5)),
    "bisector(0, 1)": ("*0 = *1", lambda t, a, b: (a + b) / 2 + 1j * t * (b - a)),
    "perpendicular(0, 12)": ("*0 ⊥ 12", lambda t, p, a, b: p + 1j * t * (b - a)),
    "circle(0, 1)": ("0* = 01", lambda t, o, a: o + (a - o) * cmath.rect(1, 5 * t)),
    "circle(0, 1, 2)": (
        "concyclic(0, 1, 2, *)",
        lambda t, a, b, c: (o := circumcenter(a, b, c)) + (a - o) * cmath.rect(1, 5 * t),
    ),
}
CLAIMS: dict[str, Callable[..., float]] = {
    "collinear(0, 1, 2)": lambda a, b, c: sine(b - a, c - a),
    "concyclic(0, 1, 2, 3)": off_circle,
    "01 ∥ 23": lambda a, b, c, d: sine(b - a, d - c),
    "01 ⊥ 23": lambda a, b, c, d: sine(b - a, 1j * (d - c)),
    "01 ⊥ 02": lambda a, b, c: sine(b - a, 1j * (c - a)),
    "01 = 02": lambda a, b, c: abs(b - a) / abs(c - a) - 1,
    "01 = 23": lambda a, b, c, d: abs(b - a) / abs(d - c) - 1,
    "01 + 12 = 02": lambda a, b, c: (abs(b - a) + abs(c - b)) / abs(c - a) - 1,
    "∠012 = ∠032": lambda a, b, c, d: measure(a, b, c) - measure(a, d, c),
    "∠012 = ∠213": lambda a, b, c, d: measure(a, b, c) - measure(c, b, d),
    "angle(0, 1, 2) = angle(0, 3, 2)": lambda a, b, c, d: sine((c - b) / (a - b), (c - d) / (a - d)),
}


def arity(text: str) -> int:
    return max((int(digit) + 1 for digit in text if digit.isdigit()), default=0)


def spelled(text: str, points: tuple[str, ...], new: str = "") -> str:
    return "".join(points[int(c)] if c.isdigit() else new if c == "*" else c for c in text)


@dataclass
class Step:
    name: str
    text: str
    points: tuple[str, ...]
    is_assumed: bool

    def places(self, figure: Figure, rng: random.Random) -> list[complex]:
        given = [figure[name] for name in self.points]
        if self.text in CURVES:
            return [CURVES[self.text][1](rng.gauss(0, 1), *given)]
        return STEPS[self.text](*given) if self.text else [complex(rng.gauss(0, 1), rng.gauss(0, 1))]

    def fits(self, figure: Figure) -> bool:
        given, place = [figure[name] for name in self.points], figure[self.name]
        if self.text in CURVES:
            a, b, c = (CURVES[self.text][1](t, *given) for t in (0.1, 0.5, 0.9))
            is_line = abs(sine(b - a, c - a)) < ZERO
            return abs(sine(b - a, place - a) if is_line else off_circle(a, b, c, place)) < 1e-6
        return not self.text or min(abs(own - place) for own in STEPS[self.text](*given)) < 1e-6


class Problem:
    def __init__(self, seed: int) -> None:
        self.rng = rng = random.Random(seed)
        self.steps = [Step(name, "", (), False) for name in NAMES[:3]]
        for name in NAMES[3 : rng.randint(4, 9)]:
            while True:
                text = rng.choice(["", *STEPS, *STEPS, *CURVES, *CURVES])
                if arity(text) <= len(self.steps):
                    points = tuple(rng.sample(NAMES[: len(self.steps)], arity(text)))
                    self.steps.append(Step(name, text, points, text in CURVES and rng.random() < 0.5))
                    if next(self.figures(12), None):
                        break
                    self.steps.pop()
        figure, names = next(self.figures(10_000)), NAMES[: len(self.steps)]
        claims = [
            (text, points) for text in CLAIMS for points in permutations(names, arity(text)) if names[-1] in points
        ]
        rng.shuffle(claims)
        wants_truth = rng.random() < 0.65
        for self.claim in claims:
            if self.holds(figure) == wants_truth:
                break

    def figures(self, attempts: int) -> Iterator[Figure]:
        """Proper figures, well away from the improper ones."""
        for _ in range(attempts):
            figure: Figure = {}
            try:
                for step in self.steps:
                    places = step.places(figure, self.rng)
                    new = [place for place in places if all(APART < abs(place - p) < 100 for p in figure.values())]
                    if not new:
                        raise Improper
                    figure[step.name] = self.rng.choice(new)
            except ArithmeticError:
                continue
            yield figure

    def holds(self, figure: Figure) -> bool | None:
        """None if double precision does not tell."""
        text, points = self.claim
        defect = abs(CLAIMS[text](*(figure[name] for name in points)))
        return True if defect < 1e-11 else False if defect > 1e-6 else None

    def admits(self, figure: Figure) -> bool:
        return all(p != q for p, q in combinations(figure.values(), 2)) and all(s.fits(figure) for s in self.steps)

    def case(self, is_reordered: bool) -> str:
        """Reordered, the free points come first in any order, and each hypothesis stands elsewhere."""
        lines = []
        for step in self.steps:
            text = spelled(step.text, step.points)
            made = "point()" if step.is_assumed or not text else f"on({text})" if step.text in CURVES else text
            lines.append(f"{step.name} = {made}")
        if is_reordered:
            # An intersection avoids the points named before it, so those that are free anyway do not matter.
            free = [line for line in lines if line.endswith("point()")]
            lines = self.rng.sample(free, len(free)) + [line for line in lines if line not in free]
        hypotheses = []
        for step in (step for step in self.steps if step.is_assumed):
            hypothesis = spelled(CURVES[step.text][0], step.points, step.name)
            last = max(index for index, line in enumerate(lines) if line[1:3] == " =" and line[0] in hypothesis)
            place = self.rng.randint(last + 1, len(lines) + 1)
            if place > len(lines):
                hypotheses.append(hypothesis)
            else:
                lines.insert(place, hypothesis)
        keys = {"construction": "\n".join(lines), "hypotheses": hypotheses, "thesis": [spelled(*self.claim)]}
        return "".join(f"{key} = {json.dumps(value, ensure_ascii=False)}\n" for key, value in keys.items())
