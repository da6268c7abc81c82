"""The structural formulas with their numbers."""

from collections import Counter

from sheetgen.formula.calculation import Expression, Quantity, signed_sum, worked
from sheetgen.topics.linkage.higher_groups import NUMERALS
from sheetgen.topics.linkage.structure import Structure
from sheetgen.topics.structure.chain import Chain
from sheetgen.topics.structure.solution import StructureSolution


def _times(factor: int, quantity: Quantity) -> Expression:
    return quantity if factor == 1 else factor * quantity


def _constraints(counts: Counter[int], room: int, always: int) -> list[Expression]:
    """A term for each kind of pair that the chain has, and for those with up to `always` freedoms in any case."""
    kinds = [freedoms for freedoms in range(1, room) if counts[freedoms] or freedoms <= always]
    return [_times(room - freedoms, Quantity(f"p_{freedoms}", counts[freedoms])) for freedoms in kinds]


def mobility_formula(chain: Chain, family: int, *, in_plane: bool, symbol: str = "W") -> str:
    terms = _constraints(chain.counts(in_plane=in_plane), 6 - family, 2 if in_plane else 1)
    formula = signed_sum([(1, (6 - family) * Quantity("n", len(chain.moving))), *((-1, term) for term in terms)])
    return worked(Quantity(symbol, chain.mobility(family, in_plane=in_plane)), formula)


def redundant_formula(chain: Chain, mobility: int) -> str:
    terms = [(1, Quantity("W", mobility)), (-1, 6 * Quantity("n", len(chain.moving)))]
    formula = signed_sum([*terms, *((1, term) for term in _constraints(chain.counts(), 6, 1))])
    return worked(Quantity("q", mobility - chain.mobility(0)), formula)


def formulas(solution: StructureSolution) -> dict[str, str]:
    """Each is empty where it does not apply."""
    chain, family, plane, replacing = solution.chain, solution.family, solution.is_plane, solution.replacing
    working, local = chain.without(solution.passive), len(solution.local)
    main = Quantity(r"W_{\word{structure.main}}", solution.mobility - local)
    whole, own = Quantity("W", solution.mobility), Quantity(r"W_{\word{structure.local}}", local)
    return {
        "counted": mobility_formula(chain, family, in_plane=plane),
        "working": mobility_formula(working, family, in_plane=plane) if solution.passive else "",
        "main": worked(main, whole - own) if local else "",
        "space": mobility_formula(chain, 0, in_plane=False, symbol="W_0") if family else "",
        "redundant": redundant_formula(chain, solution.mobility),
        "replacing": mobility_formula(replacing, family, in_plane=True) if replacing and replacing != working else "",
        "chain": structure_formula(solution.groups) if solution.groups else "",
    }


def structure_formula(structure: Structure) -> str:
    parts = [" + ".join(rf"\text{{I}}\,(0,\;{link})" for link in structure.inputs)]
    for group in structure.groups:
        parts.append(rf"\text{{{NUMERALS[group.assur_class]}}}\,(" + r",\;".join(map(str, sorted(group.links))) + ")")
    return " → ".join(parts)
