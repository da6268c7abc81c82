"""How much a set of sheets can show. A file may hold more, and is then solved but refused before anything is drawn."""

from sheetgen.base.errors import InputError

MOST_GIVEN = 200
MOST_LINKS = 21
MOST_POINTS = 40


def check_drawable(given: int, links: int, points: int) -> None:
    for key, kind, count, most in (
        ("given", "given", given, MOST_GIVEN),
        ("link", "links", links, MOST_LINKS),
        ("link", "points", points, MOST_POINTS),
    ):
        if count > most:
            raise InputError(f"input.undrawable.{kind}", key, count=count, most=most)
