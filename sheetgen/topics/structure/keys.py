"""The keys of `[structure]`."""

from sheetgen.base.units import Unit
from sheetgen.variant.keys import CHOSEN, OPTIONAL, REQUIRED, choice, flag, table, tables, text, vector, whole

FREEDOMS = {
    "revolute": 1,
    "prismatic": 1,
    "screw": 1,
    "cylindrical": 2,
    "pinned_sphere": 2,
    "spherical": 3,
    "planar": 3,
    "cam": 4,
    "flat_cam": 4,
    "gear": 4,
    "point": 5,
}
"""In space. Those with four or more are higher pairs, and have two in the plane."""
MAX_LINKS = 20
_ENGINE = [
    {"links": [0, 1]},
    {"links": [1, 2]},
    {"links": [2, 3]},
    {"links": [3, 0], "kind": "prismatic"},
]
KEYS = (
    table(
        "structure",
        tables(
            "pair",
            whole("links", 0, MAX_LINKS, many=True, about="Two, the frame being 0; more for a multiple hinge"),
            choice("kind", FREEDOMS, "revolute"),
            text("name", CHOSEN, about="The next free letter if absent"),
            vector(
                "at", Unit.NONE, OPTIONAL, rare=True, about="Its place on the scheme, at any scale; for all or none"
            ),
            default=REQUIRED,
            start=_ENGINE,
        ),
        whole("drives", 1, MAX_LINKS, CHOSEN, many=True, or_one=True, about="If absent, the first ones on the frame"),
        whole("passive", 1, MAX_LINKS, OPTIONAL, many=True, or_one=True, about="They repeat other links' constraints"),
        whole("local", 1, MAX_LINKS, CHOSEN, many=True, or_one=True, about="If absent, rollers and rods on two balls"),
        whole("family", 0, 4, CHOSEN, about="The constraints that all links share"),
        flag("spherical", rare=True, about="All axes meet at one point"),
    ),
)
