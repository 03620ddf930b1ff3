#!/usr/bin/env python3
"""Test the laws of the construction language on seeded random cases, against an independent evaluator."""

import argparse
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from harness import BINARY
from laws.evaluator import rows_without_meaning
from laws.prover import Prover
from laws.runner import LAWS, Report, run_seed
from laws.table import ROWS


def main() -> int:
    # The evaluator nests a call for each term of an equation.
    sys.setrecursionlimit(20_000)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--law", choices=LAWS, help="test only this one, with every seed")
    parser.add_argument("--seconds", type=float, default=0.5, help="for each call")
    arguments = parser.parse_args()
    if unknown := rows_without_meaning(ROWS):
        print(f"the evaluator has no meaning for {', '.join(row.signature for row in unknown)}")
        return 1
    job = partial(run_seed, prover=Prover((str(BINARY),), arguments.seconds), law=arguments.law)
    report = Report()
    with ProcessPoolExecutor(arguments.jobs) as pool:
        for outcome in pool.map(job, range(arguments.first, arguments.first + arguments.count), chunksize=5):
            report.add(outcome)
            if outcome.fault:
                print(outcome.fault, flush=True)
    shortcomings = report.shortcomings([arguments.law] if arguments.law else LAWS)
    print(*shortcomings, report, sep="\n")
    return bool(shortcomings or report.total()["broken"])


if __name__ == "__main__":
    sys.exit(main())
