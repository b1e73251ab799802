"""A parallel projection of the reef, posed on the bed and fitted to a sheet."""

import math

import numpy as np

from reeffem.arrays import Floats
from reeffem.output.report.drawing.svg import Sheet
from reeffem.output.scene import upright

# Off the diagonal, so that a square reef's far posts do not hide behind its near ones.
YAW, PITCH = math.radians(-64), math.radians(20)

_TO_VIEWER = np.array([math.cos(YAW), math.sin(YAW), math.tan(PITCH)]) * math.cos(PITCH)
# The other turn that `pose` may give the reef.
_SIDESTEP = math.radians(-36)
_BED_MARGIN = 0.07


def pose(up: Floats) -> Floats:
    """From model axes to the bed's, turned so that any tilt is seen from the side."""
    azimuth = math.atan2(-up[1], -up[0]) if math.hypot(up[0], up[1]) > 1e-9 else 0.0
    poses: list[Floats] = [_turned_by(azimuth + each) @ upright(up) for each in (0, _SIDESTEP)]
    # Some tilts would show a side of the reef edge on.
    return max(poses, key=lambda each: np.abs(_TO_VIEWER @ each).min())


class Camera:
    """Fits `points`, and the bed beneath them if there is one. `axes` are right, down and near."""

    def __init__(
        self, sheet: Sheet, points: Floats, up: Floats, *, on_bed: bool, margin: float
    ) -> None:
        right = np.array([-math.sin(YAW), math.cos(YAW), 0])
        posed = pose(up)
        self.sheet = sheet
        self.axes: Floats = np.array([right, np.cross(right, _TO_VIEWER), _TO_VIEWER]) @ posed
        self._bed = _bed_under(points @ posed.T) @ posed if on_bed else points[:0]
        flat = np.vstack([points, self._bed]) @ self.axes[:2].T
        low, high, size = flat.min(axis=0), flat.max(axis=0), np.array([sheet.width, sheet.height])
        self.scale = float(((size - 2 * margin) / np.maximum(high - low, 1e-9)).min())
        self._origin = size / 2 - self.scale * (low + high) / 2

    def project(self, points: Floats) -> Floats:
        """Model points (..., 3) on the sheet (..., 2)."""
        flat: Floats = self._origin + self.scale * points @ self.axes[:2].T
        return flat

    def directions(self, vectors: Floats) -> Floats:
        """Model vectors (..., 3) as they lie on the sheet (..., 2), with no scale."""
        return vectors @ self.axes[:2].T

    def draw_bed(self) -> None:
        """Draw it first, as it lies under everything."""
        if len(self._bed):
            self.sheet.area([self.project(self._bed).tolist()], "bed")

    def draw_axes(self) -> None:
        """The model's axes, in the lower left corner."""
        origin, directions = np.array([26, self.sheet.height - 26]), self.directions(np.eye(3))
        self.sheet.path([np.array([origin, origin + 14 * each]) for each in directions], "axes")
        for name, direction in zip("XYZ", directions, strict=True):
            reach = 14 + 6 / max(float(np.hypot(*direction)), 0.2)
            self.sheet.text((origin + reach * direction).tolist(), name, "faint")


def _turned_by(azimuth: float) -> Floats:
    """Axes turned about the vertical, as rows."""
    cos, sin = math.cos(azimuth), math.sin(azimuth)
    return np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])


def _bed_under(points: Floats) -> Floats:
    """The corners (4, 3) of a level rectangle under upright points."""
    low, high = points.min(axis=0), points.max(axis=0)
    spare = _BED_MARGIN * (high - low).max()
    (x0, y0), (x1, y1) = low[:2] - spare, high[:2] + spare
    return np.array([(x, y, low[2]) for x, y in ((x0, y0), (x1, y0), (x1, y1), (x0, y1))])
