"""The installed package beside NetworkX, conversion included: python perf/python/beside_networkx.py

Each call gets a copy of its graph, made outside the timing, so nothing is reused.
"""

import random
import statistics
import time
import warnings

import networkx as nx
import numpy as np
import scipy.sparse
from networkx.algorithms.approximation import min_weighted_dominating_set

import domset


def papers_sparse_graph(vertices, edges):
    draw = random.Random(1)
    graph = nx.empty_graph(vertices)
    graph.add_edges_from((vertex, draw.randrange(vertex)) for vertex in range(1, vertices))
    for _ in range(edges - vertices + 1):
        graph.add_edge(*draw.sample(range(vertices), 2))
    return graph


def random_matrix(vertices, edges):
    ends = np.random.default_rng(1).integers(vertices, size=(2, edges))
    matrix = scipy.sparse.coo_array((np.ones(edges), tuple(ends)), shape=(vertices, vertices))
    return (matrix + matrix.T).tocsr()


def timed(solve, graph, calls):
    """The median milliseconds, and the set's size."""
    times = []
    for _ in range(calls):
        copy = graph.copy()
        started = time.perf_counter()
        members = solve(copy)
        times.append(time.perf_counter() - started)
    return statistics.median(times) * 1000, len(members)


def by_solve(graph):
    return domset.solve(graph).members


def by_backend(graph):
    return min_weighted_dominating_set(graph, backend="domset")


def main():
    warnings.simplefilter("ignore")
    print(f"First call: {timed(by_solve, nx.path_graph(3), 1)[0]:.0f} ms")
    print("| Graph | `domset.solve` | The backend | NetworkX |\n|---|--:|--:|--:|")
    for name, graph, calls, their_calls in [
        ("200 by 600", nx.gnm_random_graph(200, 600, seed=1), 1000, 9),
        ("2,000 by 6,000", nx.gnm_random_graph(2000, 6000, seed=1), 100, 3),
        ("The paper's sparse model, 15,000 by 15,150", papers_sparse_graph(15_000, 15_150), 20, 1),
    ]:
        theirs, their_size = timed(min_weighted_dominating_set, graph, their_calls)
        ours = [timed(solve, graph, calls) for solve in (by_solve, by_backend)]
        cells = [f"{took:.2f} ms ({theirs / took:,.0f} times), size {size:,}" for took, size in ours]
        print(f"| {name} | {' | '.join(cells)} | {theirs:,.0f} ms, size {their_size:,} |")
    took, size = timed(by_solve, random_matrix(15_000, 1_125_000), 15)
    print(f"| 15,000 by 1,125,000, from SciPy | {took:.1f} ms, size {size} | | |")


if __name__ == "__main__":
    main()
