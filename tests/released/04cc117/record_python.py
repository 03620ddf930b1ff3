#!/usr/bin/env python3
"""Store the interface of the installed package, and some results that it pickles. Usage: record_python.py"""

import dataclasses
import inspect
import json
import pickle
from pathlib import Path
from typing import Any

import orthic  # type: ignore[import-not-found]

HERE = Path(__file__).resolve().parent


def parameters(function: Any) -> dict[str, list[str]]:
    found = inspect.signature(function).parameters.values()
    spelled = [(own.kind, own.name + ("" if own.default is own.empty else f"={own.default!r}")) for own in found]
    return {
        "positional": [text for kind, text in spelled if kind != inspect.Parameter.KEYWORD_ONLY],
        "keyword": [text for kind, text in spelled if kind == inspect.Parameter.KEYWORD_ONLY],
    }


def described(name: str, item: Any) -> dict[str, Any]:
    if not inspect.isclass(item):
        return {"name": name, **parameters(item)}
    members = {key: getattr(item, key) for key in dir(item) if not key.startswith("_")}
    return {
        "name": name,
        "bases": [own.__name__ for own in item.__mro__[1:-1] if not own.__name__.startswith("_")],
        "fields": [own.name for own in dataclasses.fields(item)] if dataclasses.is_dataclass(item) else [],
        "properties": [key for key, own in members.items() if isinstance(own, property)],
        "methods": {key: parameters(own) for key, own in members.items() if inspect.isfunction(own)},
    }


def main() -> None:
    items = {name: getattr(orthic, name) for name in orthic.__all__ if name != "results"}
    for name, item in vars(orthic.results).items():
        if inspect.isclass(item) and item.__module__ == "orthic.results" and not name.startswith("_"):
            items[f"results.{name}"] = item
    (HERE / "python.jsonl").write_text("".join(json.dumps(described(*own)) + "\n" for own in items.items()))
    results = [
        orthic.segments("a*x = b", "x"),
        orthic.solve("x^2 = a", "x", real=True),
        orthic.discover("A, B, C = triangle(); M = midpoint(A, B)", "CM ⊥ AB"),
    ]
    (HERE / "results.pickle").write_bytes(pickle.dumps(results, protocol=4))


if __name__ == "__main__":
    main()
