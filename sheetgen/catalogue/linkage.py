"""The linkage that a file describes, for code that reads or edits its tables."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from sheetgen.base.errors import InputError
from sheetgen.catalogue.keys import read_variant
from sheetgen.topics.register import TOPICS
from sheetgen.topics.solving import solving_order
from sheetgen.variant.model import Variant

if TYPE_CHECKING:
    from sheetgen.topics.linkage.model import Mechanism
    from sheetgen.topics.linkage.structure import Structure


def supplied(tables: Mapping[str, Any]) -> Variant:
    """With the lengths and speeds that other topics supply to the linkage."""
    if not tables.keys() & {"frame", "link", "sizing"}:
        raise InputError("catalogue.error.no_linkage")
    variant = read_variant(tables, "")
    for topic in solving_order(variant, TOPICS, wanted=()):
        variant = topic.module("solution").solve(variant, {}).expanded
    return variant


def mechanism_of(tables: Mapping[str, Any]) -> Mechanism:
    # Topics are imported inside functions: they need NumPy, which merely reading a file does not.
    from sheetgen.topics.linkage.mechanism import placed_mechanism

    return placed_mechanism(supplied(tables))


def linkage_of(tables: Mapping[str, Any]) -> tuple[Mechanism, Structure]:
    from sheetgen.topics.linkage.structure import find_structure

    mechanism = mechanism_of(tables)
    return mechanism, find_structure(mechanism)


def structure_of(tables: Mapping[str, Any]) -> Structure:
    return linkage_of(tables)[1]
