"""Orthic's text as SymPy's objects, without `eval`."""

import re
from typing import Any

_TOKEN = re.compile(r"\s*(\d+\.?\d*(?:[eE][-+]?\d+)?|[^\W\d][\w']*|\*\*|[<>=!]=|\S)")
_SPELLINGS = {"**": "^", "=": "==", "≠": "!=", "≤": "<=", "≥": ">=", "−": "-", "·": "*"}
_RELATIONS = {"==", "!=", "<", "<=", ">", ">="}


def sympy_module() -> Any:
    try:
        import sympy
    except ImportError as error:
        raise ImportError("this needs SymPy: pip install sympy") from error
    return sympy


class _Parser:
    def __init__(self, text: str, symbols: dict[str, Any]) -> None:
        self.text, self.symbols, self.sympy = text, symbols, sympy_module()
        self.tokens = ["", *reversed([_SPELLINGS.get(token, token) for token in _TOKEN.findall(text)])]

    def take(self, *wanted: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in wanted else ""

    def expect(self, token: str) -> None:
        if self.tokens.pop() != token:
            raise ValueError(f"`{self.text}` cannot be given to SymPy; write it with + - * / ^ sqrt abs")

    def relation(self) -> Any:
        left, links = self.sum(), []
        while sign := self.take(*_RELATIONS):
            right = self.sum()
            links.append(self.sympy.Rel(left, right, sign))
            left = right
        self.expect("")
        return self.sympy.And(*links) if links else left

    def sum(self) -> Any:
        terms = [self.product()]
        while self.tokens[-1] in ("+", "-"):
            terms.append(self.product())
        return self.sympy.Add(*terms)

    def product(self) -> Any:
        value = self.power()
        while (sign := self.take("*", "/")) or self.tokens[-1][:1].isalpha() or self.tokens[-1] in ("(", "√", "∛"):
            value = value / self.power() if sign == "/" else value * self.power()
        return value

    def power(self) -> Any:
        if sign := self.take("+", "-"):
            return -self.power() if sign == "-" else self.power()
        base = self.atom()
        return base ** self.power() if self.take("^") else base

    def atom(self) -> Any:
        token = self.tokens[-1]
        if self.take("(", "|"):
            inner = self.sum()
            self.expect(")" if token == "(" else "|")
            return inner if token == "(" else self.sympy.Abs(inner)
        if token not in self.symbols and self.take("√", "sqrt", "abs", "Abs"):
            return (self.sympy.Abs if token.lower() == "abs" else self.sympy.sqrt)(self.atom())
        if self.tokens[-5:-3] == [")", "°"] and self.take("cos"):
            degrees = self.tokens[-2]
            del self.tokens[-4:]
            return self.sympy.cos(self.sympy.pi * self.sympy.Rational(degrees) / 180)
        if token[:1].isdigit():
            return self.sympy.Rational(self.tokens.pop())
        self.expect(token if re.fullmatch(r"[^\W\d][\w']*", token) and "²" not in token and "³" not in token else "(")
        return symbol(token, self.symbols)


def symbol(name: str, symbols: dict[str, Any]) -> Any:
    return symbols[name] if name in symbols else sympy_module().Symbol(name)


def parsed(text: str, symbols: dict[str, Any]) -> Any:
    """An expression, or a relation."""
    return _Parser(text, symbols).relation()


def statement(text: str, symbols: dict[str, Any]) -> Any:
    """A relation; an expression is said to vanish."""
    sympy, value = sympy_module(), parsed(text, symbols)
    return sympy.Eq(value, 0) if isinstance(value, sympy.Expr) else value


def alternatives(when: list[list[str]], symbols: dict[str, Any]) -> Any:
    sympy = sympy_module()
    return sympy.Or(*(sympy.And(*(statement(atom, symbols) for atom in atoms)) for atoms in when))
