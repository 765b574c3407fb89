"""Minimum dominating sets and set covers of your own graphs, points, vectors and tables.

>>> import domset, networkx
>>> domset.solve(networkx.star_graph(5)).members
[0]
"""

from ._answers import Answer
from ._api import classify, solve, verify
from ._api import enumerate as enumerate
from ._data import Data
from ._errors import EngineError, NoSolution, Undecided
from ._matrices import cover, matrix
from ._pairs import pairs
from ._places import points, vectors
from ._progress import Progress
from ._results import Classification, Enumeration, Verification

# A star import must not hide Python's own enumerate.
__all__ = [
    "Answer",
    "Classification",
    "Data",
    "EngineError",
    "Enumeration",
    "NoSolution",
    "Progress",
    "Undecided",
    "Verification",
    "classify",
    "cover",
    "matrix",
    "pairs",
    "points",
    "solve",
    "vectors",
    "verify",
]


def __getattr__(name: str) -> str:
    # Reading the version would double the time of the import.
    if name == "__version__":
        from importlib.metadata import version

        return version("domset")
    raise AttributeError(f"module 'domset' has no attribute {name!r}")
