#!/usr/bin/env python3
"""The shared cases for `solve`: counts and regions at the oracle's points, and the length of each formula."""

import argparse
import json
import subprocess
import sys
import time
from pathlib import Path

from harness import BINARY, SHARED, oracle

# What these print when they are stopped must be right, but need not be whole.
BEYOND_REACH = ["kahan-ellipse"]


def check(path: Path, seconds: float) -> tuple[float, list[str]]:
    reference = json.loads(path.with_suffix(".reference.json").read_text("utf-8"))
    may_stop = path.stem in BEYOND_REACH
    command: list[str | Path] = [BINARY, "discover" if "verdict" in reference else "solve", path, "-f", "json"]
    command += ["--timeout", str(3 if may_stop else seconds)] + ["--real"] * (reference["field"] == "real")
    start = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    taken = time.perf_counter() - start
    if done.returncode != 0 and not (may_stop and done.returncode == 3):
        return taken, [f"exit status {done.returncode}"]
    result, counts = json.loads(done.stdout), oracle("counts")
    faults = [own for own in counts.faults(path, result) if not (result["partial"] and "no case" in own)]
    whens = (
        [result["real"][own] for own in counts.REGIONS]
        if "real" in result
        else [own["when"] for own in result["cases"]]
    )
    atoms = sum(len(clause) for when in whens for clause in when)
    return taken, faults + [f"{atoms} atoms, against {reference.get('atoms')}"] * (
        atoms > 2 * reference.get("atoms", atoms)
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=300, help="the limit for each case")
    seconds = parser.parse_args().seconds
    outcomes = {path.stem: check(path, seconds) for path in sorted((SHARED / "cases" / "solving").glob("*.toml"))}
    faults = [f"{name}: {fault}" for name, (_, found) in outcomes.items() for fault in found]
    slowest = sorted(outcomes, key=lambda name: -outcomes[name][0])[:8]
    print(*faults, "slowest: " + ", ".join(f"{name} {outcomes[name][0]:.2f} s" for name in slowest), sep="\n")
    print(f"{len(outcomes)} cases, {len(faults)} faults")
    return bool(faults) or not outcomes


if __name__ == "__main__":
    sys.exit(main())
