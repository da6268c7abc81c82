"""The catalogue's assumptions, worded for the note. Where the scheme comes from is told to the user alone."""

import re
from collections.abc import Iterator

from sheetgen.base.errors import Message
from sheetgen.catalogue.source.solution import BookletTask, Machine
from sheetgen.documents.desk import Chapter, Desk, Report
from sheetgen.formula.markup import literal
from sheetgen.formula.symbols import given_symbol

_SYMBOL = re.compile(
    r"\b(angle_\w+|(?:alpha|beta|omega|epsilon|phi)[0-9]?|[lxy][A-Z]\w*|[mJFMS][0-9]C?|[A-Z]{1,2}|x)\b"
)


def report(solution: Machine | BookletTask, desk: Desk) -> Report:
    if isinstance(solution, Machine):
        return Report([], Chapter({"verdict": None, "assumptions": []}, data=()))

    def markup(message: Message) -> str:
        pieces = _SYMBOL.split(message.text(desk.words.language))
        return "".join(f"${_symbol(piece)}$" if i % 2 else literal(piece) for i, piece in enumerate(pieces))

    lists = {key: [markup(statement.message) for statement in found] for key, found in solution.statements.items()}
    changes = markup(solution.changes) if solution.changes else None
    assumptions = [text for message in _assumptions(solution) if (text := markup(message))]
    context = {"verdict": markup(solution.warnings[0]), "lists": lists, "changes": changes, "assumptions": assumptions}
    return Report([], Chapter(context, states_warnings=True, data=()))


def _assumptions(task: BookletTask) -> Iterator[Message]:
    for kind, statements in task.statements.items():
        for message in (statement.message for statement in statements):
            noted = Message(f"source.noted.{message.phrase.rpartition('.')[2]}", **message.values)
            try:
                noted.text()
            except KeyError:
                yield from [message] if kind == "assumed" else []
            else:
                yield noted


def _symbol(name: str) -> str:
    return name if name.isalpha() and name.isupper() else given_symbol(name)
