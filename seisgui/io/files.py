"""Opening files with clear errors, and writing them so that a failure loses nothing."""

import errno
import os
import secrets
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from seisgui.compute.errors import InputError


def check_readable(path: Path) -> int:
    """Return the size in bytes of an ordinary, readable file that is not empty."""
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Choose a file inside it.")
        if not path.is_file():
            raise InputError(f"{path} does not exist or is not an ordinary file. Check the path.")
        with path.open("rb"):
            size = path.stat().st_size
    except OSError as error:
        raise InputError(
            f"{path} cannot be read: {error.strerror}. Check the path and its permissions."
        ) from error
    if size == 0:
        raise InputError(f"{path} is empty. Copy or export it again.")
    return size


@contextmanager
def explain_write_errors(path: Path) -> Iterator[None]:
    """Turn a failure of the operating system into a message about `path`."""
    try:
        yield
    except OSError as error:
        full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
        remedy = "Free some space or choose another disk" if full else "Choose another place"
        raise InputError(
            f"{path} could not be written: {error.strerror or error}. {remedy}."
        ) from error


def check_writable(path: Path, inputs: Iterable[Path] = ()) -> None:
    """Refuse, before any work is done, a target that is an input or cannot be written."""
    with explain_write_errors(path):
        with suppress(FileNotFoundError, NotADirectoryError):
            path.stat()  # exists() would hide a loop of links
        if path.exists():
            if any(source.exists() and path.samefile(source) for source in inputs):
                raise InputError(f"{path} is an input and would be lost. Choose another name.")
            if not path.is_file():
                raise InputError(f"{path} is a folder or a device. Give the name of a file.")
            if not os.access(path, os.W_OK):
                raise InputError(f"{path} is read-only. Choose another name.")
        if not path.parent.is_dir():
            raise InputError(
                f"{path} cannot be written: there is no folder {path.parent}. "
                "Create it or choose another place."
            )
        probe = _beside(path)
        probe.touch(exist_ok=False)
        probe.unlink()


def _beside(path: Path) -> Path:
    return path.resolve().with_name(f".seisgui-{secrets.token_hex(6)}.part")


def _sweep(folder: Path) -> None:
    """Remove what writes that were killed more than a day ago left behind."""
    with suppress(OSError):
        for leftover in folder.glob(f".seisgui-{'[0-9a-f]' * 12}.part"):
            if time.time() - leftover.stat().st_mtime > 86_400:
                leftover.unlink()


def publish(temporary: Path, path: Path) -> None:
    """Put a finished file in place in one step, once its bytes are on the disk."""
    with temporary.open("rb+") as stream:
        os.fsync(stream.fileno())
    os.replace(temporary, path.resolve())


@contextmanager
def atomic_write(path: Path, inputs: Iterable[Path] = ()) -> Iterator[Path]:
    """Yield a temporary path that replaces `path` only if the block finishes."""
    check_writable(path, inputs)
    temporary = _beside(path)
    _sweep(temporary.parent)
    try:
        with explain_write_errors(path):
            yield temporary
            publish(temporary, path)
    finally:
        with suppress(OSError):
            temporary.unlink()
