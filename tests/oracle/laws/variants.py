"""The ways to use each row: with each kind of argument, each number of arguments, and each of its names."""

from typing import NamedTuple

from .reals import sign
from .shapes import Angle, Circle, Conic, Line, Pair, Value
from .table import ALIASES, ROWS, Row

KINDS = {
    "line": ("line", "ray", "segment", "pair"),
    "conic": ("circle", "ellipse", "parabola", "hyperbola"),
    "angle": ("plain", "ordinary", "directed"),
}
FURTHER_ARGUMENTS = 3
# A parabola has no centre, and only a whole line has an inverse. These must be refused, or have no figure.
WITHOUT_RESULT = ("center(c) with parabola for c", "invert(l, k) with ray for l", "invert(l, k) with segment for l")


class Variant(NamedTuple):
    """A row with one thing fixed: the kind of the argument at `place`, the number of arguments, or another name."""

    row: Row
    place: int = -1
    kind: str = ""
    arguments: int = 0
    alias: str = ""

    def __str__(self) -> str:
        kind = self.kind and f" with {self.kind} for {self.row.letters[self.place]}"
        count = f" with {self.arguments} arguments" if self.arguments else ""
        return f"{self.row.signature}{kind}{count}{self.alias and f' as {self.alias}'}"


def kind_of(value: Value, slot: str) -> str:
    if isinstance(value, Line):
        return value.extent
    if isinstance(value, Pair):
        return "pair"
    if isinstance(value, Conic):
        discriminant = sign(value.xx * value.yy - value.xy**2)
        return "circle" if isinstance(value, Circle) else ("parabola", "ellipse", "hyperbola")[discriminant]
    if isinstance(value, Angle):
        return "directed" if value.period else "ordinary"
    return "plain" if slot == "angle" else slot


def variants_of(row: Row) -> list[Variant]:
    slots = row.slots()
    found = [Variant(row, place, kind) for place, slot in enumerate(slots) for kind in KINDS.get(slot, ())]
    found += [Variant(row, arguments=len(slots) + more) for more in range(FURTHER_ARGUMENTS + 1) if row.is_variadic]
    return (found or [Variant(row)]) + [Variant(row, alias=alias) for alias in ALIASES if ALIASES[alias] == row.name]


def variants_in(row: Row, function: str, values: list[Value]) -> set[Variant]:
    """Those that one call uses."""
    slots = row.slots(len(values))
    kinds = {Variant(row, place, kind_of(value, slot)) for place, (value, slot) in enumerate(zip(values, slots))}
    return kinds | {Variant(row), Variant(row, arguments=len(values)), Variant(row, alias=function)}


def has_no_result(variant: Variant) -> bool:
    return str(variant) in WITHOUT_RESULT


VARIANTS = [variant for row in ROWS for variant in variants_of(row)]
