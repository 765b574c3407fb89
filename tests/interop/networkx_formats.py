"""Checks the tool against NetworkX on seeded random graphs: each must read what the other writes.

Usage: networkx_formats.py DOMSET
"""

import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import networkx as nx

NAMES = ["Roy, J.", "Zoë", "<a&b>", 'say "hi"', "=1+1", "two words", "007", "日本"]
WRITERS = {
    "gml": nx.write_gml,
    "graphml": nx.write_graphml,
    "net": nx.write_pajek,
    "g6": nx.write_graph6,
    "s6": nx.write_sparse6,
    "adjlist": nx.write_adjlist,
}


def run(*arguments):
    return subprocess.run([sys.argv[1], *map(str, arguments)], capture_output=True, check=True).stdout


def require(condition, failure):
    if not condition:
        sys.exit(f"FAILED: {failure}")


def edges(graph):
    return {frozenset(map(str, edge)) for edge in graph.edges}


def check(seed, folder):
    source = random.Random(seed)
    count = source.choice([8, 16, 33, 70])
    graph = nx.gnm_random_graph(count, source.randint(count // 2, 3 * count), seed=seed)
    converted, solved = folder / "converted.graphml", folder / "solved.graphml"
    for extension, write in WRITERS.items():
        path = folder / f"graph.{extension}"
        write(graph, path)
        run("convert", path, converted)
        back = nx.read_graphml(converted)
        require(len(back) == count and edges(back) == edges(graph), f"seed {seed}: {extension} was misread")

    named = nx.relabel_nodes(graph, dict(enumerate(NAMES)))
    nx.write_graphml(named, folder / "named.graphml")
    size = json.loads(run("solve", folder / "named.graphml", "--json", "-o", solved))["size"]
    back = nx.read_graphml(solved)
    members = {name for name, member in back.nodes(data="member") if member}
    require(len(back) == count and edges(back) == edges(named), f"seed {seed}: the solved graph changed")
    require(len(members) == size and nx.is_dominating_set(back, members), f"seed {seed}: the members are wrong")
    require(all(by in members and (by == name or back.has_edge(by, name)) for name, by in back.nodes(data="dominator")), f"seed {seed}: a dominator is wrong")


if __name__ == "__main__":
    SEEDS = range(12)
    with tempfile.TemporaryDirectory() as scratch:
        for each in SEEDS:
            check(each, Path(scratch))
    print(f"{len(SEEDS)} passed, 0 failed")
