"""How the seismic is inverted, and the results that the user has kept."""

from dataclasses import dataclass, field

from seisgui.compute.parameters import Values


@dataclass(frozen=True)
class InversionSettings:
    """A method and its parameter values (SI)."""

    method: str = "robust-blocky"
    values: Values = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class InversionResult:
    """`inputs` is the fingerprint of what it read, which tells when it is out of date."""

    id: str
    name: str
    settings: InversionSettings
    inputs: str
