"""From the sources on a command line to one job for each folder to be written."""

import glob
from collections import ChainMap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from sheetgen.api import catalogue_names, is_roster
from sheetgen.base.errors import InputError, Message
from sheetgen.documents.output import distinct_name, folder_name
from sheetgen.teaching.roster.answer_key import FILES
from sheetgen.teaching.roster.cells import looks_like_roster
from sheetgen.teaching.roster.reading import Student, read_roster
from sheetgen.variant.decoding import saved_path, stem_of


@dataclass(frozen=True)
class Job:
    source: str
    folder: Path
    overrides: Mapping[str, object] = field(default_factory=dict)
    error: InputError | None = None
    """Known before any solving."""
    roster: str = ""
    student: Student | None = None

    def label(self, language: str) -> str:
        if self.student is None:
            return self.source
        return ", ".join(filter(None, (self.roster, self.student.place.text(language), self.student.name[:60])))


@dataclass(frozen=True)
class Plan:
    jobs: list[Job]
    warnings: list[tuple[str, Message]]


def plan(sources: Sequence[str], output: Path, overrides: Mapping[str, object]) -> Plan:
    """A source that cannot be read becomes a job that fails, so that it does not stop the others."""
    planned = Plan([], [])
    owners: dict[str, str] = {}
    for typed in dict.fromkeys(path for source in sources for path in _matching(source)):
        try:
            entries = catalogue_names(typed)
            for source in entries or [typed]:
                folder = output / folder_name(source if entries else stem_of(Path(source)))
                if (other := owners.get(folder.name.casefold())) is not None:
                    if Path(other).resolve() == Path(source).resolve():
                        continue
                    raise InputError("input.same_name", other=other)
                owners[folder.name.casefold()] = source
                if is_roster(source) or (source.lower().endswith(".txt") and looks_like_roster(Path(source))):
                    roster = read_roster(saved_path(Path(source)))
                    planned.jobs.extend(_class_jobs(source, roster.students, folder, overrides))
                    planned.warnings.extend((source, warning) for warning in roster.warnings)
                else:
                    planned.jobs.append(Job(source, folder, overrides))
        except InputError as error:
            planned.jobs.append(Job(typed, output, error=error))
    return planned


def _matching(source: str) -> list[str]:
    """The shells of Windows leave wildcards to the program. Excel keeps a `~$` file beside an open workbook."""
    if not {"*", "?"} & set(source):
        return [source]
    found = glob.glob(source.replace("[", "[[]"))
    return sorted(path for path in found if not Path(path).name.startswith("~$")) or [source]


def _class_jobs(roster: str, students: Sequence[Student], folder: Path, common: Mapping[str, object]) -> Iterator[Job]:
    taken = set(FILES)
    for student in students:
        own = folder / distinct_name(f"{student.group} {student.name}", taken)
        overrides = ChainMap[str, object](dict(student.overrides), dict(common), {"style.print": True})
        yield Job(student.source, own, overrides, student.error, roster, student)
