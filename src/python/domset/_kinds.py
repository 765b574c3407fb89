"""Tells the objects of optional libraries without importing one, and turns values into numbers."""

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.float64]
Indices = NDArray[np.int32]

MOST_ENTRIES = 2**31 - 64
"""What one array of the engine holds."""


def is_a(value: object, library: str, *class_names: str) -> bool:
    """If the library has not been imported, the value cannot be its."""
    module = sys.modules.get(library)
    return module is not None and isinstance(value, tuple(getattr(module, name) for name in class_names))


def is_frame(value: object) -> bool:
    return is_a(value, "pandas", "DataFrame")


def is_series(value: object) -> bool:
    return is_a(value, "pandas", "Series")


def is_sparse(value: object) -> bool:
    module = sys.modules.get("scipy.sparse")
    return module is not None and bool(module.issparse(value))


def as_array(values: Any, what: str) -> NDArray[Any]:
    """An array of real numbers or booleans, in which NaN stands for what is missing. It may share its memory."""
    if isinstance(values, np.ma.MaskedArray):
        values = np.ma.filled(values.astype(np.float64), np.nan) if np.ma.is_masked(values) else values.data
    try:
        array = np.asarray(values)
        if array.dtype == object:
            array = np.asarray(_without_missing(array), np.float64)
    except (TypeError, ValueError) as error:
        raise TypeError(f"{what} must be numbers, in rows of one length: {error}") from None
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{what} must be real numbers, not {array.dtype.name}")
    return array


def as_numbers(values: Any, what: str) -> Numbers:
    """A copy as doubles. A shorter float counts as it prints, so that its 0.1 is at most 0.1."""
    array = as_array(values, what)
    if array.dtype.kind == "f" and array.dtype.itemsize < np.dtype(np.float64).itemsize:
        distinct, places = np.unique(array, return_inverse=True)
        return distinct.astype(str).astype(np.float64)[places].reshape(array.shape)
    return np.array(array, np.float64, order="C")


def require_size(entries: int, what: str) -> None:
    if entries > MOST_ENTRIES:
        raise ValueError(f"{what} has {entries:,} entries, and at most {MOST_ENTRIES:,} can be sent")


def _without_missing(objects: NDArray[Any]) -> NDArray[Any]:
    pandas = sys.modules.get("pandas")
    return objects if pandas is None else np.where(pandas.isna(objects), np.nan, objects)
