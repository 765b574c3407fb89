"""The requests of one call, to one child."""

import time
from typing import Self

from ._data import Data
from ._errors import EngineError, NoSolution, Undecided, warn
from ._keys import Sides
from ._pool import pool
from ._progress import Reporter
from ._wire import Arrays, Header, Message

_PART_PREFIX = "data."
_ERRORS: dict[str, type[Exception]] = {
    "no solution": NoSolution,
    "undecided": Undecided,
    "type": TypeError,
    "value": ValueError,
    "memory": MemoryError,
    "no file": FileNotFoundError,
    "system": OSError,
    "engine": EngineError,
}


class Call:
    def __init__(self, data: Data, reporter: Reporter, started: float) -> None:
        self.sides: Sides | None = None
        """Once they are known, messages speak of keys."""
        self.batches: list[Message] = []
        """Of optimal sets."""
        self.salvaged: Message | None = None
        """The answer so far, after an interrupt."""
        self._data = data
        self._reporter = reporter
        self._started = started
        self._child = pool.take(data._number)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        pool.give_back(self._child)
        self._reporter.clear()

    def ask(self, header: Header, arrays: Arrays, warns: bool = True) -> Message:
        reply = self._exchange(header, arrays, self._unsent_parts())
        while reply.header["kind"] == "needs":
            name = reply.header["part"]
            reply = self._exchange(header, arrays, {name: self._data._part(name)})
        if reply.header["kind"] == "error":
            raise self._error(reply.header)
        if warns:
            for warning in reply.header["warnings"]:
                warn(self._reword(warning))
        return reply

    def _unsent_parts(self) -> Arrays:
        if self._data._number in self._child.held:
            return {}
        return self._data._parts

    def _exchange(self, header: Header, arrays: Arrays, parts: Arrays) -> Message:
        data = self._data
        if data._is_kept:
            data._drop_when_unused()
            self._child.held.add(data._number)
        header = {
            **header,
            "data": {"id": data._number, **data._description},
            "last": not data._is_kept,
            "elapsed": time.perf_counter() - self._started,
            "progress": self._reporter.is_wanted,
        }
        arrays = {**arrays, **{_PART_PREFIX + name: values for name, values in parts.items()}}
        try:
            return self._child.ask(header, arrays, self._hear)
        except BaseException:
            for reply in self._child.cancel():
                if reply.header["kind"] == "sets":
                    self.batches.append(reply)
                elif reply.header["kind"] == "answer" and header["ask"] != "keys":
                    self.salvaged = reply
            raise

    def _hear(self, report: Message | None) -> None:
        if report is not None and report.header["kind"] == "sets":
            self.batches.append(report)
        self._reporter.hear(report)

    def _error(self, reply: Header) -> Exception:
        error = _ERRORS[reply["type"]](self._reword(reply["message"]))
        if isinstance(error, NoSolution) and self.sides is not None and reply["vertex"] >= 0:
            error.vertex = self.sides.key(reply["vertex"])
        return error

    def _reword(self, message: str) -> str:
        return message if self.sides is None else self.sides.reword(message)
