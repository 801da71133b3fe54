"""How long computations report, show intermediate results and are cancelled."""

from typing import Protocol


class Cancelled(Exception):
    """Raised by a progress callback to stop the computation that called it."""


class Progress(Protocol):
    """Called at least every 100 ms with the fraction done and, optionally, a result so far."""

    def __call__(self, fraction: float, partial: object = None, /) -> None: ...


def silent(fraction: float, partial: object = None, /) -> None:
    """The progress callback of a caller that does not watch."""


def portion(progress: Progress, start: float, stop: float, *, partials: bool = False) -> Progress:
    """Report a sub-task as the stretch from `start` to `stop` of the whole task."""

    def report(fraction: float, partial: object = None, /) -> None:
        progress(start + fraction * (stop - start), partial if partials else None)

    return report


def share(progress: Progress, number: int, count: int) -> Progress:
    """Report sub-task `number`, counted from 0, of `count` equal ones."""
    return portion(progress, number / count, (number + 1) / count)
