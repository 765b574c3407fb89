"""The NetworkX backend. NetworkX has refused the kinds of graph that a function does not take."""

from collections.abc import Hashable
from typing import Any

import networkx as nx
import numpy as np

from ._api import solve
from ._errors import NoSolution
from ._graphs import GraphData
from ._kinds import Numbers

# Without a time limit, a search gets this much work for each vertex and each end of an edge.
_WORK_PER_ENTRY = 100
_LEAST_WORK = 200_000


class ConvertedGraph:
    """What NetworkX caches. Weights are read at each call, since it does not notice when they change."""

    __networkx_backend__ = "domset"

    def __init__(self, graph: Any) -> None:
        self.graph = graph
        self.data = GraphData(graph)

    def is_directed(self) -> bool:
        return bool(self.graph.is_directed())

    def is_multigraph(self) -> bool:
        return bool(self.graph.is_multigraph())

    def weights(self, attribute: Hashable) -> Numbers | None:
        if attribute is None:
            return None
        nodes = self.graph.nodes(data=attribute, default=1)
        weights = np.fromiter((weight for _, weight in nodes), np.float64, len(nodes))
        if not (np.isfinite(weights) & (weights >= 0)).all():
            raise NotImplementedError("domset needs weights that are finite and not negative")
        return weights

    def search(self, time_limit: float | None, **keywords: Any) -> set[Any]:
        entries = len(self.graph) + len(self.data._parts["seconds"])
        work_limit = max(_LEAST_WORK, _WORK_PER_ENTRY * entries) if time_limit is None else None
        return set(solve(self.data, time_limit=time_limit, work_limit=work_limit, **keywords).members)


def convert_from_nx(graph: Any, **_: object) -> ConvertedGraph:
    return ConvertedGraph(graph)


def convert_to_nx(result: object, **_: object) -> object:
    return result.graph if isinstance(result, ConvertedGraph) else result


def dominating_set(G: ConvertedGraph, start_with: Hashable = None, *, time_limit: float | None = None) -> set[Any]:
    if start_with is not None and start_with not in G.graph:
        raise nx.NetworkXError(f"node {start_with} is not in G")
    return G.search(time_limit, require=None if start_with is None else {start_with})


def connected_dominating_set(G: ConvertedGraph, *, time_limit: float | None = None) -> set[Any]:
    try:
        return G.search(time_limit, connected=True)
    except NoSolution:
        raise nx.NetworkXError("G must be a connected graph") from None


def min_weighted_dominating_set(
    G: ConvertedGraph, weight: Hashable = None, *, time_limit: float | None = None
) -> set[Any]:
    return G.search(time_limit, weights=G.weights(weight))


def min_weighted_vertex_cover(
    G: ConvertedGraph, weight: Hashable = None, *, time_limit: float | None = None
) -> set[Any]:
    """What a heaviest independent set leaves. A loop can be covered only by its own node."""
    weights = G.weights(weight)
    looped = set(nx.nodes_with_selfloops(G.graph)) or None
    independent = G.search(time_limit, independent=True, largest=True, directed=False, weights=weights, exclude=looped)
    searched = set(G.graph) - independent

    # NetworkX promises at most twice the optimum. A search promises no ratio, and theirs takes one pass.
    promised = nx.approximation.min_weighted_vertex_cover.orig_func(G.graph, weight)
    costs = G.graph.nodes(data=weight, default=1)
    return min(searched, promised, key=lambda cover: sum(costs[node] for node in cover))


def maximum_independent_set(G: ConvertedGraph, *, time_limit: float | None = None) -> set[Any]:
    return G.search(time_limit, independent=True, largest=True)


def on_start_tests(items: list[Any]) -> None:
    """NetworkX calls this when its own tests run on this backend."""
    import pytest

    tie_breaks = {
        "test_docstring_example_connected_dominating_set": "it expects the very set that NetworkX's greedy picks",
    }
    for item in items:
        if item.name in tie_breaks:
            item.add_marker(pytest.mark.xfail(reason=tie_breaks[item.name]))
