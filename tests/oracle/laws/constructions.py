"""Random constructions around one use of one row."""

from collections import defaultdict
from dataclasses import dataclass, replace
from random import Random

from .case import Case, Step
from .evaluator import Figure, spelling_kind
from .sampling import sample
from .school import NUMBERS
from .syntax import Node, call, name, parse
from .table import ROWS, Row
from .variants import FURTHER_ARGUMENTS, KINDS, Variant

# Their results change when the plane is moved or scaled.
COORDINATE_ROWS = ("x(P)", "y(P)", "point(t, u)", "conic(t, u, p, q, r, s)")
# Their number is a length. Any other is a ratio.
LENGTH_ROWS = ("circle(P, t)", "ellipse(P, Q, t)", "hyperbola(P, Q, t)", "conic(P, Q, t)")
CONSTANTS = {"triangle_center": NUMBERS, "convex_polygon": (3, 4, 4, 5), "degrees": (30, 45, 60, 90, 120, 180)}
CORNER_COUNTS = (3, 4, 4, 5, 6, 6)
DEGREES = ("90", "90", "60", "45", "30", "120", "135", "180", "-90", "-60", "270", "0")
RATIOS = ("2", "1/2", "1/3", "3/2", "-1", "1", "2/3", "3", "-1/2", "0")
# The steps that most figures are made of, so that the others meet them often.
COMMON = ("midpoint(P, Q)", "foot(P, l)", "on(l)", "on(c)", "intersection(l, m)", "intersection(l, c)", "reflect(P, l)")
BY_SIGNATURE = {row.signature: row for row in ROWS}
POINT_NAMES = "ABCDEFGHIJKLMNOPQRSTUVW"


def rows_giving(result: str) -> list[Row]:
    return [
        row for row in ROWS if row.result == result and row.letters and not row.means
        if row.signature not in COORDINATE_ROWS
    ]  # fmt: skip


class Builder:
    """Writes steps without looking at a figure. Unless it is `sized`, they are invariant under similarity."""

    def __init__(self, rng: Random, sized: bool = False) -> None:
        self.rng, self.sized = rng, sized
        self.steps: list[Step] = []
        self.named: dict[str, list[Node]] = defaultdict(list)
        # How many more steps may be added for the sake of an argument.
        self.spare = 0
        self.anchor: Node | None = None

    def fork(self) -> "Builder":
        """A copy that adds no step of its own accord."""
        copy = Builder(self.rng, self.sized)
        copy.steps = list(self.steps)
        copy.named.update({kind: list(nodes) for kind, nodes in self.named.items()})
        return copy

    def case(self) -> Case:
        return Case(tuple(self.steps))

    def define(self, kind: str, formula: Node, count: int = 1) -> list[Node]:
        start, prefix = len(self.named[kind]), {"number": "t", "circle": "k", "conic": "c"}.get(kind, kind[0])
        if kind == "point":
            names = tuple(POINT_NAMES[start : start + count])
        else:
            names = tuple(f"{prefix}{len(self.steps)}{'abcd'[index] * (count > 1)}" for index in range(count))
        self.steps.append(Step(names, formula))
        self.named[kind] += map(name, names)
        return self.named[kind][start:]

    def name_results(self, row: Row, formula: Node) -> list[Node]:
        if row.result == "corners":
            constants = [int(part.head) for part in formula.parts if part.form == "number"]
            if not constants:
                return self.define("polygon", formula)
            return self.define("point", formula, constants[0] - len(formula.parts) + 1)
        stated = next((int(word) for word in row.gives.split() if word.isdigit()), 1)
        is_optional = "either" in row.gives or "or both" in row.gives
        count = self.rng.choice([1, 1, min(2, stated), stated]) if is_optional else stated
        return self.define(row.result, formula, count)

    def step(self, row: Row) -> list[Node]:
        return self.name_results(row, self.call(Variant(row)))

    def start(self, polygon: bool) -> None:
        shape = self.rng.choice(["triangle"] * 5 + ["quadrilateral"] + ["points"] * 3 * (not polygon))
        if shape == "points":
            for _ in range(3):
                self.define("point", call("point"))
        else:
            self.define("point", call(shape), 3 if shape == "triangle" else 4)

    def points(self, count: int) -> list[Node]:
        """Different ones as far as there are enough, with the anchor among them."""
        known = self.named["point"]
        while len(known) < count and self.spare > -2:
            self.spare -= 1
            self.define("point", call("point"))
        found: list[Node] = []
        while len(found) < count:
            found += self.rng.sample(known, min(len(known), count - len(found)))
        if self.anchor:
            found = [own for own in found if own != self.anchor][: count - 1] + [self.anchor]
        return found

    def made(self, kind: str) -> Node | None:
        """Now and then an object that has a name, or gets one."""
        if self.anchor is None and self.named[kind] and self.rng.random() < 0.5:
            return self.rng.choice(self.named[kind])
        if self.anchor is None and self.spare > 0 and self.rng.random() < 0.25:
            self.spare -= 1
            return self.step(self.rng.choice(rows_giving(kind)))[0]
        return None

    def line(self, kind: str, two_points: bool = False) -> Node:
        if kind in ("", "line") and not two_points and (own := self.made("line")):
            return own
        kind, ends = kind or self.rng.choice(["line", "pair", "pair", "segment", "ray"]), self.points(2)
        self.rng.shuffle(ends)
        return name(ends[0].head + ends[1].head) if kind == "pair" else call(kind, *ends)

    def conic(self, kind: str) -> Node:
        kind = kind or self.rng.choice(["circle"] * 12 + list(KINDS["conic"]))
        if kind == "circle":
            return self.made("circle") or call("circle", *self.points(self.rng.choice([2, 2, 3])))
        p, q, r = self.points(3)
        if kind != "parabola":
            return call(kind, p, q, r) if self.anchor or self.rng.random() < 0.5 else self.eccentric(kind, p, q, r)
        directrix = call(
            "perpendicular", call("rotate", p, r, parse("90°")), call("line", r, call("rotate", p, r, parse("90°")))
        )
        return call("parabola", p, directrix if self.anchor else call("line", q, r))

    def eccentric(self, kind: str, p: Node, q: Node, r: Node) -> Node:
        ratio = "1/2" if kind == "ellipse" else "2"
        if self.rng.random() < 0.5:
            return call("conic", p, call("line", q, r), parse(ratio))
        return call(kind, p, q, parse(f"{p}{q}" if kind == "ellipse" else f"{p}{q}/4"))

    def length(self) -> Node:
        if self.sized and self.rng.random() < 0.6:
            return parse(self.rng.choice(["1", "2", "3", "1/2"]))
        return parse(self.rng.choice(["{}{}", "{}{}", "distance({}, {})", "{}{}/2", "2*{}{}"]).format(*self.points(2)))

    def ratio(self) -> Node:
        chance = self.rng.random()
        if chance < 0.15:
            return parse("{}{}/{}{}".format(*self.points(2), *self.points(2)))
        if chance < 0.3 and self.spare > -2:
            self.spare -= 1
            return self.define("parameter", call("parameter"))[0]
        return parse(self.rng.choice(RATIOS))

    def angle(self, kind: str) -> Node:
        kind = kind or self.rng.choice(["plain", "ordinary", "ordinary", "directed"])
        if kind == "plain" or kind == "ordinary" and self.rng.random() < 0.5:
            return parse(self.rng.choice(DEGREES) + "°" * (kind == "ordinary"))
        function = "angle" if kind == "directed" else self.rng.choice(["measure", "measure", "oriented_angle"])
        return call(function, *self.points(3))

    def argument(self, row: Row, slot: str, kind: str) -> Node:
        if slot == "line":
            return self.line(kind, spelling_kind(row) == "ends")
        if slot in ("circle", "conic"):
            return self.conic("circle" if slot == "circle" else kind)
        if slot == "angle":
            return self.angle(kind)
        if slot == "vector":
            return parse(self.rng.choice(["vector({}, {})", "{} - {}", "2*vector({}, {})"]).format(*self.points(2)))
        if slot == "constant":
            return parse(str(self.rng.choice(CONSTANTS.get(row.name, CORNER_COUNTS))))
        if slot == "length":
            return parse(self.rng.choice(["{}{}", "distance({}, {})"]).format(*self.points(2)))
        if row.signature in LENGTH_ROWS:
            return self.length()
        if row.result == "number" and self.rng.random() < 0.7:
            return (
                call("area", *self.points(3))
                if self.rng.random() < 0.5
                else call("dot", *self.points(2), *self.points(2))
            )
        return self.ratio()

    def call(self, variant: Variant, given: dict[int, Node] | None = None) -> Node:
        """A call of the row with random arguments, apart from those that are given."""
        row, arguments = variant.row, dict(given or {})
        further = self.rng.choice([0, 0, 0, 1, self.rng.randint(1, FURTHER_ARGUMENTS)])
        slots = row.slots(variant.arguments or len(row.letters) + further)
        open_places = [place for place, slot in enumerate(slots) if slot == "point" and place not in arguments]
        if row.name == "other_intersection":
            self.anchor = arguments[open_places.pop()] = self.rng.choice(self.named["point"])
        # Six points are two triangles, which may share corners.
        groups = [open_places[:3], open_places[3:]] if len(open_places) == 6 and not row.is_variadic else [open_places]
        for group in filter(None, groups):
            others = [own for own in self.points(len(group) + len(given or {})) if own not in (given or {}).values()]
            arguments |= zip(group, others * len(group))
        for place, slot in enumerate(slots):
            if place not in arguments:
                arguments[place] = self.argument(row, slot, variant.kind if place == variant.place else "")
        self.anchor = None
        return call(variant.alias or row.name, *(arguments[place] for place in range(len(slots))))

    def context(self, row: Row) -> None:
        """A step before the one under test. A predicate often gets one that states something of its kind."""
        stating = [own for own in ROWS if own.letters and any(state.head == row.name for state in own.states)]
        stating = [own for own in stating if own.result != "statement" and own.signature not in COORDINATE_ROWS]
        common = [BY_SIGNATURE[signature] for signature in COMMON]
        pools = [common, common, rows_giving("point")] + [stating] * 3 * (row.result == "statement" and bool(stating))
        self.step(self.rng.choice(self.rng.choice(pools)))


@dataclass(frozen=True)
class Subject:
    """A construction that ends in `formula`, whose results have `names`. A statement is no step, and has none."""

    builder: Builder
    row: Row
    formula: Node
    names: list[Node]
    case: Case
    figures: list[Figure]

    def assuming(self, hypothesis: Node) -> "Subject":
        figures = [figure for figure in self.figures if figure.shows([hypothesis])]
        return replace(self, case=self.case.assuming(hypothesis), figures=figures)


def draft(rng: Random, variant: Variant) -> tuple[Builder, Node, list[Node]]:
    row = variant.row
    builder = Builder(
        rng, sized=row.signature in COORDINATE_ROWS or row.signature in LENGTH_ROWS and rng.random() < 0.6
    )
    is_free_polygon = (
        row.is_chosen and row.gives != "free point" and set(row.letters) <= {"z"} and row.result != "number"
    )
    if is_free_polygon:
        formula = builder.call(variant)
        return builder, formula, builder.name_results(row, formula)
    builder.start(polygon=spelling_kind(row) == "corner")
    builder.spare = 1
    for _ in range(rng.choice([0, 1, 1, 2] if row.result == "statement" else [0, 0, 0, 0, 1, 1, 1, 2, 3])):
        builder.context(row)
    formula = builder.call(variant)
    return builder, formula, [] if row.result == "statement" else builder.name_results(row, formula)


def subject_for(rng: Random, variant: Variant) -> Subject | None:
    """A construction with general and special figures. A statement should hold in one of them."""
    found, patience = None, 4
    for _ in range(60):
        builder, formula, names = draft(rng, variant)
        case = builder.case()
        figures = sample(case, rng, general=True, count=2, tries=12)
        if len(figures) < 2 or not names and figures[0].shows([formula]) is None:
            continue
        figures += sample(case, rng, general=True, count=8, tries=24)
        figures += sample(case, rng, general=False, count=14, tries=40)
        found, patience = Subject(builder, variant.row, formula, names, case, figures), patience - 1
        if names or not patience or any(figure.shows([formula]) for figure in figures):
            break
    return found
