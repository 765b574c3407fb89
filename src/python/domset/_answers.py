"""The answer of `solve`."""

import os
import re
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ._files import FileData
from ._keys import Keys, Sides, shown
from ._question import Chosen, Question
from ._wire import Array, Header, Message

if TYPE_CHECKING:
    import pandas as pd

_SHOWN_MEMBERS = 5
# A notebook would keep the user waiting for the picture of a larger problem, unasked.
_MOST_VERTICES_INLINE = 20_000


class Answer:
    """A set and what is proven about it. The attributes are the command's JSON fields, and None where it has none."""

    def __init__(self, question: Question, reply: Message, _: object = None) -> None:
        fields = reply.header
        sides = question.sides
        self._question = question
        self._reply = reply
        self._chosen = Chosen(sides.candidates, reply.arrays["members"])
        self.members: list[Any] = sides.candidates.take(reply.arrays["members"])
        self.size: int = fields["size"]
        self.weight: float = fields["weight" if "weight" in fields else "size"]
        self.lower_bound: float = fields["lowerBound"]
        self.upper_bound: float | None = fields.get("upperBound")
        self.covered: float | None = fields.get("covered")
        self.covered_bound: float | None = fields.get("coveredBound")
        self.radius: float | None = fields.get("radius")
        self.radius_bound: float | None = fields.get("radiusBound")
        self.optimal: bool = fields["optimal"]
        self.algorithm: str = fields["algorithm"]
        self.instruction_set: str = fields["instructionSet"]
        self.seconds: dict[str, float] = fields["seconds"]
        self.groups = question.with_own_names(fields.get("groups"))
        self.loads: list[float] | None = fields.get("loads")
        unreached = reply.arrays.get("unreached")
        self.unreached = None if unreached is None else sides.targets.take(unreached - sides.first_target)

    @property
    def vertices(self) -> list[Any]:
        """The members, under the name that the command's JSON has for them."""
        return self.members

    @cached_property
    def graph(self) -> dict[str, Any]:
        return graph_facts(self._reply.header, self._question)

    def __repr__(self) -> str:
        facts = [f"size {self.size:,}"]
        if "weight" in self._reply.header:
            facts.append(f"weight {self.weight:g}")
        facts += [f"{name} {value:g}" for name in ("covered", "radius") if (value := getattr(self, name)) is not None]
        facts.append("optimal" if self.optimal else self._bound())
        return f"<Answer: {', '.join(facts)}; members {abridged(self.members)}>"

    def to_frame(self) -> "pd.DataFrame":
        """A row for each vertex: `member`, `dominator`, and any `distance` or `similarity` to that member.

        In a set cover the candidates come first, and then what is to be covered. With a capacity there is a row for
        each part of a vertex's demand, with its `share`.
        """
        import pandas as pd

        sides = self._question.sides
        index = sides.candidates.to_index()
        if sides.elements is not None:
            index = _joined(index, sides.elements.to_index())
        assigned = self._follow_up("assign", {}).arrays
        is_member = np.zeros(len(index), bool)
        is_member[self._chosen.indices] = True
        vertices = assigned.pop("vertex")
        dominators = _labels(sides.candidates, assigned.pop("dominator"))
        measures = {name: np.where(np.isfinite(values), values, np.nan) for name, values in assigned.items()}
        columns = {"member": is_member[vertices], "dominator": dominators, **measures}
        return pd.DataFrame(columns).set_axis(index.take(vertices), axis="index")

    def picture(self, path: "str | os.PathLike[str] | None" = None) -> str:
        """The picture as SVG. With a path it is also written there, and .html makes it a page to explore."""
        is_page = path is not None and os.fspath(path).lower().endswith((".html", ".htm"))
        labels = [] if isinstance(self._question.data, FileData) else _texts(self._question.sides)
        markup = self._follow_up("picture", {"labels": labels, "page": is_page}).arrays["markup"].tobytes()
        if path is not None:
            _write_whole(path, markup)
        return markup.decode()

    def _repr_svg_(self) -> str | None:
        return self.picture() if self.graph["vertices"] <= _MOST_VERTICES_INLINE else None

    def _bound(self) -> str:
        names = ("radius_bound", "upper_bound", "covered_bound", "lower_bound")
        name = next(name for name in names if getattr(self, name) is not None)
        return f"{name} {getattr(self, name):g}"

    def _follow_up(self, ask: str, fields: Header) -> Message:
        return self._question.follow_up(ask, {"solved": self._reply.header, **fields}, self._reply.arrays)


def graph_facts(fields: Header, question: Question) -> dict[str, Any]:
    facts = {re.sub("[A-Z]", r"_\g<0>", name).lower(): value for name, value in fields["graph"].items()}
    facts["warnings"] = list(map(question.sides.reword, fields["warnings"]))
    if not isinstance(question.data, FileData):
        facts.update(file=None, format=None)
    return facts


def abridged(keys: list[Any]) -> str:
    rest = ", ..." if len(keys) > _SHOWN_MEMBERS else ""
    return f"[{', '.join(map(shown, keys[:_SHOWN_MEMBERS]))}{rest}]"


def _joined(candidates: "pd.Index[Any]", elements: "pd.Index[Any]") -> "pd.Index[Any]":
    if candidates.dtype == elements.dtype and candidates.nlevels == elements.nlevels:
        return candidates.append(elements)
    return Keys(candidates.tolist() + elements.tolist()).to_index()


def _labels(keys: Keys, indices: Array) -> Any:
    """Missing where an index is -1. Whole numbers stay whole."""
    import pandas as pd

    labels = keys.to_index()
    if labels.nlevels > 1:
        labels = Keys(labels.tolist()).to_index()
    values = pd.array(labels.to_numpy()) if labels.dtype.kind in "iub" else labels.array
    return pd.Series(values.take(indices, allow_fill=True), dtype=values.dtype if labels.dtype != object else object)


def _texts(sides: Sides) -> list[str]:
    """A distinct name for each vertex, as the engine needs."""
    texts: dict[str, None] = {}
    for vertex, key in enumerate(sides.candidates.to_list() + (sides.elements or Keys([])).to_list()):
        text = str(key).encode(errors="replace").decode() or '""'
        while text in texts:
            text += f" ({vertex})"
        texts[text] = None
    return list(texts)


def _write_whole(path: "str | os.PathLike[str]", content: bytes) -> None:
    partial = f"{os.fspath(path)}.{os.getpid()}.partial"
    try:
        with open(partial, "wb") as file:
            file.write(content)
        os.replace(partial, path)
    finally:
        if os.path.exists(partial):
            os.remove(partial)
