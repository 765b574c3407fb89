"""The private protocol with the engine, whose Channel.cs is its other end.

| length: 4 bytes | JSON, with "arrays": [[name, type, count], ...] | the arrays, one after another |
"""

import json
from collections.abc import Mapping
from io import FileIO
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Arrays = dict[str, Array]
Header = dict[str, Any]

_LENGTH_BYTES = 4
# Arrays up to this size go out with their header, in one write.
_JOINED_BYTES = 1 << 16
_BYTES_PER_WRITE = 1 << 24
_BYTES_PER_READ = 1 << 16
_encode = json.JSONEncoder(separators=(",", ":"), allow_nan=False).encode


class Message(NamedTuple):
    header: Header
    arrays: Arrays


def as_json(value: object) -> Array:
    return np.frombuffer(_encode(value).encode(), np.uint8)


def write(pipe: FileIO, header: Header, arrays: Mapping[str, Array]) -> None:
    """The arrays are C-contiguous, in the machine's byte order."""
    listing = [(name, values.dtype.str[1:], values.size) for name, values in arrays.items()]
    text = _encode({**header, "arrays": listing}).encode()
    joined = [len(text).to_bytes(_LENGTH_BYTES, "little"), text]
    for values in arrays.values():
        if values.nbytes <= _JOINED_BYTES:
            joined.append(values.tobytes())
            continue
        _write_all(pipe, memoryview(b"".join(joined)))
        _write_all(pipe, values.data.cast("B"))
        joined = []
    _write_all(pipe, memoryview(b"".join(joined)))


class Reader:
    """Keeps what has come of a message, so that reading can go on after an interrupt."""

    def __init__(self, pipe: FileIO) -> None:
        self._pipe = pipe
        self._chunks: list[bytes] = []
        self._needed = _LENGTH_BYTES

    def fill(self) -> None:
        # No bytecode runs between the read and the append, so no interrupt can come between them.
        self._chunks.extend(map(self._pipe.read, [_BYTES_PER_READ]))
        if not self._chunks[-1]:
            raise EOFError

    def take(self) -> Message | None:
        """The next message, if all of it has come."""
        if sum(map(len, self._chunks)) < self._needed:
            return None
        data = b"".join(self._chunks)
        self._needed = offset = _LENGTH_BYTES + int.from_bytes(data[:_LENGTH_BYTES], "little")
        if len(data) < self._needed:
            return None
        header = json.loads(data[_LENGTH_BYTES:offset].decode())
        listing = header.pop("arrays")
        self._needed += sum(count * np.dtype(kind).itemsize for _, kind, count in listing)
        if len(data) < self._needed:
            return None
        arrays = {}
        for name, kind, count in listing:
            arrays[name] = np.frombuffer(data, kind, count, offset).copy()
            offset += arrays[name].nbytes
        self._chunks, self._needed = [data[offset:]], _LENGTH_BYTES
        return Message(header, arrays)


def _write_all(pipe: FileIO, data: memoryview) -> None:
    while data:
        data = data[pipe.write(data[:_BYTES_PER_WRITE]) :]
