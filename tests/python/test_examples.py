import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import coverage
import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import cdist

REPOSITORY = Path(__file__).parents[2]
SAMPLES = REPOSITORY / "samples"


def python(folder, *arguments):
    environment = {**os.environ, "COVERAGE_CORE": "ctrace"}
    done = subprocess.run([sys.executable, *arguments], cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout.splitlines()


def test_siting(tmp_path):
    for layer, name in (("homes", "villages.csv"), ("sites", "stations.csv")):
        table = pd.read_csv(SAMPLES / name)
        places = gpd.GeoDataFrame(table, geometry=gpd.points_from_xy(table.lon, table.lat), crs=4326)
        places.to_crs(25832).to_file(tmp_path / "region.gpkg", layer=layer)
    lines = python(tmp_path, SAMPLES / "python/siting.py", "region.gpkg", "6km", "plan.gpkg")
    homes = gpd.read_file(tmp_path / "plan.gpkg", layer="homes")
    chosen = gpd.read_file(tmp_path / "plan.gpkg", layer="chosen")
    assert lines[-1] == f"{len(chosen)} sites reach 100%"
    np.testing.assert_allclose(homes["distance"], homes.distance(chosen.union_all()))
    assert homes["distance"].max() <= 6000


def test_representatives(tmp_path):
    rows = pd.read_csv(SAMPLES / "questions.csv", index_col=0)
    pd.DataFrame({"embedding": list(rows.to_numpy("f4"))}, rows.index).to_parquet(tmp_path / "texts.parquet")
    python(tmp_path, SAMPLES / "python/representatives.py", "texts.parquet", "0.1", "kept.parquet")
    kept = pd.read_parquet(tmp_path / "kept.parquet")
    assert len(kept) < len(rows) == kept["stands_for"].sum()
    assert cdist(rows, rows.loc[kept.index], "cosine").min(axis=1).max() <= 0.1


def test_fewer_tests(tmp_path):
    folder = shutil.copytree(SAMPLES / "postage", tmp_path / "postage")

    def branches_of(*tests):
        python(folder, "-m", "pytest", "--cov=postage", "--cov-branch", "--cov-context=test", *tests)
        data = coverage.CoverageData(folder / ".coverage")
        data.read()
        branches = {(file, arc) for file in data.measured_files() for arc in data.arcs(file)}
        contexts = data.measured_contexts()
        data.close()
        return branches, len(contexts)

    all_branches, all_contexts = branches_of()
    branches, contexts = branches_of(*python(folder, SAMPLES / "python/fewer_tests.py", ".coverage"))
    assert branches == all_branches
    assert contexts < all_contexts


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manual(page, tmp_path):
    """A comment after a print is what it prints."""
    code = "\n".join(re.findall(r"```python\n(.*?)```", (REPOSITORY / page).read_text(encoding="utf-8"), re.DOTALL))
    expected = re.findall(r"^ *print\(.*\) +# (.*)$", code, re.MULTILINE)
    assert expected
    assert python(shutil.copytree(SAMPLES, tmp_path / "samples"), "-W", "error::UserWarning", "-c", code) == expected
