"""Runs seeds, counts what was compared, and says whether that is enough."""

import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from random import Random

from .agreement import agreement
from .definition import definition, without_result
from .formats import formats
from .many_arguments import many_arguments
from .names import names
from .no_figure_lost import no_figure_lost
from .prover import Broken, Prover
from .quantities import quantities
from .similarity import similarity
from .trial import Trial, Unsettled
from .variants import VARIANTS, Variant, has_no_result
from .words import words

# Each law with its share of the seeds.
LAWS: dict[str, tuple[Callable[[Trial], None], int]] = {
    "definition": (definition, 5),
    "no-figure-lost": (no_figure_lost, 6),
    "many-arguments": (many_arguments, 1),
    "names": (names, 3),
    "similarity": (similarity, 2),
    "agreement": (agreement, 2),
    "words": (words, 2),
    "quantities": (quantities, 3),
    "format": (formats, 1),
}
SCHEDULE = [law for law, (_, share) in LAWS.items() for _ in range(share)]
TURNS = Random(0).sample(VARIANTS, len(VARIANTS))
# The part of its seeds in which each law must compare something.
ENOUGH = 0.5
# A run of so many seeds for each variant must have used them all.
LONG = 8


@dataclass
class Outcome:
    seed: int
    law: str
    tally: Counter[str]
    used: set[Variant]
    fault: str = ""
    seconds: float = 0


def run_seed(seed: int, prover: Prover, law: str | None = None) -> Outcome:
    """Seeds take the variants in turn, and each round pairs them with other laws."""
    rounds, turn = divmod(seed, len(TURNS))
    law = law or SCHEDULE[(turn + 7 * rounds) % len(SCHEDULE)]
    trial, start = Trial(Random(f"{law} {seed}"), TURNS[turn], prover), time.perf_counter()
    outcome = Outcome(seed, law, trial.tally, trial.used)
    try:
        (without_result if has_no_result(trial.variant) else LAWS[law][0])(trial)
    except Unsettled as reason:
        trial.tally[str(reason)] += 1
    except Broken as fault:
        outcome.fault = f"seed {seed}, law {law}: {fault}"
    except Exception as error:
        error.add_note(f"seed {seed}, law {law}")
        raise
    outcome.seconds = time.perf_counter() - start
    return outcome


@dataclass
class Report:
    laws: dict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    used: set[Variant] = field(default_factory=set)
    seconds: float = 0

    def add(self, outcome: Outcome) -> None:
        tally = self.laws[outcome.law]
        tally.update(outcome.tally)
        tally.update(seeds=1, compared=int(outcome.tally["comparisons"] > 0), broken=int(bool(outcome.fault)))
        self.used |= outcome.used
        self.seconds += outcome.seconds

    def total(self) -> Counter[str]:
        return sum(self.laws.values(), Counter[str]())

    def unused(self) -> list[Variant]:
        return [variant for variant in VARIANTS if variant not in self.used]

    def shortcomings(self, laws: Iterable[str]) -> list[str]:
        """Why a run of these laws proves too little."""
        wanted, found = list(laws), []
        for law in wanted:
            tally = self.laws[law]
            if tally["compared"] < max(1, ENOUGH * tally["seeds"]):
                found.append(f"too few comparisons: {law} made them in {tally['compared']} of {tally['seeds']} seeds")
        if len(wanted) == len(LAWS) and self.total()["seeds"] >= LONG * len(VARIANTS):
            found += [f"never used in a settled case: {variant}" for variant in self.unused()]
        return found

    def __str__(self) -> str:
        columns = ("seeds", "compared", "comparisons", "undecided", "no case", "broken")
        lines = [f"{'law':16}" + "".join(f"{column:>13}" for column in columns)]
        lines += [
            f"{law:16}" + "".join(f"{self.laws[law][own]:13}" for own in columns) for law in LAWS if law in self.laws
        ]
        total = self.total()
        lines.append(", ".join(f"{label}: {count}" for label, count in sorted(total.items()) if label not in columns))
        used = f"{len(VARIANTS) - len(self.unused())} of {len(VARIANTS)} variants of the rows used"
        lines.append(f"{used}, {self.seconds / max(1, total['seeds']):.3f} s for a seed")
        return "\n".join([*lines, f"{total['seeds'] - total['broken']} passed, {total['broken']} failed"])
