"""Chains with no sizes, against the textbook's worked answers and the rank of the constraints of a real chain."""

import numpy as np
import pytest

import sheetgen

from random_linkages import random_linkage
from saved_sheets import redo_arithmetic
from support import documents_of, findings, refusal, variant_of

_KINDS = {"p": "prismatic", "c": "cylindrical", "s": "spherical", "e": "planar", "h": "screw"}
_KINDS |= {"k": "cam", "f": "flat_cam", "g": "gear"}


def chain(pairs, **more):
    """`01 12 23 30p`: the links of each pair, and a letter for any kind but a hinge."""
    tables = [
        {"links": [int(n) for n in word if n.isdigit()], "kind": _KINDS.get(word[-1], "revolute")}
        for word in pairs.split()
    ]
    return {"structure": {"pair": tables} | more}


def solved(tables):
    return sheetgen.solve(variant_of(tables)).results["structure"]


ENGINE = "01 12 03p 23 14 45 50p"
TEXTBOOK = {
    "open chain": (chain("01 12 23"), 3, 0),
    "four-bar": (chain("01 12 23 30"), 1, 3),
    "self-aligning four-bar": (chain("01 12c 23s 30"), 1, 0),
    "rod on two balls": (chain("01 12s 23s 30"), 2, 0),
    "wedges on a plane": (chain("01p 12e 20p", family=2), 1, 2),
    "wedges": (chain("01p 12p 20p"), 1, 4),
    "gear pair": (chain("01 12g 20", family=1), 1, 1),
    "universal joint": (chain("01 12 23 30", spherical=True), 1, 3),
    "bevel reducer": (chain("01 02 03 12g 23g"), 1, 2),
    "differential": (chain("03 04 13 12 23g 24g", family=1), 2, 2),
    "coupling rod": (chain("01 12 23 30 24 40", passive=4), 1, 7),
    "feeder": (chain("01 12 23 30 34 45 50p"), 1, 6),
    "cam with a roller": (chain("01 12k 23 30p"), 2, 1),
    "cam with a flat follower": (chain("01 12f 20p"), 1, 1),
    "shaper": (chain("01 12 03 23p 34 45 50p"), 1, 6),
    "screen": (chain("01 12 23 34 40 35 50"), 1, 6),
    "packer": (chain("01p 14 34 23 02p", drives=[1, 2]), 2, 3),
    "yoke": (chain("01 12 23p 30p"), 1, 3),
    "press with a double hinge": (chain("01 12 234 30 45 50p"), 1, 6),
}


@pytest.mark.parametrize("name", TEXTBOOK)
def test_mobility_and_redundant_constraints(name):
    tables, mobility, redundant = TEXTBOOK[name]
    found = solved(tables)
    assert (found["mobility"], found["redundant_constraints"]) == (mobility, redundant)


def test_what_the_formulas_alone_give():
    assert solved(TEXTBOOK["four-bar"][0])["by_formula"] == {"plane": 1, "family": 1, "space": -2}
    assert solved(TEXTBOOK["coupling rod"][0])["by_formula"]["plane"] == 0
    assert solved(TEXTBOOK["wedges"][0])["family"] == 4
    assert [solved(TEXTBOOK[name][0])["local"] for name in ("rod on two balls", "cam with a roller")] == [[2], [2]]


@pytest.mark.parametrize(
    ("tables", "groups"),
    [
        (chain(ENGINE), [([2, 3], 2, 2), ([4, 5], 2, 2)]),
        (chain(ENGINE, drives=3), [([1, 2], 2, 2), ([4, 5], 2, 2)]),
        (chain(ENGINE, drives=5), [([1, 4], 2, 2), ([2, 3], 2, 2)]),
        (TEXTBOOK["screen"][0], [([2, 3, 4, 5], 3, 3)]),
        (chain("01 12 23 24 35 45 50"), [([2, 3, 4, 5], 4, 2)]),
        (TEXTBOOK["cam with a roller"][0], [([3, 4], 2, 2)]),
        (TEXTBOOK["coupling rod"][0], [([2, 3], 2, 2)]),
    ],
)
def test_groups_with_their_class_and_order(tables, groups):
    assert [(group["links"], group["class"], group["order"]) for group in solved(tables)["groups"]] == groups


def test_a_flat_follower_is_replaced_by_a_yoke():
    assert solved(TEXTBOOK["cam with a flat follower"][0])["groups"][0]["kind"] == "RPP"


@pytest.mark.parametrize("kinds", [("RRP", "RPR"), ("RPP", "PRP", "RRR"), ("III:RRRRPR",)])
def test_against_the_rank_of_a_real_linkages_constraints(kinds):
    """In space each pair forbids five relative motions; those that repeat others are the redundant ones."""
    linkage = sheetgen.solve(variant_of(random_linkage(kinds, 1))).topics["linkage"]
    pairs, rows, tables = linkage.structure.pairs, [], []
    for pair in pairs:
        slides, at = hasattr(pair, "through"), linkage.motion.position(pair.links[0], pair.point)[0]
        way = linkage.motion.links[pair.links[0]].pose.axis[0]
        free = [0, 0, 0, way.real, way.imag, 0] if slides else [0, 0, 1, at.imag, -at.real, 0]
        block = np.zeros((5, len(linkage.mechanism.links), 6))
        block[:, pair.links[0]] = np.linalg.svd([free])[2][1:]
        block[:, pair.links[1]] = -block[:, pair.links[0]]
        rows += list(block[:, 1:].reshape(5, -1))
        tables.append({"links": list(pair.links), "kind": "prismatic" if slides else "revolute"})
    found, rank = solved({"structure": {"pair": tables}}), np.linalg.matrix_rank(rows)
    assert (found["mobility"], found["redundant_constraints"]) == (len(rows[0]) - rank, len(rows) - rank)


@pytest.mark.parametrize(("index", "name"), list(enumerate(TEXTBOOK))[::2])
def test_the_sheet_and_the_note(index, name):
    documents = documents_of(variant_of(TEXTBOOK[name][0] | {"language": ("ru", "uk", "en")[index % 3]}))
    assert list(documents.sheets) == ["1-structure"] and findings(documents) == []
    assert redo_arithmetic(documents.note) >= 2


def test_a_truss_is_told_of_passive_links():
    (warning,) = sheetgen.solve(variant_of(chain("01 12 23 30 24 40"))).warnings
    assert "truss" in warning.text() and "passive" in warning.text()


@pytest.mark.parametrize(
    ("tables", "said"),
    [
        (chain("01 12 23 30", drives=[1, 3]), "main mobility is 1, but the number of drives is 2"),
        (chain("01 12 23 30 24 40", drives=1), "name its passive link"),
        (chain("01 23"), "links 2, 3 are not connected"),
        (chain("01 12 21p"), "already form the pair B"),
        (chain("01 123p"), "structure.pair.2.links"),
        (chain("01 12 23 30", passive=7), "structure.passive"),
        (chain("01 12 23 30 34", passive=4), "only repeats"),
        (chain("01 12 23 03 14 45", passive=1), "holds together"),
        (chain("01 12 23 34 40", local=2), "Link 2 is not one"),
        (chain("01 12 20 13 34 45 50"), "does not divide into Assur groups"),
    ],
)
def test_refusals(tables, said):
    assert said in refusal(tables)
