import pytest

from ocrd_profiler.report.html import render_report


@pytest.fixture(scope="session")
def chromium():
    pytest.importorskip("selenium")
    from report_browser import Browser, find_chromium

    paths = find_chromium() or pytest.skip("needs chromium and chromedriver on PATH")
    browser = Browser(*paths)
    yield browser
    browser.driver.quit()


@pytest.fixture
def browser(chromium):
    """Fails a test in which the page throws or tries the network, and forgets its decisions afterwards."""
    yield chromium
    errors = chromium.errors()
    chromium.run("localStorage.clear(); if (typeof decisions === 'object') decisions.load()")
    chromium.resize(1280, 800)
    assert errors == []


@pytest.fixture
def show(browser, tmp_path):
    def open_report(book, address="", title="A book", **options):
        path = tmp_path / f"report-{len(list(tmp_path.iterdir()))}.html"
        path.write_text(render_report(book, title, **options), encoding="utf-8")
        browser.open(path)
        if address:
            browser.go(address)
        return browser

    return open_report
