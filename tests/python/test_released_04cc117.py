"""A program written against the package of commit 04cc117. It must keep passing as it stands."""

import builtins
import dataclasses
import inspect
import json
import operator
import pickle
from pathlib import Path
from typing import Any

import orthic
import pytest
from sympy import EmptySet, Eq, FiniteSet, Ne, sqrt, symbols

STORED = Path(__file__).resolve().parents[1] / "released" / "04cc117"
INTERFACE = [json.loads(line) for line in (STORED / "python.jsonl").read_text().splitlines()]
MEDIAN = "A, B, C = triangle(); M = midpoint(A, B)"
a, b, x = symbols("a b x")


def assert_takes(function: Any, positional: list[str], keyword: list[str]) -> None:
    """Later releases may add parameters that have defaults."""
    signature = inspect.signature(function)
    names = [text.partition("=")[0] for text in positional]
    assert list(signature.bind(*names).arguments.items()) == list(zip(names, names))
    given = dict(text.partition("=")[::2] for text in positional + keyword)
    signature.bind(**given)
    signature.bind(**{name: None for name, default in given.items() if not default})
    for name, default in given.items():
        assert not default or repr(signature.parameters[name].default) == default, name


@pytest.mark.parametrize("old", INTERFACE, ids=operator.itemgetter("name"))
def test_names_signatures_and_attributes(old: dict[str, Any]) -> None:
    item = operator.attrgetter(old["name"])(orthic)
    assert old["name"].partition(".")[0] in orthic.__all__
    if "bases" not in old:
        assert_takes(item, old["positional"], old["keyword"])
        return
    known = {**vars(builtins), **vars(orthic), **vars(orthic.results)}
    assert all(issubclass(item, known[base]) for base in old["bases"])
    fields = [own.name for own in dataclasses.fields(item)] if dataclasses.is_dataclass(item) else []
    assert not {*old["fields"], *old["properties"]} - {*fields, *dir(item)}
    for name, parameters in old["methods"].items():
        assert_takes(getattr(item, name), **parameters)


def test_systems() -> None:
    found = orthic.segments([Eq(a * x, b)], [x], [a, b], order="lex", kind="cover", exact=True, timeout=600, threads=1)
    first = found.segments[0]
    assert (found.kind, found.canonical, found.parameters, found.json["format"]) == ("cover", True, ["a", "b"], 1)
    assert (first.lpp, first.dimension, first.solutions, first.condition) == (["x"], 0, 1, Ne(a, 0))
    assert first.basis[0][0].to_sympy() == a * x - b and "digraph" in found.write("dot")
    assert orthic.basis(["x + y", "x*y - 1"], "x y", order="lex", over="rationals").basis == ["y^2 + 1", "x + y"]
    solved = orthic.solve(Eq(a * x, 1), x)
    assert [solved.to_sympy().subs(a, value) for value in (0, 1)] == [EmptySet, FiniteSet(1)]
    assert [solved.counts().subs(a, value) for value in (0, 1)] == [0, 1]
    root = orthic.solve(x**2 - a, x, real=True, at={a: 2}, digits=5).solutions[1]["x"]
    assert (root.decimal, root.root_of, root.to_sympy()) == ("1.4142", "x^2 - 2", sqrt(2))
    assert orthic.solve("x^2 = a", "x", real=True, count=2).cases[0].when == [["a > 0"]]
    assert orthic.discover(Eq(x, a), Eq(x, 1), variables=x).condition("holds") == Eq(a - 1, 0)
    assert orthic.discover("x^2 = a", "x = 1", variables="x", real=True).real.vacuous == [["a < 0"]]
    proof = orthic.prove("a*x = a", "x = 1", variables="x", certificate=True)
    assert (proof.verdict, proof.nondegeneracy, proof.certificates[0].multiplier) == ("generally-true", ["a"], "a")
    line = orthic.locus(["x = u", "y = u"], variables="u").components[0]
    assert (line.ideal, line.class_, line.dimension) == (["x - y"], "normal", 1)


def test_figures() -> None:
    proof = orthic.prove("A, B, C = triangle(); D = on(BC)", "BD + DC = BC", certificate=True)
    assert (proof.verdict, proof.geometry.theses[0].statement) == ("depends", "BD + DC = BC")
    assert {own.holds for own in proof.geometry.parts} == {True, False} and proof.geometry.certificate
    assert sorted(proof.geometry.parts[0].figure) == ["A", "B", "C", "D"]
    found = orthic.discover(MEDIAN, "CM ⊥ AB", find="AM/AB", view="both", exhaustive=True)
    [condition], [[value]] = found.geometry.conditions, found.geometry.values
    assert (found.verdict, found.geometry.verdict, found.geometry.complete) == ("generally-false", "false", True)
    assert (condition.statement, condition.role) == (["distance(C, A) = distance(C, B)"], "sufficient")
    assert (condition.equations, found.geometry.frame["C"]) == (["a"], ["a", "b"])
    assert (value.exact, value.approximate) == ("1/2", 0.5)
    [curve] = orthic.locus(STORED / "cases" / "chord.ggb", problem="path").geometry.curves
    assert (curve.equation, curve.name) == ("x^2 + y^2 - 4*x", "circle")
    folds = orthic.locus("F = (0, 1); P = on(line((0, -1), (1, -1))); l = bisector(F, P)", envelope="l", mover="P")
    assert (folds.geometry.envelope, folds.geometry.curves[0].equation) == (True, "x^2 - 4*y")
    [fact] = orthic.explore(f"{MEDIAN}; N = midpoint(A, C)").geometry.facts
    assert (fact.kind, fact.statement) == ("parallel", ["parallel(B, C, M, N)"])


def test_errors() -> None:
    with pytest.raises(orthic.InputError) as refused:
        orthic.segments(["x", "x + y"], "x", "a")
    assert (refused.value.place, refused.value.column) == ("equations[1]", 5)
    assert refused.value.message and refused.value.line in (None, 1)
    nonic = "x^9 + a*x^7 + b*x^6 + c*x^5 + d*x^4 + e*x^3 + f*x^2 + g*x + h"
    slope = "9*x^8 + 7*a*x^6 + 6*b*x^5 + 5*c*x^4 + 4*d*x^3 + 3*e*x^2 + 2*f*x + g"
    with pytest.raises(orthic.Timeout) as stopped:
        orthic.segments([nonic, slope], "x", timeout=0.2)
    assert stopped.value.partial.partial


def test_pickled_results_open() -> None:
    segments, solutions, discovery = pickle.loads((STORED / "results.pickle").read_bytes())
    assert segments.segments[0].condition == Ne(a, 0) and "a*x - b" in str(segments)
    assert [own.count for own in solutions.cases] == [2, 1, 0] and "\\begin{" in solutions.write("latex")
    assert discovery.geometry.conditions[0].equations == ["a"] and "<svg" in discovery.write("html")
    assert "CA = CB" in repr(discovery)
