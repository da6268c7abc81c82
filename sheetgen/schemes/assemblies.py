"""Every way of assembling a linkage at its drive's angle, and what to write to pick each."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice, product

from sheetgen.base.errors import InputError
from sheetgen.base.words import Words
from sheetgen.catalogue.linkage import mechanism_of
from sheetgen.topics.linkage.assembly import choose_assembly
from sheetgen.topics.linkage.model import Mechanism
from sheetgen.topics.linkage.solution import LinkageSolution, solve_mechanism
from sheetgen.topics.linkage.steps.working import notation_at
from sheetgen.topics.linkage.structure import Dyad, Group, Structure, find_structure
from sheetgen.variant.model import Variant

MOST_SHOWN = 12
_MOST_TRIED = 200
_MOST_BRANCHES = 6
"""Of a class III or IV group of four links."""


@dataclass(frozen=True)
class Choice:
    """One way of assembling the linkage at the drive's angle."""

    solution: LinkageSolution
    lines: tuple[str, ...]
    """Under `[assembly]`, they pick it."""
    option: str
    """The command-line option that picks it; empty if there is none."""
    current: bool


def assemblies(variant: Variant) -> list[Choice]:
    """Those that close and look different, the variant's own first; at most `MOST_SHOWN`."""
    mechanism = mechanism_of(variant.tables)
    structure = find_structure(mechanism)
    try:
        own, failure = choose_assembly(mechanism, structure).branches, None
    except InputError as error:
        own, failure = (), error
    choices: dict[tuple[complex, ...], Choice] = {}
    for branches in islice(_candidates(structure, own), _MOST_TRIED):
        found = zip(structure.groups, branches, strict=True)
        picks = {min(group.links): branch for group, branch in found if len(_branches(group)) > 1}
        try:
            solution = _solved(replace(mechanism, near={}, assembly=picks))
        except InputError as error:
            failure = failure or error
            continue
        lines = tuple(f"{link} = {branch}" for link, branch in picks.items())
        option = _option(variant, structure, own, branches)
        choices.setdefault(_look(solution), Choice(solution, lines, option, branches == own))
        if len(choices) == MOST_SHOWN:
            break
    if failure and not choices:
        raise failure
    return list(choices.values())


def caption(choice: Choice, number: int, words: Words) -> list[str]:
    heading = words("catalogue.scheme.current" if choice.current else "catalogue.scheme.other", number=number)
    return [heading, *(["[assembly]", *choice.lines] if choice.lines else []), *filter(None, [choice.option])]


def _candidates(structure: Structure, own: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
    """The variant's own, then those that differ from it in one group, then the rest."""
    options = [_branches(group) for group in structure.groups]
    if own:
        yield own
        yield from ((*own[:i], b, *own[i + 1 :]) for i, group in enumerate(options) for b in group if b != own[i])
    for branches in product(*options):
        if not own or sum(first != second for first, second in zip(own, branches, strict=True)) > 1:
            yield branches


def _branches(group: Group) -> Sequence[int]:
    if len(group.links) <= 2:
        return (1, -1) if group.has_branches else (1,)
    return range(1, _MOST_BRANCHES + 1)


def _solved(mechanism: Mechanism) -> LinkageSolution:
    """A load that depends on the stroke needs a full turn, which another assembly may not make."""
    with suppress(InputError):
        return solve_mechanism(mechanism)
    return solve_mechanism(replace(mechanism, loads=()))


def _option(variant: Variant, structure: Structure, own: tuple[int, ...], branches: tuple[int, ...]) -> str:
    changed = [group for group, old, new in zip(structure.groups, own, branches, strict=False) if old != new]
    if not changed or "sizing" in variant.tables or not all(isinstance(group, Dyad) for group in changed):
        return ""
    return "--flip " + ",".join(f"assembly:{min(group.links)}" for group in changed)


def _look(solution: LinkageSolution) -> tuple[complex, ...]:
    """A bare rod turned end for end about its hinge is the same picture."""
    posture, size = notation_at(solution.motion, classic=False).posture, solution.mechanism.size
    marks = [posture.point(name) / size for name in solution.mechanism.carriers]
    marks += [posture.along(slide) ** 2 for slide in solution.mechanism.slides]
    return tuple(complex(round(mark.real, 6), round(mark.imag, 6)) for mark in marks)
