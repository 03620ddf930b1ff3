#!/usr/bin/env python3
"""Check the answers about real figures on the shared cases and olympiad problems."""

import argparse
import json
import math
import subprocess
import sys
import time
import tomllib
from collections.abc import Iterator
from pathlib import Path

from harness import BINARY, SHARED, oracle

ALGEBRA_SECONDS = 1
PROBLEM_FILES = ["imo-30", "jgex", "shortlist", "false", "missing"]


def answer(command: str, case: str, view: str, seconds: float) -> tuple[int, dict]:
    call = [str(BINARY), command, "-", "--view", view, "--format", "json", "--timeout", str(seconds)]
    done = subprocess.run(call, input=case, capture_output=True, text=True, check=False)
    return done.returncode, json.loads(done.stdout or "{}")


def role_faults(case: str, conditions: list[dict]) -> Iterator[str]:
    """With its statement as a hypothesis, a condition must give the verdict that its role promises."""
    for condition in (own for own in conditions if own["statement"]):
        keys = tomllib.loads(case)
        keys["hypotheses"] = keys.get("hypotheses", []) + condition["statement"]
        assuming = "\n".join(f"{key} = {json.dumps(value)}" for key, value in keys.items())
        verdict = answer("prove", assuming, "geometry", 20)[1].get("geometry", {}).get("verdict")
        if verdict != {"sufficient": "true", "partly": "depends"}.get(condition["role"]):
            yield f"{condition['statement']} is {condition['role']}, and gives the verdict {verdict}"


def lies_in(forest: list[dict], point: dict[str, float]) -> bool:
    def vanishes(text: str) -> bool:
        polynomial = oracle("polynomials").parse(text, list(point))
        terms = [float(c) * math.prod(map(pow, point.values(), powers)) for powers, c in polynomial.items()]
        return abs(sum(terms)) <= 1e-9 * sum(map(abs, terms))

    return any(all(map(vanishes, tree["ideal"])) and not lies_in(tree["children"], point) for tree in forest)


def region_faults(algebra: dict, conditions: list[dict]) -> Iterator[str]:
    for condition in conditions:
        places = algebra["coordinates"]["points"].items()
        values = {text: value for name, pair in places for text, value in zip(pair, condition["figure"][name])}
        if not lies_in(algebra["regions"]["necessary"], {name: values[name] for name in algebra["parameters"]}):
            yield f"the figure of '{condition['words']}' is outside the region `necessary`"


def check(path: Path, expected: dict, seconds: float) -> tuple[float, bool, list[str]]:
    """The time taken, whether the algebra view was compared, and the faults."""
    case, start = path.read_text("utf-8"), time.perf_counter()
    status, result = answer(expected["command"], case, "geometry", seconds)
    taken = time.perf_counter() - start
    if status != (2 if expected.get("verdict") == "refused" else 0):
        return taken, False, [f"exit status {status}"]
    faults, is_compared = oracle("figures").faults(path, result), False
    if "conditions" in expected:
        geometry = result["geometry"]
        faults += [] if geometry["complete"] else ["the list is not complete"]
        faults += role_faults(case, geometry["conditions"] + geometry["degenerate"])
        status, algebra = answer("discover", case, "algebra", ALGEBRA_SECONDS)
        is_compared = status == 0
        faults += region_faults(algebra, geometry["conditions"]) if is_compared else []
    return taken, is_compared, faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=30, help="the limit for each case")
    parser.add_argument("--cases-only", action="store_true", help="leave out the olympiad problems")
    arguments, folder = parser.parse_args(), SHARED / "cases" / "figures"
    expected = json.loads((folder / "expected.json").read_text("utf-8"))
    outcomes = {name: check(folder / f"{name}.toml", own, arguments.seconds) for name, own in expected.items()}
    faults = [f"{name}: {fault}" for name, (_, _, found) in outcomes.items() for fault in found]
    slowest = sorted(outcomes, key=lambda name: -outcomes[name][0])[:5]
    print(*faults, "slowest: " + ", ".join(f"{name} {outcomes[name][0] * 1000:.0f} ms" for name in slowest), sep="\n")
    print(f"{len(outcomes)} cases, {sum(own[1] for own in outcomes.values())} also in algebra; {len(faults)} faults")
    files = [] if arguments.cases_only else [SHARED / "olympiad" / f"{name}.txt" for name in PROBLEM_FILES]
    are_right = [oracle("olympiad").run(str(BINARY), path, arguments.seconds, []) for path in files]
    return bool(faults) or not all(are_right)


if __name__ == "__main__":
    sys.exit(main())
