"""A built site and a browser, for the tests marked ``browser``."""

import os
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

import chromium

ROOT = Path(__file__).parent.parent
QUIET = ["background-networking", "component-update", "sync", "quic"]


@pytest.fixture(scope="session")
def browser():
    path = chromium.find()
    if path is None:
        pytest.skip(f"Browser tests skipped: {chromium.MISSING}")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=[f"--disable-{name}" for name in QUIET])


@pytest.fixture(scope="session")
def site(browser):
    """The folder of the site, brought up to date."""
    command = [Path(sys.executable).with_name("jupyter-book"), "build", ROOT, "--warningiserror"]
    build = subprocess.run(
        command, capture_output=True, text=True, errors="replace", env=os.environ | {"PYODIDE": "", "REPOSITORY": ""}
    )
    assert build.returncode == 0, build.stdout[-3000:] + build.stderr[-3000:]
    return ROOT / "_build" / "html"


class Silent(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def served(site):
    """The site's address on a local server, under a sub-path."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Silent, directory=site.parent)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/html"
        server.shutdown()


@pytest.fixture
def visit(browser, site):
    """Open pages of the site. The test fails if one logs an error or asks for anything outside the site."""
    contexts, faults = [], []

    def open_page(name, base=None, allowed=(), **options):
        base = base or site.as_uri()
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.requests, page.faults = [], faults
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("request", lambda request: page.requests.append(request.url))
        page.on(
            "request", lambda request: request.url.startswith((base, "blob:", *allowed)) or faults.append(request.url)
        )
        page.goto(f"{base}/{name}")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
