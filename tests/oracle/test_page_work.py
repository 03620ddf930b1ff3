"""The page keeps its user's work."""

import json
import subprocess

import pytest
from harness import BINARY, ROOT
from page_driver import (
    another_tab,
    between,
    click,
    download,
    drag,
    give_file,
    points,
    press,
    settle,
    shot,
    slow_down,
    texts,
    use,
    where,
    write,
)
from playwright.sync_api import expect

TRIANGLE = "A, B, C = triangle()"
CORNERS = [420 + 440j, 700 + 440j, 500 + 230j]


def steps(page):
    return texts(page)[0].splitlines()


def test_each_tab_keeps_its_own_work(visit):
    first = visit()
    second = another_tab(first)
    write(second, TRIANGLE, "AB = AC")
    second.close(run_before_unload=True)
    first.reload()
    assert texts(first) == ["", "", ""]
    third = another_tab(first)
    assert texts(third) == [TRIANGLE, "AB = AC", ""]

    write(first, "P = point()")
    write(third, "Q = point()")
    for page, own in [(first, "P = point()"), (third, "Q = point()")]:
        page.reload()
        assert steps(page) == [own]
    press(first, "Earlier")
    expect(first.locator("#works button span:first-child")).to_have_text(["Q = point()", f"AB = AC; {TRIANGLE}"])
    shot(first, "earlier")
    first.locator("#works button").last.click()
    assert texts(first) == [TRIANGLE, "AB = AC", ""]


def test_a_duplicated_tab_does_not_overwrite_the_original(visit):
    first = visit()
    write(first, "P = point()")
    with first.expect_popup() as opening:
        first.evaluate("void open(location.href)")
    copy = opening.value
    assert steps(copy) == ["P = point()"]
    write(copy, "Q = point()")
    write(first, "R = point()")
    other = another_tab(first)
    press(other, "Earlier")
    expect(other.locator("#works button span:first-child")).to_have_text(["Q = point()"])


def test_work_stays_on_the_shelf_when_something_else_is_opened(visit):
    page = visit()
    write(page, TRIANGLE)
    for name in ["napoleon", "pappus"]:
        page.select_option("#examples", f"constructions/{name}")
        expect(page.locator("#keys")).to_contain_text(name.capitalize())
    press(page, "New")
    press(page, "Earlier")
    expect(page.locator("#works button span:first-child")).to_have_text([TRIANGLE])


def test_each_kind_of_problem_has_its_own_undo(visit):
    page = visit()
    use(page, "Triangle", *CORNERS)
    page.get_by_role("tab", name="System").click()
    first = page.input_value("#text")
    page.fill("#text", "x = 1")
    for _ in range(3):
        page.keyboard.press("Control+z")
    expect(page.locator("#text")).to_have_value(first)
    page.keyboard.press("Control+y")
    page.get_by_role("tab", name="Figure").click()
    assert steps(page) == [TRIANGLE]
    page.keyboard.press("Control+z")
    assert steps(page) == [] and page.input_value("#text") == "x = 1"


def test_a_history_of_the_release_is_parted_by_an_undo_in_the_system(visit):
    page = visit()
    stored = json.loads((ROOT / "tests/released/04cc117/page/storage.json").read_text())["orthic"]
    page.evaluate("(own) => localStorage.setItem('orthic', own)", stored)
    page, work = another_tab(page), json.loads(stored)
    page.get_by_role("tab", name="System").click()
    page.keyboard.press("Control+z")
    expect(page.locator("#text")).to_have_value(work["past"][0]["text"])
    assert texts(page)[0] == work["figure"]["steps"]


@pytest.mark.parametrize("place", ["A", 800 + 300j])
def test_a_tool_that_is_given_up_leaves_redo(visit, place):
    page = visit()
    use(page, "Triangle", *CORNERS)
    use(page, "Midpoint", "A", "B")
    press(page, "Undo")
    use(page, "Circle", place)
    page.keyboard.press("Escape")
    assert steps(page) == [TRIANGLE]
    press(page, "Redo")
    assert steps(page) == [TRIANGLE, "M = midpoint(A, B)"]


def test_an_undo_comes_after_a_slow_drag(visit):
    page = visit()
    use(page, "Triangle", *CORNERS)
    slow_down(page, "draw", 400)
    drag(page, "C", 600 + 200j, 640 + 150j)
    page.keyboard.press("Control+z")
    assert where(page, "C") == pytest.approx(CORNERS[2]) and steps(page) == [TRIANGLE]
    page.keyboard.press("Control+y")
    assert where(page, "C") == pytest.approx(640 + 150j)


def test_deleting_a_segment_leaves_the_circle_on_its_ends(visit):
    page = visit()
    use(page, "Segment", 500 + 350j, 620 + 350j)
    use(page, "Circle", "A", "B")
    use(page, "Point", 500 + 230j)
    assert steps(page)[2:] == ["s = segment(A, B)", "k = circle(A, B)", "C = on(k)"]
    use(page, "Delete", 560 + 350j)
    assert steps(page) == ["A = point()", "B = point()", "k = circle(A, B)", "C = on(k)"]


def test_deleting_a_corner_or_a_side_leaves_the_rest(visit):
    page = visit()
    write(
        page,
        f"{TRIANGLE}  # mine\nM = midpoint(B, C); N = midpoint(A, C)",
        "MB = MC\nNA = NC",
        'find = ["AB/BC", "BM/BC"]',
    )
    before = points(page)
    use(page, "Delete", "A")
    rest = ["B = point()", "C = point()", "s = segment(B, C) # mine", "M = midpoint(B, C)"]
    assert texts(page) == ["\n".join(rest), "MB = MC", 'find = ["BM/BC"]']
    assert points(page) == pytest.approx({name: before[name] for name in "BCM"})
    expect(page.locator("#notice")).to_contain_text("also deleted N, “NA = NC”, “AB/BC”.")
    press(page, "Undo")
    use(page, "Delete", between(page, "A", "B"))
    assert steps(page)[3:5] == ["s = segment(B, C)", "u = segment(C, A) # mine"]
    assert points(page) == pytest.approx(before)


@pytest.mark.parametrize("shape", ["A, B, C, D = square()", "A, B, C, D, E, F, G = regular_polygon(7)"])
def test_a_regular_polygon_keeps_its_other_corners(visit, shape):
    page = visit()
    write(page, shape)
    before = points(page)
    use(page, "Delete", between(page, "A", "B"))
    assert points(page) == pytest.approx(before) and page.locator("#drawing .segment").count() >= len(before) - 1
    press(page, "Undo")
    use(page, "Delete", "C")
    assert points(page) == pytest.approx({name: own for name, own in before.items() if name != "C"})


def test_deleting_takes_the_statements_about_a_point_and_no_others(visit):
    page = visit()
    write(page, f"{TRIANGLE}\nA’ = midpoint(B, C)\nD = on(AB)\nCD = 2*AB", "∠A + ∠B + ∠C = 180°")
    use(page, "Delete", "D")
    assert steps(page) == [TRIANGLE, "A’ = midpoint(B, C)"]
    use(page, "Delete", between(page, "A", "C"))
    assert texts(page)[1] == "∠CAB + ∠ABC + ∠BCA = 180°"
    use(page, "Delete", "A")
    assert list(points(page)) == ["B", "C", "A'"]
    use(page, "Delete", "A'")
    assert list(points(page)) == ["B", "C"]


def test_deleting_one_of_two_results_leaves_the_other_in_place(visit):
    page = visit()
    write(page, "A = point()\nB = point()\nP, Q = intersection(circle(A, B), circle(B, A))")
    before = where(page, "Q")
    use(page, "Delete", "P")
    assert steps(page)[2].startswith("Q = intersection") and where(page, "Q") == pytest.approx(before)


def test_a_locus_is_deleted_and_the_delete_key_works(visit):
    page = visit()
    use(page, "Circle", 500 + 350j, 660 + 350j)
    use(page, "Point", 500 + 190j)
    use(page, "Midpoint", "A", "C")
    use(page, "Locus", "M")
    assert texts(page)[2] == 'tracer = "M"'
    use(page, "Delete", 420 + 350j)
    assert texts(page)[2] == "" and len(steps(page)) == 5
    use(page, "Move", "M")
    page.keyboard.press("Delete")
    assert list(points(page)) == ["A", "B", "C"]
    page.locator('[data-name="C"]').press("Delete")
    assert list(points(page)) == ["A", "B"]


def test_a_name_that_is_retyped_keeps_its_place(visit):
    page = visit()
    use(page, "Triangle", *CORNERS)
    for text in ["A, B,  = triangle()", "A, B, A = triangle()", "A, B, A1 = triangle()", "X, B, A1 = triangle()"]:
        write(page, text)
    assert points(page) == pytest.approx(dict(zip(["X", "B", "A1"], CORNERS)))
    page.fill("#steps", "")
    page.locator("#steps").press_sequentially("X, Y, Z = triangle()")
    assert points(page) == pytest.approx(dict(zip("XYZ", CORNERS)))


def test_the_board_renames_a_point_wherever_it_is_used(visit):
    page = visit()
    write(page, f"{TRIANGLE}\nD = on(AB) # D on AB", "∠CAD = ∠CAB", "title = \"A title\"\nfind = ['2AD/AB']")
    before = points(page)
    use(page, "Move", "A")
    for name in ["B", "1", "X'"]:
        page.get_by_label("Name").fill(name)
        press(page, "Rename")
        settle(page)
    renamed = [
        "X', B, C = triangle()\nD = on(X'B) # D on AB",
        "∠CX'D = ∠CX'B",
        'title = "A title"\nfind = ["2X\'D/X\'B"]',
    ]
    assert texts(page) == renamed
    assert points(page) == pytest.approx({name.replace("A", "X'"): own for name, own in before.items()})
    press(page, "Undo")
    assert points(page) == pytest.approx(before)


@pytest.mark.parametrize("order", [1, -1])
def test_crossings_keep_their_sides_when_the_circles_part(visit, order):
    page = visit()
    use(page, "Circle", 450 + 350j, 350 + 350j)
    use(page, "Circle", 610 + 350j, 710 + 350j)
    use(page, "Point", *[530 + 410j, 530 + 290j][::order])
    before = points(page)
    use(page, "Move")
    drag(page, "B", 430 + 350j)
    assert "P" not in points(page)
    expect(page.locator("#now")).to_contain_text("has no result in this figure: P = intersection(")
    saved = download(page, "Save")
    page.reload()
    drag(page, "B", 350 + 350j)
    assert points(page) == pytest.approx(before)
    give_file(page, saved)
    expect(page.locator("#now")).to_be_visible()
    a, c, d = (where(page, name) for name in "ACD")
    drag(page, "B", a - (d - c))
    assert (where(page, "P") - where(page, "Q")).imag * order > 0


def test_what_is_saved_opens_with_its_errors_and_comments(visit):
    page = visit()
    own = [f'# Mine\n{TRIANGLE}\n\nM = midpoint(A, B) # "half"', "# Why\nMA = MB # of course", "title = My theorem"]
    write(page, *own)
    saved = download(page, "Save")
    press(page, "New")
    give_file(page, saved.replace("\n", "\r\n"))
    expect(page.locator("#details .fault")).to_contain_text("Line 1")
    assert texts(page) == own
    page.fill("#more", "# A note\ntitle = 'My theorem'")
    expect(page.locator(".verdict")).to_have_text("True")
    proved = subprocess.run(
        [BINARY, "prove", "-"], input=download(page, "Save"), capture_output=True, text=True, check=True
    )
    assert proved.stdout.startswith("My theorem\n\nTrue")


def test_the_comments_of_a_case_file_survive(visit):
    page = visit()
    give_file(
        page,
        f"# one\nfind = 'AB/AC' # two\nconstruction = ['{TRIANGLE}'] # three\nthesis = [\n# four\n'AB = AC', # five\n]\n# six",
    )
    expect(page.locator("#claims")).to_have_value("AB = AC")
    saved = download(page, "Save")
    assert all(f"# {word}\n" in saved for word in ["one", "two", "three", "four", "five", "six"])
    give_file(page, "variables = ['x']\nequations = [x]")
    expect(page.locator("#system .fault")).to_contain_text("Line 2")


def test_a_file_of_several_problems_offers_them(visit):
    page = visit()
    give_file(
        page,
        "first\na b c = triangle a b c; h = orthocenter h a b c ? perp a h b c\n"
        "second\na b c = triangle a b c; m = midpoint m a b ? cong m a m c\n",
    )
    expect(page.locator(".verdict")).to_have_text("True")
    before = points(page)
    drag(page, "A", before["A"] + 30j)
    after = points(page)
    assert after["H"] != before["H"] and ((after["H"] - after["A"]) / (after["C"] - after["B"])).real == pytest.approx(
        0
    )
    page.select_option("#problems", label="2: second")
    expect(page.locator(".verdict")).to_have_text("False in general")
    press(page, "Undo")
    expect(page.locator("#problems")).to_have_value("")
    give_file(page, "ring R = (0,a),x,dp; grobcov(ax - 1); grobcov(x2 - a);")
    result = page.frame_locator("#result").locator("body")
    expect(result).to_contain_text("1 solution")
    page.get_by_label("Problem", exact=True).select_option(index=1)
    expect(result).to_contain_text("2 solutions")


def test_clicks_wait_while_the_text_has_an_error(visit):
    page = visit()
    write(page, "A = poin(")
    click(page, *CORNERS)
    expect(page.locator("#notice")).to_contain_text("Mend the error")
    assert steps(page) == ["A = poin("]
