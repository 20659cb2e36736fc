"""The rows for melon's built-in functions and methods."""

from collections.abc import Callable

from runtime_support.melon._methods import hint_for_method
from runtime_support.melon._syscall_table import SYSCALLS
from translator.core.heap import Heap, join
from translator.core.operations import Case, Effect, Form, Operation, Use, case
from translator.core.tree import Apply, Builtin, Node
from translator.core.types import (
    ALL,
    BOOLEAN,
    BYTES,
    DICT,
    FUNCTION,
    INT,
    LENGTH,
    LIST,
    NEVER,
    NONE,
    NUMBER,
    OTHER,
    STR,
    STRING,
    Type,
    integer,
    of,
)
from translator.languages.melon import mathematics
from translator.languages.melon.containers import SEQUENCE, listed_keys
from translator.languages.melon.operators import (
    BINARY,
    FROM_PYTHON,
    extended,
    grown,
    new_string,
    python_equality_serves,
)
from translator.languages.shared import forms
from translator.syntax.source import Span

_READS, _OUTSIDE, _CHANGES = Effect.READS, Effect.OUTSIDE, Effect.CHANGES


def _row(name: str, *cases: Case, effect: Effect = Effect.PURE, general: str = "") -> Operation:
    return Operation(general or name, cases, effect, title=f"`{name}`")


def _form(template: str, when: Callable[..., bool] | None = None, use: Use = Use.VALUE) -> Form:
    return Form(template, when, use, tolerates=FROM_PYTHON)


def _statement(template: str, when: Callable[..., bool] | None = None) -> Form:
    return _form(template, when, Use.NOTHING)


def _is_short_int(value: Type) -> bool:
    """Python's `str` refuses a very long int."""
    return value.kinds == INT and max(-value.low, value.high) < 2**1000


_TEXTS = Form("a", lambda a: a.kinds == STR), Form("str(a)", _is_short_int)
_LENGTH = case(SEQUENCE | DICT, gives=Heap.length, forms=forms.LENGTH_OF)
# A handler's answer may be anything.
_PRINT = _row("print", case(gives=lambda heap, *_: heap.any), effect=_OUTSIDE)
_INPUT = _row("input", case(gives=STRING), effect=_OUTSIDE)
_EXIT = _row("exit", case(gives=NEVER), effect=_OUTSIDE)

# By name and number of arguments.
FUNCTIONS = mathematics.FUNCTIONS | {
    ("str", 1): _row("str", case(gives=STRING, forms=_TEXTS), effect=_READS, general="text"),
    ("type", 1): Operation("type_of", (case(gives=STRING),), total=True),
    ("len", 1): Operation("length", (_LENGTH,), _READS, title="`len`", total=True),
    ("input", 0): _INPUT,
    ("input", 1): _INPUT,
    ("exit", 0): _EXIT,
    ("exit", 1): _EXIT,
}
# Each built-in's name in the runtime.
BUILT_INS = {name: name for name in ("syscall", *SYSCALLS)} | {
    name: row.general for (name, _), row in FUNCTIONS.items()
}


def built_in(span: Span, name: str) -> Builtin:
    return Builtin(span, BUILT_INS[name], FUNCTION)


def applied(span: Span, callee: Builtin, arguments: tuple[Node, ...]) -> Apply | None:
    """A call of a built-in as an operation, if it has a row."""
    name = callee.span.text
    operation = _PRINT if name == "print" else FUNCTIONS.get((name, len(arguments)))
    if operation is None:
        return None
    if operation in mathematics.OF_QUOTIENT:
        (quotient,) = arguments
        if isinstance(quotient, Apply) and quotient.operation is BINARY["/"] and span.is_one_line:
            return Apply(span, mathematics.OF_QUOTIENT[operation], quotient.operands)
    return Apply(span, operation, arguments)


def _string_to_string(name: str, python: str) -> Operation:
    native = Form(f"a.{python}()", tolerates=((STR | BYTES | OTHER,),))
    return _row(name, case(STR, gives=STRING, forms=native))


def _pieces(heap: Heap, *strings: Type) -> Type:
    return heap.new(LIST, STRING)


def _searched(heap: Heap, container: Type, wanted: Type) -> Type:
    heap.length(container)
    heap.items(container)  # so that the form is chosen again if the elements' type grows
    if wanted.sites:
        heap.reads.add("everything")
    return BOOLEAN


def _python_search_serves(items: Type, wanted: Type) -> bool:
    elements = join(site.everything.type.join(site.escaped) for site in items.sites)
    # Python finds a NaN by its identity.
    return not wanted.nan and python_equality_serves(elements, wanted)


def _reversed(heap: Heap, items: Type) -> Type:
    heap.resize(items)
    return items


def _inserted(heap: Heap, items: Type, index: Type, value: Type) -> Type:
    return grown(heap, items, value)


def _is_short_index(items: Type, index: Type, value: Type) -> bool:
    return index.kinds == INT and max(-index.low, index.high) < 2**62


def _has(heap: Heap, mapping: Type, key: Type) -> Type:
    heap.length(mapping)
    return BOOLEAN


def _values(heap: Heap, mapping: Type) -> Type:
    return heap.new(LIST, heap.items(mapping))


def _set(heap: Heap, mapping: Type, key: Type, value: Type) -> Type:
    heap.store(mapping, value, key)
    return NONE


def _updated(heap: Heap, mapping: Type, other: Type) -> Type:
    return _set(heap, mapping, heap.keys(other).join(STRING), heap.items(other))


def _cleared(heap: Heap, mapping: Type) -> Type:
    heap.resize(mapping)
    return NONE


def _changing(name: str, *cases: Case, general: str = "") -> Operation:
    return _row(name, *cases, effect=_CHANGES, general=general)


def _reading(name: str, *cases: Case, general: str = "") -> Operation:
    return _row(name, *cases, effect=_READS, general=general)


_SPLITS = (
    _form("a.split(b)", lambda a, b: bool(b.text)),
    _form("list(a)", lambda a, b: b.text == ""),
)
_FOUND_AT = case(STR, STR, gives=integer(-1, LENGTH.high), forms=_form("a.find(b)"))
_ENTRY = Form("a[b]", tolerates=FROM_PYTHON, raises=True)
_INSERT = _statement("a.insert(b, c)", _is_short_index)

# By name and number of arguments; the first operand is the value that the method belongs to.
METHODS = {
    ("upper", 0): _string_to_string("upper", "upper"),
    ("lower", 0): _string_to_string("lower", "lower"),
    ("trim", 0): _string_to_string("trim", "strip"),
    ("index", 1): _row("index", _FOUND_AT, general="index_of"),
    ("replace", 2): _row(
        "replace", case(STR, STR, STR, gives=STRING, forms=_form("a.replace(b, c)"))
    ),
    ("split", 0): _reading("split", case(STR, gives=_pieces, forms=_form('a.split(" ")'))),
    ("split", 1): _reading("split", case(STR, STR, gives=_pieces, forms=_SPLITS)),
    ("reverse", 0): _changing(
        "reverse",
        case(STR, gives=new_string, forms=_form("a[::-1]")),
        case(LIST, gives=_reversed, forms=_statement("a.reverse()")),
    ),
    ("contains", 1): _reading(
        "contains",
        case(STR, STR, gives=BOOLEAN, forms=_form("b in a")),
        case(LIST, ALL, gives=_searched, forms=_form("b in a", _python_search_serves)),
    ),
    ("append", 1): _changing(
        "append", case(LIST, gives=grown, forms=(forms.APPEND, _statement("a.append(b)")))
    ),
    ("extend", 1): _changing(
        "extend", case(LIST, LIST, gives=extended, forms=_statement("a.extend(b)"))
    ),
    ("insert", 2): _changing("insert", case(LIST, NUMBER, gives=_inserted, forms=_INSERT)),
    ("pop", 0): _changing("pop", case(LIST, gives=forms.removes)),
    ("pop", 1): _changing(
        "pop", case(LIST, NUMBER, gives=forms.removes), case(DICT, STR, gives=forms.removes)
    ),
    ("get", 1): _reading("get", case(DICT, STR, gives=Heap.item, forms=_ENTRY)),
    ("has", 1): _reading("has", case(DICT, STR, gives=_has, forms=_form("b in a"))),
    ("keys", 0): _reading(
        "keys", case(DICT, gives=listed_keys, forms=_form("list(a)")), general="keys_of"
    ),
    ("values", 0): _reading(
        "values", case(DICT, gives=_values, forms=_form("list(a.values())")), general="values_of"
    ),
    ("set", 2): _changing(
        "set", case(DICT, STR, gives=_set, forms=_statement("a[b] = c")), general="put"
    ),
    ("update", 1): _changing(
        "update", case(DICT, DICT, gives=_updated, forms=_form("a.update(b)"))
    ),
    ("clear", 0): _changing("clear", case(DICT, gives=_cleared, forms=_form("a.clear()"))),
    ("__len__", 0): FUNCTIONS["len", 1],
    ("__str__", 0): FUNCTIONS["str", 1],
    ("__eq__", 1): BINARY["=="],
    ("__add__", 1): BINARY["+"],
}
TESTS = frozenset({METHODS["contains", 1], METHODS["has", 1], FUNCTIONS["bool", 1]})
MEMBER = Operation("member", (case(gives=of(FUNCTION)),), _READS)


def unknown_method(name: str) -> tuple[str, str | None] | None:
    """The warning and hint for a method that no value has."""
    known = [method for method, _ in METHODS]
    if name in known:
        return None
    return f"no value has a method `{name}`", hint_for_method(name, known)
