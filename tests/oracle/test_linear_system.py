"""The general system of order four, against row reduction and at a point of each of its primes."""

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


def witness(rng, pivots):
    """A matrix with this echelon form. Its many zeros make some representatives vanish."""

    def entry():
        return rng.choice([0, 0, 1, rng.randrange(PRIME)])

    echelon = [[int(j == own) if j <= own or j in pivots else entry() for j in range(5)] for own in pivots]
    mixing = [[entry() for _ in pivots] for _ in range(4)]
    for index in range(len(pivots)):
        mixing[index][index:] = [rng.randrange(1, PRIME)] + [0] * (len(pivots) - index - 1)
    rng.shuffle(mixing)
    point = [sum(c * row[j] for c, row in zip(mix, echelon)) % PRIME for mix in mixing for j in range(5)]
    basis = [" + ".join(f"{c}*x{j}" for j, c in enumerate(row[:4])) + f" - {row[4]}" for row in echelon]
    return {"prime": PRIME, "point": point, "basis": ["1"] if 4 in pivots else basis}


def test_a_point_of_each_prime(result, monkeypatch):
    singular = oracle("singular")
    run = singular.run

    def run_with_roots(script, timeout):
        return run(RATIONAL_POINTS + script.replace("minAssGTZ(", "rationalPoints("), timeout)

    monkeypatch.setattr(singular, "run", run_with_roots)
    assert oracle("check").faults(CASE, result, sample=True) == []


def test_every_echelon_form(result):
    rng = random.Random(1)
    forms = [pivots for rank in range(5) for pivots in combinations(range(5), rank)]
    assert len(result["segments"]) == 2**4 + 1
    assert any_faults(CASE, result, [witness(rng, pivots) for pivots in forms for _ in range(20)]) == []
