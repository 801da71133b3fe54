"""Sparse-spike inversion: few reflectors, constrained by the background."""

from dataclasses import dataclass

from seisgui.compute.inversion.base import (
    InversionMethod,
    Problem,
    blockiness_parameter,
    noise_parameter,
    trust_parameter,
)
from seisgui.compute.inversion.splitting import SplittingEngine, padded_size, splitting_engine


@dataclass(frozen=True)
class Parameters:
    sparseness: float = blockiness_parameter(
        "Sparseness", "Higher explains the seismic with fewer reflectors."
    )
    trust: float = trust_parameter()
    noise: float | None = noise_parameter()


def factor(problem: Problem, parameters: Parameters) -> SplittingEngine:
    """Minimise |s - G L|^2 / (2 noise^2) + weight |D L|_1 + a pull to the background."""
    size = padded_size(problem)
    return splitting_engine(
        problem,
        problem.noise(parameters.noise),
        1 / problem.prior(size, parameters.trust)[:1],
        p=2.0,
        iterations=60,
        trust=parameters.trust,
        vertical=1.0 * parameters.sparseness,
    )


METHOD = InversionMethod(
    "sparse-spike",
    "Sparse spike",
    "The fewest reflectors that explain each trace. Blocky, with no help from its neighbours.",
    Parameters,
    factor,
    tunable=("sparseness", "trust"),
)
