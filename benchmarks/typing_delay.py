"""How long the site takes from an edit under "All parameters" to the new figure, beside CPython on the same input.

It needs Chromium, and a site built with ``make book PYODIDE=folder``.
"""

import importlib
import statistics
import sys
import threading
import timeit
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from playwright.sync_api import Locator, sync_playwright

sys.path.append(str(Path(__file__).resolve().parent.parent / "tools"))
import chromium

SITE = Path(__file__).resolve().parent.parent / "_build" / "html"

_EDIT = """async (root) => {
  const field = [...root.querySelectorAll("input[data-name]")]
    .find((each) => +each.value && !/teeth/.test(each.dataset.name));
  const times = [], first = Number(field.value);
  for (let step = 1; step <= 7; step++) {
    field.value = first * (1 + step / 500);
    const start = performance.now();
    const shown = new Promise((resolve) => new MutationObserver(() => "stale" in root.dataset || resolve())
      .observe(root, {attributeFilter: ["data-stale"]}));
    field.dispatchEvent(new Event("input", {bubbles: true}));
    await shown;
    times.push(performance.now() - start);
  }
  return [times.slice(2), field.dataset.name, field.value];
}"""


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_: object) -> None:
        pass


def report(root: Locator) -> str:
    root.scroll_into_view_if_needed()
    root.and_(root.page.locator("[data-state=ready]")).wait_for()
    times, field, text = root.evaluate(_EDIT)
    chapter, name = str(root.get_attribute("data-source")).split(".")
    explorer = getattr(importlib.import_module(f"geartrib_core.explorers.{chapter}"), name)
    native = 1e3 * min(timeit.repeat(partial(explorer.typed, {field: text}), number=1, repeat=3))
    return f"{explorer.title:44} {statistics.median(times):7.0f} {native:8.0f} {statistics.median(times) / native:6.1f}"


if __name__ == "__main__":
    if not (SITE / "_static" / "pyodide").exists():
        raise SystemExit(__doc__)
    print(f"{'Median, in ms':44} browser  CPython  ratio")
    with (
        ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=str(SITE))) as server,
        sync_playwright() as playwright,
    ):
        threading.Thread(target=server.serve_forever, daemon=True).start()
        page = playwright.chromium.launch(executable_path=chromium.find() or sys.exit(chromium.MISSING)).new_page()
        for path in sorted(SITE.glob("book/*.html")):
            page.goto(f"http://127.0.0.1:{server.server_port}/book/{path.name}")
            for root in page.locator(".explorer").all():
                print(report(root), flush=True)
