"""Drawing and claiming on the board."""

import time

import pytest
from page_driver import PHONE, click, drag, points, press, settle, shot, texts, use, where, write
from playwright.sync_api import expect


def box(page, selector):
    own = page.locator(selector).first.bounding_box()
    return own["x"], own["y"], own["x"] + own["width"], own["y"] + own["height"]


def is_inside(inner, outer):
    return outer[0] <= inner[0] and outer[1] <= inner[1] and inner[2] <= outer[2] and inner[3] <= outer[3]


def test_on_a_phone_the_claims_stay_off_the_figure(visit):
    page = visit(PHONE)
    bottom = box(page, "#board")[3]
    corners = [(70, bottom - 30), (195, bottom - 230), (200, bottom - 22)]
    for place in corners:
        page.touchscreen.tap(*place)
    page.get_by_role("button", name="Move").tap()
    for place in corners:
        page.touchscreen.tap(*place)
        settle(page)
    expect(page.locator("#offers .claim")).to_have_count(8)
    assert texts(page)[1] == "" and box(page, "#offers")[1] >= bottom
    shot(page, "phone-offers")
    page.get_by_role("button", name="AB = AC").tap()
    expect(page.locator("#claims")).to_have_value("AB = AC")


def touch(page, *moments):
    """Each moment has the places of all fingers, a sixtieth of a second after the one before."""
    session, start = page.context.new_cdp_session(page), time.time()
    for index, places in enumerate([*moments, []]):
        kind = "touchStart" if index == 0 else "touchMove" if places else "touchEnd"
        fingers = [{"x": own.real, "y": own.imag, "id": finger} for finger, own in enumerate(places)]
        session.send(
            "Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers, "timestamp": start + index / 60}
        )


def test_on_a_phone_a_tap_counts_just_after_a_flick(visit):
    page = visit(PHONE)
    for tool in ["Circle", "Move", "Line", "Move"]:
        touch(page, *([40 + 50 * step + 300j] for step in range(7)))
        button = page.locator("#tools").get_by_role("button", name=tool, exact=True)
        button.tap()
        expect(button).to_have_attribute("aria-pressed", "true", timeout=3000)


def test_on_a_phone_a_pinch_zooms_about_its_middle(visit):
    page = visit(PHONE)
    for place in [(150, 400), (250, 400), (190, 330)]:
        page.touchscreen.tap(*place)
    before, middle = points(page), 200 + 250j
    touch(page, *([middle - gap, middle + gap] for gap in (40, 50, 60, 70, 80)))
    after = points(page)
    assert len(before) == 3 and all(abs(after[name] - middle - 2 * (before[name] - middle)) < 2 for name in before)


@pytest.mark.parametrize("side", [1, -1])
def test_the_tangent_is_the_one_near_the_click(visit, side):
    page = visit()
    use(page, "Circle", 450 + 350j, 350 + 350j)
    # From 200 pixels away, a circle of radius 100 is touched at 60°.
    touching = 500 + 350j + side * 86.6j
    use(page, "Tangent", 650 + 350j, 450 + 350j + side * 100j)
    use(page, "Foot", "A", (touching + 650 + 350j) / 2)
    assert texts(page)[0].endswith("l = tangent(C, k)\nP = foot(A, l)")
    assert where(page, "P") == pytest.approx(touching, abs=0.1)
    expect(page.locator("#labels text")).to_have_text(["k", "l"])
    shot(page, "tangent")


def test_two_tangents_are_two(visit):
    page = visit()
    use(page, "Circle", 450 + 350j, 350 + 350j)
    use(page, "Tangent", 650 + 350j, 450 + 250j, "C", 450 + 450j)
    use(page, "Intersection", 500 + 263.4j, 500 + 436.6j)
    assert texts(page)[0].splitlines()[4] == "l, m = tangent(C, k)"
    page.fill("#claims", "∠PCQ = 2*∠PCA")
    expect(page.locator(".verdict")).to_have_text("True")


def test_a_claim_that_holds_on_a_region_leaves_the_board_alive(visit):
    page = visit()
    tangents = "l = tangent(C, k)\nm = tangent(C, k)\nP = intersection(l, k)\nQ = intersection(m, k)"
    write(page, f"A = point()\nB = point()\nk = circle(A, B)\nC = point()\n{tangents}", "∠PCQ = 2*∠PCA")
    page.get_by_role("button", name="It holds").first.click()
    expect(page.locator(".condition")).to_have_count(1)
    start = where(page, "C")
    target = complex(round(start.real) + 20, round(start.imag))  # Firefox points at whole pixels only.
    drag(page, "C", target)
    assert where(page, "C") == pytest.approx(target) and page.locator(".fault:not(:empty)").count() == 0


def test_rounding_does_not_make_a_false_claim_hold(visit):
    page = visit()
    write(page, "A, B, C, D = square()", "AC = 1.4142135623731*AB")
    expect(page.locator("#answer")).to_contain_text("No extra hypothesis")
    expect(page.locator("#now")).to_have_text("The claim fails in this figure")


def test_labels_stand_beside_their_curves(visit):
    page = visit()
    write(page, "A, B, C = triangle()\nk = circle(A, B, C)\ns = segment(A, B)\nu = segment(A, C)\nl = parallel(C, s)")
    assert sorted(page.locator("#labels text").all_text_contents()) == ["k", "l", "s"]
    at = points(page)
    left, top, right, bottom = box(page, "#labels text:text-is('l')")
    along = (at["B"] - at["A"]) / abs(at["B"] - at["A"])
    assert abs(((complex(left + right, top + bottom) / 2 - at["C"]) / along).imag) < 20


def test_angles_that_share_points_are_claimed_equal(visit):
    page = visit()
    write(page, "A, B, C = triangle()\nI = incenter(A, B, C)")
    use(page, "Move", "B", "A", "I")
    press(page, "∠BAI = …")
    click(page, "I", "A", "C")
    press(page, "∠BAI = ∠IAC")
    expect(page.locator(".verdict")).to_have_text("True")
    assert texts(page)[1] == "∠BAI = ∠IAC"


def test_a_click_beyond_a_segment_means_its_line(visit):
    page = visit()
    use(page, "Segment", 400 + 400j, 500 + 400j)
    use(page, "Foot", 700 + 300j, 450 + 400j)
    use(page, "Perpendicular", "A", 600 + 400j)
    assert texts(page)[0].endswith("P = foot(C, line(A, B))\nl = perpendicular(A, line(A, B))")


def test_a_step_without_a_result_is_named_and_not_added(visit):
    page = visit()
    use(page, "Circle", 400 + 350j, 340 + 350j)
    use(page, "Line", 700 + 200j, 700 + 500j)
    before = texts(page)
    use(page, "Intersection", 460 + 350j, 700 + 350j)
    expect(page.locator("#notice")).to_contain_text("P = intersection(k, l) was not added")
    use(page, "Tangent", 400 + 320j, 460 + 350j)
    expect(page.locator("#notice")).to_contain_text("m = tangent(E, k) was not added")
    assert texts(page) == before
    write(page, f"{before[0]}\nX = intersection(k, l)\nY = midpoint(X, A)", "YA = YX")
    expect(page.locator("#now")).to_have_text("Line 7 has no result in this figure: X = intersection(k, l)")


def test_a_hypothesis_that_fails_is_named(visit):
    page = visit()
    write(page, "A, B, C = triangle()\nacute(A, B, C)\nM = midpoint(A, B)", "MA = MB")
    expect(page.locator("#now.true")).to_be_visible()
    at = points(page)
    drag(page, "C", 0.85 * at["M"] + 0.15 * at["C"])
    expect(page.locator("#now:not(.true)")).to_have_text("Line 2 fails in this figure: acute(A, B, C)")


def test_a_typed_figure_is_framed_with_its_circles(visit):
    page = visit()
    board = box(page, "#board")
    write(page, "A, B, C = triangle()")
    assert max(abs(a - b) for a in points(page).values() for b in points(page).values()) > 300
    write(page, "A, B, C = triangle()\nk = circle(A, B)")
    assert is_inside(box(page, "#drawing .circle"), board)
    write(page, "P = (100, 100)\nQ = (130, 140)")
    assert all(is_inside((own.real, own.imag) * 2, board) for own in points(page).values())


def test_the_fields_stay_and_long_lines_wrap(visit):
    page = visit()
    long = "M = midpoint(midpoint(midpoint(A, B), midpoint(B, C)), midpoint(midpoint(A, B), midpoint(A, C)))"
    write(page, f"A, B, C = triangle()\n{long}\nN = X")
    assert page.eval_on_selector(
        "#steps", "own => own.scrollWidth <= own.clientWidth && own.scrollHeight <= own.clientHeight"
    )
    shot(page, "long-lines")
    write(page, f"A, B, C = triangle()\n{long}")
    before = box(page, "#claims")
    page.fill("#claims", "AB = AC")
    expect(page.locator(".condition")).to_have_count(1)
    assert box(page, "#claims") == before


def test_a_slider_follows_undo(visit):
    page = visit()
    write(page, "A = point()\nB = point()\nt = parameter()\nP = divide(A, B, t)")
    before, value = points(page), float(page.input_value("#numbers input"))
    page.locator("#numbers input").fill("0.25")
    assert where(page, "P") == pytest.approx(0.75 * before["A"] + 0.25 * before["B"])
    press(page, "Undo")
    assert points(page) == pytest.approx(before) and float(page.input_value("#numbers input")) == pytest.approx(value)
