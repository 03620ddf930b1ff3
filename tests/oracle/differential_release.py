#!/usr/bin/env python3
"""Seeded random systems: this build must print the same bytes as another. Lists the runs that became much slower."""

import argparse
import json
import random
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from differential import case, polynomial
from harness import BINARY, too_few

COMMANDS = [["segments"]] * 4 + [["segments", "--cover"], ["segments", "--exact"], ["basis"], ["basis", "--over", "q"]]
WITH_THESIS = [["discover"], ["prove"], ["prove", "--exact"]]


def compare(seed: int, other: Path, seconds: float) -> str:
    data, rng = dict[str, object](case(seed)), random.Random(-seed)
    command = rng.choice(WITH_THESIS if "thesis" in data else COMMANDS)
    if rng.random() < 0.1:
        data["nonnull"] = [[polynomial(rng, "sparse", ["a"], ["x"], 1) for _ in range(2)]]
    text = "".join(f"{key} = {json.dumps(value)}\n" for key, value in data.items())

    def timed(binary: Path) -> tuple[subprocess.CompletedProcess[str], float]:
        start, arguments = time.perf_counter(), [str(binary), *command, "-", "-f", "json", "--timeout", str(seconds)]
        return subprocess.run(
            arguments, input=text, capture_output=True, text=True, check=False
        ), time.perf_counter() - start

    (theirs, before), (ours, after) = timed(other), timed(BINARY)
    if 3 in (theirs.returncode, ours.returncode) and ours.returncode in (0, 3):
        outcome = {(3, 3): "both stopped", (3, 0): "only the other stopped"}.get((theirs.returncode, ours.returncode))
    elif (theirs.returncode, theirs.stdout) != (ours.returncode, ours.stdout):
        outcome = "DIFFERENT"
    else:
        outcome = "both failed" if ours.returncode else None
    outcome = outcome or ("slower" if after > 3 * before + 0.1 else "this stopped" if ours.returncode == 3 else "same")
    if outcome in ("DIFFERENT", "slower"):
        print(f"seed {seed}, {' '.join(command)}: {outcome}, {before:.2f} s and {after:.2f} s\n{text}", flush=True)
    return outcome


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="the other binary")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=10_000)
    parser.add_argument("--seconds", type=float, default=1, help="for each run")
    arguments = parser.parse_args()
    seeds = range(arguments.first, arguments.first + arguments.count)
    with ProcessPoolExecutor() as pool:
        tally = Counter(
            pool.map(partial(compare, other=arguments.other, seconds=arguments.seconds), seeds, chunksize=10)
        )
    print(dict(tally))
    return too_few(tally["same"] + tally["DIFFERENT"], len(seeds), 0.7) or tally["DIFFERENT"] > 0


if __name__ == "__main__":
    sys.exit(main())
