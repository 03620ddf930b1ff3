"""A browser and a server for the tests."""

import contextlib
import re
import shutil
import subprocess

import pytest
from harness import BINARY
from playwright.sync_api import sync_playwright


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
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
