"""Runs NetworkX's weighted and connected routines beside domset over a folder of PACE files.

Usage: variants.py FOLDER [DOMSET]. Needs NetworkX 3.5. Exits with 1 if domset is ever worse.
Weights are seeded whole numbers from 1 to 100. NetworkX checks both solvers' sets.
"""

import json
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import networkx as nx
from networkx.algorithms.approximation import min_weighted_dominating_set
from solve import read_pace


def ours(tool, path, flags):
    command = [tool, "solve", str(path), "--json", "--threads", "1", *flags]
    answer = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    return answer["vertices"], answer["seconds"]["solve"], answer["optimal"]


def theirs(routine):
    started = time.perf_counter()
    members = routine()
    return members, time.perf_counter() - started, False


def measure(tool, path, weights_path):
    """Yields the variant, and each solver's value, seconds and proof."""
    graph = read_pace(path.read_text().splitlines())
    source = random.Random(path.name)
    weights = {vertex: source.randint(1, 100) for vertex in graph}
    nx.set_node_attributes(graph, weights, "weight")
    weights_path.write_text("".join(f"{vertex} {weight}\n" for vertex, weight in weights.items()))

    variants = [("weighted", ["--weights", str(weights_path)],
                 lambda: min_weighted_dominating_set(graph, "weight"), nx.is_dominating_set)]
    if nx.is_connected(graph):
        variants.append(
            ("connected", ["--connected"], lambda: nx.connected_dominating_set(graph), nx.is_connected_dominating_set))
    for name, flags, routine, is_valid in variants:
        runs = [theirs(routine), ours(tool, path, flags), ours(tool, path, [*flags, "--time-limit", "1"])]
        if not all(is_valid(graph, members) for members, _, _ in runs):
            sys.exit(f"{path}: a {name} set is invalid")
        cost = weights if name == "weighted" else dict.fromkeys(graph, 1)
        yield name, [(sum(cost[vertex] for vertex in members), seconds, proven) for members, seconds, proven in runs]


def main(folder, tool="domset"):
    results = {"weighted": [], "connected": []}
    with tempfile.TemporaryDirectory() as scratch:
        for path in sorted(Path(folder).glob("*.gr")):
            for name, runs in measure(tool, path, Path(scratch, "weights.txt")):
                results[name].append(runs)

    print("| Variant | Graphs | Solver | Total | Solving, s | Better than NetworkX | Equal | Worse | Proven optimal |")
    print("|---|--:|---|--:|--:|--:|--:|--:|--:|")
    for name, rows in results.items():
        for index, solver in enumerate([f"NetworkX {nx.__version__}", "domset, no limit", "domset, 1 s"]):
            gaps = [row[index][0] - row[0][0] for row in rows]
            proofs = sum(row[index][2] for row in rows)
            counts = [sum(gap < 0 for gap in gaps), gaps.count(0), sum(gap > 0 for gap in gaps), proofs]
            totals = [sum(row[index][0] for row in rows), f"{sum(row[index][1] for row in rows):.1f}"]
            cells = [name, len(rows), solver, *totals, *(counts if index else [""] * 4)]
            print("|", " | ".join(map(str, cells)), "|")
    return int(any(max(row[1][0], row[2][0]) > row[0][0] for rows in results.values() for row in rows))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
