"""Known earths and their seismic, for the inversion tests and benchmark.

The seismic is modelled here without the package's own operator, so that the two check each other.
"""

from dataclasses import dataclass

import numpy as np
import scipy

from seisgui.compute.wavelet import Wavelet

DT = 0.004


def ricker_at(times, frequency):
    argument = (np.pi * frequency * times) ** 2
    return (1 - 2 * argument) * np.exp(-argument)


def ricker(frequency, dt=DT):
    times = dt * np.arange(-round(0.08 / dt), round(0.08 / dt) + 1)
    return Wavelet(ricker_at(times, frequency), dt, times[0])


def seismic(impedance, frequency, dt=DT):
    """Exact reflection coefficients, half a sample below each sample, under a Ricker."""
    coefficients = np.zeros(impedance.shape)
    coefficients[..., :-1] = np.diff(impedance) / (impedance[..., 1:] + impedance[..., :-1])
    lags = np.arange(-round(0.08 / dt), round(0.08 / dt) + 1)
    taps = ricker_at((lags - 0.5) * dt, frequency)
    return scipy.ndimage.convolve1d(coefficients, taps, mode="constant")


def marmousi(shared):
    """The model of PyLops's post-stack tutorial."""
    model = np.load(shared / "data/models/poststack_model.npz")["model"]
    return 2e6 * model[:, ::3].T.astype(float)


def folded(traces=160, samples=400, seed=0, roughness=0.02):
    """Folded layers of random thickness with thin beds in them, a fault and a channel."""
    random = np.random.default_rng(seed)
    x, t = np.arange(traces)[:, None], np.arange(samples)
    age = 40 + t + 12 * np.sin(x / 25) * (0.5 + t / samples) + 0.1 * x
    age += 9 * (x > 0.6 * traces + 0.08 * t)
    layer = np.searchsorted(np.cumsum(random.exponential(7, samples) + 1), age)
    level, change = random.normal(0, [[0.09], [0.03]], (2, samples + 1))
    beds = np.interp(age, np.arange(2 * samples), random.normal(0, roughness, 2 * samples))
    channel = ((x - 0.3 * traces) / 18) ** 2 + ((age - 0.55 * samples) / 6) ** 2 < 1
    layers = level[layer] + change[layer] * np.sin(x / 30 + layer)
    return np.exp(15.3 + 0.001 * age + layers + beds - 0.2 * channel)


def from_prior(traces, samples, spread, memory, seed=0):
    """Unrelated traces of ln Z with an exponential covariance, `memory` samples long."""
    keep = np.exp(-1 / memory)
    white = np.random.default_rng(seed).normal(size=(traces, samples + 200))
    return spread * scipy.signal.lfilter([np.sqrt(1 - keep**2)], [1, -keep], white)[:, 200:]


@dataclass
class Case:
    truth: np.ndarray
    traces: np.ndarray
    wavelet: Wavelet
    background: np.ndarray
    dt: float

    @property
    def inputs(self):
        return self.traces, self.dt, self.wavelet, self.background

    def error(self, impedance, where=...):
        """0 is perfect; 1 is no better than the background."""
        return np.linalg.norm(np.log(impedance / self.truth)[where]) / np.linalg.norm(
            np.log(self.background / self.truth)[where]
        )


def case(truth, noise="gaussian", level=0.2, frequency=30, seed=0, dt=DT):
    """Seismic with noise at `level` of its standard deviation, and a smoothed background."""
    signal, random = seismic(truth, frequency, dt), np.random.default_rng(seed)
    if noise == "stable":
        extra = scipy.stats.levy_stable.rvs(1.3, 0, size=truth.shape, random_state=random)
    else:
        extra = random.normal(size=truth.shape)
    if noise == "band-limited":
        extra = scipy.ndimage.convolve1d(extra, ricker(frequency, dt).samples, mode="wrap")
        extra /= extra.std()
    widths = [15] * (truth.ndim - 1) + [15 * DT / dt]
    background = np.exp(scipy.ndimage.gaussian_filter(np.log(truth), widths))
    return Case(truth, signal + level * signal.std() * extra, ricker(frequency, dt), background, dt)
