"""A SymPy set of the candidates that pass a test. This is imported only when SymPy is asked for."""

from typing import Any, Optional

import sympy

_ROUNDING = 1e-12


def _truth(statement: Any, values: dict[Any, Any]) -> Optional[bool]:
    try:
        left = statement.xreplace(values)
    except TypeError:
        # A side of an inequality is not real, or a divisor is zero.
        return False
    if isinstance(statement, sympy.Or):
        truths = {_truth(part, values) for part in statement.args}
        return True if True in truths else None if None in truths else False
    if statement.is_Relational and (gap := (statement.lhs - statement.rhs)).xreplace(values).is_number:
        terms = [own.xreplace(values) for own in sympy.Add.make_args(gap)]
        is_rounded = gap.has(sympy.Float) or any(own.has(sympy.Float) for own in values.values())
        if is_rounded and all(own.is_finite for own in terms) and abs(sum(terms)) <= _ROUNDING * sum(map(abs, terms)):
            return bool(statement.func(0, 0))
    if not left.is_Relational:
        return bool(left)
    gap = left.lhs - left.rhs
    try:
        is_zero = not gap.free_symbols and gap.is_finite and sympy.minimal_polynomial(gap).is_Symbol
    except sympy.polys.polyerrors.NotAlgebraic:
        is_zero = gap.equals(0)
    return bool(left.func(0, 0)) if is_zero else None


class Sifted(sympy.ConditionSet):  # type: ignore[misc]
    """SymPy's own class neither passes a number that `subs` gives on to the condition, nor tests tuples."""

    def __new__(cls, unknown: Any, condition: Any, candidates: Any) -> Any:
        if condition is sympy.true:
            return candidates
        if condition is sympy.false or candidates is sympy.S.EmptySet:
            return sympy.S.EmptySet
        if isinstance(candidates, sympy.FiniteSet):
            truths = {}
            for point in candidates:
                values = dict(zip(sympy.flatten([unknown]), sympy.flatten([point])))
                own = {_truth(part, values) for part in sympy.And.make_args(condition)}
                truths[point] = False if False in own else None if None in own else True
            candidates = sympy.FiniteSet(*(point for point, truth in truths.items() if truth is not False))
            if None not in truths.values():
                return candidates
        return sympy.Basic.__new__(cls, unknown, condition, candidates)

    def _eval_subs(self, old: Any, new: Any) -> Any:
        unknown, condition, candidates = self.args
        bound = sympy.flatten([unknown])
        if old.has(*bound):
            return self
        # A float is the decimal that it prints as. Rounded, a solution would not satisfy its equation.
        new = new.xreplace({own: sympy.Rational(str(own)) for own in new.atoms(sympy.Float)})
        fresh = {own: sympy.Dummy(own.name) for own in bound if new.has(own)}
        unknown, condition = unknown.xreplace(fresh), condition.xreplace(fresh)
        try:
            condition = condition.subs(old, new)
        except TypeError:
            return sympy.S.EmptySet
        return Sifted(unknown, condition, candidates.subs(old, new))
