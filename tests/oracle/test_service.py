"""The service under load, against its description, and with GAP as the client of SCSCP."""

import http.client
import json
import random
import re
import statistics
import subprocess
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import jsonschema
from harness import ROOT
from openapi_spec_validator import validate

DESCRIPTION = json.loads((ROOT / "docs" / "openapi.json").read_text())
SCHEMAS = DESCRIPTION["components"]["schemas"]
HOPELESS = """parameters = 'a b c d e f g h k'\nvariables = 'x'\nequations = [
    'k*(x^9 + a*x^7 + b*x^6 + c*x^5 + d*x^4 + e*x^3 + f*x^2 + g*x + h)',
    '9*x^8 + 7*a*x^6 + 6*b*x^5 + 5*c*x^4 + 4*d*x^3 + 3*e*x^2 + 2*f*x + g']"""


def post(port, command, body, seconds=60):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=seconds)
    try:
        connection.request("POST", f"/api/{command}", body if isinstance(body, bytes) else json.dumps(body))
        response = connection.getresponse()
        return response.status, json.loads(response.read()), response.headers
    finally:
        connection.close()


def resident_mib(process):
    return int(re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())[1]) / 1024


def test_two_thousand_requests_from_fifty_clients(serve):
    process, port = serve("--port", "0")

    def one(number):
        kind = random.Random(number).choices(["good", "malformed", "hopeless", "leaving"], [88, 9, 2, 1])[0]
        body = {
            "good": {"case": f"parameters = 'a'\nvariables = 'x'\nequations = ['a*x = {number + 1}']"},
            "malformed": [b"{", b"\xff", b"[]", b'{"case": "x = ["}'][number % 4],
            "hopeless": {"case": HOPELESS, "timeout": 0.3},
            "leaving": {"case": HOPELESS},
        }[kind]
        try:
            status, answer, headers = post(port, "segments", body, 0.3 if kind == "leaving" else 60)
        except TimeoutError:
            assert kind == "leaving"
            return kind, 0
        if status == 503:
            assert headers["Retry-After"] == "1"
            time.sleep(1)
        elif kind == "good":
            assert [own["basis"] for own in answer["segments"]] == [[[f"a*x - {number + 1}"]], [["1"]]]
        else:
            assert status == (400 if kind == "malformed" else 422)
            jsonschema.validate(answer, SCHEMAS["Failure"])
        return kind, status

    tally, memory = Counter(), []
    with ThreadPoolExecutor(50) as pool:
        for start in range(0, 2000, 500):
            tally.update(pool.map(one, range(start, start + 500)))
            memory.append(resident_mib(process))
    print(dict(tally), memory)
    assert tally["good", 200] > 300 and tally["hopeless", 422] > 0 and memory[-1] < memory[0] + 3


def test_the_description_names_the_keys_of_each_command(serve):
    validate(DESCRIPTION)
    port, common = serve("--port", "0")[1], set(SCHEMAS["Common"]["properties"]) - {"options"}
    for path, item in DESCRIPTION["paths"].items():
        message = post(port, path.removeprefix("/api/"), {"?": 1})[1]["error"]["message"]
        own = item["post"]["requestBody"]["content"]["application/json"]["schema"]["properties"]
        assert set(message.split("Its keys are ")[1].rstrip(".").split(", ")) == common | set(own)


def test_a_figure_of_fifty_points_is_dragged(serve):
    port, steps, rng = serve("--port", "0")[1], ["P0, P1, P2 = triangle()"], random.Random(1)
    makers = "midpoint({},{}) foot({},line({},{})) on(line({},{})) circumcenter({},{},{}) point() on(circle({},{}))"
    for number in range(3, 50):
        steps.append(
            f"P{number} = " + makers.split()[number % 6].format(*(f"P{own}" for own in rng.sample(range(number), 3)))
        )
    request = {"case": f"construction = {json.dumps(steps)}", "places": {"P0": [0, 0], "P1": [4, 0], "P2": [1, 3]}}
    times = []
    for step in range(40):
        start = time.perf_counter()
        status, scene, _ = post(port, "draw", request | {"point": "P2", "to": [1 + step / 64, 3]})
        times.append(time.perf_counter() - start)
        assert status == 200 and scene["places"]["P2"] == [1 + step / 64, 3] and len(scene["points"]) == 50
        request["places"] = scene["places"]
    print(f"a drag takes {1000 * statistics.median(times):.1f} ms")


GAP = r"""
LoadPackage("scscp");;
SetInfoLevel(InfoSCSCP, 0);;
ask := function(cd, name, arguments) return EvaluateBySCSCP(name, arguments, "localhost", PORT : cd := cd).object; end;;
R := PolynomialRing(Rationals, 2);; SetOpenMathDefaultPolynomialRing(R);; SuppressOpenMathReferences := true;;
x := IndeterminatesOfPolynomialRing(R)[1];; y := IndeterminatesOfPolynomialRing(R)[2];;
lex := OMPlainString("<OMS cd=\"polyd2\" name=\"lexicographic\"/>");;
none := OMPlainString("<OMA><OMS cd=\"list1\" name=\"list\"/></OMA>");;
OMsymRecord.polygb1 := rec(groebner_basis := own -> own[3]);;
OMsymRecord.polyd2 := rec(ordering := own -> own, lexicographic := 0);;
F := [x^2*y - 1, x*y^2 - 1];;
cofactors := ask("polygb2", "extended_in", [none, F, [x - y], 1]);;
Print("@", [
  PingSCSCPservice("localhost", PORT),
  GetServiceDescription("localhost", PORT).service_name = "Orthic",
  GetAllowedHeads("localhost", PORT).polygb2 = ["extended_in", "in", "in_radical"],
  GetSignature("arith1", "minus", "localhost", PORT).maxarg = 2,
  "groebner" in List(GetTransientCD("scscp_transient_1", "localhost", PORT).CDDefinitions, own -> own.Name),
  IsAllowedHead("polygb1", "groebner", "localhost", PORT),
  not IsAllowedHead("transc1", "sin", "localhost", PORT),
  EvaluateBySCSCP("evaluate", [2/3], "localhost", PORT).object = 2/3,
  ask("arith1", "times", [x + y, x - y]) = x^2 - y^2,
  ask("linalg1", "determinant", [[[1, 2], [3, 4]]]) = -2,
  ask("integer1", "factorof", [3, 12]),
  not ask("logic1", "xor", [true, true]),
  ask("interval1", "integer_interval", [2, 5]) = [2 .. 5],
  ask("polygb2", "in", [x - y, [x, y], lex, F]),
  not ask("polygb2", "in", [x, none, lex, [x^2, y]]),
  ask("polygb2", "in_radical", [x, none, lex, [x^2, y]]),
  not ask("polygb2", "in_radical", [x + 1, none, lex, [x^2, y]]),
  cofactors[1] and cofactors[2][1] * F = x - y,
  Set(ask("polygb1", "groebner", [[x, y], lex, F])) = Set(ReducedGroebnerBasis(F, MonomialLexOrdering(x, y))),
], "\n");
QUIT;
"""


def test_gap_is_answered_over_scscp(serve):
    script, command = GAP.replace("PORT", str(serve("--scscp", "0")[1])), ["gap", "-q", "-b", "--quitonbreak"]
    done = subprocess.run(command, input=script, capture_output=True, text=True, timeout=100, check=False)
    assert re.findall("true|false|fail", done.stdout.partition("@")[2]) == ["true"] * 19, done.stdout + done.stderr
