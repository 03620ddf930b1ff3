"""The solutions of a system as SymPy's sets."""

import re
from typing import Any

from ._formulas import alternatives, parsed, provisos, statement, symbol, sympy_module


def number(decimal: str, root_of: str) -> Any:
    """The root that the decimal, whose digits are all correct, points to."""
    sympy = sympy_module()
    polynomial = parsed(root_of, {})
    near = parsed(decimal, {"i": sympy.I})
    digits = max(len(own.replace(".", "").lstrip("0")) for own in re.findall(r"(?<![e\d.])[\d.]+", decimal)) or 1
    roots = sorted(sympy.Poly(polynomial).all_roots(), key=lambda root: abs(_approximated(root, digits) - near))
    gaps = [abs(_approximated(root, digits) - near) for root in roots[:2]]
    if len(gaps) == 2 and gaps[1] <= abs(near.evalf()) * sympy.Rational(10) ** (1 - digits):
        raise ValueError(f"two roots of {root_of} are too close for {digits} digits; ask for more with `digits`")
    return roots[0]


def _approximated(root: Any, digits: int) -> Any:
    # Refining a complex root by bisection, as `evalf` does, takes seconds.
    return root.replace(lambda own: hasattr(own, "eval_approx"), lambda own: own.eval_approx(digits + 10)).evalf(
        digits + 10
    )


class Sets:
    """Builds sets of values of the one variable, or of tuples."""

    def __init__(self, found: dict[str, Any], symbols: dict[str, Any]) -> None:
        self.sympy = sympy = sympy_module()
        self.found, self.names = found, found["variables"]
        values = {name: parsed(value, {}) for name, value in found.get("at", {}).items()}
        self.symbols = {**dict.fromkeys(found["parameters"]), **symbols, **values}
        if "i" not in [*self.names, *found["parameters"], *found.get("at", {})]:
            self.symbols["i"] = sympy.I
        # Within a set the variables are bound, and their assumptions stand among the hypotheses.
        self.bound = {**self.symbols, **{name: sympy.Symbol(str(symbol(name, symbols))) for name in self.names}}
        parameters = {symbol(name, symbols) for name in found["parameters"]}
        if len({self.bound[name] for name in self.names} - parameters) < len(self.names):
            self.bound.update({name: sympy.Dummy(name) for name in self.names})
        self.unknown = self.point([self.bound[name] for name in self.names])
        self.field = sympy.S.Reals if found["field"] == "real" else sympy.S.Complexes
        self.space = self.field if len(self.names) == 1 else self.field ** len(self.names)

    def point(self, values: list[Any]) -> Any:
        return values[0] if len(values) == 1 else self.sympy.Tuple(*values)

    def by_definition(self, candidates: Any) -> Any:
        from ._sifted import Sifted

        texts = self.found["hypotheses"] + self.found["thesis"]
        meaningful = [own for text in texts for own in provisos(text, self.bound)]
        statements = [statement(text, self.bound) for text in texts]
        statements += [alternatives([[own] for own in some], self.bound) for some in self.found.get("restrictions", [])]
        return Sifted(self.unknown, self.sympy.And(*meaningful, *statements), candidates)

    def _explicit(self, equations: list[str], free: list[str]) -> Any:
        """None unless each equation gives a variable."""
        ways = [{name: self.bound[name] for name in free}]
        for equation in equations:
            name, _, value = equation.partition(" = ")
            if name not in self.names or name in ways[0]:
                return None
            texts = {value.replace("±", sign) for sign in "+-"}
            ways = [{**way, name: parsed(text, {**self.bound, **way})} for way in ways for text in sorted(texts)]
        if any(name not in ways[0] for name in self.names):
            return None
        points = [self.point([way[name] for name in self.names]) for way in ways]
        if not free:
            return self.sympy.FiniteSet(*points)
        signature, bases = tuple(self.bound[name] for name in free), [self.field] * len(free)
        return self.sympy.Union(*(self.sympy.ImageSet(self.sympy.Lambda(signature, own), *bases) for own in points))

    def _family(self, family: dict[str, Any]) -> Any:
        parts = [self._explicit(*own) for own in zip(family["alternatives"], family["free"])]
        if any(part is None for part in parts):
            return self.by_definition(self.space)
        candidates = self.sympy.Union(*parts)
        has_roots = any(not own.exp.is_integer for own in candidates.atoms(self.sympy.Pow))
        if self.field is self.sympy.S.Reals and (has_roots or candidates.has(self.sympy.I)):
            candidates = self.sympy.Intersection(candidates, self.space, evaluate=not candidates.free_symbols)
        return self.by_definition(candidates) if self.found["constrained"] else candidates

    def piecewise(self) -> Any:
        sympy, found = self.sympy, self.found
        if "solutions" in found:
            points = (
                [number(own[name]["decimal"], own[name]["root_of"]) for name in self.names]
                for own in found["solutions"]
            )
            return sympy.FiniteSet(*map(self.point, points))
        pieces = [
            (sympy.S.EmptySet, alternatives(own["when"], self.symbols)) for own in found["cases"] if own["count"] == 0
        ]
        for family in reversed(found["forms"]) if found["forms_complete"] else []:
            pieces.append((self._family(family), alternatives([family["given"]], self.symbols)))
        if not any(condition is sympy.true for _, condition in pieces):
            pieces.append((self.by_definition(self.space), True))
        return sympy.Piecewise(*pieces)
