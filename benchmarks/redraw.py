"""How long an explorer on the built site takes to redraw, beside drawing the same panels from scratch.

Run ``make book`` first. Chromium is found on the PATH, or named in CHROMIUM.
"""

import statistics
import sys
from pathlib import Path

from playwright.sync_api import Locator, sync_playwright

sys.path.append(str(Path(__file__).resolve().parent.parent / "tools"))
import chromium

SITE = Path(__file__).resolve().parent.parent / "_build" / "html"

# Times include the layout that the browser must do before it can paint.
_SWEEP = """async (root) => {
  const slider = root.querySelector("input[type=range]"), times = {redraw: [], scratch: []};
  const timed = (action) => {
    const start = performance.now();
    action();
    root.getBoundingClientRect();
    return performance.now() - start;
  };
  for (let step = 0; step < 30; step++) {
    await new Promise(requestAnimationFrame);
    slider.value = (Number(slider.value) + 1) % (Number(slider.max) + 1);
    const redraw = timed(() => slider.dispatchEvent(new Event("input")));
    if (root.classList.contains("gt-impossible")) continue;
    times.redraw.push(redraw);
    times.scratch.push(timed(() => {
      for (const plot of root.querySelectorAll(".gt-panel")) {
        Plotly.newPlot(plot, plot.data, plot.layout, {displayModeBar: false, showTips: false});
      }
    }));
  }
  return times;
}"""


def report(root: Locator) -> str:
    """Step an explorer's first slider, and return a line of the table."""
    root.scroll_into_view_if_needed()
    root.and_(root.page.locator("[data-state=ready]")).wait_for()
    times = root.evaluate(_SWEEP)
    redraw, scratch = (statistics.median(times[name]) for name in ("redraw", "scratch"))
    return f"{root.get_attribute('aria-label'):48} {redraw:6.0f} {scratch:12.0f} {redraw / scratch:6.2f}"


def main() -> None:
    browser = chromium.find() or sys.exit(chromium.MISSING)
    if not SITE.exists():
        sys.exit("This needs the built site. Run make book.")
    print(f"{'Median of 30 steps, in ms':48} redraw from scratch  ratio")
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=browser).new_page()
        for path in sorted(SITE.glob("book/*.html")):
            page.goto(path.as_uri())
            for root in page.locator(".explorer").all():
                print(report(root))


if __name__ == "__main__":
    main()
