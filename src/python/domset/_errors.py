"""Exceptions and warnings."""

import os
import sys
import warnings
from collections.abc import Hashable
from types import FrameType

_PACKAGE_FOLDER = os.path.dirname(__file__) + os.sep


class NoSolution(Exception):
    """It is proven that no set meets the conditions. `vertex` is one that cannot be served, if one is to blame."""

    vertex: Hashable | None = None


class Undecided(Exception):
    """A limit ended the work before a set was found, or shown not to exist."""


class EngineError(RuntimeError):
    """The engine's process failed. The next call starts another."""


def warn(message: str) -> None:
    """Warns at the user's own line."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE_FOLDER):
        frame = frame.f_back
        level += 1
    warnings.warn(message, UserWarning, stacklevel=level)
