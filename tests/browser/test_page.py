"""The page of a trace in Chromium, opened as a file. `make test-browser` runs this."""

import os
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By

import acsolve as package
from acsolve.solver.options import ALGORITHMS

QUIET = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update"
)
SHOWN = """
const all = (within, selector) => [...within.querySelectorAll(selector)];
return all(document, "section").map((section) => ({
  counts: Object.fromEntries(all(section, "dd").map(
    (dd) => [dd.dataset.count, +dd.textContent.replaceAll(",", "")])),
  domains: Object.fromEntries(all(section, ".domains tr").map(
    (row) => [row.firstChild.textContent, all(row, "td:not(.absent)").map((cell) => +cell.textContent)])),
  sentence: section.querySelector(".sentence").textContent,
  chips: all(section, ".chip").map((chip) => chip.textContent),
  queue: all(section, ".queue li").map((item) => item.textContent),
  tree: all(section, ".tree g[display=inline] text").map((text) => text.textContent),
}));
"""
QUEENS = package.generate("queens", n=6)


@pytest.fixture(scope="module")
def browser():
    program, driver = shutil.which("chromium") or shutil.which("google-chrome"), shutil.which("chromedriver")
    assert program and driver, "Chromium and chromedriver must be on the PATH"
    options = webdriver.ChromeOptions()
    options.binary_location = program
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    for flag in ["--headless", "--disable-sync", *QUIET.split(), *["--no-sandbox"] * (os.geteuid() == 0)]:
        options.add_argument(flag)
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as chrome:
        chrome.set_window_size(1200, 900)
        yield chrome


@pytest.fixture
def watch(browser, acsolve, tmp_path):
    """Opens the page of these algorithms' runs."""

    def open_page(network, *algorithms, task=package.solve, flags=()):
        traces = [tmp_path / f"{place}.jsonl" for place in range(len(algorithms))]
        for alg, trace in zip(algorithms, traces, strict=True):
            task(network, alg=alg, trace=trace, detailed_trace=True)
        assert acsolve("trace", *traces, "--html", tmp_path / "page.html", *flags).returncode == 0
        browser.get((tmp_path / "page.html").as_uri())

    yield open_page
    assert browser.get_log("browser") == []
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []


def press(browser, *keys, shift=False):
    """Returns what each side then shows."""
    actions = ActionChains(browser)
    (actions.key_down(Keys.SHIFT) if shift else actions).send_keys(*keys).key_up(Keys.SHIFT).perform()
    return browser.execute_script(SHOWN)


@pytest.mark.parametrize("alg", [name for name, item in ALGORITHMS.items() if not item.takes_shortcuts])
def test_the_last_step_is_the_result_of_the_run(browser, watch, alg):
    for network, task in ((QUEENS, package.solve), (package.generate("domino", n=4, d=5), package.enforce)):
        watch(network, alg, task=task)
        (first,), (last,), result = (
            browser.execute_script(SHOWN),
            press(browser, Keys.END),
            task(network, alg=alg),
        )
        assert len(last["counts"]) == 5
        assert last["counts"] == {name: getattr(result, name) for name in last["counts"]}
        solution = getattr(result, "solution", {})
        assert last["domains"] == getattr(result, "domains", {name: [solution[name]] for name in solution})
        assert len(last["tree"]) == result.nodes + 1
        assert press(browser, Keys.HOME) == [first]


def test_going_back_shows_what_going_forward_has_shown(browser, watch):
    watch(QUEENS, "ac3", "ac3rm")
    press(browser, Keys.PAGE_DOWN, Keys.PAGE_DOWN)
    forward = [press(browser, Keys.ARROW_RIGHT) for _ in range(30)]
    press(browser, Keys.END)
    press(browser, Keys.HOME, Keys.PAGE_DOWN, Keys.PAGE_DOWN, Keys.PAGE_DOWN, Keys.PAGE_UP)
    press(browser, *[Keys.ARROW_RIGHT] * 31)
    assert [press(browser, Keys.ARROW_LEFT) for _ in range(30)] == forward[::-1]
    assert len(set(map(str, forward))) == 30


def test_side_by_side_a_residue_spares_checks(browser, watch):
    watch(QUEENS, "ac3", "ac3rm")
    press(browser, Keys.PAGE_DOWN)
    plain, residual = press(browser, *[Keys.ARROW_RIGHT] * 7, shift=True)
    assert plain["domains"] == residual["domains"] and plain["queue"] == residual["queue"] != []
    assert plain["tree"] == residual["tree"] == ["root", "q0 = 0"]
    assert any(chip.startswith("residue") for chip in residual["chips"])
    ends = [side["counts"]["ccks"] for side in press(browser, Keys.END)]
    assert ends == [package.solve(QUEENS, alg=alg).ccks for alg in ("ac3", "ac3rm")]


def test_the_buttons_and_the_slider_work_by_keyboard(browser, watch):
    watch(QUEENS, "ac3")
    place = browser.find_element(By.ID, "place")
    press(browser, *[Keys.TAB] * 5, Keys.ENTER, Keys.SPACE)
    assert place.text.startswith("step 2 of")
    press(browser, *[Keys.TAB] * 4, Keys.ARROW_RIGHT, Keys.ARROW_UP)
    assert place.text.startswith("step 4 of")


def test_names_stay_text(browser, watch):
    names = ["</script><script>document.title = 1</script>", "<img src=x onerror=alert(1)>", "<!--&amp;'\""]
    network = package.Network("</title><b>bold")
    for name in names:
        network.add_variable(name, range(2))
    network.add_table(names[:2], [(0, 1)], name="<i>c")
    watch(network, "ac3rm")
    assert "<i>c" in press(browser, Keys.ARROW_RIGHT)[0]["sentence"]
    assert sorted(press(browser, Keys.END)[0]["domains"]) == sorted(names)
    assert browser.title == "ac3rm on </title><b>bold"
    assert not browser.find_elements(By.CSS_SELECTOR, "img, b, i")


def test_a_long_run_is_cut_where_the_first_of_the_two_is(browser, watch):
    watch(package.generate("queens", n=12), "ac3", "ac3rm", flags=["--steps", 5000])
    assert "too long" in browser.find_element(By.CLASS_NAME, "notice").text
    one, other = press(browser, Keys.END)
    assert one["counts"]["revisions"] == other["counts"]["revisions"]
