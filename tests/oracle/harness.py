"""Where the binaries, the shared cases and the independent oracle are."""

import importlib
import os
import subprocess
import sys
from pathlib import Path
from types import ModuleType

ROOT = Path(__file__).resolve().parents[2]
SHARED = Path(os.environ.get("ORTHIC_SHARED", ROOT.parent / "shared"))
BINARY = Path(os.environ.get("ORTHIC", ROOT / "target" / "release" / "orthic"))
ALGEBRA = BINARY.parent / "examples" / "algebra"


def oracle(name: str) -> ModuleType:
    """A module of the oracle, which lives outside this repository."""
    sys.dont_write_bytecode = True
    folder = str(SHARED / "oracle")
    if folder not in sys.path:
        sys.path.insert(0, folder)
    return importlib.import_module(name)


def orthic(*arguments: str | Path, timeout: float) -> str | None:
    """The JSON that a command prints, or None if it runs out of time."""
    command = [BINARY, *arguments, "--format", "json", "--timeout", str(timeout)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 3):
        raise RuntimeError(f"{arguments} ended with {done.returncode}: {done.stderr}")
    return None if done.returncode else done.stdout


def too_few(compared: int, planned: int, share: float) -> bool:
    """Whether a run proves too little, which it then says. A case in which either side gave up is not compared."""
    lacking = compared < max(1, share * planned)
    if lacking:
        print(f"too few comparisons: {compared} of {planned} cases, where {share:.0%} are needed")
    return lacking


def any_faults(path: Path, result: dict, witnesses: list[dict]) -> list[str]:
    """Disagreements of a result whose sets are not canonical, at the given points."""
    checker = oracle("check").Checker(oracle("singular").Case.load(path), result)
    return [fault for witness in witnesses for fault in checker.at_witness(witness)]
