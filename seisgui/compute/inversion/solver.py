"""A factored method, applied to any block of traces."""

import itertools
import math
import time
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seisgui.compute.arrays import Array
from seisgui.compute.errors import InputError
from seisgui.compute.inversion.base import Block, Engine
from seisgui.compute.inversion.bayesian import BayesianEngine
from seisgui.compute.inversion.calibration import Calibration
from seisgui.compute.inversion.forward import Filter
from seisgui.compute.inversion.live import Window, as_traces, live_samples, window_bounds
from seisgui.compute.inversion.result import Inversion
from seisgui.compute.parameters import Values
from seisgui.compute.progress import Progress, silent
from seisgui.compute.wavelet import Wavelet

_CHUNK = 200_000  # samples solved at once, trace by trace: they stay in the processor's cache
_TILE = 2_000_000  # and by a coupled method, which needs about 150 bytes for each
_LIMIT = 3.0  # on |ln Z - background|: no rock is 20 times its background
_P90 = 1.2815516  # standard deviations
_REDRAW = 0.1  # s between partial results

_Index = tuple[slice, ...]


@dataclass(frozen=True, eq=False)
class Solver:
    """What `prepare` returns. It is picklable, and several threads may call it at once."""

    engine: Engine
    forward: Filter
    calibration: Calibration
    wavelet: Wavelet  # scaled as it is used
    dt: float
    n_samples: int
    chosen: Values

    @property
    def halo(self) -> int:
        """Traces of overlap that a block needs on each side, in each direction."""
        return self.engine.halo

    def __call__(
        self,
        traces: ArrayLike,
        background: ArrayLike | None = None,
        window: Window | None = None,
        progress: Progress = silent,
    ) -> Inversion:
        """Invert a trace, a section or a cube.

        `background` is impedance, shaped like the traces (or one trace or number for all).
        `window` is the first and last sample, inclusive, as numbers or one of each a trace.
        Outside it, and where the seismic is dead, muted or NaN, the result is the background.
        Iterative methods pass the whole impedance so far to `progress`.
        """
        data = as_traces(traces)
        if data.shape[-1] != self.n_samples:
            raise InputError(
                f"The traces have {data.shape[-1]} samples, but the inversion was prepared for "
                f"{self.n_samples}."
            )
        model = as_background(background, data.shape)
        bounds = window_bounds(window, data.shape)
        lateral = data.shape[:-1] if self.halo and data.ndim == 3 else (-1,)
        run = _Run(
            self,
            data.reshape(*lateral, self.n_samples),
            None if model is None else model.reshape(*lateral, self.n_samples),
            None if bounds is None else bounds.reshape(*lateral, 2),
            data.shape,
        )
        run.solve(progress)
        warnings = list(self.calibration.warnings)
        if model is None:
            warnings.append(
                "There is no background, so this is relative impedance: a ratio around 1, "
                "without the low frequencies. Add a well or a trend for absolute impedance."
            )
        if run.limited:
            warnings.append(
                "Some impedances were held at 20 times or a twentieth of the background. Look for "
                "spikes in the seismic, and use robust-blocky or least-lp on them."
            )
        low, high = (each.reshape(data.shape) for each in run.band) if run.band else (None, None)
        return Inversion(
            run.impedance.reshape(data.shape),
            model is not None and self.calibration.true_scale,
            data,
            model,
            self.wavelet,
            self.dt,
            tuple(warnings),
            self.chosen,
            low,
            high,
        )


def as_background(background: ArrayLike | None, shape: tuple[int, ...]) -> Array | None:
    """The background as floats of `shape`. Its values are checked as they are used."""
    if background is None:
        return None
    try:
        model = np.asarray(background)
        if model.dtype != np.float32:
            model = model.astype(np.float64, copy=False)
    except (TypeError, ValueError):
        raise InputError("The background must be an array of impedances.") from None
    if model.shape not in (shape, shape[-1:], ()):
        raise InputError(
            f"The background has the shape {model.shape} and the traces {shape}. "
            "Give one impedance for each sample of the traces."
        )
    return np.broadcast_to(model, shape)


class _Run:
    """The state of one call, which keeps the solver itself free of any."""

    def __init__(
        self,
        solver: Solver,
        data: Array,
        model: Array | None,
        bounds: Array | None,
        shape: tuple[int, ...],
    ) -> None:
        self.solver, self.data, self.model, self.bounds = solver, data, model, bounds
        self.shape = shape
        kind = np.result_type(data if model is None else model, np.float32)
        self.impedance = np.empty(data.shape, kind)
        banded = isinstance(solver.engine, BayesianEngine)
        self.band = [np.empty(data.shape, kind) for _ in range(2 * banded)]
        self.limited = False
        self.shown = -math.inf
        self.watched = False

    def solve(self, progress: Progress) -> None:
        tiles = list(_tiles(self.data.shape, self.solver.halo))
        for number, (outer, kept) in enumerate(tiles):
            progress(number / len(tiles))
            self._tile(outer, kept, progress, number, len(tiles))
        progress(1.0)

    def _tile(self, outer: _Index, kept: _Index, progress: Progress, done: int, of: int) -> None:
        block = self._block(outer)

        def report(fraction: float, partial: object = None, /) -> None:
            whole = None
            wait = _REDRAW * max(1, self.data.size / _TILE)
            due = progress is not silent and time.monotonic() - self.shown > wait
            if due and isinstance(partial, np.ndarray):
                if not self.watched:
                    self._show_background(done)
                self._store(partial.copy(), block.live, outer, kept)
                whole, self.shown = self.impedance.reshape(self.shape).copy(), time.monotonic()
            progress((done + fraction) / of, whole)

        engine = self.solver.engine
        self.limited |= self._store(engine.departure(block, report), block.live, outer, kept)
        if isinstance(engine, BayesianEngine):
            factor = np.exp(_P90 * engine.deviation(block.live, self.solver.n_samples))
            np.divide(self.impedance[outer], factor, out=self.band[0][outer])
            np.multiply(self.impedance[outer], factor, out=self.band[1][outer])

    def _show_background(self, done: int) -> None:
        """Stand the background in for the tiles that are still to come."""
        for outer, kept in list(_tiles(self.data.shape, self.solver.halo))[done:]:
            self.impedance[outer][kept] = 1 if self.model is None else self.model[outer][kept]
        self.watched = True

    def _block(self, outer: _Index) -> Block:
        solver, shape = self.solver, self.data[outer].shape
        rows = self.data[outer].reshape(-1, shape[-1])
        bounds = None if self.bounds is None else self.bounds[outer].reshape(-1, 2)
        live = live_samples(rows, bounds, noise_free=solver.calibration.noise_free)
        if live is not None:
            rows = np.where(live, rows, 0)
        misfit = (rows * (1 / solver.calibration.amplitude)).astype(np.float32, copy=False)
        background = None
        if self.model is not None:
            model = self.model[outer].reshape(rows.shape)
            if not (model.min() > 1e-30 and model.max() < 1e30):
                raise InputError(
                    "The background has impedances that are zero, negative or missing. Give "
                    "impedance, not its logarithm or a relative one, and fill its gaps."
                )
            # Taking each trace's level out first keeps float32's digits for the changes.
            background = np.multiply(model, 1 / model[:, :1], dtype=np.float32)
            np.log(background, out=background)
            misfit -= solver.forward.held(background)
            if solver.halo:
                background += np.log(model[:, :1], dtype=np.float32)
            background = background.reshape(shape)
            if live is not None:
                misfit *= live
        return Block(
            misfit.reshape(shape), None if live is None else live.reshape(shape), background
        )

    def _store(self, departure: Array, live: Array | None, outer: _Index, kept: _Index) -> bool:
        """Write a departure as impedance, and say whether it had to be limited."""
        if live is not None:
            departure *= live
        departure = departure[kept]
        limited = not (departure.min() >= -_LIMIT and departure.max() <= _LIMIT)
        if limited:
            departure = np.clip(np.nan_to_num(departure), -_LIMIT, _LIMIT)
        np.exp(departure, out=departure)
        model = 1 if self.model is None else self.model[outer][kept]
        np.multiply(departure, model, out=self.impedance[outer][kept])
        return limited


def _tiles(shape: tuple[int, ...], halo: int) -> Iterator[tuple[_Index, _Index]]:
    """Pieces to solve, each with the part of it that is kept."""
    *lateral, count = shape
    if not halo:
        side = max(_CHUNK // count, 32)
    elif math.prod(shape) <= _TILE:
        side = max(lateral)
    else:
        side = max(int((_TILE / count) ** (1 / len(lateral))), 4 * halo)
    axes = []
    for length in lateral:
        edges = np.linspace(0, length, -(-length // side) + 1).astype(int).tolist()
        axes.append(
            [
                (slice(low := max(start - halo, 0), stop + halo), slice(start - low, stop - low))
                for start, stop in itertools.pairwise(edges)
            ]
        )
    for pieces in itertools.product(*axes):
        yield tuple(piece[0] for piece in pieces), tuple(piece[1] for piece in pieces)
