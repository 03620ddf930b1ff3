"""What `discover` and `explore` say, `prove` says too, and so do the evaluator's figures."""

from contextlib import suppress
from dataclasses import replace

from .case import Case
from .constructions import BY_SIGNATURE, COMMON, Subject
from .evaluator import Figure
from .prover import Answer, Broken
from .reals import Unclear, rational
from .syntax import Node, Unreadable, parse
from .theses import extended, followed, measures, values_of, with_hypothesis
from .trial import Trial, Unsettled
from .variants import Variant


def statement_of(entry: Answer) -> list[Node]:
    return [parse(text) for text in entry["statement"]]


def check_complete(trial: Trial, case: Case, answer: Answer, figures: list[Figure]) -> None:
    """Each proper figure with the thesis satisfies a condition."""
    families = answer["conditions"] + answer["degenerate"]
    if not answer["complete"] or answer["verdict"] == "true" or any(own["statement"] is None for own in families):
        return
    for figure in figures:
        with suppress(Unclear):
            if figure.holds(case.theses) and {figure.holds(statement_of(own)) for own in families} <= {False}:
                words = [own["words"] for own in families]
                raise Broken(f"the complete list {words} lacks the proper figure {figure}", case)
    trial.compared()


def conditions(trial: Trial) -> None:
    subject = trial.problem(trial.rng.choice(["specially", "specially", "sometimes"]), hypothesis=0.1)
    case = subject.case
    answer = trial.ask("discover", case)
    trial.check(case, answer, subject.figures)
    check_complete(trial, case, answer, subject.figures)
    families = answer["conditions"] + answer["degenerate"]
    for family in families:
        trial.check_figure(
            case, family["figure"], [*case.theses, *(statement_of(family) if family["statement"] else [])]
        )
    sufficient = [own for own in families if own["role"] == "sufficient" and own["statement"]]
    for family in trial.rng.sample(sufficient, min(2, len(sufficient))):
        other = case.assuming(*statement_of(family))
        figures = [figure for figure in subject.figures if figure.shows(other.hypotheses)]
        trial.must_be_true(f'`discover` calls "{family["words"]}" sufficient', other, figures)


def rich(trial: Trial) -> Subject:
    subject = followed(trial.construction(), trial.rng)
    return with_hypothesis(subject, trial.rng) if trial.rng.random() < 0.25 else subject


def explored(trial: Trial) -> tuple[Subject, Answer]:
    """A construction with enough points to have facts, and what `explore` says."""
    subject = rich(trial)
    for _ in range(4):
        if len(subject.figures[0].points()) < 6:
            builder, row = subject.builder.fork(), BY_SIGNATURE[trial.rng.choice(COMMON)]
            builder.spare = -2
            subject = extended(subject, builder, row, builder.call(Variant(row)))
    answer = trial.ask("explore", subject.case)
    return subject, answer | {"facts": answer["facts"] + answer.get("further", [])}


def facts(trial: Trial) -> None:
    subject, answer = explored(trial)
    if answer["figure"] is None:
        raise Broken(f"`explore` has no figure, but {subject.figures[0]} is one", subject.case)
    trial.check_figure(subject.case, answer["figure"], [], avoids=True)
    for fact in answer["facts"]:
        for figure in subject.figures:
            if figure.general and figure.shows(statement_of(fact)) is False:
                raise Broken(f'the fact "{fact["words"]}" fails in the figure {figure}', subject.case)
    if answer["facts"]:
        trial.compared()
    for fact in trial.rng.sample(answer["facts"], min(2, len(answer["facts"]))):
        trial.must_be_true("`explore` lists this", subject.case.claiming(*statement_of(fact)), subject.figures)


def check_values(trial: Trial, subject: Subject, formula: Node, values: list[Answer] | None) -> None:
    case = replace(subject.case, find=(formula,))
    seen = values_of(formula, [figure for figure in subject.figures if figure.general])
    if values is None:
        if len(seen) > 4 and len(set(seen)) == 1 and (guess := rational(seen[0])) is not None:
            claim = subject.case.claiming(parse(f"{formula} = {guess}"))
            if trial.prove(claim, subject.figures)["verdict"] == "true":
                raise Broken(f"`discover` finds no value, but `prove` confirms {guess}", case, claim)
        trial.compared()
        return
    listed = [value["approximate"] for value in values]
    for value in seen:
        if not any(abs(float(value) - own) < 1e-9 * (1 + abs(own)) for own in listed):
            raise Broken(f"the values {listed} lack {float(value)}", case)
    if not values:
        raise Broken("there is no value, though a proper figure has one", case)
    with suppress(Unreadable):
        claim = subject.case.claiming(parse(f"{formula} = {trial.rng.choice(values)['exact']}"))
        verdict = trial.prove(claim, subject.figures)["verdict"]
        if verdict != ("true" if len(values) == 1 else "depends"):
            raise Broken(f"the values are {listed}, but `prove` says {verdict}", case, claim)
        trial.compared()


def values(trial: Trial) -> None:
    subject = rich(trial)
    asked = measures(subject, 2)
    if not asked:
        raise Unsettled("no case")
    for formula, found in zip(asked, trial.ask("discover", replace(subject.case, find=tuple(asked)))["values"]):
        check_values(trial, subject, formula, found)


def agreement(trial: Trial) -> None:
    """A figure often has no facts, and a thesis no conditions. A second case is then drawn."""
    for _ in range(2):
        if not trial.tally["comparisons"]:
            trial.rng.choice([conditions, conditions, facts, values])(trial)
