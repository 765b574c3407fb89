"""Tables of pairs as data."""

from collections.abc import Hashable, Iterable, Mapping
from itertools import chain
from typing import Any

import numpy as np

from ._data import Data, column_of
from ._keys import Keys, Sides, shown
from ._kinds import Indices, as_numbers, is_frame, require_size
from ._wire import Array, Header, as_json


class PairData(Data):
    def __init__(self, ends: list[Any], frame: Any, vertices: Any) -> None:
        self._frame = frame
        self._vertices = vertices.copy() if is_frame(vertices) else None
        listed = _listed(vertices)
        keys, (firsts, seconds, listed_indices) = _number([encode(ends[0]), encode(ends[1]), encode(listed)])
        if (firsts < 0).any():
            raise ValueError(f"row {int(np.argmax(firsts < 0))} of the pairs has no first end")
        if (listed_indices < 0).any():
            raise ValueError("vertices holds a missing value")
        require_size(len(firsts), "the table")
        names = [] if frame is None else list(map(str, frame.columns))
        parts = {"firsts": firsts, "seconds": seconds, "listed": listed_indices, "names": as_json(names)}
        description: Header = {"kind": "pairs", "description": "pairs", "rows": len(keys), "columns": len(keys)}
        if frame is not None:
            others = frame.dtypes.drop([end.name for end in ends])
            description["measure"] = next((str(name) for name, dtype in others.items() if dtype.kind in "iuf"), None)
        super().__init__(description, parts, Sides(Keys(keys)))

    def _part(self, name: str) -> Array:
        if name in self._parts:
            return self._parts[name]
        kind, _, place = name.partition(":")
        column = self._frame.iloc[:, int(place)]
        if column.dtype.kind in "iuf":
            return as_numbers(column, f"the column {shown(column.name)}")
        codes, values = encode(column)
        return codes if kind == "column" else as_json(list(map(str, values)))

    def _known_sides(self, keywords: Mapping[str, Any]) -> Sides | None:
        return None if keywords.get("cover") else self._sides

    def _read_sides(self, reply: Header) -> Sides:
        """The engine numbers the keys from 1."""
        keys = self._sides.candidates
        return Sides(*(Keys(keys.take(np.array(reply[side], np.int32) - 1)) for side in ("candidates", "elements")))

    def _column(self, name: str, of_targets: bool, keyword: str) -> Any:
        if self._vertices is None:
            raise ValueError(f"{keyword} names the column {shown(name)}, which needs a DataFrame as vertices")
        return column_of(self._vertices, name, keyword)


def pairs(table: Any, first: Hashable = None, second: Hashable = None, *, vertices: Any = None) -> Data:
    """A graph from a DataFrame, an array or an iterable with one edge a row.

    `first` and `second` name the columns of the two ends, and may be left out if there are only two. `where` and
    `length` can use the others. A row without a second end names a vertex. `vertices` adds those that no row has: as
    keys, or as the index of a DataFrame whose columns a call can then name.
    """
    if (first is None) != (second is None):
        raise TypeError("name both columns of the pairs, or neither")
    if is_frame(table):
        frame = table.copy()
        if first is not None:
            return PairData([column_of(frame, first, "first"), column_of(frame, second, "second")], frame, vertices)
        _require_two(frame.shape[1])
        return PairData([frame.iloc[:, 0], frame.iloc[:, 1]], frame, vertices)
    if first is not None:
        raise TypeError("only a DataFrame has columns to name")
    if isinstance(table, np.ndarray):
        _require_two(table.shape[1] if table.ndim == 2 else 1)
        return PairData(list(np.asarray(table).T), None, vertices)
    rows = list(table)
    for row in rows:
        if isinstance(row, str | bytes) or not hasattr(row, "__len__") or len(row) != 2:
            raise TypeError(f"pairs must hold pairs, not {shown(row)}")
    return PairData([[end for end, _ in rows], [end for _, end in rows]], None, vertices)


def _require_two(columns: int) -> None:
    if columns != 2:
        raise ValueError(f"the table has {columns} columns; give two, or name the two ends of a DataFrame")


def _listed(vertices: Any) -> Any:
    if vertices is None:
        return []
    if is_frame(vertices):
        return vertices.index
    if isinstance(vertices, str | bytes) or not isinstance(vertices, Iterable):
        raise TypeError(f"vertices must hold keys, not {shown(vertices)}")
    if isinstance(vertices, set | frozenset):
        return sorted(vertices, key=repr)
    return vertices if hasattr(vertices, "dtype") else list(vertices)


def encode(column: Any) -> tuple[Indices, list[Any]]:
    """A code for each value, which is -1 if it is missing; and the values of the codes."""
    if hasattr(column, "factorize"):
        codes, distinct = column.factorize()
        values = distinct.tolist()
    elif isinstance(column, np.ndarray) and column.dtype != object:
        distinct, codes = np.unique(column, return_inverse=True)
        values = distinct.tolist()
    else:
        values = list(dict.fromkeys(column))
        places = dict(zip(values, range(len(values)), strict=True))
        codes = np.fromiter(map(places.__getitem__, column), np.int32, len(column))
    is_missing = np.array([value is None or value != value for value in values] + [True])
    codes = np.where(is_missing[codes], -1, codes).astype(np.int32)

    # One gap turns a column of whole numbers into floats.
    if (codes < 0).any():
        values = [int(value) if isinstance(value, float) and value.is_integer() else value for value in values]
    return codes, values


def _number(columns: list[tuple[Indices, list[Any]]]) -> tuple[list[Any], list[Indices]]:
    """The keys and each column's indices, in the command's order: whole numbers ascend, and others come as listed."""
    keys = list(dict.fromkeys(chain.from_iterable(values for _, values in columns)))
    places = dict(zip(keys, range(len(keys)), strict=True))
    firsts, seconds, listed = (
        np.array([*map(places.__getitem__, values), -1], np.int32)[codes] for codes, values in columns
    )
    mentions = np.concatenate((np.column_stack((firsts, seconds)).ravel(), listed))
    first_mention = np.full(len(keys) + 1, len(mentions))
    np.minimum.at(first_mention, mentions, np.arange(len(mentions)))
    mentioned = np.flatnonzero(first_mention[:-1] < len(mentions))
    order: list[int] = mentioned[np.argsort(first_mention[mentioned])].tolist()
    if all(isinstance(keys[index], int | np.integer) for index in order):
        order.sort(key=keys.__getitem__)
    ranks = np.full(len(keys) + 1, -1, np.int32)
    ranks[order] = np.arange(len(order))
    return list(map(keys.__getitem__, order)), [ranks[firsts], ranks[seconds], ranks[listed]]
