"""Truncated and mutated files give data or an InputError, and nothing else."""

import io

import numpy as np
import openpyxl
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from seisgui.compute.errors import InputError
from seisgui.io import tables
from seisgui.io.identify import identify
from seisgui.io.logs import read_logs
from seisgui.io.wavelets import read_wavelet


def workbook():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in [["MD", "TWT"], [30, 0], [900, 850]]:
        book.active.append(row)
    book.save(stream)
    return stream.getvalue()


SAMPLES = [
    b"~V\nVERS. 2.0:\nWRAP. NO:\n~W\nSTOP.M 3:\nKB. 9:\n"
    b"~C\nMD.M:\nTWT.ms:\n~A\n1.0 2.0\n2.0 3.0\n3.0 4.0\n",
    b"~V\nWRAP. YES:\n~C\nMD.M:\nINC.:\nAZI.:\n~A\n1\n2 3\n4\n5 6\n",
    b'BEGIN HEADER\nZ\nTWT\nMD\nWell\nEND HEADER\n0 0 23 "A 1"\n-381 -514 404 "A 1"\n',
    b"# KB: 30 m\nMD X Y Z TVD INCL AZIM\n0 6e5 6e6 30 0 0 0\n500 6e5 6e6 -470 500 1 20\n",
    b"606554\t6080126  -30  0\n606554\t6080126\t1665\t1695\n",
    b"Title;;\nName;Well;MD\n;;m\nTop A;W;408,5\nTop B;W;900\n",
    b"Top A 500\nBase 900\nFS 3 950\n",
    b"#\tMD\tInc\tAz\tMD\tInc\tAz\n#\t0\t0\t0\t500\t10\t120\n",
    b"Name,X,Y,KB\nA,605000.5,6080000,30\nB,605100,6080100,\n",
    b"INLINE : 1 XLINE : 2 6e5 6e6 1200\nINLINE : 1 XLINE : 3 6e5 6e6 1e30\n",
    b"30 0\n500 0.5\n900 0.85\n",
    b"-4 -0.5\n0 1\n4 -0.25\n8 0\n12 0\n",
    b"~SR 4\n~TZ 2\n~NS 3\n~PR 0\n-0.5\n1\n-0.25\n",
    b"WAVELET-TFS -4\nSAMPLE-RATE 4\nEOH\n0 -0.5\n4 1\nEOD\n",
    workbook(),
]
PIECES = [b"", *(bytes([each]) for each in b'\n\t ,;"#~-.:0\x00\xff'), b"1e308", b"nan", b"-999.25"]
SONIC = (np.arange(1000.0), np.full(1000, 4e-4))
READERS = [
    read_logs,
    read_wavelet,
    identify,
    lambda path: tables.read_checkshots(path, sonic=SONIC),
    lambda path: tables.read_deviation(path, sonic=SONIC),
    tables.read_tops,
    tables.read_horizon,
    tables.read_wellheads,
    tables.preview_table,
]


@pytest.mark.parametrize("sample", SAMPLES, ids=range(len(SAMPLES)))
@settings(max_examples=15, phases=[Phase.generate])
@given(
    edits=st.lists(
        st.tuples(st.integers(0, 5000), st.integers(0, 4), st.sampled_from(PIECES)), max_size=4
    ),
    cut=st.none() | st.integers(0, 5000),
)
def test_damage(tmp_path_factory, sample, edits, cut):
    data = bytearray(sample)
    for place, length, piece in edits:
        place %= len(data)
        data[place : place + length] = piece
    path = tmp_path_factory.getbasetemp() / "damaged"
    path.write_bytes(data if cut is None else data[: cut % len(data)])
    for read in READERS:
        try:
            result = read(path)
        except InputError as error:
            assert path.name in str(error)  # noqa: PT017
            continue
        for record in result if isinstance(result, tuple) else [result]:
            arrays = [
                v for v in getattr(record, "__dict__", {}).values() if isinstance(v, np.ndarray)
            ]
            assert all(np.isfinite(each).all() and len(each) == len(arrays[0]) for each in arrays)
