#!/usr/bin/env python3
"""Compare gcds, factors and minimal primes with Singular's on seeded random input."""

import argparse
import json
import random
import subprocess
import sys
from collections import Counter

from harness import ALGEBRA, oracle, too_few

NAMES = ["a", "b", "c", "d", "x"]
PRELUDE = f"""LIB "primdec.lib"; ring R=0,({",".join(NAMES)}),dp; short=0; option(redSB); option(redTail);
ideal I; ideal J; list L; int i; poly f;"""
ANSWERS = {
    "gcd": "string(gcd(I[1], I[2]));",
    "factor": 'L = factorize(I[1], 2); for (i = 1; i <= ncols(L[1]); i++) { string(L[1][i], "@", L[2][i]); }',
    "primes": "L = minAssGTZ(I); for (i = 1; i <= size(L); i++) { string(std(L[i])); }",
}


def polynomial(rng: random.Random, names: list[str], degree: int, terms: int, bits: int = 3) -> str:
    def term(own: int) -> str:
        return "*".join([str(rng.randint(1, 2**bits)), *rng.choices(names, k=own)])

    rest = "".join(rng.choice("+-") + term(rng.randint(0, degree)) for _ in range(rng.randint(1, terms)))
    return f"(bigint(1)*{term(degree)}{rest})"


def swinnerton_dyer(radicands: list[str]) -> str:
    steps = "".join(f"f = resultant(subst(f, x, x - d), d^2 - ({r}), d);" for r in radicands)
    return f"f = x; {steps}"


def problem(seed: int) -> tuple[str, str]:
    """An operation, and Singular statements that put its input in the ideal I."""
    rng = random.Random(seed)
    names = rng.sample(NAMES, rng.randint(1, 5))
    few, bits = rng.sample(NAMES[:4], rng.randint(2, 4)), rng.choice([2, 3, 3, 30])

    def factor() -> str:
        return f"{polynomial(rng, names, rng.randint(1, 4), 5, bits)}^{rng.choice([1, 1, 1, 2, 3])}"

    def small(degree: int = 2) -> str:
        return polynomial(rng, few, rng.randint(1, degree), 2, 1)

    kind = seed % 10
    if kind < 2:
        return "gcd", f"f = {factor()}*{factor()}; I = f*{factor()}, f*{factor()};"
    if kind < 4:
        return "factor", f"I = {'*'.join(factor() for _ in range(rng.randint(1, 3)))};"
    if kind == 4:
        pool = ["2", "3", "5", "6", "7", "-1", "10", "11"] + rng.choice([[], ["a", "a*b", "b + 1"]])
        count = rng.randint(2, 3 if len(pool) > 8 else 6)
        return "factor", f"{swinnerton_dyer(rng.sample(pool, count))} I = f*subst(f, x, x + {rng.randint(0, 1)});"
    if kind == 5:
        product = "*".join(f"(x^2 + {small(1)}*x + {small(1)})" for _ in range(2))
        return "factor", f"f = {product}; I = resultant(f, diff(f, x), x);"
    if kind == 6:
        size = rng.randint(3, 5)
        entries = [small(1) for _ in range(size)]
        index = rng.choice([lambda i, j: (i - j) % size, lambda i, j: abs(i - j), lambda i, j: max(i, j)])
        cells = ",".join(entries[index(i, j)] for i in range(size) for j in range(size))
        return "factor", f"matrix M[{size}][{size}] = {cells}; I = det(M); kill M;"
    if kind == 7:
        return "primes", f"I = {','.join(f'{small()}*{small()}' for _ in range(2))}, {small(3)};"
    if kind == 8:
        return "primes", f"I = intersect(ideal({small()}, {small()}), ideal({small()}^2, {small()}, {small(1)}));"
    power = rng.randint(2, 4)
    return "primes", f"f = {small()}; I = x^{power} - f, {small(1)}^{power} - f, {rng.choice(['0', small()])};"


def key(text: str) -> frozenset:
    polynomials = oracle("polynomials")
    parsed = polynomials.parse(text, NAMES)
    return polynomials.up_to_scalar(parsed) if parsed else frozenset()


def comparable(operation: str, answer: list) -> Counter:
    """Each part of an answer is a list of polynomials, or a polynomial and its multiplicity."""
    if operation == "factor":
        return Counter((key(poly), int(power)) for poly, power in answer if key(poly) not in (key("1"), key("0")))
    parts = (frozenset(map(key, part)) - {key("0")} for part in answer)
    return Counter(part for part in parts if operation == "gcd" or part != {key("1")})


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=1000)
    arguments = parser.parse_args()
    tally, planned, compared = Counter[str](), Counter[str](), Counter[str]()
    for seed in range(arguments.first, arguments.first + arguments.count):
        operation, setup = problem(seed)
        planned[operation] += 1
        prelude = PRELUDE if operation == "primes" else PRELUDE.removeprefix('LIB "primdec.lib";')
        try:
            given, *lines = oracle("singular").run(f"{prelude} {setup} string(I); {ANSWERS[operation]}", 10).split()
        except subprocess.TimeoutExpired:
            tally["Singular gave no answer"] += 1
            continue
        request = json.dumps([operation, NAMES, given.split(",")])
        ours = json.loads(subprocess.run([ALGEBRA], input=request, capture_output=True, text=True, check=True).stdout)
        theirs = comparable(operation, [line.replace("@", ",").split(",") for line in lines])
        same = not isinstance(ours, dict) and theirs == comparable(operation, [[ours]] if operation == "gcd" else ours)
        tally[f"{operation} agree" if same else "disagree"] += 1
        compared[operation] += 1
        if not same:
            print(f"seed {seed}: {request[:300]} gave {str(ours)[:300]}", flush=True)
    print(dict(tally))
    lacking = [too_few(compared[operation], planned[operation], 0.8) for operation in planned or ANSWERS]
    return any(lacking) or tally["disagree"] > 0


if __name__ == "__main__":
    sys.exit(main())
