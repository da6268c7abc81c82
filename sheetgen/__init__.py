"""Drawing sheets and explanatory notes for the Theory of Mechanisms and Machines.

The names in `__all__` are the whole public interface; every submodule is internal.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sheetgen.api import Built, build, load, solve
    from sheetgen.base.errors import InputError
    from sheetgen.topics.solving import Solution
    from sheetgen.variant.model import Variant

__all__ = ["Built", "InputError", "Solution", "Variant", "build", "load", "solve"]
__version__ = "0.1.0"


def __getattr__(name: str) -> object:
    """Loaded on first use, so that the command is ready for Ctrl+C before anything slow is imported."""
    if name not in __all__:
        raise AttributeError(f"module 'sheetgen' has no attribute {name!r}")
    from sheetgen import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
