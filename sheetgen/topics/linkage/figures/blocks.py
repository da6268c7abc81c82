"""Where the block of each sliding pair is drawn, and how large, so that no two run into a blot."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from sheetgen.drafting.symbols import block_corners, overlap
from sheetgen.topics.linkage.pairs import Slide

_PLAIN = 16 + 9j
_SMALL = 10.5 + 6.4j
_OUTER = 19 + 13.6j
"""Holds a small block on the same pin, whichever way that is turned."""
_SHIFTS = (24.0, 32.0, 42.0)
_GAP = 3.0


@dataclass(frozen=True)
class Block:
    centre: complex
    along: complex
    free: bool
    """No pin holds it, so it means the same anywhere along its guide."""
    size: complex = _PLAIN

    def corners(self, margin: float = 0.0) -> tuple[complex, ...]:
        return block_corners(self.centre, self.along, self.size.real + 2 * margin, self.size.imag + 2 * margin)

    def meets(self, other: "Block", gap: float = _GAP) -> bool:
        return overlap(self.corners(gap), other.corners())


def arranged(wanted: Mapping[Slide, Block], points: Sequence[complex]) -> dict[Slide, Block]:
    """A free block in another's way moves along its guide, clear of `points`. The rest nest or shrink."""
    blocks = dict(wanted)
    for slide, block in reversed(list(wanted.items())):
        others = [other for key, other in blocks.items() if key != slide]
        if block.free and any(map(block.meets, others)):
            moves = [replace(block, centre=block.centre + s * by * block.along) for by in _SHIFTS for s in (1, -1)]
            clear = [move for move in moves if not any(move.meets(other, 2 * _GAP) for other in others)]
            blocks[slide] = min(clear, key=lambda move: sum(abs(p - move.centre) < 13 for p in points), default=block)
    nests = [(a, b) for a, b in combinations(blocks, 2) if abs(blocks[a].centre - blocks[b].centre) < 0.5]
    for _, outer in nests:
        blocks[outer] = replace(blocks[outer], size=_OUTER)
    crowded = {slide for a, b in combinations(blocks, 2) if blocks[a].meets(blocks[b]) for slide in (a, b)}
    for slide in crowded - {outer for _, outer in nests}:
        blocks[slide] = replace(blocks[slide], size=_SMALL)
    return blocks
