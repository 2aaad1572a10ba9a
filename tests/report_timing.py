"""Time what a corrector does in a report, in real Chromium: python tests/report_timing.py REPORT.html

Each figure is the median of five tries, from the action until the browser has drawn the next frame.
"""

import sys
from pathlib import Path
from statistics import median

from report_browser import Browser, find_chromium

TRIES = 5

TIMED = """
const done = arguments[0], start = performance.now();
const key = (key, shiftKey) =>
  document.body.dispatchEvent(new KeyboardEvent("keydown", {key, shiftKey, bubbles: true}));
const go = (hash) => { history.replaceState(null, "", hash); showView(); };
%s;
requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
"""

STEPS = {
    "show a page": "go('#page/' + (pages.length >> 1))",
    "open the largest error series": "go('#series/error')",
    "next occurrence": "key('j')",
    "accept one": "key('a')",
    "accept the series": "key('A', true)",
    "undo": "key('u')",
    "open the largest spelling series": "go('#series/pattern')",
    "list all suspects": "go('#series/suspects')",
    "search the words": "byId('search').value = 'ung'; byId('search').dispatchEvent(new Event('input'))",
    "accept all suspects": "key('A', true)",
    "accept one after that": "inspector.show(occurrenceAt(0)); key('r')",
    "write the export": "correctionsFile()",
}


def one_try(browser, path):
    """Milliseconds by step, on a freshly loaded page, so that every index is built anew."""
    browser.driver.get("about:blank")
    browser.open(path)
    browser.settle()
    times = {"load": browser.run("return performance.now()")}
    for step, script in STEPS.items():
        times[step] = browser.driver.execute_async_script(TIMED % script)
    if not browser.run("return decisions.saved"):
        print("The browser's storage did not hold the decisions.")
    browser.run("localStorage.clear(); decisions.saved = true")
    return times


def main(path):
    browser = Browser(*find_chromium() or sys.exit("needs chromium and chromedriver on PATH"))
    try:
        tries = [one_try(browser, path) for _ in range(TRIES)]
        size = browser.run("return [pages.length, profile.words, allSuspects().tokens.length]")
    finally:
        browser.driver.quit()
    print("{:,} pages, {:,} words, {:,} suspects, {:.1f} MB".format(*size, path.stat().st_size / 1e6))
    for step in tries[0]:
        print(f"{step:34}{median(times[step] for times in tries):7.0f} ms")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve() if len(sys.argv) == 2 else sys.exit(__doc__))
