"""The keys that the drives have in common."""

from sheetgen.base.units import Unit
from sheetgen.variant.keys import OPTIONAL, Key, either, speeds

SIZES, MODULI = (0.001, 20.0), (1e6, 1e12)
_STRESSES, _LARGEST_MOMENT = (1e4, 1e10), 1e7
WHEELS = ("driving", "driven")
LOAD = (
    Key("moment", Unit.MOMENT, 0.0, within=(0, _LARGEST_MOMENT), about="The resistance on the driven link"),
    Key("inertia", Unit.INERTIA, 0.0, within=(0, 1e6), about="Reduced to the driven link"),
)
JOURNALS = (
    Key("journals", Unit.METRE, 0.0, within=(0, SIZES[1]), parts=WHEELS, or_one=True),
    Key("journal_friction", default=0.0, within=(0, 1), about="Give it with `journals`"),
)


def duty(stress: str, force: str) -> tuple[Key, ...]:
    """Of two wheels that turn one another by friction. The arguments say what `stress` and `force` are."""
    return (
        Key("radii", Unit.METRE, within=(0.002, 3), parts=WHEELS),
        *speeds("Of the driving wheel, signed"),
        Key("moment", Unit.MOMENT, within=(1e-4, _LARGEST_MOMENT), about="The resistance on the driven wheel"),
        Key("friction", within=(0.01, 1.5)),
        *either(
            Key("stress", Unit.PASCAL, within=_STRESSES, about=stress),
            Key("force", Unit.NEWTON, within=(0.01, 1e8), about=force),
            Key("grip_margin", within=(1, 10), about="The force is found for it"),
        ),
        Key("allowed_stress", Unit.PASCAL, OPTIONAL, within=_STRESSES, about="A greater stress gives a warning"),
        *JOURNALS,
    )
