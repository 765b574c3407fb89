"""Groups of vertices, in the forms that users have them."""

import contextlib
from collections.abc import Mapping, Set
from itertools import chain
from typing import Any

import numpy as np

from ._data import Data
from ._errors import warn
from ._keys import Keys, Sides, shown
from ._kinds import Indices, is_series
from ._pairs import encode

Labelled = tuple[Indices, list[Any]]
"""Vertices, and for each a group, or a list or set of groups."""


def memberships(groups: Any, data: Data, sides: Sides) -> tuple[Keys, Indices]:
    """The groups, and rows of a vertex and a group's place."""
    parts = _from_columns(groups, data, sides) if isinstance(groups, str) else _labelled(groups, sides, None)
    vertices = np.concatenate([vertices for vertices, _ in parts])
    labels = list(chain.from_iterable(labels for _, labels in parts))
    if any(issubclass(kind, list | Set | np.ndarray) for kind in set(map(type, labels))):
        lists = [_listed(label) for label in labels]
        vertices = vertices.repeat(list(map(len, lists)))
        labels = list(chain.from_iterable(lists))
    codes, names = encode(labels)
    used, places = np.unique(codes[codes >= 0], return_inverse=True)
    return Keys(Keys(names).take(used)), np.column_stack((vertices[codes >= 0], places)).astype(np.int32)


def _listed(label: Any) -> list[Any]:
    if isinstance(label, Set):
        return sorted(label, key=repr)
    return list(label) if isinstance(label, list | np.ndarray) else [label]


def _from_columns(name: str, data: Data, sides: Sides) -> list[Labelled]:
    """Of sites and targets, one may lack the column."""
    parts = []
    with contextlib.suppress(ValueError, TypeError):
        if sides.elements is not None:
            parts += _labelled(data._column(name, False, "groups"), sides, False)
    try:
        return parts + _labelled(data._column(name, True, "groups"), sides, True)
    except (ValueError, TypeError):
        if not parts:
            raise
        return parts


def _labelled(groups: Any, sides: Sides, of_targets: bool | None) -> list[Labelled]:
    both = [(sides.candidates, 0), (sides.targets, sides.first_target)]
    choices = both[of_targets or 0 :][: 2 if of_targets is None and sides.elements is not None else 1]
    if isinstance(groups, Mapping):
        keys, labels = list(groups), list(groups.values())
    elif is_series(groups):
        keys, labels = groups.index.tolist(), groups.astype(object).where(groups.notna(), None).tolist()
    else:
        labels = groups.tolist() if isinstance(groups, np.ndarray) else list(groups)
        count = sum(len(side) for side, _ in choices)
        if len(labels) != count:
            raise ValueError(f"groups needs {count:,} values by position, but has {len(labels):,}")
        return [(np.arange(count, dtype=np.int32) + choices[0][1], labels)]

    # Sites and targets may share keys, such as positions. Values with just the keys of one side are about that one.
    whole = [(side, first) for side, first in choices if side.same_as(Keys(keys))]
    if whole:
        return [(np.arange(len(side), dtype=np.int32) + first, labels) for side, first in whole]
    found = [side.find(keys, "groups")[0] for side, _ in choices]
    counts = np.sum([indices >= 0 for indices in found], axis=0)
    if (counts == 0).any():
        raise ValueError(f"groups names {shown(keys[int(np.argmin(counts))])}, which is not among the data's keys")
    if (counts > 1).any():
        warn(f"{shown(keys[int(np.argmax(counts))])} is a candidate and a target, and both were put in its group")
    return [
        (indices[indices >= 0] + np.int32(first), Keys(labels).take(np.flatnonzero(indices >= 0)))
        for indices, (_, first) in zip(found, choices, strict=True)
    ]
