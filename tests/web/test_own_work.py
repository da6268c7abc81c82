"""From a figure on paper to the archive in headless Chromium, with the mouse and the form and never the text tab."""

import json
import zipfile

import pytest
from PIL import Image
from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys

from sheetgen.cli import main
from sheetgen.documents.nudging import labels_of
from sheetgen.drafting.shapes import bounds

from support import documents_of

NAMED = (("student", "Иванов Иван"), ("group", "МТ-21"))


def point(name):
    return f'[id="point:{name}"]'


def figure(name):
    return f'[id="figure:linkage.{name}"]'


def same_as_the_command_line(archive, folder):
    """Returns the files."""
    with zipfile.ZipFile(archive) as packed:
        files = {name.partition("/")[2]: packed.read(name) for name in packed.namelist()}
    (name,) = (name for name in files if name.endswith(".toml"))
    (folder / name).write_bytes(files.pop(name))
    assert main(["build", str(folder / name), "--animate", "--print", "-o", str(folder)]) == 0
    built = {path.name: path.read_bytes() for path in (folder / name.removesuffix(".toml")).glob("[!.]*")}
    assert files.keys() == built.keys() and [name for name in built if files[name] != built[name]] == []
    return files


def test_a_hinge_goes_to_the_crank_with_its_group_and_the_tasks_data(page, tmp_path):
    page.pick("23А")
    before, page.actions = page.tables, 0
    page.click("[data-option=sketch]")
    a, b, h = (page.middle(point(name)) for name in "ABH")
    page.drag(point("H"), (a + b) / 2 - h)
    page.settle(lambda tables: "H" in tables["link"]["1"]["points"])
    assert page.actions <= 5

    after = page.tables
    assert "H" not in after["link"]["2"]["points"] and (after["given"], after["load"]) == (
        before["given"],
        before["load"],
    )
    for number, link in before["link"].items():
        assert after["link"][number] | {"points": None} == link | {"points": None}

    archive = page.download(tmp_path, *NAMED, "matches")
    assert archive.name == "Linkage. Task 23, variant А.zip" and "source" not in page.tables
    files = same_as_the_command_line(archive, tmp_path)
    places = {name: complex(*own["r"]) for name, own in json.loads(files["results.json"])["linkage"]["points"].items()}
    assert abs(places["H"] - places["B"]) == pytest.approx(0.6) and (places["H"] / places["B"]).imag == pytest.approx(0)
    assert "print.pdf" in files and "read-first.txt" not in files


def rename(page, old, new):
    page.click(point(old))
    page.fill('[id="selection:name"]', new, Keys.ENTER)
    page.find(point(new))


def add_topic(page, name):
    page.choose("#add-topic", name)
    page.find(f'[open] > [id="{name}:summary"]')


@pytest.mark.sweep
def test_a_whole_conveyor_with_its_own_letters(page, tmp_path):
    page.actions = 0
    page.click("#compose")
    rename(page, "A", "O")
    rename(page, "B", "A")
    page.type("given.lOA", "0.1")
    page.type("given.n1", "60")
    page.click('[id="sketch:group"]')
    page.click("dialog .primary")
    for key, text in (("lAB", "0.38"), ("lCB", "0.3"), ("xC", "0.3"), ("yC", "-0.06")):
        page.type(f"given.{key}", text)
    page.until(lambda: "= 0.3" in page.texts(".size")[-1] and page.tables["given"]["yC"] == -0.06)
    page.click('[id="sketch:group"]')
    page.click("[value=RRP]")
    page.choose("[name=pin]", "B")
    page.click("dialog .primary")
    page.type("given.lBD", "1.4")
    page.type("given.yD", "yC")
    page.click("#todo li:has(button):not(:has(.m-math)) button")
    for link, mass in zip("2345", ("16", "20", "80", "400"), strict=True):
        page.type(f"link.{link}.mass", mass)
    for count, (size, stroke) in enumerate((("1.5 kN", "right"), ("4 kN", "left")), 1):
        page.click('[id="sketch:load"]')
        page.fill("[name=size]", size)
        page.choose("[name=stroke]", stroke)
        page.click("dialog .primary")
        page.until(lambda count=count: len(page.tables.get("load", [])) == count and not page.every("dialog"))
    add_topic(page, "flywheel")
    page.type("flywheel.delta", "0.1")
    add_topic(page, "gears")
    for key, text in (("z", "15"), ("z:1", "38"), ("module", "8")):
        page.type(f"gears.{key}", text)
    add_topic(page, "planetary")
    page.type("machine.motor_rpm", "1440")
    add_topic(page, "cam")
    page.choose('[id="field:cam.follower"]', "rocker")
    page.settle(lambda tables: tables["cam"]["follower"] == "rocker")
    page.click('[id="style:summary"]')
    page.choose('[id="field:style.set"]', "bmstu")
    page.settle(lambda tables: "style" in tables)
    page.click("[data-option=preview]")
    page.until(lambda: page.texts("#preview .switcher button") == [*(f"Sheet {n}" for n in range(1, 5)), "Note"])
    archive = page.download(tmp_path, *NAMED, "download")
    assert page.actions <= 55

    files = same_as_the_command_line(archive, tmp_path)
    assert len([name for name in files if name.endswith(".dxf") and name[0].isdigit()]) == 4
    results, tables = json.loads(files["results.json"]), page.tables
    o, a, b, c, d, s4 = (complex(*results["linkage"]["points"][name]["r"]) for name in (*"OABCD", "S4"))
    assert [abs(a - o), abs(b - a), abs(b - c), abs(d - b)] == pytest.approx([0.1, 0.38, 0.3, 1.4])
    assert [c, d.imag, s4] == pytest.approx([0.3 - 0.06j, -0.06, (b + d) / 2])
    assert [(link.get("mass"), link.get("inertia")) for link in tables["link"].values()] == [
        *((None, None), (16, "rod"), (20, "rod"), (80, "rod"), (400, None))
    ]
    assert [(tables["given"][load["resisting_force"]], load["stroke"]) for load in tables["load"]] == [
        *(("1.5 kN", "right"), ("4 kN", "left"))
    ]
    assert (results["flywheel"]["delta"], results["gears"]["z"], results["cam"]["follower"]) == (
        0.1,
        [15, 38],
        "rocker",
    )
    assert abs(results["planetary"]["ratio"]) == pytest.approx(1440 / 60 * 15 / 38, rel=0.03)


@pytest.mark.sweep
def test_an_arrangement_outlasts_a_change_of_length(page, tmp_path):
    page.pick("slider-crank")
    page.click("[data-option=preview]")
    page.click(figure("self_aligning"))
    page.click('[id="arrange:hide"]')
    page.until(lambda: not page.every(figure("self_aligning")))

    page.click(figure("velocity"))
    start = page.middle(figure("velocity"))
    page.drag(figure("velocity"), 90 - 40j)
    page.until(lambda: page.every('[id="arrange:reset"]'))
    assert page.middle(figure("velocity")) == pytest.approx(start + 90 - 40j, abs=3)

    page.click(figure("mechanism"))
    page.drag('[id="lettering:B"]', 12 - 9j)
    page.until(lambda: page.every('[id="arrange:reset"]'))
    kept, picture = page.tables["place"], page.find(".viewer img").get_attribute("src")

    page.type("given.lBC", "0.5")
    page.until(lambda: page.find(".viewer img").get_attribute("src") != picture)
    assert page.tables["place"] == kept and not page.every(figure("self_aligning"))
    assert page.middle(figure("velocity")) == pytest.approx(start + 90 - 40j, abs=3)

    archive = page.download(tmp_path, *NAMED, "download")
    files = same_as_the_command_line(archive, tmp_path)
    assert b"SELF_ALIGNING" not in files["1-kinematics.dxf"]
    sheet = dict(documents_of(next(tmp_path.glob("*.toml"))).sheets["1-kinematics"].groups)
    label = next(label for text, _, label in labels_of(sheet["mechanism"]) if text == "B")
    (moved,) = kept["linkage.mechanism"]["label"]
    assert sum(label.corners) / 4 - label.anchor == pytest.approx(complex(*moved["by"]))
    assert bounds(sheet["velocity"]).centre == pytest.approx(complex(*kept["linkage.velocity"]["at"]), abs=0.5)


def test_a_photo_is_traced_by_mouse_and_keyboard_and_typed_sizes_stay(page, tmp_path):
    page.click("#compose")
    page.click('[id="sketch:group"]')
    page.click("dialog .primary")
    page.type("given.lBC", "0.2345")
    page.until(lambda: "0.2345" in "".join(page.texts(".size")))
    Image.new("RGB", (300, 200), "grey").save(tmp_path / "figure.png")
    page.find("#photo-file").send_keys(str(tmp_path / "figure.png"))
    page.click("#photo-place")
    assert page.find(".photo").is_displayed() and page.find(".photo").get_attribute("src").startswith("blob:")

    before, start = page.tables["given"], page.middle(point("D"))
    page.drag(point("C"), -15 - 25j)
    page.settle(lambda tables: tables["given"]["lDC"] != before["lDC"])
    page.driver.execute_script("document.getElementById('point:D').focus()")
    ActionChains(page.driver).key_down(Keys.SHIFT).send_keys(Keys.DOWN).key_up(Keys.SHIFT).perform()
    page.until(lambda: page.middle(point("D")) == pytest.approx(start + 25j, abs=2))
    assert page.tables["given"]["lBC"] == 0.2345
    for _ in range(2):
        page.click("#undo")
    page.settle(lambda tables: tables["given"] == before)


def test_a_loads_table_is_found_under_more_and_edited_beside_its_graph(page):
    page.pick("slider-crank")
    page.click('[id="load:summary"]')
    page.choose('[id="more:load.1"]', "load.1.by_stroke")
    page.click(".cells button")
    page.fill('.cells:has([id$=":5"]) [id$=":3"]', "0.25")
    page.settle(lambda tables: tables["load"][0].get("by_stroke") == [[0, 1], [0.5, 0.25], [1, 1]])
    page.until(lambda: len({dot.get_attribute("cy") for dot in page.every(".graph circle")}) == 2)
