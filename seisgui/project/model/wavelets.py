"""The project's wavelets, each with the record of how it was made."""

from dataclasses import dataclass, field

from seisgui.compute.parameters import Values
from seisgui.compute.wavelet import Wavelet
from seisgui.project.model.seismic import Selection
from seisgui.project.sources import Source


@dataclass(frozen=True)
class WaveletRecipe:
    """A method, its parameter values (SI), and its input: a selection, wells (ids), or both."""

    method: str
    values: Values = field(default_factory=dict)
    selection: Selection | None = None
    wells: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class NamedWavelet:
    """A wavelet estimated by `recipe` or read from `source`.

    `inputs` is the fingerprint of what the recipe read, which tells when it is out of date.
    """

    id: str
    name: str
    colour: str
    wavelet: Wavelet
    recipe: WaveletRecipe | None = None
    inputs: str = ""
    source: Source | None = None
