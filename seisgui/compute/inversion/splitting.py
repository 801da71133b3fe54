"""The engine of the iterative methods: the alternating direction method of multipliers.

With x the departure of L = ln Z from the background, and the noise as the unit, it minimises

    misfit(d - G x) + x' P x / 2 + vertical |D L|_1 + lateral |A x|_1

where A is the difference between neighbouring traces along the dip. Traces are padded, and samples
that are not data are left free, so the linear step is a division of spectra. The lateral term is
linearised, so that step stays trace by trace and influence spreads one trace an iteration.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from seisgui.compute.arrays import Array
from seisgui.compute.inversion.base import Block, Problem
from seisgui.compute.inversion.dip import local_dip
from seisgui.compute.inversion.forward import centred_spectrum, difference_power
from seisgui.compute.inversion.linear import LinearEngine, Spectra, linear_engine
from seisgui.compute.inversion.noise import despike
from seisgui.compute.progress import Progress, portion

T = dict(rd=0.5, kv=1.0, kl=1.0, relax=1.7, huber=1.5, onx=1, c0=0.4, c1=0.8, rw=0.0, rwl=0.0)
_HALO = 16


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
        x = self._first_guess(block, live, portion(progress, 0, 0))
        data, weight = self._padded(block.misfit / np.float32(self.noise)), self._padded(live)
        links = []
        if self.lateral:
            synthetic = scipy.fft.irfft(scipy.fft.rfft(x) * self.forward, size)[..., :count]
            guide = synthetic * live * np.float32(self.noise)
            for axis in range(len(shape) - 1):
                if shape[axis] > 1:
                    links.append(_Link(self, guide, live, axis, x, block.background))
                    progress(0.0)
        steps = np.zeros_like(x)
        if block.background is not None:
            steps[..., : count - 1] = np.diff(block.background)

        stiff_data, relax = T["rd"], T["relax"]
        stiff_steps = T["kv"] * self.vertical / self.step
        inertia = sum(4.2 * link.stiffness for link in links)
        divisor = stiff_data * np.abs(self.forward) ** 2 + self.precision + inertia
        divisor = (divisor + stiff_steps * difference_power(size)).astype(np.float32)
        from_data, from_rest = stiff_data * self.forward.conj() / divisor, 1 / divisor

        # Each term keeps v = split variable + dual; its dual is a clip or a shrink of v.
        residual = scipy.fft.irfft(scipy.fft.rfft(x) * self.forward, size) - data
        fitted, blocky = residual.copy(), _forward_difference(x) + steps
        fit_dual = np.zeros_like(x)
        limit: Any = self.step / T["kv"]
        for iteration in range(self.iterations):
            fit_dual = self._misfit_dual(fitted, fit_dual, stiff_data)
            fit_dual *= weight
            spectrum = scipy.fft.rfft(fitted - 2 * fit_dual + data)
            spectrum *= from_data
            if self.vertical or links:
                if T["rw"] and iteration >= self.iterations // 3 and iteration % 5 == 0:
                    limit = self.step / T["kv"] * (1 + T["rw"]/2) / (1 + T["rw"] / self.step * np.abs(_forward_difference(x) + steps))
                step_dual = np.clip(blocky, -limit, limit)
                pull = _backward_difference(blocky - 2 * step_dual - steps)
                pull *= stiff_steps
                if links:
                    pull += inertia * x
                for link in links:
                    progress(iteration / self.iterations)
                    pull -= link.force()
                spectrum += scipy.fft.rfft(pull) * from_rest
            x = scipy.fft.irfft(spectrum, size)
            progress(iteration / self.iterations)
            spectrum *= self.forward
            _relax(fitted, scipy.fft.irfft(spectrum, size) - data, fit_dual)
            if self.vertical:
                _relax(blocky, _forward_difference(x) + steps, step_dual)
            for link in links:
                link.update(x)
            progress((iteration + 1) / self.iterations, x[..., :count])
        return x[..., :count].copy()

    def _padded(self, values: Array) -> Array:
        padded = np.zeros((*values.shape[:-1], self.size), np.float32)
        padded[..., : values.shape[-1]] = values
        return padded

    def _first_guess(self, block: Block, live: Array, progress: Progress) -> Array:
        """Least squares on despiked data, continued into the padding."""
        count, reach = live.shape[-1], self.start.inverse.reach
        rows, mask = block.misfit.reshape(-1, count), live.reshape(-1, count)
        guess = np.empty((len(rows), self.size), np.float32)
        below = (self.size - count) // 2
        above = self.size - count - below
        for start in range(0, len(rows), 128):
            part = slice(start, start + 128)
            clean = rows[part]
            if self.p != 2:
                clean = np.clip(clean, -1e4, 1e4)
                clean, _ = despike(clean, mask[part], self.response, max(1.0, 5 * self.noise))
            extended = self.start.extended(clean, mask[part], progress)
            solved = self.start.inverse(np.pad(extended, ((0, 0), (above, below))))
            guess[part] = np.roll(solved, -above, axis=1)
            progress(0.0)
        return guess.reshape(*live.shape[:-1], self.size)

    def _misfit_dual(self, value: Array, previous: Array, stiffness: float) -> Array:
        """value minus the proximal point of the misfit."""
        if self.p is None:
            limit = T["huber"] / stiffness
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
        self, engine: SplittingEngine, guide: Array, live: Array, axis: int, x: Array, background
    ) -> None:
        shift, likeness = local_dip(guide, axis, engine.period)
        count = live.shape[-1]
        index = np.arange(x.size, dtype=np.int32).reshape(x.shape)
        here, there = np.delete(index, -1, axis)[..., :1], np.delete(index, 0, axis)[..., :1]
        # Both traces are read half the shift away, so neither direction is favoured.
        columns, values = [], []
        usable = np.ones(shift.shape, bool)
        alive = engine._padded(live).ravel() > 0
        for origin, sign in ((here, -1), (there, 1)):
            position = np.arange(count, dtype=np.float32) + sign * shift / 2
            usable &= (position >= 0) & (position <= count - 1)
            position = np.clip(position, 0, count - 1)
            below = position.astype(np.int32)
            share = position - below.astype(np.float32)
            below += origin
            usable &= alive[below]
            columns += [below, below + 1]
            values += [sign * (1 - share), sign * share]
        self.matrix = scipy.sparse.csr_array(
            (
                (np.stack(values, axis=-1) * usable[..., None]).ravel(),
                np.stack(columns, axis=-1).ravel(),
                np.arange(0, 4 * shift.size + 1, 4, dtype=np.int32),
            ),
            shape=(shift.size, x.size),
        )
        self.adjoint = self.matrix.T
        self.shape = x.shape
        weight = engine.lateral / (x.ndim - 1) ** 0.5
        self.stiffness = T["kl"] * weight / engine.step
        # Faults and chaotic zones are not smoothed across.
        trust = np.clip((likeness.ravel() - T["c0"]) / (T["c1"] - T["c0"]), 0, 1)
        self.limit = trust * np.float32(weight / self.stiffness)
        self.offset = 0
        if not T["onx"] and background is not None:
            self.offset = self.matrix @ engine._padded(background).ravel()
        self.difference = self.matrix @ x.ravel() + self.offset
        self.value = self.difference.copy()

    def force(self) -> Array:
        self.dual = np.minimum(np.maximum(self.value, -self.limit), self.limit)
        gap = self.difference - self.value + 2 * self.dual
        gap *= self.stiffness
        return (self.adjoint @ gap).reshape(self.shape)

    def update(self, x: Array) -> None:
        self.difference = self.matrix @ x.ravel() + self.offset
        self.value = self.difference + self.dual


def _relax(value: Array, image: Array, dual: Array) -> None:
    """The over-relaxed update, value += r (image - split variable), in place."""
    image -= value
    image += dual
    image *= T["relax"]
    value += image


def _forward_difference(values: Array) -> Array:
    return np.roll(values, -1, axis=-1) - values


def _backward_difference(values: Array) -> Array:
    """The adjoint of `_forward_difference`."""
    return np.roll(values, 1, axis=-1) - values


def padded_size(problem: Problem) -> int:
    """Room for the reflectors above and below the trace that reach into it."""
    return scipy.fft.next_fast_len(problem.n_samples + len(problem.response) + 8, real=True)


def splitting_engine(
    problem: Problem,
    noise: float,
    precision: Array,
    *,
    p: float | None,
    iterations: int,
    trust: float,
    vertical: float = 0.0,
    lateral: float = 0.0,
) -> SplittingEngine:
    """`precision` is P at `padded_size`; `vertical` and `lateral` are per rms step of ln Z."""
    size, step = padded_size(problem), problem.calibration.step
    spectra = Spectra.of(problem, noise, trust)
    forward = centred_spectrum(problem.response, size) / noise
    period = spectra.size / max(int(np.argmax(spectra.signal)), spectra.size // 200)
    return SplittingEngine(
        linear_engine(spectra, spectra.wiener),
        problem.response,
        period,
        size,
        np.where(np.abs(forward) > 1e-9, forward, 0).astype(np.complex64),
        precision,
        noise,
        p,
        vertical / step,
        lateral / step,
        step,
        iterations,
    )
