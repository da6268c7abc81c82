"""Builds `output/sheetgen-windows.zip` on Linux: `python run.py package`.

It holds conda-forge's Python for Windows with the wheels for Windows, so it needs nothing installed.
"""

import json
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ARCHIVE = ROOT / "output" / "sheetgen-windows.zip"
PYTHON = "3.11"
"""Later versions do not start under Debian 12's Wine, where the archive is tested."""
LARGEST = 100_000_000
_UNUSED = (
    *("lib", "bin", "include", "libs", "conda-meta", "Scripts", "Tools", "share", "etc"),
    *("Library/include", "Library/lib", "Library/share", "Library/bin/*.exe", "Library/bin/t[ck]*.dll"),
    *("Lib/test", "Lib/idlelib", "Lib/tkinter", "Lib/turtledemo", "Lib/ensurepip", "Lib/lib2to3", "DLLs/_tkinter.pyd"),
    *("Lib/site-packages/bin", "Lib/site-packages/**/tests", "**/__pycache__", "**/*.pdb", "**/*.pyi", "**/*.lib"),
)


def install_python(folder: Path) -> None:
    if not shutil.which("micromamba"):
        sys.exit("The archive takes its Python from conda-forge: install micromamba first.")
    create = ["micromamba", "create", "--yes", "--quiet", "--prefix", str(folder), "--platform", "win-64"]
    subprocess.run([*create, "--override-channels", "--channel", "conda-forge", f"python={PYTHON}"], check=True)


def install_sheetgen(libraries: Path, scratch: Path) -> None:
    pip = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
    subprocess.run([*pip, "wheel", "--no-deps", "--wheel-dir", str(scratch), str(ROOT)], check=True)
    platform = ["--platform", "win_amd64", "--python-version", PYTHON, "--only-binary=:all:", "--no-compile"]
    wheel = next(scratch.glob("sheetgen-*.whl"))
    subprocess.run([*pip, "install", "--target", str(libraries), *platform, str(wheel)], check=True)
    # It would name the folder that the wheel was made in.
    next(libraries.glob("sheetgen-*.dist-info")).joinpath("direct_url.json").unlink()


def gather_licences(python: Path, folder: Path) -> None:
    """Of conda-forge's packages, from where micromamba unpacked them; of the wheels, from their own records."""
    for record in python.glob("conda-meta/*.json"):
        package = json.loads(record.read_text(encoding="utf-8"))
        own = folder / f"{package['name']}-{package['version']}"
        own.mkdir(parents=True)
        (own / "SPDX.txt").write_text(f"{package['license']}\n", encoding="utf-8")
        if (texts := Path(package["extracted_package_dir"]) / "info" / "licenses").is_dir():
            shutil.copytree(texts, own, dirs_exist_ok=True)
    for record in python.glob("Lib/site-packages/*.dist-info"):
        if not record.name.startswith("sheetgen-"):
            left_out = shutil.ignore_patterns("RECORD", "WHEEL", "INSTALLER", "REQUESTED", "entry_points.txt")
            shutil.copytree(record, folder / record.stem, ignore=left_out)
    fonts = python / "Lib" / "site-packages" / "sheetgen" / "fonts"
    (folder / "fonts").mkdir()
    for text in fonts.rglob("*OFL*"):
        shutil.copy(text, folder / "fonts")


def prune(python: Path) -> None:
    for pattern in _UNUSED:
        for path in list(python.glob(pattern)):
            if path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink(missing_ok=True)


def pack(folder: Path) -> None:
    ARCHIVE.parent.mkdir(exist_ok=True)
    with zipfile.ZipFile(ARCHIVE, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in sorted(path for path in folder.rglob("*") if path.is_file()):
            archive.write(path, path.relative_to(folder.parent))


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "sheetgen"
        python = folder / "python"
        install_python(python)
        install_sheetgen(python / "Lib" / "site-packages", Path(scratch))
        gather_licences(python, folder / "licences")
        prune(python)
        shutil.copy(ROOT / "portable" / "sheetgen.bat", folder)
        pack(folder)
    size = ARCHIVE.stat().st_size
    print(f"{ARCHIVE.relative_to(ROOT)}: {size / 1e6:.0f} MB")
    if size > LARGEST:
        sys.exit(f"That is over the {LARGEST // 10**6} MB that it may take.")


if __name__ == "__main__":
    main()
