#!/usr/bin/env python3
"""Store what a released binary writes. Usage: record.py BINARY

The files beside this script come from commit 2da5501 and never change. A new format gets a folder of its own.
"""

import json
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
RUNS = [
    "segments singular-conic.toml",
    "segments singular-conic.toml --cover",
    "segments linear-equation.toml --any",
    "segments singular-conic.toml --at b=0,c=2/3,d=1",
    "segments script.sing",
    "discover aligned-points.toml",
    "discover constructions/orthic-isosceles.toml",
    "discover tangent-to-circle-raw.toml --method elimination --independent u2",
    "prove every-triangle-isosceles.toml --conditions all",
    "prove constructions/euler-line.toml",
    "prove scheme.xml",
    "prove query.xml",
    "locus constructions/limacon.toml",
    "components parallelogram.toml",
    "basis apollonius.toml --matrix",
    "reduce apollonius.toml p^2+q^2",
]
CERTIFIED = [
    "altitudes.toml",
    "parallelogram.toml --conditions all",
    "apollonius.toml",
    "wide-multiplier.toml",
    "contradictory.toml",
    "reducible-null.toml",
    "scheme.xml",
    "constructions/altitudes.toml",
    "constructions/euler-line.toml",
    "constructions/orthocenter-reflection.toml",
    "constructions/napoleon.toml",
    "constructions/simson-line.toml",
]


def main() -> None:
    binary, index = str(Path(sys.argv[1]).resolve()), {}

    def store(name: str, line: str) -> None:
        arguments = [*line.split(), "--format", "json"]
        done = subprocess.run([binary, *arguments], cwd=HERE / "cases", capture_output=True, check=True)
        (HERE / "results" / name).write_bytes(done.stdout)
        index[name] = arguments

    (HERE / "results").mkdir(exist_ok=True)
    for number, line in enumerate(RUNS, 1):
        store(f"{line.split()[0]}-{number}.json", line)
    for number, line in enumerate(CERTIFIED, 1):
        store(f"certificate-{number}.json", f"prove {line} --certificate")
        store(f"verify-{number}.json", f"verify {line.split()[0]} ../results/certificate-{number}.json")
    lines = ",\n".join(f"  {json.dumps(name)}: {json.dumps(arguments)}" for name, arguments in index.items())
    (HERE / "commands.json").write_text(f"{{\n{lines}\n}}\n")
    cases = ["cases/aligned-points.toml", "cases/linear-equation.toml", "family.toml"]
    for shard in ["1/2", "2/2"]:
        command = [binary, "batch", *cases, "--command", "discover", "--out", "batch", "--shard", shard]
        subprocess.run(command, cwd=HERE, check=False)
    subprocess.run([binary, "batch", "--summarize", "batch"], cwd=HERE, check=False)


if __name__ == "__main__":
    main()
