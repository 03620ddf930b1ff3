"""The installed wheel: input, results and errors."""

import dataclasses
import doctest
import inspect
import itertools
import json
import pickle
import random
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import orthic
import pytest
import sympy
from sympy import Abs, EmptySet, Eq, FiniteSet, Ne, Rational, S, Symbol, sqrt, symbols

a, b, x, y = symbols("a b x y")
ROOT = Path(__file__).resolve().parents[2]
ORTHIC = "A, B, C = triangle(); P = foot(C, AB); Q = foot(A, BC); R = foot(B, AC)"


def test_the_examples_in_the_docstrings_and_the_manual():
    manual = doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False, encoding="utf-8")
    for outcome in [doctest.testmod(orthic._questions), manual]:
        assert outcome.attempted > 5 and not outcome.failed


@pytest.mark.parametrize("command", ["segments", "solve", "discover", "prove", "locus", "explore", "basis"])
def test_a_function_has_every_option_of_its_command(command):
    paths = json.loads((ROOT / "docs" / "openapi.json").read_text(encoding="utf-8"))["paths"]
    declared = set(
        paths[f"/api/{command}"]["post"]["requestBody"]["content"]["application/json"]["schema"]["properties"]
    )
    of_pictures = {"segment", "depth", "shared"}
    # `kind` stands for the first two, and the results have no fields for the others.
    absent = {"segments": {"cover", "any", "at"}, "locus": {"view"}, "basis": {"matrix"}}.get(command, set())
    assert declared - of_pictures - absent <= set(inspect.signature(getattr(orthic, command)).parameters)


def test_a_proof_without_conditions():
    assert orthic.prove("a*x = a", "x = 1", variables="x").nondegeneracy == ["a"]
    assert not orthic.prove("a*x = a", "x = 1", variables="x", conditions="none").nondegeneracy


def test_segments_in_the_callers_symbols():
    found = orthic.segments([Eq(a * x, b)], variables=[x], parameters=[a, b]).segments
    assert [own.condition for own in found] == [Ne(a, 0), Eq(a, 0) & Ne(b, 0), Eq(a, 0) & Eq(b, 0)]
    assert sympy.sympify(found[0].basis[0][0]) == a * x - b


@pytest.mark.parametrize("names", [("lambda", "E"), (r"\alpha_{1}", "x y"), ("sqrt", "I"), ("x_1", "x1"), ("e", "2")])
def test_any_name_comes_back(names):
    p, v = map(Symbol, names)
    assert orthic.basis(2 * p * v - 3, v).to_sympy() == [2 * p * v - 3]


@pytest.mark.parametrize(
    "value",
    [
        -(a**2) / 3 - (a - b) ** 3 / (2 * b**2),
        -(sqrt(a + b) ** 3) / sqrt(a) / (a + 1) ** 2 - 0.25 * Abs(b - 4 * a),
        sympy.Mul(-2, -a, S.Half, a - b, evaluate=False) - 1 / (1 - 1 / a),
        sympy.Add(a, -sympy.Pow(-b, 2, evaluate=False), sympy.Pow(S.Half, -3, evaluate=False), evaluate=False),
    ],
)
def test_an_expression_keeps_its_value(value):
    values = {a: 4, b: 5}
    assert orthic.solve(Eq(x, value), x, at=values).to_sympy() == FiniteSet(sympy.nsimplify(value.subs(values)))


def test_symbols_of_one_name_stay_apart():
    p, v = sympy.Dummy("x"), sympy.Dummy("x")
    assert orthic.solve(p * v - 1, v).to_sympy().subs(p, 2) == FiniteSet(S.Half)


def test_the_kinds_of_input_agree(tmp_path):
    class Printed:
        def __str__(self):
            return "a*x^2 - 1/2"

    text = 'parameters = ["a"]\nvariables = ["x"]\nequations = ["a*x^2 - 1/2"]'
    (tmp_path / "case.toml").write_text(text)
    equations = [
        a * x**2 - 0.5,
        Eq(a * x**2, Fraction(1, 2)),
        sympy.Poly(2 * a * x**2 - 1, x),
        "a x**2 = 0.5",
        Printed(),
    ]
    found = [orthic.segments(own, "x") for own in equations]
    found += [orthic.segments(own) for own in [text, tmp_path / "case.toml", str(tmp_path / "case.toml")]]
    assert all(own == found[0] and own.segments[0].basis == [["2*a*x^2 - 1"]] for own in found)


def test_assumptions_are_honoured_or_refused():
    p, v, r = Symbol("p", positive=True), Symbol("v", positive=True), Symbol("r", real=True)
    assert orthic.solve(v**2 - 4, v).to_sympy() == FiniteSet(2)
    assert orthic.solve(r**2 - p, r).counts() == 2
    assert orthic.solve(x**2 + p, x, real=True).counts() == 0
    assert orthic.prove([], p + 1 / p >= 2).verdict == "true"
    assert orthic.prove([], r**3 >= -1).verdict == "false"
    assert orthic.solve(Symbol("z", zero=False) * x, x).counts() == 1
    for ask in [
        lambda: orthic.solve(x**2 - p, x),
        lambda: orthic.solve(r**2 - p, r, real=False),
        lambda: orthic.segments(r**2 - p, r),
        lambda: orthic.basis(r**2 + 1),
        lambda: orthic.solve(2 * Symbol("n", integer=True) - 1),
    ]:
        with pytest.raises(orthic.InputError, match="real"):
            ask()


def test_solutions_as_piecewise():
    linear = orthic.solve(Eq(a * x, b), x).to_sympy()
    assert [linear.subs({a: p, b: q}) for p, q in [(2, 1), (0, 1), (0, 0)]] == [
        FiniteSet(S.Half),
        EmptySet,
        S.Complexes,
    ]
    # Squaring brings in x = 0 for a = 1.
    root = orthic.solve(Eq(sqrt(x + a), x - 1), x).to_sympy()
    assert [root.subs(a, own) for own in [1, -1, -2]] == [FiniteSet(3), FiniteSet(1, 2), EmptySet]
    circle = orthic.solve([x**2 + y**2 - a, x - y, x > 0], [x, y]).to_sympy()
    assert [circle.subs(a, own) for own in [2, 0]] == [FiniteSet((1, 1)), EmptySet]
    assert orthic.solve(Eq(Abs(x - 1), a), x).to_sympy().subs(a, 2) == FiniteSet(-1, 3)
    assert orthic.solve(x**2 - a, x, at={a: Rational(-1, 4)}).to_sympy() == FiniteSet(sympy.I / 2, -sympy.I / 2)
    assert orthic.solve(x**5 - x - 1, real=True).to_sympy() == FiniteSet(sympy.CRootOf(x**5 - x - 1, 0))


def test_constructions():
    found = orthic.discover(ORTHIC, "PQ = PR")
    assert found.verdict == "false" and found.geometry.conditions[0].words == "CA = CB"
    assert orthic.prove(ORTHIC, "concurrent(CP, AQ, BR)").verdict == "true"
    assert any("concurrent" in fact.words for fact in orthic.explore(ORTHIC).geometry.facts)
    assert orthic.prove("a b c = triangle a b c; h = orthocenter h a b c ? perp a h b c").verdict == "true"
    assert orthic.discover(Eq(x, 2 * a), Eq(x, a + 1), variables=x).condition() == Eq(a - 1, 0)


def test_a_locus_has_exact_constants():
    curves = orthic.locus("A = (-1, 0); B = (1, 0); P = point(); ∠APB = 40°", "P").geometry.curves
    # The circles meet the axis at the apex of an isosceles triangle.
    values = [abs(own.equation.to_sympy().subs({x: 0, y: sympy.cot(sympy.pi / 9)}).evalf(30)) for own in curves]
    assert [own.name for own in curves] == ["circle"] * 2 and min(values) < 1e-25 and max(values) > 1


def assert_mirrors(record, value):
    if dataclasses.is_dataclass(record):
        for key, own in value.items():
            assert_mirrors(getattr(record, "class_" if key == "class" else key), own)
    elif isinstance(value, (list, dict)):
        assert len(record) == len(value)
        for key in value if isinstance(value, dict) else range(len(value)):
            assert_mirrors(record[key], value[key])
    else:
        assert record == value


@pytest.mark.parametrize(
    "ask",
    [
        lambda: orthic.segments(a * x - b, x),
        lambda: orthic.basis(a * x - b, x),
        lambda: orthic.solve(x**2 - a**3 + a + 1, x, real=True),
        lambda: orthic.solve(x**2 - a, x, count=1),
        lambda: orthic.solve(x**2 - a, x, at={a: 2}),
        lambda: orthic.solve(x**2 < 2),
        lambda: orthic.discover(x > a, x**2 > 1, variables=x),
        lambda: orthic.prove(x > a, x**2 > 1, variables=x),
        lambda: orthic.prove(a * x, x, variables=x, certificate=True),
        lambda: orthic.prove(ORTHIC, ["AP ⊥ PC", "AQ ⊥ QB"], certificate=True),
        lambda: orthic.prove(ORTHIC, "concurrent(CP, AQ, BR)", view="both"),
        lambda: orthic.prove(ORTHIC, "CP <= CA"),
        lambda: orthic.discover(ORTHIC, "PQ = PR", view="both"),
        lambda: orthic.discover(ORTHIC, find="∠APC"),
        lambda: orthic.explore(ORTHIC),
        lambda: orthic.locus([x**2 + y**2 - 1, 2 * a - x, b - y], variables=[x, y]),
        lambda: orthic.locus("P = on(circle((0, 0), 2)); M = midpoint(P, (2, 0))", "M"),
    ],
)
def test_records_mirror_the_json(ask):
    result = ask()
    assert_mirrors(result, result.json)
    assert str(result) and result._repr_html_()


def test_a_name_i_is_not_the_imaginary_unit():
    i = Symbol("i")
    assert orthic.solve(x**2 + i**2, x).to_sympy().subs(i, 2) == FiniteSet(2 * sympy.I, -2 * sympy.I)
    assert orthic.solve(x**2 + a**2, x).to_sympy().subs(a, 2) == FiniteSet(2 * sympy.I, -2 * sympy.I)


def test_matrix_equations_and_lines_of_text_are_systems():
    matrices = Eq(sympy.Matrix([[1, 1], [1, -1]]) * sympy.Matrix([x, y]), sympy.Matrix([3, 1]))
    for system in [matrices, "x + y = 3\nx - y = 1"]:
        assert orthic.solve(system, [x, y], digits=S(5), timeout=float("inf")).to_sympy() == FiniteSet((2, 1))


def test_results_pickle_and_show():
    for result, shown in [
        (orthic.segments(a * x - b, x), "<svg"),
        (orthic.solve(x**2 - a, x, real=True), "<math"),
        (orthic.discover(ORTHIC, "PQ = PR"), "<svg"),
        (orthic.prove(x**2, x), "true"),
        (orthic.basis(x**2 - a, x), "x<sup>2</sup>"),
    ]:
        copy = pickle.loads(pickle.dumps(result))
        assert copy == result and copy.json == result.json and str(copy) == str(result)
        assert shown in copy._repr_html_() and "<script" not in copy._repr_html_()
    own = Symbol("own name")
    assert pickle.loads(pickle.dumps(orthic.basis(own**2))).to_sympy() == [own**2]


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: orthic.solve(["x", "x + * 2"], "x"), r"equations\[1\], column 5: expected"),
        (lambda: orthic.solve([x, sympy.sin(x)]), r"equations\[1\]: `sin\(x\)` is not"),
        (lambda: orthic.solve(x == 1), "write Eq"),
        (lambda: orthic.solve({x + a: 1}, x), "only the keys of a dict"),
        (lambda: orthic.solve(a * x, x, [b]), "`a` is not declared"),
        (
            lambda: orthic.prove("A, B, C = triangle()\nM = midpoint(A, X)", "MA = MB"),
            "construction, line 2, column 17",
        ),
        (lambda: orthic.prove(ORTHIC, ["PQ = PR", "PQ = PX"]), r"thesis\[1\], column 6"),
        (lambda: orthic.segments('variables = ["x"]\nequations = ["y"]'), "case, line 2, column 15"),
        (lambda: orthic.segments('variables = ["x"]\nequations = ["x"]', order="lex"), "order: this goes with"),
        (lambda: orthic.solve(x, timeout=-1), "timeout: "),
        (lambda: orthic.solve(x, count="many"), "count: "),
        (lambda: orthic.solve("ax = b", "x"), r"column 1: `ax` is not declared. If you mean `a\*x`"),
        (lambda: orthic.solve(x, sympy.Function("f")(x)), r"f\(x\): this is no symbol"),
        (lambda: orthic.segments(x, [x, x]), "variables: `x` is listed twice"),
        (lambda: orthic.segments(x, kind="all"), "kind: "),
        (lambda: orthic.segments(x).write("png"), "format: .* use one of text"),
    ],
)
def test_errors_name_the_place_and_the_cause(ask, message):
    with pytest.raises(orthic.InputError, match=message) as caught:
        ask()
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_sympy_is_optional():
    script = "import sys; sys.modules['sympy'] = None; import orthic; print(orthic.solve('a*x = 1', 'x'))"
    assert (
        "x = 1/a" in subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    )


def test_the_command_is_installed_and_has_its_workers(tmp_path):
    command = [Path(sys.executable).parent / "orthic", "batch", ROOT / "discovery-cases" / "linear-equation.toml"]
    subprocess.run([*command, "--out", tmp_path], check=True, capture_output=True)
    assert len(json.loads(next(tmp_path.glob("results/*.json")).read_text())["segments"]) == 3


def test_the_notebook_runs():
    import nbclient
    import nbformat

    notebook = nbclient.NotebookClient(nbformat.read(ROOT / "docs" / "tour.ipynb", 4), timeout=300).execute()
    shown = [own.get("data", {}).get("text/html", "") for cell in notebook.cells for own in cell.get("outputs", [])]
    assert sum("<svg" in own for own in shown) == 3


def random_system(rng):
    unknowns = [x, y][: rng.choice([1, 2, 2])]

    def equation(degree):
        monomials = [
            sympy.Mul(*own)
            for count in range(degree + 1)
            for own in itertools.combinations_with_replacement(unknowns, count)
        ]
        return sum(
            rng.choice([1, 1, -1, 2, -3, a, b, a - 1, a + b]) * own
            for own in rng.sample(monomials, min(3, len(monomials)))
        )

    return [equation(2), equation(1)][: len(unknowns)], unknowns


def rounded(points):
    points = [own if isinstance(own, (tuple, sympy.Tuple)) else (own,) for own in points]
    values = [[complex(own) for own in point] for point in points]
    return {tuple((round(own.real, 7), round(own.imag, 7)) for own in point) for point in values}


@pytest.mark.parametrize("seed", range(200))
def test_solve_agrees_with_sympy_at_sample_values(seed):
    rng = random.Random(seed)
    (equations, unknowns), real = random_system(rng), seed % 2 == 1
    result = orthic.solve(equations, unknowns, [a, b], real=real)
    counts, sets = result.counts(), result.to_sympy()
    # Small values hit the special cases.
    for values in [{a: rng.choice([0, 1, -1, 2, S.Half]), b: rng.choice([0, 1, -1, 3])} for _ in range(3)]:
        system = [own for own in (sympy.expand(own.subs(values)) for own in equations) if own != 0]
        expected = (
            [] if any(own.is_number for own in system) else sympy.solve(system, unknowns, dict=True) if system else [{}]
        )
        if any(len(own) < len(unknowns) for own in expected):
            assert real or counts.subs(values) == sympy.oo
            continue
        expected = rounded(tuple(own[name] for name in unknowns) for own in expected)
        expected = {point for point in expected if not real or not any(imaginary for _, imaginary in point)}
        assert counts.subs(values) == len(expected)
        assert rounded(orthic.solve(equations, unknowns, [a, b], real=real, at=values).to_sympy()) == expected
        assert rounded(sets.subs(values)) == expected


def test_a_float_may_be_put_into_a_set_of_solutions() -> None:
    k, y = sympy.symbols("k y", real=True)
    for solutions in [orthic.solve(y**2 - k, y).to_sympy(), orthic.solve([y**2 - k, y + 3 > 0], y).to_sympy()]:
        for value in [2.0, 0.1]:
            assert sorted(map(float, solutions.subs(k, value))) == pytest.approx([-(value**0.5), value**0.5])
        assert solutions.subs(k, -2.0) == sympy.EmptySet


def test_the_set_of_solutions_keeps_every_restriction() -> None:
    assert orthic.solve(x**2 - a * x, x, nonnull=[x]).to_sympy().subs(a, 2) == sympy.FiniteSet(2)
    assert orthic.solve("(x^2 - a^2)/(x - 1) = 0", "x").to_sympy().subs(a, 1) == sympy.FiniteSet(-1)
    pasted = orthic.solve(["Eq(x², a(1 + 1)^2)", "~(x < 0)", "[x ≠ 1//2, 2x ≠ 6]"], "x").to_sympy()
    assert [pasted.subs(a, value) for value in [1, sympy.Rational(9, 4)]] == [sympy.FiniteSet(2), sympy.EmptySet]


def test_what_would_change_the_meaning_is_refused() -> None:
    for question, message in [
        (lambda: orthic.solve("sin(x) = a", "x"), "`sin` is not polynomial"),
        (lambda: orthic.solve("f(x) = a", "x"), "`f` is not declared"),
        (lambda: orthic.solve(sympy.sqrt(x) - a, x, real=False), "about real numbers"),
        (lambda: orthic.basis(sympy.groebner([x**2 + 1], x, modulus=2)), "modulus"),
        (lambda: orthic.solve(sympy.Poly(x**2 - a, x, domain=sympy.GF(5)[a]), x), "modulus"),
        (lambda: orthic.basis([sympy.ring("x", sympy.GF(5))[1] + 1]), "modulus"),
    ]:
        with pytest.raises(orthic.InputError, match=message):
            question()


def test_a_matrix_may_list_the_variables() -> None:
    unknowns = sympy.Matrix([x, b])
    found = orthic.solve(sympy.Matrix([[1, 1], [1, -1]]) * unknowns - sympy.Matrix([3, 1]), unknowns)
    assert found.to_sympy() == sympy.FiniteSet((2, 1))


def test_a_transcendental_value_can_be_substituted():
    found = orthic.solve(sympy.Eq(1 / (x - a) + 1 / (x + a), 1), x).to_sympy().subs(a, sympy.pi)
    root = (1 + float(sympy.pi) ** 2) ** 0.5
    assert sorted(map(float, found)) == pytest.approx([1 - root, 1 + root])


def test_a_root_that_makes_plain_symbols_real_says_so():
    with pytest.warns(orthic.OrthicWarning, match="makes all symbols real"):
        assert orthic.solve(x**2 - sympy.sqrt(3) * x + 1, x).field == "real"
