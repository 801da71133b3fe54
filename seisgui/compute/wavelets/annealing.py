"""The all-pass filter Z^p B(1/Z) / B(Z) whose fourth moment matches a fourth cumulant.

Misra and Sacchi (2007), Geophysical Prospecting 55, equations 3 and 12.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from seisgui.compute.arrays import Array, evenly_spaced
from seisgui.compute.charts import Chart, Series
from seisgui.compute.parameters import parameter
from seisgui.compute.progress import Progress, portion
from seisgui.compute.statistics import cumulants
from seisgui.compute.wavelet import Wavelet
from seisgui.compute.wavelets import spectra
from seisgui.compute.wavelets.finishing import finished
from seisgui.compute.wavelets.whitening import Whitened

_SIZE, _KEPT, _LONGEST_LAG = 256, 56, 14
_REPORT_EVERY = 100
_MOST_POINTS = 1000  # of the cost curve, which is drawn live and saved with the wavelet


def order_parameter() -> Any:
    help = "How many of the wavelet's zeros may lie on the other side of the unit circle."
    return parameter(4, "All-pass order", help, limits=(1, 12))


def steps_parameter() -> Any:
    help = "Models tried. More steps cool more slowly."
    return parameter(1000, "Annealing steps", help, limits=(100, 100_000), advanced=True)


def seed_parameter() -> Any:
    help = "The same seed gives the same result."
    return parameter(0, "Seed", help, limits=(0, 2**31 - 1), advanced=True)


def all_pass(denominator: Array, size: int, delay: float = 0.0) -> Array:
    """The filter's spectrum for a transform of `size` samples, `delay` samples later."""
    angles = 2 * np.pi * np.fft.rfftfreq(size) * (len(denominator) - 1 + delay)
    return np.exp(-1j * (angles + 2 * np.angle(np.fft.rfft(denominator, size))))


@dataclass(frozen=True, eq=False)
class MixedPhase:
    """Makes wavelets from the data's minimum-phase wavelet and an all-pass filter."""

    whitened: Whitened
    dt: float
    half: int
    length: float

    def wavelet(
        self, denominator: Array, costs: Array, delay: float = 0.0, warnings: Iterable[str] = ()
    ) -> Wavelet:
        """The two convolved, centred on the envelope's peak, with the annealing's charts."""
        size = spectra.transform_size(4 * self.half)
        spectrum = self.whitened.minimum_phase(size) * all_pass(denominator, size, delay)
        size *= self.whitened.step
        finer = 1 if self.whitened.full_band else 16
        # Weighted by amplitude, the peak is not drawn aside by the weak ends of the band.
        analytic = scipy.fft.ifft(spectrum * np.abs(spectrum), size * finer)
        centre = int(np.argmax(np.abs(analytic)))
        spectrum *= np.exp(2j * np.pi * np.arange(len(spectrum)) * centre / (size * finer))
        samples = spectra.central(scipy.fft.irfft(spectrum, size), self.half)
        return finished(
            samples * np.copysign(1, analytic[centre].real),
            self.dt,
            {"length": self.length},
            warnings=warnings,
            charts=(_cost_chart(costs), _roots_chart(denominator)),
        )

    def anneal(
        self, whitened: bool, order: int, steps: int, seed: int, progress: Progress
    ) -> tuple[Array, Array]:
        """The best denominator, and the cost at each step, on whitened or on raw traces."""
        data = self.whitened
        traces = (data.values, data.live) if whitened else (data.raw, data.raw_live)
        longest = min(_LONGEST_LAG, data.raw.shape[1] // 4)
        target = cumulants.trace_cumulants(*traces, longest, portion(progress, 0, 0.1))
        target /= target[0] or 1.0
        repeats = cumulants.distinct_lags(longest)[1]
        base = 1 if whitened else data.minimum_phase(_SIZE)

        def cost(denominator: Array) -> float:
            response = np.fft.irfft(base * all_pass(denominator, _SIZE))[:_KEPT]
            moments = cumulants.wavelet_moments(response, longest)
            return float(repeats @ (target - moments / moments[0]) ** 2)

        def report(denominator: Array, costs: Array) -> None:
            progress(0.1 + 0.9 * len(costs) / steps, self.wavelet(denominator, costs))

        return metropolis(cost, order, steps, np.random.default_rng(seed), report)


def metropolis(
    cost: Callable[[Array], float],
    order: int,
    steps: int,
    generator: np.random.Generator,
    report: Callable[[Array, Array], None],
) -> tuple[Array, Array]:
    """Anneal over polynomials, each made minimum phase by Kolmogorov factorisation."""

    def minimum_phase(coefficients: Array) -> Array:
        amplitude = np.abs(np.fft.rfft(coefficients, _SIZE))
        factor = np.fft.irfft(spectra.kolmogorov(amplitude))[: order + 1]
        return factor / np.linalg.norm(factor)

    # The first tenth samples at random, which finds a start and the scale of the cost.
    drawn = [minimum_phase(each) for each in generator.normal(size=(steps // 10, order + 1))]
    costs = np.empty(steps)
    for step, each in enumerate(drawn):
        costs[step] = cost(each)
        if step % _REPORT_EVERY == 0:
            report(each, costs[: step + 1])
    best = current = drawn[int(np.argmin(costs[: len(drawn)]))]
    lowest = level = costs[: len(drawn)].min()
    hottest = 0.5 * (np.quantile(costs[: len(drawn)], 0.25) - lowest)
    for step in range(len(drawn), steps):
        cooled = 0.01 ** ((step - len(drawn)) / (steps - len(drawn)))
        stride = 0.2 * np.sqrt(cooled) * np.exp(generator.normal())
        trial = minimum_phase(current + stride * generator.normal(size=order + 1))
        value = cost(trial)
        if value - level <= hottest * cooled * generator.exponential():
            current, level = trial, value
            if level < lowest:
                best, lowest = current, level
        costs[step] = level
        if step % _REPORT_EVERY == 0:
            report(current, costs[: step + 1])
    return best, costs


def _cost_chart(costs: Array) -> Chart:
    steps, costs = np.arange(1, len(costs) + 1), np.maximum(costs, 1e-12)
    shown = evenly_spaced(len(costs), _MOST_POINTS)
    series = (
        Series("Current", steps[shown], costs[shown], "faint"),
        Series("Best", steps[shown], np.minimum.accumulate(costs)[shown]),
    )
    return Chart("Annealing", "Step", "Cumulant misfit", series, log_y=True)


def _roots_chart(denominator: Array) -> Chart:
    # In z = 1 / Z a stable filter has its poles inside the circle. Far zeros change nothing.
    poles = np.roots(denominator).astype(complex)
    zeros = 1 / poles[np.abs(poles) > 0.1].conj()
    circle = np.exp(2j * np.pi * np.linspace(0, 1, 121))
    series = (
        Series("", circle.real, circle.imag, "reference"),
        Series("Poles", poles.real, poles.imag, "crosses"),
        Series("Zeros", zeros.real, zeros.imag, "points"),
    )
    return Chart("All-pass poles and zeros", "Real z", "Imaginary z", series, equal_axes=True)
