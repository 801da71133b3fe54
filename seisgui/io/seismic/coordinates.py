"""Finding the traces' map coordinates, and converting them to metres."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from seisgui.compute.arrays import Array, evenly_spaced
from seisgui.io.seismic.findings import GIVEN, SeismicFindings
from seisgui.io.seismic.geometry import Geometry
from seisgui.io.seismic.headers import (
    COORDINATE_SCALAR,
    COORDINATE_UNIT,
    X,
    Y,
    apply_scalar,
    column,
    declared_bytes,
    is_scalar,
    unpack,
)
from seisgui.io.seismic.index import Field
from seisgui.io.seismic.numbering import Numbering
from seisgui.io.seismic.options import SeismicOptions
from seisgui.io.seismic.storage import Layout
from seisgui.io.units import FOOT


@dataclass(frozen=True)
class Coordinates:
    """The bytes that hold X and Y, the reason to think so, and their unit in the file."""

    x_byte: int
    y_byte: int
    why: str
    unit: str

    @property
    def fields(self) -> tuple[Field, Field, Field]:
        return (self.x_byte, "i4"), (self.y_byte, "i4"), (COORDINATE_SCALAR, "i2")


def choose_coordinates(
    layout: Layout,
    head: bytes,
    text: str,
    headers: Array,
    numberings: list[Numbering],
    options: SeismicOptions,
) -> Coordinates | None:
    """The first customary pair of fields that moves from trace to trace."""
    unit = options.coordinate_unit or ("ft" if unpack(head, 3255, "h", layout.order) == 2 else "m")
    if options.x_byte or options.y_byte:
        x_byte = options.x_byte or max(1, (options.y_byte or Y) - 4)
        return Coordinates(x_byte, options.y_byte or min(237, x_byte + 4), GIVEN, unit)
    places = [(X, Y, "CDP X and Y"), (73, 77, "source X and Y"), (81, 85, "receiver X and Y")]
    if layout.file_format == "su":
        places.append(places.pop(0))  # Seismic Unix has fields of its own from byte 181
    # A text that lists source and receiver positions too must not outrank the CDP's own.
    declared = declared_bytes(text, r"(?:cdp)?x(?![ -]?line)|easting", "(?:cdp)?y|northing")
    if declared and declared not in [place[:2] for place in places]:
        places.insert(0, (*declared, "text header"))
    numbers = {field[0] for field in (numberings[-1].inline, numberings[-1].crossline)}
    for x_byte, y_byte, why in places:
        x, y = (column(headers, at, "i4", layout.order).astype(np.int64) for at in (x_byte, y_byte))
        live = (x != 0) | (y != 0)
        moves = len(np.unique((x << 32 | y & 0xFFFFFFFF)[live])) > max(1, 0.3 * live.sum())
        if x_byte not in numbers and (moves or (len(x) == 1 and x[0] and y[0])):
            return Coordinates(x_byte, y_byte, why, unit)
    return None


def add_coordinates(
    geometry: Geometry,
    place: Coordinates | None,
    headers: Array,
    order: str,
    index: Mapping[Field, Array],
    options: SeismicOptions,
    findings: SeismicFindings,
) -> Geometry:
    """Return the geometry with X and Y in metres, where the file has them on a map projection."""
    if place is None:
        findings.note("Coordinates", "none", "no customary pair of fields moves with the traces")
        return geometry
    raw_x, raw_y, scalars = (index[field] for field in place.fields)
    scalar = options.coordinate_scalar
    x, y = (apply_scalar(raw, scalars if scalar is None else scalar) for raw in (raw_x, raw_y))
    code = column(headers, COORDINATE_UNIT, "i2", order)[0]
    degree = {2: 3600, 3: 1, 4: 10_000}.get(int(code))
    if degree and not options.coordinate_unit:
        if np.abs(x).max() <= 360 * degree and np.abs(y).max() <= 90 * degree:
            findings.note("Coordinates", "none", "bytes 89-90 say longitude and latitude")
            findings.warnings.append(
                "The coordinates are longitude and latitude, and are not used. Place wells by "
                "line number or trace, or set coordinate_unit if they are on a map projection."
            )
            return geometry
        findings.warnings.append(
            "Bytes 89-90 say longitude and latitude, but the values are too large for that, and "
            "are taken as lengths. Set coordinate_unit to confirm this."
        )
    first = int(scalars[0]) if scalar is None else scalar
    findings.note("Coordinates", f"bytes {place.x_byte} and {place.y_byte}", place.why)
    findings.note("Coordinate scalar", first, "bytes 71-72" if scalar is None else GIVEN)
    why = "binary header" if place.unit == "ft" else "the binary header does not say feet"
    findings.note("Coordinate unit", place.unit, GIVEN if options.coordinate_unit else why)
    if scalar is None and not is_scalar([scalars.min(), scalars.max()]).all():
        findings.warnings.append(
            "The coordinate scalar is not a power of ten, and is applied as it stands. Check the "
            "map, and set coordinate_scalar if it is wrong."
        )
    if place.unit == "ft":
        x, y = x * FOOT, y * FOOT
        if not options.coordinate_unit:
            findings.warnings.append(
                "The coordinates are in feet, by the binary header, and are converted to metres. "
                "Wells' coordinates must be converted too."
            )
    _fill_blanks(geometry, x, y, findings)
    x.flags.writeable = y.flags.writeable = False
    return replace(geometry, x=x, y=y)


def _fill_blanks(geometry: Geometry, x: Array, y: Array, findings: SeismicFindings) -> None:
    """Place padding traces left at (0, 0), far from the survey, from their neighbours."""
    blank = (x == 0) & (y == 0)
    if not blank.any() or np.count_nonzero(~blank) < 3:
        return
    known = np.flatnonzero(~blank)
    if np.hypot(x[known], y[known]).min() < max(1e4, np.ptp(x[known]), np.ptp(y[known])):
        return
    for values in (x, y):
        if geometry.grid is None or geometry.inline is None or geometry.crossline is None:
            values[blank] = np.interp(np.flatnonzero(blank), known, values[known])
        else:
            some = known[evenly_spaced(len(known), 5000)]
            fitted, wanted = (
                np.column_stack([geometry.inline[at], geometry.crossline[at], np.ones(len(at))])
                for at in (some, np.flatnonzero(blank))
            )
            values[blank] = wanted @ np.linalg.lstsq(fitted, values[some])[0]
    findings.warnings.append(
        f"{np.count_nonzero(blank):,} traces have no coordinates, and are placed from the others."
    )


def warn_of_jumps(geometry: Geometry, findings: SeismicFindings) -> None:
    """A "line" that keeps leaping across the map is several lines, or a cube without numbers."""
    if geometry.x is None or geometry.y is None or not geometry.spacing:
        return
    steps = np.hypot(np.diff(geometry.x), np.diff(geometry.y))
    if jumps := np.count_nonzero(steps > 10 * geometry.spacing):
        findings.warnings.append(
            f"The line jumps by over ten trace spacings in {jumps:,} places, so it may be several "
            "lines or a cube. If it is a cube, set inline_byte and crossline_byte."
        )
