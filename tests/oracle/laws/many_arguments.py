"""A predicate of many arguments is the conjunction of its smallest instances, and a chain that of its links."""

from itertools import combinations, pairwise

from .constructions import Subject
from .coordinates import exact_inputs, pinned
from .sampling import carried_over
from .syntax import Node, call, parse
from .table import ROWS
from .theses import with_hypothesis
from .trial import Trial, Unsettled
from .variants import FURTHER_ARGUMENTS, Variant

# The further arguments of these are the corners of a polygon, which the evaluator alone can check.
POLYGONS = ("convex", "inside", "on_sides", "polygon")
VARIADIC = [row for row in ROWS if row.is_variadic and row.name not in POLYGONS]
LINKS = {"line": ["∥", "⊥"], "length": ["=", "=", "<", "<=", ">="]}


def in_pieces(formula: Node) -> str:
    """An area or a perimeter, from the smallest ones."""
    first, *others = corners = formula.parts
    area = " + ".join(f"area({first}, {p}, {q})" for p, q in pairwise(others))
    around = " + ".join(f"distance({p}, {q})" for p, q in pairwise((*corners, first)))
    pieces = {"area": area, "unsigned_area": f"abs({area})", "perimeter": around, "semiperimeter": f"({around})/2"}
    return pieces[formula.head]


def chain(trial: Trial, subject: Subject) -> tuple[Node, list[Node]]:
    builder, kind = subject.builder.fork(), trial.rng.choice(list(LINKS))
    builder.spare = -2
    parts = [builder.line("") if kind == "line" else builder.length() for _ in range(trial.rng.randint(3, 4))]
    symbols = trial.rng.choices(LINKS[kind], k=len(parts) - 1)
    links = [Node("chain", symbol, pair) for symbol, pair in zip(symbols, pairwise(parts))]
    return Node("chain", " ".join(symbols), tuple(parts)), links


def many_arguments(trial: Trial) -> None:
    rng = trial.rng
    row = rng.choice(VARIADIC + [own for own in VARIADIC if own.result == "statement"] * 3)
    smallest = len(row.letters)
    subject = trial.construction(Variant(row, arguments=smallest + rng.randint(1, FURTHER_ARGUMENTS - 1)))
    whole = subject.formula
    if row.result != "statement":
        claim = parse(f"{subject.names[0]} = {in_pieces(whole)}")
        trial.must_be_true("this is the sum of its pieces", subject.case.claiming(claim), subject.figures)
        return
    if rng.random() < 0.4:
        # An argument that is there twice makes some of the instances say nothing.
        parts = list(whole.parts)
        parts[rng.randrange(len(parts))] = rng.choice(parts)
        whole = call(whole.head, *parts)
    pieces = [call(whole.head, *some) for some in combinations(whole.parts, smallest)]
    if rng.random() < 0.15:
        whole, pieces = chain(trial, subject)
    if rng.random() < 0.2:
        subject = with_hypothesis(subject, rng)
    base, figures = subject.case, subject.figures
    special = [figure for figure in figures if not figure.general]
    if special and rng.random() < 0.4:
        figure = max(special, key=lambda own: sum(bool(own.shows([piece])) for piece in pieces))
        base = pinned(base, exact_inputs(figure))
        figures = carried_over([figure], base)
    # A link without a meaning restricts the whole chain, and no thesis beside it.
    if whole.form == "chain":
        base = base.assuming(*(Node("chain", "∥", (part, part)) for part in whole.parts if whole.head[0] in "∥⊥"))
    elif row.slots()[0] == "line":
        base = base.assuming(*(call("parallel", part, part) for part in dict.fromkeys(whole.parts)))
    figures = [figure for figure in figures if figure.shows(base.hypotheses)]
    if not figures:
        raise Unsettled("no case")
    case, other = base.claiming(whole), base.claiming(*pieces)
    trial.same_verdict("the conjunction", (case, trial.prove(case, figures)), (other, trial.prove(other, figures)))
    if figures := [figure for figure in figures if figure.shows([whole])]:
        implication = rng.choice([case.assuming(*pieces), other.assuming(whole)])
        trial.must_be_true("the two are equivalent", implication, figures)
