#!/usr/bin/env python3
"""Run the independent oracle on the shared cases."""

import argparse
import json
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from harness import SHARED, any_faults, oracle, orthic


def answer(*arguments: str | Path) -> dict:
    output = orthic(*arguments, timeout=120)
    if output is None:
        raise TimeoutError(f"{arguments} did not finish")
    return json.loads(output)


def segment_faults(path: Path) -> Iterator[str]:
    faults = oracle("check").faults
    yield from faults(path, answer("segments", path), sample=True)
    if oracle("singular").Case.load(path).thesis:
        yield from faults(path, answer("discover", path), sample=True)
    if path.parent.name != "hard":
        yield from faults(path, answer("segments", path, "--cover"), as_cover=True)
        witnesses = json.loads(path.with_suffix(".reference.json").read_text())["witnesses"]
        yield from any_faults(path, answer("segments", path, "--any"), witnesses)


def proof_faults(path: Path) -> Iterator[str]:
    case, reference = oracle("singular").Case.load(path), json.loads(path.with_suffix(".reference.json").read_text())
    polynomials, names = oracle("polynomials"), case.variables + case.parameters

    def ideal(basis: list[str]) -> frozenset:
        return frozenset(polynomials.up_to_scalar(polynomials.parse(element, names)) for element in basis)

    proof = answer("prove", path, "--certificate")
    yield from oracle("proofs").faults(path, proof)
    if proof["in_ideal"] != reference["in_ideal"]:
        yield "membership in the ideal differs"
    if answer("prove", path, "--exact")["verdict"] != proof["verdict"]:
        yield "--exact gives another verdict"
    discovery = orthic("discover", path, timeout=10)
    if discovery and json.loads(discovery)["verdict"] != proof["verdict"]:
        yield "discover gives another verdict"
    if "components" in reference:
        found = [component["ideal"] for component in answer("components", path)["components"]]
        if Counter(map(ideal, found)) != Counter(map(ideal, reference["components"])):
            yield "the components differ"
    if "subsidiary_ideal" in reference:
        conditions = answer("prove", path, "--conditions", "all")
        keys = [key for key in reference if key.startswith("subsidiary_ideal")]
        yield from (f"{key} differs" for key in keys if ideal(conditions[key]) != ideal(reference[key]))
    if proof["nondegeneracy"] and (known := reference.get("subsidiary_ideal_in_parameters")):
        product = case.encode(["*".join(f"({factor})" for factor in proof["nondegeneracy"])])
        script = f"""ring R=0,({case.encode(case.parameters)}),dp; ideal I=std(ideal({case.encode(known)}));
poly d={product}; reduce(d, I) == 0 && deg(d) == deg(I[1]);"""
        if oracle("singular").run(script, 60).strip() != "1":
            yield "the condition is not one of least degree"


def check(path: Path) -> list[str]:
    return list(proof_faults(path) if path.parent.name == "proofs" else segment_faults(path))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", default=["hard", "literature", "paper", "proofs"])
    folders = parser.parse_args().folders
    paths = [path for name in folders for path in sorted((SHARED / "cases" / name).glob("*.toml"))]
    failed = 0
    with ProcessPoolExecutor(2) as pool:
        for path, faults in zip(paths, pool.map(check, paths)):
            failed += bool(faults)
            for fault in faults:
                print(f"{path.parent.name}/{path.stem}: {fault}")
    print(f"{len(paths) - failed} passed, {failed} failed")
    return bool(failed or not paths)


if __name__ == "__main__":
    sys.exit(main())
