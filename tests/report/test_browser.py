"""The report in real Chromium, with no network and no WebGL."""

import os
import re
import shutil

import pytest

import reeffem
from tests.report.reefs import HOSTILE, checked

_PIXELS = "document.querySelector('canvas').toDataURL()"
_NEXT_FRAME = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
_ORANGE = """() => {
  const canvas = document.querySelector('canvas');
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  return data.filter((red, at) => at % 4 == 0 && red > 180 && data[at + 2] < 30).length;
}"""


def unavailable(reason):
    (pytest.fail if "CI" in os.environ else pytest.skip)(reason)


@pytest.fixture(scope="module")
def browser():
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        unavailable("Playwright is not installed")
    if not (program := shutil.which("chromium") or shutil.which("chromium-browser")):
        unavailable("there is no chromium on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=["--disable-3d-apis"])


@pytest.fixture
def open_report(browser, tmp_path):
    """Fails the test on any script error, console error, dialog or other request."""
    context = browser.new_context(offline=True, viewport={"width": 1000, "height": 1600})
    page, path, trouble = context.new_page(), tmp_path / "report.html", []
    page.on("pageerror", trouble.append)
    page.on("console", lambda message: message.type != "error" or trouble.append(message.text))
    page.on("dialog", lambda dialog: (trouble.append(dialog.message), dialog.dismiss()))
    page.on("request", lambda sent: sent.url == path.as_uri() or trouble.append(sent.url))

    def opened(name, lang="en"):
        reeffem.write_report(checked(name), path, lang=lang)
        page.goto(path.as_uri())
        page.evaluate(_NEXT_FRAME)
        return page

    yield opened
    context.close()
    assert not trouble


def reading(page):
    page.evaluate(_NEXT_FRAME)
    return page.locator("#viewer-reading dd").all_text_contents()


def test_switching_case_changes_the_colours_and_the_reading(open_report):
    page, result = open_report("failing"), checked("failing")
    corner = result.case("corner")
    assert reading(page)[:4] == [
        corner.governing.subject,
        "frame",
        f"{corner.utilisation:.3f}",
        "FAIL",
    ]
    assert page.evaluate(_ORANGE) > 1000
    page.select_option("#viewer-case", label="face")
    assert reading(page)[2:4] == [f"{result.case('face').utilisation:.3f}", "OK"]
    assert page.evaluate(_ORANGE) == 0


def test_dragging_and_keys_turn_the_reef_and_reset_puts_it_back(open_report):
    page = open_report("tower", "ja")
    canvas, views = page.locator("canvas"), [page.evaluate(_PIXELS)]
    for act in (
        lambda: canvas.drag_to(
            canvas, source_position={"x": 5, "y": 5}, target_position={"x": 60, "y": 20}
        ),
        lambda: canvas.press("ArrowLeft"),
        lambda: page.click("#viewer-in"),
        lambda: page.click("#viewer-reset"),
    ):
        act()
        page.evaluate(_NEXT_FRAME)
        views.append(page.evaluate(_PIXELS))
    assert len(set(views)) == 4
    assert views[-1] == views[0]


def test_pointing_at_a_member_reads_its_own_check(open_report):
    page, members = open_report("cube"), checked("cube").case("face").members
    page.select_option("#viewer-case", label="face")
    page.locator("canvas").scroll_into_view_if_needed()
    box, seen = page.locator("canvas").bounding_box(), {}
    # Across the middle of a level cube there are only its four posts.
    for x in range(100, int(box["width"]) - 100, 12):
        page.mouse.move(box["x"] + x, box["y"] + box["height"] / 2)
        member, _, ratio, *_ = page.locator("#viewer-reading dd").all_text_contents()
        seen[member] = ratio
    assert {"A-E", "B-F", "C-G", "D-H"} <= set(seen)
    assert seen == {name: f"{members[name].utilisation:.3f}" for name in seen}


def test_names_stay_text_in_the_browser(open_report):
    page = open_report("hostile", "ja")
    assert page.title().startswith(HOSTILE)
    assert page.inner_text("h1") == HOSTILE
    assert page.locator("option").all_text_contents() == [f"{HOSTILE} sweep", HOSTILE]
    assert reading(page)[:2] == [HOSTILE, HOSTILE]
    assert page.locator("img").count() == 0


@pytest.mark.parametrize(
    ("name", "lang"), [("tower", "ja"), ("frame", "en"), ("hostile", "en"), ("shallow_roof", "en")]
)
def test_on_a4_nothing_runs_off_the_side_and_the_first_page_holds_the_summary(
    open_report, name, lang
):
    page, pixels_per_mm = open_report(name, lang), 96 / 25.4
    page.emulate_media(media="print")
    page.set_viewport_size({"width": round(180 * pixels_per_mm), "height": 1000})
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert page.locator("#cover").bounding_box()["height"] < 267 * pixels_per_mm
    assert page.locator("#viewer").is_hidden()


def test_it_prints_to_a4(open_report):
    pdf = open_report("hemisphere").pdf(prefer_css_page_size=True)
    sizes = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf)
    assert {(round(float(width)), round(float(height))) for width, height in sizes} == {(595, 842)}
