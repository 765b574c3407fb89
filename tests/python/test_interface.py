import re
import subprocess
import sys
from datetime import timedelta
from pathlib import Path
from xml.etree import ElementTree

import geopandas as gpd
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import domset
from _domset_entry import engine_path
from domset import _wire
from domset._options import KEYWORDS

SAMPLES = Path(__file__).parents[2] / "samples"
ABOUT_OUTPUT = {"json", "output", "picture", "forest", "help"}
PATH = nx.path_graph(["a", ("b", 1), 1, "1", "e"])


@pytest.fixture
def villages():
    table = pd.read_csv(SAMPLES / "villages.csv", index_col="name")
    return gpd.GeoDataFrame(table[["population"]], geometry=gpd.points_from_xy(table.lon, table.lat), crs=4326)


@pytest.fixture
def sent(monkeypatch):
    """The size of each array that goes to the engine."""
    sizes = []
    write = _wire.write

    def spy(pipe, header, arrays):
        sizes.extend(values.nbytes for name, values in arrays.items() if name.startswith("data."))
        write(pipe, header, arrays)

    monkeypatch.setattr(_wire, "write", spy)
    return sizes


@pytest.mark.parametrize("name", KEYWORDS)
def test_python_has_each_option_of_the_command(name):
    text = subprocess.run([engine_path(), name, "--help"], capture_output=True, text=True, check=True).stdout
    flags = {flag.replace("-", "_") for flag in re.findall(r"^  (?:-., )*--([a-z-]+)", text, re.MULTILINE)}
    assert flags - ABOUT_OUTPUT == KEYWORDS[name] - {"progress"}


def test_an_answer_has_each_field_of_the_json(command):
    expected = command("solve", SAMPLES / "villages.csv", "--radius", "3km", "--budget", 2, "--reachable")
    answer = domset.solve(SAMPLES / "villages.csv", radius="3km", budget=2, reachable=True)
    for field in expected.keys() - {"seconds", "graph"}:
        assert getattr(answer, re.sub("[A-Z]", r"_\g<0>", field).lower()) == expected[field]
    assert answer.seconds.keys() == expected["seconds"].keys()
    assert list(answer.graph.values()) == list(expected["graph"].values())


def test_only_numpy_is_imported():
    script = "import sys, domset; domset.solve(domset.cover({1: {2}})); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert not {"pandas", "scipy", "networkx", "geopandas"} & set(modules)


@pytest.mark.parametrize(
    ("keywords", "error", "words"),
    [
        ({"budgt": 2}, TypeError, "did you mean budget"),
        ({"output": "x"}, TypeError, "no keyword output"),
        ({"total": "no"}, TypeError, "total takes True or False"),
        ({"budget": float("nan")}, ValueError, "budget takes a number"),
        ({"budget": True}, TypeError, "budget takes a number"),
        ({"time_limit": -1}, ValueError, "time_limit"),
        ({"radius": 2}, ValueError, "radius needs domset.points"),
        ({"weights": [1, 2]}, ValueError, "weights needs 5 values"),
        ({"weights": [1, np.nan, 1, 1, 1]}, ValueError, "weights has no number for ('b', 1)"),
        ({"weights": [1, 1, 1, -1, 1]}, ValueError, "vertex '1' is negative"),
        ({"weights": {"a": 1}}, ValueError, "no number for ('b', 1) and 3 more"),
        ({"weights": pd.Series([1, 2], ["a", "a"])}, ValueError, "several values for 'a'"),
        ({"weights": "cost"}, ValueError, "node attribute 'cost'"),
        ({"weights": Path("costs.csv")}, TypeError, "only if the data is one"),
        ({"require": ["z"]}, ValueError, "require names 'z'"),
        ({"require": 1}, TypeError, "require must be keys"),
        ({"require": [1], "exclude": [1]}, domset.NoSolution, "vertex 1 is both"),
        ({"fold": 3}, domset.NoSolution, "reachable=True"),
    ],
)
def test_errors_speak_of_keywords_and_keys(keywords, error, words):
    with pytest.raises(error, match=re.escape(words)):
        domset.solve(PATH, **keywords)
    assert domset.solve(PATH).size == 2


@pytest.mark.parametrize(
    ("ask", "error", "words"),
    [
        (lambda: domset.solve(np.eye(2)), TypeError, "domset.points"),
        (lambda: domset.solve(scipy.sparse.eye_array(2, 3)), ValueError, "not square"),
        (lambda: domset.solve(domset.matrix([[0, np.nan], [np.nan, 0]])), ValueError, "NaN"),
        (lambda: domset.solve(scipy.sparse.csr_array([[0, np.nan], [1, 0]])), ValueError, "NaN"),
        (lambda: domset.matrix(pd.DataFrame(np.eye(2), ["a", "b"], ["c", "d"])), ValueError, "other labels"),
        (lambda: domset.cover({"test": "line"}), TypeError, "'test' must have a set"),
        (lambda: domset.cover([[0, 1], [1, 0]]), TypeError, "sets or a matrix"),
        (lambda: domset.pairs(pd.DataFrame(np.eye(3))), ValueError, "3 columns"),
        (lambda: domset.pairs([(None, 1)]), ValueError, "row 0"),
        (lambda: domset.vectors(pd.DataFrame({"id": ["a"], "x": [1]})), TypeError, "'id'"),
        (lambda: domset.vectors([[1, 2], [3]]), TypeError, "one length"),
        (lambda: domset.vectors(np.eye(2), packed=True), TypeError, "unsigned"),
        (lambda: domset.solve(domset.vectors(np.ma.masked_equal(np.eye(2), 0)), radius=1), ValueError, "NaN"),
        (
            lambda: domset.solve(domset.points(pd.DataFrame({"x": [1, None], "y": 2}, ["a", "b"])), radius=1),
            ValueError,
            "row 'b'",
        ),
        (lambda: domset.solve(nx.path_graph(4), require=[0, 1, 0, 0]), TypeError, "give booleans"),
        (lambda: domset.solve("missing.gr"), FileNotFoundError, "missing.gr"),
    ],
)
def test_doubtful_data_is_refused(ask, error, words):
    with pytest.raises(error, match=re.escape(words)):
        ask()


def test_no_solution_names_its_vertex():
    with pytest.raises(domset.NoSolution) as caught:
        domset.solve(domset.cover({"a": {(1, 2)}, "b": {(3, 4)}}), exclude={"b"})
    assert caught.value.vertex == (3, 4)


def test_warnings_point_at_the_call():
    table = pd.DataFrame([(one, other, 0.5) for one in "abcde" for other in "abcde"], columns=["a", "b", "ANI"])
    with pytest.warns(UserWarning, match="nearly all pairs") as caught:
        domset.solve(domset.pairs(table, "a", "b"))
    assert caught[0].filename == __file__
    with pytest.warns(UserWarning, match="not symmetric"):
        domset.solve(scipy.sparse.csr_array(np.roll(np.eye(3), 1, axis=1)))
    with pytest.warns(UserWarning, match="keys that the data lacks"):
        domset.solve(PATH, weights=dict.fromkeys([*PATH, "z"], 1))


def test_the_crs_gives_the_unit(villages):
    size = domset.solve(domset.points(villages), radius="5km", algorithm="exact").size
    in_feet = villages.to_crs("+proj=utm +zone=32 +units=ft")
    in_grads = villages.to_crs(4807)
    for targets, sites, radius in [(in_feet, villages, "5km"), (in_grads, None, 5000)]:
        assert domset.solve(domset.points(targets, sites=sites), radius=radius, algorithm="exact").size == size
    with pytest.warns(UserWarning, match="in feet"):
        assert domset.solve(domset.points(in_feet), radius=16404, algorithm="exact").size == size
    with pytest.warns(UserWarning, match="Mercator"):
        domset.solve(domset.points(villages.to_crs(3857)), radius="5km")
    with pytest.warns(UserWarning, match="no points, such as a Polygon"):
        assert domset.solve(domset.points(in_feet.buffer(10)), radius="5km", algorithm="exact").size == size


@pytest.mark.filterwarnings("ignore:nothing is within")
def test_columns_give_values_and_lists(villages):
    villages["existing"] = villages.index == "Yew"
    villages["population"] = villages["population"].where(villages.index != "Oak")
    targets = villages.index.drop("Oak")
    keywords = {"radius": 0, "budget": 2, "demand": "population", "require": "existing"}
    answer = domset.solve(domset.points(villages), targets=targets, **keywords)
    assert set(answer.members) == {"Yew", villages["population"].drop("Yew").idxmax()}
    with pytest.raises(ValueError, match="demand has no number for 'Oak'"):
        domset.solve(domset.points(villages), **keywords)


def test_sites_and_targets_have_their_own_groups_and_needs():
    homes = pd.DataFrame({"x": [0, 1, 10], "y": 0, "ward": ["west", "west", "east"], "backup": [2, None, 0]})
    sites = pd.DataFrame({"x": [0.5, 1, 10], "y": 0, "ward": ["west", "west", "east"]})
    answer = domset.solve(domset.points(homes, sites=sites), radius=2, needs="backup", groups="ward", group_min=1)
    assert answer.groups == [
        {"name": "west", "members": 2, "covered": 2, "demand": 2},
        {"name": "east", "members": 1, "covered": 1, "demand": 1},
    ]
    assert "east (1, 1 of 1)" in answer.picture()


def test_power_grids():
    line = nx.path_graph(9)
    assert domset.solve(line, power=True).size == 1
    assert domset.verify(line, [0], power=True, zero_injection=range(5)).vertex == 6


def test_pairs_as_a_cover_keep_their_sides():
    table = pd.DataFrame({"depot": [7, 7, 2], "home": [2, 5, 5], "minutes": [3, 9, 4]})
    data = domset.pairs(table, "depot", "home", vertices=[2, 5, 7])
    answer = domset.solve(data, cover=True, length="minutes", radius=5, reachable=True)
    assert (answer.members, answer.unreached) == ([2, 7], [7])
    assert answer.to_frame()["distance"].tolist()[2:4] == [3, 4]


def test_large_whole_numbers_stay_apart():
    table = pd.DataFrame({"a": [2**60, 2**60 + 1], "b": [1.0, None]})
    assert domset.solve(domset.pairs(table), exclude=[1]).members == [2**60, 2**60 + 1]


def test_data_is_sent_once_and_an_answer_starts_the_next(sent):
    homes = np.random.default_rng(1).random((3000, 2))
    data = domset.points(homes)
    homes[:] = 0
    answer = domset.solve(data, radius=0.05, budget=20, work_limit=3e7)
    more = domset.solve(data, radius=0.05, budget=21, initial=answer, time_limit=timedelta(0))
    assert 3000 > more.covered > answer.covered
    assert more.to_frame()["member"].sum() == 21
    assert sent == [homes.nbytes]


def test_a_graph_is_sent_again_only_if_it_has_changed(sent):
    graph = nx.complete_graph(200)
    assert domset.solve(graph).size == domset.solve(graph, budget=1).size == 1
    assert len(sent) == 2
    graph.remove_edges_from(list(graph.edges(0)))
    assert domset.solve(graph).size == 2


def test_a_changed_file_is_read_again(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("graph.csv").write_text("from,to\na,b\na,c\n")
    answer = domset.solve("graph.csv")
    Path("graph.csv").write_text("from,to\na,b\nb,cc\n")
    assert (answer.members, domset.solve("graph.csv").members) == (["a"], ["b"])
    with pytest.raises(ValueError, match="has changed"):
        answer.to_frame()


@pytest.mark.filterwarnings("ignore:.*nothing is within")
def test_a_name_is_a_column_of_a_file():
    path = SAMPLES / "villages.csv"
    assert domset.solve(path, radius=0, budget=1, demand="population").covered == pd.read_csv(path).population.max()


def test_the_repr_is_short_and_the_picture_keeps_text_as_text(tmp_path):
    assert len(repr(domset.solve(nx.path_graph(10_000)))) < 100
    graph = nx.star_graph(["<b>&", 1, "1", ""])
    answer = domset.solve(graph)
    assert "<b>&" in "".join(ElementTree.fromstring(answer._repr_svg_()).itertext())
    answer.picture(tmp_path / "page.html")
    assert (tmp_path / "page.html").read_text().lower().startswith("<!doctype html")


def test_progress_is_reported(capsys):
    graph = nx.gnm_random_graph(2000, 8000, seed=1)
    reports = []
    answer = domset.solve(graph, work_limit=1e8, progress=reports.append)
    assert reports[0].size > reports[-1].size == answer.size
    assert capsys.readouterr().err == ""
    domset.solve(graph, work_limit=1e8, progress=True)
    assert re.search(r"\rdomset, \d+ s: .*\r +\r$", capsys.readouterr().err, re.DOTALL)


def test_an_error_in_the_callback_ends_an_endless_search():
    with pytest.raises(ZeroDivisionError):
        domset.solve(nx.gnm_random_graph(2000, 8000, seed=1), algorithm="exact", progress=lambda _: 1 / 0)
    assert domset.solve(PATH).size == 2


def test_no_python_loop_runs_over_rows():
    def steps_for(count):
        rows = np.random.default_rng(0).random((count, 2))
        frame = pd.DataFrame({"x": rows[:, 0], "y": rows[:, 1], "cost": 1.0}, index=np.arange(count)[::-1])
        table = pd.DataFrame({"a": np.arange(count) % 50, "b": np.arange(count) % 49, "value": rows[:, 0]})
        steps = []

        def trace(*_):
            steps.append(None)
            return trace

        previous = sys.gettrace()
        sys.settrace(trace)
        try:
            domset.solve(domset.points(frame), radius=0.1, weights=frame["cost"].sort_index()).to_frame()
            domset.solve(domset.vectors(rows), radius=0.1)
            domset.solve(domset.pairs(table, "a", "b"), where="value<0.1")
        finally:
            sys.settrace(previous)
        return len(steps)

    steps_for(100)
    assert steps_for(20_100) < steps_for(100) + 5_000
