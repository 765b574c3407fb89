"""Values for each vertex, and lists of vertices, in the forms that users have them."""

from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any

import numpy as np

from ._errors import warn
from ._keys import Keys, shown
from ._kinds import Indices, Numbers, as_numbers, is_frame, is_series


def amounts(values: Any, keys: Keys, keyword: str, needed: Indices | None = None) -> Numbers:
    """A number for each key. If only some are needed, the others may be missing, and are then 0."""
    numbers = aligned(values, keys, keyword)
    is_missing = np.isnan(numbers)
    lacking = np.flatnonzero(is_missing) if needed is None else needed[is_missing[needed]]
    if len(lacking):
        others = f" and {len(lacking) - 1:,} more" if len(lacking) > 1 else ""
        raise ValueError(f"{keyword} has no number for {keys.show(int(lacking[0]))}{others}")
    numbers[is_missing] = 0
    return numbers


def marked(values: Any, keys: Keys, keyword: str) -> Indices:
    """The vertices whose value is true, or a number other than 0."""
    return np.flatnonzero(np.nan_to_num(aligned(values, keys, keyword))).astype(np.int32)


def vertices(values: Any, keys: Keys, keyword: str) -> Indices:
    """From keys, or from a boolean for each vertex."""
    if is_frame(values) or isinstance(values, bytes) or not isinstance(values, Iterable):
        raise TypeError(f"{keyword} must be keys, booleans or a column's name, not {type(values).__name__}")
    if not isinstance(values, Mapping | Set | Sequence) and not hasattr(values, "dtype"):
        values = list(values)
    if _is_mask(values):
        return marked(values, keys, keyword)
    indices, unknown = keys.find(values, keyword)
    if unknown:
        raise ValueError(f"{keyword} names {shown(unknown[0])}, which is not among the data's keys")
    distinct = np.unique(indices)
    if len(indices) == len(keys) > len(distinct) and set(keys.take(distinct)) <= {0, 1}:
        raise TypeError(f"{keyword} has a 0 or 1 for each vertex, which could be keys too; give booleans")
    return distinct


def _is_mask(values: Any) -> bool:
    if isinstance(values, Set):
        return False
    if hasattr(values, "dtype") and values.dtype != object:
        return bool(values.dtype.kind == "b")
    types = set(map(type, values.values() if isinstance(values, Mapping) else values))
    return bool(types & {bool, np.bool_}) and types <= {bool, np.bool_, type(None), float}


def aligned(values: Any, keys: Keys, keyword: str) -> Numbers:
    """A number for each key, and NaN where it has none."""
    if is_series(values):
        if keys.same_as(Keys(values.index)):
            return as_numbers(values, keyword)
        return _by_key(values.index, as_numbers(values, keyword), keys, keyword)
    if isinstance(values, Sequence) or hasattr(values, "__array__"):
        numbers = as_numbers(values, keyword)
        if numbers.shape != (len(keys),):
            raise ValueError(f"{keyword} needs {len(keys):,} values by position, but has the shape {numbers.shape}")
        return numbers
    try:
        mapping = dict(values)
    except (TypeError, ValueError):
        forms = "a mapping, a Series, an array or a column's name"
        raise TypeError(f"{keyword} must be {forms}, not {type(values).__name__}") from None
    return _by_key(mapping, as_numbers(list(mapping.values()), keyword), keys, keyword)


def _by_key(labels: Iterable[Any], numbers: Numbers, keys: Keys, keyword: str) -> Numbers:
    if numbers.ndim != 1:
        raise TypeError(f"{keyword} must have one number for each key")
    indices, unknown = keys.find(labels, keyword)
    if unknown:
        warn(f"{keyword} has keys that the data lacks: {len(unknown):,}, the first being {shown(unknown[0])}")
    is_known = indices >= 0
    counts = np.bincount(indices[is_known], minlength=1)
    if counts.max() > 1:
        raise ValueError(f"{keyword} has several values for {keys.show(int(counts.argmax()))}")
    placed = np.full(len(keys), np.nan)
    placed[indices[is_known]] = numbers[is_known]
    return placed
