"""What the inversions take from the data, measured once so that every block is treated alike.

The model behind it: the departure x of ln Z from the background has the covariance
spread^2 exp(-|lag| / correlation_time), and the seismic is G x plus noise.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import scipy
from numpy.typing import ArrayLike

from seisgui.compute.arrays import Array, check_interval, correlation, frozen
from seisgui.compute.errors import InputError
from seisgui.compute.inversion import noise as noises
from seisgui.compute.inversion.forward import (
    centred_spectrum,
    difference_power,
    dominant_period,
    impedance_response,
    synthetic_of,
)
from seisgui.compute.inversion.live import Window, as_traces, live_samples, window_bounds
from seisgui.compute.wavelet import Wavelet

TYPICAL_REFLECTIVITY = 0.04  # rms, at 4 ms
RELATED = 0.55  # neighbours that correlate less than this are unrelated traces
_GROUPS = 48
_FIELD_NOISE = 0.25  # share of the in-band energy that even a good field tie leaves unexplained
_UNTIED_MISMATCH = 0.8
_LOG_MEMORY = 0.25  # correlation length of typical logs, in periods of the wavelet
_LEAST_NOISE = 0.005  # of the seismic's rms: exact data still need some damping


@dataclass(frozen=True, eq=False)
class WellSample:
    """A tied well on the seismic's time axis.

    `impedance` is the log (NaN outside it), `trace` the seismic along the well and `background`
    the background impedance there. `residual` is the tie's (NaN outside its window); without it,
    the trace minus the log's synthetic is used.
    """

    impedance: Array
    trace: Array
    background: Array
    residual: Array | None = None


@dataclass(frozen=True, eq=False)
class Calibration:
    """Data-derived quantities. Amplitudes are in the seismic's units, spreads in ln Z."""

    amplitude: float  # rms of the seismic, without spikes
    noise: float  # white noise as dense as the noise in the wavelet's band, without spikes
    total_noise: float  # the same with the spikes, which a least-squares misfit has to allow for
    coherence: float  # correlation of neighbouring traces along the dip; 0 if unknown
    wavelet_scale: float  # what the wavelet is multiplied by
    true_scale: bool
    spread: float  # standard deviation of ln Z about the background
    correlation_time: float  # s, of that departure
    step: float  # rms change of ln Z from one sample to the next
    spectrum: Array = field(repr=False)  # of the seismic: rms amplitude, evenly from 0 to Nyquist
    # From 0, where the noise is random, to 1, where it is coherent error of the wavelet or of
    # the convolutional model, as it is on most field data.
    mismatch: float = 0.0
    white_noise: float = 0.0  # the part of `noise` that is also found outside the band
    wells: int = 0
    noise_source: str = ""
    warnings: tuple[str, ...] = ()

    @property
    def spiky(self) -> bool:
        return self.total_noise > max(2 * self.noise, 0.3 * self.amplitude)

    @property
    def noise_free(self) -> bool:
        return self.noise < 0.05 * self.amplitude


def sample_indices(shape: tuple[int, ...]) -> Array:
    """The traces to calibrate on: (group, up to 3) flat C-order indices of runs of neighbours.

    `shape` is that of the traces without their time axis: (), (traces,) or (inlines, crosslines).
    """
    shape = tuple(count for count in shape if count > 1) or (1,)
    width = shape[-1]
    run = min(3, width)
    across = width // run
    places = math.prod(shape[:-1]) * across
    if places <= _GROUPS:
        chosen = np.arange(places)
    else:
        # Golden-ratio steps cover a survey evenly and never fall in step with its lines.
        chosen = np.unique(((np.arange(_GROUPS) + 0.5) * 0.6180339887 % 1 * places).astype(int))
    return (chosen // across * width + chosen % across * run)[:, None] + np.arange(run)


def calibrate(
    traces: ArrayLike,
    dt: float,
    wavelet: Wavelet,
    *,
    window: Window | None = None,
    wells: Sequence[WellSample] = (),
) -> Calibration:
    """Measure noise, scale and prior on a trace, a section or a cube.

    Only the traces at `sample_indices` are read. Passing just those, as (group, 3, sample) with
    zeros for missing traces, gives the same result.
    """
    array, dt = as_traces(traces), check_interval(dt)
    if not isinstance(wavelet, Wavelet):
        raise InputError("The wavelet must be a seisgui.Wavelet(samples, dt, t0).")
    bounds = window_bounds(window, array.shape)
    if bounds is not None and (bounds[..., 0] > bounds[..., 1]).all():
        raise InputError("The window is empty: its top lies below its base. Swap them.")
    indices = sample_indices(array.shape[:-1])
    rows, live = _read(array, bounds, indices)
    if not live.any():
        # A survey's outline or a window can miss every sampled trace.
        alive = np.flatnonzero(np.atleast_2d(array).any(axis=-1))
        indices = alive[:: 1 + len(alive) // (3 * _GROUPS), None]
        if len(indices):
            rows, live = _read(array, bounds, indices)
    response = impedance_response(wavelet, dt)
    period = dominant_period(wavelet, dt)
    if not rows.any():
        return _without_data(wavelet, dt, response, period)
    peak = float(np.abs(rows).max())
    for least_mismatch in (0.0, _UNTIED_MISMATCH):
        measured = _from_seismic(rows, live, indices.shape, dt, response, period, least_mismatch)
        measured = _with_scale(measured, wavelet, dt, peak)
        # A wavelet from the seismic alone fits its spectrum by design, which hides its error.
        if wavelet.true_scale or measured.wavelet_scale == 1:
            break
    return _with_wells(measured, wells, wavelet.scaled(measured.wavelet_scale), dt)


def prior_spectrum(spread: float, correlation_samples: float, size: int) -> Array:
    """Spectral density of an exponentially correlated series, at a real FFT's frequencies."""
    memory = math.exp(-1 / correlation_samples)
    return spread**2 * (1 - memory**2) / ((1 - memory) ** 2 + memory * difference_power(size))


def _step(spread: float, correlation_samples: float) -> float:
    return spread * math.sqrt(2 * (1 - math.exp(-1 / correlation_samples)))


def _read(array: Array, bounds: Array | None, indices: Array) -> tuple[Array, Array]:
    array = np.atleast_2d(array)
    where = np.unravel_index(indices.ravel(), array.shape[:-1])
    rows = array[where].astype(np.float64)
    ends = None if bounds is None else np.atleast_2d(bounds)[where]
    live = live_samples(rows, ends, noise_free=True)
    if live is None:
        return rows, np.ones(rows.shape, bool)
    return np.where(live, rows, 0.0), live


def _without_data(wavelet: Wavelet, dt: float, response: Array, period: float) -> Calibration:
    spread = 2 * TYPICAL_REFLECTIVITY / _step(1.0, period)
    amplitude = TYPICAL_REFLECTIVITY * float(np.linalg.norm(wavelet.samples))
    return Calibration(
        amplitude=amplitude,
        noise=amplitude / 2,
        total_noise=amplitude / 2,
        coherence=0.0,
        wavelet_scale=1.0,
        true_scale=wavelet.true_scale,
        spread=spread,
        correlation_time=period * dt,
        step=2 * TYPICAL_REFLECTIVITY,
        spectrum=frozen(amplitude * np.sqrt(noises.wavelet_power(response, 256))),
        noise_source="assumed",
        warnings=("The sampled traces are dead or muted throughout the window. Check the window.",),
    )


def _from_seismic(
    raw: Array,
    live: Array,
    groups: tuple[int, ...],
    dt: float,
    response: Array,
    period: float,
    least_mismatch: float,
) -> Calibration:
    # A unit that neither spikes nor long silences move keeps float32 in range.
    sizes = np.abs(raw[live])
    sizes = sizes[:: 1 + len(sizes) // 20_000]
    loud = sizes[sizes > 1e-3 * np.quantile(sizes, 0.995)]
    unit = float(np.quantile(loud, 0.8) if len(loud) else np.abs(raw).max())
    scaled = np.clip(raw / unit, -1e4, 1e4).astype(np.float32)
    _, white = noises.despike(scaled, live, response, 3.0, 0.0)
    rows, white = noises.despike(scaled, live, response, 1.0, white)
    spikes = float(np.linalg.norm(scaled - rows)) / math.sqrt(np.count_nonzero(live))
    # What is left of a very large spike would still outweigh the signal.
    clear = live & ~scipy.ndimage.maximum_filter1d(np.abs(scaled - rows) > 8, 15)
    if np.count_nonzero(clear) > np.count_nonzero(live) / 2:
        rows, live = rows * clear, clear
    amplitude = max(float(np.linalg.norm(rows)) / math.sqrt(np.count_nonzero(live)), 1e-6)

    density, length = _density(rows, live, period)
    size = 2 * (len(density) - 1)
    shape = (*groups, rows.shape[-1])
    lateral, coherence = noises.incoherent_noise(
        rows.reshape(shape), live.reshape(shape), response, period
    )
    incoherent = max(white, lateral if coherence > RELATED else 0.0)
    # Neighbours in one layered earth repeat each other.
    samples = np.count_nonzero(live) // (8 if coherence > RELATED else 1)
    memory, unexplained = _fit_prior(density, length, int(samples), response / unit, period)
    mismatch = max(_mismatch(unexplained, incoherent, amplitude), least_mismatch)
    memory = memory ** (1 - mismatch) * (_LOG_MEMORY * period) ** mismatch
    weight = noises.wavelet_power(response, size)
    in_band = float(density @ weight / weight.sum())
    levels = {
        "the least allowed": _LEAST_NOISE * amplitude,
        "frequencies outside the wavelet's band": white,
        "differences between neighbouring traces": incoherent,
        "energy that the wavelet cannot explain": max(
            unexplained, mismatch * math.sqrt(_FIELD_NOISE * in_band)
        ),
    }
    source = max(levels, key=lambda name: levels[name])
    # The part of the in-band energy that is noise is not geology.
    signal = max(in_band - levels[source] ** 2, 0.1 * in_band)
    gain = np.abs(centred_spectrum(response / unit, size)) ** 2
    spread = math.sqrt(signal * weight.sum() / (gain * prior_spectrum(1.0, memory, size) @ weight))
    even = np.interp(np.linspace(0, 0.5, 257), np.fft.rfftfreq(size), density)
    return Calibration(
        amplitude=amplitude * unit,
        noise=levels[source] * unit,
        total_noise=math.hypot(levels[source], spikes) * unit,
        coherence=coherence,
        wavelet_scale=1.0,
        true_scale=True,
        spread=spread,
        correlation_time=memory * dt,
        step=_step(spread, memory),
        spectrum=frozen(np.sqrt(even) * unit),
        mismatch=mismatch,
        white_noise=white * unit,
        noise_source=source,
    )


def _mismatch(level: float, random: float, amplitude: float) -> float:
    """The share of a noise level that random noise does not account for, if it is not slight."""
    excess = max(level**2 - 2 * random**2, 0.0)
    return excess / (excess + random**2 + (0.12 * amplitude) ** 2)


def _density(rows: Array, live: Array, period: float) -> tuple[Array, int]:
    """Welch's spectral density of the live data, and the length of its stretches."""
    length = min(max(int(20 * period), 32), rows.shape[-1])
    while True:
        stretches, whole = noises.segments(rows, live, length)
        covered = np.count_nonzero(whole) * length >= np.count_nonzero(live) / 2
        if covered or length <= 8:
            break
        length = length * 2 // 3
    size = 2 * scipy.fft.next_fast_len(max(length // 2 + 1, 32), real=True)
    chosen = stretches[whole] if whole.any() else stretches.reshape(-1, length)
    density = np.mean(np.abs(noises.tapered_spectra(chosen, size)) ** 2, axis=0, dtype=np.float64)
    # The taper hides events near the ends of a short trace: restore the total power.
    power = float(np.mean(rows[live].astype(np.float64) ** 2))
    density += 1e-9 * power + 1e-30
    if len(chosen) < 20:
        density = scipy.ndimage.gaussian_filter1d(density, 0.8 * size / length, mode="mirror")
    return density * (power / density.mean()), length


def _fit_prior(
    density: Array, length: int, samples: int, response: Array, period: float
) -> tuple[float, float]:
    """Correlation length (samples) and the noise that the fitted spectrum leaves over."""
    size = 2 * (len(density) - 1)
    # Blur the model as the taper blurred the data, so that leakage is not taken for noise.
    fine = 8 * size
    taper = np.hanning(length + 2)[1:-1]
    lag_window = np.fft.irfft(np.abs(np.fft.rfft(taper, fine)) ** 2) / (taper @ taper)
    gain = np.abs(centred_spectrum(response, fine)) ** 2
    memories = period * np.geomspace(0.1, 2.0, 49)
    priors = np.array([prior_spectrum(1.0, memory, fine) for memory in memories])
    models = np.abs(np.fft.rfft(np.fft.irfft(gain * priors) * lag_window).real[:, ::8])
    power = noises.wavelet_power(response, size)
    floor = float(np.median(density[power < 1e-3])) if (power < 1e-3).any() else 0.0
    band = (power > 0.02) | ((power > 1e-3) & (density > 1.2 * floor))
    excess = max(float(np.sum(density[band] - floor)), 0.05 * float(density[band].sum()))
    variances = excess / models[:, band].sum(axis=1)
    matched = variances[:, None] * models
    models = matched.copy()
    for _ in range(4):  # scoring steps towards each model's likeliest variance
        inverse = models[:, band] / (models[:, band] + floor + 1e-30) ** 2
        factor = inverse @ (density[band] - floor) / np.vecdot(inverse, models[:, band])
        models *= np.clip(factor, 0.5, 2)[:, None]
    ratio = density[band] / (models[:, band] + floor + 1e-30)
    # Whittle's likelihood, and a weak preference for what most well logs show.
    observations = np.count_nonzero(band) * samples / size
    cost = observations * np.mean(ratio - np.log(ratio), axis=1)
    cost += np.log(memories / (0.5 * period)) ** 2
    best = int(np.argmin(cost))
    # An inverse filter would turn energy far above the model's into ringing.
    margin = 2 + 2.5 * math.sqrt(length / max(samples, length))
    over = scipy.ndimage.uniform_filter1d((density - margin * matched[best]) * (power < 0.1), 3)
    memory = math.exp(np.average(np.log(memories), weights=np.exp(cost[best] - cost)))
    return memory, math.sqrt(max(float(over.max()) / 2, 0.0))


def _with_scale(measured: Calibration, wavelet: Wavelet, dt: float, peak: float) -> Calibration:
    """Keep the wavelet's scale if rocks could give the reflectivity that it implies."""
    implied = measured.step / 2
    strongest = peak / float(np.abs(wavelet.samples).max())
    if wavelet.true_scale and implied < 0.35 and measured.spread < 1.5 and strongest > 1e-3:
        return measured
    cause = (
        f"The wavelet's amplitude implies reflection coefficients of {implied:.2g} rms, which "
        "rocks do not give"
        if wavelet.true_scale
        else "The wavelet has no true scale"
    )
    if 0.004 < implied < 0.15:
        scale, action = 1.0, "Its amplitude was kept"
    else:
        scale = implied / (TYPICAL_REFLECTIVITY * math.sqrt(dt / 0.004))
        action = f"It was multiplied by {scale:.3g} to give typical reflectivity"
    warning = (
        f"{cause}. {action}, so the size of the contrasts is a guess and the impedance is not "
        "absolute. Scale the wavelet at a tied well."
    )
    return replace(
        measured,
        wavelet_scale=scale,
        true_scale=False,
        spread=measured.spread / scale,
        step=measured.step / scale,
        warnings=(warning,),
    )


def _with_wells(
    measured: Calibration, wells: Sequence[WellSample], wavelet: Wavelet, dt: float
) -> Calibration:
    """Take the prior from the logs, and the noise from the ties if they show more."""
    response = impedance_response(wavelet, dt)
    margin = 2 * round(dominant_period(wavelet, dt)) + 1
    departures, ties = [], []
    for well in wells:
        if not well.impedance.shape == well.trace.shape == well.background.shape:
            raise InputError("A well's log, trace and background must share one time axis.")
        logged = np.isfinite(well.impedance) & (well.impedance > 0) & (well.background > 0)
        if np.count_nonzero(logged) < 16:
            continue
        departures.append(np.log(well.impedance[logged] / well.background[logged]))
        index = np.arange(len(logged))
        filled = np.interp(index, index[logged], well.impedance[logged])
        tied = scipy.ndimage.minimum_filter1d(logged, margin, mode="constant")
        tied = tied if well.residual is None else np.isfinite(well.residual)
        tied &= np.isfinite(well.trace) & (well.trace != 0)
        if np.count_nonzero(tied) >= 16:
            synthetic = synthetic_of(filled, wavelet, dt)[tied]
            ties.append((well.trace[tied], synthetic, well.residual, tied))
    spread = float(np.sqrt(np.mean(np.concatenate(departures) ** 2))) if departures else 0.0
    if spread < 1e-4:
        return measured
    memory = _log_memory(departures, spread, response)
    measured = replace(
        measured,
        spread=spread,
        correlation_time=memory * dt,
        step=_step(spread, memory),
        wells=len(departures),
    )
    if not ties:
        return measured

    seismic, synthetic = (np.concatenate([tie[part] for tie in ties]) for part in (0, 1))
    warnings, scale = measured.warnings, 1.0
    if not measured.true_scale and synthetic.any():
        scale = float(np.linalg.norm(_clipped(seismic)) / np.linalg.norm(synthetic))
        warnings = (
            "The wavelet has no true scale. It was scaled to give the contrasts of the logs, but "
            "it does not come from a tie, so the impedance is not absolute. Estimate it at a well.",
        )
    if correlation(_clipped(seismic), synthetic) < -0.2:
        warnings += (
            "With this wavelet the logs' synthetics oppose the seismic, so high and low impedance "
            "may be swapped. Check the wavelet's polarity and the ties.",
        )
    measured = replace(measured, wavelet_scale=measured.wavelet_scale * scale, warnings=warnings)
    densities = [
        noises.band_density(
            _clipped(trace - scale * modelled if residual is None else residual[tied]), response
        )
        for trace, modelled, residual, tied in ties
    ]
    tie = math.sqrt(np.median(densities))
    most = math.sqrt(0.8 * noises.band_density(_clipped(seismic), response))
    if tie > most:
        poor = (
            "The logs explain almost none of the seismic at the wells, so the result stays near "
            "the background. Improve the ties."
        )
        tie, measured = most, replace(measured, warnings=(*warnings, poor))
    if tie <= measured.noise:
        return measured
    return replace(
        measured,
        noise=tie,
        total_noise=math.sqrt(measured.total_noise**2 - measured.noise**2 + tie**2),
        mismatch=max(measured.mismatch, _mismatch(tie, measured.noise, measured.amplitude)),
        noise_source="the residual of the ties",
    )


def _clipped(series: Array) -> Array:
    limit = 4 * float(np.quantile(np.abs(series), 0.8))
    return np.clip(series, -limit, limit)


def _log_memory(departures: list[Array], spread: float, response: Array) -> float:
    """The correlation length (samples) that gives the logs' energy in the seismic band."""
    energy = sum(np.sum(np.convolve(each, response) ** 2) for each in departures)
    energy /= sum(len(each) for each in departures)
    gain = np.abs(centred_spectrum(response, 4096)) ** 2
    memories = np.geomspace(0.5, 200, 60)
    energies = np.array([np.mean(gain * prior_spectrum(spread, each, 4096)) for each in memories])
    longer = slice(int(np.argmax(energies)), None)
    return float(np.interp(-energy, -energies[longer], memories[longer]))
