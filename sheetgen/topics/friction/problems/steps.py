"""The worked arithmetic of each problem. Its paragraphs come in the order that the sheet prints them."""

from collections.abc import Callable, Mapping

from sheetgen.base.units import Unit
from sheetgen.formula.calculation import PI, QUARTER_TURN, Expression, Quantity, call, signed_sum
from sheetgen.topics.drives.steps import Working
from sheetgen.topics.friction.problems.solution import GRAVITY, Problem

_N, _M, _DEG = Unit.NEWTON, Unit.METRE, Unit.DEGREE
_G = Quantity("g", GRAVITY, Unit.ACCELERATION)
GIVEN: Mapping[str, tuple[str, str]] = {
    "mass": ("m", Unit.KILOGRAM),
    "weight": ("G", _N),
    "coefficient": ("f", ""),
    "static_coefficient": ("f_0", ""),
    "slope": ("α", _DEG),
    "groove_angle": ("γ", _DEG),
    "force": ("P", _N),
    "force_angle": ("β", _DEG),
    "overhang": ("a", _M),
    "guide_length": ("b", _M),
    "pressure_angle": ("θ", _DEG),
    "load": ("Q", _N),
    "arm": ("k", _M),
    "radius": ("r", _M),
    "velocity": ("v", Unit.VELOCITY),
    "share": ("λ", ""),
    "near": ("a", _M),
    "far": ("b", _M),
    "offset": ("c", _M),
    "pulley": ("R", _M),
    "drum": ("r", _M),
    "diameter": ("d", _M),
    "ratio": ("u", ""),
    "pinion": ("z_1", ""),
    "wheel": ("z_2", ""),
    "efficiency": ("η", ""),
}


def _marked(letter: str, word: str) -> str:
    return rf"{letter}_{{\word{{friction_problems.{word}}}}}"


def _block(work: Working, problem: Problem) -> None:
    found, slope, pull = problem.found, work["slope"], work["force_angle"]
    sliding, static = work["coefficient"], work.values.get("static_coefficient")
    if "groove_angle" in problem.given:
        work.begin("groove")
        wedging = call("sin", work["groove_angle"] / 2)
        sliding = work.derive("reduced", "f'", found["reduced_coefficient"], "", sliding / wedging)
        static = static and work.derive("reduced_static", "f'_0", None, "", static / wedging)
    work.begin("angle")
    angle = work.derive("angle", "φ", found["friction_angle"], _DEG, call("arctan", sliding))
    work.begin("locking")
    work.derive("locking", _marked("β", "limit"), found["locking_angle"], _DEG, QUARTER_TURN - angle)
    weight, force = work.values.get("weight"), work.values.get("force")
    if weight and found["raising_force"] is not None:
        work.begin("raising")
        needed = weight * call("sin", slope + angle) / call("cos", pull - angle)
        raising = work.derive("raising", "P_1", found["raising_force"], _N, needed)
        if found["efficiency"]:
            work.derive(
                "efficiency", "η", found["efficiency"], "", weight * call("sin", slope) / (raising * call("cos", pull))
            )
    if weight and slope.value and found["holding_force"] is not None:
        work.begin("holding")
        work.derive(
            "holding",
            "P_2",
            found["holding_force"],
            _N,
            weight * call("sin", slope - angle) / call("cos", pull + angle),
        )
    if "state" not in found:
        return
    work.begin("state")
    normal: list[tuple[float, Expression]] = [(1, weight * call("cos", slope))] if weight else []
    along: list[tuple[float, Expression]] = [(-1, weight * call("sin", slope))] if weight else []
    if force:
        normal, along = [*normal, (-1, force * call("sin", pull))], [(1, force * call("cos", pull)), *along]
    pressing = work.derive("normal", "N", found["normal_force"], _N, signed_sum(normal))
    shifting = work.derive("shifting", "S", found["shifting_force"], _N, signed_sum(along))
    work.derive("grip", r"T_{\max}", None, _N, (static or sliding) * pressing)
    if found["state"] == "accelerating" and weight:
        work.begin("acceleration")
        excess = call("abs", shifting) - sliding * pressing
        work.derive("acceleration", "a", abs(found["acceleration"]), Unit.ACCELERATION, excess / weight * _G)


def _follower(work: Working, problem: Problem) -> None:
    found, friction, length, overhang = problem.found, work["coefficient"], work["guide_length"], work["overhang"]
    work.begin("jamming")
    reduced = work.derive("reduced", "f'", found["reduced_coefficient"], "", friction * (1 + 2 * overhang / length))
    work.derive("jamming", _marked("θ", "limit"), found["jamming_angle"], _DEG, call("arctan", 1 / reduced))
    work.begin("arm")
    work.derive("arm", _marked("h", "limit"), found["jamming_arm"], _M, length / (2 * friction))
    if not (angle := work.values.get("pressure_angle")):
        return
    if found["longest_overhang"]:
        work.begin("longest")
        work.derive(
            "longest",
            _marked("a", "limit"),
            found["longest_overhang"],
            _M,
            length / 2 * (1 / (friction * call("tan", angle)) - 1),
        )
    if not found["jams"]:
        work.begin("efficiency")
        work.derive("efficiency", "η", found["efficiency"], "", 1 - reduced * call("tan", angle))
    if "force" in found:
        work.begin("forces")
        force = work.derive("force", "F", found["force"], _N, work["load"] / (work["efficiency"] * call("cos", angle)))
        for index, arm in enumerate((overhang + length, overhang)):
            work.derive(
                f"edge{index}",
                f"N_{index + 1}",
                found["reactions"][index],
                _N,
                force * arm * call("sin", angle) / length,
            )


def _rolling(work: Working, problem: Problem) -> None:
    found, arm = problem.found, work["arm"]
    if "moment" in found:
        work.begin("moment")
        work.derive("moment", _marked("M", "rolling"), found["moment"], Unit.MOMENT, work["weight"] * arm)
    if "force" in found:
        work.begin("force")
        work.derive("force", "P", found["force"], _N, work["moment"] / work["radius"])
    if "rolls" in found:
        work.begin("least")
        work.derive("least", r"f_{\min}", None, "", arm / work["radius"])
    if "turns" in found:
        work.begin("turns")
        turns = work.derive(
            "turns", "n", found["turns"], "", (1 + work["share"]) * work["velocity"] ** 2 / (4 * PI * _G * arm)
        )
        if "distance" in found:
            work.begin("distance")
            distance = work.derive("distance", "s", found["distance"], _M, 2 * PI * work["radius"] * turns)
            work.derive("time", "t", found["time"], Unit.SECOND, 2 * distance / work["velocity"])


def _brake(work: Working, problem: Problem) -> None:
    found, near = problem.found, work["near"]
    work.begin("pulley")
    held = work["weight"] * work["drum"] / work["pulley"] if "drum" in problem.given else work["weight"]
    friction = work.derive("friction", "T", found["friction_force"], _N, held)
    normal = work.derive("normal", "N", found["normal_force"], _N, friction / work["coefficient"])
    work.begin("lever")
    moment = normal * near - friction * work["offset"] if "offset" in problem.given else normal * near
    work.derive("force", "P", found["force"], _N, moment / (near + work["far"]))


def _winch(work: Working, problem: Problem) -> None:
    found = problem.found
    work.begin("drum")
    drum = work.derive("drum_moment", "M_2", found["drum_moment"], Unit.MOMENT, work["weight"] * work["diameter"] / 2)
    if "wheel" in problem.given:
        work.derive("ratio", "u", found["ratio"], "", work["wheel"] / work["pinion"])
    work.begin("motor")
    moment = work.derive(
        "moment", "M_1", found["motor_moment"], Unit.MOMENT, drum / (work["ratio"] * work["efficiency"])
    )
    if "power" in found:
        work.begin("power")
        omega = work.derive(
            "omega", "ω_1", found["motor_omega"], Unit.OMEGA, 2 * work["velocity"] * work["ratio"] / work["diameter"]
        )
        work.derive("power", "P", found["power"], Unit.WATT, moment * omega)


_STEPS: Mapping[str, Callable[[Working, Problem], None]] = {
    "block": _block,
    "follower": _follower,
    "rolling": _rolling,
    "brake": _brake,
    "winch": _winch,
}


def working(name: str, problem: Problem) -> Working:
    work = Working()
    for key, value in problem.given.items():
        work.state(key, GIVEN[key][0], value, GIVEN[key][1], 4 if key == "weight" and "mass" in problem.given else 6)
    if "mass" in problem.given:
        work.begin("weight")
        work.show("weight", work["mass"] * _G)
    _STEPS[name](work, problem)
    return work
