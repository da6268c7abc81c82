"""Set up a private environment beside this file on first use, then run sheetgen or its tests in it.

python run.py build variants/examples/six-bar.toml     any sheetgen command
python run.py test                                     the tests; further arguments go to pytest
python run.py package                                  output/sheetgen-windows.zip
"""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
LEAST_PYTHON = (3, 11)


def install(extras: str) -> None:
    """Installs again only when the requirements have changed or the folder has moved."""
    marker = ENVIRONMENT / f"installed{extras}"
    wanted = str(ROOT).encode() + (ROOT / "pyproject.toml").read_bytes()
    if marker.is_file() and marker.read_bytes() == wanted:
        return
    print("Installing into .venv; this takes a minute, once.", file=sys.stderr)
    if subprocess.run([sys.executable, "-m", "venv", str(ENVIRONMENT)]).returncode:
        sys.exit("Python could not make an environment. On Debian or Ubuntu, install python3-venv.")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".{extras}"]
    if subprocess.run(pip, cwd=ROOT).returncode:
        sys.exit("The installation failed. Check the connection to the internet, and run the command again.")
    marker.write_bytes(wanted)


def main(arguments: list[str]) -> int:
    if sys.version_info < LEAST_PYTHON:
        sys.exit("sheetgen needs Python 3.11 or newer.")
    if arguments[:1] == ["test"]:
        install("[test]")
        return subprocess.run(
            [str(PYTHON), "-m", "pytest", "-q", "-n", "auto", "--dist", "worksteal", *arguments[1:]], cwd=ROOT
        ).returncode
    if arguments == ["package"]:
        return subprocess.run([sys.executable, str(ROOT / "portable" / "build.py")]).returncode
    install("")
    if arguments[:1] == ["launch"]:
        return subprocess.run([str(PYTHON), "-m", "sheetgen.cli.launcher", *arguments[1:]]).returncode
    return subprocess.run([str(PYTHON), "-m", "sheetgen", *arguments]).returncode


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
