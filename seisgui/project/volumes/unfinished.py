"""The files of a run in progress, which let it resume after any interruption.

Beside each output lies `NAME.KEY-TOKEN.unfinished`, and beside the first a `.blocks` file with a
byte for each block, set once that block is on the disk. KEY stands for everything that decides
the result. TOKEN is random, so a straggler from an abandoned run cannot write into a new one.
"""

import glob
import hashlib
import os
import secrets
import shutil
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np

from seisgui.compute.errors import InputError
from seisgui.io.files import explain_write_errors, publish

_SPARE_BYTES = 16 << 20


def _beside(output: Path, ending: str) -> Path:
    """Long names are shortened, since a file system allows only 255 bytes."""
    output = output.resolve()
    name = output.name
    if len(os.fsencode(name)) > 160:
        name = name[:32] + hashlib.sha256(os.fsencode(name)).hexdigest()[:8]
    return output.with_name(f"{name}.{ending}")


def unfinished_files(outputs: Iterable[Path]) -> list[Path]:
    """What interrupted runs have left beside these outputs."""
    stamp = "[0-9a-f]" * 16 + "-" + "[0-9a-f]" * 8
    return [
        found
        for stem in (_beside(output, "") for output in outputs)
        for suffix in ("blocks", "unfinished")
        for found in sorted(stem.parent.glob(f"{glob.escape(stem.name)}{stamp}.{suffix}"))
    ]


def discard_unfinished(outputs: Iterable[Path]) -> None:
    """Give up resuming, and free the space."""
    for path in unfinished_files(outputs):
        with suppress(OSError):
            path.unlink()


class Unfinished:
    """The part files of `outputs`, each `size` bytes: found from an earlier run, or to be made."""

    def __init__(self, outputs: Sequence[Path], key: str, size: int, n_blocks: int) -> None:
        self.outputs, self.size, self._key = tuple(outputs), size, key[:16]
        for found in unfinished_files(outputs[:1]):
            stamp = found.name.split(".")[-2]
            if found.suffix == ".blocks" and stamp.startswith(self._key):
                self._name(stamp)
                with suppress(OSError):
                    sizes = [path.stat().st_size for path in (self._journal, *self.parts)]
                    if sizes == [n_blocks] + [size] * len(outputs):
                        self.done = np.frombuffer(self._journal.read_bytes(), np.uint8) == 1
                        self._found = True
                        return
        self._name(f"{self._key}-{secrets.token_hex(4)}")
        self.done, self._found = np.zeros(n_blocks, bool), False

    def _name(self, stamp: str) -> None:
        self._journal = _beside(self.outputs[0], f"{stamp}.blocks")
        self.parts = tuple(_beside(output, f"{stamp}.unfinished") for output in self.outputs)

    def prepare(self, head: bytes, share_left: float) -> None:
        """Check the free space, and make the files unless they are there to resume."""
        if not self._found:
            discard_unfinished(self.outputs)
        with explain_write_errors(self.outputs[0]):
            self._check_space(round(self.size * share_left))
        if self._found:
            return
        for output, part in zip(self.outputs, self.parts, strict=True):
            with explain_write_errors(output), part.open("xb") as stream:
                stream.write(head)
                stream.truncate(self.size)
        with explain_write_errors(self.outputs[0]):
            self._journal.write_bytes(bytes(len(self.done)))

    def _check_space(self, each: int) -> None:
        disks = [part.parent.stat().st_dev for part in self.parts]
        for disk, count in Counter(disks).items():
            folder = self.parts[disks.index(disk)].parent
            free = shutil.disk_usage(folder).free
            if free < count * each + _SPARE_BYTES:
                raise InputError(
                    f"The run needs {(count * each + _SPARE_BYTES) / 1e6:,.0f} MB in {folder}, "
                    f"and {free / 1e6:,.0f} MB is free. Free some space, choose another disk, or "
                    "choose a smaller part of the survey."
                )

    def mark(self, number: int) -> None:
        with explain_write_errors(self.outputs[0]), self._journal.open("r+b") as stream:
            stream.seek(number)
            stream.write(b"\1")
        self.done[number] = True

    def publish(self) -> None:
        for output, part in zip(self.outputs, self.parts, strict=True):
            with explain_write_errors(output):
                publish(part, output)
        self.discard()

    def discard(self) -> None:
        for path in (self._journal, *self.parts):
            with suppress(OSError):
                path.unlink()
