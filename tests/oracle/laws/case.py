"""A case, and its file."""

import json
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from .syntax import Node

Layout = Literal["after", "before", "key"]


class Step(NamedTuple):
    names: tuple[str, ...]
    formula: Node

    def __str__(self) -> str:
        return f"{', '.join(self.names)} = {self.formula}"


@dataclass(frozen=True)
class Case:
    """`layout` puts the hypotheses after the steps, before them, or under their own key."""

    steps: tuple[Step, ...]
    hypotheses: tuple[Node, ...] = ()
    theses: tuple[Node, ...] = ()
    find: tuple[Node, ...] = ()
    relate: tuple[Node, ...] = ()
    tracer: str = ""
    envelope: str = ""
    layout: Layout = "key"

    def names(self) -> list[str]:
        return [name for step in self.steps for name in step.names]

    def then(self, *steps: Step) -> "Case":
        return replace(self, steps=self.steps + steps)

    def assuming(self, *hypotheses: Node) -> "Case":
        return replace(self, hypotheses=self.hypotheses + hypotheses)

    def claiming(self, *theses: Node) -> "Case":
        return replace(self, theses=theses)

    def changed(self, changes: dict[Node, Node]) -> "Case":
        """With some formulas in place of others, wherever they stand."""

        def each(nodes: tuple[Node, ...]) -> tuple[Node, ...]:
            return tuple(node.replaced(changes) for node in nodes)

        steps = tuple(Step(step.names, step.formula.replaced(changes)) for step in self.steps)
        return replace(
            self, steps=steps, hypotheses=each(self.hypotheses), theses=each(self.theses), find=each(self.find)
        )

    def __str__(self) -> str:
        # Among the steps, `X = …` would be a definition.
        keyed = [
            own for own in self.hypotheses if self.layout == "key" or own.parts[0].form == "name" and own.head == "="
        ]
        inline = [str(own) for own in self.hypotheses if own not in keyed]
        steps = list(map(str, self.steps))
        lines = ['construction = """', *(inline + steps if self.layout == "before" else steps + inline), '"""']
        for key, nodes in (
            ("hypotheses", keyed),
            ("thesis", self.theses),
            ("find", self.find),
            ("relate", self.relate),
        ):
            if nodes:
                lines.append(f"{key} = {json.dumps(list(map(str, nodes)), ensure_ascii=False)}")
        lines += [f'{key} = "{own}"' for key, own in (("tracer", self.tracer), ("envelope", self.envelope)) if own]
        return "\n".join(lines) + "\n"
