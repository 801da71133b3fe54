"""Plots and tables as plain data, so a method can explain itself without touching the window.

Unlike the rest of the package these are in display units (ms, Hz, degrees), named in the labels.
"""

from dataclasses import dataclass
from typing import Literal

from seisgui.compute.arrays import Array


@dataclass(frozen=True, eq=False)
class Series:
    """One curve. A `reference` is drawn dashed and neutral; `faint` is one of a crowd."""

    name: str
    x: Array
    y: Array
    style: Literal["line", "points", "crosses", "bars", "reference", "faint"] = "line"
    lower: Array | None = None
    upper: Array | None = None
    colour: str | None = None


@dataclass(frozen=True, eq=False)
class Chart:
    """Curves on one pair of axes. Series with an empty name stay out of the legend."""

    title: str
    x_label: str
    y_label: str
    series: tuple[Series, ...]
    log_x: bool = False
    log_y: bool = False
    equal_axes: bool = False
    y_down: bool = False


@dataclass(frozen=True)
class Table:
    """Rows of text, already formatted, under headings that carry the units."""

    title: str
    headings: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
