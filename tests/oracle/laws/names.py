"""Names, unused steps, spellings and the order of what is independent change no answer."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from random import Random

from .case import Case, Step
from .constructions import COORDINATE_ROWS, Subject
from .coordinates import is_free
from .evaluator import spelling_kind
from .prover import Answer, Broken
from .reals import NoResult, Unclear, doubles
from .sampling import carried_over
from .shapes import Point
from .syntax import Node, Unreadable, call, name, parse
from .table import ALIASES, ROWS
from .trial import Trial, sets_aside, shown_figures
from .variants import Variant

# These have a result whenever their arguments have one.
TOTAL = [
    row
    for row in ROWS
    if not row.needs and row.result != "statement" and row.signature not in COORDINATE_ROWS
    if spelling_kind(row) is None and set(row.slots()) <= {"point", "vector"} and row.name != "polygon"
]


def inner_named(subject: Subject, rng: Random) -> Case | None:
    """A call inside a step or a hypothesis gets a name, just before its first use."""
    case = subject.case
    formulas = [step.formula for step in case.steps] + list(case.hypotheses)
    inner = [
        (index, node) for index, own in enumerate(formulas) for node in list(own.walk())[1:] if node.form == "call"
    ]
    rng.shuffle(inner)
    for _, node in inner:
        with suppress(NoResult, Unclear):
            value = subject.figures[0].value(node)
            if not isinstance(value, bool) and node not in formulas:
                first = min(len(case.steps), *(index for index, other in inner if other == node))
                own = "Z" if isinstance(value, Point) else "inner"
                changed = case.changed({node: name(own)})
                return replace(changed, steps=(*changed.steps[:first], Step((own,), node), *changed.steps[first:]))
    return None


def inlined(subject: Subject, rng: Random) -> Case | None:
    """A line, circle or number that is used once, and in a step, loses its name."""
    case = subject.case
    claims = [node for own in case.hypotheses + case.theses for node in own.walk()]
    uses = [node for step in case.steps for node in step.formula.walk()]
    points = subject.figures[0].points()
    once = [step for step in case.steps if len(step.names) == 1 and step.names[0] not in points]
    once = [step for step in once if uses.count(name(step.names[0])) == 1 and name(step.names[0]) not in claims]
    if not once:
        return None
    step = rng.choice(once)
    return replace(case, steps=tuple(own for own in case.steps if own != step)).changed(
        {name(step.names[0]): step.formula}
    )


def unused_step(subject: Subject, rng: Random) -> Case | None:
    builder, row = subject.builder.fork(), rng.choice([row for row in TOTAL if row.result == "point"] * 2 + TOTAL)
    builder.spare = -2
    builder.name_results(row, builder.call(Variant(row)))
    return subject.case.then(builder.steps[-1])


def reordered(subject: Subject, rng: Random) -> Case | None:
    """The free points come in another order, and the hypotheses stand elsewhere."""
    case = subject.case
    free = [step for step in case.steps if is_free(step)]
    rest = [step for step in case.steps if not is_free(step)]
    if not any(len(node.parts) == 1 and node.head in ("angle", "measure", "sin", "cos", "tan") for node in nodes(case)):
        free = [
            step._replace(names=tuple(rng.sample(step.names, len(step.names)))) for step in rng.sample(free, len(free))
        ]
    return replace(case, steps=(*free, *rest), layout=rng.choice(("after", "before")))


def nodes(case: Case) -> list[Node]:
    formulas = [step.formula for step in case.steps] + list(case.hypotheses + case.theses)
    return [node for formula in formulas for node in formula.walk()]


def respelled(subject: Subject, rng: Random) -> Case | None:
    """Functions get their other names, other letter case, and `areequal` stands for `=`."""

    def spelling(node: Node) -> Node:
        parts = tuple(map(spelling, node.parts))
        if node.form == "chain" and node.head == "=":
            return call("areequal", *parts)
        if node.form != "call" or len(node.head) == 1:
            return node._replace(parts=parts)
        own = rng.choice([node.head, *(alias for alias, meant in ALIASES.items() if meant == node.head)])
        return call(rng.choice([own, own.title().replace("_", ""), own.replace("center", "centre")]), *parts)

    case = subject.case
    steps = tuple(Step(step.names, spelling(step.formula)) for step in case.steps)
    return replace(
        case, steps=steps, hypotheses=tuple(map(spelling, case.hypotheses)), theses=tuple(map(spelling, case.theses))
    )


CHANGES: dict[str, Callable[[Subject, Random], Case | None]] = {
    "naming an inner expression": inner_named,
    "dropping a name": inlined,
    "an unused step": unused_step,
    "another order": reordered,
    "another spelling": respelled,
}


def same_families(trial: Trial, case: Case, other: Case) -> None:
    """The figure of each condition of the first case satisfies a condition of the second."""
    answer, other_answer = trial.ask("discover", case), trial.ask("discover", other)
    families: list[Answer] = other_answer["conditions"] + other_answer["degenerate"]
    if not other_answer["complete"] or sets_aside(other_answer, added(case, other)):
        return
    if other_answer.get("verdict") != "false" or any(family["statement"] is None for family in families):
        return
    for family in answer["conditions"] + answer["degenerate"]:
        with suppress(Unclear, Unreadable), doubles():
            figures = shown_figures(other, family["figure"])
            outcomes = {own.holds(map(parse, each["statement"])) for own in figures for each in families}
            if figures and outcomes <= {False}:
                raise Broken(f'`discover` loses the family "{family["words"]}"', case, other)
            trial.compared()


def added(case: Case, other: Case) -> list[str]:
    return [own for own in other.names() if own not in case.names()]


def names(trial: Trial) -> None:
    rng = trial.rng
    discovers = rng.random() < 0.12
    subject = trial.problem("specially", hypothesis=0) if discovers else trial.problem(hypothesis=0.35)
    case = subject.case
    for what in rng.sample(list(CHANGES), len(CHANGES), counts=[4, 4, 4, 2, 1]):
        if other := CHANGES[what](subject, rng):
            break
    else:
        return
    answer, other_answer = trial.prove(case, subject.figures), trial.prove(other, carried_over(subject.figures, other))
    if answer["verdict"] == other_answer["verdict"] or not sets_aside(other_answer, added(case, other)):
        trial.same_verdict(what, (case, answer), (other, other_answer))
    if discovers and answer["verdict"] == "false":
        same_families(trial, case, other)
