"""The answer is the same in every format and view, and through every front door."""

import html
import json
import re
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import replace
from http.client import HTTPConnection
from pathlib import Path

from .case import Case
from .prover import GRACE, Answer, Broken, settled
from .trial import Trial, Unsettled

OPENINGS = {"true": "True", "false": "False", "depends": "It depends", "impossible": "Impossible"}


def gist(answer: Answer) -> Answer:
    """What an answer claims, without its figures."""
    found = {key: answer.get(key) for key in ("verdict", "scope", "theses", "set_aside", "complete", "values")}
    for key in ("parts", "conditions", "degenerate"):
        found[key] = [{name: own for name, own in entry.items() if name != "figure"} for entry in answer.get(key, [])]
    return found


def both_views(trial: Trial, command: str, case: Case) -> Answer | None:
    return trial.prover.answer(command, case, "--view", "both")


def many_threads(trial: Trial, command: str, case: Case) -> Answer | None:
    return settled(trial.prover.run(case, command, "-", "--format", "json", "--view", "geometry", "--threads", "2"))


def thesis_flag(trial: Trial, command: str, case: Case) -> Answer | None:
    return trial.prover.answer(command, replace(case, theses=()), *(f"--thesis={thesis}" for thesis in case.theses))


def batch(trial: Trial, command: str, case: Case) -> Answer | None:
    with tempfile.TemporaryDirectory() as folder:
        path, out = Path(folder, "case.toml"), Path(folder, "out")
        path.write_text(str(case))
        flags = ["--command", command, "--view", "geometry", "--format", "json", "--out", str(out)]
        if trial.prover.run(case, "batch", str(path), *flags, given="") is None:
            return None
        return settled(next(out.glob("results/*.json")).read_text())


def service(trial: Trial, command: str, case: Case) -> Answer | None:
    start = [*trial.prover.program, "serve", "--no-open", "--port", "0", "--timeout", str(trial.prover.seconds)]
    with subprocess.Popen(start, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"127\.0\.0\.1:(\d+)", server.stdout.readline() if server.stdout else "")
            if address is None:
                raise Broken("`serve` prints no address", case)
            connection = HTTPConnection("127.0.0.1", int(address[1]), timeout=trial.prover.seconds + GRACE)
            connection.request("POST", f"/api/{command}", json.dumps({"case": str(case), "view": "geometry"}))
            response = connection.getresponse()
            status, body = response.status, response.read().decode()
            connection.close()
        finally:
            server.kill()
    if status not in (200, 422):
        raise Broken(f"the service answers {status}: {body}", case)
    return settled(body) if status == 200 else None


DOORS: dict[str, Callable[[Trial, str, Case], Answer | None]] = {
    "--view both": both_views,
    "--threads 2": many_threads,
    "--thesis": thesis_flag,
    "batch": batch,
    "serve": service,
}


def check_page(trial: Trial, command: str, case: Case, answer: Answer, form: str) -> None:
    """The text or HTML has the verdict and the words of the JSON."""
    page = trial.prover.printed(command, case, "--format", form, "--view", "geometry")
    if page is None:
        raise Unsettled("undecided")
    text = " ".join((html.unescape(re.sub("<[^>]*>", "", page)) if form == "html" else page).split()).lower()
    if command == "prove":
        is_generic = answer["verdict"] == "true" and answer["scope"] != "everywhere"
        wanted = [OPENINGS[answer["verdict"]] + (" in general:" if is_generic else ":")]
        wanted += [
            part["words"] for part in answer["parts"] if answer["verdict"] == "depends" and part["characterized"]
        ]
    else:
        wanted = [family["words"] for family in answer["conditions"] + answer["degenerate"]]
    for words in wanted + [entry["words"] for entry in answer.get("set_aside", [])]:
        if words.lower() not in text:
            raise Broken(f'the {form} of `{command}` lacks "{words}", which the JSON has', case)
    trial.compared()


def formats(trial: Trial) -> None:
    rng = trial.rng
    command = "discover" if rng.random() < 0.15 else "prove"
    subject = trial.problem("specially", hypothesis=0) if command == "discover" else trial.problem()
    case = subject.case
    answer = trial.ask(command, case)
    trial.check(case, answer, subject.figures)
    check_page(trial, command, case, answer, rng.choice(["text", "html"]))
    door = rng.choice([*DOORS, "--exact"])
    if door == "--exact":
        trial.same_verdict(door, (case, answer), (case, trial.ask("prove", case, door)))
        return
    other = DOORS[door](trial, command, case)
    if other is None:
        raise Unsettled("undecided")
    if differences := [(own, gist(other)[key]) for key, own in gist(answer).items() if own != gist(other)[key]]:
        raise Broken(f"`{door}` turns {differences[0][0]} into {differences[0][1]} in `{command}`", case)
    trial.compared()
