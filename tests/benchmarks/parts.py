"""What lets the benchmarks run alike, as `python -m tests.benchmarks.NAME [PART ...]`."""

import argparse
from pathlib import Path

SHARED = Path(__file__).resolve().parents[3] / "shared"


def command_line(description, parts):
    """A parser that takes names of `parts`. With none, `parts` of its result holds them all."""

    def known(name):
        if name not in parts:
            raise argparse.ArgumentTypeError(f"choose from {', '.join(parts)}, not {name!r}")
        return name

    parser = argparse.ArgumentParser(description=description)
    help = f"of {', '.join(parts)}; by default all"
    parser.add_argument("parts", nargs="*", type=known, default=[*parts], metavar="PART", help=help)
    return parser


def lacks_field_data(part):
    """Whether `part` must be skipped, which is then said."""
    lacking = not (SHARED / "data").is_dir()
    if lacking:
        print(f"Skipped {part}: the field data are absent.")
    return lacking


def print_rows(rows):
    """Print each row of a Markdown table as soon as it is measured."""
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
