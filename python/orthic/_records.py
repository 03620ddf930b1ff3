"""Filling typed records from JSON."""

import dataclasses
import functools
import typing
from typing import Any, Callable, Union

from ._formulas import alternatives, parsed

Loader = Callable[[Any, dict[str, Any]], Any]
# Marks a field that the JSON fills and the constructor does not take, so that calls of that keep working.
ADDED = {"added": True}


class Polynomial(str):
    """A polynomial, as the text of the JSON."""

    _symbols: dict[str, Any]

    def to_sympy(self) -> Any:
        """As an expression in the caller's own symbols."""
        return parsed(self, self._symbols)

    _sympy_ = to_sympy


class When(list[list[str]]):
    """Alternatives, each a list of relations that all hold. `[[]]` means always, and `[]` never."""

    _symbols: dict[str, Any]

    def to_sympy(self) -> Any:
        """As a boolean in the caller's own symbols."""
        return alternatives(self, self._symbols)

    _sympy_ = to_sympy


def _with_symbols(kind: type) -> Loader:
    def load(value: Any, symbols: dict[str, Any]) -> Any:
        made = kind(value)
        made._symbols = symbols
        return made

    return load


@functools.cache
def _fields(kind: type) -> dict[str, Loader]:
    hints = typing.get_type_hints(kind)
    # Before Python 3.11 a name in quotes stays text, and here it is always the record's own.
    hints = {name: list[kind] if own == list[kind.__name__] else own for name, own in hints.items()}  # type: ignore[valid-type, name-defined]
    return {own.name: loader(hints[own.name]) for own in dataclasses.fields(kind) if own.init or own.metadata}


@functools.cache
def _added(kind: type) -> list[str]:
    return [own.name for own in dataclasses.fields(kind) if own.metadata]


def loader(kind: Any) -> Loader:
    """A key that the JSON leaves out gives None, and one that the record lacks is passed over."""
    origin, arguments = typing.get_origin(kind), typing.get_args(kind)
    if kind in (Polynomial, When):
        return _with_symbols(kind)
    if origin is Union:
        return loader(arguments[0])
    if origin is list:
        item = loader(arguments[0])
        return lambda value, symbols: [None if own is None else item(own, symbols) for own in value]
    if origin is dict:
        entry = loader(arguments[1])
        return lambda value, symbols: {key: entry(own, symbols) for key, own in value.items()}
    if isinstance(kind, type) and dataclasses.is_dataclass(kind):
        return functools.partial(_record, kind)
    return lambda value, _: value


def _record(kind: type, value: dict[str, Any], symbols: dict[str, Any]) -> Any:
    # A name that Python reserves ends in a bar.
    given = ((name, load, value.get(name.rstrip("_"))) for name, load in _fields(kind).items())
    loaded = {name: None if own is None else load(own, symbols) for name, load, own in given}
    later = {name: loaded.pop(name) for name in _added(kind)}
    record = kind(**loaded)
    vars(record).update(later)
    return record
