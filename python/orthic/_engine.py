"""Asking the engine, and what every result can do."""

import html
import json
import math
import operator
import os
import re
import warnings
from dataclasses import dataclass
from typing import Any, Optional, TypeVar

from . import _native
from ._cases import Case
from ._errors import InputError, OrthicError, OrthicWarning, Stopped, Timeout
from ._records import loader

if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_native.before_fork, after_in_parent=_native.after_fork, after_in_child=_native.after_fork
    )


def _raise_fault(problem: Optional[dict[str, Any]], case: Case) -> None:
    if problem and problem["kind"] == "bad-input":
        raise case.error(problem)
    if problem and problem["kind"] == "internal":
        raise OrthicError(problem["message"])


def _plain_number(value: Any) -> float:
    """For the numbers of SymPy, Sage and NumPy."""
    return operator.index(value) if hasattr(value, "__index__") else float(value)


def _stop(problem: dict[str, Any], partial: Optional["Result"] = None) -> Stopped:
    return (Timeout if problem["kind"] == "timeout" else Stopped)(problem["message"], partial)


@dataclass
class Question:
    command: str
    case: Case
    options: dict[str, Any]
    threads: int
    kept: Optional[_native.Answer] = None

    def ask(self) -> tuple[dict[str, Any], str]:
        """How it ended, and the JSON as far as there is an answer."""
        request = json.dumps({**self.options, **self.case.request}, default=_plain_number)
        (head, text), self.kept = _native.ask(self.command, request, self.threads)
        outcome = json.loads(head)
        _raise_fault(outcome["problem"], self.case)
        return outcome, text

    def write(self, format: str) -> str:
        while self.kept is None:
            outcome, text = self.ask()
            if not text:
                raise _stop(outcome["problem"])
        head, text = self.kept.write(format)
        problem = json.loads(head)["problem"]
        _raise_fault(problem, self.case)
        if not text:
            raise _stop(problem)
        return text

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "kept": None}


def _embedded(page: str) -> str:
    """The body of a report, with a style that reaches no further."""
    style = page.partition("<style>")[2].partition("</style>")[0]
    body = page.partition("<body>")[2].rpartition("</body>")[0].replace("<h1>Orthic report</h1>", "", 1)
    style = re.sub(r"(?<![\w.-])(:root|body)\b", "&", style)
    return f'<style>.orthic-report {{{style}}}</style><div class="orthic-report">{body.partition("<script>")[0]}</div>'


class Result:
    """An answer. Its attributes are the keys of the command's JSON, and `json` is that JSON itself."""

    json: dict[str, Any]
    _question: Question
    _written: dict[str, str]

    def write(self, format: str = "text") -> str:
        """The answer as `text`, `html`, `latex`, `svg`, `tikz`, `dot` or `singular`, if the command has it.

        A result that was pickled has its text, and computes again for a format that it was never written in.
        """
        if format not in self._written:
            self._written[format] = self._question.write(format)
        return self._written[format]

    def __getstate__(self) -> dict[str, Any]:
        self.write()
        return vars(self)

    def __str__(self) -> str:
        return self.write().rstrip()

    def _if_written(self, format: str) -> str:
        try:
            return self.write(format)
        except (InputError, Stopped):
            return ""

    def _repr_html_(self) -> str:
        if page := self._if_written("html"):
            return _embedded(page)
        text = re.sub(r"\^(\d+)", r"<sup>\1</sup>", html.escape(self.write())).replace("*", "·")
        return f"<pre>{text}</pre>" + "".join(self._if_written("svg").partition("<svg")[1:])

    def _repr_pretty_(self, printer: Any, _is_cycle: bool) -> None:
        printer.text(str(self))


R = TypeVar("R", bound=Result)


def answer(kind: type[R], command: str, case: Case, threads: Optional[int], **options: Any) -> R:
    if threads is not None and not 1 <= threads <= 1024:
        raise InputError("there are from 1 to 1024 threads", "threads")
    if options["timeout"] is not None and not options["timeout"] > 0:
        raise InputError("this is a positive number of seconds", "timeout")
    if options["timeout"] == math.inf:
        options["timeout"] = None
    question = Question(command, case, options, threads or 0)
    outcome, text = question.ask()
    for warning in outcome["warnings"]:
        warnings.warn(warning, OrthicWarning, stacklevel=3)
    if not text:
        raise _stop(outcome["problem"])
    found = json.loads(text)
    if options.get("real") is False and found.get("field") == "real":
        message = "an inequality, a root or an absolute value is about real numbers; leave out real=False"
        raise InputError(message + ", or give a root an unknown and an equation, such as r^2 = 2", "real")
    is_ordered = options.get("real") or case.request.get("real") or re.search("[<>]", case.request.get("case", ""))
    if found.get("field") == "real" and case.symbols and not is_ordered:
        message = "a root or an absolute value makes all symbols real; real=True says so"
        warnings.warn(message, OrthicWarning, stacklevel=3)
    names = dict.fromkeys([*found.get("parameters", []), *found.get("variables", []), *found.get("at", {})])
    inner = found.get("real") or found.get("geometry") or {}
    result: R = loader(kind)({"verdict": inner.get("verdict"), **found}, {**names, **case.symbols})
    result.json, result._question, result._written = found, question, {}
    if outcome["problem"]:
        raise _stop(outcome["problem"], result)
    return result
