"""Efficiency from that of the meshes. Friction works only on the motion relative to the carrier."""

from sheetgen.topics.planetary.sizing import Sized


def basic_ratio(sized: Sized) -> float:
    """From the turning central wheel to the fixed one, with the carrier held."""
    return 1 - (1 / sized.ratio if sized.stage.carrier_drives else sized.ratio)


def loses_forward(sized: Sized) -> bool:
    """Whether, with the carrier held, the power would go from the turning wheel to the fixed one."""
    return (not 0 < basic_ratio(sized) < 1) != sized.stage.carrier_drives


def stage_efficiency(sized: Sized, of_mesh: float) -> float:
    """Not positive where the stage locks itself."""
    stage = sized.stage
    held = of_mesh ** len(stage.meshes)
    if not stage.planetary:
        return held
    ratio = basic_ratio(sized)
    moments = 1 - ratio * (held if loses_forward(sized) else 1 / held)
    return (1 - ratio) / moments if stage.carrier_drives else moments / (1 - ratio)
