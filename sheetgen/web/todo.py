"""The short list of what a variant still lacks. None of it is an error."""

from collections.abc import Iterator

from sheetgen.base.words import Words
from sheetgen.catalogue.overrides import value_at
from sheetgen.live.scene import Json
from sheetgen.topics.linkage.solution import LinkageSolution
from sheetgen.topics.solving import Solution
from sheetgen.web.filetext import Tables


def lacking(solution: Solution, tables: Tables, words: Words) -> Iterator[Json]:
    """Each with the row of the form, or the section, at which to mend it."""

    def item(name: str, place: str, **values: object) -> Json:
        return {"text": words(f"web.todo.{name}", **values), "place": place}

    linkage = solution.topics.get("linkage")
    if isinstance(linkage, LinkageSolution) and linkage.structure.groups:
        if not any(link.mass or link.inertia for link in linkage.mechanism.moving):
            yield item("masses", "masses")
        if not linkage.mechanism.loads:
            yield item("loads", "load")
    if value_at(tables, ("source", "confidence")):
        yield item("scheme", "source")
    if not solution.variant.title and "source" not in tables:
        yield item("title", "title")
