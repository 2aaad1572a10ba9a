"""Time what a corrector does in a report, in real Chromium: python tests/report_timing.py REPORT.html

Each figure is the CPU time of the page's thread, from the action until the next frame, as the median of three tries.
"""

import sys
from pathlib import Path
from statistics import median

from report_chromium import Chromium, find_chromium

TRIES = 3

TIMED = """
const done = arguments[0];
const key = (key, shiftKey) =>
  document.body.dispatchEvent(new KeyboardEvent("keydown", {key, shiftKey, bubbles: true}));
const go = (hash) => { history.replaceState(null, "", hash); showView(); };
%s;
requestAnimationFrame(() => setTimeout(done));
"""

STEPS = {
    "open the queue": "go('#queue')",
    "accept a step of the queue": "key('A', true)",
    "show a page": "go('#page/' + (pages.length >> 1))",
    "open the largest error series": "go('#series/error')",
    "next occurrence": "key('j')",
    "accept one": "key('a')",
    "accept the series": "key('t'); key('A', true)",
    "undo": "key('u')",
    "open the largest spelling series": "go('#series/pattern')",
    "list all suspects": "go('#series/suspects')",
    "search the words": "byId('search').value = 'ung'; byId('search').dispatchEvent(new Event('input'))",
    "accept all suspects": "byId('tick-likely').click(); key('A', true)",
    "accept one after that": "inspector.show(occurrenceAt(0)); key('r')",
    "write the export": "correctionsFile()",
}


def cpu_milliseconds(browser):
    metrics = browser.driver.execute_cdp_cmd("Performance.getMetrics", {})["metrics"]
    return 1000 * next(metric["value"] for metric in metrics if metric["name"] == "TaskDuration")


def one_try(browser, path):
    """Milliseconds by step, on a freshly loaded page, so that every index is built anew."""
    browser.driver.get("about:blank")
    browser.driver.execute_cdp_cmd("Performance.enable", {"timeDomain": "threadTicks"})
    browser.open(path)
    browser.settle()
    times = {"load": cpu_milliseconds(browser)}
    for step, script in STEPS.items():
        before = cpu_milliseconds(browser)
        browser.driver.execute_async_script(TIMED % script)
        times[step] = cpu_milliseconds(browser) - before
    if not browser.run("return decisions.saved"):
        print("The browser's storage did not hold the decisions.")
    browser.run("localStorage.clear(); decisions.journal = []")
    browser.driver.execute_cdp_cmd("Performance.disable", {})
    return times


def main(path):
    browser = Chromium(*find_chromium() or sys.exit("needs chromium and chromedriver on PATH"), downloads=path.parent)
    try:
        tries = [one_try(browser, path) for _ in range(TRIES)]
        size = browser.run("return [pages.length, profile.words, collections.suspects().tokens.length]")
    finally:
        browser.driver.quit()
    print("{:,} pages, {:,} words, {:,} suspects, {:.1f} MB".format(*size, path.stat().st_size / 1e6))
    for step in tries[0]:
        print(f"{step:34}{median(times[step] for times in tries):7.0f} ms")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve() if len(sys.argv) == 2 else sys.exit(__doc__))
