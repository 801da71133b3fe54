import os

import pytest

from seisgui.compute.errors import InputError
from seisgui.io.files import atomic_write, check_writable


def test_an_input_is_safe_under_any_name(tmp_path):
    (source := tmp_path / "in.sgy").write_text("data")
    (tmp_path / "link.sgy").symlink_to(source)
    os.link(source, tmp_path / "hard.sgy")
    for name in ("link.sgy", "hard.sgy", "./in.sgy"):
        with pytest.raises(InputError, match="is an input"):
            check_writable(tmp_path / name, [source])


def test_only_old_leftovers_are_swept(tmp_path):
    old, recent = (tmp_path / f".seisgui-{digit * 12}.part" for digit in "01")
    for path in (old, recent, tmp_path / "mine.part"):
        path.touch()
        os.utime(path, None if path is recent else (0, 0))
    with atomic_write(tmp_path / "out") as temporary:
        temporary.write_text("new")
    assert {path.name for path in tmp_path.iterdir()} == {recent.name, "mine.part", "out"}
