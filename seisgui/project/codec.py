"""Frozen dataclasses to JSON and arrays, and back, guided by their type hints. No pickle."""

import dataclasses
import os
import types
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path, PurePath
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import numpy as np

from seisgui.compute.arrays import Array


class Malformed(ValueError):
    """Stored data do not have the shape that their type declares."""


@cache
def field_types(kind: type) -> dict[str, Any]:
    """The stored fields of a dataclass, with their types."""
    hints = get_type_hints(kind)
    return {field.name: hints[field.name] for field in dataclasses.fields(kind) if field.init}


def encode(value: Any, folder: Path, store: Callable[[Array], str]) -> Any:
    """JSON data for `value`. Paths become relative to `folder`; `store` names each array."""
    if isinstance(value, np.ndarray):
        return store(value)
    if isinstance(value, np.generic):
        return value.item()
    if isinstance(value, Path):
        try:
            return PurePath(os.path.relpath(value, folder)).as_posix()
        except ValueError:  # on another Windows drive
            return value.as_posix()
    if dataclasses.is_dataclass(value):
        value = {name: getattr(value, name) for name in field_types(value.__class__)}  # type: ignore[arg-type]
    if isinstance(value, Mapping):
        return {key: encode(item, folder, store) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [encode(item, folder, store) for item in value]
    return value


def decode(kind: Any, data: Any, folder: Path, fetch: Callable[[str], Array]) -> Any:
    """The value of type `kind` that `encode` turned into `data`. Absent fields take defaults."""
    origin, arguments = get_origin(kind), get_args(kind)
    if origin in (Union, types.UnionType):
        if type(data) in arguments:
            return data
        first = float if float in arguments else arguments[0]
        return decode(first, data, folder, fetch)
    if origin is Literal:
        if data not in arguments:
            raise Malformed(f"{data!r} is not one of {arguments}")
        return data
    if np.ndarray in (kind, origin):
        return fetch(_expect(str, data))
    if kind is Path:
        return Path(os.path.normpath(folder / _expect(str, data)))
    if origin is tuple:
        items = _expect(list, data)
        kinds = arguments[:1] * len(items) if arguments[-1] is ... else arguments
        if len(kinds) != len(items):
            raise Malformed(f"{len(items)} values stand where {len(kinds)} belong")
        return tuple(decode(k, item, folder, fetch) for k, item in zip(kinds, items, strict=True))
    if origin in (Mapping, dict):
        entries = _expect(dict, data).items()
        return {key: decode(arguments[1], item, folder, fetch) for key, item in entries}
    if isinstance(kind, type) and dataclasses.is_dataclass(kind):
        fields = field_types(kind)
        if unknown := _expect(dict, data).keys() - fields.keys():
            raise Malformed(f"{kind.__name__} has no {', '.join(sorted(unknown))}")
        return kind(**{key: decode(fields[key], data[key], folder, fetch) for key in data})
    if kind is float and type(data) is int:
        return float(data)
    return _expect(kind, data)


def _expect(kind: type, data: Any) -> Any:
    if type(data) is not kind:
        raise Malformed(f"{str(data)[:40]!r} stands where a value of type {kind} belongs")
    return data
