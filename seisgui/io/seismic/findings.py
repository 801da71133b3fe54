"""What was detected, doubted and left open while a seismic file was opened."""

from dataclasses import dataclass, field

GIVEN = "set by you"


@dataclass
class SeismicFindings:
    """Gathered while a file is opened.

    A question here stops the seismic from being used until it is settled. In `io.findings`, for
    logs and tables, the likeliest answer stands.
    """

    detected: list[tuple[str, str, str]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    questions: list[str] = field(default_factory=list)

    def note(self, what: str, value: object, why: str) -> None:
        self.detected.append((what, str(value), why))
