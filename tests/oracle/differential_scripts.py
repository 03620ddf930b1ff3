#!/usr/bin/env python3
"""Seeded random Singular scripts: Orthic must read the ideals that Singular passes to the call."""

import argparse
import random
import re
import subprocess
import sys
import tomllib
from collections import Counter
from collections.abc import Callable
from fractions import Fraction

from harness import BINARY, too_few

# In Singular this stands in for the library, and prints its arguments.
SPY = """proc grobcov(ideal F, list #) {
  int i; short = 0;
  for (i = 1; i <= ncols(F); i++) { "@hypotheses " + string(F[i]); }
  for (i = 1; i < size(#); i = i + 2) { if (#[i] == "null") { "@null " + string(poly(#[i + 1][1])); } }
  return(list());
}
"""
# Where Singular's own result is an accident of its algorithms or a fault, Orthic refuses.
ALLOWED_REFUSALS = ["order and signs", "leaves a remainder", "overflows Singular's", "ignores denominators"]


class Writer:
    """Writes one script, and keeps track of its identifiers by type."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.names: dict[str, list[str]] = {kind: [] for kind in ["int", "number", "poly", "ideal", "matrix", "list"]}
        self.algebraic = self.random.random() < 0.15
        self.parameters = ["a"] if self.algebraic else ["a", "b"]
        self.variables = ["x", "y", *self.random.choice([[], ["x2"], ["z(1)", "z(2)"]])]
        self.count = 0

    def pick(self, *choices: Callable[[], str]) -> str:
        return self.random.choice(choices)()

    def known(self, kind: str, otherwise: str) -> str:
        return self.random.choice(self.names[kind] or [otherwise])

    def small(self, most: int = 3) -> str:
        return str(self.random.randint(1, most))

    def integer(self, depth: int) -> str:
        if depth <= 0:
            return self.pick(lambda: self.small(7), lambda: self.known("int", "2"))
        a, b = self.integer(depth - 1), self.integer(depth - 1)
        return self.pick(
            lambda: f"{a} {self.random.choice(['+', '-', '*', '<', '==', '>=', '!=', 'and', 'or'])} {b}",
            lambda: f"({a}) {self.random.choice(['/', 'div', 'mod', '%'])} {self.small()}",
            lambda: f"-{self.small()}^{self.small()}",
            lambda: f"(not ({a}))",
            lambda: f"size({self.ideal(depth - 1)})",
            lambda: f"{self.random.choice(['size', 'deg'])}(poly({self.poly(depth - 1)}))",
            lambda: self.random.choice(["nvars(basering)", "npars(R)", "defined(x)", "defined(f1)"]),
        )

    def number(self, depth: int) -> str:
        if depth <= 0:
            return self.random.choice([*self.parameters, "1/2", "2/3a", "3a2", "par(1)", self.known("number", "a")])
        a, b = self.number(depth - 1), self.number(depth - 1)
        return self.pick(
            lambda: f"{a} {self.random.choice('+-*')} {b}",
            lambda: f"({a})/(a+{self.small()})",
            lambda: f"(a-{self.small()})^{self.random.choice(['-1', '2', '(-2)'])}",
            lambda: f"({a})*({self.integer(depth - 1)})",
            lambda: f"leadcoef({self.poly(depth - 1)})",
        )

    def poly(self, depth: int) -> str:
        if depth <= 0:
            short = self.random.choice(["x2", "2x", "ax2y", "3/2xy2", "a2y", "xx", "2x2"])
            return self.random.choice([*self.variables, short, f"var({self.small(2)})", self.known("poly", "y")])
        a, b, variable = self.poly(depth - 1), self.poly(depth - 1), self.random.choice(self.variables)
        replaced = self.random.choice([variable, variable if self.algebraic else "a"])
        return self.pick(
            lambda: f"{a} {self.random.choice('+-*')} {b}",
            lambda: f"{a} {self.random.choice('+-*')} {self.number(depth - 1)}",
            lambda: f"{self.integer(0)} / {self.small()}*{a}",
            lambda: f"-{self.poly(0)}^{self.small(2)}{self.random.choice(['', '^2', '**3'])}",
            lambda: f"({a})/{self.random.choice(['a', '2', '2a', '(a+1)', 'x', '(ay)'])}",
            lambda: f"({a})*(x+a)/(x+a)",
            lambda: f"({a})[{self.random.choice(['1', '2', '3', '1..2'])}]",
            lambda: f"diff({a}, {variable})",
            lambda: f"subst({a}, {replaced}, {b})",
            lambda: f"{self.random.choice(['lead', 'leadmonom'])}({a})",
            lambda: f"det({self.matrix(depth - 1)})",
            lambda: f"({self.matrix(depth - 1)})[{self.small(2)},{self.small(2)}]",
            lambda: f"({self.ideal(depth - 1)})[1]",
            lambda: f"{self.known('list', 'list(y)')}[1]",
        )

    def ideal(self, depth: int) -> str:
        if depth <= 0:
            return self.known("ideal", f"ideal({self.poly(0)}, {self.poly(0)})")
        a = self.ideal(depth - 1)
        return self.pick(
            lambda: f"ideal({self.poly(depth - 1)}, {self.poly(depth - 1)}, {self.random.choice(['0', 'x', 'ax'])})",
            lambda: f"{a} + {self.ideal(depth - 1)}",
            lambda: f"{a} + ({self.poly(depth - 1)})",
            lambda: f"({a})*({self.pick(lambda: self.poly(0), lambda: self.number(0), lambda: self.ideal(0))})",
            lambda: f"({self.ideal(0)})^2",
            lambda: f"ideal(({a}) {self.random.choice(['+ a', '- x', '/ a'])})",
            lambda: f"jacob({self.poly(depth - 1)})",
            lambda: f"ideal(jacob({a}))",
            lambda: f"diff({a}, y)",
            lambda: f"subst({a}, x, {self.poly(0)}, y, 2)",
            lambda: f"ideal({self.matrix(depth - 1)})",
        )

    def matrix(self, depth: int) -> str:
        if depth <= 0:
            return self.known("matrix", f"matrix(ideal({', '.join(self.poly(0) for _ in range(4))}), 2, 2)")
        a = self.matrix(depth - 1)
        return self.pick(
            lambda: f"{a} {self.random.choice('+-*')} {self.matrix(depth - 1)}",
            lambda: f"{a} {self.random.choice('+-*')} {self.poly(0)}",
            lambda: f"transpose({a})",
        )

    def value(self, kind: str) -> str:
        depth = self.random.randint(0, 2)
        if kind == "list":
            return f"{self.poly(depth)}, {self.ideal(0)}"
        if kind == "ideal" and self.random.random() < 0.5:
            return f"{self.poly(depth)}, {self.ideal(depth)}"
        writers = {"int": self.integer, "number": self.number, "poly": self.poly, "ideal": self.ideal}
        return writers.get(kind, self.matrix)(depth)

    def declaration(self) -> str:
        kind, self.count = self.random.choice(list(self.names)), self.count + 1
        name, value = f"f{self.count}", self.value(kind)
        if kind == "matrix" and self.random.random() < 0.5:
            line = f"matrix {name}[2][2] = {', '.join(self.poly(1) for _ in range(self.random.randint(3, 5)))};"
        else:
            line = f"{'def' if kind == 'poly' and self.random.random() < 0.3 else kind} {name} = {value};"
        self.names[kind].append(name)
        return line

    def change(self, depth: int) -> str:
        kind = self.random.choice([kind for kind, names in self.names.items() if names])
        ideal, index = self.known("ideal", ""), f"i{depth}"

        def block() -> str:
            return f"{{ {self.change(depth - 1)} }}" if depth else "{ F = F, x; }"

        return self.pick(
            lambda: f"{self.known(kind, '')} = {self.value(kind)};",
            lambda: f"{ideal}[{self.random.choice([self.small(4), f'size({ideal})+1'])}] = {self.poly(1)};",
            lambda: f"F = F, {self.poly(2)};",
            lambda: f"F = F + {self.ideal(1)};",
            lambda: f"if ({self.integer(1)}) {block()} else {block()}",
            lambda: f"for ({index} = 1; {index} <= {self.small(2)}; {index}++) {{ F = F, x^{index}; {block()[1:]}",
            lambda: f"{index} = 0; while (1) {{ {index}++; if ({index} > 1) {{ break; }} {block()[1:]}",
            lambda: f"print({self.poly(1)}); // F = 1;\n",
        )

    def script(self) -> str:
        field, order = ",".join(["0", *self.parameters]), self.random.choice(["lp", "dp", "Dp", "(c,dp)"])
        lines = [f"if (defined(R)) {{ kill R; }} ring R = ({field}),({','.join(self.variables)}),{order};"]
        lines += [f"minpoly = {self.random.choice(['a2-2', '2a3+a+1'])};"] * self.algebraic
        lines.append(f"int i0, i1, i2; ideal F = {self.poly(2)};")
        self.names["ideal"].append("F")
        for _ in range(self.random.randint(1, 6)):
            lines.append(self.pick(self.declaration, lambda: self.change(2)))
        last = self.random.choice([f"minor({self.matrix(1)}, {self.small(2)})", *[self.ideal(1)] * 4])
        null = self.random.choice(["", ', "null", ideal(a^2-3)', ', list("ext", 1, "null", ideal(a-1))'])
        call = f"grobcov(F{null})"
        lines += [f"F = F, {last};", self.random.choice([f"{call};", f"def G = {call};", f"print({call});"])]
        return "\n".join([*lines, "F = 1; quit;\n"])


def evaluate(formula: str, point: dict[str, Fraction]) -> Fraction:
    plain = re.sub(r"z\((\d)\)", r"z\1", formula).replace("^", "**")
    return eval(re.sub(r"(?<![\w*])(\d+)|(?<=[^*]\*)(\d+)", r"Fraction(\g<0>)", plain), {"Fraction": Fraction}, point)


def outcome(seed: int) -> str:
    writer = Writer(seed)
    script = writer.script()
    ours = subprocess.run([BINARY, "translate", "-"], input=script, capture_output=True, text=True, check=False)
    if ours.returncode not in (0, 2):
        return f"FAULT: exit status {ours.returncode}"
    if "limit" in ours.stderr:
        return "too large"
    command = ["Singular", "-q", "--no-rc"]
    theirs = subprocess.run(command, input=SPY + script, capture_output=True, text=True, check=False).stdout
    if re.search(r"^\s*\? |^skipping text", theirs, re.MULTILINE):
        return "not valid in Singular"
    if ours.returncode:
        return "refused" if any(cause in ours.stderr for cause in ALLOWED_REFUSALS) else f"FAULT: {ours.stderr}"
    case = tomllib.loads(ours.stdout)
    point = {name: Fraction(writer.random.getrandbits(40)) for name in case["parameters"] + case["variables"]}
    scales = [Fraction(1), *(evaluate(divisor, point) for divisor in case.get("nonnull", []))]
    for key, skipped in [("hypotheses", 0), ("null", int(writer.algebraic))]:
        read = [evaluate(formula, point) for formula in case.get(key, [])[skipped:]]
        passed = [evaluate(formula, point) for formula in re.findall(rf"^@{key} (.*)", theirs, re.MULTILINE)]
        signs = [1, -1] if "minor" in script else [1]
        for value in passed:
            fitting = [own for own in read[: len(read) if "minor" in script else 1] if fits(own, value, scales, signs)]
            if not fitting:
                return f"FAULT: other {key}"
            read.remove(fitting[0])
        if read:
            return f"FAULT: more {key}"
    return "agrees"


def fits(own: Fraction, value: Fraction, scales: list[Fraction], signs: list[int]) -> bool:
    """Orthic clears a denominator, and then lists it under `nonnull`."""
    return any(own == sign * scale * value for scale in scales for sign in signs)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=0)
    arguments, tally = parser.parse_args(), Counter[str]()
    for seed in range(arguments.seed, arguments.seed + arguments.count):
        found = outcome(seed)
        if found.startswith("FAULT"):
            print(f"seed {seed}: {found}\n{Writer(seed).script()}")
        tally[found.split(":")[0]] += 1
    print(", ".join(f"{name}: {count}" for name, count in tally.items()))
    print(f"{tally['agrees']} passed, {tally['FAULT']} failed")
    return too_few(tally["agrees"] + tally["FAULT"], arguments.count, 0.7) or tally["FAULT"] > 0


if __name__ == "__main__":
    sys.exit(main())
