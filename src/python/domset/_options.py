"""The keywords, which are the command's flags in snake case. The engine holds their rules."""

import os
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from datetime import timedelta
from typing import TYPE_CHECKING, Any, TypeAlias, TypedDict

from numpy.typing import ArrayLike

from ._progress import Progress

if TYPE_CHECKING:
    from ._answers import Answer

Path: TypeAlias = "str | os.PathLike[str]"
Amounts: TypeAlias = "Mapping[Any, float] | ArrayLike | str | os.PathLike[str]"
Limits: TypeAlias = "float | Mapping[Any, float] | str | os.PathLike[str]"
Vertices: TypeAlias = "Iterable[Hashable] | Answer | str | os.PathLike[str]"


class ProblemOptions(TypedDict, total=False):
    weights: "Amounts | None"
    graph_weights: bool
    distance: int | None
    total: bool
    connected: bool
    independent: bool
    largest: bool
    fold: int | None
    budget: float | None
    coverage: float | None
    demand: "Amounts | None"
    targets: "Vertices | None"
    reachable: bool
    require: "Vertices | None"
    exclude: "Vertices | None"
    needs: "Amounts | None"
    apart: float | str | None
    groups: "Mapping[Any, Any] | ArrayLike | str | os.PathLike[str] | None"
    group_min: "Limits | None"
    group_max: "Limits | None"
    group_coverage: "Limits | None"
    capacity: "float | Amounts | None"
    prefer: "Amounts | None"
    power: bool
    zero_injection: "Vertices | None"
    format: str | None
    header: bool | None
    columns: str | Sequence[str | int] | None
    where: str | Sequence[str] | None
    radius: float | str | None
    centers: int | None
    metric: str | None
    sites: "Path | None"
    length: str | None
    cover: bool
    vertices: "Path | None"
    transpose: bool
    names: str | None
    encoding: str | None
    directed: bool
    threads: int | None


class SearchOptions(ProblemOptions, total=False):
    time_limit: float | timedelta | None
    work_limit: float | None
    seed: int | None
    progress: Callable[[Progress], object] | bool | None


class EnumerateOptions(SearchOptions, total=False):
    limit: int | None


class SolveOptions(SearchOptions, total=False):
    algorithm: str | None
    initial: "Vertices | None"
    alpha: float | None
    beta: float | None


KEYWORDS = {
    "solve": SolveOptions.__optional_keys__,
    "verify": ProblemOptions.__optional_keys__,
    "classify": SearchOptions.__optional_keys__,
    "enumerate": EnumerateOptions.__optional_keys__,
}
