"""What the cam's figures share."""

import numpy as np

from sheetgen.drafting.charts import simplified
from sheetgen.drafting.shapes import Pen, Polyline
from sheetgen.topics.cam.model import Points


def closed_curve(points: Points, pen: Pen) -> Polyline:
    return Polyline(simplified(np.append(points, points[0]).tolist())[:-1], pen, closed=True)
