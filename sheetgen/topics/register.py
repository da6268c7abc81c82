"""Every topic with its keys and its needs, in the order of sheets and chapters."""

from dataclasses import dataclass
from importlib import import_module
from types import ModuleType

from sheetgen.topics.analysis import keys as analysis
from sheetgen.topics.belt import keys as belt
from sheetgen.topics.cam import keys as cam
from sheetgen.topics.cardan import keys as cardan
from sheetgen.topics.centres import keys as centres
from sheetgen.topics.cycle import keys as cycle
from sheetgen.topics.differential import keys as differential
from sheetgen.topics.flywheel import keys as flywheel
from sheetgen.topics.friction import keys as friction
from sheetgen.topics.friction_drive import keys as friction_drive
from sheetgen.topics.gears import keys as gears
from sheetgen.topics.geneva import keys as geneva
from sheetgen.topics.linkage import keys as linkage
from sheetgen.topics.machine import keys as machine
from sheetgen.topics.manipulator import keys as manipulator
from sheetgen.topics.motion import keys as motion
from sheetgen.topics.planetary import keys as planetary
from sheetgen.topics.rotor import keys as rotor
from sheetgen.topics.sizing import keys as sizing
from sheetgen.topics.structure import keys as structure
from sheetgen.variant.keys import Key


@dataclass(frozen=True)
class Topic:
    """It is solved, and its other modules imported, only when the file has one of its sections."""

    name: str
    keys: tuple[Key, ...]
    needs: tuple[str, ...] = ()
    """The file must have these topics."""
    lacking: str = "input.no_linkage"
    """The refusal if it has not."""
    uses: tuple[str, ...] = ()
    """Those that it reads if the file has them; `topic.flag` is read only with that flag set."""
    supplies_values: bool = False
    """It adds to `[given]`, so it is solved before all the rest."""
    of_projects: bool = False
    """A project's set of sheets has it even if the file has none of its sections."""
    stage_of: str = ""
    """A stage is an early part of that topic, in a module of its name, with no results or chapter of its own."""

    @property
    def sections(self) -> tuple[str, ...]:
        return tuple(key.name for key in self.keys)

    def module(self, name: str) -> ModuleType:
        """`solution` has `solve(variant, solved)`, and `report` has `report(solution, desk)`."""
        if self.stage_of:
            return import_module(f"sheetgen.topics.{self.stage_of}.{self.name}")
        return import_module(f"sheetgen.topics.{self.name}.{name}")


TOPICS = (
    Topic("machine", machine.KEYS, ("chain",), uses=("mechanism", "cycle", "cam", "planetary"), of_projects=True),
    Topic("chain", machine.KEYS, supplies_values=True, of_projects=True, stage_of="machine"),
    Topic("structure", structure.KEYS),
    Topic("sizing", sizing.KEYS, supplies_values=True),
    Topic("mechanism", linkage.KEYS, stage_of="linkage"),
    Topic("linkage", linkage.KEYS, needs=("mechanism",), uses=("flywheel.true_motion", "motion")),
    Topic("analysis", analysis.KEYS, needs=("linkage",)),
    Topic("centres", centres.KEYS, needs=("linkage",)),
    Topic("friction", friction.KEYS, uses=("linkage",)),
    Topic("cycle", cycle.KEYS, needs=("mechanism",)),
    Topic("flywheel", flywheel.KEYS, needs=("mechanism",), uses=("cycle",)),
    Topic("motion", motion.KEYS, needs=("mechanism",), uses=("cycle",)),
    Topic("cam", cam.KEYS, uses=("mechanism", "cycle")),
    Topic("gears", gears.KEYS),
    Topic("planetary", planetary.KEYS),
    Topic("differential", differential.KEYS),
    Topic("rotor", rotor.KEYS),
    Topic("geneva", geneva.KEYS),
    Topic("cardan", cardan.KEYS),
    Topic("belt", belt.KEYS),
    Topic("friction_drive", friction_drive.KEYS),
    Topic("manipulator", manipulator.KEYS),
)
