#!/usr/bin/env python3
"""Time Orthic and its peers side by side: whole processes, medians, peak memory. Prints Markdown."""

import argparse
import ast
import json
import os
import re
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import threading
import time
import tomllib
from dataclasses import dataclass
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "oracle"))
from differential import case as random_case
from harness import ALGEBRA, BINARY, ROOT, SHARED, oracle

SINGULAR: list[str | Path] = ["Singular", "-q", "--no-rc", "--no-warn", "--random=1"]
LIMIT = float(os.environ.get("ORTHIC_BENCH_SECONDS", "60"))
SLOW_PEER = 0.3


@dataclass
class Timing:
    seconds: float
    finished: bool

    def __str__(self) -> str:
        return f"{self.seconds * 1000:.{1 if self.seconds < 0.1 else 0}f}" if self.finished else f"> {LIMIT * 1000:.0f}"


def once(command: list[str | Path], text: str) -> Timing:
    watchdog = threading.Timer(LIMIT + 2, lambda: os.killpg(child.pid, signal.SIGKILL))
    watchdog.start()
    start = time.perf_counter()
    child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, text=True, process_group=0)
    child.communicate(text)
    seconds = time.perf_counter() - start
    watchdog.cancel()
    if child.returncode not in (0, 3, -signal.SIGKILL):
        raise RuntimeError(f"{command} ended with {child.returncode}")
    return Timing(seconds, child.returncode == 0)


def median(command: list[str | Path], text: str = "") -> Timing:
    """Of up to 15 runs, as many as start within two seconds."""
    runs = [once(command, text)]
    while len(runs) < 15 and sum(run.seconds for run in runs) < 2:
        runs.append(once(command, text))
    return Timing(statistics.median(run.seconds for run in runs), all(run.finished for run in runs))


def with_memory(command: list[str | Path], text: str = "") -> tuple[Timing, str]:
    """GNU time measures, since a child of this script would count the script's own memory."""
    with tempfile.NamedTemporaryFile("r") as report:
        timing = median(["/usr/bin/time", "-f", "%M", "-o", report.name, *command], text)
        words = report.read().split()
    return timing, f"{int(words[-1]) / 1024:.0f}" if words else "?"


def ours(path: Path, *flags: str, command: str = "segments") -> list[str | Path]:
    return [BINARY, command, path, "--format", "json", "--timeout", str(LIMIT), *flags]


def peer_script(path: Path, routine: str) -> str:
    case = oracle("singular").Case.load(path)
    return f"{oracle('singular').cover_script(case, case.hypotheses + case.thesis, routine=routine)}quit;\n"


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def header(*cells: str) -> None:
    print()
    row(*cells)
    row("---", *["--:"] * (len(cells) - 1))


def paper() -> None:
    header("case", "`segments`", "`discover`")
    for name in ["singular-conic", "tangent-to-circle", "aligned-points", "isosceles-orthic", "skaters"]:
        path = ROOT / "discovery-cases" / f"{name}.toml"
        row(name, median(ours(path)), median(ours(path, command="discover")) if "thesis =" in path.read_text() else "")


def literature() -> None:
    modes = {"`segments`": [], "one thread": ["--threads", "1"], "`--cover`": ["--cover"], "`--exact`": ["--exact"]}
    header("case", "`grobcov`", "MiB", *modes, "MiB", "`cgsdr`", "`--any`")
    ratios: dict[str, list[float]] = {name: [] for name in [*modes, "`--any` against `cgsdr`"]}
    for path in sorted((SHARED / "cases" / "literature").glob("*.toml")):
        peer, peer_memory = with_memory(SINGULAR, peer_script(path, "grobcov"))
        if peer.seconds < SLOW_PEER:
            continue
        timings = [median(ours(path, *flags)) for flags in modes.values()]
        plain_peer, plain = median(SINGULAR, peer_script(path, "cgsdr")), median(ours(path, "--any"))
        row(path.stem, peer, peer_memory, *timings, with_memory(ours(path))[1], plain_peer, plain)
        for found, (theirs, own) in zip(ratios.values(), [*((peer, own) for own in timings), (plain_peer, plain)]):
            found.append(theirs.seconds / own.seconds)
    header("times faster", "geometric mean", "least", "cases")
    for name, found in ratios.items():
        row(name, f"{statistics.geometric_mean(found):.0f}", f"{min(found):.1f}", len(found))


def hard() -> None:
    unreferenced(["hard", "frontier"])


def beyond() -> None:
    unreferenced(["beyond"])


def unreferenced(folders: list[str]) -> None:
    """Systems that the peer does not finish."""
    header("case", "`segments`", "MiB", "one thread")
    for path in sorted(path for folder in folders for path in (SHARED / "cases" / folder).glob("*.toml")):
        timing, memory = with_memory(ours(path))
        row(path.stem, timing, memory, median(ours(path, "--threads", "1")) if timing.finished else "")


def basis_script(case: dict, over: str) -> str:
    orders = {"lex": "lp", "grlex": "Dp", "grevlex": "dp"}
    parameters, variables = ",".join(case["parameters"]), ",".join(case["variables"])
    block = f"({orders[case['order']]}({len(case['variables'])}),{orders[case['parameter_order']]})"
    ring = (
        f"0,({variables},{parameters}),{block}"
        if over == "q"
        else f"(0,{parameters}),({variables}),{orders[case['order']]}"
    )
    ideal = ",".join(case["hypotheses"])
    return f"ring R={ring}; option(redSB); ideal I={ideal}; I=groebner(I); quit;"


def cliffs() -> None:
    """Seeded random systems in every order, each run once. Only the runs that Singular wins get a row."""
    header("seed", "command", "Singular", "Orthic")
    runs = 0
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "case.toml"
        for seed in range(int(os.environ.get("ORTHIC_BENCH_SEEDS", "300"))):
            case = {key: value for key, value in random_case(seed).items() if key not in ("null", "nonnull")}
            path.write_text("".join(f"{key} = {json.dumps(value)}\n" for key, value in case.items()))
            questions = [(basis_script(case, over), [["basis", "--over", over]]) for over in ["q", "q(u)"]]
            partitions = [["segments", *flags] for flags in [[], ["--cover"], ["--exact"], ["--any"]]]
            for script, commands in [*questions, (peer_script(path, "grobcov"), partitions)]:
                timings = [once(ours(path, *flags, command=command), "") for command, *flags in commands]
                runs += len(timings)
                # Singular needs longer than this to start.
                if max(own.seconds for own in timings) > 0.02 and (peer := once(SINGULAR, script)).finished:
                    for command, own in zip(commands, timings):
                        if own.seconds > peer.seconds:
                            row(seed, " ".join(command), peer, own)
    print(f"\nOf {runs} runs.")


def threads() -> None:
    """Systems with many primes: n linear equations in m unknowns, every coefficient a parameter."""
    header("system", "one thread", "two threads", "ratio")
    for rows, columns in [(4, 4), (3, 6)]:
        unknowns = [f"x{j}" for j in range(columns)]
        parameters = [f"a{i}{j}" for i in range(rows) for j in range(columns)]
        equations = ["+".join(f"a{i}{j}*x{j}" for j in range(columns)) for i in range(rows)]
        command: list[str | Path] = [BINARY, "segments", "-p", ",".join(parameters), "-v", ",".join(unknowns)]
        one, two = (median([*command, *equations, "--timeout", str(LIMIT), "--threads", count]) for count in "12")
        row(f"linear {rows}×{columns}", one, two, f"{one.seconds / two.seconds:.2f}")


def proofs() -> None:
    header("case", "`prove`", "`--certificate`")
    for name in ["orthocenter", "nine-points"]:
        path = SHARED / "cases" / "proofs" / f"{name}.toml"
        row(name, median(ours(path, command="prove")), median(ours(path, "--certificate", command="prove")))


def katsura(size: int) -> list[str]:
    span = range(-size, size + 1)
    sums = ["+".join(f"x{abs(i)}*x{abs(m - i)}" for i in span if abs(m - i) <= size) + f"-x{m}" for m in range(size)]
    return ["+".join(f"x{abs(i)}" for i in span) + "-1", *sums]


def cyclic(size: int) -> list[str]:
    def run(start: int, length: int) -> str:
        return "*".join(f"x{(start + i) % size}" for i in range(length))

    return ["+".join(run(start, length) for start in range(size)) for length in range(1, size)] + [f"{run(0, size)}-1"]


def kernel() -> None:
    header("system", "`std` mod p", "Orthic mod p", "`modStd`", "Orthic over Q")
    for name, system in [("katsura-9", katsura(9)), ("cyclic-7", cyclic(7))]:
        names = [f"x{i}" for i in range(len(system))]
        ring = f"({','.join(names)}),dp; option(redSB); ideal I={','.join(system)};"
        row(
            name,
            median(SINGULAR, f"ring R=2147483647,{ring} I=std(I); quit;"),
            median([ALGEBRA], json.dumps(["basis mod 2147483647", names, system])),
            median(SINGULAR, f'LIB "modstd.lib"; ring R=0,{ring} I=modStd(I,0); quit;'),
            median([ALGEBRA], json.dumps(["basis", names, system])),
        )


def eco(size: int) -> list[str]:
    last = size - 1
    sums = ["+".join([f"x{k}", *(f"x{i}*x{i + k + 1}" for i in range(last - k - 1))]) for k in range(last)]
    times_last = ["+".join(f"{term}*x{last}" for term in own.split("+")) + f"-{k + 1}" for k, own in enumerate(sums)]
    return [*times_last, "+".join(f"x{i}" for i in range(last)) + "+1"]


def noon(size: int) -> list[str]:
    return ["+".join(f"10*x{i}*x{j}^2" for j in range(size) if j != i) + f"-11*x{i}+10" for i in range(size)]


def msolve() -> None:
    """On one thread. `MSOLVE` names the binary, if it is not on the path."""
    binary, prime = os.environ.get("MSOLVE") or shutil.which("msolve") or sys.exit("msolve was not found"), 1073741827
    header("system", "msolve", "MiB", "Orthic", "MiB", "msolve mod p", "Orthic mod p")
    for name, system in [("katsura-9", katsura(9)), ("cyclic-7", cyclic(7)), ("eco-11", eco(11)), ("noon-8", noon(8))]:
        names = [f"x{i}" for i in range(len(system))]
        system = [collected(own, names) for own in system]
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(folder) / f"{characteristic}.ms" for characteristic in (0, prime)]
            for path in paths:
                path.write_text(f"{','.join(names)}\n{path.stem}\n" + ",\n".join(system) + "\n")
            theirs: list[list[str | Path]] = [[binary, "-g", "2", "-t", "1", "-f", path] for path in paths]
            own = with_memory([BINARY, "basis", paths[0], "--threads", "1"])
            modular = median([ALGEBRA], json.dumps([f"basis mod {prime}", names, system]))
            row(name, *with_memory(theirs[0]), *own, median(theirs[1]), modular)


def collected(polynomial: str, names: list[str]) -> str:
    """With each monomial once, as msolve requires."""
    terms = oracle("polynomials").parse(polynomial.replace("+", " + ").replace("-", " - "), names)
    powers = {monomial: "".join(f"*{x}^{k}" for x, k in zip(names, monomial) if k) for monomial in terms}
    return "".join(f"{int(c):+}{powers[monomial]}" for monomial, c in terms.items()).lstrip("+")


def quotient(node: ast.expr) -> tuple[str, str]:
    """A formula as a numerator and a denominator, in QEPCAD's syntax."""

    def times(*factors: str) -> str:
        return " ".join(f"({own})" for own in factors if own != "1") or "1"

    if isinstance(node, ast.UnaryOp):
        return quotient(ast.BinOp(ast.Constant(0), ast.Sub(), node.operand))
    if not isinstance(node, ast.BinOp):
        return ast.unparse(node), "1"
    (a, b), (c, d) = quotient(node.left), quotient(node.right)
    return {
        ast.Add: (f"{times(a, d)} + {times(c, b)}", times(b, d)),
        ast.Sub: (f"{times(a, d)} - {times(c, b)}", times(b, d)),
        ast.Mult: (times(a, c), times(b, d)),
        ast.Div: (times(a, d), times(b, c)),
        ast.Pow: (f"({a})^{c}", b if b == "1" else f"({b})^{c}"),
    }[type(node.op)]


def qepcad_script(case: dict) -> str:
    """For which parameters a solution exists."""
    atoms = []
    for hypothesis in case["hypotheses"]:
        left, sign, right = re.split(r"([<>!]?=|[<>])", hypothesis.replace("^", "**"))
        top, bottom = quotient(ast.parse(f"({left}) - ({right})", mode="eval").body)
        atoms += [f"{top} {sign.replace('!', '/')} 0"] + [f"{bottom} /= 0"] * (bottom != "1")
    unknowns, bound = ",".join(case["parameters"] + case["variables"]), "".join(f"(E {x})" for x in case["variables"])
    formula = " /\\ ".join(atoms)
    return f"[]\n({unknowns})\n{len(case['parameters'])}\n{bound}[{formula}].\nfinish\n"


def qepcad(script: str) -> Timing | None:
    """With the least memory that is enough, since it clears all of it at the start. None if it gives no answer."""
    for cells in [2_000_000, 20_000_000, 200_000_000]:
        command: list[str | Path] = ["timeout", "-s", "KILL", str(LIMIT), "qepcad", f"+N{cells}"]
        start = time.perf_counter()
        printed = subprocess.run(command, input=script, capture_output=True, text=True, check=False).stdout
        seconds = time.perf_counter() - start
        if "An equivalent quantifier-free formula" in printed:
            return median(command, script) if seconds < 1 else Timing(seconds, True)
        if "Too few cells" not in printed:
            break
    return None


def solving() -> None:
    header("case", "QEPCAD", "`solve --count 0`", "`solve`")
    ratios = []
    for path in sorted((SHARED / "cases" / "solving").glob("*.toml")):
        case = tomllib.loads(path.read_text())
        if "thesis" in case or json.loads(path.with_suffix(".reference.json").read_text())["field"] != "real":
            continue
        peer, own = qepcad(qepcad_script(case)), median(ours(path, "--real", "--count", "0", command="solve"))
        row(path.stem, peer or "no answer", own, median(ours(path, "--real", command="solve")) if own.finished else "")
        ratios += [peer.seconds / own.seconds] if peer else []
    header("times faster", "geometric mean", "least", "cases")
    row("`solve --count 0`", f"{statistics.geometric_mean(ratios):.1f}", f"{min(ratios):.1f}", len(ratios))


def listing() -> None:
    """Short questions whose solutions are many, or of a high degree."""
    header("question", "`solve`")
    platform = ["x^2+y^2=r^2", "(x+17.04c-15.91)^2+(y+17.04s)^2=14.98^2", "c^2+s^2=1"]
    platform += ["(x+13.24c-16.1s)^2+(y+13.24s+16.1c-10)^2=144"]
    questions = {
        "z³³ = 2": ["-v", "z", "z^33=2"],
        "z²⁰⁰ = z + 1": ["-v", "z", "z^200=z+1"],
        "ten absolute values": ["-v", "x", "+".join(f"|x-{k}|" for k in range(1, 11)) + "=40"],
        "a planar platform by the length of a leg": ["--real", "-p", "r", "-v", "x,y,c,s", *platform],
        "the real roots of x⁵⁰⁰ = 3x + 1": ["--real", "-v", "x", "x^500=3x+1"],
    }
    for name, arguments in questions.items():
        row(name, median([BINARY, "solve", *arguments, "--timeout", str(LIMIT)]))


def batches() -> None:
    count = 10_000
    header("a start of the command", "a trivial case of a batch")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "sweep.toml"
        path.write_text(f'parameters = "a, b"\nvariables = "x"\nequations = ["a*x - b"]\n[sweep]\na = "1..{count}"\n')
        whole = once([BINARY, "batch", path, "--out", Path(folder) / "out", "--jobs", "1"], "")
    row(median([BINARY, "--version"]), f"{whole.seconds / count * 1000:.2f}")


def main() -> None:
    every = [paper, literature, hard, beyond, cliffs, threads, proofs, kernel, msolve, solving, listing, batches]
    suites = {suite.__name__: suite for suite in every}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="*", default=list(suites), help=f"any of: {', '.join(suites)}")
    chosen = parser.parse_args().suites
    if "ORTHIC" not in os.environ:
        subprocess.run(["cargo", "build", "--release", "--bins", "--examples"], cwd=ROOT, check=True)
    print("Times are in milliseconds.")
    for name in chosen:
        suites[name]()


if __name__ == "__main__":
    main()
