"""Accuracy and speed of the inversions, with PyLops measured in the same run.

    python tests/benchmarks/inversions.py [accuracy] [coverage] [field] [speed] [length]

Times are processor time on one thread. The benchmark section needs the field data folder.
"""

import sys
import time
import warnings
from pathlib import Path

import numpy as np
from pylops.avo.poststack import PoststackInversion
from threadpoolctl import threadpool_limits

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT))

from seisgui.compute.inversion.calibration import WellSample, calibrate  # noqa: E402
from seisgui.compute.inversion.methods import METHODS, invert  # noqa: E402
from tests.compute.inversion import earth  # noqa: E402

SHARED = ROOT.parent / "shared"


def timed(function, *arguments, repeats=1, **keywords):
    best = np.inf
    for _ in range(repeats):
        start = time.process_time()
        result = function(*arguments, **keywords)
        best = min(best, time.process_time() - start)
    return result, best


def pylops(case, **settings):
    """PyLops omits the half in the reflectivity, and has time on the first axis."""
    model, _ = PoststackInversion(
        case.traces.T, case.wavelet.samples / 2, m0=np.log(case.background).T, **settings
    )
    return np.exp(np.clip(model.T, 0, 40))


def pylops_blocky(case, lateral=0.4, vertical=0.1, mu=0.1, inner=10, steps=5):
    """Split Bregman, by default with few iterations."""
    iterations = {"niter_outer": 5, "niter_inner": inner, "iter_lim": steps}
    return pylops(
        case, explicit=False, epsR=[lateral], epsRL1=[vertical], mu=mu, damp=1e-3, **iterations
    )


def pylops_best(case):
    """The least error over PyLops's three methods and a short scan of their weights."""
    results = [pylops(case, explicit=True, epsI=each) for each in (1e-5, 1e-4, 1e-3, 1e-2, 0.1)]
    results += [
        pylops(case, explicit=False, epsR=lateral, damp=damp, iter_lim=150)
        for lateral, damp in ((0.1, 0.01), (0.5, 0.05))
    ]
    results += [
        pylops_blocky(case, *weights, mu=1, inner=2, steps=40)
        for weights in ((0.1, 0.002), (0.2, 0.01))
    ]
    return min(case.error(each) for each in results)


def models():
    if (SHARED / "data").is_dir():
        yield "benchmark section", earth.marmousi(SHARED), 20
    yield "folded layers", earth.folded(seed=5), 30


def accuracy():
    noises = ("gaussian", 0.2), ("stable", 0.1), ("gaussian", 0.05), ("gaussian", 0.6)
    print("| Model | Noise |", " | ".join(each.name for each in METHODS), "| PyLops |")
    for name, truth, frequency in models():
        for noise, level in (*noises, ("band-limited", 0.3)):
            case = earth.case(truth, noise, level, frequency)
            errors = [case.error(invert(each.name, *case.inputs).impedance) for each in METHODS]
            cells = " | ".join(f"{each:.2f}" for each in (*errors, pylops_best(case)))
            print(f"| {name} | {noise} {level} | {cells} |", flush=True)
        for noise, level in noises[:2]:
            errors = []
            for seed in range(1, 9):
                case = earth.case(truth, noise, level, frequency, seed)
                errors.append(case.error(invert("robust-blocky", *case.inputs).impedance))
            loud = case.traces * 30_000, case.dt, case.wavelet.scaled(30_000), case.background
            print(
                f"{name}, {noise}, robust-blocky: {min(errors):.3f} to {max(errors):.3f} over 8 "
                f"seeds; the last {errors[-1]:.3f}, and with amplitudes x 30,000 "
                f"{case.error(invert('robust-blocky', *loud).impedance):.3f}"
            )


def coverage():
    cases = {name: earth.case(truth, frequency=frequency) for name, truth, frequency in models()}
    for memory in (2, 5, 12):
        drawn = earth.case(5e6 * np.exp(earth.from_prior(200, 500, 0.08, memory)))
        drawn.background[:] = 5e6
        cases[f"drawn from a prior of {4 * memory} ms"] = drawn
    for name, case in cases.items():
        rows = np.linspace(0, len(case.truth), 5, dtype=int)[1:-1]
        wells = [WellSample(case.truth[at], case.traces[at], case.background[at]) for at in rows]
        shares = []
        for known in ([], wells):
            calibration = calibrate(case.traces, case.dt, case.wavelet, wells=known)
            result = invert("bayesian", *case.inputs, calibration=calibration)
            shares.append(np.mean((result.p10 < case.truth) & (case.truth < result.p90)))
        print(f"P10 to P90, {name}: {shares[0]:.1%}; with three wells {shares[1]:.1%}")


def field():
    if not (SHARED / "data").is_dir():
        return
    score = earth.penobscot(SHARED)
    for method in METHODS:
        alone, helped = (score(method.name, with_well=each) for each in (False, True))
        print(
            f"L-30, {method.name}: {alone.error:.1%} ({alone.correlation:.3f}); calibrated at the "
            f"well {helped.error:.1%} ({helped.correlation:.3f}); background "
            f"{alone.background_error:.1%} ({alone.background_correlation:.3f}); "
            f"0 to {alone.high_cut:.0f} Hz"
        )


def unrelated(traces, samples):
    case = earth.case(5e6 * np.exp(earth.from_prior(min(traces, 1000), samples, 0.08, 5)))
    for name in ("traces", "background"):
        values = getattr(case, name).astype(np.float32)
        setattr(case, name, np.tile(values, (traces // len(values), 1)))
    return case


def speed():
    case = unrelated(40_000, 1000)
    data, start = np.ascontiguousarray(case.traces.T), np.log(case.background).T.copy()
    half = (case.wavelet.samples / 2).astype(np.float32)
    _, peer = timed(PoststackInversion, data, half, m0=start, explicit=True, epsI=1e-2)
    for method in ("least-squares", "covariation"):
        _, own = timed(invert, method, *case.inputs, repeats=3)
        print(f"{method}, 40,000 x 1,000: {own:.3f} s; PyLops {peer:.1f} s; {peer / own:.0f} times")
    name, truth, frequency = next(models())
    case = earth.case(truth, frequency=frequency)
    _, peer = timed(pylops_blocky, case)
    _, own = timed(invert, "robust-blocky", *case.inputs, repeats=3)
    print(f"robust-blocky, {name}: {own:.2f} s; PyLops {peer:.2f} s; {peer / own:.1f} times")


def length():
    cases = [earth.case(earth.folded(100, samples)) for samples in (600, 6000)]
    for method in METHODS:
        short, long = (
            timed(invert, method.name, *case.inputs, repeats=2)[1] / case.traces.size
            for case in cases
        )
        print(f"{method.name}: time a sample at 6,000 is {long / short:.2f} of that at 600")


if __name__ == "__main__":
    parts = {each.__name__: each for each in (accuracy, coverage, field, speed, length)}
    warnings.filterwarnings("ignore", module="pylops")
    with threadpool_limits(1):
        for part in sys.argv[1:] or parts:
            parts[part]()
