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
        Unit.DEGREE: "arm_angle swing pressure_angle_rise pressure_angle_return",
    },
    "gears": {
        Unit.MILLIMETRE: "module a_w r r_b r_w r_a r_f s s_a p p_b line_of_action active_part",
        Unit.DEGREE: "alpha_w",
    },
    "flywheel": {
        Unit.INERTIA: "inertia",
        Unit.MOMENT: "driving_moment",
        Unit.WATT: "power",
        Unit.JOULE: "energy_swing",
        Unit.OMEGA: "omega omega_max omega_min",
        Unit.EPSILON: "epsilon largest_acceleration largest_deceleration",
    },
    "sizing": {Unit.METRE: "lengths"},
}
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
                unit, numbers = _UNITS.get((topic, key), Unit.NONE), list(_numbers(content, key))
                main = len(numbers) <= LONGEST_MAIN_LIST
                for path, value in numbers:
                    answers.append(Answer(f"{topic}.{path}", value, unit, step, rank, Kind.SIGNED, (path,), main, main))
    return answers


def _numbers(content: object, path: str) -> Iterator[tuple[str, float]]:
    if isinstance(content, dict | list):
        for key, item in content.items() if isinstance(content, dict) else enumerate(content, 1):
            yield from _numbers(item, f"{path}.{key}")
    elif isinstance(content, int | float) and not isinstance(content, bool):
        yield path, float(content)
