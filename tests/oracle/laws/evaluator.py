"""Carries out steps and evaluates formulas in one figure."""

import operator
from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise
from typing import Any, Protocol

from .case import Step
from .euclid import center
from .meanings import DRAWN, MEANINGS
from .reals import ONE, NoResult, Real, Unclear, need, sign
from .shapes import Angle, Circle, Conic, Line, Number, Pair, Point, Sum, Value, through
from .syntax import Node, Unreadable, parse
from .table import ALIASES, ROWS, Row, plain
from .variants import Variant, variants_in

TYPES: dict[str, tuple[type, ...]] = {
    "point": (Point,),
    "line": (Line, Pair),
    "circle": (Circle,),
    "conic": (Conic,),
    "vector": (Sum,),
    "number": (Number, Pair),
    "length": (Number, Pair),
    "constant": (Number,),
    "angle": (Angle, Number),
}
SIGNS = {"=": (0,), "≅": (0,), "!=": (-1, 1), "<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1)}
PREDICATES = {"⊥": "perpendicular", "∥": "parallel", "∈": "on"}
ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
OVERLOADS: dict[str, list[tuple[Row, list[str]]]] = defaultdict(list)
for each in ROWS:
    OVERLOADS[plain(each.name)].append((each, each.slots()))


class Draws(Protocol):
    """Where the inputs of a figure come from."""

    def begin(self, names: tuple[str, ...]) -> None:
        """The next free or sliding values get these names. An inner one has none."""

    def point(self) -> Point: ...

    def slide(self, curve: Line | Conic) -> Point: ...

    def number(self) -> Real: ...

    def pick(self, count: int) -> int: ...


def spelling_kind(row: Row) -> str | None:
    """How the evaluator reads a row of "Other spellings"."""
    if row.means.endswith("`"):
        return "call"
    if row.means.endswith("for the two points that l was drawn through"):
        return "ends"
    return "corner" if row.means.endswith("in the first polygon with that corner") else None


def rows_without_meaning(rows: Iterable[Row]) -> list[Row]:
    return [row for row in rows if not (spelling_kind(row) if row.means else row.signature in MEANINGS)]


def fits(value: Value, slot: str) -> bool:
    return value.dimension == 1 if slot == "length" and isinstance(value, Number) else isinstance(value, TYPES[slot])


def overload(function: str, values: list[Value]) -> Row:
    key = plain(function)
    candidates = OVERLOADS.get(plain(ALIASES.get(key, key)))
    if candidates is None:
        raise Unreadable(function)
    for row, slots in candidates:
        own = slots if len(slots) == len(values) else row.slots(len(values))
        if len(own) == len(values) and all(map(fits, values, own)):
            return row
    # An inverse is a line in some figures, and a step that asks for a circle then has no result.
    raise NoResult


def converted(value: Any, slot: str) -> Any:
    """An argument in the form that the meanings take."""
    if isinstance(value, Pair):
        return through(value.first, value.second) if slot == "line" else quantity(value)
    if slot == "angle" and isinstance(value, Number):
        return Angle(value.value)
    return value.value if slot == "constant" else value.place if slot == "vector" else value


def quantity(value: Value) -> Value:
    return Number((value.second - value.first).length(), 1) if isinstance(value, Pair) else value


def size(value: Value) -> Real:
    own = quantity(value)
    if isinstance(own, Number | Angle):
        return own.degrees if isinstance(own, Angle) else own.value
    raise Unreadable(f"{value} is no number")


def as_sum(value: Value) -> Sum:
    if isinstance(value, Point | Sum):
        return Sum(value, ONE) if isinstance(value, Point) else value
    raise Unreadable(f"{value} is no point")


def combined(symbol: str, first: Value, second: Value) -> Value:
    first, second = quantity(first), quantity(second)
    if symbol == "*" and isinstance(second, Point | Sum | Angle):
        first, second = second, first
    apply = ARITHMETIC.get(symbol, operator.pow)
    need(symbol != "/" or sign(size(second)))
    if isinstance(first, Point | Sum):
        left = as_sum(first)
        if symbol in "+-":
            total = Sum(apply(left.place, as_sum(second).place), apply(left.weight, as_sum(second).weight))
        else:
            total = Sum(apply(left.place, size(second)), apply(left.weight, size(second)))
        return total.place if abs(total.weight - 1) < 1e-60 else total
    value = apply(size(first), size(second))
    if isinstance(first, Number) and isinstance(second, Number):
        own, other = first.dimension, second.dimension
        if symbol == "^":
            return Number(value, own * Fraction(second.value))
        return Number(value, {"*": own + other, "/": own - other}.get(symbol, own))
    periods = [side.period for side in (first, second) if isinstance(side, Angle) and side.period]
    return Angle(value, min(periods, default=0))


def related(symbol: str, first: Value, second: Value) -> bool:
    if symbol == "≅" and isinstance(first, Line) and isinstance(second, Line):
        first, second = Number(first.along.length()), Number(second.along.length())
    if isinstance(first, Point | Sum):
        differ = not as_sum(first).place.is_at(as_sum(second).place)
    elif isinstance(first, Line) or isinstance(second, Line):
        line, other = converted(first, "line"), converted(second, "line")
        differ = not line.is_parallel(other) or line.side(other.start) != 0
    elif isinstance(first, Circle) and isinstance(second, Circle):
        differ = not center(first).is_at(center(second)) or sign(first.radius - second.radius) != 0
    elif any(isinstance(side, Angle) and side.period for side in (first, second)):
        differ = sign((size(first) - size(second)).remainder_near(180)) != 0
    else:
        return sign(size(first) - size(second)) in SIGNS[symbol]
    if symbol not in ("=", "≅", "!="):
        raise Unclear
    return differ == (symbol == "!=")


class Figure:
    """The named values of one figure. It is `general` if all its inputs were drawn from open sets."""

    def __init__(self, draws: Draws, general: bool = False) -> None:
        self.draws, self.general = draws, general
        self.values: dict[str, Value] = {}
        self.inputs: list[str] = []
        self.polygons: list[tuple[Point, ...]] = []
        self.ancestors: dict[str, set[str]] = {}
        self.chosen: list[tuple[Point, tuple[str, ...], str, bool]] = []
        self.current: tuple[str, ...] = ()
        self.uses: set[Variant] | None = None
        self.zeros = 0
        # Whether it has met a value that is not continuous, so that an equation may fail in a limit.
        self.has_jumps = False

    def points(self) -> dict[str, Point]:
        return {name: value for name, value in self.values.items() if isinstance(value, Point)}

    def coincidences(self) -> list[tuple[str, str, bool]]:
        """Each chosen point that is a named point which does not depend on it, and whether it was one of two."""
        points = self.points()
        return [
            (own, name, is_either)
            for point, step, own, is_either in self.chosen
            for name, other in points.items()
            if name != own and not self.ancestors[name] & ({own} if own else set(step)) and (own or name not in step)
            if point.is_at(other)
        ]

    def carry_out(self, step: Step) -> None:
        self.current = step.names
        formula = step.formula
        results = self.call(formula, step.names) if formula.form == "call" else (quantity(self.value(formula)),)
        self.current = ()
        if len(results) < len(step.names):
            raise Unclear
        if len(step.names) < len(results) and isinstance(results[0], Point):
            # The name is that of a whole polygon, which no formula here uses.
            return
        used = {own for node in formula.walk() if node.form == "name" for own in self.names_in(node.head)}
        for name, result in zip(step.names, results):
            self.values[name] = result
            self.ancestors[name] = used.union(*(self.ancestors[own] for own in used))

    def names_in(self, word: str) -> list[str]:
        if word in self.values:
            return [word]
        if len(word) == 2 and all(isinstance(self.values.get(letter), Point) for letter in word):
            return list(word)
        raise Unreadable(word)

    def value(self, node: Node) -> Value:
        form, head, parts = node
        if form == "name":
            own: list[Any] = [self.values[name] for name in self.names_in(head)]
            return own[0] if len(own) == 1 else Pair(*own)
        if form == "number":
            return Number(Real(head))
        if form == "call":
            return self.call(node, ())[0]
        values = [self.value(part) for part in parts]
        if form == "chain":
            # Each link must have a meaning, even after one that fails.
            links = [self.link(symbol, *pair) for symbol, pair in zip(head.split(), pairwise(values))]
            return all(links)
        if head == "not":
            return not values[0]
        if head == "or":
            return any(values)
        if head == "°":
            return Angle(size(values[0]))
        return combined("*", values[0], Number(-ONE)) if head == "negative" else combined(head, *values)

    def link(self, symbol: str, first: Value, second: Value) -> bool:
        if symbol in PREDICATES:
            return bool(self.apply(PREDICATES[symbol], [first, second], ())[0])
        return related(symbol, first, second)

    def call(self, node: Node, names: tuple[str, ...]) -> tuple[Value, ...]:
        values = [self.value(part) for part in node.parts]
        function = plain(node.head)
        if len(values) == 2 and ALIASES.get(function, function) in ("=", "congruent"):
            return (related("=" if function == "areequal" else "≅", *values),)
        return self.apply(node.head, values, names)

    def apply(self, function: str, values: list[Value], names: tuple[str, ...]) -> tuple[Value, ...]:
        row = overload(function, values)
        if self.uses is not None:
            self.uses |= variants_in(row, function, values)
        if row.means:
            return self.respelled(row, values, names)
        arguments = [converted(value, slot) for value, slot in zip(values, row.slots(len(values)))]
        self.has_jumps |= row.signature == "distance(l, m)"
        is_drawn = row.signature in DRAWN
        if is_drawn:
            self.draws.begin(names)
            self.inputs += names if row.name != "regular_polygon" and row.name != "square" else names[:2]
            arguments.insert(0, self.draws)
        found = MEANINGS[row.signature](*arguments)
        is_either = isinstance(found, list)
        results = self.choose(found, len(names) or 1) if is_either else found if isinstance(found, tuple) else (found,)
        if is_drawn or is_either:
            named = zip(results, names or ("",))
            self.chosen += [(own, self.current, name, is_either) for own, name in named if isinstance(own, Point)]
        if len(results) > 1 and isinstance(results[0], Point) and not is_either:
            known = () if is_drawn or results[0] is arguments[0] else tuple(arguments[:2])
            self.polygons.append(known + results)
        return results

    def choose(self, options: list[Any], count: int) -> tuple[Value, ...]:
        """Some of the results in any order. Where they come in kinds, two are of one kind, and four go kind by kind."""
        if options and isinstance(options[0], list):
            if count == 4:
                return tuple(own for kind in options for own in self.choose(kind, 2))
            options = (
                options[self.draws.pick(len(options))] if count == 2 else [own for kind in options for own in kind]
            )
        need(options)
        if len(options) < count:
            raise Unclear
        left = list(options)
        return tuple(left.pop(self.draws.pick(len(left))) for _ in range(count))

    def respelled(self, row: Row, values: list[Any], names: tuple[str, ...]) -> tuple[Value, ...]:
        meant, kind = parse(row.means.split("`")[1]), spelling_kind(row)
        if kind == "call":
            given = dict(zip(row.letters, values))
            return self.apply(meant.head, [given[part.head] for part in meant.parts], names)
        if kind == "ends":
            line = converted(values[0], "line")
            return self.apply(meant.head, [line.start, line.at(ONE)], names)
        for polygon in self.polygons:
            for index, corner in enumerate(polygon):
                if corner is values[0]:
                    legs: list[Value] = [polygon[(index + 1) % len(polygon)], corner, polygon[index - 1]]
                    if meant.head in ("angle", "measure"):
                        return self.apply(meant.head, legs, names)
                    return self.apply(meant.head, list(self.apply("measure", legs, ())), names)
        raise NoResult

    def holds(self, statements: Iterable[Node]) -> bool | None:
        """Whether they all hold. None if one has no meaning here and no other fails. It may raise `Unclear`."""
        outcomes = set[bool | None]()
        for statement in statements:
            try:
                outcomes.add(self.value(statement) is True)
            except NoResult:
                outcomes.add(None)
        return False if False in outcomes else None if None in outcomes else True

    def shows(self, statements: Iterable[Node]) -> bool | None:
        """The same, with None where it is unclear."""
        try:
            return self.holds(statements)
        except Unclear:
            return None

    def __str__(self) -> str:
        def text(value: Real) -> str:
            return f"{round(float(value), 12) + 0.0:.12g}"

        places = [f"{name} = ({text(point.x)}, {text(point.y)})" for name, point in self.points().items()]
        numbers = [f"{name} = {text(own.value)}" for name, own in self.values.items() if isinstance(own, Number)]
        return ", ".join(places + numbers)
