"""Why there is no answer."""

from typing import Any, Optional


class OrthicError(Exception):
    """Any error that Orthic raises."""


class InputError(OrthicError, ValueError):
    """The input is at fault.

    `message` is the cause. `place` is an argument such as `equations[1]`, or a file; `line` and `column` count from 1
    in it, where they are known.
    """

    def __init__(self, message: str, place: str = "", line: Optional[int] = None, column: Optional[int] = None) -> None:
        super().__init__(message, place, line, column)
        self.message, self.place, self.line, self.column = message, place, line, column

    def __str__(self) -> str:
        parts = [self.place, self.line and f"line {self.line}", self.column and f"column {self.column}"]
        where = ", ".join(part for part in parts if part)
        return f"{where}: {self.message}" if where else self.message


class Stopped(OrthicError):
    """A limit ended the computation. `partial` is the result as far as it is settled, or None."""

    def __init__(self, message: str, partial: Any = None) -> None:
        super().__init__(message)
        self.partial = partial


class Timeout(Stopped, TimeoutError):
    """The time that `timeout` allows ran out."""


class OrthicWarning(UserWarning):
    """The input means something that its author might not expect."""
