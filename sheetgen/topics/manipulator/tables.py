"""The manipulator's tables, for the sheet and the note."""

import math

import numpy as np

from sheetgen.base.words import Words
from sheetgen.drafting.tables import Table
from sheetgen.formula.numbers import even_cells, headed, number_cells
from sheetgen.topics.manipulator.chain import Array
from sheetgen.topics.manipulator.figures.scheme import PAIR_LETTERS
from sheetgen.topics.manipulator.inverse import Inverse
from sheetgen.topics.manipulator.solution import SAMPLES_PER_STEP, TABULATED, ManipulatorSolution
from sheetgen.topics.manipulator.steps import cleaned, components, joint_state, magnitudes


def joint_table(arm: ManipulatorSolution, words: Words) -> Table:
    heading = [
        words("manipulator.sheet.pair"),
        *map(headed, "φdlθ", ("deg", "m", "m", "deg")),
        words("manipulator.sheet.law"),
    ]
    rows = []
    for index, (joint, law) in enumerate(zip(arm.chain.joints, arm.brief.laws, strict=True), 1):
        position, speed, gain = joint_state(joint, index, (law.travel or 0.0, law.speed, law.acceleration))
        motion = [f"$Δ{position}$"] if law.travel is not None else [f"${q}$" for q in (speed, gain) if q.value]
        sizes = number_cells((math.degrees(joint.angle), joint.offset, joint.length, math.degrees(joint.twist)))
        kind = words("manipulator.sheet.revolute" if joint.revolute else "manipulator.sheet.prismatic")
        rows.append([f"${PAIR_LETTERS[index - 1]}$ ({kind})", *sizes, "; ".join(motion) or "–"])
    return Table([heading, *rows])


def gripper_table(arm: ManipulatorSolution, words: Words) -> Table:
    sizes = ["–", *number_cells(size.value for size, _ in magnitudes(arm))]
    rows = [
        [headed(rf"\vec{{{letter}}}_C", parts[0].unit), *number_cells(part.value for part in parts), size]
        for letter, parts, size in zip("rva", components(arm.relative[0], 0), sizes, strict=True)
    ]
    return Table([["", "$x_0$", "$y_0$", "$z_0$", words("manipulator.sheet.size")], *rows])


def path_table(arm: ManipulatorSolution, words: Words) -> Table:
    heading = map(headed, ("t_i", "x_C", "y_C", "z_C", "v_C", "a_C"), ("s", "m", "m", "m", "m_s", "m_s2"))
    marked = slice(None, None, SAMPLES_PER_STEP)
    sizes = (np.linalg.norm(vectors[marked], axis=1) for vectors in (arm.path.velocity, arm.path.acceleration))
    columns = (range(TABULATED + 1), arm.times[marked], *arm.path.position[marked].T, *sizes)
    rows = zip(*(even_cells(map(float, column)) for column in columns), strict=True)
    return Table([[words("manipulator.sheet.point") + " $i$", *heading], *rows])


def matrix_table(matrix: Array) -> Table:
    """The last frame's axes and origin in the base's axes: the first three rows of its transform."""
    rows = [[f"${axis}_0$", *number_cells(row)] for axis, row in zip("xyz", matrix[:3].tolist(), strict=True)]
    return Table([["", "$x_n$", "$y_n$", "$z_n$", headed("O_n", "m")], *rows])


def inverse_table(arm: ManipulatorSolution, inverse: Inverse, words: Words) -> Table:
    coordinates = (joint_state(joint, index)[0] for index, joint in enumerate(arm.chain.joints, 1))
    heading = [words("manipulator.sheet.solution"), *(headed(q.symbol, q.unit) for q in coordinates)]
    rows = [
        number_cells((rank, *(round(v, 6) for v in arm.shown(found))))
        for rank, found in enumerate(inverse.solutions, 1)
    ]
    return Table([heading, *rows])


def rates(arm: ManipulatorSolution, values: Array | None, order: int) -> list[str]:
    """Joint speeds (order 1) or accelerations (order 2)."""
    pairs = zip(arm.chain.joints, [] if values is None else cleaned(values), strict=False)
    return [str(joint_state(joint, index, (0, value, value))[order]) for index, (joint, value) in enumerate(pairs, 1)]
