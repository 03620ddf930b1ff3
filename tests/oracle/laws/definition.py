"""A step gives the same verdicts as its defining relation, and a predicate as the statement that it abbreviates."""

import re
from contextlib import suppress
from dataclasses import replace
from itertools import combinations

from .case import Case, Step
from .constructions import Subject, draft
from .prover import Broken, Refused
from .sampling import carried_over
from .syntax import Node, call, parse
from .theses import has_inner_choice, stated
from .trial import Trial, sets_aside

# What a point's defining relation leaves unsaid. Any other need follows from the relation, or is a list of P ≠ Q.
NEEDS = {
    "l and m meet and are not parallel": ["not parallel(l, m)"],
    "k and j meet": ["center(k) != center(j)"],
    "P is not the centre of k": ["P != center(k)"],
}


def needs(subject: Subject) -> list[Node]:
    row = subject.row
    texts = NEEDS.get(row.needs) or re.findall(r"\w ≠ \w", row.needs)
    if row.needs == "no three are collinear":
        texts = [f"not collinear({', '.join(three)})" for three in combinations(row.letters, 3)]
    return [parse(text).bound(dict(zip(row.letters, subject.formula.parts))) for text in texts]


def by_relation(trial: Trial, subject: Subject) -> None:
    """The point is `point()` with its relation as hypotheses."""
    row, names = subject.row, subject.case.steps[-1].names
    relation = stated(row, subject.formula, subject.names)
    hidden = [call("on", own, part) for own in subject.names[:1] for part in subject.formula.parts[:2]]
    if row.name == "other_intersection":
        # The table has the common points. The other one is not P, unless the two touch.
        relation = [*relation, *hidden, parse(f"{names[0]} != {subject.formula.parts[2]}")]
        subject = subject.assuming(relation[-1])
    if row.signature == "intersection(l, m)":
        subject = subject.assuming(needs(subject)[0])
    if not subject.figures:
        return
    subject = trial.problem(subject=subject, hypothesis=0.1)
    case = subject.case
    free = (Step((name,), call("point")) for name in names)
    other = replace(case, steps=(*case.steps[:-1], *free)).assuming(*needs(subject), *relation)
    answer = trial.prove(case, subject.figures)
    other_answer = trial.prove(other, carried_over(subject.figures, other))
    if answer["verdict"] == other_answer["verdict"] or not sets_aside(other_answer, names):
        trial.same_verdict("the defining relation", (case, answer), (other, other_answer))


def equivalent(trial: Trial, subject: Subject) -> None:
    """As theses the two have one verdict, and each follows from the other."""
    for need in needs(subject):
        subject = subject.assuming(need)
    statement, states = subject.formula, stated(subject.row, subject.formula, [])
    case, other = subject.case.claiming(statement), subject.case.claiming(*states)
    answers = trial.prove(case, subject.figures), trial.prove(other, subject.figures)
    trial.same_verdict("the equivalent statement", (case, answers[0]), (other, answers[1]))
    if figures := [figure for figure in subject.figures if figure.shows([statement])]:
        implication = trial.rng.choice([case.assuming(*states), other.assuming(statement)])
        trial.must_be_true("the two are equivalent", implication, figures)


def respelled(subject: Subject) -> Case:
    """The case with the call that a row of "Other spellings" stands for."""
    meant = parse(subject.row.means.strip("`")).bound(dict(zip(subject.row.letters, subject.formula.parts)))
    return subject.case.changed({subject.formula: meant})


def is_defined_by_states(subject: Subject) -> bool:
    is_single = len(subject.names) == 1 or "either" not in subject.row.gives
    return subject.row.result == "point" and is_single and bool(subject.row.letters)


def without_result(trial: Trial) -> None:
    builder, _, _ = draft(trial.rng, trial.variant)
    case = builder.case().claiming(parse("AB = AC"))
    with suppress(Refused):
        verdict = trial.ask("prove", case)["verdict"]
        if verdict != "impossible":
            raise Broken(f"the last step has no result, but the verdict is {verdict}", case)
    trial.used.add(trial.variant)
    trial.compared()


def definition(trial: Trial) -> None:
    subject = trial.construction()
    row = subject.row
    if row.states and row.result == "statement":
        equivalent(trial, subject)
    elif row.states and is_defined_by_states(subject) and trial.rng.random() < 0.75:
        by_relation(trial, subject)
    elif row.states:
        states = stated(row, subject.formula, subject.names)
        # A point that slides inside a thesis is not in the printed figure, so that only the verdict counts.
        figures = [] if any(map(has_inner_choice, states)) else subject.figures
        if any(figure.shows(states) is False for figure in subject.figures):
            raise Broken("the evaluator's result does not have what the table states", subject.case.claiming(*states))
        trial.must_be_true("the table states this", subject.case.claiming(*states), figures)
        trial.note_use(subject.case, subject.figures)
    else:
        subject = trial.problem(subject=None if subject.names and not row.means else subject)
        answer = trial.prove(subject.case, subject.figures)
        if row.means.endswith("`"):
            other = respelled(subject)
            trial.same_verdict("the other spelling", (subject.case, answer), (other, trial.prove(other)))
        else:
            trial.compared()
