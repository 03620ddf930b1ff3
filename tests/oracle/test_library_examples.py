"""The example blocks of the installed grobcov.lib run as pasted, and give the library's own answers."""

import json
import re
import subprocess
from pathlib import Path

import pytest
from harness import BINARY, SHARED, oracle

if not SHARED.is_dir():
    pytest.skip(f"the examples of grobcov.lib need the oracle in {SHARED}", allow_module_level=True)

CALL = r"\b(grobcov|cgsdr|locus|stdlocus|envelop|ADGT)\("
COMMANDS = {"grobcov": "segments", "cgsdr": "segments", "ADGT": "discover"}


def examples():
    folders = oracle("singular").run('system("SingularLib");', 60).strip().split(":")
    library = next(path for folder in folders if (path := Path(folder) / "grobcov.lib").exists()).read_text()
    blocks = re.findall(r"^example\s*\{.*?^\}", library, re.MULTILINE | re.DOTALL)
    return sorted({block for block in blocks if re.search(CALL, block)})


def run(script, *arguments):
    return subprocess.run([BINARY, *arguments, "-"], input=script, capture_output=True, text=True, check=True).stdout


def calls(block):
    """The name of each call, and the script up to it, which keeps the answer in `answer`."""
    body = re.sub(r"//.*|echo *= *2;", "", block[block.index("{") + 1 :])
    for call in re.finditer(CALL + "[^;]*;", body):
        before = body[: body.rfind(";", 0, call.start()) + 1]
        yield call[1], f'LIB "grobcov.lib"; {before} def answer = {call[0]} short = 0;'


def theirs(script, expression):
    loop = f'int nth; for (nth = 1; nth <= size(answer); nth++) {{ "@" + string({expression}); }}'
    done = subprocess.run(["Singular", "-q"], input=script + loop, capture_output=True, text=True, check=True)
    return [re.sub(r"[()]", "", line) for line in re.findall("^@(.*)", done.stdout, re.MULTILINE)]


def ideals(bases, names):
    polynomials = oracle("polynomials")
    return {
        frozenset(polynomials.up_to_scalar(polynomials.parse(poly, names)) for poly in basis if poly != "0")
        for basis in bases
    }


def test_the_library_has_examples_of_each_call():
    assert {name for block in examples() for name, _ in calls(block)} == {*COMMANDS, "locus", "stdlocus", "envelop"}


@pytest.mark.parametrize("block", examples(), ids=lambda block: re.search(CALL, block)[1])
def test_an_example_runs_as_pasted(block):
    assert run(block, "segments")
    for number, (name, script) in enumerate(calls(block), 1):
        flags = ["--cover"] * (name == "grobcov") + ["--call", str(number), "--format", "json"]
        ours = json.loads(run(block, COMMANDS.get(name, "locus"), *flags))
        if name == "grobcov":
            lpps = [",".join(segment["lpp"]) or "0" for segment in ours["segments"]]
            assert sorted(lpps) == sorted(theirs(script, "answer[nth][1]"))
        elif name in ("locus", "envelop", "stdlocus"):
            tops = theirs(script, "answer[nth]" if name == "stdlocus" else "answer[nth][1]")
            # Fixed parameters are generic here, so what exists only for special values of them is left out.
            tracer = re.compile(rf"\b({'|'.join(ours['tracer'])})\b")
            tops = [top for top in tops if all(map(tracer.search, top.split(",")))]
            found = ideals((component["ideal"] for component in ours["components"]), ours["parameters"])
            assert found == ideals((top.split(",") for top in tops), ours["parameters"])
        elif name == "ADGT":
            tops = theirs(f"{script} answer = answer[1][2];", "answer[nth][1]")
            found = ideals((tree["ideal"] for tree in ours["regions"]["necessary"]), ours["parameters"])
            assert found == ideals((top.split(",") for top in tops), ours["parameters"])
