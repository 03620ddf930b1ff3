#!/usr/bin/env python3
"""Compare verdicts on random constructions with sampled figures, with other options and with another order."""

import argparse
import json
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from itertools import islice

from harness import BINARY
from random_figures import Improper, Problem

SHOWN = {"true": {True}, "false": {False}, "depends": {True, False}}


def prove(case: str, seconds: float, *flags: str) -> dict:
    command = [str(BINARY), "prove", "-", "--format", "json", "--threads", "1", "--timeout", str(seconds), *flags]
    done = subprocess.run(command, input=case, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 3) and "beyond the limits" not in done.stderr:
        raise RuntimeError(f"{flags} ended with {done.returncode}: {done.stderr}")
    return json.loads(done.stdout or "{}")


def figure_faults(problem: Problem, geometry: dict) -> Iterator[str]:
    verdict = geometry["verdict"]
    outcomes = {problem.holds(figure) for figure in islice(problem.figures(200), 40)} - {None}
    if verdict != "undecided" and not outcomes <= SHOWN.get(verdict, set()):
        yield f"the verdict is {verdict}, and in sampled figures the thesis is {outcomes}"
    for part in geometry["parts"]:
        figure = {name: complex(*place) for name, place in part["figure"].items()}
        try:
            if not problem.admits(figure) or problem.holds(figure) == (not part["holds"]):
                yield f"the figure {figure} does not show holds = {part['holds']}"
        except Improper:
            continue


def check(seed: int) -> tuple[list[str], list[str]]:
    """What was compared, and the disagreements."""
    problem = Problem(seed)
    case, reordered = problem.case(False), problem.case(True)
    try:
        geometry = prove(case, 1, "--view", "geometry")["geometry"]
        verdict, faults = geometry["verdict"], list(figure_faults(problem, geometry))
        others = {
            "--exact": prove(case, 0.2, "--view", "geometry", "--exact")["geometry"]["verdict"],
            "reordering": prove(reordered, 1, "--view", "geometry")["geometry"]["verdict"],
        }
        algebra = prove(case, 0.05, "--view", "algebra", "--conditions", "none").get("verdict")
    except RuntimeError as error:
        return [], [f"{error}\n{case}\n{reordered}"]
    others["algebra"] = {"true": "true", "generally-true": "true", "generally-false": "false"}.get(algebra or "")
    # The translation takes angles modulo 180° and a line for a circle, and lets an intersection be a named point.
    is_looser = others["algebra"] == "true" and re.search("∠|concyclic", case.partition("thesis")[2])
    if is_looser or re.search(r"intersection\([^\\]*circle", case) and any(step.is_assumed for step in problem.steps):
        del others["algebra"]
    compared = [name for name, other in others.items() if other and "undecided" not in (other, verdict)]
    faults += [f"{name} gives {others[name]}, not {verdict}" for name in compared if others[name] != verdict]
    return [verdict, *(f"compared with {name}" for name in compared)], [f"{f}\n{case}\n{reordered}" for f in faults]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    arguments = parser.parse_args()
    seeds, tally, failed = range(arguments.first, arguments.first + arguments.count), Counter[str](), 0
    with ProcessPoolExecutor(2) as pool:
        for seed, (labels, faults) in zip(seeds, pool.map(check, seeds, chunksize=5)):
            tally.update(labels)
            failed += bool(faults)
            for fault in faults:
                print(f"seed {seed}: {fault}", flush=True)
    print(", ".join(f"{label}: {count}" for label, count in sorted(tally.items())))
    print(f"{len(seeds) - failed} passed, {failed} failed")
    return bool(failed or 10 * tally["undecided"] > len(seeds))


if __name__ == "__main__":
    sys.exit(main())
