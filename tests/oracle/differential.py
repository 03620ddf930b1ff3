#!/usr/bin/env python3
"""Compare Orthic with Singular on seeded random parametric systems."""

import argparse
import json
import random
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from harness import any_faults, oracle, orthic, too_few

KINDS = ["sparse", "dense", "null", "homogeneous", "positive", "nonradical", "big", "primes", "thesis"]
# The engine draws its primes at random from 2^7..2^8 and 2^30..2^31; these are the ends of both.
PRIMES = [2147483647, 2147483629, 1073741827, 1073741831, 131 * 137 * 139 * 149 * 151 * 157 * 241 * 251]


def coefficient(rng: random.Random, kind: str) -> int:
    small = rng.choice([-3, -2, -1, -1, 1, 1, 1, 2, 3])
    if kind == "big" and rng.random() < 0.4:
        return small * rng.getrandbits(90)
    if kind == "primes" and rng.random() < 0.5:
        return small * rng.choice(PRIMES) * rng.choice([1, *PRIMES]) + rng.choice([0, 0, 1])
    return small


def polynomial(rng: random.Random, kind: str, parameters: list[str], variables: list[str], degree: int) -> str:
    def term() -> str:
        own = degree if kind == "homogeneous" else rng.randint(0, degree)
        factors = rng.choices(variables, k=own) + rng.choices(parameters, k=rng.choice([0, 1, 1, 1, 2]))
        return "*".join([f"({coefficient(rng, kind)})", *factors])

    return " + ".join(term() for _ in range(rng.randint(4, 6) if kind == "dense" else rng.randint(2, 4)))


def case(seed: int) -> dict[str, str | list[str]]:
    rng, kind = random.Random(seed), KINDS[seed % len(KINDS)]
    parameters = ["a", "b", "c"][: rng.choice([1, 2, 2, 2, 3])]
    variables = ["x", "y", "z"][: rng.choice([2, 3] if kind == "positive" else [1, 2, 2, 3])]
    count = len(variables) + (-1 if kind == "positive" else rng.choice([0, 0, 1]) if kind != "thesis" else 0)
    top = 3 if len(variables) == 1 or kind == "sparse" else 2
    equations = [polynomial(rng, kind, parameters, variables, rng.randint(1, top)) for _ in range(count)]
    if kind == "nonradical":
        square = polynomial(rng, kind, parameters, variables, 1)
        equations[0] = f"({square})^2*{rng.choice(parameters + variables)}"
    data: dict[str, str | list[str]] = {
        "parameters": parameters,
        "variables": variables,
        "order": rng.choice(["lex", "grlex", "grevlex"]),
        "parameter_order": rng.choice(["lex", "grevlex", "grevlex"]),
        "hypotheses": equations,
    }
    if kind == "thesis":
        data["thesis"] = [polynomial(rng, kind, parameters, variables, 1)]
    if kind == "null" or rng.random() < 0.1:
        for key in rng.choice([["null"], ["nonnull"], ["null", "nonnull"]]):
            data[key] = [f"{polynomial(rng, 'sparse', parameters, parameters, 1)} + {rng.choice(parameters)}^4"]
    return data


def compare(seed: int, folder: Path, seconds: float) -> tuple[str, list[str]]:
    data, path = case(seed), folder / f"random-{seed}.toml"
    path.write_text("".join(f"{key} = {json.dumps(value)}\n" for key, value in data.items()))
    stored = path.with_suffix(".reference.json")
    try:
        if stored.exists():
            reference = json.loads(stored.read_text())
        else:
            reference = oracle("reference").reference(oracle("singular").Case.load(path), seconds)
    except (subprocess.TimeoutExpired, RuntimeError):
        return "Singular gave no answer", []
    stored.write_text(json.dumps(reference))
    command = "discover" if "thesis" in data else "segments"
    runs = [[command], ["segments", "--cover"], ["segments", "--any"], [command, "--exact", "--threads", "1"]]
    outputs = [orthic(*run, path, timeout=4 * seconds) for run in runs]
    if None in outputs:
        return "Orthic ran out of time", [f"slow: {run}" for run, out in zip(runs, outputs) if out is None]
    minimal, cover, plain, _ = (json.loads(output or "") for output in outputs)
    faults = oracle("check").faults(path, minimal) + oracle("check").faults(path, cover, as_cover=True)
    faults += any_faults(path, plain, reference["witnesses"])
    if outputs[0] != outputs[3]:
        faults.append("--exact on one thread prints other bytes")
    return "disagree" if faults else "agree", faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--seconds", type=float, default=3, help="for each run of Singular")
    parser.add_argument("--keep", type=Path, help="a folder for the cases; references in it are used again")
    arguments = parser.parse_args()
    seeds = range(arguments.first, arguments.first + arguments.count)
    tally: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor(arguments.jobs) as pool:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        job = partial(compare, folder=folder, seconds=arguments.seconds)
        for seed, (outcome, faults) in zip(seeds, pool.map(job, seeds)):
            tally[outcome] += 1
            if faults:
                print(f"seed {seed}: {faults[0][:300]}", flush=True)
    print(dict(tally))
    return too_few(tally["agree"] + tally["disagree"], len(seeds), 0.7) or tally["disagree"] > 0


if __name__ == "__main__":
    sys.exit(main())
