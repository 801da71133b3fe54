"""From a well's files and settings to logs with times, and to its place in the seismic."""

from dataclasses import dataclass, replace

import numpy as np
import scipy

from seisgui.compute.arrays import Array
from seisgui.compute.errors import InputError
from seisgui.compute.tie import logs as conditioning
from seisgui.compute.tie.path import (
    VERTICAL,
    WellPath,
    minimum_curvature,
    path_from_positions,
    utm_scale,
)
from seisgui.compute.tie.time_depth import Checkshots
from seisgui.compute.tie.well import PreparedWell, prepare_well
from seisgui.io import logs as log_files
from seisgui.io.seismic import Seismic
from seisgui.project.fingerprint import fingerprint
from seisgui.project.memo import Memo
from seisgui.project.model import Location, Well

FURTHEST = 10_000.0  # m from any trace: beyond it, the two are surely on different maps
_prepared = Memo(32)


def has_sonic(well: Well) -> bool:
    return any(run.sonic for run in well.runs)


def well_logs(well: Well) -> tuple[conditioning.Logs, tuple[str, ...]]:
    """Sonic and density in SI, spliced from the runs, with the doubts about their units."""
    sonics: list[tuple[Array, Array]] = []
    densities: list[tuple[Array, Array]] = []
    warnings: list[str] = []
    for run in well.runs:
        for name, unit, convert, found in (
            (run.sonic, run.sonic_unit, log_files.slowness, sonics),
            (run.density, run.density_unit, log_files.density, densities),
        ):
            if (curve := run.logs.curve(name) if name else None) is not None:
                values, doubts = convert(curve, unit)
                found.append((run.logs.index, values))
                warnings += doubts
    if not sonics:
        raise InputError(
            f"{well.name} has no curve that is known to be a sonic. Choose one in the well's "
            "settings, or load another run of logs."
        )
    md, slowness = conditioning.splice(sonics)
    density = conditioning.resample(*conditioning.splice(densities), md) if densities else None
    return conditioning.Logs(md, slowness, density), tuple(warnings)


def well_path(well: Well) -> WellPath:
    """By minimum curvature where the survey has angles; else from its positions."""
    survey = well.deviation
    if survey is None:
        return VERTICAL
    if survey.inclination is not None and survey.azimuth is not None:
        # Files do not name their projection. An easting in UTM's range is taken as UTM's, which
        # moves a path by at most 0.1% of its reach.
        easting = survey.head_x or 0.0
        scale = utm_scale(easting) if 160e3 < easting < 840e3 else 1.0
        return minimum_curvature(survey.md, survey.inclination, survey.azimuth, scale)
    tvd = survey.tvd
    if tvd is None:
        kb = well.datum.kb if survey.kb is None else survey.kb
        if survey.tvdss is None or kb is None:
            raise InputError(f"{well.name}'s path is below sea level, so it needs the KB. Set it.")
        tvd = survey.tvdss + kb
    east, north = (np.zeros_like(tvd) if each is None else each for each in (survey.x, survey.y))
    return path_from_positions(survey.md, east, north, tvd)


def well_inputs(well: Well) -> str:
    """The fingerprint of all that `prepared_well` reads."""
    runs = [(r.logs, r.sonic, r.density, r.sonic_unit, r.density_unit) for r in well.runs]
    tables = (well.checkshots, well.checkshots_off, well.deviation)
    return fingerprint(runs, tables, well.datum, well.edits)


def prepared_well(well: Well) -> PreparedWell:
    """The edited logs with their time-depth relation before any tie."""

    def prepare() -> PreparedWell:
        logs, warnings = well_logs(well)
        table, checkshots = well.checkshots, None
        if table is not None:
            kind = table.depth_kind.upper()
            checkshots = Checkshots(table.depth, table.time, kind, well.checkshots_off)  # type: ignore[arg-type]
        try:
            prepared = prepare_well(
                logs, well.edits, path=well_path(well), checkshots=checkshots, datum=well.datum
            )
        except InputError as error:
            raise InputError(f"{well.name}: {error}") from error
        return replace(prepared, warnings=warnings + prepared.warnings)

    return _prepared.get(well_inputs(well), prepare)


@dataclass(frozen=True)
class Place:
    """The trace at a wellhead (its index), and the wellhead on the map (m)."""

    trace: int
    x: float | None
    y: float | None


def wellhead(seismic: Seismic, well: Well) -> Place:
    """Where a well starts, or an InputError that says what is needed to place it."""
    geometry, at = seismic.geometry, well.location
    if seismic.n_traces == 1:
        return Place(0, None, None)
    if at.by == "map":
        if at.x is None or at.y is None:
            raise InputError(
                f"{well.name} has no position. Give its inline and crossline, its X and Y or its "
                "trace, or click its trace on the section."
            )
        if geometry.x is None:
            raise InputError(
                f"The seismic has no coordinates to place {well.name} by. Give its inline and "
                "crossline or its trace, or click its trace on the section."
            )
        index, distance = geometry.nearest(at.x, at.y)
        if distance > FURTHEST:
            raise InputError(
                f"{well.name} is {distance / 1e3:,.0f} km from the seismic, so their coordinates "
                "differ in system or unit. Correct X and Y, or place it by inline and crossline."
            )
        return Place(int(index), at.x, at.y)
    try:
        if at.by == "trace":
            trace = geometry.locate(trace=at.trace)
        else:
            trace = geometry.locate(at.inline, at.crossline)
    except InputError as error:
        raise InputError(f"{well.name}: {error}") from error
    if geometry.x is None or geometry.y is None:
        return Place(trace, None, None)
    return Place(trace, float(geometry.x[trace]), float(geometry.y[trace]))


def is_placed(seismic: Seismic, well: Well) -> bool:
    try:
        wellhead(seismic, well)
    except InputError:
        return False
    return True


def location_at(seismic: Seismic, trace: int, before: Location) -> Location:
    """The location of the trace of this index: by line numbers where they name it."""
    geometry = seismic.geometry
    if geometry.inline is not None and geometry.crossline is not None:
        inline, crossline = int(geometry.inline[trace]), int(geometry.crossline[trace])
        if np.sum((geometry.inline == inline) & (geometry.crossline == crossline)) == 1:
            return replace(before, by="lines", inline=inline, crossline=crossline)
    return replace(before, by="trace", trace=trace + 1)


def traces_along(seismic: Seismic, well: Well, md: Array) -> tuple[Array, tuple[str, ...]]:
    """The index of the trace nearest the well at each MD, and the doubts about them."""
    place = wellhead(seismic, well)
    warnings: tuple[str, ...] = ()
    east, north = well_path(well).offset_at(md)
    if place.x is None or place.y is None:
        reach = float(np.hypot(east, north).max(initial=0))
        if reach > 50 and seismic.n_traces > 1:
            warnings = (
                f"{well.name} strays {reach:.0f} m from its wellhead, but the seismic has no "
                "coordinates to follow it by. One trace is used: choose the one at the target.",
            )
        return np.full(len(md), place.trace), warnings
    if well.location.by != "map" and not (east.any() or north.any()):
        return np.full(len(md), place.trace), ()
    # A vertical well is one point, which needs no search tree.
    count = len(md) if east.any() or north.any() else 1
    indices, distances = seismic.geometry.nearest(place.x + east[:count], place.y + north[:count])
    furthest = float(distances.max())
    if furthest > max(2 * (seismic.geometry.spacing or 0), 50):
        warnings = (
            f"{well.name} lies up to {furthest:,.0f} m from the nearest trace, so the seismic may "
            "show other rocks than the well met.",
        )
    return np.broadcast_to(indices, md.shape), warnings


@dataclass(frozen=True, eq=False)
class WellTrace:
    """The seismic along a well.

    `indices` is the trace that each sample came from, and `centre` that at the middle of the logs.
    """

    samples: Array
    indices: Array
    centre: int
    warnings: tuple[str, ...]


def well_trace(seismic: Seismic, well: Well) -> WellTrace:
    """The seismic along the well's path, which stands still above and below its logs."""
    prepared = prepared_well(well)
    top, base = logged_range(prepared)
    md = np.clip(prepared.time_depth.md_at(seismic.times), top, base)
    indices, warnings = traces_along(seismic, well, md)
    centre = int(indices[np.argmin(np.abs(md - (top + base) / 2))])
    return WellTrace(read_along(seismic, indices), indices, centre, warnings)


def logged_range(prepared: PreparedWell) -> tuple[float, float]:
    """MD (m) of the first and last log sample that has a time."""
    md = prepared.logs.md[prepared.timed]
    return float(md[0]), float(md[-1])


def read_along(seismic: Seismic, indices: Array) -> Array:
    """One sample from each of `indices`, faded from trace to trace so that no step appears."""
    traces, which = np.unique(indices, return_inverse=True)
    weights = (which == np.arange(len(traces))[:, None]).astype(float)
    if len(traces) > 1:
        weights = scipy.ndimage.uniform_filter1d(weights, 5, mode="nearest")
    return (weights * seismic.read(traces)).sum(axis=0)
