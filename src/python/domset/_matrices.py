"""Matrices and set covers as data."""

from collections.abc import Collection, Iterable, Mapping, Sized
from itertools import chain
from typing import Any

import numpy as np

from ._data import Data, keys_of, keys_of_index
from ._keys import Keys, Sides, shown
from ._kinds import Indices, as_array, as_numbers, is_frame, is_series, is_sparse, require_size
from ._wire import Arrays, Header, as_json


class RowData(Data):
    """Rows with entries in columns. Outside a set cover, both are the same vertices."""

    def __init__(
        self, kind: str, text: str, parts: Arrays, keys: tuple[Keys, Keys], facts: Header, **implied: object
    ) -> None:
        rows, columns = keys
        description = {"kind": kind, "description": text, "rows": len(rows), "columns": len(columns), **facts}
        super().__init__(description, parts, Sides(rows, columns if implied.get("cover") else None), **implied)
        self._columns = columns

    def _known_sides(self, keywords: Mapping[str, Any]) -> Sides:
        rows = self._sides.candidates
        if keywords.get("cover"):
            return Sides(self._columns, rows) if keywords.get("transpose") else Sides(rows, self._columns)
        if self._sides.elements is not None:
            raise ValueError("domset.cover cannot be combined with cover=False")
        return self._sides

    def _same_as(self, other: "RowData") -> bool:
        return (
            (self._description, self._implied) == (other._description, other._implied)
            and self._parts.keys() == other._parts.keys()
            and all(np.array_equal(values, other._parts[name]) for name, values in self._parts.items())
            and self._sides.candidates.same_as(other._sides.candidates)
        )


def matrix(values: Any) -> Data:
    """A square array or DataFrame with a value for each pair of vertices.

    An entry other than 0 is an edge, unless a call says `where="value<=3"`, or `length="value"` with a radius.
    """
    if is_frame(values) and not values.columns.equals(values.index):
        values = _columns_in_order_of_rows(values)
    return from_matrix(values, keeps_values=True)


def cover(sets: Any) -> Data:
    """A set cover: a mapping or Series from each candidate to what it covers, or a matrix with candidates as rows."""
    if is_series(sets):
        return _from_sets(keys_of(sets, "the sets"), sets.tolist())
    if isinstance(sets, Mapping) and not is_sparse(sets):
        return _from_sets(Keys(list(sets)), list(sets.values()))
    if not isinstance(sets, list | tuple):
        return from_matrix(sets, keeps_values=True, cover=True)
    if all(isinstance(members, set | frozenset) for members in sets):
        return _from_sets(Keys(range(len(sets))), list(sets))
    raise TypeError("a list of lists may be sets or a matrix; give a list of sets, a dict, or an array")


def from_matrix(values: Any, keeps_values: bool, **implied: object) -> RowData:
    array = values if is_sparse(values) else as_array(values, "the matrix")
    if array.ndim != 2:
        raise ValueError(f"a matrix has two dimensions, not {array.ndim}")
    row_count, column_count = array.shape
    if row_count != column_count and not implied.get("cover"):
        raise ValueError(f"the matrix is {row_count} by {column_count}, not square; for a set cover use domset.cover")
    rows = keys_of(values if is_frame(values) else array, "the matrix")
    is_named = is_frame(values) and implied.get("cover")
    columns = keys_of_index(values.columns, "the columns") if is_named else Keys(range(column_count))
    parts, facts = _sparse_parts(array, keeps_values) if is_sparse(array) else _dense_parts(array)
    parts["names"] = as_json(["value"])
    return RowData("matrix", "a matrix", parts, (rows, columns if implied.get("cover") else rows), facts, **implied)


def offsets_of(rows: Collection[Sized]) -> Indices:
    offsets = np.fromiter(chain((0,), map(len, rows)), np.int64, len(rows) + 1).cumsum()
    require_size(int(offsets[-1]), "the data")
    return offsets.astype(np.int32)


def _sparse_parts(values: Any, keeps_values: bool) -> tuple[Arrays, Header]:
    rows = values.tocsr()
    require_size(rows.nnz, "the matrix")
    entries = as_array(rows.data[: rows.nnz], "the matrix")
    # Repeated entries add up, which positive ones cannot do to 0.
    are_positive = bool(entries.min(initial=1) > 0)
    if (keeps_values or not are_positive) and not rows.has_canonical_format:
        rows = rows.copy()
        rows.sum_duplicates()
        entries = rows.data
    has_gaps = not are_positive and (not entries.all() or bool(np.isnan(entries).any()))
    parts = {"offsets": rows.indptr.astype(np.int32), "seconds": rows.indices[: rows.nnz].astype(np.int32)}
    if keeps_values or has_gaps:
        parts["column:0"] = as_numbers(entries, "the matrix")
    return parts, {"compressed": True, "zeros": has_gaps}


def _dense_parts(values: Any) -> tuple[Arrays, Header]:
    if values.dtype != bool:
        require_size(values.size, "the matrix")
        is_binary = ((values == 0) | (values == 1)).all()
        return {"column:0": as_numbers(values, "the matrix")}, {"measure": None if is_binary else "value"}
    offsets = np.concatenate(([0], values.sum(axis=1).cumsum()))
    require_size(int(offsets[-1]), "the matrix")
    seconds = values.nonzero()[1].astype(np.int32)
    parts = {"offsets": offsets.astype(np.int32), "seconds": seconds, "column:0": np.ones(len(seconds))}
    return parts, {"compressed": True}


def _columns_in_order_of_rows(frame: Any) -> Any:
    rows, columns = frame.index, frame.columns
    if len(rows) != len(columns):
        return frame
    if rows.is_unique and columns.is_unique and rows.isin(columns).all():
        return frame.loc[:, rows]
    if Keys(rows).same_as(Keys(range(len(rows)))):
        return frame.set_axis(columns, axis="index")
    if Keys(columns).same_as(Keys(range(len(columns)))) or rows.astype(str).equals(columns.astype(str)):
        return frame
    raise ValueError("the matrix has other labels for its columns than for its rows; for a set cover use domset.cover")


def _from_sets(candidates: Keys, sets: list[Any]) -> Data:
    for index, members in enumerate(sets):
        if isinstance(members, str | bytes) or not isinstance(members, Iterable):
            raise TypeError(f"{candidates.show(index)} must have a set of what it covers, not {shown(members)}")
    sets = [members if isinstance(members, Collection) else list(members) for members in sets]
    offsets = offsets_of(sets)
    elements, seconds = _number_arrays(sets) if _are_whole_arrays(sets) else _number_objects(sets, offsets[-1])
    parts = {"offsets": offsets, "seconds": seconds, "names": as_json([])}
    return RowData("graph", "sets", parts, (candidates, Keys(elements)), {"compressed": True}, cover=True)


def _are_whole_arrays(sets: list[Any]) -> bool:
    types = {(members.dtype, members.ndim) if isinstance(members, np.ndarray) else None for members in sets}
    return len(types) == 1 and None not in types and sets[0].dtype.kind in "iu" and sets[0].ndim == 1


def _number_arrays(sets: list[Any]) -> tuple[list[Any], Indices]:
    entries = np.concatenate(sets)
    elements = np.unique(entries)
    return elements.tolist(), np.searchsorted(elements, entries).astype(np.int32)


def _number_objects(sets: list[Any], count: int) -> tuple[list[Any], Indices]:
    sets = [members.tolist() if isinstance(members, np.ndarray) else members for members in sets]
    elements = _in_fixed_order(set(chain.from_iterable(sets)))
    places = dict(zip(elements, range(len(elements)), strict=True))
    return elements, np.fromiter(map(places.__getitem__, chain.from_iterable(sets)), np.int32, count)


def _in_fixed_order(elements: set[Any]) -> list[Any]:
    """The order of a set of texts differs from run to run, and the answer must not."""
    if any(element != element for element in elements):
        raise ValueError("a set holds NaN, which equals nothing; drop it first")
    try:
        return sorted(elements)
    except TypeError:
        return sorted(elements, key=repr)
