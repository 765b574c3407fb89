"""From the user's keys to the engine's indices, and back."""

import re
from collections.abc import Iterable
from functools import cached_property
from itertools import repeat
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ._kinds import Indices, is_a
from ._wire import Array

if TYPE_CHECKING:
    import pandas as pd

_MISSING = -1
_REPEATED = -2
_LONGEST_SHOWN = 80


class Keys:
    """The keys of some vertices, in order: a range, a list or a pandas index. Only an index may repeat one."""

    def __init__(self, keys: "range | list[Any] | pd.Index[Any]") -> None:
        self._keys = keys

    def __len__(self) -> int:
        return len(self._keys)

    def __getstate__(self) -> dict[str, object]:
        return {"_keys": self._keys}

    def take(self, indices: Array) -> list[Any]:
        if isinstance(self._keys, list | range):
            return list(map(self._keys.__getitem__, indices.tolist()))
        return self._keys.take(indices).tolist()

    def to_list(self) -> list[Any]:
        return list(self._keys) if isinstance(self._keys, list | range) else self._keys.tolist()

    def to_index(self) -> "pd.Index[Any]":
        import pandas as pd

        if isinstance(self._keys, range):
            return pd.RangeIndex(len(self._keys))
        if not isinstance(self._keys, list):
            return self._keys

        # pandas would make floats of 1 and 2.5, and levels of tuples.
        is_uniform = set(map(type, self._keys)) in ({int}, {str})
        return pd.Index(self._keys, dtype=None if is_uniform else object, tupleize_cols=False)

    def same_as(self, other: "Keys") -> bool:
        if other is self:
            return True
        if len(other) != len(self):
            return False
        if isinstance(self._keys, list | range) or isinstance(other._keys, list | range):
            return self.to_list() == other.to_list()
        return self._keys.equals(other._keys)

    def show(self, index: int) -> str:
        return shown(self.take(np.array([index]))[0])

    def find(self, wanted: Iterable[Any], keyword: str) -> tuple[Indices, list[Any]]:
        """The index of each key, which is negative if there is none; and those unknown keys."""
        is_array = isinstance(wanted, np.ndarray) or is_a(wanted, "pandas", "Series", "Index")
        listed = wanted.tolist() if is_array else list(wanted)  # type: ignore[attr-defined]
        try:
            indices = np.fromiter(map(self._places.get, listed, repeat(_MISSING)), np.int32, len(listed))
        except TypeError as error:
            raise TypeError(f"{keyword} must hold keys: {error}") from None
        if (indices == _REPEATED).any():
            key = shown(listed[int(np.argmax(indices == _REPEATED))])
            raise ValueError(f"{keyword} names {key}, which the index repeats; give values by position, or reset_index")
        return indices, list(map(listed.__getitem__, np.flatnonzero(indices == _MISSING).tolist()))

    @cached_property
    def _places(self) -> dict[Any, int]:
        places = dict(zip(self.to_list(), range(len(self)), strict=True))
        if not isinstance(self._keys, list | range):
            places.update(dict.fromkeys(self._keys[self._keys.duplicated()].tolist(), _REPEATED))
        return places


class Sides(NamedTuple):
    """The vertices of a problem. In a set cover the elements follow the candidates, and have keys of their own."""

    candidates: Keys
    elements: Keys | None = None

    @property
    def targets(self) -> Keys:
        return self.candidates if self.elements is None else self.elements

    @property
    def first_target(self) -> int:
        return 0 if self.elements is None else len(self.candidates)

    def key(self, vertex: int) -> Any:
        if vertex < len(self.candidates):
            return self.candidates.take(np.array([vertex]))[0]
        return self.targets.take(np.array([vertex - self.first_target]))[0]

    def reword(self, message: str) -> str:
        """The engine knows a vertex only by its index."""
        count = self.first_target + len(self.targets)
        return re.sub(
            r"\bat index (\d+)",
            lambda match: shown(self.key(int(match[1]))) if int(match[1]) < count else match[0],
            message,
        )


def shown(key: object) -> str:
    text = repr(key)
    return text if len(text) <= _LONGEST_SHOWN else text[:_LONGEST_SHOWN] + "..."
