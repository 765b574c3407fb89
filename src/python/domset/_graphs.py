"""NetworkX graphs as data."""

import weakref
from collections.abc import Iterable, Mapping
from itertools import chain
from numbers import Real
from typing import Any

import numpy as np

from ._keys import Keys, shown
from ._kinds import as_numbers
from ._matrices import RowData, offsets_of
from ._wire import Array, Arrays, as_json

_PLACE_ATTRIBUTES = frozenset(("x", "y", "pos", "lat", "latitude", "lon", "lng", "long", "longitude"))


class GraphData(RowData):
    """The edges are copied. Node attributes are read from the graph when they are asked for."""

    def __init__(self, graph: Any, conditions: str = "") -> None:
        """Edge attributes are kept if the text of the conditions has their names."""
        nodes = list(graph)
        neighbours = list(map(dict(graph.adjacency()).__getitem__, nodes))
        if conditions:
            parts = _with_attributes(nodes, neighbours, graph.is_multigraph(), conditions)
        else:
            offsets = offsets_of(neighbours)
            parts = {"offsets": offsets, "seconds": _indices(nodes, chain.from_iterable(neighbours), offsets[-1])}
        keys = Keys(nodes)
        implied = {"directed": True} if graph.is_directed() else {}
        super().__init__("graph", "a NetworkX graph", parts, (keys, keys), {"compressed": True}, **implied)
        self._graph: weakref.ref[Any] | None = weakref.ref(graph)

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_graph": None, "_parts": {**self._parts, "places": self._part("places")}}

    def _part(self, name: str) -> Array:
        if name != "places" or name in self._parts:
            return self._parts[name]
        return as_json([_place_of(attributes) for attributes in self._node_attributes()])

    def _column(self, name: str, of_targets: bool, keyword: str) -> Any:
        nodes = self._node_attributes()
        if nodes and not any(name in attributes for attributes in nodes):
            found = ", ".join(map(shown, dict.fromkeys(chain.from_iterable(nodes)))) or "none"
            raise ValueError(f"{keyword} names the node attribute {shown(name)}, but the nodes have: {found}")
        return np.fromiter((attributes.get(name) for attributes in nodes), object, len(nodes))

    def _node_attributes(self) -> list[Mapping[Any, Any]]:
        graph = None if self._graph is None else self._graph()
        attributes = {} if graph is None else dict(graph.nodes(data=True))
        return [attributes.get(node, {}) for node in self._sides.candidates.to_list()]


def _indices(nodes: list[Any], ends: Iterable[Any], count: int) -> Array:
    places = range(len(nodes))
    if nodes != list(places):
        ends = map(dict(zip(nodes, places, strict=True)).__getitem__, ends)
    return np.fromiter(ends, np.int32, count)


def _with_attributes(nodes: list[Any], neighbours: list[Any], is_multigraph: bool, conditions: str) -> Arrays:
    if is_multigraph:
        rows = [[(end, edge) for end, edges in row.items() for edge in edges.values()] for row in neighbours]
    else:
        rows = [list(row.items()) for row in neighbours]
    edges = [edge for row in rows for _, edge in row]
    names = list(dict.fromkeys(chain.from_iterable(edges)))
    parts = {
        "offsets": offsets_of(rows),
        "seconds": _indices(nodes, (end for row in rows for end, _ in row), len(edges)),
        "names": as_json(list(map(str, names))),
    }
    for column, name in enumerate(names):
        if str(name).strip().lower() in conditions.lower() or str(column + 1) in conditions:
            parts.update(_column_parts(column, [edge.get(name) for edge in edges]))
    return parts


def _column_parts(column: int, values: list[Any]) -> Arrays:
    types = set(map(type, values)) - {type(None)}
    if bool not in types and all(issubclass(kind, Real) for kind in types):
        return {f"column:{column}": as_numbers(values, "edge attributes")}
    texts: dict[str, int] = {}
    codes = [-1 if value is None else texts.setdefault(str(value), len(texts)) for value in values]
    return {f"column:{column}": np.array(codes, np.int32), f"texts:{column}": as_json(list(texts))}


def _place_of(attributes: Mapping[Any, Any]) -> dict[str, str]:
    return {
        name: ",".join(map(str, value)) if isinstance(value, tuple | list | np.ndarray) else str(value)
        for name, value in attributes.items()
        if isinstance(name, str) and name.lower() in _PLACE_ATTRIBUTES
    }
