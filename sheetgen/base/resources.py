"""Where the shipped files are: inside the wheel, or at the top of a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
_ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

TEMPLATES = _ROOT / "templates"
VARIANTS = _ROOT / "variants"
MANUAL = _ROOT / "docs" / "ru"
STATIC = _PACKAGE / "web" / "static"
