"""The four questions."""

from typing import Any, Unpack

from ._answers import Answer
from ._options import EnumerateOptions, ProblemOptions, SearchOptions, SolveOptions, Vertices
from ._question import Question
from ._results import Classification, Enumeration, Verification


def solve(data: Any, **keywords: Unpack[SolveOptions]) -> Answer:
    """Finds a small dominating set.

    The data is a NetworkX graph, a SciPy sparse adjacency matrix, a path, or what `points`, `vectors`, `pairs`,
    `matrix` or `cover` made. The keywords are the flags of `domset solve --help` in snake case. With `time_limit` or
    `work_limit` it searches for a better set, and `algorithm="exact"` proves the best.

    Raises `NoSolution` if no set meets the conditions. A `KeyboardInterrupt` has the best set so far as `answer`.
    """
    return Question("solve", data, keywords).ask(Answer)


def verify(data: Any, members: "Vertices", **keywords: Unpack[ProblemOptions]) -> Verification:
    """Checks a set against the problem that `solve` would solve with the same keywords."""
    question = Question("verify", data, keywords)
    question.check(members)
    return question.ask(Verification)


def classify(data: Any, **keywords: Unpack[SearchOptions]) -> Classification:
    """Tells which candidates are in all optimal sets, in some and in none. A limit can leave some undecided."""
    return Question("classify", data, keywords).ask(Classification)


def enumerate(data: Any, **keywords: Unpack[EnumerateOptions]) -> Enumeration:
    """Lists the optimal sets, until `limit` of them, or a limit of time or work."""
    return Question("enumerate", data, keywords).ask(Enumeration)
