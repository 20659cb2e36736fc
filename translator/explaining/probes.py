"""Puts probes into a core tree: calls that report to the narrator, and change nothing else."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from runtime_support._names import source_name
from translator.core import tree
from translator.core.operations import Effect, Operation
from translator.core.rewriting import Store, rebuilt, store_of, with_body
from translator.core.tree import Apply, Assign, Block, Constant, Function, Name, Node, Variable
from translator.explaining import sites
from translator.explaining.facts import Facts, is_written
from translator.explaining.narrator import Narrator
from translator.explaining.sites import Fact, Working, code
from translator.syntax.source import Span

_PROBE = Operation("a[b](*c)", effect=Effect.CHANGES)


class Prober:
    """The module must find `probes` under the Python name of `table`."""

    def __init__(self, narrator: Narrator, body: Block) -> None:
        self.probes: list[Callable[..., Any]] = []
        self.table = Variable("_probes", body.span, given=True, made_up=True)
        self._narrator = narrator
        self._globals = frozenset(body.variables)
        self._receivers: dict[Variable, str] = {}  # each with the name of its class
        self._facts = Facts(self._visit, self._noted)
        self.body = replace(rebuilt(body, self._visit), variables=(self.table, *body.variables))

    def _probe(self, span: Span, hear: Callable[..., Any], site: object, *values: Node) -> Node:
        self.probes.append(partial(hear, site))
        number = Constant(span, len(self.probes) - 1)
        return Apply(span, _PROBE, (Name(span, self.table), number, *values))

    def _noted(self, fact: Fact, value: Node) -> Node:
        return self._probe(fact.span, self._narrator.note, fact, value)

    def _visit(self, node: Node) -> Node:
        span, narrator = node.span, self._narrator
        match node:
            case Assign():
                return self._assign(node)
            case Apply() if node.operation.effect is Effect.CHANGES:
                store = store_of(node.operation)
                return self._store(node, store) if store else self._change(node)
            case tree.Update():
                return self._update(node)
            case tree.If() if _is_authors(node.test, span):
                test, site = self._facts.test(node.test)
                arms = self._visit(node.then), node.otherwise and self._visit(node.otherwise)
                return tree.If(span, self._probe(span, narrator.choose, site, test), *arms)
            case tree.Count():
                return self._count(node)
            case tree.While():
                return self._while(node, span)
            case tree.ForEach() | tree.Comprehension():
                return self._for(node)
            case tree.Break() | tree.Continue():
                hear = narrator.leave_loop if isinstance(node, tree.Break) else narrator.skip_turn
                return Block(span, (self._probe(span, hear, span), node))
            case tree.Return():
                return self._return(span, node.value)
            case tree.Try():
                return self._try(node)
            case Function():
                return self._function(node, node.name)
            case tree.Class():
                return self._class(node)
        return rebuilt(node, self._visit)

    def _assign(self, node: Assign) -> Node:
        variable, value, span = node.variable, node.value, node.span
        if isinstance(value, Function):
            return replace(node, value=self._function(value, value.name or variable.name))
        if variable.made_up or isinstance(value, tree.Class) or not span.text:
            return rebuilt(node, self._visit)
        if isinstance(value, Apply) and value.span == span:
            value, working = self._facts.combination(value)
        else:
            value, working = self._facts.working(value)
        is_global = variable in self._globals
        site = sites.Setting(span, f"`{variable.name}`", working, is_global=is_global)
        return replace(node, value=self._probe(span, self._narrator.set, site, value))

    def _store(self, node: Apply, store: Store) -> Node:
        value, working = self._facts.working(node.operands[store.value])
        operands, site = self._place(node, store, working)
        # Told once it is done, since the place may be worked out last, or be refused.
        held = Variable("stored", node.span, made_up=True)
        result = Variable("result", node.span, made_up=True)
        operands[store.value] = Assign(node.span, held, value)
        steps = (
            Assign(node.span, result, replace(node, operands=tuple(operands))),
            self._probe(node.span, self._narrator.set, site, Name(node.span, held)),
        )
        return Block(node.span, steps, Name(node.span, result), (held, result))

    def _update(self, node: tree.Update) -> Node:
        store = store_of(node.write)
        if not store:
            return replace(
                node, place=rebuilt(node.place, self._visit), value=self._visit(node.value)
            )
        operands, site = self._place(node.place, store, Working())
        place = replace(node.place, operands=tuple(operands))
        update = replace(node, place=place, value=self._visit(node.value))
        return self._probe(node.span, self._narrator.set, site, update)

    def _place(
        self, node: Apply, store: Store, working: Working
    ) -> tuple[list[Node], sites.Setting]:
        """The operands but for the value, with their probes, and how to speak of the place."""
        owner, key = node.operands[store.owner], node.operands[store.key]
        operands = [
            each if at == store.value else self._visit(each)
            for at, each in enumerate(node.operands)
        ]
        site = sites.Setting(node.span, code(owner.span), working)
        if isinstance(owner, Name) and owner.variable in self._receivers:
            site = replace(site, subject=f"this {self._receivers[owner.variable]}")
        elif isinstance(owner, Name) and owner.variable.made_up:
            site = replace(site, subject="")
        elif isinstance(owner, Name):
            fact = Fact(owner.span)
            operands[store.owner] = self._probe(owner.span, self._narrator.hold, fact, owner)
            site = replace(site, owner=fact, is_global=owner.variable in self._globals)
        if isinstance(key, Constant) and isinstance(key.value, str):
            name = source_name(key.value) if store.is_member else key.value
            return operands, replace(
                site, subject=f"`{name}` of {site.subject}".removesuffix(" of ")
            )
        fact = Fact(key.span)
        operands[store.key] = self._noted(fact, operands[store.key])
        return operands, replace(site, key=fact, subject=site.subject or "it")

    def _change(self, node: Apply) -> Node:
        """The first operand is the one that an operation changes, if it changes any."""
        operands = [self._visit(each) for each in node.operands]
        if not (operands and is_written(first := node.operands[0])) or _is_calculation(node):
            return replace(node, operands=tuple(operands))
        site = sites.Change(node.span, Fact(first.span), code(first.span))
        operands[0] = self._probe(first.span, self._narrator.hold, site.subject, operands[0])
        changing = replace(node, operands=tuple(operands))
        return self._probe(node.span, self._narrator.changed, site, changing)

    def _count(self, node: tree.Count) -> Node:
        *before, loop = node.plain.children()
        if not (isinstance(node.plain, Block) and isinstance(loop, tree.While) and loop.step):
            return self._visit(node.plain)
        # Each turn says what the counter is, so the work of counting need not be told.
        quiet = [self._quietly(each) for each in before]
        return replace(node.plain, statements=(*quiet, self._while(loop, node.span, node.counter)))

    def _quietly(self, node: Node) -> Node:
        if isinstance(node, Block):
            return rebuilt(node, self._quietly)
        return rebuilt(node, self._visit) if isinstance(node, Assign) else self._visit(node)

    def _while(self, node: tree.While, span: Span, counter: Variable | None = None) -> Node:
        step = node.step and (self._quietly if counter else self._visit)(node.step)
        site, body = sites.Loop(span), self._visit(node.body)
        if _is_authors(node.test, node.span) and not isinstance(node.test, Constant):
            test, its_site = self._facts.test(node.test)
            test = self._probe(span, self._narrator.test_loop, its_site, test)
        else:
            test = self._visit(node.test)
            site, body = self._with_turns(span, [counter] if counter else [], body)
        return self._bracketed(site, tree.While(node.span, test, body, step))

    def _for(self, node: tree.ForEach | tree.Comprehension) -> Node:
        span, (values, inner) = node.span, map(self._visit, node.children())
        site, inner = self._with_turns(span, node.targets, inner)
        if isinstance(node, tree.ForEach):
            return self._bracketed(site, replace(node, values=values, body=inner))
        made = Variable("made", span, made_up=True)
        loop = self._bracketed(
            site, Assign(span, made, replace(node, values=values, element=inner))
        )
        return Block(span, (loop,), Name(span, made), (made,))

    def _with_turns(
        self, span: Span, variables: Sequence[Variable], body: Node
    ) -> tuple[sites.Loop, Node]:
        named = [each for each in variables if not each.made_up]
        site = sites.Loop(span, [f"`{each.name}`" for each in named])
        turn = self._probe(span, self._narrator.turn, site, *(Name(span, each) for each in named))
        return site, Block(span, (turn,), body)

    def _bracketed(self, site: sites.Loop, loop: Node) -> Block:
        hearers = self._narrator.begin_loop, self._narrator.end_loop
        begin, end = (self._probe(site.span, hear, site) for hear in hearers)
        return Block(site.span, (begin, loop, end))

    def _return(self, span: Span, value: Node | None) -> Node:
        """Where branches give the value, each is told on its own line."""
        if isinstance(value, Block) and value.result:
            last = tree.Return(value.result.span, value.result)
            return self._visit(replace(value, statements=(*value.statements, last), result=None))
        if isinstance(value, tree.If) and value.otherwise and _is_authors(value.test, value.span):
            then, otherwise = (tree.Return(arm.span, arm) for arm in (value.then, value.otherwise))
            return self._visit(replace(value, then=then, otherwise=otherwise))
        if value is None:
            return Block(span, (self._finished(span), tree.Return(span)))
        value, working = self._facts.working(value)
        site = sites.Result(span, working)
        return tree.Return(span, self._probe(span, self._narrator.leave, site, value))

    def _finished(self, span: Span) -> Node:
        return self._probe(span, self._narrator.leave, sites.Result(span, None))

    def _try(self, node: tree.Try) -> Node:
        span, narrator = node.span, self._narrator
        error = node.error or Variable("error", span, made_up=True)
        position = Variable("position", span, made_up=True)
        mark = Assign(span, position, self._probe(span, narrator.position, span))
        catch = self._probe(span, narrator.catch, span, Name(span, position), Name(span, error))
        handler = Block(span, (catch, self._visit(node.handler)))
        attempt = tree.Try(span, self._visit(node.body), error, handler)
        return Block(span, (mark, attempt), None, (position,))

    def _function(
        self, node: Function, name: str | None, owner: tree.Class | None = None
    ) -> Function:
        span, (*receiver, parameters) = node.span, _split(node, owner)
        if not name and not owner and [each.span for each in node.body.statements] == [span]:
            return node  # the builder's own way to put off an expression
        if owner:
            self._receivers[receiver[0]] = f"`{owner.name}`"
        makes = f"`{owner.name}`" if owner and node is owner.constructor else None
        title = f"`{name}`" if name else f"the function on line {span.line}"
        names = [f"`{each.name}`" for each in parameters]
        site = sites.Routine(span, title, names, makes, has_receiver=bool(owner))
        values = (Name(span, each) for each in (*receiver, *parameters))
        enter = self._probe(span, self._narrator.enter, site, *values)
        return with_body(node, enter, *map(self._visit, node.body.children()), self._finished(span))

    def _class(self, node: tree.Class) -> Node:
        members = tuple(
            self._function(each, each.name, node) if isinstance(each, Function) else each
            for each in node.members
        )
        constructor = node.constructor and self._function(node.constructor, node.name, node)
        return replace(node, constructor=constructor, members=members)


def _split(node: Function, owner: tree.Class | None) -> tuple[Any, ...]:
    """The receiver, if there is one, and then a list of the parameters that the author knows."""
    receiver, rest = node.parameters[: bool(owner)], node.parameters[bool(owner) :]
    defaults = [None] * len(rest) + list(node.defaults)
    pairs = zip(rest, defaults[len(node.defaults) :], strict=True)
    known = [v for v, default in pairs if not v.made_up and not isinstance(default, tree.Builtin)]
    return *receiver, known


def _is_authors(test: Node, whole: Span) -> bool:
    """A test that a builder made up has no text of its own."""
    return test.span != whole and not isinstance(test, Assign) and bool(test.span.text)


def _is_calculation(node: Apply) -> bool:
    return node.operation.meaning is not None
