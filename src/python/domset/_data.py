"""What all kinds of data have in common."""

import itertools
import weakref
from collections.abc import Mapping
from typing import Any

from ._errors import warn
from ._keys import Keys, Sides, shown
from ._kinds import is_frame, is_series
from ._pool import pool
from ._wire import Array, Arrays, Header

_numbers = itertools.count()


class Data:
    """Points, vectors, pairs, a matrix or a set cover, as they were when it was made.

    It goes to the engine once, however many questions it is asked.
    """

    def __init__(self, description: Header, parts: Arrays, sides: Sides, **implied: object) -> None:
        self._description = description
        self._parts = parts
        self._sides = sides
        # Keywords that hold unless a call says otherwise.
        self._implied = implied
        self._number = next(_numbers)
        self._is_watched = False
        # Whether the engine should keep it after a call.
        self._is_kept = True

    def __repr__(self) -> str:
        candidates, elements = self._sides
        if elements is None:
            return f"<domset data: {len(candidates):,} vertices>"
        return f"<domset data: {len(candidates):,} candidates, {len(elements):,} to cover>"

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _number=next(_numbers), _is_watched=False)

    def _drop_when_unused(self) -> None:
        if not self._is_watched:
            self._is_watched = True
            weakref.finalize(self, pool.drop, self._number)

    def _part(self, name: str) -> Array:
        """A part that the engine asks for. Subclasses make some only then."""
        return self._parts[name]

    def _known_sides(self, keywords: Mapping[str, Any]) -> Sides | None:
        """None if only the engine's reading tells."""
        return self._sides

    def _read_sides(self, reply: Header) -> Sides:
        raise NotImplementedError

    def _column(self, name: str, of_targets: bool, keyword: str) -> Any:
        """The values of a column or node attribute: a Series, or else by position."""
        raise TypeError(f"{keyword} is the text {shown(name)}, but this data has no columns of its vertices")

    def _require_unchanged(self) -> None:
        """Raises if the data is no longer what it was."""


def keys_of(rows: Any, what: str) -> Keys:
    """The index of a pandas object, or else positions."""
    if not is_frame(rows) and not is_series(rows):
        return Keys(range(rows.shape[0] if hasattr(rows, "shape") else len(rows)))
    return keys_of_index(rows.index, what)


def keys_of_index(index: Any, what: str) -> Keys:
    if not index.is_unique:
        label = shown(index[index.duplicated()].tolist()[0])
        warn(f"the index of {what} repeats {label}; each row counts, and to_frame() tells them apart by position")
    return Keys(index.copy())


def column_of(frame: Any, name: object, keyword: str) -> Any:
    columns = [] if frame is None else frame.columns.tolist()
    if name not in columns:
        found = ", ".join(map(shown, columns)) or "none"
        raise ValueError(f"{keyword} names the column {shown(name)}, but the columns are: {found}")
    if columns.count(name) > 1:
        raise ValueError(f"{keyword} names the column {shown(name)}, of which there are several")
    return frame.iloc[:, columns.index(name)]
