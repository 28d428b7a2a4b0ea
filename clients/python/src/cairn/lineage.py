"""Where a record came from, and what came of it."""

from dataclasses import dataclass

from cairn._display import table

_SHOWN_EDGES = 50


@dataclass(frozen=True, kw_only=True)
class Node:
    """One that you may not see is `hidden`, and has no title."""

    id: str
    title: str | None = None
    depth: int
    hidden: bool = False
    deleted: bool = False


@dataclass(frozen=True)
class Edge:
    """Points from a result to its source."""

    id: str
    from_: str
    to: str
    type: str


@dataclass(frozen=True, repr=False)
class Lineage:
    """The nodes come nearest first, starting with the record itself."""

    nodes: list[Node]
    edges: list[Edge]
    truncated: bool

    def __repr__(self) -> str:
        return f"<Lineage of {self.nodes[0].title!r}: {self._extent()}>"

    def _repr_html_(self) -> str:
        titles = {node.id: node.title for node in self.nodes if node.title}
        rows = [(titles.get(e.from_, e.from_), e.type, titles.get(e.to, e.to)) for e in self.edges[:_SHOWN_EDGES]]
        return table(f"Lineage of {self.nodes[0].title}: {self._extent()}", ("record", "link", "source"), rows)

    def _extent(self) -> str:
        return f"{len(self.nodes):,} records, {len(self.edges):,} links" + (", truncated" if self.truncated else "")
