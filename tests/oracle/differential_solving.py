#!/usr/bin/env python3
"""Seeded random systems: the counts and regions of Orthic against z3's, at sample points.

The points are rational ones, and real algebraic ones on the boundaries that Orthic prints.
"""

import argparse
import itertools
import json
import math
import multiprocessing
import operator
import os
import random
import re
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import z3  # type: ignore[import-untyped]
from harness import BINARY, too_few

RELATIONS = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
SECONDS = 10  # for one system, since z3 does not always heed its own limit
MAX_DEGREE = 16  # of the field of a point
MANY = 11  # more than any finite count here
Point = dict[str, Any]


@dataclass
class System:
    parameters: list[str]
    variables: list[str]
    hypotheses: list[tuple[str, str]]
    thesis: list[tuple[str, str]]

    def text(self) -> str:
        lists = {key: [f"{left} {sign} 0" for left, sign in getattr(self, key)] for key in ("hypotheses", "thesis")}
        keys = {"parameters": self.parameters, "variables": self.variables, **lists}
        return "".join(f"{key} = {json.dumps(value)}\n" for key, value in keys.items())


def polynomial(rng: random.Random, variables: list[str], parameters: list[str], degree: int) -> str:
    def term(own: int) -> str:
        factors = rng.choices(variables, k=own) + rng.choices(
            parameters, k=rng.choice([0, 0, 1]) if own else rng.randrange(2)
        )
        return "*".join([str(rng.choice([-2, -1, -1, 1, 1, 2, 3])), *factors])

    degrees = [degree] + [rng.randint(0, degree) for _ in range(rng.randint(1, 2))] + [0]
    return "(" + " + ".join(map(term, degrees)) + ")"


def random_system(rng: random.Random) -> System:
    parameters, variables = list("abc"[: rng.choice([1, 1, 1, 2, 2, 2, 3])]), list("xy"[: rng.choice([1, 2])])

    def small(degree: int) -> str:
        return polynomial(rng, variables, parameters, degree)

    def side() -> str:
        shapes = [small(2)] * 5 + [small(1), f"{small(1)}*{small(1)}", f"{small(1)}/{small(1)} + {small(0)}"]
        if len(variables) == 1:
            shapes += [
                small(3),
                small(4),
                f"sqrt{small(rng.randint(1, 2))} - {small(1)}",
                f"abs{small(2)} - {small(0)}",
            ]
            shapes += [f"{small(1)}**2*{small(2)}", f"{small(2)}**2 + {small(1)}**2"]
        return rng.choice(shapes)

    hypotheses = [(side(), "=") for _ in range(len(variables) + rng.choice([-1, 0, 0, 0, 0, 0, 0, 1]))]
    hypotheses += [
        (small(rng.choice([0, 1, 1, 2])), rng.choice(list(RELATIONS)[1:])) for _ in range(rng.choice([0, 0, 1, 1, 2]))
    ]
    thesis = [(small(rng.choice([1, 2])), rng.choice(list(RELATIONS)))] if rng.random() < 0.2 else []
    return System(parameters, variables, hypotheses, thesis)


class Term:
    """A z3 term that notes what its quotients and roots need."""

    def __init__(self, value: Any, needs: list[Any]) -> None:
        self.value, self.needs = value, needs

    def join(self, other: "Term", value: Any, *more: Any) -> "Term":
        return Term(value, [*self.needs, *other.needs, *more])

    def __add__(self, other: "Term") -> "Term":
        return self.join(other, self.value + other.value)

    def __sub__(self, other: "Term") -> "Term":
        return self.join(other, self.value - other.value)

    def __neg__(self) -> "Term":
        return Term(-self.value, self.needs)

    def __mul__(self, other: "Term") -> "Term":
        return self.join(other, self.value * other.value)

    def __truediv__(self, other: "Term") -> "Term":
        quotient = z3.FreshReal()
        return self.join(other, quotient, other.value != 0, quotient * other.value == self.value)

    def __pow__(self, count: int) -> "Term":
        return Term(z3.Product([self.value] * count), self.needs)

    def __abs__(self) -> "Term":
        return Term(z3.If(self.value < 0, -self.value, self.value), self.needs)

    def sqrt(self) -> "Term":
        root = z3.FreshReal()
        return self.join(self, root, root >= 0, root * root == self.value)


def term(text: str, values: Point) -> Term:
    code = re.sub(r"(?<!\*\*)\b\d+", r"number('\g<0>')", text.replace("^", "**"))
    names = {name: Term(value, []) for name, value in values.items()}
    return eval(code, {"number": lambda digits: Term(z3.RealVal(digits), []), "sqrt": Term.sqrt, **names})


def relation(left: str, sign: str, values: Point) -> Any:
    own = term(left, values)
    return z3.And(RELATIONS[sign](own.value, 0), *own.needs)


def model(*claims: Any) -> Any:
    solver = z3.Then("simplify", "elim-term-ite", "qfnra-nlsat").solver()
    solver.set("timeout", 1000)
    solver.add(*claims)
    outcome = solver.check()
    if outcome == z3.unknown:
        raise TimeoutError
    return solver.model() if outcome == z3.sat else None


def label(system: System, point: Point) -> int | str:
    unknowns = {name: z3.Real(name) for name in system.variables}
    claims = [relation(left, sign, point | unknowns) for left, sign in system.hypotheses]
    for left, sign in system.thesis:
        thesis = relation(left, sign, point | unknowns)
        satisfied, violated = (model(*claims, own) is not None for own in (thesis, z3.Not(thesis)))
        return ["vacuous", "fails", "holds", "partly"][2 * satisfied + violated]
    for count in range(MANY):
        if (found := model(*claims)) is None:
            return count
        claims.append(z3.Or([own != found.eval(own, model_completion=True) for own in unknowns.values()]))
    return "infinite"


def split(atom: str) -> tuple[str, str]:
    left, sign, _ = atom.rsplit(" ", 2)
    return left, sign


def holds(when: list[list[str]], point: Point) -> bool:
    return any(all(z3.is_true(z3.simplify(relation(*split(atom), point))) for atom in clause) for clause in when)


def points(rng: random.Random, system: System, cases: dict[int | str, list[list[str]]]) -> list[Point]:
    """Some at random, one in each alternative, and some on the boundaries and where two of them meet."""
    unknowns = {name: z3.Real(name) for name in system.parameters}
    found = [{name: z3.Q(rng.randint(-4, 4), rng.choice([1, 1, 2, 3])) for name in unknowns} for _ in range(4)]
    clauses = [clause for when in cases.values() for clause in when]
    walls = sorted({split(atom)[0] + " = 0" for clause in clauses for atom in clause})
    pinned = [[wall, f"{rng.choice(system.parameters)} - {rng.randint(0, 2)} > 0"] for wall in walls]
    others = [[wall] for wall in walls] + pinned + list(map(list, itertools.combinations(walls, 2)))
    for clause in rng.sample(clauses, min(len(clauses), 8)) + rng.sample(others, min(len(others), 6)):
        try:
            own = model(*(relation(*split(atom), unknowns) for atom in clause))
        except TimeoutError:
            continue
        if own is not None:
            found.append({name: own.eval(unknown, model_completion=True) for name, unknown in unknowns.items()})
        elif clause in clauses:
            raise AssertionError(f"the alternative {clause} is empty")
    return [
        own
        for own in found
        if math.prod(len(x.poly()) - 1 for x in own.values() if z3.is_algebraic_value(x)) <= MAX_DEGREE
    ]


def compare(seed: int) -> Counter[str]:
    rng = random.Random(seed)
    system = random_system(rng)
    command = [BINARY, "discover" if system.thesis else "solve", "-", "--real", "-f", "json", "--timeout", "2"]
    run = subprocess.run(command, input=system.text(), capture_output=True, text=True, timeout=SECONDS / 2, check=False)
    if "division by zero" in run.stderr:
        return Counter(refused=1)
    if run.returncode == 3:
        print(f"seed {seed} was stopped", flush=True)
    tally = Counter(["systems"] + ["stopped"] * (run.returncode == 3))
    try:
        assert run.returncode in (0, 3), run.stderr
        result = json.loads(run.stdout or '{"cases": []}')
        cases = {case["count"]: case["when"] for case in result.get("cases", [])}
        cases |= {
            region: result["real"][region] for region in ("holds", "partly", "fails", "vacuous") if "real" in result
        }
        for point in points(rng, system, cases):
            given = [own for own, when in cases.items() if holds(when, point)]
            try:
                expected = label(system, point)
            except TimeoutError:
                tally["points beyond z3"] += 1
                continue
            assert given == [expected] or (run.returncode == 3 and not given), (
                f"at {point}: {given}, expected {expected}"
            )
            if given:
                tally.update(["points"] + ["irrational points"] * any(map(z3.is_algebraic_value, point.values())))
                tally["systems compared"] = 1
    except AssertionError as fault:
        print(f"seed {seed}: {fault}\n{system.text()}", flush=True)
        tally["faults"] += 1
    return tally


def send_comparison(seed: int, pipe: Any) -> None:
    pipe.send(compare(seed))


def compare_in_time(seed: int) -> Counter[str]:
    ours, theirs = multiprocessing.Pipe()
    worker = multiprocessing.get_context("forkserver").Process(target=send_comparison, args=(seed, theirs))
    worker.start()
    theirs.close()
    tally = ours.recv() if ours.poll(SECONDS) else Counter(["systems beyond z3"])
    worker.kill()
    worker.join()
    return tally


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=0, help="the first one")
    arguments = parser.parse_args()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        tally = sum(pool.map(compare_in_time, range(arguments.seed, arguments.seed + arguments.count)), Counter[str]())
    print(", ".join(f"{count} {noun}" for noun, count in tally.items()))
    lacking = too_few(tally["systems compared"], arguments.count, 0.7)
    return lacking or tally["faults"] > 0 or tally["stopped"] > tally["systems"] / 5


if __name__ == "__main__":
    sys.exit(main())
