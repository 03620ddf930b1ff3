"""Formulas of the construction language as trees."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

RELATIONS = ("=", "!=", "<", "<=", ">", ">=", "⊥", "∥", "≅", "∈")
SPELLINGS = {"≠": "!=", "≤": "<=", "≥": ">=", "−": "-", "·": "*", "²": "^2", "³": "^3", "⁴": "^4"}
TOKEN = re.compile(r"\d+(?:\.\d+)?|[^\W\d]\w*|[!<>]=|\S")
BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "negative": 3, "^": 4}


class Unreadable(ValueError):
    """The text is no formula that the evaluator knows."""


class Node(NamedTuple):
    """`form` is name, number, call, operator or chain. A chain's `head` has its relations, with spaces between."""

    form: str
    head: str
    parts: tuple["Node", ...] = ()

    def __str__(self) -> str:
        if self.form == "call":
            return f"{self.head}({', '.join(map(str, self.parts))})"
        if self.form == "chain":
            links = (f" {relation} {part}" for relation, part in zip(self.head.split(), self.parts[1:]))
            return f"{self.parts[0]}{''.join(links)}"
        if self.form != "operator":
            return self.head
        if self.head == "not":
            return f"not ({self.parts[0]})" if self.parts[0].head == "or" else f"not {self.parts[0]}"
        if self.head == "or":
            return " or ".join(f"({part})" for part in self.parts)
        if self.head == "°":
            return f"{self.parts[0]}°"
        binding = BINDING[self.head]
        last = self.parts[-1].bracketed(binding + 1)
        if self.head == "negative":
            return f"-{last}"
        first = self.parts[0].bracketed(binding + (self.head == "^"))
        return f"{first} {self.head} {last}" if binding == 1 else f"{first}{self.head}{last}"

    def bracketed(self, binding: int) -> str:
        is_loose = self.form == "operator" and BINDING.get(self.head, 9) < binding
        return f"({self})" if is_loose else str(self)

    def walk(self) -> Iterator["Node"]:
        yield self
        for part in self.parts:
            yield from part.walk()

    def replaced(self, changes: Mapping["Node", "Node"]) -> "Node":
        return changes.get(self) or self._replace(parts=tuple(part.replaced(changes) for part in self.parts))

    def bound(self, values: Mapping[str, "Node"]) -> "Node":
        return self.replaced({name(key): value for key, value in values.items()})


def name(text: str) -> Node:
    return Node("name", text)


def call(function: str, *arguments: Node) -> Node:
    return Node("call", function, arguments)


class Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = ["", *reversed(TOKEN.findall("".join(SPELLINGS.get(letter, letter) for letter in text)))]

    def accept(self, *tokens: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in tokens else ""

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise Unreadable(self.text)

    def statement(self) -> Node:
        node = self.conjunction()
        return Node("operator", "or", (node, self.statement())) if self.accept("or") else node

    def conjunction(self) -> Node:
        """The evaluator needs no `and` of its own."""
        node = self.relation()
        if not self.accept("and"):
            return node
        denials = tuple(Node("operator", "not", (own,)) for own in (node, self.conjunction()))
        return Node("operator", "not", (Node("operator", "or", denials),))

    def relation(self) -> Node:
        if self.accept("not"):
            return Node("operator", "not", (self.relation(),))
        parts, relations = [self.sum()], []
        while relation := self.accept(*RELATIONS):
            relations.append(relation)
            parts.append(self.sum())
        return Node("chain", " ".join(relations), tuple(parts)) if relations else parts[0]

    def sum(self) -> Node:
        node = self.product()
        while operator := self.accept("+", "-"):
            node = Node("operator", operator, (node, self.product()))
        return node

    def product(self) -> Node:
        node = self.power()
        while operator := self.accept("*", "/") or ("*" if self.tokens[-1] in ("√", "∠") else ""):
            node = Node("operator", operator, (node, self.power()))
        return node

    def power(self) -> Node:
        if self.accept("-"):
            return Node("operator", "negative", (self.power(),))
        node = self.atom()
        if self.accept("°"):
            node = Node("operator", "°", (node,))
        return Node("operator", "^", (node, self.power())) if self.accept("^") else node

    def arguments(self) -> list[Node]:
        found: list[Node] = []
        while not self.accept(")"):
            if found:
                self.expect(",")
            found.append(self.statement())
        return found

    def atom(self) -> Node:
        if self.accept("("):
            inner = self.arguments()
            return inner[0] if len(inner) == 1 else call("point", *inner)
        if self.accept("√"):
            return call("sqrt", self.atom())
        if self.accept("|"):
            size = call("abs", self.sum())
            self.expect("|")
            return size
        if self.accept("∠"):
            return call("measure", *map(name, self.atom().head))
        if not self.tokens[-1][:1].isalnum():
            raise Unreadable(self.text)
        token = self.tokens.pop()
        if token[0].isdigit():
            return Node("number", token)
        return call(token, *self.arguments()) if self.accept("(") else name(token)


@lru_cache(maxsize=4096)
def parse(text: str) -> Node:
    parser = Parser(text)
    node = parser.statement()
    if parser.tokens != [""]:
        raise Unreadable(text)
    return node
