"""SymPy's expressions as Orthic's text. This is imported only for input that comes from SymPy."""

import functools
import re
from typing import Any, NamedTuple, Optional

import sympy

from ._errors import InputError

_PLAIN_NAME = re.compile(r"[A-Za-zΑ-Ωα-ω][A-Za-zΑ-Ωα-ω0-9_]*")
_RESERVED = {"sqrt", "abs", "eq", "ne", "lt", "le", "gt", "ge"}


class Assumption(NamedTuple):
    is_real: bool
    relation: Optional[str]


@functools.cache
def _understood() -> list[tuple[dict[str, bool], Assumption]]:
    signs = {"positive": ">", "negative": "<", "nonnegative": ">=", "nonpositive": "<=", "nonzero": "!=", "real": None}
    table = [({name: True}, Assumption(True, relation)) for name, relation in signs.items()]
    for base in [{}, {"complex": True}, {"finite": True}]:
        table += [(base, Assumption(False, None)), ({**base, "zero": False}, Assumption(False, "!="))]
    return [(sympy.Symbol("x", **facts).assumptions0, meaning) for facts, meaning in table]


def assumption(symbol: Any) -> Assumption:
    """What a symbol says of its values. Anything that cannot be honoured is refused."""
    facts = symbol.assumptions0
    for known, meaning in _understood():
        if known == facts:
            return meaning
    held = ", ".join(sorted(name for name, holds in facts.items() if holds and name != "commutative"))
    held = held or ", ".join(sorted(f"not {name}" for name, holds in facts.items() if not holds))
    raise InputError(
        f"of a symbol's assumptions only `real` and signs can be honoured, and this one is: {held}", str(symbol)
    )


def _is_power(item: Any) -> bool:
    return bool(item.is_Pow and item.exp.is_Rational and item.exp.q <= 2)


class Printer:
    """Gives each symbol a name of its own that a case file can spell."""

    def __init__(self) -> None:
        self.names: dict[Any, str] = {}

    def name(self, symbol: Any) -> str:
        if not isinstance(symbol, sympy.Symbol):
            raise InputError("this is no symbol", str(symbol))
        if symbol not in self.names:
            stem = name = re.sub(r"[\\{}]", "", symbol.name)
            if not _PLAIN_NAME.fullmatch(stem) or stem.lower() in _RESERVED:
                stem = name = "s_" + re.sub(r"\W", "_", stem, flags=re.ASCII)
            while name in self.names.values():
                name += "_"
            self.names[symbol] = name
        return self.names[symbol]

    def relations(self, item: Any) -> list[str]:
        if not isinstance(item, (sympy.Basic, sympy.MatrixBase)) and hasattr(item, "as_expr"):
            return self.relations(item.as_expr())
        if isinstance(item, sympy.And):
            return [text for part in item.args for text in self.relations(part)]
        if item is sympy.true or item is sympy.false:
            return ["0" if item else "1"]
        if isinstance(item, sympy.MatrixBase):
            return [text for entry in item for text in self.relations(entry)]
        if isinstance(item, sympy.Eq) and isinstance(item.lhs, sympy.MatrixBase):
            return self.relations(item.lhs - item.rhs)
        if item.is_Relational:
            return [
                f"{self.expression(item.lhs)} {'=' if item.rel_op == '==' else item.rel_op} {self.expression(item.rhs)}"
            ]
        return [self.expression(item)]

    def _base(self, item: Any) -> str:
        text = self.expression(item)
        return text if item.is_Symbol or text.isdigit() else f"({text})"

    def _power(self, base: Any, exponent: Any) -> str:
        if exponent.q == 2:
            return f"sqrt({self.expression(base)})" + (f"^{exponent.p}" if exponent.p != 1 else "")
        return self._base(base) + (f"^{exponent}" if exponent != 1 else "")

    def _product(self, factors: Any) -> str:
        sign, above, below = "", [], []
        for own in factors:
            if own.is_Rational:
                sign = "" if (own.p < 0) == (sign == "-") else "-"
                above += [str(abs(own.p))] * (abs(own.p) != 1)
                below += [str(own.q)] * (own.q != 1)
            elif _is_power(own):
                (below if own.exp.p < 0 else above).append(self._power(own.base, abs(own.exp)))
            else:
                above.append(self._base(own))
        return sign + "/".join(["*".join(above) or "1", *below])

    def expression(self, item: Any) -> str:
        if isinstance(item, sympy.Poly):
            return self.expression(item.as_expr())
        if item.is_Symbol:
            return self.name(item)
        if item.is_Rational:
            return str(item)
        if item.is_Float:
            return str(sympy.Rational(str(item)))
        if item.is_Add:
            terms = sorted(map(self.expression, item.args), key=lambda own: own.startswith("-"))
            return " + ".join(terms).replace(" + -", " - ")
        if item.is_Mul or _is_power(item):
            return self._product(sympy.Mul.make_args(item))
        if isinstance(item, sympy.Abs):
            return f"abs({self.expression(item.args[0])})"
        raise InputError(f"`{item}` is not made of rational numbers, symbols, whole powers, sqrt and Abs")
