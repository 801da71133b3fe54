"""Messages as the window says them."""

import re
from collections.abc import Iterable
from functools import cache

from seisgui.compute.parameters import declared
from seisgui.gui import preferences
from seisgui.io.options import LogOptions, TableOptions, WaveletOptions
from seisgui.io.seismic import SeismicOptions


@cache
def _labels() -> dict[str, str]:
    kinds = (SeismicOptions, LogOptions, TableOptions, WaveletOptions)
    return {each.name: each.label for kind in kinds for each in declared(kind)}


def with_labels(message: str) -> str:
    """Call import options by their labels in the dialog, not by their command-line keys."""

    def label(match: re.Match[str]) -> str:
        key = match[2]
        is_key = key in _labels() and (match[1].lower() == "set" or "_" in key)
        return f"{match[1]} “{_labels()[key]}”" if is_key else match[0]

    return re.sub(r"\b([Ss]et|and|or) (?![Ss]et )(\w+)\b(?!\.\w)", label, message)


def in_length_unit(message: str) -> str:
    """Give depths and distances, which messages state in metres, in the user's unit."""

    def convert(match: re.Match[str]) -> str:
        unit = preferences.length_unit()
        if unit.scale == 1:
            return match[0]
        ends = (float(each.replace(",", "")) for each in match.groups() if each)
        return " to ".join(f"{each * unit.scale:.0f}" for each in ends) + f" {unit.name}"

    number = r"(\d+(?:,\d{3})*(?:\.\d+)?)"
    return re.sub(
        rf"\b(?:{number} (?:m )?to )?{number} m(?= (?:MD|from|apart)\b)", convert, message
    )


def in_window_words(message: str) -> str:
    return in_length_unit(with_labels(message))


def merged(messages: Iterable[str]) -> list[str]:
    """One line for what is said of several files in the form "file: remark"."""
    files: dict[str, list[str]] = {}
    for message in dict.fromkeys(messages):
        name, colon, remark = message.partition(": ")
        if colon and re.fullmatch(r"[^,]+\.\w+", name):
            files.setdefault(remark, []).append(name)
        else:
            files.setdefault(message, [])
    return [f"{', '.join(names)}: {text}" if names else text for text, names in files.items()]


def file_size(size: int) -> str:
    for unit, factor in (("GB", 1e9), ("MB", 1e6)):
        if size >= factor:
            return f"{size / factor:,.1f} {unit}"
    return f"{size / 1e3:.1f} kB"
