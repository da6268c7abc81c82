"""The picture of the alphabet in the manual: `python -m sheetgen.fonts.specimen output/pictures/lettering.png`."""

import sys

from PIL import Image, ImageDraw, ImageFont

from sheetgen.fonts import FONT_FILE

_LINES = """\
ABCDEFGHIJKLMNOPQRSTUVWXYZ 0123456789
abcdefghijklmnopqrstuvwxyz ΓΔΘΛΞΠΣΦΨΩ
АБВГҐДЕЁЄЖЗИІЇЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ
абвгґдеёєжзиіїйклмнопрстуфхцчшщъыьэюя
αβγδεζηθϑικλμνξοπρσςτυφϕχψω ⌀Ø⊥∥→∠∼∫
!"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ м²³
′ ″ − – — · × ° ± ≈ ≠ ≤ ≥ ∞ √ № «» „“ ” ’ …"""

if __name__ == "__main__":
    picture = Image.new("L", (1080, 430), "white")
    ImageDraw.Draw(picture).text((24, 8), _LINES, "black", ImageFont.truetype(FONT_FILE, 44), spacing=17)
    picture.save(sys.argv[1], optimize=True)
