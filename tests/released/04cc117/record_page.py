#!/usr/bin/env python3
"""Store what the page of a released binary saves, and what it keeps in the browser. Usage: record_page.py BINARY"""

import re
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import Page, expect, sync_playwright

FOLDER = Path(__file__).resolve().parent / "page"
SYSTEM = 'parameters = ["a"]\nvariables = ["x"]\nequations = ["x^2 = a"]\n'


def download(page: Page, button: str) -> None:
    with page.expect_download() as waiting:
        page.get_by_role("button", name=button, exact=True).click()
    waiting.value.save_as(FOLDER / waiting.value.suggested_filename)


def work(page: Page) -> None:
    """Leaves a figure, a system, a moved view, and something both to undo and to redo."""
    page.get_by_role("tab", name="System").click()
    page.fill("#text", SYSTEM)
    page.get_by_role("button", name="Complex solutions").click()
    download(page, "Save")
    page.get_by_role("tab", name="Figure").click()
    for x, y in [(420, 440), (660, 440), (500, 230)]:
        page.mouse.click(x, y)
    expect(page.locator("[data-name]")).to_have_count(3)
    page.fill("#steps", "A, B, C = triangle()\n# The cevian\nD = on(segment(B, C))\nM = midpoint(A, D)")
    page.locator("#details summary").click()
    page.fill("#more", 'title = "Half a cevian"')
    page.fill("#claims", "MA = MD\nBD + DC = BC")
    expect(page.locator(".verdict")).to_have_text("True")
    page.locator('[data-name="D"]').press("ArrowUp")
    page.locator("#board").press("-")
    page.wait_for_timeout(1000)
    download(page, "Save")
    download(page, "Certificate")
    for button in ["New", "Undo"]:
        page.get_by_role("button", name=button, exact=True).click()
    expect(page.locator("[data-name]")).to_have_count(5)
    (FOLDER / "storage.json").write_text(page.evaluate("JSON.stringify({ ...localStorage })") + "\n")


def main() -> None:
    command = [sys.argv[1], "serve", "--no-open", "--port", "0"]
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as playwright:
        try:
            assert server.stdout
            page = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet).new_page()
            page.goto(re.findall(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0])
            work(page)
        finally:
            server.kill()


if __name__ == "__main__":
    main()
