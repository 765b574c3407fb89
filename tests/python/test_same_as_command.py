"""For each kind of data, Python's answer is the command's on the same problem, written to files by other means."""

import itertools
import math
import random
import subprocess
import warnings

import geopandas as gpd
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

import domset
from _domset_entry import engine_path

SEEDS = range(14)
EXIT_CODES = {ValueError: 2, domset.NoSolution: 3}
FIELDS = {"size": "size", "lowerBound": "lower_bound", "optimal": "optimal", "covered": "covered", "radius": "radius"}
AWKWARD_KEYS = [1, "1", (1,), (1, "1"), 2.5, "", "a,b", "Zürich", frozenset({3}), -7, 2**70, b"1", "nan", (2, 3)]


def awkward_keys(draw, count):
    keys = [*AWKWARD_KEYS, *(f"k{number}" for number in range(count))]
    return draw.sample(keys, count)


def awkward_index(draw, count):
    return draw.choice(
        [
            pd.Index(awkward_keys(draw, count), dtype=object, tupleize_cols=False),
            pd.Index(draw.sample(range(count), count)),
            pd.Index([number // 2 for number in range(count)]),
            pd.MultiIndex.from_tuples([(number % 3, f"k{number}") for number in range(count)]),
        ]
    )


class Twin:
    """One problem in both forms. In the files, candidate i is called candidate_names[i], and likewise the targets."""

    def __init__(self, draw, folder, candidates, candidate_names, targets=None, target_names=None):
        self.draw = draw
        self.folder = folder
        self.is_cover = targets is not None
        self.candidates = (list(candidates), list(map(str, candidate_names)))
        self.targets = (list(targets), list(map(str, target_names))) if self.is_cover else self.candidates
        self.keywords = {}
        self.flags = []

    def add(self, **keywords):
        for name, value in keywords.items():
            self.keywords[name] = value
            self.flags += [f"--{name.replace('_', '-')}", *([] if value is True else [value])]

    def draw_options(self, questions=({}, {"fold": 2, "reachable": True}, {"budget": 3}, {"coverage": 0.7})):
        draw = self.draw
        self.add(threads=1, **draw.choice([{}, {"work_limit": 100_000, "seed": 3}, {"algorithm": "exact"}]))
        question = draw.choice(questions)
        self.add(**question)
        if "centers" not in self.keywords and draw.random() < 0.5:
            self.add_amounts("weights", *self.candidates)
        if question.keys() & {"budget", "coverage"} and draw.random() < 0.7:
            self.add_amounts("demand", *self.targets)
        for name, side, count in (("require", self.candidates, 1), ("exclude", self.candidates, 2)):
            if draw.random() < 0.3:
                self.add_list(name, *side, count)
        if draw.random() < 0.3:
            self.add_list("targets", *self.targets, len(self.targets[0]) // 2)

    def add_amounts(self, name, keys, names):
        values = [self.draw.choice([0.1, 1, 1, 2, 0.3, 1.5]) for _ in keys]
        pd.DataFrame({"vertex": names, name: values}).to_csv(self.folder / f"{name}.csv", index=False)
        forms = [values, np.array(values, np.float32)]
        if len(set(keys)) == len(keys):
            series = pd.Series(values, pd.Index(keys, dtype=object, tupleize_cols=False))
            forms += [dict(zip(keys, values, strict=True)), series.sample(frac=1, random_state=1)]
        self.keywords[name] = self.draw.choice(forms)
        self.flags += [f"--{name}", f"{name}.csv"]

    def add_list(self, name, keys, names, count):
        chosen = self.draw.sample(range(len(keys)), count)
        (self.folder / f"{name}.txt").write_text("".join(f"{names[index]}\n" for index in chosen))
        forms = [np.isin(np.arange(len(keys)), chosen)]
        if len(set(keys)) == len(keys):
            forms += [[keys[index] for index in chosen], {keys[index] for index in chosen}]
        self.keywords[name] = self.draw.choice(forms)
        self.flags += [f"--{name}", f"{name}.txt"]

    def compare(self, command, data, *arguments):
        expected = command("solve", *arguments, *self.flags)
        try:
            with warnings.catch_warnings(action="ignore"):
                answer = domset.solve(data, **self.keywords)
        except (ValueError, domset.NoSolution) as error:
            failure = EXIT_CODES[type(error)]
        else:
            failure = None
        if failure is not None or isinstance(expected, int):
            assert failure == expected == 3
            return
        keys, names = self.candidates
        key_of = dict(zip(names, keys, strict=True))
        assert answer.members == [key_of[str(name)] for name in expected["vertices"]]
        assert {name: getattr(answer, FIELDS[name]) for name in FIELDS} == {name: expected.get(name) for name in FIELDS}
        assert answer.weight == expected.get("weight", answer.size)
        assert answer.graph["edges"] == expected["graph"]["edges"]
        self.compare_frames(answer.to_frame(), key_of, arguments)

    def compare_frames(self, frame, key_of, arguments):
        solve = [engine_path(), "solve", *map(str, [*arguments, *self.flags]), "-o", "answer.csv"]
        subprocess.run(solve, cwd=self.folder, capture_output=True, check=True)
        types = {"vertex": str, "dominator": str}
        table = pd.read_csv(self.folder / "answer.csv", dtype=types, float_precision="round_trip")
        if "share" in table:
            assert frame.index.tolist() == [key_of[name] for name in table["vertex"]]
        else:
            assert frame.index.tolist() == self.candidates[0] + (self.targets[0] if self.is_cover else [])
        assert list(frame) == list(table)[1:]
        assert frame["member"].tolist() == table["member"].tolist()
        assert frame["dominator"].isna().tolist() == table["dominator"].isna().tolist()
        assert frame["dominator"].dropna().tolist() == [key_of[name] for name in table["dominator"].dropna()]
        for measure in list(frame)[2:]:
            np.testing.assert_array_equal(frame[measure], table[measure])


def quietly(make, *arguments, **keywords):
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "the index of .* repeats")
        return make(*arguments, **keywords)


@pytest.mark.parametrize("seed", SEEDS)
def test_networkx_graphs(seed, tmp_path, command):
    draw = random.Random(seed)
    keys = awkward_keys(draw, 20)
    graph = draw.choice([nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])()
    graph.add_nodes_from(keys)
    for _ in range(45):
        graph.add_edge(draw.choice(keys), draw.choice(keys), metres=draw.choice([0.1, 0.2, 0.3, 1]))
    names = [f"v{index}" for index in range(len(keys))]
    nx.write_graphml(nx.relabel_nodes(graph, dict(zip(keys, names, strict=True))), tmp_path / "graph.graphml")
    twin = Twin(draw, tmp_path, keys, names)
    twin.add(**draw.choice([{}, {"distance": 2}, {"where": "metres<=0.2"}, {"length": "metres", "radius": 0.3}]))
    twin.draw_options()
    twin.compare(command, graph, "graph.graphml", *(["--directed"] if graph.is_directed() else []))


@pytest.mark.parametrize("seed", SEEDS)
def test_sparse_matrices(seed, tmp_path, command):
    draw = random.Random(seed)
    matrix = scipy.sparse.random_array((25, 25), density=0.1, rng=seed)
    matrix.data = np.array([draw.choice([0, 0.1, 0.5, 2]) for _ in matrix.data])
    scipy.io.mmwrite(tmp_path / "graph.mtx", matrix)
    twin = Twin(draw, tmp_path, range(25), range(1, 26))
    twin.add(**draw.choice([{}, {"directed": True}, {"where": "value<=0.1"}, {"directed": True, "transpose": True}]))
    twin.draw_options()
    layout = draw.choice(["coo", "csr", "csc"])
    twin.compare(command, matrix.astype(draw.choice([np.float32, np.float64])).asformat(layout), "graph.mtx")


@pytest.mark.parametrize("seed", SEEDS)
def test_dense_matrices(seed, tmp_path, command):
    draw = random.Random(seed)
    values = np.array([[draw.choice([0.1, 0.3, 5, 7, 9, 9, math.nan]) for _ in range(12)] for _ in range(12)])
    values = np.triu(values, 1) + np.triu(values, 1).T
    names = [f"v{index}" for index in range(12)]
    pd.DataFrame(values, names, names).to_csv(tmp_path / "matrix.csv")
    index = pd.Index(awkward_keys(draw, 12), dtype=object, tupleize_cols=False)
    frame = pd.DataFrame(values, index, index).sample(frac=1, axis="columns", random_state=seed)
    twin = Twin(draw, tmp_path, index, names)
    twin.add(where=draw.choice(["value<=0.3", "value>=9"]))
    twin.draw_options()
    twin.compare(command, domset.matrix(frame), "matrix.csv")


@pytest.mark.parametrize("seed", SEEDS)
def test_pairs(seed, tmp_path, command):
    draw = random.Random(seed)
    keys = awkward_keys(draw, 16)
    rows = [(*draw.sample(range(14), 2), draw.choice([99.1, 99.5, 97, math.nan])) for _ in range(30)]
    order = list(dict.fromkeys([*itertools.chain.from_iterable(row[:2] for row in rows), *range(16)]))
    columns = ["query", "hit", "ANI"]
    named = pd.DataFrame([(f"v{one}", f"v{other}", value) for one, other, value in rows], columns=columns)
    named.to_csv(tmp_path / "pairs.csv", index=False)
    (tmp_path / "all.txt").write_text("".join(f"v{vertex}\n" for vertex in range(16)))
    table = pd.DataFrame([(keys[one], keys[other], value) for one, other, value in rows], columns=columns)
    table = table.astype({"ANI": draw.choice(["float32", "Float64"])}).set_axis(awkward_index(draw, 30))
    twin = Twin(draw, tmp_path, [keys[vertex] for vertex in order], [f"v{vertex}" for vertex in order])
    twin.add(where="ANI>=99.1", **draw.choice([{}, {"directed": True}]))
    twin.draw_options()
    twin.compare(command, domset.pairs(table, "query", "hit", vertices=keys), "pairs.csv", "--vertices", "all.txt")


@pytest.mark.parametrize("seed", SEEDS)
def test_covers(seed, tmp_path, command):
    draw = random.Random(seed)
    covers = np.random.default_rng(seed).random((12, 20)) < 0.3
    covers[0, ~covers.any(axis=0)] = True
    scipy.io.mmwrite(tmp_path / "cover.mtx", scipy.sparse.coo_array(covers.astype(int)))
    keys = awkward_keys(draw, 12)
    index = awkward_index(draw, 12)
    candidates, sets = draw.choice(
        [
            (range(12), covers),
            (range(12), scipy.sparse.csc_matrix(covers)),
            (index, pd.DataFrame(covers.astype(np.int8), index)),
            (keys, {key: set(np.flatnonzero(row).tolist()) for key, row in zip(keys, covers, strict=True)}),
            (index, pd.Series(list(map(np.flatnonzero, covers)), index)),
        ]
    )
    twin = Twin(draw, tmp_path, candidates, range(1, 13), range(20), range(1, 21))
    twin.draw_options()
    twin.compare(command, quietly(domset.cover, sets), "cover.mtx", "--cover")


@pytest.mark.parametrize("seed", SEEDS)
def test_points(seed, tmp_path, command):
    draw = random.Random(seed)
    columns = draw.choice([["lon", "lat"], ["x", "y"]])
    is_on_globe = columns[0] == "lon"
    frames = {}
    for side, count in (("homes", 40), ("sites", 15)):
        frame = pd.DataFrame(
            np.random.default_rng([seed, count]).uniform([10, 50], [11, 51], (count, 2)), columns=columns
        )
        frame.set_axis([f"{side}{row}" for row in range(count)]).to_csv(tmp_path / f"{side}.csv", index_label="name")
        frames[side] = frame.set_axis(awkward_index(draw, count)).assign(other=math.nan)
        if draw.random() < 0.5 and is_on_globe:
            geometry = gpd.points_from_xy(frame["lon"], frame["lat"], crs=4326)
            frames[side] = gpd.GeoDataFrame(index=frames[side].index, geometry=geometry)
    sides = {side: (frame.index, [f"{side}{row}" for row in range(len(frame))]) for side, frame in frames.items()}
    has_sites = draw.random() < 0.5
    twin = Twin(draw, tmp_path, *(sides["sites"] if has_sites else ()), *sides["homes"])
    if draw.random() < 0.25:
        twin.add(centers=4)
        twin.draw_options(questions=[{}])
    else:
        twin.add(radius="35km" if is_on_globe else 0.4)
        twin.draw_options()
    data = quietly(domset.points, frames["homes"], sites=frames["sites"] if has_sites else None)
    twin.compare(command, data, "homes.csv", *(["--sites", "sites.csv"] if has_sites else []))


@pytest.mark.parametrize("seed", SEEDS)
def test_conditions(seed, tmp_path, command):
    draw = random.Random(seed)
    keys = awkward_keys(draw, 20)
    names = [f"v{index}" for index in range(20)]
    graph = nx.connected_watts_strogatz_graph(20, 4, 0.3, seed=seed)
    nx.write_graphml(nx.relabel_nodes(graph, names.__getitem__), tmp_path / "graph.graphml")
    twin = Twin(draw, tmp_path, keys, names)
    groups = {key: draw.choice([1, (2, 3), "south", None]) for key in keys}
    table = pd.DataFrame({"vertex": names, "group": [group and str(group) for group in groups.values()]})
    table.to_csv(tmp_path / "groups.csv", index=False)
    (tmp_path / "most.csv").write_text("group,most\nsouth,2\n")
    twin.keywords.update(groups=draw.choice([groups, list(groups.values())]), group_max={"south": 2})
    twin.flags += ["--groups", "groups.csv", "--group-max", "most.csv"]
    twin.add(
        threads=1, group_min=1, **draw.choice([{}, {"apart": 1}]), **draw.choice([{"budget": 4}, {"coverage": 0.6}])
    )
    twin.add(**draw.choice([{"capacity": 2.5}, {"group_coverage": 0.3}]))
    twin.add_amounts(draw.choice(["demand", "prefer"]), keys, names)
    graph = nx.relabel_nodes(graph, keys.__getitem__)
    twin.compare(command, graph, "graph.graphml")
    assert {group["name"] for group in domset.solve(graph, **twin.keywords).groups} == {1, (2, 3), "south"}


@pytest.mark.parametrize("seed", SEEDS)
def test_vectors(seed, tmp_path, command):
    draw = random.Random(seed)
    metric, radius = draw.choice([("cosine", 0.15), ("euclidean", 1.2), ("tanimoto", 0.55)])
    rows = np.random.default_rng(seed).random((40, 13)).astype(draw.choice(["f4", "f8", ">f4", "f2"]))
    rows = rows > 0.5 if metric == "tanimoto" else rows
    np.save(tmp_path / "rows.npy", rows)
    index = awkward_index(draw, 40)
    forms = [
        (range(40), np.asfortranarray(rows), False),
        (range(40), np.repeat(rows[::-1], 2, axis=1)[::-1, ::2], False),
        (index, pd.Series(list(rows), index), False),
    ]
    if metric == "tanimoto":
        packed = np.packbits(rows, axis=1)
        forms = [forms[0], (range(40), packed, True), (index, pd.Series(list(map(bytes, packed)), index), True)]
    keys, values, is_packed = draw.choice(forms)
    twin = Twin(draw, tmp_path, keys, range(1, 41))
    twin.add(radius=radius)
    twin.draw_options()
    twin.compare(command, quietly(domset.vectors, values, metric, packed=is_packed), "rows.npy", "--metric", metric)


@pytest.mark.parametrize("seed", SEEDS)
def test_paths(seed, tmp_path, command):
    draw = random.Random(seed)
    graph = nx.connected_watts_strogatz_graph(20, 4, 0.3, seed=seed)
    lines = [f"p ds 20 {graph.number_of_edges()}", *(f"{one + 1} {other + 1}" for one, other in graph.edges)]
    (tmp_path / "graph.gr").write_text("\n".join(lines) + "\n")
    twin = Twin(draw, tmp_path, range(1, 21), range(1, 21))
    twin.draw_options(
        [{}, {"connected": True}, {"total": True}, {"independent": True, "largest": True}][: 3 + seed % 2]
    )
    if "largest" in twin.keywords and "targets" in twin.keywords:
        del twin.keywords["targets"], twin.flags[-2:]
    twin.compare(command, tmp_path / "graph.gr", "graph.gr")


def test_verify_classify_and_enumerate(tmp_path, command):
    graph = nx.relabel_nodes(nx.grid_2d_graph(3, 4), lambda node: f"r{node[0]}c{node[1]}")
    nx.write_graphml(graph, tmp_path / "grid.graphml")
    (tmp_path / "set.txt").write_text("2\nr0c0\nr2c2\n")

    classes = domset.classify(graph, total=True)
    expected = command("classify", "grid.graphml", "--total")
    assert all(getattr(classes, name) == expected[name] for name in ("always", "sometimes", "never", "undecided"))
    assert classes.to_frame().query("`class` == 'never'").index.tolist() == classes.never

    sets = domset.enumerate(graph)
    assert (list(sets), sets.complete) == (command("enumerate", "grid.graphml")["sets"], True)
    assert len(sets) == sum(nx.is_dominating_set(graph, chosen) for chosen in itertools.combinations(graph, 4))
    assert not domset.enumerate(graph, limit=2).complete

    verdict = domset.verify(graph, ["r0c0", "r2c2"])
    assert not verdict
    assert verdict.vertex == command("verify", "grid.graphml", "set.txt")["vertex"]
    assert domset.verify(tmp_path / "grid.graphml", tmp_path / "set.txt").vertex == verdict.vertex
    assert domset.verify(graph, sets.sets[0]).minimal
