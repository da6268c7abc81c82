"""One job, done in memory. Only the main process writes files, so a worker may be stopped at any moment."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from sheetgen.api import hints_for, load, rendered, solve
from sheetgen.base.errors import InputError, Message
from sheetgen.teaching.batch.jobs import Job
from sheetgen.teaching.checking.answer import Answer


@dataclass(frozen=True)
class Outcome:
    """Messages are text by now: their values need not survive the way between processes."""

    files: Mapping[str, bytes] = field(default_factory=dict)
    warnings: Sequence[str] = ()
    answers: Sequence[Answer] = ()
    language: str = ""
    """Of the documents."""
    hints: Sequence[str] = ()
    error: str = ""
    is_fault: bool = False
    """Whether the error is the program's, and not the input's."""


def fault(cause: str, language: str) -> Outcome:
    return Outcome(error=Message("cli.fault", cause=cause).text(language), is_fault=True)


def refusal(job: Job, error: InputError, language: str) -> Outcome:
    """The job's label will stand before the text, so the text does not repeat it."""
    error.file, error.key = ("" if part == job.label(language) else part for part in (error.file, error.key))
    return Outcome(error=error.text(language))


def make(job: Job, templates: Path | None, language: str, *, survive: bool) -> Outcome:
    """With `survive`, even a fault of the program is only this job's failure."""
    if job.error:
        return refusal(job, job.error, language)
    try:
        return _made(job, templates, language)
    except InputError as error:
        return refusal(job, error, language)
    except Exception as error:
        if not survive:
            raise
        return fault(f"{type(error).__name__}: {error}", language)


def _made(job: Job, templates: Path | None, language: str) -> Outcome:
    solution = solve(load(job.source, job.overrides))
    variant, made = solution.variant, rendered(solution, templates)
    warnings = [warning.text(language) for warning in made.warnings]
    if job.student is None:
        return Outcome(made.files, warnings, hints=[hint.text(language) for hint in hints_for(variant)])
    from sheetgen.teaching.checking.answers import answers_of

    return Outcome(made.files, warnings, [answer for answer in answers_of(solution) if answer.main], variant.language)
