"""Prints some answers, which must be the same with the executable of each platform."""

import networkx as nx
import numpy as np

import domset

draw = np.random.default_rng(1)
graph = nx.gnm_random_graph(3000, 30_000, seed=1)
print(domset.solve(graph).members)
print(domset.solve(domset.points(draw.integers(1000, size=(300, 2))), radius=100).to_frame().to_csv())
print(domset.solve(domset.vectors(draw.integers(256, size=(99, 4), dtype="u1"), packed=True), radius=0.5).members)
print(domset.enumerate(domset.cover({"Zürich": {1, 2}, "東京": {2, 3}, "Łódź": {3}})).sets)
try:
    domset.solve(graph, algorithm="exact", progress=lambda _: 1 / 0)
except ZeroDivisionError:
    print(domset.verify(graph, [0]))
