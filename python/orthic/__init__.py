"""Polynomial systems with parameters, and the discovery of geometry theorems.

The first argument of each function is one of these:

- Equations, one or a list: SymPy expressions and relations, strings, or anything that prints as a polynomial. Of
  `variables` and `parameters`, one that is left out takes the remaining symbols, in alphabetical order.
- The steps of a construction, as a string.
- A file in any format that Orthic reads, as a path or as its text.

`null` and `nonnull` are polynomials that vanish, and that do not. `exact` proves what is otherwise confirmed modulo random
primes. After `timeout` seconds, `Timeout` is raised with what is settled. `threads` is by default one for each core.
"""

from . import _native, results
from ._engine import Result
from ._errors import InputError, OrthicError, OrthicWarning, Stopped, Timeout
from ._questions import basis, discover, explore, locus, prove, segments, solve
from ._records import Polynomial, When

__version__: str = _native.version
__all__ = [
    "InputError",
    "OrthicError",
    "OrthicWarning",
    "Polynomial",
    "Result",
    "Stopped",
    "Timeout",
    "When",
    "basis",
    "discover",
    "explore",
    "locus",
    "prove",
    "results",
    "segments",
    "solve",
]
