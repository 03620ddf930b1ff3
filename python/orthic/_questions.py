"""The questions that can be asked."""

from collections.abc import Mapping
from typing import Any, Literal, Optional, Union

from ._cases import Case, case_of
from ._engine import answer
from ._errors import InputError
from .results import Basis, Discovery, Exploration, Locus, Proof, Segments, Solutions

Order = Optional[Literal["lex", "grlex", "grevlex"]]
View = Optional[Literal["geometry", "algebra", "both"]]


def _values(at: Union[Mapping[Any, Any], str, None], case: Case) -> Optional[str]:
    names = {symbol: name for name, symbol in case.symbols.items()}
    return ",".join(f"{names.get(key, key)}={value!s}" for key, value in at.items()) if isinstance(at, Mapping) else at


def segments(
    equations: Any,
    variables: Any = None,
    parameters: Any = None,
    *,
    null: Any = None,
    nonnull: Any = None,
    order: Order = None,
    kind: Literal["minimal", "cover", "any"] = "minimal",
    exact: bool = False,
    timeout: Optional[float] = None,
    threads: Optional[int] = None,
) -> Segments:
    """Splits the complex parameter values into segments, each with its reduced Gröbner basis.

    `kind` asks for the minimal canonical segments, the Gröbner cover, or any disjoint system, which is cheaper.

    >>> [own.basis for own in segments("a*x = b", "x").segments]
    [[['a*x - b']], [['1']], []]
    """
    keys = {"variables": variables, "parameters": parameters, "null": null, "nonnull": nonnull, "order": order}
    if kind not in ("minimal", "cover", "any"):
        raise InputError("this is `minimal`, `cover` or `any`", "kind")
    chosen = {} if kind == "minimal" else {kind: True}
    return answer(Segments, "segments", case_of(equations, keys), threads, exact=exact, timeout=timeout, **chosen)


def solve(
    equations: Any,
    variables: Any = None,
    parameters: Any = None,
    *,
    null: Any = None,
    nonnull: Any = None,
    real: Optional[bool] = None,
    count: Union[int, Literal["infinite"], None] = None,
    at: Union[Mapping[Any, Any], str, None] = None,
    digits: Optional[int] = None,
    exact: bool = False,
    timeout: Optional[float] = None,
    threads: Optional[int] = None,
) -> Solutions:
    """Counts the distinct solutions for every value of the parameters, and gives them.

    They are real with `real`, real symbols, an inequality, a root or an absolute value, and otherwise complex. `count`
    asks only where there are so many, `at` gives parameters values, and `digits` is for decimals.

    >>> [(own.count, own.when) for own in solve("x^2 = a", "x", real=True).cases]
    [(2, [['a > 0']]), (1, [['a = 0']]), (0, [['a < 0']])]
    """
    keys = {"variables": variables, "parameters": parameters, "null": null, "nonnull": nonnull}
    case = case_of(equations, keys, real, may_be_real=True)
    options = {"real": real, "count": count, "at": _values(at, case), "digits": digits}
    return answer(Solutions, "solve", case, threads, exact=exact, timeout=timeout, **options)


def discover(
    hypotheses: Any,
    thesis: Any = None,
    *,
    variables: Any = None,
    parameters: Any = None,
    null: Any = None,
    nonnull: Any = None,
    find: Any = None,
    relate: Any = None,
    real: Optional[bool] = None,
    view: View = None,
    exhaustive: bool = False,
    exact: bool = False,
    timeout: Optional[float] = None,
    threads: Optional[int] = None,
) -> Discovery:
    """Finds the extra hypotheses under which the thesis holds.

    For a construction it also gives the values or ranges under `find`, and the formulas among the numbers of `relate`.
    The search in a construction gets about two seconds, unless it is `exhaustive`.

    >>> discover("A, B, C = triangle()", "CA^2 + CB^2 = AB^2").geometry.conditions[0].words
    'the angle at C is right'
    """
    keys = {
        "thesis": thesis,
        "variables": variables,
        "parameters": parameters,
        "null": null,
        "nonnull": nonnull,
        "find": find,
        "relate": relate,
    }
    case = case_of(hypotheses, keys, real, may_be_real=True)
    options = {"real": real, "view": view, "exhaustive": exhaustive}
    return answer(Discovery, "discover", case, threads, exact=exact, timeout=timeout, **options)


def prove(
    hypotheses: Any,
    thesis: Any = None,
    *,
    variables: Any = None,
    parameters: Any = None,
    null: Any = None,
    nonnull: Any = None,
    real: Optional[bool] = None,
    view: View = None,
    conditions: Optional[Literal["none", "simplest", "all"]] = None,
    certificate: bool = False,
    exact: bool = False,
    timeout: Optional[float] = None,
    threads: Optional[int] = None,
) -> Proof:
    """Decides whether the thesis follows. With `certificate`, the result's `json` is what `orthic verify` checks.

    `conditions` says which non-degeneracy conditions are computed for a polynomial system.

    >>> prove("A, B, C = triangle(); D = on(BC)", "BD + DC = BC").verdict
    'depends'
    """
    keys = {"thesis": thesis, "variables": variables, "parameters": parameters, "null": null, "nonnull": nonnull}
    case = case_of(hypotheses, keys, real, may_be_real=True)
    options = {"real": real, "view": view, "conditions": conditions, "certificate": certificate}
    return answer(Proof, "prove", case, threads, exact=exact, timeout=timeout, **options)


def locus(
    construction: Any,
    tracer: Any = None,
    *,
    mover: Any = None,
    envelope: Optional[str] = None,
    variables: Any = None,
    parameters: Any = None,
    problem: Optional[str] = None,
    exact: bool = False,
    timeout: Optional[float] = None,
    threads: Optional[int] = None,
) -> Locus:
    """Finds the curves that the point `tracer` runs along, or the `envelope` of a line or circle.

    For equations, the tracer is by default all the parameters. `problem` picks one question of a GeoGebra file.

    >>> locus("P = on(circle((0, 0), 2)); M = midpoint(P, (2, 0))", "M").geometry.curves[0].equation
    'x^2 + y^2 - 2*x'
    """
    keys = {"tracer": tracer, "mover": mover, "envelope": envelope, "variables": variables, "parameters": parameters}
    return answer(Locus, "locus", case_of(construction, keys), threads, exact=exact, timeout=timeout, problem=problem)


def explore(
    construction: Any, *, exact: bool = False, timeout: Optional[float] = None, threads: Optional[int] = None
) -> Exploration:
    """Lists the collinear and concyclic points, concurrences, parallels and the like of a figure, each proved."""
    return answer(Exploration, "explore", case_of(construction, {}), threads, exact=exact, timeout=timeout)


def basis(
    equations: Any,
    variables: Any = None,
    parameters: Any = None,
    *,
    order: Order = None,
    over: Literal["parameters", "rationals"] = "parameters",
    exact: bool = False,
    timeout: Optional[float] = None,
    threads: Optional[int] = None,
) -> Basis:
    """The reduced Gröbner basis: over the rational functions in the parameters, or with those as the last unknowns.

    >>> basis(["x + y", "x*y - 1"], "x y", order="lex").basis
    ['y^2 + 1', 'x + y']
    """
    case = case_of(equations, {"variables": variables, "parameters": parameters, "order": order})
    return answer(Basis, "basis", case, threads, exact=exact, timeout=timeout, over=over)
