"""Four general equations in four and five unknowns, against row reduction and at a point of each prime."""

import json
import random
from itertools import combinations

import pytest
from harness import SHARED, any_faults, oracle, orthic

PRIME = 1_000_003
pytestmark = pytest.mark.shared
CASE = SHARED / "cases" / "frontier" / "linear-4x4.toml"

# The oracle finds a rational point of a finite slice with minAssGTZ. In 20 unknowns that can stall, even on
# Singular's own ideal of minors. The roots of one coordinate give the same points.
RATIONAL_POINTS = """
proc rationalPoints(ideal I) {
  option(redSB); I = std(I); list found; int i;
  if (dim(I) != 0) { return(found); }
  ideal factors = factorize(finduni(I)[nvars(basering)], 1);
  for (i = 1; i <= ncols(factors); i++) { if (deg(factors[i]) == 1) { found = insert(found, I + factors[i]); } }
  return(found);
}
"""


@pytest.fixture(scope="module")
def result():
    return json.loads(orthic("segments", CASE, timeout=300))


def witness(rng, pivots, size):
    """A matrix with this echelon form. Its many zeros make some representatives vanish."""

    def entry():
        return rng.choice([0, 0, 1, rng.randrange(PRIME)])

    echelon = [[int(j == own) if j <= own or j in pivots else entry() for j in range(size + 1)] for own in pivots]
    mixing = [[entry() for _ in pivots] for _ in range(4)]
    for index in range(len(pivots)):
        mixing[index][index:] = [rng.randrange(1, PRIME)] + [0] * (len(pivots) - index - 1)
    rng.shuffle(mixing)
    point = [sum(c * row[j] for c, row in zip(mix, echelon)) % PRIME for mix in mixing for j in range(size + 1)]
    basis = [" + ".join(f"{c}*x{j}" for j, c in enumerate(row[:size])) + f" - {row[size]}" for row in echelon]
    return {"prime": PRIME, "point": point, "basis": ["1"] if size in pivots else basis}


def test_a_point_of_each_prime(result, monkeypatch):
    singular = oracle("singular")
    run = singular.run

    def run_with_roots(script, timeout):
        return run(RATIONAL_POINTS + script.replace("minAssGTZ(", "rationalPoints("), timeout)

    monkeypatch.setattr(singular, "run", run_with_roots)
    assert oracle("check").faults(CASE, result, sample=True) == []


def assert_every_echelon_form(case, result, size):
    rng = random.Random(1)
    forms = [pivots for rank in range(5) for pivots in combinations(range(size + 1), rank)]
    assert len(result["segments"]) == sum(size not in pivots for pivots in forms) + 1
    assert any_faults(case, result, [witness(rng, pivots, size) for pivots in forms for _ in range(20)]) == []


def test_every_echelon_form(result):
    assert_every_echelon_form(CASE, result, 4)


def test_five_unknowns():
    case = SHARED / "cases" / "beyond" / "linear-4x5.toml"
    assert_every_echelon_form(case, json.loads(orthic("segments", case, timeout=600)), 5)
