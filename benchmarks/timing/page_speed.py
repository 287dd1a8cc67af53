"""The size of the explorer, how soon it opens and answers a brush, and the memory that writing it takes."""

import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from playwright.sync_api import sync_playwright

from benchmarks import program

# Both end once the browser has painted a frame. Later frames add the rest of the lines.
PAINTED = "new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))))"
BRUSH = f"""async (least) => {{
  const field = document.querySelector(".axis-fields input");
  const start = performance.now();
  field.value = least;
  field.dispatchEvent(new Event("change"));
  return await {PAINTED} - start;
}}"""


def measure(result: Path) -> None:
    page = result.with_suffix(".html")
    timed = ["/usr/bin/time", "--format=%e %M", str(program.PROGRAM), "explore", str(result), "-o", str(page)]
    seconds, kilobytes = subprocess.run(timed, capture_output=True, text=True, check=True).stderr.split()[-2:]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        tab = browser.new_page(viewport={"width": 1366, "height": 900})
        tab.goto(page.as_uri())
        tab.wait_for_selector("#chosen svg")
        opening = tab.evaluate(PAINTED)
        brushes = [tab.evaluate(BRUSH, least) for least in (15, 20, 30, 45) * 5]
    print(
        f"{len(program.read(result, 'case'))} cases: {page.stat().st_size / 1e6:.1f} MB, written in {seconds} s and",
        f"{int(kilobytes) * 1024e-6:.0f} MB of memory. It opens in {opening:.0f} ms, and answers a brush in",
        f"{np.median(brushes):.0f} ms at the median and {max(brushes):.0f} at worst",
    )


def main() -> None:
    study = program.ROOT / "configs/01_arch_sweep.toml"
    million = program.sets(
        arch__opening_angle="{ from = 15, to = 45, count = 556 }", path__stop="ultimate", path__points=41
    )
    with tempfile.TemporaryDirectory() as scratch:
        for options in ([], million):
            program.run(study, result := Path(scratch, "sweep.h5"), *options)
            measure(result)


if __name__ == "__main__":
    main()
