"""Each browser starts once. A test that takes `browser` or `show` runs in both, unless it is marked by `only_in`."""

import pytest

from ocrd_profiler.report.html import render_report


@pytest.fixture(scope="session")
def chromium(tmp_path_factory):
    pytest.importorskip("selenium")
    from report_chromium import Chromium, find_chromium

    paths = find_chromium() or pytest.skip("needs chromium and chromedriver on PATH")
    browser = Chromium(*paths, tmp_path_factory.mktemp("downloads"))
    yield browser
    browser.quit()


@pytest.fixture(scope="session")
def firefox(tmp_path_factory):
    pytest.importorskip("websocket")
    from report_firefox import Firefox, find_firefox

    path = find_firefox() or pytest.skip("needs firefox-esr or firefox on PATH")
    browser = Firefox(path, tmp_path_factory.mktemp("downloads"), tmp_path_factory.mktemp("firefox"))
    yield browser
    browser.quit()


@pytest.fixture(params=["chromium", pytest.param("firefox", marks=pytest.mark.slow)])
def browser(request):
    """Fails a test in which the page throws or tries the network, and forgets its decisions afterwards."""
    started = request.getfixturevalue(request.param)
    yield started
    errors = started.errors()
    started.run("localStorage.clear(); if (typeof decisions === 'object') decisions.load()")
    started.resize(1280, 800)
    assert errors == []


@pytest.fixture
def show(browser, tmp_path):
    """A test's reports replace one another, as those of a book's rounds do."""

    def open_report(book, address="", title="A book", name="report.html", **options):
        (tmp_path / name).write_text(render_report(book, title, **options), encoding="utf-8")
        browser.open(tmp_path / name)
        if address:
            browser.go(address)
        return browser

    return open_report
