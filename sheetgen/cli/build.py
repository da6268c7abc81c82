"""`sheetgen build`."""

import argparse
import sys
from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path

from sheetgen.base.errors import InputError
from sheetgen.base.tuning import tune_for_one_build
from sheetgen.base.words import Words
from sheetgen.cli.options import add_style_options, add_variant_options, overrides_of
from sheetgen.cli.terminal import BAD_INPUT, FAULT, warn
from sheetgen.documents.output import write_folder
from sheetgen.teaching.batch.jobs import Job, plan
from sheetgen.teaching.batch.making import Outcome, fault, make, refusal
from sheetgen.teaching.batch.workers import core_count, in_parallel
from sheetgen.teaching.roster.answer_key import KeyRow, key_files


def add_arguments(parser: argparse.ArgumentParser, words: Words) -> None:
    parser.add_argument("sources", nargs="+", metavar="SOURCE", help=words("cli.sources"))
    parser.add_argument("-o", "--output", default="output", metavar="DIR", help=words("cli.output"))
    parser.add_argument("--force", action="store_true", help=words("cli.force"))
    parser.add_argument("-j", "--jobs", type=int, metavar="N", help=words("cli.jobs"))
    add_variant_options(parser, words)
    add_style_options(parser, words)


def run(arguments: argparse.Namespace, words: Words) -> int:
    if arguments.jobs is not None and arguments.jobs < 1:
        raise InputError("input.not_positive", "--jobs", value=arguments.jobs)
    templates = Path(arguments.templates) if arguments.templates else None
    planned = plan(arguments.sources, Path(arguments.output), overrides_of(arguments))
    for source, warning in planned.warnings:
        warn(source, [warning], words)
    jobs, report = planned.jobs, _Report(len(planned.jobs), words)
    if len(jobs) == 1:
        tune_for_one_build()
    work = partial(make, templates=templates, language=words.language, survive=len(jobs) > 1)
    lost = fault(words("cli.worker_lost"), words.language)
    outcomes: dict[int, Outcome] = {}
    with closing(in_parallel(work, jobs, arguments.jobs or core_count(), lost)) as finished:
        for index, made in finished:
            outcome = _written(jobs[index], made, words, force=arguments.force)
            report.add(jobs[index], outcome)
            outcomes[index] = replace(outcome, files={})
    done = [(job, outcomes[index]) for index, job in enumerate(jobs)]
    keys_written = [
        _write_key([pair for pair in done if pair[0].roster == roster], words, force=arguments.force)
        for roster in dict.fromkeys(job.roster for job in jobs if job.roster)
    ]
    failed = [(job, outcome) for job, outcome in done if outcome.error]
    report.close([job for job, _ in failed])
    if any(outcome.is_fault for _, outcome in failed):
        return FAULT
    return BAD_INPUT if failed or not all(keys_written) else 0


def _written(job: Job, outcome: Outcome, words: Words, *, force: bool) -> Outcome:
    try:
        if not outcome.error:
            write_folder(job.folder, outcome.files, force=force)
    except InputError as error:
        return replace(outcome, error=refusal(job, error, words.language).error)
    return outcome


def _write_key(done: Sequence[tuple[Job, Outcome]], words: Words, *, force: bool) -> bool:
    """The key is in the language of the documents."""
    rows = [
        KeyRow(job.student, "" if made.error else job.folder.name, made.error, made.warnings, made.answers)
        for job, made in done
        if job.student
    ]
    language = next((made.language for _, made in done if made.language), words.language)
    folder, files = done[0][0].folder.parent, key_files(rows, Words(language))
    try:
        write_folder(folder, files, force=force)
    except InputError as error:
        print(error.text(words.language), file=sys.stderr)
        return False
    print(_listing(folder, files, words))
    return True


def _listing(folder: Path, files: Mapping[str, bytes], words: Words) -> str:
    return words("cli.built", folder=folder, files=", ".join(files))


class _Report:
    """A line for each job as it ends. A warning that has been printed in full is only referred to."""

    def __init__(self, total: int, words: Words) -> None:
        self.total, self.words = total, words
        self.count = 0
        self.first_with: dict[str, str] = {}

    def add(self, job: Job, outcome: Outcome) -> None:
        self.count += 1
        words, label = self.words, job.label(self.words.language)
        progress = f"[{self.count}/{self.total}] " if self.total > 1 else ""
        if outcome.error:
            print(f"{progress}{label}: {outcome.error}", file=sys.stderr)
            return
        for text in outcome.hints:
            if self.first_with.setdefault(text, label) == label:
                print(text, file=sys.stderr)
        for text in outcome.warnings:
            first = self.first_with.setdefault(text, label)
            said = text if first == label else words("cli.same_warning", source=first)
            print(words("cli.warning", source=label, text=said), file=sys.stderr)
        print(f"{progress}{job.folder}" if progress else _listing(job.folder, outcome.files, words), flush=True)

    def close(self, failed: Sequence[Job]) -> None:
        if self.total > 1:
            print(self.words("cli.summary", built=self.total - len(failed), total=self.total), flush=True)
            if failed:
                labels = (job.label(self.words.language) for job in failed)
                print(self.words("cli.failed"), *labels, sep="\n  ", file=sys.stderr)
