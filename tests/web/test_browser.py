"""The page in headless Chromium, used as a student would use it."""

import json
import math
import tomllib
import zipfile

import pytest
from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys

import sheetgen
from sheetgen.cli import main

from support import ROOT, case

HOSTILE = "</script><img src=x id=planted>$\\frac{"


def speed(results, point):
    return pytest.approx(math.hypot(*results["linkage"]["points"][point]["v"]), rel=1e-3)


def scheme(page):
    return [path.get_attribute("d") for path in page.every(".pane:first-child .segment.link")]


def test_task_12_from_the_gallery_to_the_archive(page, tmp_path):
    page.click('.tile[data-entry="12"]')
    assert "its text states the scheme" in page.find("dialog.task .notes").text
    page.click('dialog.task [data-entry="12Б"]')
    page.until(lambda: page.number("v_{B}") == 16 * 0.1)
    assert "resists the motion of link 5" in page.texts(".aside")[0]

    page.type("given.lAB", "0.12")
    page.until(lambda: page.number("v_{B}") == pytest.approx(16 * 0.12))
    assert "\nlAB = 0.12\n" in page.text and "# slotted link" in page.text

    before = scheme(page)
    ActionChains(page.driver).move_to_element(page.find('.twin[data-group="2"]')).click().perform()
    page.until(lambda: "2 = -1" in page.text and scheme(page) != before)

    page.driver.refresh()
    page.until(lambda: page.number("v_{B}") == pytest.approx(16 * 0.12))
    assert page.field("given.lAB").get_property("value") == "0.12"

    with zipfile.ZipFile(page.download(tmp_path, "unsure")) as archive:
        files = {name.removeprefix("12Б/"): archive.read(name) for name in archive.namelist()}
    options = ["--set", "lAB=0.12", "--flip", "assembly:2", "--language", "en", "--animate", "--print"]
    assert main(["build", "12Б", *options, "-o", str(tmp_path)]) == 0
    built = {path.name: path.read_bytes() for path in (tmp_path / "12Б").glob("[!.]*")}
    assert files.pop("12Б.toml").decode() == page.text
    assert files.keys() == built.keys() >= {"1-kinematics.dxf", "note.docx", "results.json", "animation.html"}
    assert [name for name in built if files[name] != built[name]] == []
    assert page.number("v_{E}") == speed(json.loads(built["results.json"]), "E")

    page.driver.get((tmp_path / "12Б" / "animation.html").as_uri())
    page.until(lambda: page.number("v_{E}") == speed(json.loads(built["results.json"]), "E"))
    before = scheme(page)
    page.click(".player")
    page.until(lambda: scheme(page) != before)


def test_a_new_six_bar_and_an_error_in_it(page, tmp_path):
    page.click("#compose")
    page.click("[data-option=live]")
    page.click('[id="scheme:summary"]')
    for kind, first_link in (("RRR", 2), ("RRP", 4)):
        page.click('[id="scheme:group"]')
        page.click(f"[value={kind}]")
        page.click("dialog .primary")
        page.find(f'[data-flip="{first_link}"]')
    page.click('[id="scheme:point"]')
    page.choose("[name=link]", 2)
    page.find("[name=name]").send_keys(Keys.BACKSPACE, Keys.DELETE, "C", Keys.ENTER)
    page.until(lambda: "C is in use" in page.find("dialog .problem").text)
    page.find("[name=name]").send_keys(Keys.BACKSPACE, "S2", Keys.ENTER)
    page.until(lambda: page.number("v_{S_{2}}"))
    page.click('[id="load:summary"]')
    page.click('[id="load:load"]')
    page.click("dialog .primary")
    page.field("given.F5")
    (tmp_path / "own.toml").write_text(page.text, encoding="utf-8")
    results = sheetgen.solve(tmp_path / "own.toml").results
    assert [group["kind"] for group in results["linkage"]["structure"]["groups"]] == ["RRR", "RRP"]
    assert results["linkage"]["balancing_moment"] > 0
    assert page.number("v_{F}") == speed(results, "F")
    assert page.every(".apart") == []

    page.type("given.lBC", "0.01")
    page.until(lambda: "2–3" in page.find("#problem").text)
    assert [box.get_attribute("id") for box in page.every("[aria-invalid]")] == ["field:given.lBC"]
    assert 0 < page.find("#problem").location["y"] - page.field("given.lBC").location["y"] < 50
    assert page.number("v_{F}") == speed(results, "F")
    english = page.find("#problem").text
    page.choose(".languages", "uk")
    page.until(lambda: "кривошип" in page.find("#problem").text)
    with pytest.raises(sheetgen.InputError) as caught:
        sheetgen.solve(sheetgen.load(tmp_path / "own.toml", {"lBC": 0.01}))
    assert english.lower() == caught.value.message.text("en").lower()
    assert page.find("#problem").text.lower() == caught.value.message.text("uk").lower()
    page.field("given.lBC").send_keys(Keys.CONTROL, "z")
    page.until(lambda: not page.every("#problem"))

    page.type("given.lBC", "?")
    page.find("#problem")
    page.driver.refresh()
    page.find("#problem")
    assert page.number("v_{F}") == speed(results, "F")


def test_pointing_stepping_and_the_slider_by_keyboard(page):
    page.open_file(case("five-rods"))
    ActionChains(page.driver).move_to_element(page.find('.twin[data-vector="v_{B}"]')).perform()
    assert page.find(".reading.lit").get_attribute("data-vector") == "v_{B}"
    assert page.find(".block.lit .equation .lit").is_displayed()

    def drawn(kind):
        return len(page.every(f".plan:nth-child(2) path.{kind}:not(.later, .pointer)"))

    # The pole; v_A; a line through a; a line through the pole; their crossing, which gives v_BA and v_B.
    for arrows, lines in ((0, 0), (1, 0), (1, 1), (1, 2), (3, 2)):
        page.find("[data-step=next]").send_keys(Keys.ENTER)
        page.until(lambda wanted=(arrows, lines): (drawn("arrow"), drawn("line")) == wanted)
    assert page.find(".plan .sentence").text.startswith("The lines cross at b")

    page.find("[type=range]").send_keys(Keys.RIGHT)
    at_37 = sheetgen.solve(sheetgen.load(case("five-rods"), {"drive.angle": 37})).results
    page.until(lambda: page.number("v_{E}") == speed(at_37, "E"))
    page.find(".position").send_keys(Keys.CONTROL, "a", Keys.NULL, "180")
    page.until(lambda: "cannot be assembled" in page.find(".gap").text)
    assert page.every(".groove .apart")


def test_text_and_form_keep_in_step_and_show_text_as_text(page):
    page.open_file(ROOT / "variants" / "examples" / "cam-rocker.toml")
    outline = page.find(".cam .path.input").get_attribute("transform")
    page.click(".player")
    page.until(lambda: page.find(".cam .path.input").get_attribute("transform") != outline)
    page.click(".player")
    page.click('[id="stamp:summary"]')
    page.type("title", HOSTILE)
    page.until(lambda: page.find("#title").text == HOSTILE)
    assert tomllib.loads(page.text)["title"] == HOSTILE and not page.every("#planted")

    page.click("[data-option=text]")
    page.find("#area").send_keys(Keys.CONTROL, Keys.END, Keys.NULL, "[gears]\nz = [12, 30\n")
    page.until(lambda: "z = [12, 30" in page.find("#text-problem").text)
    page.find("#area").send_keys("]\nmodule = 4\nx = [0.3, -0.3]")
    page.click("[data-option=gears]")
    page.until(lambda: page.texts(".reading .number")[:1] == [str(4 * (12 + 30) // 2)])
    assert page.field("gears.module").get_property("value") == "4"


def test_sheets_and_note_can_be_looked_through(page):
    page.pick("example-rotor")
    sheet = page.find(".viewer img")
    width = sheet.size["width"]
    page.find(".viewer").send_keys("+", "+")
    assert sheet.size["width"] == pytest.approx(width * 1.5**2, abs=3)
    left = sheet.location["x"]
    ActionChains(page.driver).drag_and_drop_by_offset(page.find(".viewer"), 80, 0).perform()
    assert sheet.location["x"] == pytest.approx(left + 80, abs=3)
    page.click("[data-option=note]")
    page.until(lambda: len(page.every(".viewer img")) > 2 and page.find(".viewer img").get_property("naturalWidth"))


HOLD_THE_SHEETS = """
const plain = fetch;
const released = new Promise((resolve) => (window.release = resolve));
window.fetch = async (address, options) => {
  if (address.startsWith("/api/set?")) await released;
  return plain(address, options);
};
"""


def test_sheets_that_come_late_are_not_taken_for_the_next_variants(page):
    page.driver.execute_script(HOLD_THE_SHEETS)
    page.click('.tile[data-entry="example-rotor"]')
    page.until(lambda: page.texts("#preview .busy") != [""])
    page.click("#gallery")
    page.pick("12А")
    page.driver.execute_script("release()")
    page.until(lambda: page.texts("#preview .busy") == [""])
    assert page.every("#preview .bar button, .viewer img") == []

    page.click("[data-option=preview]")
    page.until(lambda: "kinematics" in page.find(".viewer img").get_attribute("alt"))


def test_an_error_does_not_cover_the_line_being_typed(page):
    page.pick("shaper")
    page.click("[data-option=text]")
    page.find("#area").send_keys(Keys.CONTROL, Keys.END, Keys.NULL, "\n= 1")
    mark, area = page.find("#gutter mark"), page.find("#area")
    script = "const done = arguments[0]; requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(done)))"
    page.driver.execute_async_script(script)
    assert page.find("#text-problem").text
    assert mark.rect["y"] + mark.rect["height"] <= area.rect["y"] + area.rect["height"]
