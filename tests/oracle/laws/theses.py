"""Statements about a construction: stated ones, coincidences in its figures, inequalities and near misses."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise, permutations
from random import Random

from .constructions import Builder, Subject, rows_giving
from .evaluator import Figure, quantity, size
from .reals import NoResult, Real, Unclear, rational, sign
from .sampling import carried_over, sample
from .shapes import Angle, Number
from .syntax import Node, call, name, parse
from .table import Row
from .variants import Variant

SLOTS_TAKING = {"circle": ("circle", "conic"), "circle or line": (), "directed angle": ("angle",)}
STATEMENTS = rows_giving("statement")
MEASURES = [row for result in ("number", "angle", "directed angle") for row in rows_giving(result)]
NUMERIC = ("number", "angle", "directed angle")
PATTERNS = ("always", "always", "always", "sometimes", "sometimes", "sometimes", "specially", "specially", "never")


def stated(row: Row, formula: Node, names: list[Node]) -> list[Node]:
    """The last column of the table, for this call."""
    values = dict(zip(row.letters, formula.parts)) | dict(zip("XYZW", names))
    return [state.bound(values) for state in row.states]


def has_inner_choice(node: Node) -> bool:
    return any(part.head == "on" and len(part.parts) == 1 for part in node.walk())


def pattern(statement: Node, figures: list[Figure]) -> str | None:
    """Where it holds: always, sometimes, specially (only in special figures) or never. None without a meaning."""
    general = {figure.shows([statement]) for figure in figures[:7] if figure.general} - {None}
    if True in general:
        return "sometimes" if False in general else "always"
    special = {figure.shows([statement]) for figure in figures if not figure.general} - {None}
    if not general and True in special:
        return "sometimes" if False in special else "always"
    return "specially" if True in special else "never" if general | special else None


class Claims:
    """Proposes statements about the `focus`, which are names of one kind."""

    def __init__(self, subject: Subject) -> None:
        self.subject, self.builder, self.rng = subject, subject.builder.fork(), subject.builder.rng
        self.builder.spare = -2
        self.figures = subject.figures
        self.kind, self.focus = subject.row.result, subject.names
        if self.kind in ("corners", "statement"):
            self.kind, self.focus = "point", self.builder.named["point"][-3:]

    def using_focus(self, rows: list[Row]) -> Node | None:
        slots = SLOTS_TAKING.get(self.kind, (self.kind,))
        places = [(row, place) for row in rows for place, slot in enumerate(row.slots()) if slot in slots]
        if not places:
            return None
        row, place = self.rng.choice(places)
        return self.builder.call(Variant(row), {place: self.rng.choice(self.focus)})

    def predicate(self) -> Node | None:
        return self.using_focus(STATEMENTS)

    def state(self) -> Node | None:
        states = stated(self.subject.row, self.subject.formula, self.subject.names) if self.subject.names else []
        return self.rng.choice([own for own in states if not has_inner_choice(own)] or [None])

    def measure(self) -> Node | None:
        if self.kind in NUMERIC:
            return self.rng.choice(self.focus)
        if self.kind == "point" and self.rng.random() < 0.6:
            own = self.rng.choice(self.focus)
            others = self.rng.sample([point for point in self.builder.named["point"] if point != own], 2)
            return name(f"{own}{others[0]}") if self.rng.random() < 0.7 else call("measure", own, *others)
        return self.using_focus(MEASURES)

    def rivals(self, value: Number | Angle) -> list[Node]:
        """Simple quantities of the same dimension."""
        points = [own.head for own in self.builder.named["point"]]
        pairs = ["".join(pair) for pair in combinations(points, 2)]
        triples = [", ".join(three) for three in permutations(points, 3) if three[0] < three[2]]
        pairs, triples = (self.rng.sample(own, min(len(own), 8)) for own in (pairs, triples))
        if isinstance(value, Angle):
            texts = ["90°", *(f"{'angle' if value.period else 'measure'}({three})" for three in triples[:4])]
        elif value.dimension == 1:
            texts = pairs + [f"{a} {self.rng.choice('+-')} {b}" for a, b in combinations(pairs[:5], 2)]
        elif value.dimension == 2:
            texts = [f"area({three})" for three in triples[:4]] + [f"{a}*{b}" for a, b in pairwise(pairs)]
            texts += [f"{pair}^2" for pair in pairs]
        else:
            texts = ["1", *(f"{a}/{b}" for a, b in pairwise(pairs))] if value.dimension == 0 else []
        self.rng.shuffle(texts)
        return [parse(text) for text in texts + ["1"] * (self.builder.sized and isinstance(value, Number))]

    def comparison(self) -> Node | None:
        """An equation that one figure satisfies, or an inequality."""
        left, figure = self.measure(), self.rng.choice(self.figures)
        value = quantity(figure.value(left)) if left else None
        if not isinstance(value, Number | Angle):
            return None
        rivals = [own for own in self.rivals(value) if own != left]
        is_directed = isinstance(value, Angle) and value.period
        if not is_directed and self.rng.random() < 0.3:
            return parse(f"{left} {self.rng.choice(['<', '<=', '>', '>='])} {self.rng.choice([*rivals, '0'])}")
        if not sign(size(value)):
            return parse(f"{left} = 0")
        for rival in rivals:
            with suppress(NoResult):
                other = size(figure.value(rival))
                factor = rational(size(value) / other, 1 if is_directed else 4) if sign(other) else None
                if factor and abs(factor) <= 4:
                    return parse(f"{left} = {rival}" if factor == 1 else f"{left} = {factor}*({rival})")
        return None

    def near_miss(self) -> Node | None:
        """An equation that is off by a hair, or an inequality for an equation."""
        equation = self.comparison()
        if equation is None or equation.head != "=":
            return None
        left, right = equation.parts
        value = quantity(self.figures[0].value(left))
        if isinstance(value, Angle) and value.period:
            return parse(f"{left} = {right} + 90°")
        if isinstance(value, Angle) or self.rng.random() < 0.6:
            return equation._replace(head=self.rng.choice(["<", "<=", ">", ">="]))
        return parse(f"{left} {self.rng.choice(['=', '<', '>='])} {1 + Fraction(1, 10**8)}*({right})")

    def proposal(self) -> Node | None:
        sources = [self.predicate] * 3 + [self.comparison] * 3 + [self.state, self.near_miss]
        with suppress(NoResult, Unclear):
            return self.rng.choice(sources)()
        return None

    def find(self, wanted: str) -> Node | None:
        """A statement with this pattern, or else the most telling one that came up."""
        found: dict[str | None, Node] = {}
        for _ in range(14):
            if statement := self.proposal():
                found.setdefault(pattern(statement, self.figures), statement)
            if wanted in found:
                break
        return next((found[own] for own in (wanted, "sometimes", "specially", "always", "never") if own in found), None)


def extended(subject: Subject, builder: Builder, row: Row, formula: Node) -> Subject:
    """With one more step as its subject, if that leaves figures."""
    names = builder.name_results(row, formula)
    case = replace(subject.case, steps=tuple(builder.steps))
    if row.is_chosen:
        figures = sample(case, builder.rng, True, 8, 24) + sample(case, builder.rng, False, 12, 36)
    else:
        figures = carried_over(subject.figures, case)
    return Subject(builder, row, formula, names, case, figures) if len(figures) > 3 else subject


def followed(subject: Subject, rng: Random) -> Subject:
    """With a point that is made from its result, where statements could say little of the result itself."""
    kind = subject.row.result
    if not subject.names or rng.random() > {"circle or line": 1, "vector": 0.7, "conic": 0.7, "point": 0.15}.get(
        kind, 0.3
    ):
        return subject
    claims = Claims(subject)
    rows = rows_giving("point")
    if kind == "circle or line":
        claims.kind, rows = "conic", [row for row in rows if row.name in ("on", "intersection")]
    slots = SLOTS_TAKING.get(claims.kind, (claims.kind,))
    rows = [row for row in rows if set(slots) & set(row.slots()) and row.name != "other_intersection"]
    if not rows or kind in NUMERIC:
        return subject
    row = rng.choice(rows)
    formula = claims.using_focus([row])
    return extended(subject, claims.builder, row, formula) if formula else subject


def with_hypothesis(subject: Subject, rng: Random) -> Subject:
    """Under an inequality or an equation that some of its figures satisfy, or under the denial of one."""
    hypothesis = Claims(subject).find(rng.choice(["sometimes", "specially"]))
    if hypothesis and rng.random() < 0.15:
        hypothesis = Node("operator", "not", (hypothesis,))
    own = subject.assuming(hypothesis) if hypothesis else subject
    return own if own.figures else subject


def with_thesis(subject: Subject, rng: Random, wanted: str = "") -> Subject | None:
    """With a thesis that has a meaning in one of its figures."""
    thesis: Node | None = subject.formula
    if subject.names:
        thesis = Claims(subject).find(wanted or rng.choice(PATTERNS))
    if thesis is None or pattern(thesis, subject.figures) is None:
        return None
    return replace(subject, case=subject.case.claiming(thesis))


def measures(subject: Subject, count: int) -> list[Node]:
    """Numbers without dimension and ordinary angles, to ask for their values."""
    claims, found = Claims(subject), list[Node]()
    for _ in range(4 * count):
        with suppress(NoResult, Unclear):
            own = claims.measure()
            value = quantity(subject.figures[0].value(own)) if own else None
            if own and isinstance(value, Angle) and not value.period:
                found.append(own)
            elif isinstance(value, Number) and (rivals := claims.rivals(value)):
                ratios = [parse(f"{own}/({rival})") for rival in rivals[:8]]
                found.append(min(ratios, key=lambda ratio: len(set(values_of(ratio, subject.figures[:3]))) or 9))
    return [own for own in dict.fromkeys(found) if values_of(own, subject.figures)][:count]


def values_of(formula: Node, figures: list[Figure]) -> list[Real]:
    """Its values to 30 decimals, in the figures where it has one."""
    found = []
    for figure in figures:
        with suppress(NoResult, Unclear):
            found.append(round(size(figure.value(formula)), 30))
    return found
