"""Every answer of a solved variant. Beyond the linkage, an answer is named by its path in results.json."""

from collections.abc import Iterator

from sheetgen.base.errors import Message
from sheetgen.base.units import Unit
from sheetgen.teaching.checking.answer import Answer, Kind
from sheetgen.teaching.checking.linkage_answers import STAGES, linkage_answers
from sheetgen.topics.linkage.solution import LinkageSolution
from sheetgen.topics.register import TOPICS
from sheetgen.topics.solving import Solution

LONGEST_MAIN_LIST = 4
_UNIT_KEYS = {
    "cam": {
        Unit.METRE: "stroke prime_radius top_radius min_curvature_radius centre_distance offset height roller "
        "face_radius",
        Unit.DEGREE: "arm_angle swing pressure_angle_rise pressure_angle_return start",
        Unit.OMEGA: "omega",
    },
    "gears": {
        Unit.MILLIMETRE: "module a_w r r_b r_w r_a r_f s s_a p p_b line_of_action active_part",
        Unit.DEGREE: "alpha_w",
    },
    "flywheel": {
        Unit.INERTIA: "inertia mertsalov_inertia",
        Unit.MOMENT: "driving_moment",
        Unit.WATT: "power",
        Unit.JOULE: "energy_swing",
        Unit.OMEGA: "omega omega_max omega_min",
        Unit.EPSILON: "epsilon largest_acceleration largest_deceleration",
    },
    "machine": {Unit.RPM: "rpm", Unit.OMEGA: "omega"},
    "sizing": {Unit.METRE: "lengths stroke", Unit.DEGREE: "max_pressure_angle extreme_angles"},
}
_MOTION_UNITS = {
    "driving": (Unit.MOMENT, Unit.NEWTON),
    "speed": (Unit.OMEGA, Unit.VELOCITY),
    "acceleration": (Unit.EPSILON, Unit.ACCELERATION),
    "rest": (Unit.DEGREE, Unit.METRE),
    "time": (Unit.SECOND, Unit.SECOND),
}
"""By the last word of a result's name: for a crank, and for a slider or a cylinder."""
_UNITS = {(topic, key): unit for topic, units in _UNIT_KEYS.items() for unit in units for key in units[unit].split()}


def answers_of(solution: Solution) -> list[Answer]:
    """In the order in which they are worked out."""
    answers: list[Answer] = []
    topics = [topic.name for topic in TOPICS]
    for topic, solved in solution.topics.items():
        if isinstance(solved, LinkageSolution):
            answers += linkage_answers(solved)
        elif topic != "source":
            step = Message(f"{topic}.subject")
            place = topics.index(topic) - topics.index("linkage")
            rank = place + (len(STAGES) if place > 0 else 0)
            for key, content in solved.results().items():
                numbers = list(_numbers(content, key))
                main = len(numbers) <= LONGEST_MAIN_LIST or topic == "machine"
                for path, value in numbers:
                    named = path.rpartition(".")[2] if topic == "machine" else key
                    unit = _motion_unit(key, solution) if topic == "motion" else _UNITS.get((topic, named), Unit.NONE)
                    answers.append(Answer(f"{topic}.{path}", value, unit, step, rank, Kind.SIGNED, (path,), main, main))
    return answers


def _motion_unit(key: str, solution: Solution) -> Unit:
    """Its results are in the drive's own coordinate."""
    linkage = solution.topics["linkage"]
    sliding = isinstance(linkage, LinkageSolution) and linkage.mechanism.drive.sliding
    return _MOTION_UNITS.get(key.rpartition("_")[2], (Unit.NONE, Unit.NONE))[sliding]


def _numbers(content: object, path: str) -> Iterator[tuple[str, float]]:
    if isinstance(content, dict | list):
        for key, item in content.items() if isinstance(content, dict) else enumerate(content, 1):
            yield from _numbers(item, f"{path}.{key}")
    elif isinstance(content, int | float) and not isinstance(content, bool):
        yield path, float(content)
