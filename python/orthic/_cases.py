"""What a caller passes, as the case of a request."""

import base64
import json
import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Optional

from . import _native
from ._errors import InputError

_CASE_TEXT = re.compile(r"^\s*(\w+\s*=\s*[\"'\[]|<|(LIB|ring)\b)|\?", re.MULTILINE)
# Names, and then a call or a pair of coordinates.
_STEP = re.compile(r"(^|;)[\w', \t]+=\s*((?!sqrt|abs|sin|cos|tan|exp|log|ln)[a-z_]{2,}\s*\(|\([^()]*,)", re.MULTILINE)
_FILE = re.compile(r"[^\n]*\.(toml|ggb|xml|sing|ms|txt)", re.IGNORECASE)
_RELATIONS = ["equations", "thesis", "null", "nonnull"]


class _Place(NamedTuple):
    argument: str
    is_verbatim: bool = False
    """Whether the line is the caller's own text in quotes, so that a column means something."""
    line: Optional[int] = None


@dataclass
class Case:
    request: dict[str, Any] = field(default_factory=dict)
    name: str = "case"
    symbols: dict[str, Any] = field(default_factory=dict)
    """The caller's own, by their names in the case."""
    places: dict[int, _Place] = field(default_factory=dict)
    """Where each line of the case comes from."""

    def error(self, problem: dict[str, Any]) -> InputError:
        message, line, column = problem["message"], problem["line"], problem["column"]
        if problem["source"] not in ("case", "file"):
            return InputError(message, problem["source"].lstrip("-"), None, column)
        if not self.places:
            return InputError(message, self.name, line, column)
        place = self.places.get(line, _Place(""))
        return InputError(message, place.argument, place.line, max(column - 1, 1) if place.is_verbatim else None)


def _is_sympy(item: object) -> bool:
    return any(str(kind.__module__).startswith("sympy.") for kind in type(item).__mro__)


def _quoted(value: Any) -> str:
    """As TOML."""
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f").encode(errors="replace").decode()


def _refuse_modulus(item: Any) -> None:
    """What prints as a polynomial may be one over a finite field: in SymPy, Sage or FLINT."""
    if _is_sympy(item):
        holders = [item, getattr(item, "ring", None), getattr(item, "field", None)]
        # A domain may be a ring of polynomials over another, and prints with that.
        is_modular = any("GF(" in str(getattr(own, "domain", "")) for own in holders)
    else:
        parent: Any = item.parent() if callable(getattr(item, "parent", None)) else None
        is_modular = hasattr(parent, "characteristic") and parent.characteristic() != 0
    if is_modular or type(item).__name__.startswith(("nmod", "fmpz_mod", "fq_")):
        raise InputError("the coefficients are rational; this has a modulus", str(item)[:60])


def listed(items: Any) -> list[Any]:
    """One thing counts as a list of one. A polynomial of another library may be iterable, and is one thing."""
    if items is None:
        return []
    if isinstance(items, Mapping) or (_is_sympy(items) and type(items).__name__ == "Dict"):
        raise InputError("only the keys of a dict would be read; write [Eq(f, g) for f, g in d.items()]", "dict")
    _refuse_modulus(items)
    if hasattr(items, "tolist") and len(getattr(items, "shape", ())) == 2:
        return [entry for row in items.tolist() for entry in row]
    is_one = isinstance(items, (str, bytes)) or not isinstance(items, Iterable) or hasattr(items, "degree")
    return [items] if is_one else sorted(items, key=str) if isinstance(items, (set, frozenset)) else list(items)


class _Writer:
    def __init__(self, case: Case) -> None:
        self.case = case
        self.lines: list[str] = []
        self.printer: Any = None

    def _sympy(self) -> Any:
        if self.printer is None:
            from ._symbols import Printer

            self.printer = Printer()
        return self.printer

    def names(self, items: Any) -> list[str]:
        def spelled(item: Any) -> list[str]:
            if getattr(item, "is_Matrix", False) and hasattr(item, "tolist"):
                return self.names(item)
            return [self._sympy().name(item)] if _is_sympy(item) else str(item).replace(",", " ").split()

        return [name for item in listed(items) for name in spelled(item)]

    def texts(self, key: str, items: Any) -> list[tuple[_Place, str]]:
        """Each relation with the argument that it comes from."""
        found: list[tuple[_Place, str]] = []
        for index, item in enumerate(listed(items)):
            place = f"{key}[{index}]"
            if isinstance(item, (bool, list, tuple)):
                advice = "; `==` compares at once, so write Eq(f, g)" if isinstance(item, bool) else ""
                raise InputError(f"a {type(item).__name__} is no polynomial or relation{advice}", place)
            try:
                _refuse_modulus(item)
                texts = self._sympy().relations(item) if _is_sympy(item) else [str(item)]
            except InputError as error:
                raise InputError(error.message, place) from None
            found += [(_Place(place, isinstance(item, str) and "\n" not in item), text) for text in texts]
        return found

    def add(self, key: str, entries: list[tuple[_Place, str]]) -> None:
        self.lines.append(f"{key} = [")
        for place, text in entries:
            self.lines.append(_quoted(text) + ",")
            self.case.places[len(self.lines)] = place
        self.lines.append("]")

    def finished(self, plain: dict[str, Any]) -> Case:
        for key, own in plain.items():
            if own is not None:
                self.lines.append(f"{key} = {_quoted(own)}")
                self.case.places[len(self.lines)] = _Place(key)
        self.case.request["case"] = "\n".join(self.lines)
        return self.case

    def assumed(self, unknowns: list[str], real: Optional[bool], may_be_real: bool) -> list[tuple[_Place, str]]:
        """The hypotheses that the symbols state. Real ones make the question real."""
        if self.printer is None:
            return []
        from ._symbols import assumption

        self.case.symbols = {name: symbol for symbol, name in self.printer.names.items()}
        meanings = {name: assumption(symbol) for name, symbol in self.case.symbols.items()}
        reals = [name for name, meaning in meanings.items() if meaning.is_real]
        others = [name for name in unknowns if name not in reals]
        if reals and (not may_be_real or real is False):
            raise InputError(
                "this symbol is real, which this question cannot take into account; use a plain one", reals[0]
            )
        if reals and others and not real:
            raise InputError(f"this symbol is real and `{others[0]}` is not; real=True takes all as real", reals[0])
        if reals:
            self.case.request["real"] = True
        return [
            (_Place(name), f"{name} {meaning.relation} 0") for name, meaning in meanings.items() if meaning.relation
        ]


def _system(equations: Any, keys: dict[str, Any], real: Optional[bool], may_be_real: bool) -> Case:
    writer = _Writer(Case())
    variables, parameters = (writer.names(keys.get(key)) for key in ["variables", "parameters"])
    entries = {key: writer.texts(key, {**keys, "equations": equations}.get(key)) for key in _RELATIONS}
    declared = [*variables, *parameters]
    of_symbols = [name for name in writer.printer.names.values() if name not in declared] if writer.printer else []
    texts = [text for own in entries.values() for _, text in own] + [str(keys.get("envelope") or 0)]
    rest = sorted(of_symbols + _native.undeclared(texts, declared + of_symbols, variables))
    if keys.get("variables") is None:
        variables = rest
    elif keys.get("parameters") is None:
        parameters = rest
    entries["equations"] += writer.assumed(variables + parameters, real, may_be_real)
    for key, own in entries.items():
        writer.add(key, own)
    motion = {key: writer.names(keys.get(key)) or None for key in ["tracer", "mover"]}
    others = {key: keys.get(key) for key in ["order", "envelope", "find", "relate"]}
    return writer.finished({"variables": variables, "parameters": parameters, **motion, **others})


def _construction(steps: str, keys: dict[str, Any]) -> Case:
    writer = _Writer(Case())
    lines = enumerate(steps.splitlines(), 1)
    writer.add("construction", [(_Place("construction", True, number), line) for number, line in lines])
    for key in ["thesis", "null", "nonnull", "find", "relate"]:
        writer.add(key, writer.texts(key, keys.get(key)))
    names = {key: writer.names(keys.get(key)) or None for key in ["variables", "parameters", "tracer", "mover"]}
    writer.add("hypotheses", writer.assumed([], True, True))
    writer.case.request.pop("real", None)
    return writer.finished({**names, "envelope": keys.get("envelope"), "order": keys.get("order")})


def _whole(case: Case, keys: dict[str, Any]) -> Case:
    for key, value in keys.items():
        if key != "thesis" and value is not None:
            raise InputError("this goes with equations or with the steps of a construction; put it into the file", key)
    writer = _Writer(case)
    case.request["thesis"] = [text for _, text in writer.texts("thesis", keys.get("thesis"))]
    for place, _ in writer.assumed([], None, False):
        raise InputError(
            "what this symbol assumes belongs among the file's hypotheses; use a plain one", place.argument
        )
    return case


def _names_file(text: str) -> bool:
    """With a slash and no ending, it could be a quotient."""
    return bool(_FILE.fullmatch(text)) or "/" in text and os.path.isfile(text)


def case_of(given: Any, keys: dict[str, Any], real: Optional[bool] = None, may_be_real: bool = False) -> Case:
    """`keys` are those of a case file, each None if it was not passed."""
    if isinstance(given, os.PathLike) or isinstance(given, str) and _names_file(given):
        with open(given, "rb") as file:
            return _whole(Case({"file": base64.b64encode(file.read()).decode()}, os.fspath(given)), keys)
    if isinstance(given, str) and _CASE_TEXT.search(given):
        return _whole(Case({"case": given}), keys)
    items = listed(given)
    if all(isinstance(own, str) for own in items) and any(map(_STEP.search, items)):
        return _construction("\n".join(items), keys)
    return _system(items, keys, real, may_be_real)
