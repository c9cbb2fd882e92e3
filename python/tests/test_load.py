"""The options that describe a table."""

from pathlib import Path

import pytest

import permlab


def test_options_describe_a_table_without_a_header(tmp_path: Path) -> None:
    path = tmp_path / "stops.csv"
    path.write_text("scratch,9,9,9\n,0,3,3\n,0,0,4\n,0,5,6\n")
    columns = {"x": 1, "y": 2, "demand": 3}
    stops = permlab.load(path, range="B2:D4", transpose=True, columns=columns, capacity=10)
    assert stops.cost([0, 1]) == pytest.approx(16)


def test_a_wrong_option_is_named() -> None:
    with pytest.raises(permlab.InputError, match="range: expected the top left"):
        permlab.load("ta001", range="B")
    with pytest.raises(permlab.InputError, match="layout: choose from machine-major"):
        permlab.load("ta001", layout="wide")
