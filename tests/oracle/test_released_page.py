"""What the page of commit 04cc117 saved, and kept in the browser, opens whole. This must keep passing as it stands."""

import json
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import pytest
from harness import ROOT
from playwright.sync_api import Browser, Page, expect

STORED = ROOT / "tests" / "released" / "04cc117" / "page"
STORAGE = json.loads((STORED / "storage.json").read_text())
WORK = json.loads(STORAGE["orthic"])
expect.set_options(timeout=20_000)
Visit = Callable[[dict[str, str]], Page]


@pytest.fixture
def visit(browser: Browser, serve: Any) -> Iterator[Visit]:
    """Opens the page in a browser that has kept some items."""
    errors: list[Exception] = []

    def opened(items: dict[str, str]) -> Page:
        origin = f"http://127.0.0.1:{serve('--port', '0')[1]}"
        kept = [{"name": name, "value": value} for name, value in items.items()]
        page = browser.new_page(storage_state={"origins": [{"origin": origin, "localStorage": kept}]})
        pages.append(page)
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(origin)
        return page

    pages: list[Page] = []
    yield opened
    for page in pages:
        page.close()
    assert not errors


def press(page: Page, name: str) -> None:
    page.get_by_role("button", name=name, exact=True).click()


def expect_fields(page: Page, figure: dict[str, Any]) -> None:
    for field in ["steps", "claims", "more"]:
        expect(page.locator(f"#{field}")).to_have_value(figure[field])


def expect_figure(page: Page, folder: Path) -> None:
    """The texts, the verdict, and the places as the page saves them again."""
    expect_fields(page, WORK["figure"])
    expect(page.locator(".verdict")).to_have_text("True")
    expect(page.locator("[data-name]")).to_have_count(5)
    with page.expect_download() as waiting:
        press(page, "Save")
    waiting.value.save_as(folder / "saved")
    places = json.loads((folder / "saved").read_text().partition("# places: ")[2].splitlines()[0])
    for name, place in WORK["figure"]["places"].items():
        assert places[name] == pytest.approx(place, abs=1e-9), name


def test_saved_files_open(visit: Visit, tmp_path: Path) -> None:
    page = visit({})
    page.set_input_files("#file", STORED / "figure.toml")
    expect_figure(page, tmp_path)
    page.set_input_files("#file", STORED / "system.toml")
    expect(page.locator("#text")).to_have_value((STORED / "system.toml").read_text())
    expect(page.frame_locator("#result").locator("body")).to_contain_text("egment")


def test_the_browsers_work_opens_with_its_view_and_history(visit: Visit, tmp_path: Path) -> None:
    page = visit(STORAGE)
    expect_figure(page, tmp_path)
    a, b = (page.locator(f'[data-name="{name}"] .halo').bounding_box() for name in "AB")
    assert a and b and b["x"] - a["x"] == pytest.approx(4 * WORK["view"]["scale"], abs=0.5)
    page.get_by_role("tab", name="System").click()
    expect(page.locator("#text")).to_have_value(WORK["text"])
    expect(page.get_by_role("button", name="Complex solutions")).to_have_attribute("aria-pressed", "true")
    page.get_by_role("tab", name="Figure").click()
    press(page, "Redo")
    expect_fields(page, WORK["future"][0]["figure"])
    for earlier in [WORK, *reversed(WORK["past"])]:
        press(page, "Undo")
        expect_fields(page, earlier["figure"])
    page.get_by_role("tab", name="System").click()
    expect(page.locator("#text")).to_have_value(WORK["past"][0]["text"])
