"""The table of steps, as docs/steps.md prints it."""

import re
from dataclasses import dataclass

from harness import ROOT

from .syntax import Node, parse

SLOTS = {
    **dict.fromkeys("PQRSTU", "point"),
    **dict.fromkeys("lmn", "line"),
    **dict.fromkeys("kj", "circle"),
    **dict.fromkeys("vw", "vector"),
    **dict.fromkeys("pqrstu", "number"),
    "c": "conic",
    "d": "length",
    "z": "constant",
    "α": "angle",
}
RESULTS = ("circle or line", "directed angle", "point", "corners", "circle", "conic", "vector", "angle", "statement")
RESULT_WORDS = {word: word for word in RESULTS} | {"number": "number", "length": "number"}
RESULT_WORDS |= dict.fromkeys(("line", "segment", "ray"), "line")


@dataclass(frozen=True)
class Row:
    """A function or predicate. A row of "Other spellings" has `means`, and the rest from the row that it stands for."""

    signature: str
    gives: str
    needs: str = ""
    states: tuple[Node, ...] = ()
    means: str = ""

    @property
    def name(self) -> str:
        return self.signature.partition("(")[0]

    @property
    def letters(self) -> list[str]:
        return re.findall(r"\w", self.signature.partition("(")[2])

    @property
    def is_variadic(self) -> bool:
        return "…" in self.signature

    @property
    def result(self) -> str:
        return next(kind for word, kind in RESULT_WORDS.items() if word in self.gives)

    @property
    def is_chosen(self) -> bool:
        """Whether the arguments leave the result open."""
        is_free = all(letter == "z" for letter in self.letters) and self.result in ("point", "corners", "number")
        return is_free or "sliding" in self.gives or "either" in self.gives

    def slots(self, count: int | None = None) -> list[str]:
        """The kind of each argument, in a call with `count` of them."""
        own = [SLOTS[letter] for letter in self.letters]
        return own + own[-1:] * ((count or 0) - len(own)) if self.is_variadic else own


def plain(function: str) -> str:
    return function.lower().replace("_", "").replace("centre", "center")


def spelling(signature: str, means: str, rows: list[Row]) -> Row:
    target = means.split("`")[1]
    meant = next(row for row in rows if target in (row.signature, row.name) or same_call(target, row))
    return Row(signature, meant.gives, meant.needs, means=means)


def same_call(text: str, row: Row) -> bool:
    function, _, letters = text.partition("(")
    return "(" in text and function == row.name and [SLOTS[own] for own in re.findall(r"\w", letters)] == row.slots()


def read(page: str) -> tuple[list[Row], dict[str, str]]:
    """The rows, and the other names of functions."""
    rows: list[Row] = []
    for line in page.splitlines():
        if line.startswith("| `"):
            signature, *cells = (cell.strip() for cell in line.strip("|").split("|"))
            if len(cells) == 1:
                rows.append(spelling(signature.strip("`"), cells[0], rows))
            else:
                gives, _, needs, states = cells
                rows.append(Row(signature.strip("`"), gives, needs, tuple(map(parse, re.findall("`(.*?)`", states)))))
    return rows, dict(re.findall(r"`(\w+)` for `([\w=]+)`", page.partition("These names work too")[2]))


ROWS, ALIASES = read((ROOT / "docs" / "steps.md").read_text())
