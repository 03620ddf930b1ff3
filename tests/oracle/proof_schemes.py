#!/usr/bin/env python3
"""Compare `orthic prove` with the reference verdicts of the SymbolicData proof schemes."""

import json
import re
import statistics
import subprocess
import sys
import time

from harness import BINARY, SHARED

EXACT_SECONDS = 0.5
ACCEPTED = {"holds": {"true", "generally-true"}, "partly": {"true-on-parts"}, "fails": {"generally-false"}}


def fault(reference: dict[str, str], done: subprocess.CompletedProcess[str]) -> str | None:
    if malformed := re.search(r"malformed: undefined (.*)", reference.get("note", "")):
        named = all(name in done.stderr for name in re.findall(r"[$\w]+", malformed[1].split(";")[0]))
        return None if done.returncode == 2 and named else f"not refused for {malformed[1]}: {done.stderr}"
    if reference["verdict"] in ACCEPTED:
        verdict = json.loads(done.stdout)["verdict"] if done.returncode == 0 else done.stderr
        return None if verdict in ACCEPTED[reference["verdict"]] else f"{verdict}, but it {reference['verdict']}"
    return None if done.returncode in (0, 2) else f"exit status {done.returncode}: {done.stderr}"


def main() -> int:
    folder = SHARED / "proof-schemes"
    references, seconds, failed = json.loads((folder / "verdicts.json").read_text()), {}, 0
    finished = 0
    for name, reference in references.items():
        command = [str(BINARY), "prove", str(folder / f"{name}.xml"), "--format", "json", "--timeout", "20"]
        start = time.perf_counter()
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if reference["verdict"] != "not-a-statement":
            seconds[name] = time.perf_counter() - start
        found = fault(reference, done)
        if not found and done.returncode == 0:
            exact = subprocess.run(
                [*command[:-1], str(EXACT_SECONDS), "--exact"], capture_output=True, text=True, check=False
            )
            finished += exact.returncode == 0
            found = "--exact changes the answer" if exact.returncode == 0 and exact.stdout != done.stdout else None
        if found:
            failed += 1
            print(f"{name}: {found}")
    slowest = sorted(seconds, key=lambda name: -seconds[name])[:5]
    print(f"median {statistics.median(seconds.values()) * 1000:.1f} ms; slowest:", end=" ")
    print(", ".join(f"{name} {seconds[name] * 1000:.0f} ms" for name in slowest))
    print(f"{finished} also finish with --exact in {EXACT_SECONDS} s")
    print(f"{len(references) - failed} passed, {failed} failed")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
