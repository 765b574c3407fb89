"""What a call takes as its first argument."""

import os
import weakref
from collections.abc import Mapping
from typing import Any

from ._data import Data
from ._files import from_path
from ._graphs import GraphData
from ._kinds import is_a, is_sparse
from ._matrices import RowData, from_matrix

# A smaller graph is sent again sooner than it is compared.
_KEPT_FROM_ENTRIES = 20_000

_sent: dict[int, RowData] = {}
"""What was last made of each large graph or matrix that is still alive, by its identity."""


def as_data(source: Any, keywords: Mapping[str, Any]) -> Data:
    if isinstance(source, Data):
        return source
    if isinstance(source, str | os.PathLike):
        return from_path(source, keywords)
    where = keywords.get("where") or ()
    conditions = " ".join(map(str, where)) if isinstance(where, list | tuple) else str(where)
    conditions += str(keywords.get("length") or "")
    if is_a(source, "networkx", "Graph"):
        return _reuse(source, GraphData(source, conditions))
    if is_sparse(source):
        implied = {"cover": True} if keywords.get("cover") else {}
        return _reuse(source, from_matrix(source, bool(conditions), **implied))
    raise TypeError(
        f"say what this {type(source).__name__} holds, with domset.points, vectors, pairs, matrix or cover; "
        "only a NetworkX graph, a SciPy sparse matrix or a path needs none"
    )


def _reuse(source: object, data: RowData) -> Data:
    """The source may have changed in any way, so only a comparison tells that the engine has it."""
    if len(data._parts["seconds"]) < _KEPT_FROM_ENTRIES:
        data._is_kept = False
        return data
    known = _sent.get(id(source))
    if known is None:
        weakref.finalize(source, _sent.pop, id(source), None)
    elif known._same_as(data):
        return known
    _sent[id(source)] = data
    return data
