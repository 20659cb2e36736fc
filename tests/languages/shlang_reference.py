"""Runs Shlang straight from its parse tree, as a second opinion on the front end.

All three modes share one builder, so they would agree on a wrong scope or a misrouted result.
This shares only the parser, and the runtime's operators and builtins.
"""

from runtime_support import shlang as rt
from runtime_support.errors import RunError
from translator.languages.shlang import syntax
from translator.languages.shlang.functions import BUILTINS
from translator.languages.shlang.layout import method_of, takes_self
from translator.languages.shlang.operators import BINARY
from translator.languages.shlang.syntax import DECLARATIONS, FORMS, grouped, items_of
from translator.syntax.decoding import decode
from translator.syntax.scanning import scan

UNSET = object()


class JumpError(Exception):
    def __init__(self, kind, value=None, is_method_call=False):
        self.kind, self.value, self.is_method_call = kind, value, is_method_call


class Scope:
    """One run of a block."""

    def __init__(self, parent, items=(), is_function=False):
        self.parent, self.is_function = parent, is_function
        self.values = {it.children[0].text: UNSET for it in items if it.rule in DECLARATIONS}
        self.structs = {}

    def holder(self, name):
        scope, sees_later = self, False
        while scope:
            if name in scope.values and (sees_later or scope.values[name] is not UNSET):
                if scope.values[name] is UNSET:
                    break
                return scope
            scope, sees_later = scope.parent, sees_later or scope.is_function
        raise RunError(name)


def run(text):
    program = syntax.PARSER.parse(scan(decode(text, "main.shl")[0], syntax.LEXICON))
    builtins = Scope(None)
    builtins.values = {name: getattr(rt, ours) for name, (ours, _) in BUILTINS.items()}
    items = [item for item, _ in items_of(program)]
    scope = Scope(builtins, items)
    for name in scope.values:
        first = next(it for it in items if it.rule in DECLARATIONS and it.children[0].text == name)
        if first.rule == "function":
            scope.values[name] = function(first, scope)
    try:
        run_items(program, scope, drops=True)
    except JumpError as jump:
        assert jump.kind == "return"


def run_block(block, parent, bound=(), drops=False, is_function=False):
    scope = Scope(parent, [item for item, _ in items_of(block)], is_function)
    scope.values.update(bound)
    run_items(block, scope, drops)


def run_items(block, scope, drops):
    items = list(items_of(block))
    for count, (item, has_semicolon) in enumerate(items, 1):
        is_last, goes_on = count == len(items), drops or has_semicolon
        if item.rule in FORMS:
            try:
                run_form(item, scope)
            except JumpError as jump:
                if jump.kind != "result" or not (goes_on or jump.is_method_call and not is_last):
                    raise
        elif item.rule in ("return", "BREAK", "CONTINUE"):
            raise JumpError(item.rule, *(value(each, scope) for each in item.children))
        else:
            result = value(item, scope)
            if is_last and not goes_on and not is_void(item):
                raise JumpError("result", result, syntax.is_method_call(item))


def is_void(node):
    is_print = syntax.called_name(node) in ("print", "println")
    return is_print or node.rule in DECLARATIONS or syntax.is_assignment(node)


def run_form(form, scope):
    parts = form.children
    if form.rule == "do":
        run_block(parts[0], scope)
    elif form.rule != "if":
        run_loop(form, scope)
    elif rt.truth(value(parts[0], scope)):
        run_block(parts[1], scope)
    elif parts[2:]:
        (run_form if parts[2].rule == "if" else run_block)(parts[2], scope)


def run_loop(form, scope):
    *head, body = form.children

    def passes():
        if form.rule == "for":
            yield from ({head[0].text: each} for each in rt.elements(value(head[1], scope)))
        while form.rule != "for" and (not head or rt.truth(value(head[0], scope))):
            yield {}

    for bound in passes():
        try:
            run_block(body, scope, bound, drops=form.rule == "for")
        except JumpError as jump:
            if jump.kind == "BREAK":
                break
            if jump.kind != "CONTINUE":
                raise


def outcome_of(action, *kinds):
    try:
        return action()
    except JumpError as jump:
        if jump.kind not in kinds:
            raise
        return jump.value


def function(node, scope, receiver=None):
    *_, listed, body = node.children
    names = [each.text for each in listed.children]

    def call(*arguments):
        given = [receiver] * bool(receiver and takes_self(node)) + list(arguments)
        if len(given) > len(names):
            raise RunError("too many")
        bound = dict(zip(names, given + [None] * len(names), strict=False))
        return outcome_of(lambda: run_block(body, scope, bound, False, True), "result", "return")

    return call


def make(name, members, outer, is_struct):
    """Methods are kept unbound, as properties of a class made for the occasion."""
    methods = {it.children[0].text: method_of(it) for it in members if method_of(it)}
    fields = [it for it in members if it.children[0].text not in methods]

    def inside(self):
        scope = Scope(outer)
        scope.values = Members(self, [it.children[0].text for it in members] * is_struct)
        return scope

    def bound(node):
        return property(lambda self: function(node, inside(self), self))

    body = {name: bound(node) for name, node in methods.items()}
    body["__slots__"] = tuple(it.children[0].text for it in fields)
    made = type(name or "Object", (rt.Struct if name else rt.Anonymous,), body)()
    for label, *given in (it.children for it in fields):
        setattr(made, label.text, value(given[0], inside(made)) if given else None)
    return made


class Members:
    def __init__(self, owner, names):
        self.owner, self.names = owner, names

    def __contains__(self, name):
        return name in self.names

    def __getitem__(self, name):
        return getattr(self.owner, name, UNSET)

    def __setitem__(self, name, new):
        setattr(self.owner, name, new)


def value(node, scope):
    node = grouped(node)
    parts = node.children
    match node.rule:
        case "ATOM" | "NAME" | "NUMBER":
            if node.text[0].isdigit():
                return float(node.text)
            if node.text in syntax.CONSTANTS:
                return syntax.CONSTANTS[node.text]
            return scope.holder(node.text).values[node.text]
        case "STRING":
            return node.text[1:-1].replace("\\n", "\n")
        case "group":
            return value(parts[0], scope)
        case "list":
            return [value(each, scope) for each in parts]
        case "prefix":
            operand = value(parts[1], scope)
            return rt.negate(operand) if parts[0].text == "-" else not rt.truth(operand)
        case "binary":
            return (assign if syntax.is_assignment(node) else binary)(*parts, scope)
        case "chain" | "head_chain":
            return chain(parts, scope)
        case "closure" | "short":
            return function(node, scope)
        case "object":
            return make(None, parts, scope, False)
        case "new" | "construct":
            return new(parts[0].text, parts[1:], scope)
        case rule if rule in FORMS:
            return outcome_of(lambda: run_form(node, scope), "result")
    return declare(node, scope)


def declare(node, scope):
    name, *rest = node.children
    if node.rule == "struct":
        members = [item for item, _ in items_of(rest[0])]
        scope.structs[name.text] = lambda: make(name.text, members, scope, True)
        scope.values[name.text] = scope.structs[name.text]()
    elif node.rule == "function":
        scope.values[name.text] = function(node, scope)
    else:
        scope.values[name.text] = value(rest[0], scope) if rest else None


def new(name, pairs, scope):
    if name == "Map":
        return {}
    maker = scope.holder(name).structs[name]
    given = {pair.children[0].text: value(pair.children[1], scope) for pair in pairs}
    made = maker()
    for label, each in given.items():
        rt.set_member(made, label, each)
    return made


def binary(left, operator, right, scope):
    first, sign = value(left, scope), operator.text
    if sign in ("and", "&", "&&"):
        return rt.truth(first) and rt.truth(value(right, scope))
    if sign in ("or", "|", "||"):
        return rt.truth(first) or rt.truth(value(right, scope))
    if sign == "??":
        return value(right, scope) if first is None else first
    return getattr(rt, BINARY[sign].general)(first, value(right, scope))


def assign(target, operator, operand, scope):
    sign = operator.text[:-1]
    given = None if sign else value(operand, scope)
    if target.rule in syntax.NAMES:
        owner, key = scope.holder(target.text).values, target.text
        read, write = type(owner).__getitem__, type(owner).__setitem__
    else:
        owner, last = chain(target.children[:-1], scope), target.children[-1]
        if last.rule == "member":
            key, read, write = last.children[0].text, rt.member, rt.set_member
        else:
            key, read, write = value(last.children[0], scope), rt.item, rt.set_item
    if not sign:
        write(owner, key, given)
    elif sign != "??":
        combine = getattr(rt, BINARY[sign].general)
        write(owner, key, combine(read(owner, key), value(operand, scope)))
    elif read(owner, key) is None:
        write(owner, key, value(operand, scope))


def chain(links, scope):
    *before, link = links
    if not before:
        return value(link, scope)
    if link.rule == "member":
        return rt.member(chain(before, scope), link.children[0].text)
    if link.rule == "index":
        return rt.item(chain(before, scope), value(link.children[0], scope))
    is_method = before[-1].rule == "member"
    callee = chain(before[:-1] if is_method else before, scope)
    arguments = [argument(grouped(each), scope) for each in link.children]
    if is_method:
        callee = rt.method(callee, before[-1].children[0].text)
    elif callee is rt.typeof and is_void(grouped(link.children[0])):
        return "void"
    if not callable(callee):
        raise RunError("not a function")
    return callee(*arguments)


def argument(node, scope):
    result = value(node, scope)
    return "void" if is_void(node) else result
