"""`sheetgen serve`."""

import argparse
from typing import TYPE_CHECKING

from sheetgen.base.errors import InputError
from sheetgen.base.words import Words

if TYPE_CHECKING:
    import socket

USUAL_PORTS = range(8742, 8762)
"""The browser keeps unfinished work by port, so the same one is tried first every time."""


def add_arguments(parser: argparse.ArgumentParser, words: Words) -> None:
    parser.add_argument("--port", type=int, metavar="N", help=words("web.cli.port", port=USUAL_PORTS[0]))
    parser.add_argument("--no-browser", action="store_true", help=words("web.cli.no_browser"))


def run(arguments: argparse.Namespace, words: Words) -> int:
    # Imported here: they take a second to load, and every command's module is read at start.
    import logging
    import threading
    import webbrowser

    from waitress.server import create_server

    from sheetgen.web.server import ADDRESS, MAX_REQUEST_BYTES, create_app

    listener = _listening(ADDRESS, arguments.port)
    port = listener.getsockname()[1]
    # A gallery's pictures wait their turn, which is nothing to warn a student of.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    app = create_app(port, words.language)
    server = create_server(app, sockets=[listener], threads=8, max_request_body_size=2 * MAX_REQUEST_BYTES)
    url = f"http://{ADDRESS}:{port}/"
    print(words("web.cli.serving", url=url), flush=True)
    if not arguments.no_browser:
        threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()
    server.run()  # Returns on Ctrl+C.
    return 0


def _listening(address: str, port: int | None) -> "socket.socket":
    import socket

    if port is not None and not 0 <= port <= 65535:
        raise InputError("input.not_integer", "--port", value=port, least=0, most=65535)
    for tried in [*USUAL_PORTS, 0] if port is None else [port]:
        try:
            return socket.create_server((address, tried))
        except OSError as error:
            cause = error.strerror
    raise InputError("web.cli.port_taken", "--port", port=tried, cause=cause)
