import pickle
import random

import networkx as nx
import pytest
from networkx.algorithms import approximation

FAMILIES = {
    "random": lambda seed: nx.gnm_random_graph(150, 150 + 100 * seed, seed=seed),
    "dense": lambda seed: nx.gnp_random_graph(80, 0.1 + seed / 10, seed=seed),
    "geometric": lambda seed: nx.random_geometric_graph(150, 0.12 + seed / 50, seed=seed),
    "grid": lambda seed: nx.grid_2d_graph(3 + seed, 14),
    "hubs": lambda seed: nx.barabasi_albert_graph(150, 1 + seed % 3, seed=seed),
    "cube": lambda seed: nx.hypercube_graph(2 + seed),
}


def cost(graph, nodes, weight):
    return sum(graph.nodes[node].get(weight, 1) for node in nodes)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("family", FAMILIES)
def test_sets_are_valid_and_no_worse_than_networkx(family, seed):
    draw = random.Random(seed)
    graph = FAMILIES[family](seed)
    graph.add_edges_from((node, node) for node in draw.sample(list(graph), 2))
    nx.set_node_attributes(graph, {node: draw.choice([0, 0.5, 3, 9]) for node in graph if draw.random() < 0.8}, "w")
    start = draw.choice(list(graph))
    component = graph.subgraph(nx.node_connected_component(graph, start)).copy()

    ours = nx.dominating_set(graph, start, backend="domset")
    assert start in ours
    assert nx.is_dominating_set(graph, ours)
    assert len(ours) <= len(nx.dominating_set(graph, start))

    ours = nx.connected_dominating_set(component, backend="domset")
    assert nx.is_connected_dominating_set(component, ours)
    assert len(ours) <= len(nx.connected_dominating_set(component))

    ours = approximation.maximum_independent_set(graph, backend="domset")
    assert all(one == other for one, other in graph.subgraph(ours).edges)
    assert len(ours) >= len(approximation.maximum_independent_set(graph))

    for weight in (None, "w"):
        ours = approximation.min_weighted_dominating_set(graph, weight, backend="domset")
        assert nx.is_dominating_set(graph, ours)
        assert cost(graph, ours, weight) <= cost(
            graph, approximation.min_weighted_dominating_set(graph, weight), weight
        )

        ours = approximation.min_weighted_vertex_cover(graph, weight, backend="domset")
        assert all(one in ours or other in ours for one, other in graph.edges)
        assert cost(graph, ours, weight) <= cost(graph, approximation.min_weighted_vertex_cover(graph, weight), weight)


def test_a_time_limit_finds_known_optima():
    graph = nx.petersen_graph()
    assert len(nx.dominating_set(graph, backend="domset", time_limit=20)) == 3
    assert len(approximation.min_weighted_vertex_cover(graph, backend="domset", time_limit=20)) == 6


def test_the_graph_is_cached_and_follows_changes():
    graph = nx.star_graph(4)
    assert approximation.min_weighted_dominating_set(graph, "w", backend="domset") == {0}
    [converted] = graph.__networkx_cache__["backends"]["domset"].values()
    graph.nodes[0]["w"] = 100
    assert approximation.min_weighted_dominating_set(graph, "w", backend="domset") == {1, 2, 3, 4}
    assert list(graph.__networkx_cache__["backends"]["domset"].values()) == [converted]
    assert nx.dominating_set(pickle.loads(pickle.dumps(graph)), backend="domset") == {0}
    graph.add_node(9)
    assert nx.dominating_set(graph, backend="domset") == {0, 9}


def test_directions_and_exceptions_are_those_of_networkx():
    assert nx.dominating_set(nx.DiGraph([(1, 0), (2, 0)]), backend="domset") == {1, 2}
    with pytest.raises(nx.NetworkXNotImplemented):
        approximation.min_weighted_dominating_set(nx.DiGraph([(0, 1)]), backend="domset")
    with pytest.raises(nx.NetworkXError, match="connected"):
        nx.connected_dominating_set(nx.Graph([(0, 1), (2, 3)]), backend="domset")
    with pytest.raises(nx.NetworkXError, match="not in G"):
        nx.dominating_set(nx.path_graph(3), 7, backend="domset")
