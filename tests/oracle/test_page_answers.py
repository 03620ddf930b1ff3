"""Each answer on the page is about the text beside it."""

import itertools
import json
import math
import re
import subprocess
import urllib.request

import pytest
from harness import BINARY
from page_driver import DESKTOP, download, give_file, points, press, settle, shot, slow_down, texts, use, write
from playwright.sync_api import expect

MIDPOINT = "A, B, C = triangle()\nM = midpoint(A, B)"
FLAG = re.compile(r"--[a-z]{2}")


def result(page):
    return page.frame_locator("#result").locator("body")


def test_what_holds_goes_with_its_text(visit):
    page = visit()
    write(page, MIDPOINT, "MA = MB")
    expect(page.locator("#now.true")).to_be_visible()
    slow_down(page, "draw", 500)
    page.fill("#claims", "MA = MX")
    assert not page.locator("#now").is_visible() and page.locator(".verdict, #drawing.true").count() == 0
    expect(page.locator("#answer")).to_contain_text("Mend the error")
    assert not page.locator("#now").is_visible()


def test_the_answer_to_a_system_goes_at_once_and_can_be_stopped(visit):
    page = visit()
    page.get_by_role("tab", name="System").click()
    expect(result(page)).to_contain_text("3 real solutions")
    slow_down(page, "solve", 60_000)
    page.fill("#text", "x^2 + y^2 = 1\ny = x")
    assert "solutions" not in page.get_attribute("#result", "srcdoc")
    press(page, "Stop")
    expect(page.locator("#progress")).to_contain_text("Stopped")
    slow_down(page, "solve", 0)
    press(page, "Real solutions")
    expect(result(page)).to_contain_text("2 real solutions")
    expect(page.locator("#reading")).to_contain_text("variables are taken to be x, y")
    shot(page, "equations")
    page.fill("#text", "x = 1\ny = )")
    expect(page.locator("#system .fault")).to_contain_text("Line 2")


def test_a_proof_and_a_certificate_can_be_stopped(visit):
    page = visit()
    slow_down(page, "prove", 60_000)
    write(page, MIDPOINT, "MA = MB")
    press(page, "Stop")
    press(page, "Certificate")
    expect(page.locator("#making")).to_contain_text("Making the certificate")
    press(page, "Stop")
    expect(page.locator("#making")).to_be_empty()
    slow_down(page, "prove", 0)
    press(page, "Ask again")
    expect(page.locator(".verdict")).to_have_text("True")


def test_the_page_goes_on_when_the_server_is_back(visit, serve):
    page = visit()
    port = page.url.split(":")[2].strip("/")
    write(page, MIDPOINT, "MA = MB")
    expect(page.locator(".verdict")).to_have_text("True")
    page.server.kill()
    page.server.wait()
    page.fill("#claims", "MA = MC")
    expect(page.locator("#away")).to_be_visible()
    expect(page.locator("#answer")).to_contain_text("when the server is back")
    assert not page.locator("#now").is_visible() and page.locator(".fault:not(:empty)").count() == 0
    shot(page, "away")
    page.get_by_role("tab", name="System").click()
    expect(page.locator("#progress")).to_contain_text("does not answer")
    serve("--port", port)
    expect(result(page)).to_contain_text("3 real solutions")
    page.get_by_role("tab", name="Figure").click()
    expect(page.locator(".verdict")).to_have_text("False in general")
    expect(page.locator("#now")).to_have_text("The claim fails in this figure")
    expect(page.locator("#away")).to_be_hidden()


def test_every_example_opens_on_its_question_without_an_error_or_a_flag(visit):
    page = visit(DESKTOP, "--timeout", "10")
    for example in json.load(urllib.request.urlopen(f"{page.url}examples.json")):
        name = example["name"]
        page.select_option("#examples", name)
        if name.startswith("constructions/"):
            expect(page.locator("#keys")).to_contain_text(example["title"])
            assert points(page) and page.locator("#fields .fault:not(:empty)").count() == 0, name
            continue
        expect(page.locator("#text")).to_have_value(example["case"])
        has_thesis = re.search("^thesis", example["case"], re.MULTILINE)
        asked = "Discover" if has_thesis else "Real solutions" if name.startswith("solving/") else "Segments"
        expect(page.locator("#questions [aria-pressed=true]")).to_have_text(asked)
        expect(result(page).locator("h1")).to_have_text(example["title"])
        assert not FLAG.search(result(page).inner_text()), name


def test_the_title_of_an_example_does_not_head_other_work(visit):
    page = visit()
    page.select_option("#examples", "constructions/napoleon")
    expect(page.locator(".verdict")).to_have_text("True")
    assert "Napoleon" in download(page, "Report")
    write(page, MIDPOINT, "MA = MB")
    report = download(page, "Report")
    assert "Napoleon" not in report and not FLAG.search(report.partition("</style>")[2])


def test_the_report_folds_the_complex_view_away(visit):
    page = visit()
    write(page, "A, B, C = triangle()\nD = on(segment(B, C))", "BD + DC = BC")
    report, page = download(page, "Report"), page.context.new_page()
    page.set_content(report)
    expect(page.locator(".verdict:visible")).to_contain_text("in every proper figure")
    page.get_by_text("The translated system, over the complex numbers").click()
    expect(page.get_by_text("a theorem that is true of real figures can fail here")).to_be_visible()


def test_a_region_is_not_drawn_as_a_curve(visit):
    page = visit()
    write(page, "A, B, C = triangle()\nD = on(circle(A, B))\nE = on(BC)\nM = midpoint(D, E)", more='tracer = "M"')
    expect(page.locator("#answer")).to_contain_text("covers a region")
    assert page.get_attribute(".locus", "d") == ""
    press(page, "Move only D")
    expect(page.locator("#answer")).to_contain_text("circle")
    assert len(page.get_attribute(".locus", "d")) > 1000


def test_the_locus_of_a_free_point_is_drawn(visit):
    page = visit()
    write(page, "A = point()\nB = point()\nP = point()", "∠APB = 90°", 'tracer = "P"')
    expect(page.locator("#answer")).to_contain_text("circle")
    at, board = points(page), page.locator("#board").bounding_box()
    path = re.findall(r"([-\d.]+),([-\d.]+)", page.get_attribute(".locus", "d"))
    radii = [abs(complex(float(x) + board["x"], float(y) + board["y"]) - (at["A"] + at["B"]) / 2) for x, y in path]
    assert len(radii) > 20 and radii == pytest.approx([abs(at["A"] - at["B"]) / 2] * len(radii), abs=0.2)


def test_both_loci_of_a_geogebra_file_are_those_of_the_command(visit):
    def point(label, x, y):
        return f'<element type="point" label="{label}"><coords x="{x}" y="{y}" z="1"/></element>'

    def command(label, name, *inputs):
        attributes = "".join(f' a{index}="{own}"' for index, own in enumerate(inputs))
        return f'<command name="{name}"><input{attributes}/><output a0="{label}"/></command>'

    items = [point("A", 0, 0), point("B", 4, 0), command("k", "Circle", "A", "B"), command("f", "Line", "A", "B")]
    items += [command("D", "Point", "k"), point("D", 0, 4), command("E", "Point", "f"), point("E", 6, 0)]
    items += [command("M", "Midpoint", "D", "E"), command("one", "Locus", "M", "D"), command("two", "Locus", "M", "E")]
    text = f"<geogebra><construction>{''.join(items)}</construction></geogebra>"
    page = visit()
    give_file(page, text)
    for label, equation in [("one", "x^2 + y^2 - 6*x + 5"), ("two", "y - 2")]:
        page.select_option("#problems", label=f"{1 + (label == 'two')}: {label}")
        expect(page.locator("#answer")).to_contain_text(f"{equation} = 0")
        asked = [BINARY, "locus", "-", "--problem", label]
        assert equation in subprocess.run(asked, input=text, capture_output=True, text=True, check=True).stdout
        settle(page)
        assert len(page.get_attribute(".locus", "d")) > 100


def test_an_olympiad_problem_that_is_pasted_opens_as_a_figure(visit):
    page = visit()
    page.get_by_role("tab", name="System").click()
    page.fill("#text", "a b c = triangle a b c; o = circle o a b c; m = midpoint m a b ? perp o m a b")
    press(page, "Open as a figure")
    expect(page.locator(".verdict")).to_have_text("True")
    use(page, "Move")
    assert list(points(page)) == list("ABCOM") and texts(page)[1]


@pytest.mark.parametrize(
    ("steps", "claim"),
    [
        ("r = parameter()\nA = point()\nB = point()\nAB = 2", "AB < r"),
        (
            "O = point()\nA = point()\nB = point()\nC = point()\nl = common_tangent(circle(O, A), circle(B, C))",
            "same_side(O, B, l)",
        ),
    ],
)
def test_the_figure_of_a_part_has_its_outcome(visit, steps, claim):
    page = visit()
    write(page, steps, claim)
    for outcome in ["holds", "fails", "holds"]:
        page.get_by_role("button", name=re.compile(f"[Ii]t {outcome}")).click()
        settle(page)
        expect(page.locator("#now")).to_have_text(f"The claim {outcome} in this figure")


def test_a_condition_is_met_only_with_its_proviso(visit):
    page = visit()
    write(page, "A, B, C, D = quadrilateral()", "AB*CD + BC*AD = AC*BD")
    page.locator(".condition").click()
    expect(page.locator(".condition.met")).to_be_visible()
    expect(page.locator("#now")).to_have_text("The claim holds in this figure")
    # The dashes are the arc AC without B.
    a, b, c = (points(page)[name] for name in "ABC")
    board = page.locator("#board").bounding_box()
    dashes = re.findall(r"(-?[\d.]+),(-?[\d.]+)", page.get_attribute(".guide", "d"))
    sides = [((complex(float(x) + board["x"], float(y) + board["y"]) - a) / (c - a)).imag for x, y in dashes]
    assert len(sides) > 10 and all(side * ((b - a) / (c - a)).imag < 1e-3 for side in sides)


def drawing(serve, case, **request):
    """Asks for figures of a case, as the page does."""
    address = f"http://127.0.0.1:{serve('--port', '0')[1]}/api/draw"

    def drawn(**more):
        with urllib.request.urlopen(address, json.dumps({"case": case} | request | more).encode()) as reply:
            return json.load(reply)

    return drawn


def test_a_sum_of_angles_is_met_all_along_its_dashes(serve):
    claim, places = "∠ABC + ∠CDA = 180°", {"A": [0, 0], "B": [1, 0], "C": [0.16, 1.3], "D": [1.2, 0.9]}
    case = f'construction = "A, B, C, D = quadrilateral()"\nthesis = ["{claim}"]'
    drawn = drawing(serve, case, places=places, conditions=[[claim]], point="D")
    # Two arcs from A to C, one on each side.
    arcs = drawn(guides=True)["guides"][0]
    assert len(arcs) == 2 and all(abs(complex(*arc[0]) - complex(*arc[-1])) > 1.2 for arc in arcs)
    assert all(drawn(to=place, snap=0)["holds"] for arc in arcs for place in arc[::7])


def test_a_condition_that_holds_wherever_a_point_is_marks_no_place(serve):
    case = 'construction = "A, B, C = triangle(); D = on(AB)"\nthesis = ["AD = DB"]'
    places = {"A": [0, 0], "B": [2, 0], "C": [0.5, 1], "D": [1, 0]}
    scene = drawing(serve, case, places=places, conditions=[["D = midpoint(A, B)"]], point="C")(guides=True)
    assert scene["conditions"] == [True] and scene["guides"] == [[]]


def test_no_condition_is_met_where_a_sliding_point_falls_on_another(serve):
    case = 'construction = "A = (0, 0); B = (2, 0); P = on(circle((1, 1), A))"\nthesis = ["AB ⊥ BP"]'
    drawn = drawing(serve, case, conditions=[["dot(A - B, P - B) = 0"]], point="P")
    assert drawn(to=[2.1, 1.9], snap=0)["conditions"] == [True]
    assert drawn(to=[2.1, 0.1], snap=0)["conditions"] != [True]


@pytest.mark.parametrize(
    ("steps", "centre", "radius"),
    [
        ("O = (0, 0); A = on(line(O, (1, 0))); B = on(line(O, (0, 1))); AB = 2; M = midpoint(A, B)", 0, 1),
        ("A = (0, 0); B = (3, 0); M = point(); MA = 2*MB", 4, 2),
        ("A = (-3, 0); B = (3, 0); C = point(); ∠ACB = 90°; M = centroid(A, B, C)", 0, 1),
    ],
)
def test_a_circle_is_traced_all_around(serve, steps, centre, radius):
    arcs = drawing(serve, f'construction = "{steps}"\ntracer = "M"')(viewport={"centre": [0, 0], "reach": 8})["locus"]
    assert all(abs(abs(complex(*place) - centre) - radius) < 1e-4 for arc in arcs for place in arc)
    length = sum(abs(complex(*a) - complex(*b)) for arc in arcs for a, b in itertools.pairwise(arc))
    assert 0.95 < length / (2 * math.pi * radius) < 1.01


def test_replacing_several_claims_is_said(visit):
    page = visit()
    write(page, MIDPOINT + "\nN = midpoint(A, C)", "MA = MB\nMA = MC")
    press(page, "Explore the figure")
    page.locator("#facts .choice").first.click()
    expect(page.get_by_text("That replaced 2 claims")).to_be_visible()


def test_each_of_several_claims_has_its_verdict(visit):
    page = visit()
    write(page, MIDPOINT, "MA = MB\nMA = MC")
    expect(page.locator("#answer")).to_contain_text("MA = MB: true")
    expect(page.locator("#answer")).to_contain_text("MA = MC: false in general")


def test_a_system_is_proved_for_complex_or_for_real_numbers(visit):
    page = visit()
    page.get_by_role("tab", name="System").click()
    page.fill("#text", "x^3 = 1\nthesis: x = 1")
    press(page, "Prove")
    expect(result(page)).to_contain_text("Complex solutions count")
    press(page, "Prove for real numbers")
    expect(result(page)).to_contain_text("True")


def test_a_value_a_range_and_a_formula_are_asked_by_pointing(visit):
    page = visit()
    write(page, "A, B, C = right_triangle()\nM = midpoint(A, B)", "")
    for names, question, answer in [
        ("ABCM", "AB/CM = ?", "AB/CM = 2"),
        ("CAB", "CA/AB = ?", "0 < CA/AB < 1"),
    ]:
        for name in names:
            page.locator(f'[data-name="{name}"]').press("Enter")
        page.get_by_role("button", name=question).click()
        expect(page.locator("#answer .verdict")).to_have_text(answer)
    assert page.get_attribute("#drawing .notation", "d").count("M") >= 3
    write(page, "A, B, C, D = rectangle()", "")
    for name in "ABCD":
        page.locator(f'[data-name="{name}"]').press("Enter")
    page.get_by_role("button", name="A formula in").click()
    expect(page.locator("#answer .verdict").filter(has_text="S = ")).to_be_visible()
