"""What the server refuses, through Flask's test client."""

import io
import json
import re
import socket
import subprocess
import sys
import zipfile

import pytest

import sheetgen
from sheetgen.base.resources import STATIC
from sheetgen.base.words import LANGUAGES
from sheetgen.cli import main
from sheetgen.live.animation import animation_files
from sheetgen.web.server import MAX_REQUEST_BYTES, create_app

from support import ROOT, case

OWN = "http://127.0.0.1:8742"
GEARS = "[gears]\nz = [20, 40]\nmodule = 4\nx = [0, 0]\n"


@pytest.fixture(scope="module")
def client():
    return create_app(8742, "en").test_client()


def post(client, path, origin=OWN, **body):
    return client.post(path, base_url=OWN, headers={"Origin": origin} if origin else {}, **body)


@pytest.mark.parametrize(
    ("host", "status"),
    [("127.0.0.1:8742", 200), ("localhost:8742", 200), ("example.test:8742", 403), ("127.0.0.1:80", 403)],
)
def test_only_its_own_host_is_answered(client, host, status):
    assert client.get("/api/words", headers={"Host": host}).status_code == status


@pytest.mark.parametrize("origin", [None, "null", "http://example.test", "http://127.0.0.1:9000"])
def test_a_post_must_come_from_the_page(client, origin):
    assert post(client, "/api/view", origin, json={"text": GEARS}).status_code == 403
    assert post(client, "/api/view", json={"text": GEARS}).json["shows"]


def test_another_site_cannot_load_pictures(client):
    assert client.get("/api/gallery", base_url=OWN, headers={"Sec-Fetch-Site": "cross-site"}).status_code == 403


@pytest.mark.parametrize("path", ["/api/open", "/api/view", "/api/archive"])
def test_a_large_request_is_refused(client, path):
    answer = post(client, path, json={"text": "#" * MAX_REQUEST_BYTES})
    assert answer.status_code == 413 and "1000" in answer.json["error"]["text"]


@pytest.mark.parametrize("key", ["sheet_font", "note_font", "Sheet-Font"])
@pytest.mark.parametrize("path", ["/api/view", "/api/set", "/api/archive"])
def test_a_posted_variant_names_no_font_file(client, path, key):
    font = json.dumps(str(ROOT / "sheetgen" / "alphabet" / "SheetgenTypeB-Italic.ttf"))
    error = post(client, path, json={"text": f"{GEARS}[style]\n{key} = {font}\n", "name": "x"}).json["error"]
    assert error["key"] == f"style.{key.lower().replace('-', '_')}" and "reads no files" in error["text"]


def test_names_are_never_taken_for_paths(client, tmp_path, monkeypatch):
    (tmp_path / "own.toml").write_text(GEARS)
    monkeypatch.chdir(tmp_path)
    assert client.get("/api/gallery/own.toml/file", base_url=OWN).status_code == 422
    assert client.get("/static/server.py", base_url=OWN).status_code == 404
    assert post(client, "/api/view", json={"text": 'task = "own.toml"'}).json["error"]["key"] == "task"
    packed = post(client, "/api/archive", json={"text": GEARS, "name": "../up"}).data
    assert {name.partition("/")[0] for name in zipfile.ZipFile(io.BytesIO(packed)).namelist()} == {"_up"}
    assert [path.name for path in tmp_path.iterdir()] == ["own.toml"]


@pytest.mark.parametrize("body", [[], {"text": 1}, {"edits": [{"do": "what"}]}, {"edits": [{"do": "set", "path": []}]}])
def test_what_the_page_never_sends_is_a_bad_request(client, body):
    assert post(client, "/api/view", json=body).status_code == 400


def test_a_file_from_notepad_opens(client):
    assert post(client, "/api/open", data='title = "Насос"\r\n'.encode("cp1251")).json == {"text": 'title = "Насос"\n'}


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_phrase_that_the_scripts_name_is_sent(client, language):
    sources = "".join(path.read_text(encoding="utf-8") for path in STATIC.iterdir())
    named = set(re.findall(r'"((?:page|live|dialog|kind)\.(?!js|css)\w+)"', sources))
    assert len(named) > 60
    assert named - client.get(f"/api/words?language={language}", base_url=OWN).json["phrases"].keys() == set()
    assert set(re.findall(r"https?://[\w.]+", sources)) == {"http://www.w3.org"}  # The name of SVG's namespace.


def test_the_animation_holds_a_title_as_text():
    title = '</script><b id="planted">{{script}}'
    solution = sheetgen.solve(sheetgen.load(case("gears-zero"), {"title": title}))
    page = animation_files(solution)["animation.html"].decode()
    assert "<b " not in page and page.count("</script>") == 2
    assert json.loads(re.search(r'application/json">(.*?)</script>', page)[1])["title"] == title


def test_a_taken_port_is_explained(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["serve", "--no-browser", "--port", str(taken.getsockname()[1])]) == 2
    assert capsys.readouterr().err.startswith("--port: cannot listen on port")


def test_help_loads_no_server():
    script = "import sys, sheetgen.cli.serve; print({'flask', 'waitress', 'numpy'} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True) == "set()\n"


def test_the_manual_is_served_and_only_its_own_pages(client):
    assert "<h1>" in client.get("/manual/README.md", base_url=OWN).text
    assert client.get("/manual/pyproject.toml", base_url=OWN).status_code == 404
