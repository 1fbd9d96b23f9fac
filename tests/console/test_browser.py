"""The console in Chromium, under a token's path."""

import asyncio
import time
from urllib.parse import urlencode

import pytest
from selenium.webdriver import ActionChains, Keys

from tests.console.browser import chromium
from tests.servers import serving
from tests.stores import opened

KB = "urn:instancestore:zoo"
TOKEN = "s3cret"
MARKUP = "<img src=x onerror=document.title=1>"
ZOO = f"""
SubClassOf(:Cat :Pet) SubClassOf(:C1 :Pet) AnnotationAssertion(rdfs:label :C1 "guide dog")
EquivalentClasses(:Owner ObjectSomeValuesFrom(:owns :Pet)) SubObjectPropertyOf(:walks :owns)
ClassAssertion(:C1 :rex) ObjectPropertyAssertion(:walks :ann :rex)
ClassAssertion(:C2 <javascript:alert(1)>) AnnotationAssertion(rdfs:label :C2 "{MARKUP}")
AnnotationAssertion(rdfs:label <javascript:alert(1)> "{MARKUP}")
{"".join(f"ClassAssertion(:Cat :cat{n:03})" for n in range(120))}
{"".join(f"SubClassOf(:Kind{n:03} :C2)" for n in range(205))}
"""


class Page:
    def __init__(self, driver, server):
        self.driver, self.server, self.url = driver, server, f"{server.url}{TOKEN}/"

    def open(self, view="", **parameters):
        self.driver.get("about:blank")
        self.driver.get(f"{self.url}#/{view}?{urlencode(parameters)}")

    def press(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()

    def click(self, selector):
        self.driver.find_element("css selector", selector).click()

    def shows(self, selector, expected, part=slice(None)):
        """Wait until the elements have these texts."""
        script = (
            "return [...document.querySelectorAll(arguments[0])].map(e => e.value || e.textContent)"
        )
        deadline = time.monotonic() + 60
        while (texts := self.driver.execute_script(script, selector)[part]) != expected:
            assert time.monotonic() < deadline, (selector, texts)
            time.sleep(0.03)


@pytest.fixture(scope="module")
def shared_page(tmp_path_factory):
    folder = tmp_path_factory.mktemp("console")

    async def fill():
        async with opened(folder / "store.db") as kb:
            kb.iri = KB
            await kb.tell(ZOO)
            await kb.instances(":Pet")

    with chromium(folder / "profile") as driver:
        asyncio.run(fill())
        with serving(folder / "store.db", "--token", TOKEN, "--quiet") as server:
            yield Page(driver, server)


@pytest.fixture
def page(shared_page):
    yield shared_page
    # A script's error or a breach of the content policy, but not the status of a refused query.
    log = shared_page.driver.get_log("browser")
    assert [each for each in log if "status of 400" not in each["message"]] == []


def test_the_kbs_are_listed_with_a_url_that_works(page):
    page.open()
    page.shows("td", ["zoo", "123", "210", "consistent", f"{page.url}kb/zooCopy"])
    url = page.driver.find_element("css selector", "td code").text
    ask = '<instances id="q"><catom name="Owner"/></instances>'
    asks = f'<asks uri="{KB}">{ask}</asks>'
    assert b'"ann"' in page.server.post(asks, url.removeprefix(page.server.url))
    page.press(*[Keys.TAB] * 3, Keys.ENTER)
    page.shows("h1:focus", ["zoo"])


def test_the_tree_is_walked_by_keyboard(page):
    page.open("kb", kb=KB)
    page.shows(".row", ["owl:Thing123", "Pet121", f"{MARKUP}1", "Owner1"])
    page.press(*[Keys.TAB] * 4, Keys.DOWN, Keys.RIGHT)
    page.shows(":focus li .row", ["Cat120", "guide dog1"])
    page.press(Keys.DOWN, Keys.DOWN, Keys.ENTER)
    page.shows("#query, #pane h2, #pane td a", ["'guide dog'", "1 instance", "rex"])
    page.shows("[aria-selected=true]", ["guide dog1"])
    page.press(Keys.LEFT, Keys.LEFT, Keys.DOWN, Keys.RIGHT)
    page.shows(":focus li .row", ["Kind1990", "5 more…"], slice(-2, None))
    page.press(Keys.END, Keys.UP, Keys.ENTER)
    page.shows(":focus, :focus ~ li", [f"Kind{n}0" for n in range(200, 205)])


def test_names_are_completed_and_mistakes_pointed_at(page):
    page.open("kb", kb=KB)
    page.press("/", "wal")
    page.shows("#completions .name", ["walks"])
    page.press(Keys.DOWN, Keys.ENTER, "some guide d")
    page.shows("#completions .name", ["'guide dog'"])
    page.press(Keys.DOWN, Keys.TAB, Keys.ENTER)
    page.shows("#query, #pane td a", ["walks some 'guide dog'", "ann"])
    page.press(" and Ownr", Keys.ENTER)
    page.shows(".failure", ["unknown class 'Ownr' at character 28; did you mean Owner?"])
    page.press("Cat", Keys.ENTER)
    page.shows("#query, #pane h2", ["walks some 'guide dog' and Cat", "0 instances"])


def test_results_come_in_pages(page):
    page.open("kb", kb=KB, q="Cat")
    page.shows("#pane td a", [f"cat{n:03}" for n in range(50)])
    page.click("#next")
    page.shows(".pager .note", ["51–100"])
    page.press(Keys.ENTER)
    page.shows("#pane td a", [f"cat{n}" for n in range(100, 120)])
    page.driver.back()
    page.shows(".pager .note", ["51–100"])


def test_an_individual_has_told_and_inferred_facts(page):
    page.open("kb", kb=KB, individual="ann")
    page.shows("#told-types p, #inferred-types a", ["None", "Owner"])
    page.shows("#told-relations :is(dt, dd)", ["walks", "rex"])
    page.shows("#inferred-relations :is(dt, dd)", ["owns", "rex", "walks", "rex"])
    page.click("#told-relations a")
    page.shows("#pane h2, #told-types a, #inferred-types a", ["rex", *["'guide dog'"] * 2, "Pet"])


def test_names_and_labels_stay_text(page):
    page.open("kb", kb=KB, q="C2")
    page.shows("#pane td", ["alert(1)", MARKUP, "javascript:alert(1)"])
    page.click("#pane td a")
    page.shows("#pane h2, #told-types a", [MARKUP, f"'{MARKUP}'"])
    page.shows("main img, a[href^=javascript]", [])


def test_a_failed_request_is_listed_with_its_error(page):
    page.open("requests")
    page.server.post('<asks uri="&lt;b>absent"><allConceptNames id="q"/></asks>', TOKEN)
    page.click("#errors-only")
    page.shows(
        "td:nth-child(2), td:nth-child(3), .error", ["DIG", "<b>absent", "Unknown KB: <b>absent"]
    )
