"""The keys of `[manipulator]`."""

from sheetgen.base.units import Unit
from sheetgen.variant.keys import OPTIONAL, REQUIRED, Key, choice, flag, only, table, tables

_KIND = choice("kind", ("R", "P"))
_XYZ = ("x", "y", "z")


def _motion(place: Unit, speed: Unit, acceleration: Unit) -> tuple[Key, ...]:
    return (
        Key("speed", speed, 0.0, rivals=("end",), about="At the start"),
        Key("acceleration", acceleration, 0.0, rivals=("end",), about="Constant"),
        Key(
            "end",
            place,
            OPTIONAL,
            rivals=("speed", "acceleration"),
            about="Of a rest-to-rest move with sinusoidal acceleration",
        ),
        Key(
            "limits",
            place,
            OPTIONAL,
            parts=("from", "to"),
            about="Inverse solutions keep to them; a motion that does not gets a warning",
        ),
    )


KEYS = (
    table(
        "manipulator",
        Key("gripper", Unit.METRE, OPTIONAL, parts=_XYZ, about="Its centre in the last frame; the origin if absent"),
        Key("duration", Unit.SECOND, 1.0, within=(1e-3, 1e4), refusal="manipulator.error.duration"),
        Key("time", Unit.SECOND, 0.0, refusal="manipulator.error.time", about="It is drawn and worked in full"),
        Key("payload", Unit.KILOGRAM, OPTIONAL, within=(0, 1e5), about="A point mass at the gripper's centre"),
        flag(
            "zone", about="Draws the working zone. Every P joint then needs `limits`; an R joint with none turns fully"
        ),
        tables(
            "joint",
            _KIND,
            Key("angle", Unit.DEGREE, 0.0, about="For R, the coordinate at t = 0"),
            Key("offset", Unit.METRE, 0.0, about="For P, the coordinate at t = 0"),
            Key("length", Unit.METRE, 0.0),
            Key("twist", Unit.DEGREE, 0.0),
            Key(
                "mass",
                Unit.KILOGRAM,
                OPTIONAL,
                within=(0, 1e5),
                about="Of the link after the joint; gives the drives' efforts",
            ),
            Key(
                "centre",
                Unit.METRE,
                OPTIONAL,
                within=(-1e3, 1e3),
                parts=_XYZ,
                about="In the link's frame; required with a mass",
            ),
            Key(
                "inertia",
                Unit.INERTIA,
                0.0,
                within=(0, 1e7),
                parts=_XYZ,
                or_one=True,
                about="About the centre, along that frame's axes",
            ),
            *only(_KIND, ["R"], *_motion(Unit.DEGREE, Unit.OMEGA, Unit.EPSILON)),
            *only(_KIND, ["P"], *_motion(Unit.METRE, Unit.VELOCITY, Unit.ACCELERATION)),
            default=REQUIRED,
        ),
        table(
            "target",
            Key("position", Unit.METRE, parts=_XYZ, about="For the gripper's centre to reach"),
            Key(
                "orientation",
                Unit.DEGREE,
                OPTIONAL,
                parts=_XYZ,
                about="Turns about the base's axes, in that order, that give the last frame's",
            ),
            Key("velocity", Unit.VELOCITY, OPTIONAL, parts=_XYZ, about="Of the centre; a given orientation is held"),
            Key("acceleration", Unit.ACCELERATION, OPTIONAL, parts=_XYZ),
        ),
    ),
)
