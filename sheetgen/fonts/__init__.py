"""The drafting alphabet of ГОСТ 2.304, type B slanted: its strokes, and the font compiled from them."""

from pathlib import Path

FONT_FILE = Path(__file__).with_name("SheetgenTypeB-Italic.ttf")
SIGNS_FILE = Path(__file__).with_name("SheetgenSigns-Regular.ttf")
"""The signs that the fonts of the note lack, upright."""
