"""The page in a browser, as its user meets it."""

import itertools
import json
import math
import subprocess

import pytest
from harness import BINARY, SHARED
from page_driver import DESKTOP, PHONE, angle, click, download, press, shot, where
from playwright.sync_api import expect


def test_the_orthic_triangle_with_the_mouse_alone(visit):
    page = visit()
    press(page, "Triangle")
    click(page, 420 + 440j, 660 + 440j, 500 + 230j)
    press(page, "Foot")
    for corner, ends in [("C", "AB"), ("A", "BC"), ("B", "AC")]:
        click(page, corner, 0.85 * where(page, ends[0]) + 0.15 * where(page, ends[1]))
    press(page, "Segment")
    click(page, "P", "Q", "R", "P")
    expect(page.locator("#steps")).to_have_value(
        "A, B, C = triangle()\nP = foot(C, line(A, B))\nQ = foot(A, line(B, C))\nR = foot(B, line(A, C))\n"
        "s = segment(P, Q)\nu = segment(R, P)"
    )
    press(page, "Move")
    click(page, "P", "Q", "R")
    shot(page, "offers")
    press(page, "PQ = PR")
    expect(page.locator(".verdict")).to_have_text("False in general")
    words = ["CA = CB", "∠A and ∠B differ by 90°", "the angle at C is right (then Q = R = C)"]
    expect(page.locator(".condition")).to_have_text(words)
    expect(page.locator(".guide")).to_have_count(3)
    expect(page.locator("#now")).to_have_text("The claim fails in this figure")

    # A place five pixels beside the rectangular hyperbola whose vertices are A and B.
    a, b, c = (where(page, name) for name in "ABC")
    target = (a + b) / 2 + (b - a) / 2 * complex(-math.cosh(1.15), -math.sinh(1.15)) + 5
    page.mouse.move(c.real, c.imag)
    page.mouse.down()
    page.mouse.move(target.real, target.imag, steps=12)
    page.mouse.up()
    expect(page.locator(".condition.met")).to_have_text([words[1]])
    expect(page.locator("#now")).to_have_text("The claim holds in this figure")
    shot(page, "desktop")

    page.reload()
    expect(page.locator(".condition.met")).to_have_text([words[1]])
    a, b, c, p, q, r = (where(page, name) for name in "ABCPQR")
    assert angle(b, a, c) - angle(a, b, c) == pytest.approx(90, abs=0.05)
    assert abs(p - q) == pytest.approx(abs(p - r), abs=0.1)
    press(page, "Undo")
    expect(page.locator("#now")).to_have_text("The claim fails in this figure")


def test_text_and_figure_edit_each_other(visit):
    page = visit()
    page.fill("#steps", "A, B, C = triangle()\n\nM = midpoint(A, X)")
    expect(page.locator(".fault:not(:empty)")).to_contain_text("Line 3: `X` is not defined")
    page.fill("#steps", "A, B, C = triangle()\nM = midpoint(A, B)\nN = midpoint(M, C)")
    page.fill("#claims", "MA = MB\nNC = ")
    expect(page.locator(".fault:not(:empty)")).to_contain_text("Line 2:")
    page.fill("#claims", "MA = MB")
    expect(page.locator(".verdict")).to_have_text("True")
    press(page, "Delete")
    click(page, "M")
    expect(page.locator("#steps")).to_have_value("A, B, C = triangle()")
    expect(page.locator("#claims")).to_have_value("")


def test_the_keyboard_alone_draws_and_claims(visit):
    page = visit()
    page.focus("#board")
    for key in ["t", "Enter", *["ArrowRight"] * 12, "Enter", *["ArrowUp"] * 12, "ArrowLeft", "Enter", "v"]:
        page.keyboard.press(key)
    expect(page.locator("#steps")).to_have_value("A, B, C = triangle()")
    expect(page.locator("[data-name]")).to_have_count(3)
    for key in ["Tab", "Enter"] * 3:
        page.keyboard.press(key)
    page.get_by_role("button", name="∠ABC is right").press("Enter")
    expect(page.locator(".guide")).to_have_count(1)
    page.locator('[data-name="C"]').press("ArrowRight")
    expect(page.locator("#now")).to_have_text("The claim holds in this figure")


def test_a_phone_taps_and_drags(visit):
    page = visit(PHONE)
    for x, y in [(90, 480), (300, 480), (150, 290)]:
        page.touchscreen.tap(x, y)
    expect(page.locator("#steps")).to_have_value("A, B, C = triangle()")
    before, session = where(page, "C"), page.context.new_cdp_session(page)
    for kind, points in [("Start", [(150, 290)]), ("Move", [(170, 300)]), ("Move", [(200, 320)]), ("End", [])]:
        touches = [{"x": x, "y": y} for x, y in points]
        session.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches})
    assert any(page.wait_for_timeout(100) or abs(where(page, "C") - before - (50 + 30j)) < 2 for _ in range(200))
    page.select_option("#examples", "constructions/orthic-isosceles")
    page.locator(".condition").first.tap()
    expect(page.locator("#now")).to_have_text("The claim holds in this figure")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert page.eval_on_selector("nav", "own => own.scrollWidth <= own.clientWidth")
    page.evaluate("scrollTo(0, 0)")
    shot(page, "phone")


def test_loci_facts_and_systems(visit):
    page = visit()
    page.select_option("#examples", "constructions/limacon")
    expect(page.locator("#answer")).to_contain_text("limaçon")
    assert len(page.get_attribute(".locus", "d")) > 1000
    arcs = [
        [complex(*map(float, own.split(","))) for own in arc.split("L")]
        for arc in page.get_attribute(".locus", "d").split("M")[1:]
    ]
    assert max(abs(a - b) for arc in arcs for a, b in itertools.pairwise(arc)) < 20
    shot(page, "locus")
    page.select_option("#examples", "constructions/triangle-centres")
    expect(page.locator('[data-name="H"]')).to_be_visible()
    press(page, "Explore the figure")
    page.locator("#facts .choice").first.click()
    expect(page.locator(".verdict")).to_have_text("True")
    shot(page, "explore")
    page.get_by_role("tab", name="System").click()
    result = page.frame_locator("#result")
    expect(result.locator("svg").first).to_be_visible()
    expect(result.locator("body")).to_contain_text("3 real solutions")
    shot(page, "system")
    press(page, "Segments")
    expect(result.locator("body")).to_contain_text("egment")


@pytest.mark.shared
def test_files_open_and_download(visit, tmp_path):
    page = visit(DESKTOP, "--token", "s3cret", fragment="#token=s3cret")
    page.set_input_files("#file", SHARED / "geogebra" / "saved" / "Euler_line-Prove.ggb")
    expect(page.locator(".verdict")).to_have_text("True")
    for name in ["Save", "Certificate", "Report"]:
        (tmp_path / name).write_text(download(page, name))
    subprocess.run([BINARY, "verify", tmp_path / "Save", tmp_path / "Certificate"], check=True, capture_output=True)
    assert "<svg" in (tmp_path / "Report").read_text()
    before = where(page, "F")
    press(page, "New")
    expect(page.locator("[data-name]")).to_have_count(0)
    page.set_input_files("#file", tmp_path / "Save")
    expect(page.locator(".verdict")).to_have_text("True")
    assert abs(where(page, "F") - before) < 0.1


def test_what_a_user_wrote_stays_text(visit):
    page, markup = visit(), "<img src=x onerror=alert(1)>"
    system = f"title = {json.dumps(markup)}\nvariables = 'x'\nequations = ['x']"
    page.set_input_files("#file", {"name": "a.toml", "mimeType": "text/plain", "buffer": system.encode()})
    expect(page.frame_locator("#result").locator("h1")).to_have_text(markup)
    page.get_by_role("tab", name="Figure").click()
    page.locator("#details summary").click()
    page.fill("#more", f"{json.dumps(markup)} = 1")
    expect(page.locator("#details .fault")).to_contain_text(markup)
    assert page.locator("main img").count() == 0
