"""The real iohinspector reads what `permlab report --ioh` writes."""

import csv
import subprocess
import sys

import pytest


def test_iohinspector_loads_a_study_and_its_rivals(tmp_path):
    iohinspector = pytest.importorskip("iohinspector", exc_type=ModuleNotFoundError)

    def permlab(line):
        call = [sys.executable, "-m", "permlab", *line.split()]
        return subprocess.run(call, cwd=tmp_path, check=True, capture_output=True, text=True).stdout

    permlab("bench --instances ta001,ta011 --presets ga --seeds 2 --evaluations 500 --out study")
    rows = ["ta001,ils,7,1500,1", "ta001,ils,7,1300,40", "ta001,ils,7,1300,500"]
    rows += ["ta011,tabu,1,1700,500"]
    (tmp_path / "theirs.csv").write_text(
        "\n".join(["instance,preset,seed,cost,evaluations", *rows])
    )
    permlab("report study theirs.csv --csv --curves curves.csv --ioh ioh")

    manager = iohinspector.DataManager()
    manager.add_folder(str(tmp_path / "ioh"))
    loaded = manager.load(monotonic=False, include_meta_data=True)
    points = loaded.select("function_name", "algorithm_name", "evaluations", "raw_y").rows()
    with open(tmp_path / "curves.csv") as file:
        written = [
            (row["instance"], row["preset"], int(row["evaluations"]), float(row["cost"]))
            for row in csv.DictReader(file)
        ]
    assert sorted(points) == sorted([*written, ("ta011", "tabu", 1, float("inf"))])
    assert {point[1] for point in points} == {"ga", "ils", "tabu"}
