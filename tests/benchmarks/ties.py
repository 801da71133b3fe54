"""Accuracy, calibration and speed of well ties: `python -m tests.benchmarks.ties [PART ...]`.

The parts are field, wrong, truth, white and lp; with none named, all run. Times are CPU times.
"""

import sys
import time
from pathlib import Path

import lasio
import numpy as np
import segyio

from seisgui.compute.statistics.stable import sample_stable
from seisgui.compute.tie import quality
from seisgui.compute.tie.alignment import move_pin
from seisgui.compute.tie.auto import auto_tie
from seisgui.compute.tie.chance import chance_level
from seisgui.compute.tie.evaluate import evaluate, preview
from seisgui.compute.tie.logs import Logs
from seisgui.compute.tie.path import minimum_curvature, utm_scale
from seisgui.compute.tie.rivals import best_location
from seisgui.compute.tie.settings import TieSettings
from seisgui.compute.tie.time_depth import Checkshots, Datum
from seisgui.compute.tie.well import TimeAxis, prepare_well
from seisgui.compute.wavelet import Wavelet
from seisgui.compute.wavelets.methods import estimate_wavelet
from seisgui.compute.wavelets.white import papoulis
from tests.compute.tie.generated import case, drifting_section, ricker_at

SHARED = Path(__file__).resolve().parents[3] / "shared"
FOOT = 0.3048


def section(path):
    with segyio.open(path, ignore_geometry=True) as file:
        return file.trace.raw[:].astype(float)


def axis_of(trace):
    return TimeAxis(0.0, 0.004, len(trace))


def torosa(data):
    las = lasio.read(data / "torosa/Torosa1Decim.LAS")
    table = lasio.read(data / "torosa/Torosa1_TZV_DEPTH_CS_CALIBRATED_LOGS.LAS")
    logs = Logs(las.index, las["BATC"] * 1e-6 / FOOT, las["RHOZ"] * 1e3)
    shots = Checkshots(table["MD"], table["TIME"] / 1e3)
    trace = section(data / "torosa/Torosa1_seismic_alongwell_0_0.sgy")[0]
    return prepare_well(logs, checkshots=shots, datum=Datum(22.9)), trace, axis_of(trace)


def penobscot(data):
    las = lasio.read(data / "penobscot/L-30.las")
    logs = Logs(las.index * FOOT, las["DT"] * 1e-6 / FOOT, las["RHOB"] * 1e3)
    trace = section(data / "penobscot/penobscot_xl1155.sgy")[177]
    return prepare_well(logs, datum=Datum(30.2, 137.5)), trace, axis_of(trace)


def f3(data):
    las = lasio.read(data / "f3/Lasfiles/F02-1_logs.las")
    shots = Checkshots(*np.loadtxt(data / "f3/Checkshot/F02-1_TD.txt").T)
    line = np.loadtxt(data / "f3/export_inline362.ascii")
    trace = line[line[:, 1] == 336][0, 2:]
    logs = Logs(las.index, las["DT"] * 1e-6, las["RHOB"])
    return prepare_well(logs, checkshots=shots, datum=Datum(30.0)), trace, axis_of(trace)


def timed(function, *arguments, **options):
    start = time.process_time()
    return function(*arguments, **options), time.process_time() - start


def tied(inputs, settings=None, stretch=False):
    return evaluate(*inputs, auto_tie(*inputs, settings, stretch=stretch))


def field():
    data = SHARED / "data"
    first, second, third = torosa(data), penobscot(data), f3(data)
    short, long = (2.484, 2.98), (1.0, 2.816)
    for name, inputs, settings, stretch in (
        ("Torosa-1", first, TieSettings(window=short), False),
        ("Torosa-1", first, TieSettings(window=short), True),
        ("Torosa-1", first, TieSettings("covariation", {"p": 1.6}, short), False),
        ("Torosa-1", first, TieSettings("ricker", window=short), False),
        ("F02-1", third, TieSettings(), False),
        ("F02-1", third, TieSettings(), True),
        ("L-30", second, TieSettings(window=long), False),
        ("L-30", second, TieSettings(window=long), True),
    ):
        tie, seconds = timed(tied, inputs, settings, stretch)
        chance, more = timed(chance_level, inputs[0], tie)
        scores = tie.scores
        print(
            f"{name} {settings.method}{' stretch' * stretch}: correlation {scores.correlation:.3f}"
            f", held out {scores.held_out_correlation:.3f}, chance {chance.correlation:.2f}, "
            f"p {chance.p_value:.2f}, {chance.grade}; shift {1e3 * scores.shift:+.1f} ms, phase "
            f"{scores.phase:+.0f}, strain {scores.max_stretch:.1%}; {seconds:.2f} + {more:.1f} s"
        )
    dragged = tie.settings.by_hand(move_pin(tie.alignment, 3, tie.alignment.pins[3].time + 0.004))
    drag = np.median([timed(preview, second[0], tie, dragged)[1] for _ in range(20)])
    print(f"L-30 during a drag: {1e3 * drag:.1f} ms, {drag / seconds:.3f} of an auto-tie")
    rows = np.loadtxt(SHARED / "formats/tables/petrel_deviation.asc", skiprows=17)
    path = minimum_curvature(rows[:, 0], rows[:, 8], rows[:, 10], utm_scale(rows[0, 1]))
    found = np.column_stack([*path.offset_at(rows[:, 0]), path.tvd_at(rows[:, 0])])
    truth = rows[:, [1, 2, 4]] - [rows[0, 1], rows[0, 2], 0]
    print(f"Deviation against Petrel's: {np.abs(found - truth).max():.4f} m at most")


def wrong(pairings=120):
    """L-30 against other basins' seismic, in windows of several lengths and depths."""
    well = penobscot(SHARED / "data")[0]
    lines = (
        section(SHARED / "data/lines/31_81_PR.SGY"),
        np.loadtxt(SHARED / "data/f3/export_inline362.ascii")[:, 2:],
    )
    for stretch in (False, True):
        generator, p_values = np.random.default_rng(int(stretch)), []
        for index in range(pairings):
            line = lines[index % 3 == 2]
            length = generator.uniform(0.5, 1.2)
            top = generator.uniform(1.0, 2.8 - length)
            count = int(length / 0.004) + 1
            first = generator.integers(150, min(line.shape[1], 1000) - count)
            trace = line[generator.integers(30, len(line) - 30)]
            axis = TimeAxis(top - 0.004 * first, 0.004, len(trace))
            tie = tied((well, trace, axis), TieSettings(window=(top, top + length)), stretch)
            p_values.append(chance_level(well, tie, count=19, seed=index).p_value)
        print(
            f"Wrong pairings{' with stretch' * stretch}: {np.sum(np.array(p_values) <= 0.05)} of "
            f"{pairings} significant; mean p {np.mean(p_values):.2f} (0.525 if calibrated)",
            flush=True,
        )


def truth(wells=40):
    for coloured, drift in ((False, 0.0), (True, 0.0), (True, 0.010)):
        errors = []
        for seed in range(wells):
            shift, phase, frequency = np.random.default_rng(seed).uniform(
                [-0.06, -180, 20], [0.06, 180, 36]
            )
            known = case(
                seed,
                shift=shift,
                phase=phase,
                drift=drift,
                noise=0.5,
                coloured=coloured,
                frequency=frequency,
            )
            tie = tied(known.inputs, stretch=drift > 0)
            late = tie.time_depth.time_at(known.md) - known.true_times
            turn = abs((tie.scores.phase - phase + 180) % 360 - 180)
            true = 1e3 * ricker_at(tie.wavelet.times, frequency, phase)
            low, high = np.quantile(tie.wavelet.draws, [0.05, 0.95], axis=0)
            held, core = (true >= low) & (true <= high), np.abs(tie.wavelet.times) < 1 / frequency
            rms = 1e3 * np.sqrt(np.mean(late**2))
            errors.append((rms, turn, tie.scores.phase_error, held.mean(), held[core].mean()))
        typical, worst, mean = (how(errors, axis=0) for how in (np.median, np.max, np.mean))
        print(
            f"{'In-band' if coloured else 'White'} noise, drift {1e3 * drift:.0f} ms: time error "
            f"{typical[0]:.1f} ms (worst {worst[0]:.1f}), phase error {typical[1]:.0f} (worst "
            f"{worst[1]:.0f}, stated {typical[2]:.0f}); the 90% band holds {mean[3]:.0%} of the "
            f"wavelet, {mean[4]:.0%} within a period of zero"
        )
    misses = []
    for seed in range(wells):
        known, traces = drifting_section(seed, 21, at=14)
        tie = tied((known.well, traces[10], known.axis))
        misses.append(abs(best_location(known.well, tie, traces).best - 14))
    print(f"Misplaced by 4 traces: found exactly {misses.count(0)} of {wells}, worst {max(misses)}")


def white(draws=200, count=500, dt=0.004):
    """White's formula against the scatter of the estimate that it describes, and of ours."""
    true = Wavelet(ricker_at(dt * np.arange(-25, 26)), dt, -25 * dt)
    spectrum = np.fft.rfft(np.roll(np.pad(true.samples, (0, count - 51)), -25))
    window = papoulis(np.fft.fftfreq(count) * count / 60)  # 120 samples from end to end
    weights = np.abs(spectrum) ** 2 / np.sum(np.abs(spectrum) ** 2)
    generator, estimates, stated, ours = np.random.default_rng(0), [], [], []
    for _ in range(draws):
        well, noise = np.fft.rfft(generator.standard_normal((2, count)))
        trace = spectrum * (well + 0.5 * noise)
        cross, power = np.fft.rfft(np.fft.irfft(np.array([trace, well]) * well.conj()) * window)
        estimates.append(cross / power)
        samples, clean, series = np.fft.irfft([trace, spectrum * well, well])
        stated.append(quality.accuracy(samples, clean, count * dt, 120 * dt).nmse)
        wavelet = estimate_wavelet("bayesian", samples, dt, series)
        synthetic, length = wavelet.convolve(series, dt), quality.lag_window(wavelet)
        error = wavelet.spectrum(np.fft.rfftfreq(count, dt)) - spectrum
        ours.append(
            (
                quality.accuracy(samples, synthetic, count * dt, length).nmse,
                np.sum(np.abs(error) ** 2) / np.sum(np.abs(spectrum) ** 2),
            )
        )
    mean = np.mean(estimates, axis=0)
    nmse = np.var(estimates, axis=0).sum() / np.sum(np.abs(mean) ** 2)
    phase = np.degrees(np.sqrt(np.mean(np.angle(estimates / mean) ** 2, axis=0) @ weights))
    print(
        f"White's estimate: NMSE {np.mean(stated):.4f} stated, {nmse:.4f} measured; phase error "
        f"{np.degrees(np.sqrt(np.mean(stated) / 2)):.1f} stated, {phase:.1f} measured"
    )
    print("Bayesian wavelet: NMSE {:.4f} stated, {:.4f} measured".format(*np.mean(ours, axis=0)))


def lp(draws=20, dt=0.002):
    true = Wavelet(ricker_at(dt * np.arange(-50, 51), 40.0), dt, -50 * dt)
    errors = {"least-squares": [], "covariation": [], "least-lp": []}
    for seed in range(draws):
        generator = np.random.default_rng(seed)
        series = sample_stable(1.8, 1000, generator)
        clean = true.convolve(series, dt)
        trace = clean + sample_stable(1.2, 1000, generator, 0.1 * clean.std())
        for method, found in errors.items():
            wavelet = estimate_wavelet(method, trace, dt, series)
            error = wavelet.spectrum(true.frequencies()) - true.spectrum(true.frequencies())
            found.append(np.linalg.norm(error) / np.linalg.norm(true.spectrum(true.frequencies())))
    print("Stable noise:", ", ".join(f"{key} {np.median(errors[key]):.3f}" for key in errors))


if __name__ == "__main__":
    for part in (field, wrong, truth, white, lp):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            if part in (field, wrong) and not SHARED.is_dir():
                print(f"Skipped {part.__name__}: the field data are absent.")
            else:
                part()
