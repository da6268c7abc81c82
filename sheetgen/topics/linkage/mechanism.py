"""The first stage of the linkage: its structure and its assembly, which do not depend on how fast it moves."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sheetgen.topics.linkage.assembly import Assembly, choose_assembly
from sheetgen.topics.linkage.model import Mechanism
from sheetgen.topics.linkage.reading import read_mechanism
from sheetgen.topics.linkage.structure import Structure, find_structure
from sheetgen.variant.model import Variant


@dataclass(frozen=True)
class Assembled:
    mechanism: Mechanism
    structure: Structure
    assembly: Assembly


def solve(variant: Variant, solved: Mapping[str, Any]) -> Assembled:
    return assembled(read_mechanism(variant))


def assembled(mechanism: Mechanism) -> Assembled:
    structure = find_structure(mechanism)
    return Assembled(mechanism, structure, choose_assembly(mechanism, structure))
