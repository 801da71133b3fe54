"""Horizons on arrays: gridding picks onto the traces, and tracking an event along a section.

A position is (row, column) in the survey's grid of traces, and may be fractional. A line of n
traces has the shape (n, 1).
"""

import itertools
from collections.abc import Sequence
from typing import Literal, TypeAlias

import numpy as np
import scipy
from numpy.typing import ArrayLike

from seisgui.compute import signals
from seisgui.compute.arrays import Array, check_interval, correlation
from seisgui.compute.errors import InputError
from seisgui.compute.progress import Progress, silent

Event: TypeAlias = Literal["nearest", "peak", "trough"]

_MEMORY = 0.85  # share of the tracked waveform that is kept from one trace to the next
_DEAD_TRACES = 10  # in a row, that tracking steps over
_POOR_TRACES = 2  # likewise, of traces on which the event is unclear


def as_positions(positions: ArrayLike) -> Array:
    """(n, 2) positions from the same, or from trace numbers along a line."""
    array = np.asarray(positions, float)
    if array.ndim <= 1:
        return np.column_stack([array.ravel(), np.zeros(array.size)])
    if array.ndim != 2 or array.shape[1] != 2:
        raise InputError("Give each position as a row and a column of the survey's grid.")
    return array


def grid_picks(positions: ArrayLike, times: ArrayLike, shape: tuple[int, int]) -> Array:
    """A time at every trace of a survey of `shape`, from picks at scattered positions.

    Picks on one trace are averaged. Holes are filled linearly, and the nearest time is held beyond
    the outermost picks. Picks that are NaN or more than half a trace off the survey are left out.
    """
    places, values = as_positions(positions), np.asarray(times, float).ravel()
    if len(places) != len(values):
        raise InputError(f"The horizon has {len(values)} times for {len(places)} positions.")
    nodes = np.rint(places)
    usable = np.isfinite(values) & ((nodes >= 0) & (nodes < shape)).all(axis=1)
    if not usable.any():
        raise InputError(
            "None of the horizon's picks lies on the survey. Check its columns and coordinates."
        )
    flat = np.ravel_multi_index(tuple(nodes[usable].astype(int).T), shape)
    counts = np.bincount(flat, minlength=shape[0] * shape[1])
    sums = np.bincount(flat, values[usable], len(counts))
    return fill_holes(np.where(counts > 0, sums / np.maximum(counts, 1), np.nan).reshape(shape))


def fill_holes(grid: Array) -> Array:
    """A (row, column) grid with its NaNs interpolated. It needs one finite value."""
    missing = ~np.isfinite(grid)
    grid = np.where(missing, np.nan, grid)
    if not missing.any():
        return grid
    rim = ~missing & scipy.ndimage.maximum_filter(missing, 3)
    known, holes = np.argwhere(rim), np.argwhere(missing)
    offsets = known - known[0]
    if np.linalg.matrix_rank(offsets) == 2:
        grid[missing] = scipy.interpolate.LinearNDInterpolator(known, grid[rim])(holes)
    else:
        # Picks along one straight line: interpolate along it, and hold across it.
        grid[missing] = np.interp(
            (holes - known[0]) @ offsets[-1], offsets @ offsets[-1], grid[rim]
        )
    outside = np.isnan(grid)
    if outside.any():
        nearest = scipy.ndimage.distance_transform_edt(outside, None, False, True)
        grid = grid[tuple(nearest)]
        grid[outside] = scipy.ndimage.gaussian_filter(grid, 2.0, mode="nearest")[outside]
    return grid


def track(
    section: Array,
    dt: float,
    seeds: Sequence[tuple[int, float]],
    *,
    t0: float = 0.0,
    event: Event = "nearest",
    similarity: float = 0.7,
    progress: Progress = silent,
) -> Array:
    """The time (s) of an event on each trace of a (trace, sample) section; NaN where it is lost.

    Each seed, (trace, time in s), snaps to the nearest peak or trough; with "nearest" the first
    seed decides which. Tracking goes both ways from it, and stops where the waveform correlates
    less than `similarity` with that of the last few traces, or fades to a fifth of it. Between
    two seeds, each keeps its side of the place where their tracks are weakest.
    """
    dt = check_interval(dt)
    if section.ndim != 2 or section.shape[1] < 8:
        raise InputError("Tracking needs a section, (trace, sample), of at least 8 samples.")
    if event not in ("nearest", "peak", "trough"):
        raise InputError(f"The event must be nearest, peak or trough, not {event!r}.")
    data = np.nan_to_num(section.astype(float), posinf=0, neginf=0)
    sign = {"peak": 1.0, "trough": -1.0, "nearest": 0.0}[event]
    starts = {}
    for trace, time in seeds:
        sample = (time - t0) / dt
        if not (0 <= trace < len(data) and 0 <= sample <= data.shape[1] - 1):
            raise InputError("A seed lies outside the section. Pick it on the event.")
        row = data[int(trace)]
        tops = _extrema(sign * row if sign else np.abs(row))
        if not len(tops):
            raise InputError("A seed lies on a dead trace. Pick it where the event is clear.")
        starts[int(trace)] = float(tops[np.argmin(np.abs(tops - sample))])
        sign = sign or float(np.sign(row[round(starts[int(trace)])]))
    data *= sign
    picks = np.full(len(data), np.nan)
    for before, after in itertools.pairwise([-1, *sorted(starts), len(data)]):
        between = slice(before + 1, after)
        right, left = np.full((2, 2, after - before - 1), np.nan)
        if before in starts:
            picks[before] = starts[before]
            right = _follow(data[before:after], starts[before], similarity, progress)
        if after in starts:
            rows = data[before + 1 : after + 1][::-1]
            left = _follow(rows, starts[after], similarity, progress)[:, ::-1]
        # The cut that leaves the most confidence on both sides of it.
        gain = np.nan_to_num(right[1]) - np.nan_to_num(left[1])
        cut = int(np.argmax(np.concatenate([[0], np.cumsum(gain)])))
        picks[between] = np.concatenate([right[0, :cut], left[0, cut:]])
        progress(after / len(data))
    return t0 + dt * picks


def _extrema(row: Array) -> Array:
    """Fractional samples of a trace's positive peaks."""
    at = 1 + np.flatnonzero((row[1:-1] > row[:-2]) & (row[1:-1] >= row[2:]) & (row[1:-1] > 0))
    before, after = row[at - 1], row[at + 1]
    return at + 0.5 * (before - after) / (before - 2 * row[at] + after)


def _follow(rows: Array, start: float, similarity: float, progress: Progress) -> Array:
    """Samples and confidence, (2, trace), of a peak of the first row on each row after it."""
    near = rows[0, max(round(start) - 50, 0) : round(start) + 50]
    period = float(np.clip(2 * np.pi * near.std() / (np.diff(near).std() + 1e-300), 4, 100))
    offsets = np.arange(-round(period), round(period) + 1.0)
    taper = signals.cosine_taper(len(offsets), 0.7)

    def waveform(row: Array, sample: float) -> Array:
        return signals.interpolate(row, sample + offsets) * taper

    found = np.full((2, len(rows) - 1), np.nan)
    model, sample, slope, confidence = waveform(rows[0], start), start, 0.0, 1.0
    dead = poor = 0
    for number, row in enumerate(rows[1:]):
        if number % 100 == 0:
            progress(0.0)
        if dead > _DEAD_TRACES or poor > _POOR_TRACES:
            break
        sample += slope
        if not row.any():
            dead += 1
            continue
        tops = _extrema(row)
        tops = tops[np.abs(tops - sample) <= 0.35 * period]
        shapes = [waveform(row, top) for top in tops]
        scores = [correlation(model, shape) for shape in shapes]
        best = int(np.argmax(scores or [0]))
        if not scores or scores[best] < similarity or shapes[best] @ model < 0.2 * (model @ model):
            poor += 1
            continue
        slope += 0.3 * (tops[best] - sample) / (1 + dead + poor)
        sample, confidence = tops[best], confidence * scores[best] * 0.5**poor
        dead = poor = 0
        model = _MEMORY * model + (1 - _MEMORY) * shapes[best]
        found[:, number] = sample, max(confidence, 1e-9)
    return found
