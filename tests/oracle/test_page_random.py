"""Random use of the page, with a server that answers late. `ORTHIC_PAGE_SEEDS` gives other seeds, such as `5 6 7`.

After each action the figure is what the text says, undo and redo restore exactly, and no answer is for another text.
"""

import json
import os
import random
import re
import subprocess
from dataclasses import dataclass, field

import pytest
from harness import BINARY
from page_driver import FIELDS, another_tab, click, drag, points, settle, texts
from playwright.sync_api import expect

ACTIONS = 150
TOOLS = {"t": 3, "p": 1, "s": 2, "l": 2, "c": 2, "m": 2, "f": 2, "r": 2, "a": 2, "i": 2, "g": 2, "d": 1}
VERDICTS = {"True": "true", "True in general": "true", "False in general": "false", "It depends": "depends"}
VERDICTS |= {"Impossible": "impossible"}

# Notes what is on show whenever the page changes.
WATCHER = """if (window === top) addEventListener("DOMContentLoaded", () => {
  window.delay = () => (Math.random() < 0.3 ? 60 * Math.random() : 0);
  const text = (selector) => document.querySelector(selector)?.textContent;
  const note = () => {
    const [verdict, now] = [text("#answer .verdict"), text("#now:not([hidden])")];
    const fields = ["steps", "claims", "more"].map((id) => document.getElementById(id).value);
    if (verdict || now) window.seen.add(JSON.stringify([...fields, verdict, now]));
  };
  window.seen = new Set();
  new MutationObserver(note).observe(document.body, { subtree: true, childList: true, attributes: true });
  addEventListener("input", note);
})"""


def foot(p, a, b):
    return a + (b - a) * ((p - a) / (b - a)).real


# Where the steps that can be told from points alone put their result.
RESULTS = {
    r"midpoint\((\w+), (\w+)\)": lambda _, a, b: (a + b) / 2,
    r"reflect\(([A-Z]\w*), ([A-Z]\w*)\)": lambda _, p, centre: 2 * centre - p,
    r"reflect\((\w+), line\((\w+), (\w+)\)\)": lambda _, p, a, b: 2 * foot(p, a, b) - p,
    r"foot\((\w+), line\((\w+), (\w+)\)\)": lambda _, p, a, b: foot(p, a, b),
    r"(?:on|intersection)\(line\((\w+), (\w+)\).*": foot,
}


@dataclass
class Tab:
    page: object
    past: list = field(default_factory=list)
    future: list = field(default_factory=list)
    # Typing on in one field is one step for undo.
    typed: str = ""


def has_error(page):
    return page.locator("#fields .fault:not(:empty)").count() > 0


def state(page):
    """The texts, and the points in the plane of the figure."""
    own, at = texts(page), points(page)
    if has_error(page):
        return own, {}
    view, box = page.evaluate("JSON.parse(sessionStorage.orthic).view"), page.locator("#board").bounding_box()
    middle = complex(box["x"] + round(box["width"]) / 2, box["y"] + round(box["height"]) / 2)
    return own, {name: (at[name] - middle).conjugate() / view["scale"] + complex(view["x"], view["y"]) for name in at}


def is_same(a, b):
    return a[0] == b[0] and a[1] == pytest.approx(b[1], abs=1e-6, rel=1e-6)


def assert_drawn_as_written(page):
    (steps, *_), at = state(page)
    if has_error(page):
        return
    lines = [line.split(" = ") for line in steps.splitlines() if line]
    names = {name for left, _ in lines for name in left.split(", ") if name[0].isupper()}
    assert names == set(at) or names > set(at) and "has no result" in page.inner_text("#now"), steps
    for name, value in lines:
        for pattern, result in RESULTS.items():
            match = re.fullmatch(pattern, value)
            if match and {name, *match.groups()} <= set(at):
                assert at[name] == pytest.approx(result(at[name], *map(at.get, match.groups())), abs=1e-6), steps


def place(rng, page):
    """On a point, between two, or anywhere."""
    near = [own for own in points(page).values() if 200 < own.real < 840 and 110 < own.imag < 600]
    if len(near) < 2 or rng.random() < 0.25:
        return complex(rng.randint(250, 800), rng.randint(130, 580))
    a, b = rng.sample(near, 2)
    return a if rng.random() < 0.65 else 0.7 * a + 0.3 * b


def use_tool(rng, tab):
    key = rng.choice(list(TOOLS))
    places = [place(rng, tab.page) for _ in range(TOOLS[key] - (rng.random() < 0.15))]
    tab.page.focus("#board")
    tab.page.keyboard.press(key)
    click(tab.page, *places)
    tab.page.keyboard.press("Escape")


def drag_point(rng, tab):
    free = tab.page.eval_on_selector_all("#points .free", "all => all.map((own) => own.dataset.name)")
    near = [
        own for name, own in points(tab.page).items() if name in free and 200 < own.real < 840 and 110 < own.imag < 600
    ]
    if near:
        start = rng.choice(near)
        drag(tab.page, start, start + 45 * 1j ** rng.uniform(0, 4))


def type_text(rng, tab):
    page, name = tab.page, "claims" if tab.typed == "steps" else "steps" if tab.typed else rng.choice(FIELDS[:2])
    a, b, c = (rng.choice(list(points(page)) or ["A"]) for _ in range(3))
    if name == "claims":
        text = rng.choice(
            [f"collinear({a}, {b}, {c})", f"{a} = {b}", f"distance({a}, {b}) = distance({b}, {a})", "?", ""]
        )
    else:
        lines = page.input_value("#steps").splitlines()
        added = [f"Z{rng.randrange(999)} = {value}" for value in ["point()", f"midpoint({a}, {b})", "mid("]]
        text = "\n".join(
            lines[: min(6, len(lines) - 1)] if has_error(page) or len(lines) > 9 else [*lines, rng.choice(added)]
        )
    page.fill(f"#{name}", text)
    return name


def assert_answers_fit(seen):
    verdicts = {}
    for steps, claims, more, verdict, now in map(json.loads, seen):
        case = f"construction = {json.dumps(steps)}\nthesis = {json.dumps(claims.splitlines())}\n{more}"
        if case not in verdicts:
            asked = [
                BINARY,
                "prove" if claims else "translate",
                "-",
                "--timeout",
                "20",
                *["-f", "json", "--view", "geometry"] * bool(claims),
            ]
            own = subprocess.run(asked, input=case, capture_output=True, text=True, check=False)
            verdicts[case] = (
                "error" if own.returncode == 2 else claims and json.loads(own.stdout)["geometry"]["verdict"]
            )
        assert verdicts[case] != "error", case
        assert not verdict or verdicts[case] in (VERDICTS.get(verdict), "undecided") or verdict == "Undecided", case
        assert claims or "claim" not in (now or "").replace("the claim has no meaning", ""), case
    return len(verdicts)


@pytest.mark.parametrize("seed", os.environ.get("ORTHIC_PAGE_SEEDS", "1 2").split())
def test_random_use(visit, seed):
    rng, page, seen = random.Random(seed), visit(), set()
    page.context.add_init_script(WATCHER)
    page.reload()
    # A new tab starts from the work that was changed last. A tool that was given up may count as a change.
    tabs, latest, travels = [Tab(page)], [(state(page), [], [])], 0
    for _ in range(ACTIONS):
        tab = rng.choice(tabs)
        page, before = tab.page, state(tab.page)
        others = [(own, state(own.page)) for own in tabs if own is not tab]
        weights = [1, 1, 3, 12, 1, 1, 1] if has_error(page) else [9, 4, 6, 3, 2, 1, 1]
        action = rng.choices([use_tool, drag_point, type_text, "undo", "redo", "reload", "tab"], weights)[0]
        if callable(action):
            typed = action(rng, tab)
            if not is_same(state(page), before):
                tab.past, tab.future, tab.typed, latest = [*tab.past, before][-100:], [], typed or "", []
            latest.insert(0, (state(page), tab.past.copy(), tab.future.copy()))
        elif action in ("undo", "redo"):
            source, target = (tab.past, tab.future) if action == "undo" else (tab.future, tab.past)
            expect(page.locator(f"#{action}")).to_be_enabled(enabled=bool(source))
            page.keyboard.press("Control+z" if action == "undo" else "Control+y")
            after = state(page)
            assert is_same(after, source[-1] if source else before), (action, after, source[-1:])
            if source:
                source.pop()
                target.append(before)
                tab.typed, travels = "", travels + 1
                latest = [(after, tab.past.copy(), tab.future.copy())]
        elif action == "reload":
            seen.update(page.evaluate("[...seen]"))
            page.reload()
            assert is_same(state(page), before)
        elif len(tabs) == 1:
            other = another_tab(page)
            lengths = other.evaluate("['past', 'future'].map((key) => JSON.parse(sessionStorage.orthic)[key].length)")
            fitting = [own for own in latest if is_same(state(other), own[0]) and list(map(len, own[1:])) == lengths]
            assert fitting, (state(other), latest)
            tabs.append(Tab(other, fitting[0][1].copy(), fitting[0][2].copy()))
        else:
            seen.update(page.evaluate("[...seen]"))
            tabs.remove(tab)
            page.close()
            continue
        settle(page)
        assert_drawn_as_written(page)
        assert all(is_same(state(own.page), kept) for own, kept in others)
    for tab in tabs:
        seen.update(tab.page.evaluate("[...seen]"))
    assert assert_answers_fit(seen) > 5 and travels > 10
