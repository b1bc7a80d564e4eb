"""Find the system's Chromium, for the PDF, the browser tests and the benchmarks."""

import os
import shutil

MISSING = "Chromium or Chrome was not found. Install it, or set CHROMIUM to its path."


def find() -> str | None:
    """Return the path of the browser that CHROMIUM names, or else of one on the PATH."""
    names = (os.environ.get("CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome", "chrome")
    return next(filter(None, map(shutil.which, names)), None)
