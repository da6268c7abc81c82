"""The topics, with the catalogue's own account of an entry as the last of them."""

from importlib import import_module
from types import ModuleType

from sheetgen.catalogue.source.keys import KEYS
from sheetgen.topics.register import TOPICS, Topic


class _Source(Topic):
    def module(self, name: str) -> ModuleType:
        return import_module(f"sheetgen.catalogue.source.{name}")


# It reports which given values the others have read, so it comes after them all.
ALL_TOPICS = (*TOPICS, _Source("source", KEYS, uses=tuple(topic.name for topic in TOPICS)))
