import json

import pytest

from seisgui.cli.main import run


def info(capsys, *arguments):
    assert run(["info", *map(str, arguments), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_each_kind_of_file_is_described(demo, capsys):
    folder = demo.project.seismic.path.parent
    seismic = info(capsys, folder / "survey.sgy")
    assert [seismic[key] for key in ("kind", "n_inlines", "dt_ms", "t0_ms")] == ["3d", 41, 4, 800]
    assert info(capsys, folder / "survey.sgy", "--option", "dt=2")["dt_ms"] == 2
    assert set(info(capsys, folder / "Crest-1.las")["valid"]) == {"DT", "RHOB", "GR"}
    assert info(capsys, folder / "Crest-1 tops.csv")["rows"] == 3
    assert info(capsys, folder / "Top Seal.csv")["kind"] == "horizon"
    assert run(["info", str(folder / "Crest-1 checkshots.csv")]) == 0
    assert "Why" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["info", "absent.sgy"], "absent.sgy does not exist"),
        (["info", "empty.sgy"], "empty.sgy is empty"),
        (["info", "prose.txt"], "prose.txt is not recognised"),
        (["info", "."], "is a folder"),
        (["info"], "Missing argument"),
        (["info", "prose.txt", "--kind", "logs", "--option", "colour=red"], "colour"),
        (["infp"], "neither a file nor a command"),
        (["--colour"], "No such option"),
    ],
)
def test_a_refusal_is_one_line(arguments, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "empty.sgy").touch()
    (tmp_path / "prose.txt").write_text("These are some words that are not any kind of data.\n" * 3)
    assert run(arguments) == 2
    out, error = capsys.readouterr()
    assert (out, error.count("\n")) == ("", 1)
    assert cause in error


def test_methods_and_options_are_listed(capsys):
    assert run(["methods"]) == run(["options"]) == run(["--help"]) == 0
    out = capsys.readouterr().out
    assert all(word in out for word in ("all-pass", "robust-blocky", "inline_byte", "one_way"))
