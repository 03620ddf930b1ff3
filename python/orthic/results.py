"""The results, as records that mirror the JSON. A key that the JSON leaves out is None."""

from dataclasses import dataclass, field
from typing import Any, Optional, Union

from ._engine import Result
from ._formulas import sympy_module
from ._records import ADDED, Polynomial, When
from ._solution_sets import Sets, number

Figure = dict[str, list[float]]


@dataclass
class Coordinates:
    """Those of a construction's points in its translated system."""

    frame_fixed: bool
    given: list[str]
    points: dict[str, list[Polynomial]]


@dataclass
class _Titled(Result):
    format: int = field(repr=False)
    title: Optional[str] = field(repr=False)
    source: Optional[str] = field(repr=False)


@dataclass
class _Headed(_Titled):
    """An answer about real figures alone has none of these."""

    parameters: Optional[list[str]]
    variables: Optional[list[str]]
    order: Optional[str] = field(repr=False)
    parameter_order: Optional[str] = field(repr=False)
    coordinates: Optional[Coordinates] = field(repr=False)


@dataclass
class PrimeTree:
    """The zeros of `ideal`, without the sets of the `children`."""

    ideal: list[Polynomial]
    children: list["PrimeTree"]

    def to_sympy(self) -> Any:
        """That the parameters lie in this set, as a boolean."""
        return self._within([])

    def _within(self, known: list[Polynomial]) -> Any:
        sympy = sympy_module()
        equations = [sympy.Eq(own.to_sympy(), 0) for own in self.ideal if own not in known]
        return sympy.And(*equations, *(sympy.Not(child._within(known + self.ideal)) for child in self.children))


def _membership(forest: list[PrimeTree]) -> Any:
    sympy = sympy_module()
    return sympy.to_nnf(sympy.Or(*(tree.to_sympy() for tree in forest)))


@dataclass
class Segment:
    """Parameter values with the same leading power products `lpp` and one basis.

    Each element of `basis` has one or more representatives, and at each point one of them keeps its leading term.
    `dimension` is that of the solutions, −1 if there are none, and `solutions` counts them with multiplicity.
    """

    lpp: list[Polynomial]
    basis: list[list[Polynomial]]
    set: list[PrimeTree]
    dimension: int
    solutions: Optional[int]
    role: Optional[str]

    @property
    def condition(self) -> Any:
        """That the parameters lie in this segment, as a SymPy boolean."""
        return _membership(self.set)


@dataclass
class Segments(_Headed):
    """The segments of parameter space. In a `partial` result they are right outside the sets of `open`."""

    parameters: list[str]
    variables: list[str]
    kind: str
    canonical: bool
    partial: bool
    segments: list[Segment]
    open: Optional[list[PrimeTree]]


@dataclass
class AlgebraicNumber:
    """A root of `root_of`, with correct digits, and in radicals if it has a short form."""

    exact: Optional[str]
    decimal: str
    root_of: str

    def to_sympy(self) -> Any:
        """Exactly, in radicals or as a `CRootOf`."""
        return number(self.decimal, self.root_of)


@dataclass
class _Stated(_Titled):
    """`numbers` and `polynomials` explain the short names in a `text`."""

    hypotheses: Optional[list[Polynomial]] = field(repr=False)
    thesis: Optional[list[Polynomial]] = field(repr=False)
    assumptions: Optional[list[str]] = field(repr=False)
    numbers: Optional[dict[str, AlgebraicNumber]] = field(repr=False)
    polynomials: Optional[dict[str, Polynomial]] = field(repr=False)
    partial: Optional[bool]
    unsettled: Optional[list[Polynomial]]


@dataclass
class SolutionCase:
    """The parameter values with `count` distinct solutions, which is a number or "infinite"."""

    count: Union[int, str]
    when: When
    text: list[list[str]]

    @property
    def condition(self) -> Any:
        """`when` as a SymPy boolean."""
        return self.when.to_sympy()


@dataclass
class SolvedForms:
    """Formulas for the solutions where the equations `given` hold. Of those that apply, the last counts."""

    given: list[str]
    alternatives: list[list[str]]
    free: list[list[str]]


@dataclass
class Solutions(_Stated):
    """The distinct solutions in the `field` "real" or "complex". Without free parameters, `solutions` lists them."""

    field: str
    parameters: list[str]
    variables: list[str]
    partial: bool
    at: Optional[dict[str, Polynomial]]
    only: Union[int, str, None]
    cases: list[SolutionCase]
    cells: Optional[list[dict[str, Any]]]
    intervals: Optional[list[list[str]]]
    solutions: Optional[list[dict[str, AlgebraicNumber]]]
    forms: Optional[list[SolvedForms]]
    forms_complete: Optional[bool]
    constrained: Optional[bool]

    def to_sympy(self) -> Any:
        """The set of solutions, as a `Piecewise` over the parameters.

        Its members are the values of the one variable, or tuples in the order of `variables`. Where there is no
        formula, the set is a `ConditionSet`.
        """
        if self.partial or self.only is not None:
            raise ValueError("this result does not cover all values of the parameters; use its `cases`")
        return Sets(self.json, self._question.case.symbols).piecewise()

    def counts(self) -> Any:
        """The number of solutions as a SymPy `Piecewise`, with `oo` for infinitely many."""
        if self.partial:
            raise ValueError("this result is partial; use its `cases`, which are right outside `unsettled`")
        sympy = sympy_module()
        return sympy.Piecewise(
            *((sympy.oo if own.count == "infinite" else own.count, own.condition) for own in self.cases)
        )


@dataclass
class Part:
    """The figures in which a thesis holds, or those in which it fails."""

    holds: bool
    words: str
    characterized: bool
    figure: Figure
    scope: Optional[str] = field(default=None, init=False, metadata=ADDED)
    numbers: Optional[dict[str, float]] = field(default=None, init=False, metadata=ADDED)


@dataclass
class Condition:
    """An extra hypothesis for a construction."""

    words: str
    statement: Optional[list[str]]
    equations: list[Polynomial]
    role: str
    figure: Figure
    scope: Optional[str] = field(default=None, init=False, metadata=ADDED)
    numbers: Optional[dict[str, float]] = field(default=None, init=False, metadata=ADDED)
    sides: Optional[list[list[Polynomial]]] = field(default=None, init=False, metadata=ADDED)


@dataclass
class SetAside:
    """A family of figures that do not count, because in them a chosen point is another point."""

    points: list[str]
    words: str


@dataclass
class Value:
    """One value of what `find` asks for."""

    exact: str
    approximate: float
    scope: Optional[str] = field(default=None, init=False, metadata=ADDED)
    point: Optional[list[float]] = field(default=None, init=False, metadata=ADDED)


@dataclass
class Bound:
    """An end of an interval. If it is `attained`, a `figure` has this value."""

    exact: str
    approximate: float
    attained: bool
    figure: Optional[Figure]
    words: Optional[str]


@dataclass
class Interval:
    """The numbers between two bounds. `None` is no bound."""

    low: Optional[Bound]
    high: Optional[Bound]


@dataclass
class Formula:
    """A relation among the numbers of `relate`: `equation` vanishes `everywhere`, or in the figures of the `words`."""

    equation: Polynomial
    words: str
    statement: str
    everywhere: bool


@dataclass
class Constant:
    """The values of a parameter for which the thesis holds in every proper figure."""

    name: str
    intervals: list[Interval]


@dataclass
class FigureThesis:
    """The verdict on one of several theses."""

    statement: str
    verdict: str


@dataclass
class FigureVerdict:
    """Whether a thesis holds in the proper real figures: "true", "false", "depends", "impossible" or "undecided"."""

    verdict: Optional[str]
    parts: Optional[list[Part]]
    theses: Optional[list[FigureThesis]]
    needs: Optional[list[str]]
    notes: Optional[list[str]]
    exact: Optional[bool]
    equality: Optional[list[dict[str, Any]]]
    certificate: Optional[dict[str, Any]] = field(repr=False)
    scope: Optional[str] = field(default=None, init=False, metadata=ADDED)
    set_aside: Optional[list[SetAside]] = field(default=None, init=False, metadata=ADDED)


@dataclass
class FigureDiscovery(FigureVerdict):
    """The extra hypotheses for real figures. If the list is `complete`, there are no others."""

    conditions: list[Condition]
    degenerate: list[Condition]
    complete: bool
    frame: dict[str, list[Polynomial]]
    find: list[str]
    values: list[Optional[list[Value]]]
    ranges: Optional[list[Optional[list[Interval]]]] = field(default=None, init=False, metadata=ADDED)
    relate: Optional[list[str]] = field(default=None, init=False, metadata=ADDED)
    formulas: Optional[list[Formula]] = field(default=None, init=False, metadata=ADDED)
    constant: Optional[Constant] = field(default=None, init=False, metadata=ADDED)


@dataclass
class RealRegions:
    """The real parameter values, by whether all, some or none of the solutions satisfy the thesis, or there are none."""

    verdict: str
    holds: When
    partly: When
    fails: When
    vacuous: When
    text: Optional[dict[str, list[list[str]]]] = field(repr=False)
    counterexample: Optional[dict[str, AlgebraicNumber]]


@dataclass
class Regions:
    """The same over the complex numbers. `necessary` is `holds` and `partly` together."""

    holds: list[PrimeTree]
    partly: list[PrimeTree]
    fails: list[PrimeTree]
    vacuous: list[PrimeTree]
    necessary: list[PrimeTree]


@dataclass
class RegionCondition:
    """A prime of a region, in words if it has any, without its `exceptions`."""

    ideal: list[Polynomial]
    equations: list[Polynomial]
    words: Optional[str]
    no_real_point: bool
    exceptions: list["RegionCondition"]


@dataclass
class _Judged(_Headed, _Stated):
    """`drawn` is about the figure that a GeoGebra file shows."""

    field: Optional[str]
    warnings: Optional[list[str]]
    drawn: Optional[dict[str, Any]]


@dataclass
class Discovery(_Judged):
    """Where a thesis holds: `geometry` for a construction, `real` over the reals, and otherwise `regions`."""

    verdict: Optional[str]
    geometry: Optional[FigureDiscovery]
    real: Optional[RealRegions]
    regions: Optional[Regions]
    conditions: Optional[dict[str, list[RegionCondition]]]
    kind: Optional[str]
    canonical: Optional[bool]
    segments: Optional[list[Segment]]
    open: Optional[list[PrimeTree]]

    def condition(self, region: str = "holds") -> Any:
        """That the parameters of a system lie in a region, as a SymPy boolean."""
        if self.partial:
            raise ValueError("this result is partial, and its regions do not cover all values of the parameters")
        if self.real is not None:
            return getattr(self.real, region).to_sympy()
        if self.regions is None:
            raise ValueError("this result has no regions; those of a construction are `geometry.conditions`")
        return _membership(getattr(self.regions, region))


@dataclass
class Thesis:
    """The verdict on one thesis over the complex numbers."""

    thesis: Polynomial
    verdict: str
    membership: str
    remainder: Optional[Polynomial]
    counterexample: Optional[dict[str, Polynomial]]


@dataclass
class Certificate:
    """multiplier · thesis^power is the sum of the hypotheses times the cofactors."""

    multiplier: Polynomial
    power: int
    cofactors: list[Polynomial]


@dataclass
class Proof(_Judged):
    """Whether a thesis follows: with `geometry` for a construction, `real` over the reals, and otherwise `theses`."""

    verdict: str
    geometry: Optional[FigureVerdict]
    real: Optional[RealRegions]
    in_ideal: Optional[bool]
    nondegeneracy: Optional[list[Polynomial]]
    nondegeneracy_words: Optional[list[Optional[str]]]
    theses: Optional[list[Thesis]]
    certificates: Optional[list[Certificate]]


@dataclass
class Curve:
    """One irreducible curve, on which `equation` in x and y vanishes."""

    equation: Polynomial
    name: Optional[str]
    words: str
    figure: Figure


@dataclass
class FixedPoint:
    """A point that a moving line or circle passes through `always`, or in a range of its positions."""

    coordinates: list[str]
    words: Optional[str]
    always: bool
    figure: Figure


@dataclass
class FigureLocus:
    """The curves that real figures trace, in the coordinates of `frame`."""

    subject: str
    envelope: bool
    moving: list[str]
    frame: dict[str, list[Polynomial]]
    curves: list[Curve]
    notes: list[str]
    set_aside: Optional[list[SetAside]] = field(default=None, init=False, metadata=ADDED)
    points: Optional[list[FixedPoint]] = field(default=None, init=False, metadata=ADDED)


@dataclass
class LocusComponent(PrimeTree):
    """A component of the locus of a system; `class_` is the JSON's `class`."""

    class_: str
    dimension: int


@dataclass
class Locus(_Headed):
    """A locus or an envelope: `geometry` for a construction, and otherwise `components`."""

    geometry: Optional[FigureLocus]
    tracer: Optional[list[str]]
    mover: Optional[list[str]]
    components: Optional[list[LocusComponent]]


@dataclass
class Fact:
    """A theorem about a figure."""

    kind: str
    words: str
    statement: list[str]
    surprise: Optional[int] = field(default=None, init=False, metadata=ADDED)


@dataclass
class FigureFacts:
    """What is proved, what only seems to hold, and a typical figure."""

    facts: list[Fact]
    unproved: list[str]
    figure: Optional[Figure]
    exact: bool
    set_aside: Optional[list[SetAside]] = field(default=None, init=False, metadata=ADDED)
    partial: Optional[bool] = field(default=None, init=False, metadata=ADDED)
    further: Optional[list[Fact]] = field(default=None, init=False, metadata=ADDED)


@dataclass
class Exploration(_Titled):
    """What holds among the named points of a construction."""

    geometry: FigureFacts


@dataclass
class Basis(_Headed):
    """The reduced Gröbner basis, over the rational functions in `scalars`."""

    parameters: list[str]
    variables: list[str]
    scalars: list[str]
    hypotheses: list[Polynomial] = field(repr=False)
    basis: list[Polynomial]

    def to_sympy(self) -> list[Any]:
        """The elements as expressions in the caller's own symbols."""
        return [own.to_sympy() for own in self.basis]
