"""A path as data. The engine reads the file, as the command does."""

import os
import stat
import time
from collections.abc import Mapping
from typing import Any

from ._data import Data
from ._keys import Keys, Sides
from ._wire import Header

FILE_KEYWORDS = ("sites", "vertices")

# A file can change within one tick of its clock unseen, so a younger one is read anew.
_SETTLED_NANOSECONDS = 2 * 10**9

Stamp = tuple[int, int]


class FileData(Data):
    def __init__(self, path: str, others: list[str]) -> None:
        super().__init__({"kind": "path", "path": path}, {}, Sides(Keys([])))
        self.path = path
        self.stamps = {name: _stamp_of(name) for name in (path, *others)}
        settled = time.time_ns() - _SETTLED_NANOSECONDS
        self.is_settled = all(stamp is not None and stamp[0] < settled for stamp in self.stamps.values())

    def _known_sides(self, keywords: Mapping[str, Any]) -> None:
        return None

    def _read_sides(self, reply: Header) -> Sides:
        return Sides(Keys(reply["candidates"]), Keys(reply["elements"]) if reply["cover"] else None)

    def _require_unchanged(self) -> None:
        for name, stamp in self.stamps.items():
            if _stamp_of(name) != stamp:
                raise ValueError(f"{name} has changed since it was solved")

    def side_file(self, value: "str | os.PathLike[str]") -> str:
        """The file of weights or a list. A text that names no file names a column of this one."""
        path = absolute(value)
        if isinstance(value, str) and not os.path.exists(path) and not os.path.exists(path.rpartition("#")[0]):
            return f"{self.path}#{value}"
        return path


_last: FileData | None = None


def from_path(path: "str | os.PathLike[str]", keywords: Mapping[str, Any]) -> FileData:
    """The engine keeps the last file's graph, for as long as the file stays the same."""
    global _last
    others = [absolute(keywords[name]) for name in FILE_KEYWORDS if isinstance(keywords.get(name), str | os.PathLike)]
    data = FileData(absolute(path), others)
    last = _last
    if last is not None and last.is_settled and last.path == data.path and last.stamps == data.stamps:
        return last
    _last = data
    return data


def absolute(path: "str | os.PathLike[str]") -> str:
    """The child keeps the folder in which it was started."""
    return os.path.join(os.getcwd(), os.path.expanduser(os.fsdecode(path)))


def _stamp_of(path: str) -> Stamp | None:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return (max(status.st_mtime_ns, status.st_ctime_ns), status.st_size) if stat.S_ISREG(status.st_mode) else None
