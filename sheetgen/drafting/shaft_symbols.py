"""Level shafts in side view by ГОСТ 2.770: their bearings, and the spur wheels on them."""

from sheetgen.drafting.shapes import Line, Pen, Polyline, Shape
from sheetgen.drafting.symbols import ground

BEARING_GAP = 2.2
RIM_GAP = 5.0
_TOOTH = 3.5


def sleeve(centre: complex, length: float = 10.0, along: complex = 1) -> list[Shape]:
    """A bearing in a moving link."""
    shifts = (1j * BEARING_GAP * along, -1j * BEARING_GAP * along)
    return [Line(centre + s - along * length / 2, centre + s + along * length / 2, Pen.VECTOR) for s in shifts]


def fixed_bearing(centre: complex, length: float = 10.0, along: complex = 1) -> list[Shape]:
    shapes = sleeve(centre, length, along)
    for side in (1j * along, -1j * along):
        middle = centre + side * BEARING_GAP
        shapes.append(ground(middle - along * length / 2, middle + along * length / 2, side))
    return shapes


def teeth(at: complex) -> Line:
    return Line(at - _TOOTH, at + _TOOTH, Pen.MAIN)


def wheel(centre: complex, radius: float) -> list[Shape]:
    top, bottom = centre + 1j * radius, centre - 1j * radius
    return [Line(bottom, top, Pen.MAIN), teeth(top), teeth(bottom)]


def ring(centre: complex, radius: float, web: float) -> list[Shape]:
    """A wheel with internal teeth, whose web stands at x = `web`."""
    rim, hub = 1j * (radius + RIM_GAP), complex(web, centre.imag)
    top, bottom = centre + 1j * radius, centre - 1j * radius
    return [
        Polyline((top, centre + rim, hub + rim, hub - rim, centre - rim, bottom), Pen.MAIN),
        teeth(top),
        teeth(bottom),
    ]


def fixed_ring(centre: complex, radius: float, sides: tuple[complex, ...] = (1j, -1j)) -> list[Shape]:
    shapes: list[Shape] = []
    for side in sides:
        pitch, base = centre + side * radius, centre + side * (radius + RIM_GAP)
        shapes += [teeth(pitch), Line(pitch, base, Pen.MAIN)]
        shapes += [Line(base - 7, base + 7, Pen.VECTOR), ground(base - 7, base + 7, side)]
    return shapes


def fixed_wheel(centre: complex, radius: float, hub: float) -> list[Shape]:
    """A hollow wheel held by a hub `hub` long (signed), which is a bearing for the shaft that passes through."""
    shapes = fixed_bearing(centre + hub / 2, abs(hub))
    for side in (1j, -1j):
        shapes += [Line(centre + side * BEARING_GAP, centre + side * radius, Pen.MAIN), teeth(centre + side * radius)]
    return shapes


def hollow_wheel(centre: complex, radius: float, web: float, hub: float) -> list[Shape]:
    """On a tube round the shaft. With a `web` that far from its teeth (signed), it is a ring."""
    shapes = sleeve(centre + web + hub / 2, abs(hub))
    for side in (1j, -1j):
        pitch, rim = centre + side * radius, centre + side * (radius + RIM_GAP)
        corners = (pitch, rim, rim + web) if web else (pitch,)
        shapes += [Polyline((*corners, centre + web + side * BEARING_GAP), Pen.MAIN), teeth(pitch)]
    return shapes


def bevel(centre: complex, radius: complex, towards: complex) -> list[Shape]:
    """A bevel wheel with its rim at `centre` ± `radius`, and its teeth leaning to the side of the apex."""
    shapes: list[Shape] = [Line(centre - radius, centre + radius, Pen.MAIN)]
    for rim in (radius, -radius):
        lean = _TOOTH * (towards - rim / abs(rim)) / 2**0.5
        shapes.append(Line(centre + rim - lean, centre + rim + lean, Pen.MAIN))
    return shapes


def worm(centre: complex, half_length: float, radius: float) -> list[Shape]:
    corners = tuple(centre + complex(x * half_length, y * radius) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1)))
    threads = (centre + share * half_length for share in (-0.5, 0, 0.5))
    return [
        Polyline(corners, Pen.MAIN, closed=True),
        *(Line(at - 1.5 - 1j * radius, at + 1.5 + 1j * radius) for at in threads),
    ]
