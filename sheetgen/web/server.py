"""The routes of the local page, and what keeps other sites and other machines away from them."""

import threading
from urllib.parse import quote

from flask import Flask, Response, abort, jsonify, request, send_file

from sheetgen.base.errors import InputError
from sheetgen.base.resources import STATIC
from sheetgen.base.words import LANGUAGES, Words
from sheetgen.live.assets import FONTS, phrases
from sheetgen.live.scene import Json
from sheetgen.variant.decoding import MAX_FILE_BYTES, decoded
from sheetgen.web import gallery
from sheetgen.web.manual import manual_page
from sheetgen.web.posted import Posted
from sheetgen.web.sets import Previews, archive
from sheetgen.web.view import described, view

ADDRESS = "127.0.0.1"
MAX_REQUEST_BYTES = 2 * MAX_FILE_BYTES
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' blob:; base-uri 'none'; "
    "form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
_TYPES = {".js": "text/javascript", ".css": "text/css", ".html": "text/html", ".svg": "image/svg+xml"}
"""Stated here because Windows takes them from its registry, which may call a script plain text."""
_REFUSED = 422


def create_app(port: int, language: str) -> Flask:
    """`language` is the page's until the user picks another."""
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = MAX_REQUEST_BYTES
    hosts = {name if port == 80 else f"{name}:{port}" for name in (ADDRESS, "localhost")}
    files = {path.name: path for path in STATIC.iterdir()}
    previews = Previews()
    # The font and PDF libraries must not be entered by two threads.
    drawing = threading.Lock()

    def words() -> Words:
        asked = request.args.get("language")
        return Words(asked if asked in LANGUAGES else language)

    def posted() -> Posted:
        return Posted(request.get_json())

    @app.before_request
    def guard() -> None:
        host, origin = request.headers.get("Host"), request.headers.get("Origin")
        if host not in hosts or origin not in (f"http://{host}", *([None] if request.method != "POST" else [])):
            abort(403)
        # Another site's <img> carries no Origin.
        if request.path.startswith("/api/") and request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site"):
            abort(403)

    @app.after_request
    def harden(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    @app.errorhandler(InputError)
    def refusal(error: InputError) -> tuple[Response, int]:
        return jsonify(error=described(error, {}, words())), _REFUSED

    @app.errorhandler(413)
    def too_large(error: Exception) -> tuple[Response, int]:
        return refusal(InputError("input.too_large", limit=MAX_FILE_BYTES // 1000))[0], 413

    @app.get("/")
    @app.get("/static/<name>")
    def asset(name: str = "index.html") -> Response:
        path = files.get(name) or abort(404)
        return send_file(path, _TYPES[path.suffix])

    @app.get("/fonts/<name>")
    def font(name: str) -> Response:
        return send_file(FONTS.get(name) or abort(404), "font/ttf")

    @app.get("/manual/<name>")
    def manual(name: str) -> Response:
        return Response(manual_page(name) or abort(404), mimetype=_TYPES[".html"])

    @app.get("/api/words")
    def page_words() -> Json:
        return {
            "language": words().language,
            "phrases": phrases(words(), "live", "page", "dialog", "kind", "sketch", "arrange", "finish"),
        }

    @app.get("/api/gallery")
    def cards() -> Json:
        return {"cards": gallery.cards(words())}

    @app.get("/api/gallery/<name>/picture")
    def scheme(name: str) -> Response:
        with drawing:
            return Response(gallery.scheme_picture(name, words().language), mimetype=_TYPES[".svg"])

    @app.get("/api/gallery/<name>/notes")
    def notes(name: str) -> Json:
        return gallery.entry_notes(name, words())

    @app.get("/api/gallery/<name>/file")
    def starting_file(name: str) -> Json:
        return gallery.starting_file(name, words())

    @app.post("/api/open")
    def opened() -> Json:
        if len(data := request.get_data()) > MAX_FILE_BYTES:
            abort(413)
        return {"text": decoded(data)}

    @app.post("/api/view")
    def changed() -> Json:
        asked = posted()
        return view(
            asked.text("text"), asked.tables("edits"), words(), whole=asked.flag("whole"), only=asked.text("only")
        )

    @app.post("/api/set")
    def composed() -> Json:
        with drawing:
            return previews.composed(posted().text("text"), words(), with_note=not posted().flag("sheets"))

    @app.get("/api/set/<key>/<any(sheet, note):kind>/<int:index>")
    def page(key: str, kind: str, index: int) -> Response:
        with drawing:
            return Response(previews.picture(key, kind, index) or abort(404), mimetype=_TYPES[".svg"])

    @app.post("/api/archive")
    def download() -> Response:
        with drawing:
            data, title = archive(posted().text("text"), posted().text("name"))
        return Response(data, mimetype="application/zip", headers={"X-Title": quote(title)})

    return app
