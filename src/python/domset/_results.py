"""The results of `verify`, `classify` and `enumerate`. Their attributes are the command's JSON fields."""

from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any

import numpy as np

from ._answers import abridged, graph_facts
from ._question import Question
from ._wire import Message

if TYPE_CHECKING:
    import pandas as pd

_CLASSES = ("always", "sometimes", "never", "undecided")


class Verification:
    """It is true if the set is valid. `vertex` is one that is not served, or else a member that can be dropped."""

    def __init__(self, question: Question, reply: Message, _: object = None) -> None:
        fields = reply.header
        self.valid: bool = fields["valid"]
        self.minimal: bool = fields["minimal"]
        self.size: int = fields["size"]
        self.weight: float = fields["weight" if "weight" in fields else "size"]
        self.covered: float | None = fields.get("covered")
        self.radius: float | None = fields.get("radius")
        self.groups = question.with_own_names(fields.get("groups"))
        self.vertex: Any = next(map(question.sides.key, reply.arrays["vertex"].tolist()), None)
        self.message: str = question.sides.reword(fields["message"])

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        return f"<Verification: {self.message}>"


class Classification:
    """The candidates that are in all optimal sets, in some and in none."""

    def __init__(self, question: Question, reply: Message, _: object = None) -> None:
        self._keys = keys = question.sides.candidates
        self._indices = indices = reply.arrays
        self.always: list[Any] = keys.take(indices["always"])
        self.sometimes: list[Any] = keys.take(indices["sometimes"])
        self.never: list[Any] = keys.take(indices["never"])
        self.undecided: list[Any] = keys.take(indices["undecided"])
        self.graph = graph_facts(reply.header, question)

    def __repr__(self) -> str:
        counts = ", ".join(f"{len(self._indices[name]):,} {name}" for name in _CLASSES)
        return f"<Classification: {counts}>"

    def to_frame(self) -> "pd.DataFrame":
        """The `class` of each candidate."""
        import pandas as pd

        classes = np.empty(len(self._keys), object)
        for name in _CLASSES:
            classes[self._indices[name]] = name
        return pd.DataFrame({"class": classes}, index=self._keys.to_index())


class Enumeration:
    """Optimal sets, which a loop goes through. `complete` says that there is no other."""

    def __init__(self, question: Question, reply: Message, batches: list[Message]) -> None:
        self._keys = question.sides.candidates
        self._batches = [batch.arrays for batch in batches]
        self.count = sum(len(batch["sizes"]) for batch in self._batches)
        self.complete: bool = reply.header["complete"]
        self.graph = graph_facts(reply.header, question)

    @cached_property
    def sets(self) -> list[list[Any]]:
        return list(self)

    def __iter__(self) -> Iterator[list[Any]]:
        for batch in self._batches:
            members = iter(self._keys.take(batch["members"]))
            for size in batch["sizes"].tolist():
                yield list(islice(members, size))

    def __len__(self) -> int:
        return self.count

    def __repr__(self) -> str:
        first = f", the first being {abridged(next(iter(self)))}" if self.count else ""
        return f"<Enumeration: {'all ' if self.complete else ''}{self.count:,} optimal sets{first}>"
