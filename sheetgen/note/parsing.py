"""The text a template produces, parsed to numbered blocks.

    # Chapter      ## Section      ### Subsection      #* Part with no number      ##* Its section
    $$ formula                     a displayed formula; `$$ @label formula` numbers it
    !table label Caption           followed by rows `| a | b |`, or else the topic's table named `label`
    !figure name name2: Caption    the topic's figures; the first name is also the label
    - item                         a list item
    @label                         the number of that formula, table or figure

Other lines run together into paragraphs, which a blank line ends.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from sheetgen.base.errors import InputError
from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.tables import Table
from sheetgen.note.blocks import Block, CaptionedTable, Formula, Heading, Illustration, ListItem, Paragraph

_LABEL = r"[a-z][a-z0-9_]*"
_BLOCK_START = re.compile(r"#|\$\$|!table |!figure |- ")


@dataclass(frozen=True)
class Part:
    """A piece of the note from one topic, whose name keeps its labels apart from those of others."""

    topic: str
    text: str
    figures: Mapping[str, Callable[[], Drawing]]
    tables: Mapping[str, Table]


def parse_note(parts: Sequence[Part]) -> tuple[Block, ...]:
    numbering = _Numbering()
    blocks = [(part, numbering.block(lines, part)) for part in parts for lines in _chunks(part.text)]
    return tuple(numbering.resolved(block, part) for part, block in blocks)


def _chunks(text: str) -> Iterator[list[str]]:
    chunk: list[str] = []
    for line in map(str.strip, [*text.split("\n"), ""]):
        single = bool(chunk) and chunk[0][0] in "#!$" and _BLOCK_START.match(chunk[0])
        if chunk and (not line or _BLOCK_START.match(line) or (single and not line.startswith("|"))):
            yield chunk
            chunk = []
        if line:
            chunk.append(line)


class _Numbering:
    def __init__(self) -> None:
        self.sections = [0, 0, 0]
        self.chapter = ""
        self.counts: Counter[tuple[str, str]] = Counter()
        self.labels: dict[tuple[str, str], str] = {}

    def next(self, kind: str, part: Part, label: str) -> str:
        self.counts[kind, self.chapter] += 1
        self.labels[part.topic, label] = f"{self.chapter}{self.counts[kind, self.chapter]}"
        return self.labels[part.topic, label]

    def heading(self, level: int, numbered: bool, text: str) -> Heading:
        if numbered:
            self.sections[level - 1 :] = [self.sections[level - 1] + 1] + [0] * (3 - level)
        if level == 1:
            self.chapter = f"{self.sections[0]}." if numbered else ""
        return Heading(level, ".".join(map(str, self.sections[:level])) if numbered else "", text)

    def block(self, lines: list[str], part: Part) -> Block:
        first = lines[0]
        if match := re.fullmatch(r"(#{1,3})(\*?) +(.+)", first):
            return self.heading(len(match[1]), not match[2], match[3])
        if match := re.fullmatch(rf"\$\$ *(?:@({_LABEL}) )?(.+)", first):
            return Formula(match[2], self.next("formula", part, match[1]) if match[1] else "")
        if match := re.fullmatch(rf"!table ({_LABEL}) +(.+)", first):
            return CaptionedTable(self.next("table", part, match[1]), match[2], _table(match[1], lines[1:], part))
        if match := re.fullmatch(rf"!figure ({_LABEL}(?: +{_LABEL})*) *: *(.+)", first):
            names = match[1].split()
            if missing := [name for name in names if name not in part.figures]:
                raise InputError("input.note_reference", name=missing[0])
            drawings = tuple(part.figures[name]() for name in names)
            return Illustration(self.next("figure", part, names[0]), match[2], drawings)
        text = re.sub(r" +([,.;:])(?= |$)", r"\1", " ".join(lines))
        return ListItem(text[2:]) if first.startswith("- ") else Paragraph(text)

    def resolved(self, block: Block, part: Part) -> Block:
        def number(match: re.Match[str]) -> str:
            if (part.topic, match[1]) not in self.labels:
                raise InputError("input.note_reference", name=match[0])
            return self.labels[part.topic, match[1]]

        if isinstance(block, Paragraph | ListItem):
            return replace(block, text=re.sub(rf"@({_LABEL})", number, block.text))
        return block


def _table(label: str, lines: list[str], part: Part) -> Table:
    if not lines and label in part.tables:
        return part.tables[label]
    rows = [[cell.strip() for cell in line.removeprefix("|").removesuffix("|").split("|")] for line in lines]
    if len({len(row) for row in rows}) != 1:
        raise InputError("input.note_table", name=label)
    wordy = [any(len(re.sub(r"\$.*?\$", "", cell)) > 12 for cell in cells[1:]) for cells in zip(*rows, strict=True)]
    return Table(rows, left_columns=[*wordy, False].index(False))
