"""Orthic's text as SymPy's objects. The engine parses it, and hands over its trees."""

import json
from typing import Any

from . import _native

_RELATIONS = {"=": "==", "≠": "!=", "<": "<", "≤": "<=", ">": ">", "≥": ">="}


def sympy_module() -> Any:
    try:
        import sympy
    except ImportError as error:
        raise ImportError("this needs SymPy: pip install sympy") from error
    return sympy


def symbol(name: str, symbols: dict[str, Any]) -> Any:
    """`symbols` may list a name with None, for which the caller has no symbol."""
    return sympy_module().Symbol(name) if symbols.get(name) is None else symbols[name]


def _built(node: list[Any], symbols: dict[str, Any]) -> Any:
    sympy, (kind, parts) = sympy_module(), node
    if kind == "number":
        return sympy.Rational(*(int(own, 16) for own in parts))
    if kind == "name":
        return symbol(parts[0], symbols)
    operations = {
        "sum": sympy.Add,
        "product": sympy.Mul,
        "power": sympy.Pow,
        "negative": lambda own: -own,
        "inverse": lambda own: 1 / own,
        "sqrt()": sympy.sqrt,
        "cbrt()": lambda own: sympy.real_root(own, 3),
        "abs()": sympy.Abs,
        "cos()": sympy.cos,
        "degrees()": lambda own: own * sympy.pi / 180,
    }
    if kind not in operations:
        raise ValueError(f"`{kind}` cannot be given to SymPy")
    return operations[kind](*(_built(own, symbols) for own in parts))


def _relation(sign: str, difference: list[Any], symbols: dict[str, Any]) -> Any:
    left, (_, (right,)) = difference[1]
    return sympy_module().Rel(_built(left, symbols), _built(right, symbols), _RELATIONS[sign])


def parsed(text: str, symbols: dict[str, Any]) -> Any:
    """An expression, or a relation."""
    relations = json.loads(_native.tree(text, list(symbols)))
    if relations[0][0] is None:
        return _built(relations[0][1], symbols)
    return sympy_module().And(*(_relation(sign, difference, symbols) for sign, difference in relations))


def statement(text: str, symbols: dict[str, Any]) -> Any:
    """A relation; an expression is said to vanish."""
    sympy, value = sympy_module(), parsed(text, symbols)
    return sympy.Eq(value, 0) if isinstance(value, sympy.Expr) else value


def _nodes(node: list[Any]) -> list[list[Any]]:
    parts = [] if node[0] in ("number", "name") else node[1]
    return [node, *(inner for part in parts for inner in _nodes(part))]


def provisos(text: str, symbols: dict[str, Any]) -> list[Any]:
    """What gives a formula a meaning. SymPy would cancel a divisor, and take the root of a negative number."""
    sympy, found = sympy_module(), []
    for kind, parts in (own for _, top in json.loads(_native.tree(text, list(symbols))) for own in _nodes(top)):
        if kind in ("inverse", "sqrt()", "power"):
            base, *raised = (_built(own, symbols) for own in parts)
            exponent = raised[0] if raised else sympy.Integer(-1) if kind == "inverse" else sympy.S.Half
            found += [sympy.Ne(base, 0)] if exponent.is_negative else []
            found += [] if exponent.is_integer else [base >= 0]
    return found


def alternatives(when: list[list[str]], symbols: dict[str, Any]) -> Any:
    sympy = sympy_module()
    return sympy.Or(*(sympy.And(*(statement(atom, symbols) for atom in atoms)) for atoms in when))
