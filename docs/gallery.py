"""Redraws output/pictures/catalogue/ and the gallery at the end of docs/catalogue.md: `python docs/gallery.py`."""

import io
from pathlib import Path

from PIL import Image

from sheetgen.catalogue.entries import entry_tables
from sheetgen.catalogue.keys import read_variant
from sheetgen.catalogue.listing import Listed, listing
from sheetgen.schemes.drawing import picture, scheme_drawing

PAGE = Path(__file__).with_name("catalogue.md")
PICTURES = "../output/pictures/catalogue"
HEADING = "## Gallery\n"
COLUMNS = 4
SIDE = 480


def thumbnail(entry: str) -> Image.Image:
    """Centred in a square, in four greys, which makes it a few kilobytes."""
    drawing = scheme_drawing(read_variant(entry_tables(entry) | {"language": "en"}, entry))
    image = Image.open(io.BytesIO(picture(drawing, SIDE)))
    square = Image.new("L", (SIDE, SIDE), "white")
    square.paste(image, ((SIDE - image.width) // 2, (SIDE - image.height) // 2))
    greys = square.point(lambda shade: round(shade / 85))
    greys.putpalette([shade for shade in (0, 85, 170, 255) for _ in "rgb"])
    return greys


def table(schemes: list[Listed]) -> str:
    cells = [
        f"![{s.title.text()}]({PICTURES}/{s.name}.png)<br>**{s.name}** {' '.join(s.groups)}"
        + ("" if s.confidence == "own" else f", {s.confidence}")
        for s in schemes
    ]
    rows = [[""] * COLUMNS, ["---"] * COLUMNS, *(cells[i : i + COLUMNS] for i in range(0, len(cells), COLUMNS))]
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def main() -> None:
    schemes, folder = listing(), PAGE.parent / PICTURES
    folder.mkdir(parents=True, exist_ok=True)
    for scheme in schemes:
        thumbnail(scheme.entries[0]).save(folder / f"{scheme.name}.png", optimize=True, bits=2)
    machines = [scheme for scheme in schemes if scheme.confidence == "own"]
    tasks = [scheme for scheme in schemes if scheme not in machines]
    text = PAGE.read_text(encoding="utf-8").partition(HEADING)[0]
    text += f"{HEADING}\nTasks are drawn in variant А. `python docs/gallery.py` redraws this section.\n"
    PAGE.write_text(f"{text}\n{table(machines)}\n{table(tasks)}", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
