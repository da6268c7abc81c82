import os

import pytest

from served_page import browser_paths, browsing, serving


@pytest.fixture(scope="session")
def browser():
    if not browser_paths():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium and chromedriver are not on PATH")
    with serving() as url, browsing(url) as page:
        yield page


@pytest.fixture
def page(browser):
    browser.faults()
    browser.start()
    yield browser
    assert browser.faults() == []
