"""The general system of order four, against row reduction. The oracle cannot find points on its largest varieties."""

import json
import random
from itertools import combinations

from harness import SHARED, any_faults, orthic

PRIME = 1_000_003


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


def test_every_echelon_form():
    path, rng = SHARED / "cases" / "frontier" / "linear-4x4.toml", random.Random(1)
    result = json.loads(orthic("segments", path, timeout=300))
    forms = [pivots for rank in range(5) for pivots in combinations(range(5), rank)]
    assert len(result["segments"]) == 2**4 + 1
    assert any_faults(path, result, [witness(rng, pivots) for pivots in forms for _ in range(20)]) == []
