"""Arrays with one value at every position, as the frame's are. It is stored once, and spares the sums it can.

They are ordinary arrays to the rest of the code, but cannot be changed in place.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Values = NDArray[Any]


def uniform(value: complex, count: int) -> Values:
    single = np.array(value)
    return np.ndarray(count, single.dtype, single.tobytes(), 0, (0,))


def is_uniform(values: Values) -> bool:
    return values.strides == (0,) and len(values) > 0


def is_zero(values: Values) -> bool:
    """Known to be so without a look at every position."""
    return values.strides == (0,) and len(values) > 0 and not values.item(0)


def plus(first: Values, second: Values) -> Values:
    return second if is_zero(first) else first + second


def minus(first: Values, second: Values) -> Values:
    return first if is_zero(second) else first - second


def times(factor: complex | Values, values: Values) -> Values:
    if isinstance(factor, np.ndarray) or not is_uniform(values):
        return factor * values
    old = values.item(0)
    new = factor * old
    return values if new == old and type(new) is type(old) else uniform(new, len(values))
