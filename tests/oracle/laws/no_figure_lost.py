"""With the exact inputs of a figure as hypotheses, the verdict is that of the few figures which have them."""

from contextlib import suppress

from .case import Case
from .coordinates import exact_inputs, free_points, pinned, placed, point_at
from .evaluator import Figure
from .prover import Broken, Refused
from .reals import NoResult, Unclear
from .sampling import Special, carried_over, completions
from .trial import PARTS, Trial, Unsettled


def possible_verdicts(case: Case, figures: list[Figure]) -> list[str]:
    """From all the figures of a case. One in which a chosen point is another may or may not count."""
    proper = [figure for figure in figures if not figure.coincidences()]
    certain = {figure.holds(case.theses) for figure in proper}
    choices = {step for figure in figures for _, step, _, is_either in figure.chosen if is_either}
    if proper and len(choices) == 1 and len(figures) == 2:
        figures = proper
    possible = {figure.holds(case.theses) for figure in figures}
    may_be_empty = not possible or None in possible
    return [own for own, parts in PARTS.items() if certain - {None} <= parts <= possible and (parts or may_be_empty)]


def unfinished(trial: Trial, case: Case) -> Figure | None:
    """Special inputs for which the step under test has no result, or else a chosen point falls on another."""
    found = None
    for _ in range(60):
        figure = Figure(Special(trial.rng))
        try:
            for step in case.steps:
                figure.carry_out(step)
            if figure.coincidences():
                found = figure
        except NoResult:
            if len(figure.values) > 2 and figure.values.keys() >= set(figure.inputs):
                if step.formula.head in (trial.variant.row.name, trial.variant.alias):
                    return figure
                found = found or figure
        except Unclear:
            continue
    return found


def telling_figure(trial: Trial, case: Case, figures: list[Figure]) -> Figure:
    """A special figure: one that behaves unlike the general ones if there is any, or else a very special one."""
    usual = {figure.shows(case.theses) for figure in figures if figure.general}
    special = [figure for figure in figures if not figure.general]
    unusual = [figure for figure in special if figure.shows(case.theses) not in usual]
    if trial.rng.random() < (0.4 if trial.variant.row.needs else 0.15) and (figure := unfinished(trial, case)):
        return figure
    if not special:
        raise Unsettled("no case")
    pool = unusual if unusual and trial.rng.random() < 0.7 else special
    return max(trial.rng.choices(pool, k=3), key=lambda figure: figure.zeros)


def no_figure_lost(trial: Trial) -> None:
    subject = trial.problem()
    figure = telling_figure(trial, subject.case, subject.figures)
    places = exact_inputs(figure)
    if trial.rng.random() < 0.15 and places:
        del places[trial.rng.choice(list(places))]
    case = subject.case
    if trial.rng.random() < 0.4:
        given = [own for own in free_points(case) if own in places]
        case = placed(case, {own: point_at(places[own]) for own in given})
        case = pinned(case, {own: place for own, place in places.items() if own not in given})
    else:
        case = pinned(case, places)
    figures, verdicts = carried_over([figure], case), list(PARTS)
    with suppress(Unclear):
        everything = list(completions(case, {own: figure.values[own] for own in places}))
        verdicts = possible_verdicts(case, everything)
        figures = [own for own in everything if not own.coincidences()]
    is_known = bool(figures) or len(verdicts) < len(PARTS)
    try:
        verdict = trial.prove(case, figures)["verdict"]
    except Refused:
        # With given coordinates, a step that has no result is a mistake in the file.
        if is_known and verdicts != ["impossible"]:
            raise
        verdict = "impossible"
    if verdict not in verdicts:
        raise Broken(
            f"the verdict is {verdict}, but the figures with these inputs make it {' or '.join(verdicts)}", case
        )
    if is_known:
        trial.compared()
