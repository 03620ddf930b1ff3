#!/usr/bin/env python3
"""Check conditions on the sides, formulas, ranges and inequalities on the shared problems."""

import argparse
import sys

from harness import BINARY, SHARED, oracle


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=20, help="for each problem")
    seconds = parser.parse_args().seconds
    return not oracle("quantities").run(str(BINARY), SHARED / "quantities" / "problems.json", seconds)


if __name__ == "__main__":
    sys.exit(main())
