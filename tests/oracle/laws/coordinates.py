"""Cases in which inputs have the exact coordinates of one figure."""

from collections.abc import Mapping
from dataclasses import replace

from .case import Case, Step
from .evaluator import Figure, size
from .reals import exact_text
from .shapes import Point, Value
from .syntax import Node, call, name, parse
from .table import ALIASES


def exact_place(value: Value) -> list[str] | None:
    texts = [exact_text(own) for own in ((value.x, value.y) if isinstance(value, Point) else (size(value),))]
    return None if None in texts else list(map(str, texts))


def exact_inputs(figure: Figure) -> dict[str, list[str]]:
    return {own: place for own in figure.inputs if (place := exact_place(figure.values[own]))}


def pinned(case: Case, places: Mapping[str, list[str]]) -> Case:
    """With the places as hypotheses."""
    forms = {1: ["{}"], 2: ["x({})", "y({})"]}
    texts = [
        f"{form.format(own)} = {text}" for own, place in places.items() for form, text in zip(forms[len(place)], place)
    ]
    return case.assuming(*map(parse, texts))


def free_points(case: Case) -> list[str]:
    """Those that coordinates can stand in for."""
    return [own for step in case.steps if is_free(step) for own in step.names]


def is_free(step: Step) -> bool:
    function = ALIASES.get(step.formula.head, step.formula.head)
    return function in ("point", "triangle", "quadrilateral") and not step.formula.parts


def placed(case: Case, places: Mapping[str, Node]) -> Case:
    """With these points in place of free ones. A polygon keeps what it needs."""
    steps: list[Step] = []
    for step in case.steps:
        if not is_free(step):
            steps.append(step)
            continue
        steps += [Step((own,), places.get(own, call("point"))) for own in step.names]
        if len(step.names) > 1:
            steps.append(Step((f"shape{len(steps)}",), call(step.formula.head, *map(name, step.names))))
    return replace(case, steps=tuple(steps))


def point_at(place: list[str]) -> Node:
    return call("point", *map(parse, place))
