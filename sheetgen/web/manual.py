"""The Russian manual as pages of the local site, so that it needs no internet and no reader of Markdown."""

from html import escape

from markdown_it import MarkdownIt

from sheetgen.base.resources import MANUAL


def manual_page(name: str) -> str | None:
    """`name` is that of a file, as the manual's own links give it."""
    path = next((path for path in MANUAL.glob("*.md") if path.name == name), None)
    if path is None:
        return None
    text = path.read_text(encoding="utf-8")
    body = MarkdownIt("commonmark").enable("table").render(text)
    title = escape(text.partition("\n")[0].lstrip("# "))
    return (
        f'<!doctype html>\n<html lang="ru">\n<meta charset="utf-8">\n<title>{title}</title>\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        '<link rel="icon" href="/static/icon.svg">\n<link rel="stylesheet" href="/static/manual.css">\n'
        f'<nav><a href="README.md">Содержание</a></nav>\n<main>\n{body}</main>\n'
    )
