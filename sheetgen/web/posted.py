"""Typed access to the JSON of a request. The page never sends anything else, so a misfit is a bad request."""

from collections.abc import Collection

from werkzeug.exceptions import BadRequest

_MOST_ITEMS = 2000


class Posted:
    def __init__(self, fields: object) -> None:
        if not isinstance(fields, dict):
            raise BadRequest
        self.fields = fields

    def text(self, key: str) -> str:
        """Empty if absent."""
        return _text(self.fields.get(key, ""))

    def choice(self, key: str, choices: Collection[str]) -> str:
        if (text := self.text(key)) not in choices:
            raise BadRequest
        return text

    def flag(self, key: str) -> bool:
        return self.fields.get(key) is True

    def number(self, key: str) -> float:
        if not isinstance(value := self.fields.get(key), int | float) or not abs(value) < 1e12:
            raise BadRequest
        return float(value)

    def texts(self, key: str) -> tuple[str, ...]:
        """At least one."""
        if not (items := self._items(key)):
            raise BadRequest
        return tuple(map(_text, items))

    def words(self, key: str) -> tuple[str, ...]:
        """Any number."""
        return tuple(map(_text, self._items(key)))

    def tables(self, key: str) -> list["Posted"]:
        return list(map(Posted, self._items(key)))

    def _items(self, key: str) -> list[object]:
        if not isinstance(items := self.fields.get(key, []), list) or len(items) > _MOST_ITEMS:
            raise BadRequest
        return items


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise BadRequest
    # JSON can carry half of a surrogate pair, which no file can.
    return value.encode(errors="replace").decode()
