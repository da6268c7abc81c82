"""`[style]` and a user's own templates."""

import shutil

import pytest

import sheetgen
from sheetgen import api
from sheetgen.drafting.shapes import Line, Text, primitives
from sheetgen.fonts.typefaces import NOTE_FACE
from sheetgen.note.blocks import Paragraph

from support import case, documents_of, findings, tables_of, variant_of


def styled(name="compressor", **style):
    return variant_of(tables_of(case(name)) | {"language": "ru", "style": style})


def shapes(documents, kind):
    return [shape for page in documents.sheets.values() for shape in primitives(page.shapes) if isinstance(shape, kind)]


@pytest.mark.parametrize(("paper", "size"), [("A2", (594, 420)), ("A3", (420, 297))])
def test_smaller_paper_is_laid_out_afresh_at_true_scale(paper, size):
    variant = styled("six-bar-slotted-coupler", paper=paper)
    documents = documents_of(variant)
    assert {(page.width, page.height) for page in documents.sheets.values()} == {size}
    assert [finding for _, finding in findings(documents) if finding.fault != "empty_quarter"] == []
    (line,) = (line for line in shapes(documents, Line) if line.tag and line.tag.name == "v:B")
    assert abs(line.end - line.start) / line.tag.scale == pytest.approx(20 * 0.1)


@pytest.mark.parametrize(("notation", "written"), [("bmstu", 30), ("classic", 1 / 30)])
def test_scale_by_hand_is_read_as_the_notation_writes_it(notation, written):
    lines = shapes(documents_of(styled(notation=notation, scales={"velocity": written})), Line)
    (line,) = (line for line in lines if line.tag and line.tag.name == "v:A")
    assert abs(line.end - line.start) == pytest.approx(30 * 4.00553, abs=0.01)


@pytest.mark.parametrize(("scales", "said"), [({"velosity": 30}, "“velocity”"), ({"velocity": 3000}, "does not fit")])
def test_bad_scale(scales, said):
    with pytest.raises(sheetgen.InputError, match=f"style.scales.*{said}"):
        documents_of(styled(scales=scales))


def test_own_font_is_found_beside_the_variant(tmp_path):
    shutil.copy(NOTE_FACE.upright[1].path, tmp_path / "мой.ttf")
    source = tmp_path / "variant.toml"
    source.write_text(
        case("compressor").read_text(encoding="utf-8") + '[style]\nsheet_font = "мой.ttf"\n', encoding="utf-8"
    )
    titles = [text for text in shapes(documents_of(source), Text) if text.size == 7 and text.text.startswith("План")]
    assert titles and {text.font.path.name for text in titles} == {"мой.ttf"}


def with_templates(folder, **files):
    (folder / "ru").mkdir(exist_ok=True)
    for name, text in files.items():
        (folder / "ru" / name.replace("_", ".")).write_text(text, encoding="utf-8")
    solution = sheetgen.solve(styled("five-rods"))
    return api.documents_of(solution, folder)


def test_overrides_replace_only_what_they_hold_and_are_read_afresh(tmp_path):
    for word in ("Скорости", "Быстрота"):
        note = f"% block summary\n#* Выводы\n\n{word}: {{{{ title }}}}.\n% endblock\n"
        documents = with_templates(tmp_path, linkage_toml=f'[sheet]\nvelocity = "{word}"', note_j2=note)
        assert {word, "План ускорений"} <= {text.text for text in shapes(documents, Text)}
        assert Paragraph(f"{word}: Шарнирный механизм из пяти стержней.") in documents.note.blocks


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({}, "no templates"),
        ({"linkage_toml": '[sheet]\nvelosity = "x"'}, "sheet.velocity"),
        ({"linkag_toml": ""}, "linkage.toml"),
        ({"linkage_toml": '[sheet]\nvelocity = "$x_{"'}, "malformed"),
        ({"note_j2": "% block summary\n{{ oops\n% endblock"}, "note.j2"),
        ({"note_j2": "% block summary\n{{ nothing }}\n% endblock"}, "nothing"),
        ({"note_j2": "% block summary\nСм. @nowhere\n% endblock"}, "@nowhere"),
        ({"note_j2": "% block summary\n{{ title.__class__.__mro__ }}\n% endblock"}, "unsafe"),
    ],
)
def test_bad_override(tmp_path, files, said):
    with pytest.raises(sheetgen.InputError, match=said):
        with_templates(tmp_path, **files)


def test_svg_and_tiles_are_written_on_request(tmp_path):
    names = {path.name for path in sheetgen.build(styled("five-rods", svg=True, tiles=True), tmp_path).files}
    assert {"1-kinematics.svg", "1-kinematics-A4.pdf"} <= names
