"""Units as files spell them."""

import re
import unicodedata

FOOT = 0.3048
LENGTHS = {"m": 1.0, "ft": FOOT, "km": 1e3, "cm": 0.01, "mm": 1e-3, "in": 0.0254, ".1in": 0.00254}
TIMES = {"s": 1.0, "ms": 1e-3, "us": 1e-6, "min": 60.0}

_SPELLINGS = {
    "m": "meter meters metre metres mtr mts м метер метр метры",
    "ft": "f feet foot fts ftus usft ' фут",
    "in": "inch inches",
    ".1in": "0.1in",
    "s": "sec secs second seconds с сек",
    "ms": "msec msecs millisecond milliseconds мс",
    "us": "usec microsec microsecond microseconds мкс",
    "km": "км",
    "g": "gm gr gram grams г",
    "kg": "k кг",
    "lb": "lbs lbm",
    "cm3": "cc c3 ccm см3",
    "m3": "м3",
    "ft3": "f3 cuft",
    "degrees": "deg degs degree dega °",
    "radians": "rad radian",
}
_STANDARD = {each: name for name, rest in _SPELLINGS.items() for each in (name, *rest.split())}
_STANDARD |= {"uspf": "us/ft", "usft": "ft", "uspm": "us/m", "mps": "m/s", "fps": "ft/s"}
_STANDARD |= {"gcc": "g/cm3", "gcm3": "g/cm3", "gcm-3": "g/cm3", "kgm3": "kg/m3", "kgm-3": "kg/m3"}
_OTHERS = {"api", "gapi", "ohmm", "ohm.m", "ohm-m", "%", "pu", "mv", "fraction", "frac", "unitless"}


def standard_unit(text: str) -> str:
    """One spelling of a unit: "USEC/F" and "µs/ft" are both "us/ft"."""
    text = unicodedata.normalize("NFKC", text).lower().replace("μ", "u").replace(" per ", "/")
    text = re.sub(r"[\s()\[\]^*]", "", text).rstrip(".")
    return "/".join(_STANDARD.get(part, part) for part in text.split("/"))


def is_unit(text: str) -> bool:
    """Whether a cell of a heading row is a unit."""
    top, *below = standard_unit(text).split("/")
    known = top in _STANDARD or top in LENGTHS or top in TIMES or top in _OTHERS
    return known or (top == "v" and below == ["v"])
