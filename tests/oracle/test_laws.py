"""The suite of laws can fail: wrong provers break it, and so do a silent one and a row without a meaning."""

import json
import re
from dataclasses import dataclass
from random import Random

import pytest
from harness import BINARY, ROOT
from laws import table
from laws.constructions import subject_for
from laws.evaluator import rows_without_meaning
from laws.prover import Prover
from laws.runner import LAWS, LONG, Report, run_seed
from laws.syntax import parse
from laws.theses import stated
from laws.variants import VARIANTS, Variant


def shell(script):
    return Prover(("sh", "-c", script, "orthic"), 1)


def report_of(prover, law, count):
    report = Report()
    for seed in range(count):
        report.add(run_seed(seed, prover, law))
        if report.total()["broken"]:
            break
    return report


@dataclass(frozen=True)
class Constant(Prover):
    """Gives one verdict with no figure, so that only the evaluator's own figures can refute it."""

    verdict: str = "true"

    def run(self, case, *arguments, given=None):
        holds = {"true": [True], "false": [False], "impossible": []}[self.verdict]
        parts = [{"holds": own, "figure": {"far": [1e9, 0]}} for own in holds]
        return json.dumps({"geometry": {"verdict": self.verdict, "scope": "everywhere", "parts": parts}})


@dataclass(frozen=True)
class Altered(Prover):
    """Orthic, with a substitution in the case that it reads or in what it prints."""

    reads: tuple[str, str] = ("$^", "")
    prints: tuple[str, str] = ("$^", "")

    def run(self, case, *arguments, given=None):
        text = super().run(case, *arguments, given=re.sub(*self.reads, str(case)) if given is None else given)
        return text and re.sub(*self.prints, text)


@pytest.mark.parametrize("verdict", ["true", "false", "impossible"])
@pytest.mark.parametrize("law", ["definition", "no-figure-lost", "many-arguments"])
def test_a_constant_verdict_breaks_the_laws(law, verdict):
    assert report_of(Constant((), 1, verdict), law, 20).total()["broken"]


@pytest.mark.parametrize("law", LAWS)
def test_timeouts_are_no_comparisons(law):
    report = report_of(shell("exit 3"), law, 4)
    assert not report.total()["broken"] and not report.total()["comparisons"]
    assert report.shortcomings([law])


def test_undecided_is_no_comparison():
    prover = shell("""echo '{"geometry": {"verdict": "undecided"}}'""")
    assert report_of(prover, "definition", 4).shortcomings(["definition"])


@pytest.mark.parametrize("ending", ["exit 1", "exit 2", "exit 101", "kill -9 $$"])
def test_a_fault_or_a_refusal_is_a_broken_law(ending):
    outcome = run_seed(0, shell(ending), "definition")
    assert outcome.fault.startswith("seed 0, law definition: ") and "construction = " in outcome.fault


MISTAKES = {
    "definition": {"reads": (r"\bsegment\(", "line(")},
    "no-figure-lost": {"reads": (r" ([<>])= ", r" \1 ")},
    "many-arguments": {"reads": (r"(collinear\(\w, \w, \w)[^)]*", r"\1")},
    "names": {"reads": (r"\ninner = (line|segment|ray)\((\w), (\w)\)", r"\ninner = bisector(\2, \3)")},
    "similarity": {"reads": (r"point\(-?\d+/\d{9,}", "point(0")},
    "agreement": {"prints": (r'"perpendicular\(', '"parallel(')},
    "words": {"prints": ("anticlockwise", "clockwise")},
    "quantities": {"prints": (r'"attained": true', '"attained": false')},
    "format": {"prints": ("It depends", "True")},
}


@pytest.mark.parametrize("law", LAWS)
def test_each_law_finds_a_small_mistake(law):
    right, wrong = Prover((str(BINARY),), 0.5), Altered((str(BINARY),), 0.5, **MISTAKES[law])
    assert any(run_seed(seed, wrong, law).fault and not run_seed(seed, right, law).fault for seed in range(300))


def test_a_seed_repeats_its_case():
    assert run_seed(7, shell("exit 1")).fault == run_seed(7, shell("exit 1")).fault != ""


def test_a_new_row_needs_a_meaning():
    page = (ROOT / "docs" / "steps.md").read_text()
    rows, _ = table.read(page + "\n| `isogonal(P, Q, R, S)` | point | the conjugate |  |  |\n")
    assert [row.name for row in rows_without_meaning(rows)] == ["isogonal"]


def test_a_long_run_must_use_every_variant():
    report = Report(used=set(VARIANTS[1:]))
    for law in LAWS:
        report.laws[law].update(seeds=LONG * len(VARIANTS), compared=LONG * len(VARIANTS))
    assert report.shortcomings(LAWS) == [f"never used in a settled case: {VARIANTS[0]}"]


@pytest.mark.parametrize("row", [row for row in table.ROWS if row.states], ids=lambda row: row.signature)
def test_the_evaluator_agrees_with_the_table(row):
    subject = subject_for(Random(0), Variant(row))
    states = stated(row, subject.formula, subject.names)
    for figure in subject.figures:
        outcome, expected = figure.shows(states), True if subject.names else figure.shows([subject.formula])
        assert outcome == expected or None in (outcome, expected)
    assert any(figure.shows(states) is not None for figure in subject.figures)


@pytest.mark.parametrize("text", ["-(a + b)^2*c/(d*e) - (f - g)", "not 0° < measure(A, B, C) <= 90°", "(-a)^2"])
def test_a_formula_prints_as_it_was_read(text):
    assert str(parse(text)) == text
