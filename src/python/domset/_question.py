"""Data with the keywords of one call, in the engine's terms."""

import difflib
import math
import os
import time
from collections.abc import Callable, Mapping
from datetime import timedelta
from decimal import Decimal
from numbers import Real
from typing import Any, NamedTuple, TypeVar

import numpy as np

from . import _values
from ._call import Call
from ._data import Data
from ._files import FILE_KEYWORDS, FileData, absolute
from ._groups import memberships
from ._keys import Keys, Sides, shown
from ._kinds import Indices, is_series
from ._options import KEYWORDS
from ._progress import Reporter
from ._sources import as_data
from ._wire import Arrays, Header, Message

Result = TypeVar("Result")

_GROUP_LIMITS = ("group_min", "group_max", "group_coverage")
_AMOUNTS = ("weights", "demand", "capacity", "prefer")
_LISTS = ("targets", "require", "exclude", "initial", "members", "zero_injection")
# Targets come before the demand, which only they need, and groups before their limits.
_SIDE_KEYWORDS = (*_LISTS, *_AMOUNTS, "needs", "groups", *_GROUP_LIMITS)
_OF_TARGETS = ("targets", "demand", "needs")
_MAY_BE_ONE_NUMBER = ("capacity", *_GROUP_LIMITS)
_SENT_AS_ARRAY = "array"


class Chosen(NamedTuple):
    """The members of an answer. By position they stay exact where an index repeats a label."""

    keys: Keys
    indices: Indices


class Question:
    """It keeps all that is needed to ask about its answer later, in this process or another."""

    sides: Sides

    def __init__(self, command: str, source: object, keywords: Mapping[str, Any]) -> None:
        self._started = time.perf_counter()
        _require_known(command, keywords)
        given = {name: value for name, value in keywords.items() if value is not None}
        self._command = command
        self._reporter = Reporter(given.pop("progress", None))
        self._source = source
        self.data: Data = as_data(source, given)
        self._unsent = {name: given.pop(name) for name in list(given) if _is_by_vertex(name, given[name])}
        self._groups: Keys | None = None
        self._keywords = {name: self._plain(name, value) for name, value in {**self.data._implied, **given}.items()}
        self._arrays: Arrays = {}
        self._members_file: str | None = None

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_source": None, "_reporter": None}

    def check(self, members: object) -> None:
        self._unsent["members"] = members

    def ask(self, read: Callable[["Question", Message, list[Message]], Result]) -> Result:
        """An interrupt gets the result so far as its `answer`."""
        with Call(self.data, self._reporter, self._started) as call:
            try:
                self.sides = call.sides = self._find_sides(call)
                self._convert_sides()
                reply = call.ask(self._header(self._command), self._arrays)
            except KeyboardInterrupt as interrupt:
                best = None if call.salvaged is None else read(self, call.salvaged, call.batches)
                vars(interrupt)["answer"] = best
                raise
        return read(self, reply, call.batches)

    def follow_up(self, ask: str, fields: Header, arrays: Arrays) -> Message:
        self.data._require_unchanged()
        with Call(self.data, Reporter(None), time.perf_counter()) as call:
            call.sides = self.sides
            return call.ask({**self._header(ask), **fields}, {**self._arrays, **arrays}, warns=False)

    def with_own_names(self, groups: list[dict[str, Any]] | None) -> list[dict[str, Any]] | None:
        if groups is None or self._groups is None:
            return groups
        return [{**group, "name": name} for group, name in zip(groups, self._groups.to_list(), strict=True)]

    def _header(self, ask: str) -> Header:
        header = {"ask": ask, "command": self._command, "keywords": self._keywords, "members": self._members_file}
        return header if self._groups is None else {**header, "groups": list(map(str, self._groups.to_list()))}

    def _find_sides(self, call: Call) -> Sides:
        known = self.data._known_sides(self._keywords)
        if known is not None:
            return known
        return self.data._read_sides(call.ask(self._header("keys"), {}, warns=False).header)

    def _convert_sides(self) -> None:
        for name in _SIDE_KEYWORDS if self._unsent else ():
            if name not in self._unsent:
                continue
            value = self._unsent.pop(name)
            if isinstance(self.data, FileData) and isinstance(value, str | os.PathLike):
                text = self.data.side_file(value)
            else:
                text = _SENT_AS_ARRAY
                self._arrays[name] = self._convert(name, value)
            if name == "members":
                self._members_file = text
            else:
                self._keywords[name] = text

    def _convert(self, name: str, value: Any) -> Any:
        if isinstance(value, os.PathLike):
            raise TypeError(f"{name} can be a file only if the data is one; read it into a Series or a list")
        if name == "groups":
            self._groups, rows = memberships(value, self.data, self.sides)
            return rows
        if name in _GROUP_LIMITS:
            if self._groups is None or not (isinstance(value, Mapping) or is_series(value)):
                raise TypeError(f"{name} must be a number, or a mapping from the groups that groups holds")
            return _values.aligned(value, self._groups, name)
        of_targets = name in _OF_TARGETS
        keys = self.sides.targets if of_targets else self.sides.candidates
        first = self.sides.first_target if of_targets else 0
        is_column = isinstance(value, str)
        if is_column:
            value = self.data._column(value, of_targets, name)
        if name == "needs":
            return _values.aligned(value, keys, name)
        if name in _AMOUNTS:
            targets = self._arrays.get("targets") if of_targets else None
            return _values.amounts(value, keys, name, needed=None if targets is None else targets - first)
        chosen = getattr(value, "_chosen", None)
        if isinstance(chosen, Chosen):
            if chosen.keys.same_as(keys):
                return chosen.indices + first
            value = set(chosen.keys.take(chosen.indices))
        return (_values.marked if is_column else _values.vertices)(value, keys, name) + first

    def _plain(self, name: str, value: Any) -> Any:
        """As JSON can hold it."""
        if name in FILE_KEYWORDS:
            if isinstance(self.data, FileData) and isinstance(value, str | os.PathLike):
                return absolute(value)
            constructor = "domset.pairs" if name == "vertices" else "domset.points or domset.vectors"
            raise TypeError(f"{name} is a path if the data is one; otherwise it goes to {constructor}")
        if isinstance(value, bool | int | str):
            return value
        if isinstance(value, np.bool_ | np.integer):
            return value.item()
        if isinstance(value, timedelta):
            return value.total_seconds()
        if isinstance(value, Real | Decimal):
            number = float(str(value)) if isinstance(value, np.floating) else float(value)
            return number if math.isfinite(number) else str(number)
        if isinstance(value, list | tuple) or getattr(value, "ndim", None) == 1:
            return [self._plain(name, item) for item in value]
        raise TypeError(f"{name} cannot be {shown(value)}")


def _is_by_vertex(name: str, value: object) -> bool:
    return name in _SIDE_KEYWORDS and not (name in _MAY_BE_ONE_NUMBER and isinstance(value, Real | Decimal))


def _require_known(command: str, keywords: Mapping[str, Any]) -> None:
    for name in keywords.keys() - KEYWORDS[command]:
        hints = "".join(f"; did you mean {close}?" for close in difflib.get_close_matches(name, KEYWORDS[command], 1))
        raise TypeError(f"{command}() has no keyword {name}{hints}")
