"""A browser and a server for the tests."""

import contextlib
import re
import shutil
import subprocess

import pytest
from harness import BINARY, SHARED
from page_driver import DELAYS, DESKTOP, DOWNLOADS, IS_FIREFOX
from playwright.sync_api import expect, sync_playwright


def pytest_configure(config):
    config.addinivalue_line("markers", "shared: needs the oracle or its cases")


def pytest_runtest_setup(item):
    if item.get_closest_marker("shared") and not SHARED.is_dir():
        pytest.skip(f"{item.originalname} needs the oracle in {SHARED}")


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        if IS_FIREFOX:
            DOWNLOADS.mkdir(exist_ok=True)
            settings = {"browser.download.folderList": 2, "browser.download.dir": str(DOWNLOADS)}
            yield playwright.firefox.launch(
                channel="moz-firefox", executable_path=shutil.which("firefox-esr"), firefox_user_prefs=settings
            )
            return
        quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet)


@pytest.fixture
def serve():
    """Starts `orthic serve` with some flags, and gives the process and its port."""
    with contextlib.ExitStack() as stack:

        def start(*flags):
            command = [BINARY, "serve", "--no-open", *flags]
            process = stack.enter_context(subprocess.Popen(command, stdout=subprocess.PIPE, text=True))
            stack.callback(process.kill)
            return process, int(re.search(r"127\.0\.0\.1:(\d+)", process.stdout.readline())[1])

        yield start


@pytest.fixture
def visit(browser, serve):
    """Opens the page of a new server in a new browser. `page.server` is that process."""
    contexts, errors = [], []

    def watch(page):
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("console", lambda own: errors.append(own.text) if "Content Security" in own.text else None)

    def opened(options=DESKTOP, *flags, fragment=""):
        contexts.append(browser.new_context(**options))
        contexts[-1].add_init_script(DELAYS)
        contexts[-1].on("page", watch)
        page = contexts[-1].new_page()
        page.server, port = serve("--port", "0", *flags)
        page.goto(f"http://127.0.0.1:{port}/{fragment}")
        assert not errors
        expect(page.locator("#answer")).to_contain_text("Draw a figure")
        return page

    yield opened
    for context in contexts:
        context.close()
    assert not errors
