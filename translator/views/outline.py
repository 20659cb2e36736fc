"""The core tree as an indented outline."""

from collections.abc import Iterator
from dataclasses import fields

from translator.core.operations import Operation
from translator.core.tree import Node, Variable


def outline(root: Node) -> Iterator[str]:
    """A line for each node: its kind, what it holds besides other nodes, and its place."""
    pending = [(root, "", "")]
    while pending:
        node, branch, below = pending.pop()
        line, column = node.span.source.locate(node.span.start)
        title = " ".join([type(node).__name__, *_details(node)])
        yield f"{branch}{title}  @{line}:{column + 1}"
        for index, child in enumerate(reversed(node.children())):
            twig, stem = ("├─ ", "│  ") if index else ("└─ ", "   ")
            pending.append((child, below + twig, below + stem))


def _details(node: Node) -> Iterator[str]:
    for field in fields(node):
        value = getattr(node, field.name)
        if field.name in ("span", "kind", "kinds") or isinstance(value, Node):
            continue
        if field.name == "value" and not node.children():
            yield repr(value)
        elif value is True:
            yield field.name
        elif isinstance(value, tuple):
            if names := [_name(each) for each in value if not isinstance(each, Node)]:
                yield f"{field.name}=({', '.join(names)})"
        elif value:
            yield _name(value)


def _name(value: object) -> str:
    if isinstance(value, Operation):
        return value.general
    text = value.name if isinstance(value, Variable) else str(value)
    return text if text.isprintable() else repr(text)
