"""Reports of a search, and the line that shows them."""

import math
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass

from ._wire import Message

_QUIET_SECONDS = 2
_REDRAW_SECONDS = 0.25


@dataclass(frozen=True)
class Progress:
    """The best set and bound of a search, `seconds` after its start."""

    size: int
    weight: float
    lower_bound: float
    seconds: float
    covered: float | None
    covered_bound: float | None
    upper_bound: float | None
    radius: float | None
    radius_bound: float | None


class Reporter:
    """Calls the user's function, or else keeps one line up to date on standard error."""

    def __init__(self, progress: Callable[[Progress], object] | bool | None) -> None:
        if not isinstance(progress, bool | None) and not callable(progress):
            raise TypeError("progress must be a function, True or False")
        self._callback = progress if callable(progress) else None
        self._shows_line = progress is True or (progress is None and _is_watched())
        self._started = time.monotonic()
        self._next_drawing: float = 0 if progress is True else _QUIET_SECONDS
        self._text = "working"
        self._width = 0

    @property
    def is_wanted(self) -> bool:
        return self._shows_line or self._callback is not None

    def hear(self, report: Message | None) -> None:
        if report is not None:
            self._text = report.header["text"]
        if report is not None and self._callback is not None and "values" in report.arrays:
            size, weight, bound, seconds, *others = report.arrays["values"].tolist()
            optional = (None if math.isnan(value) else value for value in others)
            self._callback(Progress(int(size), weight, bound, seconds, *optional))
        elapsed = time.monotonic() - self._started
        if self._shows_line and elapsed >= self._next_drawing:
            self._next_drawing = elapsed + _REDRAW_SECONDS
            self._draw(f"domset, {elapsed:.0f} s: {self._text}")

    def clear(self) -> None:
        if self._width:
            self._draw("")
            print(end="\r", file=sys.stderr, flush=True)

    def _draw(self, line: str) -> None:
        print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)
        self._width = len(line)


def _is_watched() -> bool:
    """In a terminal or a notebook."""
    is_terminal = getattr(sys.stderr, "isatty", None)
    return type(sys.stderr).__module__.startswith("ipykernel") or (is_terminal is not None and is_terminal())
