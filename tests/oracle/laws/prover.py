"""The program under test."""

import json
import subprocess
from dataclasses import dataclass
from typing import Any

from .case import Case

Answer = dict[str, Any]
# How long a process may outlast its own limit.
GRACE = 20


class Broken(Exception):
    """A law does not hold for these cases."""

    def __init__(self, message: str, *cases: Case) -> None:
        super().__init__("\n".join([message, *(f"--- case\n{case}" for case in cases)]))


class Refused(Broken):
    """The program does not read a case."""


@dataclass(frozen=True)
class Prover:
    program: tuple[str, ...]
    seconds: float

    def run(self, case: Case, *arguments: str, given: str | None = None) -> str | None:
        """What a command about the case prints. None if a limit stopped it."""
        command = [*self.program, *arguments, "--timeout", str(self.seconds)]
        text = str(case) if given is None else given
        try:
            done = subprocess.run(
                command, input=text, capture_output=True, text=True, check=False, timeout=self.seconds + GRACE
            )
        except subprocess.TimeoutExpired:
            raise Broken(f"`{' '.join(arguments)}` ignores its time limit", case) from None
        if done.returncode == 3 or done.returncode == 2 and "beyond the limits" in done.stderr:
            return None
        if done.returncode:
            fault = Refused if done.returncode == 2 else Broken
            raise fault(f"`{' '.join(arguments)}` ends with {done.returncode}: {done.stderr.strip()}", case)
        return done.stdout

    def printed(self, command: str, case: Case, *flags: str) -> str | None:
        return self.run(case, command, "-", "--threads", "1", *flags)

    def answer(self, command: str, case: Case, *flags: str) -> Answer | None:
        """The answer about real figures, if it is settled."""
        view = ("--view", "geometry") if command != "explore" and "--view" not in flags else ()
        return settled(self.printed(command, case, "--format", "json", *view, *flags))


def settled(text: str | None) -> Answer | None:
    answer = json.loads(text)["geometry"] if text else None
    return None if answer is None or answer.get("verdict") == "undecided" else answer
