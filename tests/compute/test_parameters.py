from dataclasses import dataclass

import numpy as np
import pytest

from seisgui.compute.errors import InputError
from seisgui.compute.parameters import build, describe, parameter, parse_settings


@dataclass(frozen=True)
class Example:
    length: float | None = parameter(None, "Length", "", unit="s", limits=(0.01, 1))
    step_count: int = parameter(3, "Steps", "", limits=(1, 9))
    refine: bool = parameter(True, "Refine", "")
    mode: str = parameter("fast", "Mode", "", choices=("fast", "slow"))


def test_settings_are_typed_in_display_units():
    values = parse_settings(Example, ["length=120ms", "step-count=4", "refine=No", "mode=SLOW"])
    assert build(Example, values) == Example(0.12, 4, False, "slow")
    assert describe(Example, values) == "length = 120 ms, step_count = 4, refine = no, mode = slow"
    assert parse_settings(Example, ["length=auto"]) == {"length": None}


def test_numpy_numbers_become_plain():
    assert type(build(Example, {"step_count": np.float32(2)}).step_count) is int


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"length": 120}, "10 ms to 1000 ms"),
        ({"length": np.nan}, "outside its range"),
        ({"length": "long"}, "must be a number"),
        ({"step_count": 2.5}, "whole number"),
        ({"step_count": None}, "must be a number"),
        ({"refine": 1}, "true or false"),
        ({"mode": "other"}, "fast, slow"),
        ({"size": 1}, "It takes: length"),
    ],
)
def test_bad_values_say_what_is_allowed(values, message):
    with pytest.raises(InputError, match=message):
        build(Example, values)


@pytest.mark.parametrize("setting", ["length", "length=long", "refine=perhaps"])
def test_bad_settings_are_refused(setting):
    with pytest.raises(InputError):
        parse_settings(Example, [setting])
