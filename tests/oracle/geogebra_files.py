#!/usr/bin/env python3
"""GeoGebra's files against their expected points, verdicts and curves."""

import argparse
import json
import math
import re
import statistics
import sys
import time
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

from harness import SHARED, oracle, orthic


def answer(command: str, path: Path, seconds: float, *flags: str) -> dict:
    printed = orthic(command, path, *flags, timeout=seconds)
    if printed is None:
        raise RuntimeError(f"{command} ran out of time")
    return json.loads(printed)


def monic(equation: str) -> dict:
    terms = oracle("polynomials").parse(equation, ["x", "y"])
    return {monomial: Fraction(factor) / Fraction(terms[max(terms)]) for monomial, factor in terms.items()}


def saved_faults(path: Path, expected: dict, seconds: float) -> Iterator[str]:
    figure = answer("explore", path, seconds)["drawn"]["figure"]
    for label, place in expected["points"].items():
        name = re.sub(r"[^\w']", "_", re.sub(r"[{}]|\)$", "", label))
        if math.dist(figure.get(name, [1e9, 0]), place) > 1e-6:
            yield f"{label} is at {figure.get(name)}, not {place}"
    for label, proof in expected.get("proofs", {}).items():
        verdict = answer("prove", path, seconds, "--problem", label)["geometry"]["verdict"]
        yield from [f"{label} is {verdict}"] * (verdict != proof["verdict"])
    for label, curve in expected.get("curves", {}).items():
        curves = answer("locus", path, seconds, "--problem", label)["geometry"]["curves"]
        if [monic(own["equation"]) for own in curves] != [monic(curve["equation"])] or curve["name"] not in curves[0][
            "name"
        ]:
            yield f"{label} is {[(own['name'], own['equation']) for own in curves]}"


def benchmark_faults(path: Path, expected: dict, seconds: float) -> Iterator[str]:
    result = answer("prove", path, seconds)
    found = result["geometry"]["verdict"], result["drawn"]["holds"]
    if found != (expected["verdict"], expected["holds_as_drawn"]):
        yield f"the verdict, and whether it holds as drawn, are {found}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60, help="the limit for each run")
    seconds, failed = parser.parse_args().seconds, 0
    for folder, check in [("saved", saved_faults), ("benchmark", benchmark_faults)]:
        times = {}
        for name, expected in json.loads((SHARED / "geogebra" / folder / "expected.json").read_text("utf-8")).items():
            start = time.perf_counter()
            try:
                faults = list(check(SHARED / "geogebra" / folder / f"{name}.ggb", expected, seconds))
            except RuntimeError as error:
                faults = [str(error)]
            times[name] = time.perf_counter() - start
            failed += bool(faults)
            print(*(f"{name}: {fault:.300}\n" for fault in faults), sep="", end="", flush=True)
        slowest = ", ".join(f"{name} {times[name]:.2f} s" for name in sorted(times, key=lambda own: -times[own])[:4])
        print(f"{folder}: {len(times)} files, median {statistics.median(times.values()):.3f} s; slowest {slowest}")
    print(f"{failed} failed")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
