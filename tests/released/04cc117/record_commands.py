#!/usr/bin/env python3
"""Store what a released binary writes and serves. Usage: record_commands.py BINARY

The files beside this script come from commit 04cc117 and never change.
"""

import base64
import http.client
import json
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
CASES = HERE / "cases"
Record = dict[str, Any]

# Each of these is run with `--format json`.
RUNS = """
prove midline.toml
prove midline.toml --view geometry --exact --threads 1 --timeout 600
prove midline.toml --view algebra --conditions none
prove median.toml --view both --certificate
prove median.toml --view geometry --thesis 'AM = MB' -t 'AB = 2*AM'
prove on-a-line.toml --view geometry
prove two-verdicts.toml --view geometry
prove inequality.toml --view geometry
prove impossible.toml --view geometry
prove problems.txt --problem midline
prove problems.txt --problem 2
prove chord.ggb
prove chord.ggb --thesis 'Distance[A, M] ≟ Distance[A, B]'
prove square.toml --real
prove linear.toml --conditions all --certificate
discover median.toml
discover median.toml --view algebra
discover medians.toml --view geometry --exhaustive
discover orthic-isosceles.toml --view geometry
discover diagonal.toml --view geometry
discover problems.txt --problem median
discover chord.ggb
discover square.toml
discover square.toml --real
discover linear.toml --method elimination --independent a
locus half-circle.toml
locus half-circle.toml --view algebra
locus folding.toml --view geometry
locus chord.ggb --problem path
explore varignon.toml
explore chord.ggb
solve root.toml
solve root.toml --real
solve root.toml --real --count 2
solve root.toml --real --at a=2 --digits 5
solve linear.toml --count infinite
solve -p a -v x 'sqrt(x) = a'
solve -v x 'x^2 < 2'
solve -p a,b -v x --real 'x^2 + a*x + b'
solve -v x,y 'x^2 + y^2 = 1' 'x = y'
segments linear.toml
segments linear.toml --cover
segments linear.toml --any
segments linear.toml --at a=2,b=1
segments script.sing --call 2
segments --parameters a,b --variables x,y --order lex --null 'a*b' --nonnull 'a - 1' 'a*x - y' 'y^2 - b'
components linear.toml
basis linear.toml --over rationals --matrix
basis linear.toml --over 'q(u)'
reduce linear.toml x^2 --over q
"""
# These print no JSON. What stands after the arrow is part of the output, whatever its layout.
OTHER_RUNS = """
--version -> orthic
evaluate gcd.xml --timeout 600 -> <OMI>6</OMI>
translate linear.toml -> a*x - b
examples -> orthic-isosceles
examples euler-line -> orthocenter(A, B, C)
completions bash -> discover
man -> .TH
plot median.toml -> <svg
plot root.toml --real --window -1,3,-2,2 -> <svg
plot -p a,b,c -v x a*x-b*c --segments --at c=1 -> <svg
segments linear.toml -f text -> a*x - b
segments linear.toml -f dot --segment 1 --depth 1 --shared -> digraph
segments linear.toml -f svg -> <svg
segments linear.toml -f singular -> orthic_
discover linear.toml -f latex -> \\begin{
discover median.toml -f html -> <svg
discover median.toml -f svg --view geometry -> <svg
prove midline.toml -f svg -> <svg
prove linear.toml -f openmath -> <OMOBJ
locus half-circle.toml -f html -> <svg
explore varignon.toml -f svg -> <svg
solve root.toml -f latex -> \\begin{
"""
CERTIFIED = """
midline incentre trillium bisector two-circles either-side tangents on-a-line on-a-segment on-a-circle same-arc
right-angle base-angles angle-sum median two-verdicts diagonal inequality impossible
"""
BATCHES = {
    "prove": "cases/midline.toml cases/on-a-line.toml cases/problems.txt cases/chord.ggb cases/square.toml",
    "discover": "cases/medians.toml cases/diagonal.toml --view geometry",
}


def case(name: str, **options: Any) -> Record:
    return {"case": (CASES / name).read_text(), **options}


def requests() -> list[tuple[str, Record]]:
    drawing = {"file": base64.b64encode((CASES / "chord.ggb").read_bytes()).decode()}
    proof = (HERE / "certificates" / "median.json").read_text()
    figure = case("median.toml", places={"A": [0, 0], "B": [4, 0], "C": [1, 3]})
    gesture = {"point": "C", "to": [2, 3], "conditions": [["CA = CB"]], "viewport": {"centre": [2, 1], "reach": 5}}
    product = "parameters = 'a b c'\nvariables = 'x'\nequations = 'a*x = b*c'"
    return [
        ("segments", case("linear.toml", cover=True, at="a=2,b=1", exact=True, timeout=20)),
        ("segments", case("linear.toml", options={"any": True})),
        ("segments", case("script.sing", call=1)),
        ("segments", case("linear.toml", format="dot", segment=1, depth=1, shared=True)),
        ("solve", case("root.toml", real=True, count=2)),
        ("solve", case("root.toml", at="a=2", digits=5)),
        ("discover", case("medians.toml", view="geometry", exhaustive=True)),
        ("discover", case("square.toml", real=True)),
        ("discover", case("linear.toml", format="svg", segment=1, depth=1, shared=True)),
        ("prove", case("median.toml", view="geometry", thesis="AM = MB", certificate=True)),
        ("prove", case("linear.toml", conditions="all")),
        ("prove", case("square.toml", real=True)),
        ("prove", case("problems.txt", problem="median")),
        ("prove", case("midline.toml", format="html")),
        ("prove", case("midline.toml", format="text")),
        ("prove", drawing),
        ("verify", case("median.toml", proof=json.loads(proof))),
        ("verify", case("midline.toml", proof=proof)),
        ("locus", case("half-circle.toml", view="geometry")),
        ("explore", case("varignon.toml")),
        ("plot", case("root.toml", real=True)),
        ("plot", {"case": product, "segments": True, "at": "c=1"}),
        ("translate", case("linear.toml")),
        ("components", case("linear.toml")),
        ("basis", case("linear.toml", over="rationals", matrix=True)),
        ("reduce", case("linear.toml", over="parameters", polynomials=["x^2"])),
        ("evaluate", case("gcd.xml")),
        ("open", case("medians.toml")),
        ("open", case("linear.toml")),
        ("draw", figure),
        ("draw", {**figure, **gesture, "snap": 0, "guides": True}),
        ("segments", {"case": "variables = ['x']\nequations = ['x + y']"}),
        ("nothing", {}),
    ]


def store(name: str, records: Iterable[Record]) -> None:
    (HERE / name).write_text("".join(json.dumps(own, ensure_ascii=False) + "\n" for own in records))


def printed(binary: str, *arguments: str) -> str:
    return subprocess.run([binary, *arguments], cwd=CASES, capture_output=True, check=True, text=True).stdout


def flags(binary: str) -> Iterable[Record]:
    """For each subcommand, each spelling of a flag with the name of its value or with the values that it takes."""
    listing = printed(binary, "--help").partition("Commands:")[2].partition("Options:")[0]
    for command in re.findall(r"^  (?!help)(\w+)", listing, re.MULTILINE):
        found = {}
        pattern = r"^ +(?:(-\w), )?(--(?!help)[\w-]+)(?: <(\S+)>)?(.*)"
        for short, long, value, rest in re.findall(pattern, printed(binary, command, "-h"), re.MULTILINE):
            choices = re.search(r"\[possible values: (.*?)\]", rest)
            for name in filter(None, [long, short, *re.findall(r"\[alias: (\S+)\]", rest)]):
                found[name] = choices[1].split(", ") if choices else value or None
        yield {"command": command, "flags": found}


def commands(binary: str) -> Iterable[Record]:
    lines = RUNS.strip().splitlines()
    (HERE / "certificates").mkdir(exist_ok=True)
    for name in CERTIFIED.split():
        proof = printed(binary, "prove", f"{name}.toml", "--view", "geometry", "--certificate", "--format", "json")
        (HERE / "certificates" / f"{name}.json").write_text(proof)
    proof = printed(binary, "prove", "midline.toml", "--certificate", "--format", "json")
    (HERE / "certificates" / "midline.both.json").write_text(proof)
    for path in sorted((HERE / "certificates").iterdir()):
        lines.append(f"verify {path.name.partition('.')[0]}.toml ../certificates/{path.name}")
    for line in lines:
        arguments = [*shlex.split(line), "--format", "json"]
        yield {"arguments": arguments, "json": json.loads(printed(binary, *arguments))}
    for line in OTHER_RUNS.strip().splitlines():
        words, part = line.split(" -> ")
        assert part in printed(binary, *words.split()), line
        yield {"arguments": words.split(), "contains": part}


def exchanges(binary: str) -> Iterable[Record]:
    with subprocess.Popen([binary, "serve", "--no-open", "--port", "0"], stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            port = int(re.findall(r"127\.0\.0\.1:(\d+)", server.stdout.readline())[0])
            for command, request in requests():
                connection = http.client.HTTPConnection("127.0.0.1", port)
                connection.request("POST", f"/api/{command}", json.dumps(request))
                response = connection.getresponse()
                kind, body = response.headers["Content-Type"], response.read()
                answer = {"json": json.loads(body)} if kind == "application/json" else {}
                yield {"command": command, "request": request, "status": response.status, "type": kind, **answer}
        finally:
            server.kill()


def main() -> None:
    binary = str(Path(sys.argv[1]).resolve())
    store("flags.jsonl", flags(binary))
    store("commands.jsonl", commands(binary))
    store("service.jsonl", exchanges(binary))
    shutil.rmtree(HERE / "batches", ignore_errors=True)
    for command, cases in BATCHES.items():
        arguments = ["batch", *cases.split(), "--command", command, "--out", f"batches/{command}"]
        subprocess.run([binary, *arguments], cwd=HERE, check=True)


if __name__ == "__main__":
    main()
