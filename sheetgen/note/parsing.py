"""The text a template produces, parsed to numbered blocks.

    # Chapter      ## Section      ### Subsection      #* Part with no number      ##* Its section
    ## @label Section              a heading that can be referred to
    #+ Appendix                    gets the next letter
    $$ formula                     a displayed formula; `$$ @label formula` can be referred to
    !table label Caption           followed by rows `| a | b |`, or else the topic's table named `label`
    !figure name name2: Caption    the topic's figures; the first name is also the label
    !appendix table …              the same table or figure, moved to the appendix
    !sources                       the list of the sources cited
    - item                         a list item
    @label   @topic:label          the number of that block, in this topic or another; also @chapter and @appendix
    @[key, key2]                   a citation

Other lines run together into paragraphs, which a blank line ends.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise

from sheetgen.base.errors import InputError
from sheetgen.base.words import Words
from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.tables import Table
from sheetgen.note.blocks import (
    LINK,
    Block,
    CaptionedTable,
    Formula,
    Heading,
    Illustration,
    ListItem,
    Paragraph,
    Source,
    beside,
    link,
)

_LABEL = r"[a-z][a-z0-9_]*"
_BLOCK_START = re.compile(r"#|\$\$|!table |!figure |!appendix |!sources$|- ")
_REFERENCE = re.compile(rf"@(?:({_LABEL}):(?=[a-z]))?({_LABEL})")
_CITATION = re.compile(rf" ?@\[({_LABEL}(?:, *{_LABEL})*)\]")
_RUSSIAN = Words("ru")
_APPENDED = "!appendix "


@dataclass(frozen=True)
class Part:
    """A piece of the note from one topic, whose name keeps its labels apart from those of others."""

    topic: str
    text: str
    figures: Mapping[str, Callable[[], Drawing]]
    tables: Mapping[str, Table]
    block: str = "chapter"
    """Of its template."""


Chunk = tuple[Part, list[str]]


def parse_note(
    parts: Sequence[Part],
    words: Words = _RUSSIAN,
    own_sources: Sequence[str] = (),
    *,
    number_all: bool = False,
    fits_line: Callable[[str], bool] = lambda formula: False,
) -> tuple[Block, ...]:
    numbering = _Numbering(words, number_all)
    chunks = _placed([(part, lines) for part in parts for lines in _near_mentions(_chunks(part.text))], words)
    sharing = _sharing([lines[0] for _, lines in chunks], fits_line)
    numbered = [
        (part, sharing.get(index) or (None if lines == ["!sources"] else numbering.block(lines, part)))
        for index, (part, lines) in enumerate(chunks)
    ]
    blocks = [block and numbering.resolved(block, part) for part, block in numbered]
    sources = [Source(str(place), text) for place, text in enumerate([*numbering.cited, *own_sources], 1)]
    return tuple(each for block in blocks for each in ([block] if block else sources))


def _sharing(lines: Sequence[str], fits_line: Callable[[str], bool]) -> dict[int, Formula]:
    """Short formulas of one list go two to a line. These are the first of each pair, by their place."""
    found: dict[int, Formula] = {}
    for index, pair in enumerate(pairwise(lines)):
        if index - 1 not in found and pair[0].endswith(";") and all(re.match(r"\$\$ *[^@ ]", line) for line in pair):
            first, second = (line[2:].strip() for line in pair)
            if fits_line(beside(first, second)):
                found[index] = Formula(first, "", shares_line=True)
    return found


def _near_mentions(chunks: Iterable[list[str]]) -> list[list[str]]:
    """Each figure moved up, within its section and behind earlier figures, to the paragraph after its first mention."""
    placed: list[list[str]] = []
    for lines in chunks:
        place = len(placed)
        if figure := re.match(rf"!figure ({_LABEL})", lines[0]):
            mention = re.compile(rf"@{figure[1]}\b")
            first = next((i for i, earlier in enumerate(placed) if mention.search(" ".join(earlier))), place)
            bar = max((i for i, earlier in enumerate(placed) if earlier[0].startswith(("#", "!figure"))), default=0)
            openings = (
                i
                for i in range(max(first, bar) + 1, place)
                if placed[i][0][0].isupper() and (placed[i - 1][0][0] == "!" or placed[i - 1][-1].endswith("."))
            )
            place = next(openings, place)
        placed.insert(place, lines)
    return placed


def _chunks(text: str) -> Iterator[list[str]]:
    chunk: list[str] = []
    for line in map(str.strip, [*text.split("\n"), ""]):
        single = bool(chunk) and chunk[0][0] in "#!$" and _BLOCK_START.match(chunk[0])
        if chunk and (not line or _BLOCK_START.match(line) or (single and not line.startswith("|"))):
            yield chunk
            chunk = []
        if line:
            chunk.append(line)


def _placed(chunks: Sequence[Chunk], words: Words) -> list[Chunk]:
    """A conclusion holds no tables or figures: they end their chapter. The appended ones make the first appendix."""
    body: list[Chunk] = []
    appended: list[Chunk] = []
    ends: dict[str, int] = {}
    for part, (first, *rest) in chunks:
        if first.startswith(_APPENDED):
            appended.append((part, ["!" + first.removeprefix(_APPENDED), *rest]))
        elif part.block == "summary" and first[0] == "!" and part.topic in ends:
            body.insert(end := ends[part.topic], (part, [first, *rest]))
            ends = {topic: place + (place >= end) for topic, place in ends.items()}
        else:
            body.append((part, [first, *rest]))
            ends |= {part.topic: len(body)} if part.block == "chapter" else {}
    if appended:
        appended.insert(0, (Part("", "", {}, {}), [f"#+ @appendix {words('note.appendix_title')}"]))
    end = next((i for i, (part, _) in enumerate(body) if part.block == "appendix"), len(body))
    return [*body[:end], *appended, *body[end:]]


class _Numbering:
    def __init__(self, words: Words, number_all: bool) -> None:
        self.words, self.number_all = words, number_all
        self.sections = [0, 0, 0]
        self.letters = iter(words("note.appendix_letters"))
        self.chapter = ""
        self.counts: Counter[tuple[str, str]] = Counter()
        self.labels: dict[tuple[str, str], str] = {}
        self.cited: list[str] = []

    def next(self, kind: str, part: Part, label: str) -> str:
        self.counts[kind, self.chapter] += 1
        number = f"{self.chapter}{self.counts[kind, self.chapter]}"
        self.labels[part.topic, label] = link(kind, number)
        return number

    def heading(self, level: int, mark: str, text: str) -> Heading:
        if mark == "+":
            letter = next(self.letters, "")
            self.chapter = f"{letter}."
            return Heading(1, letter, text, appendix=True)
        if level > 1 and not self.chapter[:1].isdigit():
            mark = "*"
        if not mark:
            self.sections[level - 1 :] = [self.sections[level - 1] + 1] + [0] * (3 - level)
        if level == 1:
            self.chapter = "" if mark else f"{self.sections[0]}."
        return Heading(level, "" if mark else ".".join(map(str, self.sections[:level])), text)

    def block(self, lines: list[str], part: Part) -> Block:
        first = lines[0]
        if match := re.fullmatch(rf"(#{{1,3}})([*+]?) +(?:@({_LABEL}) )?(.+)", first):
            heading = self.heading(len(match[1]), match[2], match[4])
            if match[3]:
                self.labels[part.topic, match[3]] = link("heading", heading.number)
            if heading.level == 1 and not match[2]:
                self.labels[part.topic, "last_chapter"] = link("heading", heading.number)
                self.labels.setdefault((part.topic, "chapter"), link("heading", heading.number))
            return heading
        if match := re.fullmatch(rf"\$\$ *(?:@({_LABEL}) )?(.+)", first):
            numbered = match[1] or (self.number_all and self.chapter)
            return Formula(match[2], self.next("formula", part, match[1] or "") if numbered else "")
        if match := re.fullmatch(rf"!table ({_LABEL}) +(.+)", first):
            return CaptionedTable(
                self.next("captionedtable", part, match[1]), match[2], _table(match[1], lines[1:], part)
            )
        if match := re.fullmatch(rf"!figure ({_LABEL}(?: +{_LABEL})*) *: *(.+)", first):
            names = match[1].split()
            if missing := [name for name in names if name not in part.figures]:
                raise InputError("input.note_reference", name=missing[0])
            drawings = tuple(part.figures[name]() for name in names)
            return Illustration(self.next("illustration", part, names[0]), match[2], drawings)
        text = re.sub(r" +([,.;:])(?= |$)", r"\1", " ".join(lines))
        return ListItem(text[2:]) if first.startswith("- ") else Paragraph(text)

    def resolved(self, block: Block, part: Part) -> Block:
        def number(match: re.Match[str]) -> str:
            for topic in [match[1]] if match[1] else [part.topic, ""]:
                if (topic, match[2]) in self.labels:
                    return self.labels[topic, match[2]]
            raise InputError("input.note_reference", name=match[0])

        def citation(match: re.Match[str]) -> str:
            places = sorted({self.cite(key.strip(), part) for key in match[1].split(",")})
            return f"~[{',~'.join(link('source', str(place)) for place in places)}]"

        if isinstance(block, Paragraph | ListItem):
            linked = _REFERENCE.sub(number, _CITATION.sub(citation, block.text.replace("~@[", "@[")))
            # A number inside a formula is a part of that formula.
            linked = "$".join(LINK.sub(r"\2", piece) if i % 2 else piece for i, piece in enumerate(linked.split("$")))
            return replace(block, text=LINK.sub(r"\2", linked), linked=linked if LINK.search(linked) else "")
        return block

    def cite(self, key: str, part: Part) -> int:
        for phrase in (f"{part.topic or 'note'}.cited.{key}", f"note.cited.{key}"):
            with suppress(KeyError):
                if (work := self.words(phrase)) not in self.cited:
                    self.cited.append(work)
                return self.cited.index(work) + 1
        raise InputError("input.note_reference", name=f"@[{key}]")


def _table(label: str, lines: list[str], part: Part) -> Table:
    if not lines and label in part.tables:
        return part.tables[label]
    rows = [[cell.strip() for cell in line.removeprefix("|").removesuffix("|").split("|")] for line in lines]
    if len({len(row) for row in rows}) != 1:
        raise InputError("input.note_table", name=label)
    wordy = [any(len(re.sub(r"\$.*?\$", "", cell)) > 12 for cell in cells[1:]) for cells in zip(*rows, strict=True)]
    return Table(rows, left_columns=[*wordy, False].index(False))
