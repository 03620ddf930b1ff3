"""The words for a part of a curve, and for the features of a conic, read back as statements about its point X."""

import re

from .syntax import Node, Unreadable, parse

PLACES = {
    r"[A-Z]|\([^a-z]*\)(?:/\d)?": "{0}",
    r"the midpoint of (\w)(\w)": "midpoint({1}, {2})",
    r"the (centroid|circumcentre|orthocentre) of (\w)(\w)(\w)": "{1}({2}, {3}, {4})",
    r"the foot of (\w) on (\w)(\w)": "foot({1}, line({2}, {3}))",
    r"the mirror image of (\w) in (\w)": "reflect({1}, {2})",
    r"the midpoint of the arc (\w)(\w) through (\w)": "arc_midpoint({1}, {3}, {2})",
    r"the midpoint of the arc (\w)(\w) opposite (\w)": "opposite_arc_midpoint({1}, {3}, {2})",
}
# `@` stands for a place, and `~` for two.
EXTENTS = {
    "the segment ~": "dot(X, {0}, X, {1}) <= 0",
    ".*, outside the segment ~": "dot(X, {0}, X, {1}) >= 0",
    "the ray from @ through @": "on(X, ray({0}, {1}))",
    "the ray from @ away from @": "on(X, ray({0}, reflect({1}, {0})))",
    "half of .*, from @ on the side of @": "dot({0}, X, {0}, {1}) >= 0",
    "half of .*, from @ on the side opposite @": "dot({0}, X, {0}, {1}) <= 0",
    "the arc anticlockwise from @ to @ of .*": "area({0}, {1}, X) <= 0",
    "the arc ~ on the side of @ of .*": "area({0}, {1}, X)*area({0}, {1}, {2}) >= 0",
    "the arc ~ opposite @ of .*": "area({0}, {1}, X)*area({0}, {1}, {2}) <= 0",
    "the major arc ~ of .*": "dot(X, {0}, X, {1}) >= 0",
    "the minor arc ~ of .*": "dot(X, {0}, X, {1}) <= 0",
    "the branch nearer to @ of .* with the foci @ and @.*": "2*distance(X, {0}) <= distance(X, {1}) + distance(X, {2})",
}
ANY_PLACE = "(" + "|".join(re.sub(r"(?<!\\)\((?!\?)", "(?:", own) for own in PLACES) + ")"


def place(words: str) -> str:
    for pattern, meaning in PLACES.items():
        if match := re.fullmatch(pattern, words):
            return re.sub(r"(\d)([A-Z])", r"\1*\2", meaning.format(words, *match.groups()))
    raise Unreadable(words)


def extent(words: str) -> Node | None:
    """None if they name no part."""
    for pattern, meaning in EXTENTS.items():
        if match := re.fullmatch(pattern.replace("~", "(?:([A-Z])([A-Z])|from @ to @)").replace("@", ANY_PLACE), words):
            return parse(meaning.format(*map(place, filter(None, match.groups()))))
    return None


def whole(words: str) -> str:
    """The words for the curve itself."""
    if re.match("the (segment|ray)", words):
        return "a line"
    inner = re.sub(r"^(?:(?:all or )?part|half|the (?:\w+ )?(?:arc|branch) .*?) of (?=an? |the circle)", "", words)
    return re.sub(", (outside|from) .*", "", inner)
