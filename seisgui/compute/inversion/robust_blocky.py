"""The default: a Huber misfit, sharp boundaries, and continuity along the dip."""

from dataclasses import dataclass

import numpy as np

from seisgui.compute.inversion.base import (
    InversionMethod,
    Problem,
    blockiness_parameter,
    noise_parameter,
    trust_parameter,
)
from seisgui.compute.inversion.calibration import RELATED
from seisgui.compute.inversion.splitting import SplittingEngine, padded_size, splitting_engine
from seisgui.compute.parameters import parameter

T = dict(v=0.7, l=1.0, g=0.05, pull=0.1, low=2.0, fc=0.12, it=40)


@dataclass(frozen=True)
class Parameters:
    blockiness: float = blockiness_parameter(
        "Blockiness", "Higher gives fewer, sharper layers; lower keeps thin beds and gradients."
    )
    continuity: float = parameter(
        1.0,
        "Lateral continuity",
        "How alike neighbouring traces are made along the layers. 1 is what the data suggest; "
        "0 inverts each trace alone.",
        limits=(0.0, 10.0),
        slider=True,
    )
    trust: float = trust_parameter()
    noise: float | None = noise_parameter()


def factor(problem: Problem, parameters: Parameters) -> SplittingEngine:
    """Huber(s - G L) + total variation in time and along the dip + a pull to the background."""
    size, measured = padded_size(problem), problem.calibration
    frequency = np.fft.rfftfreq(size, problem.dt)
    corner = T["fc"] * max(problem.wavelet.peak_frequency, sum(problem.wavelet.band()) / 4)
    low = T["low"] / (1 + (frequency / corner) ** 4)
    precision = (T["g"] / problem.prior(size) + (T["pull"] + low) / problem.prior(size)[0]) * parameters.trust
    return splitting_engine(
        problem,
        problem.noise(parameters.noise, robust=True),
        precision,
        p=None,
        iterations=int(T["it"]),
        trust=parameters.trust,
        vertical=T["v"] * parameters.blockiness,
        lateral=T["l"] * parameters.continuity * (measured.coherence > RELATED),
    )


METHOD = InversionMethod(
    "robust-blocky",
    "Robust blocky",
    "Sharp boundaries, continuous along the layers, and unmoved by spikes. The default.",
    Parameters,
    factor,
    tunable=("trust", "blockiness", "continuity"),
    robust=True,
)
