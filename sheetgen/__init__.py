"""Drawing sheets and explanatory notes for the Theory of Mechanisms and Machines.

The names in `__all__` are the whole public interface; every submodule is internal.
"""

from sheetgen.api import Built, build, load, solve
from sheetgen.base.errors import InputError
from sheetgen.topics.solving import Solution
from sheetgen.variant.model import Variant

__all__ = ["Built", "InputError", "Solution", "Variant", "build", "load", "solve"]
__version__ = "0.1.0"
