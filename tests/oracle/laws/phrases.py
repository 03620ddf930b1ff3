"""Reads the words of an answer back as statements."""

import re
from collections.abc import Callable
from itertools import pairwise

from .evaluator import Figure
from .syntax import Node, Unreadable, parse

# Alternatives, each a conjunction.
Reading = list[list[Node]]


def lines_in_chain(match: re.Match[str]) -> str:
    """In AB ∥ CD ⊥ EF ∥ GH the two directions are perpendicular."""
    words = match[0].split()
    return " & ".join(f"{p} {symbol} {q}" for (p, q), symbol in zip(pairwise(words[::2]), words[1::2]))


def around(match: re.Match[str]) -> str:
    return f"concyclic({match[1]}) & " + " = ".join(match[2] + point for point in match[1].split(", "))


def cevian(match: re.Match[str]) -> str:
    point, kind, vertex, *corners = match.groups()
    first, second = (own for own in corners if own != vertex)
    return (
        f"on({point}, {kind}({', '.join([first, vertex, second] if kind == 'bisector' else [vertex, first, second])}))"
    )


# A capital stands for a point, and `…` for a list of points or lines. `&` binds more tightly than `or`.
PHRASES: dict[str, str | Callable[[re.Match[str]], str]] = {
    "P and Q are on the same side of RS": "same_side({0}, {1}, {2}{3})",
    "P and Q are on opposite sides of RS": "area({2}, {3}, {0})*area({2}, {3}, {1}) < 0",
    "P is between Q and R": "between({1}, {0}, {2})",
    "P is outside QR": "collinear({0}, {1}, {2}) & dot({0}, {1}, {0}, {2}) > 0",
    "P is inside the triangle QRS": "inside({0}, {1}, {2}, {3})",
    "P is outside the triangle QRS": (
        "abs(area({0}, {1}, {2})) + abs(area({0}, {2}, {3})) + abs(area({0}, {3}, {1})) > abs(area({1}, {2}, {3}))"
    ),
    "P is inside the circle QRS": "inside({0}, circle({1}, {2}, {3}))",
    "P is outside the circle QRS": "power({0}, circle({1}, {2}, {3})) > 0",
    "P is the midpoint of QR": "midpoint({0}, {1}, {2})",
    "P lies on the arc QR through S": "on_arc({0}, {1}, {3}, {2})",
    "P lies on the arc QR opposite S": "on_opposite_arc({0}, {1}, {3}, {2})",
    "P lies on the mirror image in QR of the arc QR through S": "on_arc(reflect({0}, {1}{2}), {1}, {5}, {2})",
    "P lies on the mirror image in QR of the arc QR opposite S": "on_opposite_arc(reflect({0}, {1}{2}), {1}, {5}, {2})",
    "P lies on the line of the (median|symmedian|bisector) from Q in PQR": cevian,
    "P is the (incentre|centroid|circumcentre|orthocentre) of QRS": "{0} = {1}({2}, {3}, {4})",
    "P is the (Fermat|symmedian|Gergonne|Nagel) point of QRS": "{0} = {1}_point({2}, {3}, {4})",
    "the line PQ passes through the midpoint of RS": "collinear({0}, {1}, midpoint({2}, {3}))",
    "the line PQ passes through the (incentre|centroid|circumcentre|orthocentre) of PQR": (
        "collinear({0}, {1}, {2}({3}, {4}, {5}))"
    ),
    "P lies on the circle QRS": "on({0}, circle({1}, {2}, {3}))",
    "P lies on the Euler line of QRS": "on({0}, euler_line({1}, {2}, {3}))",
    "PQ is tangent to the circle PQR": "tangent({0}{1}, circle({2}, {3}, {4}))",
    "the circle PQR is tangent to the circle PQR": "tangent(circle({0}, {1}, {2}), circle({3}, {4}, {5}))",
    "△PQR(?: ∼ △PQR)+": lambda match: " & ".join(
        f"similar({', '.join(first + second)})" for first, second in pairwise(re.findall("[A-Z]{3}", match[0]))
    ),
    "P is not Q": "{0} != {1}",
    "… go round clockwise": "area({0}) < 0",
    "… go round anticlockwise": "area({0}) > 0",
    "… are collinear": "collinear({0})",
    "… are not collinear": "not collinear({0})",
    "… are concyclic": "concyclic({0})",
    "… are concyclic, around P": around,
    "… are concurrent": "concurrent({0})",
    "PQ is parallel to RS": "{0}{1} ∥ {2}{3}",
    "PQ is not parallel to RS": "not {0}{1} ∥ {2}{3}",
    "PQ is not perpendicular to RS": "not {0}{1} ⊥ {2}{3}",
    "PQ is perpendicular to RS": "{0}{1} ⊥ {2}{3}",
    "the triangles PQR and PQR have the same orientation": "area({0}, {1}, {2})*area({3}, {4}, {5}) > 0",
    "the triangles PQR and PQR have opposite orientations": "area({0}, {1}, {2})*area({3}, {4}, {5}) < 0",
    "the triangle PQR is acute": "acute({0}, {1}, {2})",
    "the triangle PQR is obtuse": "∠{0}{1}{2} > 90° or ∠{1}{2}{0} > 90° or ∠{2}{0}{1} > 90°",
    "the triangle PQR is equilateral": "{0}{1} = {1}{2} = {2}{0}",
    "PQRS is a parallelogram": "{0} + {2} = {1} + {3}",
    "PQRS is a rectangle": "{0} + {2} = {1} + {3} & {0}{2} = {1}{3}",
    "PQRS is a rhombus": "{0} + {2} = {1} + {3} & {0}{1} = {1}{2}",
    "PQRS is a square": "{0} + {2} = {1} + {3} & {0}{1} = {1}{2} & {0}{2} = {1}{3}",
    r"(∠\w+) is acute": "{0} < 90°",
    r"(∠\w+) is not right": "not {0} = 90°",
    r"(∠\w+) is not ([\d.]+°)": "not {0} = {1}",
    r"(∠\w+) and (∠\w+) are both acute or both obtuse": "cos({0})*cos({1}) > 0",
    r"one of (∠\w+) and (∠\w+) is acute and the other obtuse": "cos({0})*cos({1}) < 0",
    r"(∠\w+) is right": "{0} = 90°",
    r"(∠\w+) is obtuse": "{0} > 90°",
    r"(∠\w+) is ([\d.]+°)": "{0} = {1}",
    r"(∠\w+) is ([\d.]+°) or ([\d.]+°)": "{0} = {1} or {0} = {2}",
    r"(∠\w+) and (∠\w+) differ by (\d+°)": "{0} - {1} = {2} or {1} - {0} = {2}",
    r"\w\w(?: [∥⊥] \w\w)+": lines_in_chain,
    r"([^a-z]+) \(directed\)": lambda match: re.sub(r"∠(\w)(\w)(\w)", r"angle(\1, \2, \3)", match[1]),
    r"([^a-z,]+ [=≠<>≤≥] [^a-z,]+)": "{0}",
}
PATTERNS = [
    (re.compile(re.sub("[P-S]", "([A-Z])", phrase).replace("…", "([A-Z]{1,2}(?:, [A-Z]{1,2})+)")), meaning)
    for phrase, meaning in PHRASES.items()
]


def phrase(text: str) -> Reading:
    for pattern, meaning in PATTERNS:
        if match := pattern.fullmatch(text):
            formula = meaning.format(*match.groups()) if isinstance(meaning, str) else meaning(match)
            return [[parse(own) for own in option.split(" & ")] for option in formula.split(" or ")]
    for split in re.finditer(",? and ", text):
        try:
            return both(phrase(text[: split.start()]), phrase(text[split.end() :]))
        except Unreadable:
            continue
    raise Unreadable(text)


def both(first: Reading, second: Reading) -> Reading:
    return [one + other for one in first for other in second]


def read(words: str) -> Reading:
    """What the words say. Raises `Unreadable` if they are too vague, or not known here."""
    words = re.sub(r"the angle at (\w)", r"∠\1", words)
    words = re.sub(r"^\w lies on (?:the|a|an) [^,]*? where | \(\w{4} is [a-z ]+\)| \(here .*\)", "", words)
    words = re.sub(r"(\d)√", r"\1*√", words)
    main, _, proviso = words.partition(", provided that ")
    found = [option for alternative in main.split(", or ") for option in phrase(alternative)]
    return both(found, read(proviso)) if proviso else found


def describes(reading: Reading, figure: Figure) -> bool | None:
    """Whether the words hold in a figure. It may raise `Unclear`."""
    outcomes = {figure.holds(option) for option in reading}
    return True if True in outcomes else None if None in outcomes else False
