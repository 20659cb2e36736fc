"""Recognises what Moon has to spell out and Python has a short form for."""

from translator.core.tree import Apply, Constant, Name, Node, Update
from translator.languages.moon import library, table

_LIST, _DICT = library.MODULES["list"], library.MODULES["dict"]
_READERS = {
    table.SET_OWN_PROPERTY: table.OWN_PROPERTY,
    table.SET_PROPERTY: table.PROPERTY,
    _DICT["set"].operation: _DICT["get"].operation,
}


def shortened(statement: Node) -> Node:
    """`coins is coins + 1` as an update in place, where `coins` is a property or in a dict."""
    if not (isinstance(statement, Apply) and statement.operation in _READERS):
        return statement
    owner, key, value = statement.operands
    if not (isinstance(value, Apply) and value.operation in table.ARITHMETIC):
        return statement
    old, change = value.operands
    if _reads(old, _READERS[statement.operation], owner, key):
        assert isinstance(old, Apply)
        return Update(value.span, old, value.operation, change, statement.operation)
    return statement


def quicker(call: Apply, in_loop: bool) -> Apply:
    """`list get` with a test of its own in place of a call, or with Python's `[-1]`."""
    if call.operation is not _LIST["get"].operation or not isinstance(call.operands[0], Name):
        return call
    items, position = call.operands
    if isinstance(position, Apply) and position.operation is table.BINARY["-"]:
        size, gap = position.operands
        is_one = isinstance(gap, Constant) and type(gap.value) is int and gap.value == 1
        if is_one and _reads(size, _LIST["size"].operation, items):
            return Apply(call.span, library.LAST_ITEM, (items,))
    if in_loop and isinstance(position, Name):
        return Apply(call.span, library.ITEM_IN_LOOP, call.operands)
    return call


def _reads(node: Node, operation: object, *operands: Node) -> bool:
    is_alike = isinstance(node, Apply) and node.operation is operation
    return is_alike and all(map(_same, node.children(), operands))


def _same(a: Node, b: Node) -> bool:
    if isinstance(a, Name) and isinstance(b, Name):
        return a.variable is b.variable
    if isinstance(a, Constant) and isinstance(b, Constant):
        return isinstance(a.value, str) and a.value == b.value
    return False
