"""Tables of wells and horizons as plain data, in SI. `well` is "" where the file names none."""

from dataclasses import dataclass
from typing import Literal

from seisgui.compute.arrays import Array
from seisgui.io.findings import Reading


@dataclass(frozen=True, eq=False)
class Checkshots(Reading):
    """Two-way times (s) at depths (m, positive down), in order of depth.

    Repeated depths, and times that do not increase, are kept for the tie to flag.
    """

    well: str
    depth: Array
    depth_kind: Literal["md", "tvd", "tvdss"]
    time: Array
    kb: float | None = None


@dataclass(frozen=True, eq=False)
class Deviation(Reading):
    """A well's path at strictly increasing measured depths (m).

    It has angles, or positions (x, y, and tvd or tvdss), or both; or only tvd or tvdss, where its
    direction is unknown.

    Attributes
    ----------
    inclination, azimuth
        Degrees from the vertical, and clockwise from grid north.
    x, y
        Map coordinates, m. Where `head_x` is None they are offsets from the wellhead.
    tvd, tvdss
        Metres below the KB, and below sea level.
    head_x, head_y, kb
        The wellhead, and its elevation above sea level, m.
    """

    well: str
    md: Array
    inclination: Array | None = None
    azimuth: Array | None = None
    x: Array | None = None
    y: Array | None = None
    tvd: Array | None = None
    tvdss: Array | None = None
    head_x: float | None = None
    head_y: float | None = None
    kb: float | None = None


@dataclass(frozen=True, eq=False)
class Tops(Reading):
    """Named measured depths (m), from the top down."""

    well: str
    names: tuple[str, ...]
    md: Array


@dataclass(frozen=True, eq=False)
class Horizon(Reading):
    """Two-way times (s) at inline and crossline, at x and y (m), or at a line's trace or CDP."""

    name: str
    time: Array
    inline: Array | None = None
    crossline: Array | None = None
    x: Array | None = None
    y: Array | None = None
    trace: Array | None = None


@dataclass(frozen=True, eq=False)
class Wellhead(Reading):
    """Map position and KB elevation above sea level, m."""

    well: str
    x: float
    y: float
    kb: float | None = None
