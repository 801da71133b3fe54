"""The engine of the iterative methods: the alternating direction method of multipliers.

With x the departure of L = ln Z from the background, and the noise as the unit, it minimises

    misfit(d - G x) + x' P x / 2 + vertical f(D L) + lateral |A x|_1

where f is the sum of absolute values, or with `sharpening` of their logarithms (by reweighting),
and A is the difference between neighbouring traces along the dip. Traces are padded, and samples
that are not data are left free, so the linear step is a division of spectra. The lateral term is
linearised, so that step stays trace by trace and influence spreads one trace an iteration.
"""

from dataclasses import dataclass

import numpy as np
import scipy

from seisgui.compute.arrays import Array
from seisgui.compute.inversion.base import Block, Problem
from seisgui.compute.inversion.dip import local_dip
from seisgui.compute.inversion.forward import centred_spectrum, difference_power
from seisgui.compute.inversion.linear import LinearEngine, Spectra, linear_engine
from seisgui.compute.inversion.noise import despike
from seisgui.compute.progress import Progress, portion

_HALO = 16
_HUBER = 2.0  # noise levels beyond which the misfit is linear
# Penalties of the split terms, and over-relaxation. They set how fast it converges, not where.
_DATA_STIFFNESS = 0.25
_LATERAL_STIFFNESS = 0.15
_RELAXATION = 1.7


@dataclass(frozen=True, eq=False)
class SplittingEngine:
    """Weights and spectra for traces padded to `size` samples."""

    start: LinearEngine
    response: Array
    period: float  # of the wavelet, samples
    size: int
    forward: Array  # G / noise
    precision: Array  # P
    noise: float
    p: float | None  # of an Lp misfit; None for Huber's
    vertical: float
    sharpening: float
    lateral: float
    step: float
    iterations: int

    @property
    def halo(self) -> int:
        return _HALO if self.lateral else 0

    def departure(self, block: Block, progress: Progress) -> Array:
        shape, size = block.misfit.shape, self.size
        count = shape[-1]
        live = np.ones(shape, bool) if block.live is None else block.live
        # Larger spikes pull no harder on a robust misfit, and would cost float32 its digits.
        misfit = block.misfit if self.p == 2 else np.clip(block.misfit, -1e3, 1e3)
        x = self._first_guess(misfit, live, portion(progress, 0, 0))
        data, weight = self._padded(misfit / np.float32(self.noise)), self._padded(live)
        steps = np.zeros_like(x)
        if block.background is not None:
            steps[..., : count - 1] = np.diff(block.background)
        residual = scipy.fft.irfft(scipy.fft.rfft(x) * self.forward, size)
        links = []
        for axis in range(len(shape) - 1):
            if self.lateral and shape[axis] > 1:
                progress(0.0)
                guide = residual[..., :count] * live * np.float32(self.noise)
                links.append(_Link(self, guide, weight > 0, axis, x, portion(progress, 0, 0)))

        stiffness = self.vertical / self.step
        inertia = sum(4.2 * link.stiffness for link in links)  # a bound on A'A
        divisor = _DATA_STIFFNESS * np.abs(self.forward) ** 2 + self.precision + inertia
        divisor = (divisor + stiffness * difference_power(size)).astype(np.float32)
        from_data, from_rest = _DATA_STIFFNESS * self.forward.conj() / divisor, 1 / divisor

        # Each term keeps the sum of its split variable and its dual, which separate pointwise.
        fitted, blocky = residual - data, _difference(x) + steps
        fit_dual, step_dual = np.zeros_like(x), np.zeros_like(x)
        limit = np.full_like(x, self.step)
        for iteration in range(self.iterations):
            done = iteration / self.iterations
            fit_dual = self._misfit_dual(fitted, fit_dual)
            fit_dual *= weight
            spectrum = scipy.fft.rfft(fitted - 2 * fit_dual + data)
            spectrum *= from_data
            if self.vertical:
                progress(done)
                if self.sharpening and done > 0.3 and iteration % 5 == 0:
                    sizes = np.abs(_difference(x) + steps) * (self.sharpening / self.step)
                    limit = self.step * (1 + self.sharpening / 2) / (1 + sizes)
                step_dual = np.minimum(np.maximum(blocky, -limit), limit)
                pull = _difference(blocky - 2 * step_dual - steps, adjoint=True)
                pull *= stiffness
                for link in links:
                    progress(done)
                    pull += (inertia / len(links)) * x - link.force()
                spectrum += scipy.fft.rfft(pull) * from_rest
            x = scipy.fft.irfft(spectrum, size)
            progress(done)
            spectrum *= self.forward
            _relax(fitted, scipy.fft.irfft(spectrum, size) - data, fit_dual)
            if self.vertical:
                _relax(blocky, _difference(x) + steps, step_dual)
            for link in links:
                link.update(x)
            progress((iteration + 1) / self.iterations, x[..., :count])
        return x[..., :count].copy()

    def _padded(self, values: Array) -> Array:
        padded = np.zeros((*values.shape[:-1], self.size), np.float32)
        padded[..., : values.shape[-1]] = values
        return padded

    def _first_guess(self, misfit: Array, live: Array, progress: Progress) -> Array:
        """Least squares on despiked data, continued into the padding."""
        count = live.shape[-1]
        rows, mask = misfit.reshape(-1, count), live.reshape(-1, count)
        guess = np.empty((len(rows), self.size), np.float32)
        below = (self.size - count) // 2
        above = self.size - count - below
        for start in range(0, len(rows), 128):
            part = slice(start, start + 128)
            clean = rows[part]
            if self.p != 2:
                clean, _ = despike(clean, mask[part], self.response, max(1.0, 5 * self.noise), 0.0)
            extended = self.start.extended(clean, mask[part], progress)
            solved = self.start.inverse(np.pad(extended, ((0, 0), (above, below))))
            guess[part] = np.roll(solved, -above, axis=1)
            progress(0.0)
        return guess.reshape(*live.shape[:-1], self.size)

    def _misfit_dual(self, value: Array, previous: Array) -> Array:
        """`value` minus the misfit's proximal point there."""
        stiffness = _DATA_STIFFNESS
        if self.p is None:
            limit = _HUBER / stiffness
            return np.clip(value * (1 / (1 + stiffness)), -limit, limit)
        if self.p == 2:
            return value * (1 / (1 + stiffness))
        # Reweighting from the last residual. The norm is rounded off below a third of the noise.
        residual = value - previous
        for _ in range(2):
            weight = (residual * residual + 0.1) ** (self.p / 2 - 1)
            residual = value * (stiffness / (stiffness + weight))
        return value - residual


class _Link:
    """The lateral term along one axis: differences along the dip, and their split variable."""

    def __init__(
        self,
        engine: SplittingEngine,
        guide: Array,
        live: Array,
        axis: int,
        x: Array,
        progress: Progress,
    ) -> None:
        shift, likeness = local_dip(guide, axis, engine.period, progress)
        count = guide.shape[-1]
        origins = np.arange(0, x.size, x.shape[-1], dtype=np.int32).reshape(*x.shape[:-1], 1)
        columns = np.empty((*shift.shape, 2, 2), np.int32)
        values = np.empty(columns.shape, np.float32)
        usable = np.ones(shift.shape, bool)
        # Both traces are read half the shift away, so neither direction is favoured.
        for side, sign in enumerate((-1, 1)):
            progress(0.0)
            position = np.arange(count, dtype=np.float32) + shift * (sign / 2)
            position = np.clip(position, 0, count - 1)
            below = position.astype(np.int32)
            share = position - np.floor(position)
            below += np.delete(origins, side - 1, axis)
            usable &= live.ravel()[below]
            columns[..., side, 0], columns[..., side, 1] = below, below + 1
            values[..., side, 0], values[..., side, 1] = sign * (1 - share), sign * share
        progress(0.0)
        values[~usable] = 0
        starts = np.arange(0, values.size + 1, 4, dtype=np.int32)
        self.matrix = scipy.sparse.csr_array(
            (values.ravel(), columns.ravel(), starts), shape=(shift.size, x.size)
        )
        self.adjoint, self.shape = self.matrix.T, x.shape
        directions = sum(length > 1 for length in x.shape[:-1])
        weight = engine.lateral / directions**0.5
        self.stiffness = _LATERAL_STIFFNESS * weight / engine.step
        # Faults and chaotic zones are not smoothed across.
        self.limit = np.clip((likeness.ravel() - 0.3) / 0.4, 0, 1) * (weight / self.stiffness)
        self.dual = np.zeros(shift.size, np.float32)
        self.update(x)

    def update(self, x: Array) -> None:
        self.difference = self.matrix @ x.ravel()

    def force(self) -> Array:
        """Advance the dual, and give the term's gradient at the last x."""
        previous = self.dual
        self.dual = np.minimum(np.maximum(self.difference + previous, -self.limit), self.limit)
        return (self.adjoint @ ((2 * self.dual - previous) * self.stiffness)).reshape(self.shape)


def _relax(value: Array, image: Array, dual: Array) -> None:
    """The over-relaxed update, value += r (image - split variable), in place."""
    image -= value
    image += dual
    image *= _RELAXATION
    value += image


def _difference(values: Array, *, adjoint: bool = False) -> Array:
    """The next sample minus this one, round the padded trace."""
    rolled = np.roll(values, 1 if adjoint else -1, axis=-1)
    rolled -= values
    return rolled


def padded_size(problem: Problem) -> int:
    """Room for the reflectors above and below the trace that reach into it."""
    return scipy.fft.next_fast_len(problem.n_samples + len(problem.response) + 8, real=True)


def blocky_precision(problem: Problem, sparsity: float) -> Array:
    """P for a blocky prior: what is left of the Gaussian one, and a hold on the low frequencies.

    With full `sparsity`, only frequencies under a sixteenth of the wavelet's peak are held to the
    background. Thin beds and a poor fit of the wavelet widen the hold to all under its band.
    """
    size = padded_size(problem)
    prior = problem.prior(size)
    doubt = (1 - sparsity + problem.calibration.mismatch) / 2
    corner = (0.06 + 0.12 * doubt) / problem.period
    hold = (2 + 10 * doubt) / (1 + (np.fft.rfftfreq(size) / corner) ** 4)
    # The seismic cannot measure a correlation much longer than its period.
    lowest = min(float(prior[0]), (1.2 * problem.period * problem.calibration.step) ** 2)
    return 0.6 * doubt / prior + (0.1 + hold) / lowest


def splitting_engine(
    problem: Problem,
    noise: float,
    precision: Array,
    *,
    p: float | None,
    iterations: int,
    trust: float,
    vertical: float = 0.0,
    sharpening: float = 0.0,
    lateral: float = 0.0,
) -> SplittingEngine:
    """`precision` is P at `padded_size`; `vertical` and `lateral` are per rms step of ln Z."""
    size, step = padded_size(problem), problem.calibration.step
    spectra = Spectra.of(problem, noise, trust)
    forward = centred_spectrum(problem.response, size) / noise
    return SplittingEngine(
        start=linear_engine(spectra, spectra.wiener),
        response=problem.response,
        period=problem.period,
        size=size,
        forward=np.where(np.abs(forward) > 1e-9, forward, 0).astype(np.complex64),
        precision=precision * trust,
        noise=noise,
        p=p,
        vertical=vertical / step,
        sharpening=sharpening,
        lateral=lateral / step,
        step=step,
        iterations=iterations,
    )
