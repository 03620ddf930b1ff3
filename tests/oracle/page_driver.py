"""Using the page as a person does. `ORTHIC_SHOTS` names a folder for screenshots."""

import math
import os
from pathlib import Path

from harness import ROOT
from playwright.sync_api import Page, expect

expect.set_options(timeout=20_000)
DESKTOP = {"viewport": {"width": 1280, "height": 720}}
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True, "color_scheme": "dark"}
IS_FIREFOX = os.environ.get("ORTHIC_BROWSER") == "firefox"
# Playwright does not see what a stock Firefox downloads.
DOWNLOADS = ROOT / "target" / "downloads"
FIELDS = ["steps", "claims", "more"]

# A slow server: `delay(command)` gives the milliseconds by which an answer comes late.
DELAYS = """{
  const plain = window.fetch;
  window.delay = () => 0;
  window.fetch = async (address, options) => {
    const late = window.delay(String(address).replace("api/", ""));
    const response = await plain(address, options);
    if (late) await new Promise((resolve) => setTimeout(resolve, late));
    return response;
  };
}"""


def slow_down(page: Page, command: str, milliseconds: int) -> None:
    page.evaluate("([own, time]) => { window.delay = (asked) => (asked === own ? time : 0) }", [command, milliseconds])


def shot(page: Page, name: str) -> None:
    if "ORTHIC_SHOTS" in os.environ:
        page.wait_for_timeout(900)
        page.screenshot(path=f"{os.environ['ORTHIC_SHOTS']}/{name}.png")


def settle(page: Page) -> None:
    """Waits until the board has drawn all that was done."""
    expect(page.locator("#board")).to_have_attribute("aria-busy", "false")


def points(page: Page) -> dict[str, complex]:
    """In the pixels of the window."""
    settle(page)
    script = """[...document.querySelectorAll("[data-name]")].map((own) => {
      const { left, top } = document.getElementById("board").getBoundingClientRect();
      const [x, y] = own.getAttribute("transform").slice(10, -1).split(" ").map(Number);
      return [own.dataset.name, left + x, top + y];
    })"""
    return {name: complex(x, y) for name, x, y in page.evaluate(script)}


def where(page: Page, name: str) -> complex:
    return points(page)[name]


def between(page: Page, a: str, b: str, share: float = 0.3) -> complex:
    return (1 - share) * where(page, a) + share * where(page, b)


def click(page: Page, *places: str | complex) -> None:
    for place in places:
        own = where(page, place) if isinstance(place, str) else place
        page.mouse.click(own.real, own.imag)


def drag(page: Page, start: str | complex, *path: complex, steps: int = 4) -> None:
    own = where(page, start) if isinstance(start, str) else start
    page.mouse.move(own.real, own.imag)
    page.mouse.down()
    for place in path:
        page.mouse.move(place.real, place.imag, steps=steps)
    page.mouse.up()


def press(page: Page, name: str) -> None:
    page.get_by_role("button", name=name, exact=True).click()


def use(page: Page, tool: str, *places: str | complex) -> None:
    page.locator("#tools").get_by_role("button", name=tool, exact=True).click()
    click(page, *places)
    settle(page)


def write(page: Page, steps: str, claims: str = "", more: str = "") -> None:
    page.fill("#steps", steps)
    page.fill("#claims", claims)
    if more:
        page.evaluate("document.getElementById('details').open = true")
        page.fill("#more", more)
    settle(page)


def texts(page: Page) -> list[str]:
    settle(page)
    return [page.input_value(f"#{field}") for field in FIELDS]


def give_file(page: Page, text: str | bytes) -> None:
    content = text.encode() if isinstance(text, str) else text
    page.set_input_files("#file", {"name": "a.toml", "mimeType": "text/plain", "buffer": content})


def download(page: Page, name: str) -> str:
    if IS_FIREFOX:
        press(page, name)
        while not (done := [own for own in DOWNLOADS.iterdir() if own.stat().st_size and own.suffix != ".part"]):
            page.wait_for_timeout(100)
        text = done[0].read_text()
        done[0].unlink()
        return text
    with page.expect_download() as waiting:
        press(page, name)
    return Path(waiting.value.path()).read_text()


def another_tab(page: Page) -> Page:
    other = page.context.new_page()
    other.goto(page.url)
    settle(other)
    return other


def angle(a: complex, vertex: complex, c: complex) -> float:
    turn = (c - vertex) / (a - vertex)
    return abs(math.degrees(math.atan2(turn.imag, turn.real)))
