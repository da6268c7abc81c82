"""How far a booklet task's scheme can be trusted, for wherever that scheme is shown."""

from sheetgen.base.words import Words
from sheetgen.catalogue.source.solution import BookletTask
from sheetgen.live.scene import Json


def source_notes(task: BookletTask, words: Words) -> Json:
    language = words.language
    return {
        "confidence": task.confidence,
        "badge": words(f"catalogue.confidence.{task.confidence}"),
        "verdict": task.warnings[0].text(language),
        "lists": [
            {
                "heading": words(f"source.heading.{key}"),
                "items": [{"text": item.message.text(language), "flip": item.flip} for item in statements],
            }
            for key, statements in task.statements.items()
        ],
        "changes": task.changes.text(language) if task.changes else "",
    }
