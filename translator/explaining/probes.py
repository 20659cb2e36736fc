"""Puts probes into a core tree: calls that report to the narrator, and change nothing else."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from translator.core import tree
from translator.core.operations import Effect, Operation
from translator.core.rewriting import rebuilt, with_body
from translator.core.tree import Apply, Assign, Block, Constant, Function, Name, Node, Variable
from translator.explaining import sites
from translator.explaining.facts import Facts
from translator.explaining.narrator import Narrator
from translator.explaining.settings import Settings
from translator.explaining.sites import Fact
from translator.languages.shared.manner import Manner
from translator.syntax.source import Span

_PROBE = Operation("a[b](*c)", effect=Effect.CHANGES)


class Prober:
    """The module must find `probes` under the Python name of `table`."""

    def __init__(self, narrator: Narrator, body: Block, manner: Manner) -> None:
        self.probes: list[Callable[..., Any]] = []
        self.table = Variable("_probes", body.span, given=True, made_up=True)
        self.narrator = narrator
        self.facts = Facts(self.visit, self._noted)
        self._settings = Settings(self, body)
        self._else = next(iter(manner.sequels), "else")
        self.body = replace(rebuilt(body, self.visit), variables=(self.table, *body.variables))

    def probe(self, span: Span, hear: Callable[..., Any], site: object, *values: Node) -> Node:
        self.probes.append(partial(hear, site))
        number = Constant(span, len(self.probes) - 1)
        return Apply(span, _PROBE, (Name(span, self.table), number, *values))

    def _noted(self, fact: Fact, value: Node) -> Node:
        return self.probe(fact.span, self.narrator.note, fact, value)

    def visit(self, node: Node) -> Node:
        span, narrator = node.span, self.narrator
        match node:
            case Assign(value=Function() as function):
                name = function.name or node.variable.name
                return replace(node, value=self._function(function, name))
            case Assign() if not (node.variable.made_up or isinstance(node.value, tree.Class)):
                return self._settings.assign(node) if span.text else node
            case Apply() if node.operation.effect is Effect.CHANGES:
                return self._settings.apply(node)
            case tree.Update():
                return self._settings.update(node)
            case tree.If() if _is_authors(node.test, span):
                return self._if(node)
            case tree.Count():
                return self._count(node)
            case tree.While():
                return self._while(node, span)
            case tree.ForEach() | tree.Comprehension():
                return self._for(node)
            case tree.Break() | tree.Continue():
                hear = narrator.leave_loop if isinstance(node, tree.Break) else narrator.skip_turn
                return Block(span, (self.probe(span, hear, span), node))
            case tree.Return():
                return self._return(span, node.value)
            case tree.Try():
                return self._try(node)
            case Function():
                return self._function(node, node.name)
            case tree.Class():
                return self._class(node)
        return rebuilt(node, self.visit)

    def _if(self, node: tree.If) -> Node:
        then, otherwise = node.then, node.otherwise
        test, its_site = self.facts.test(node.test)
        site = sites.Choice(its_site, "this part runs", "this part is skipped")
        if isinstance(then, tree.Raise) and then.span == node.span:
            site = sites.Choice(its_site, "the check fails", "the check passes", is_negated=True)
        elif otherwise and otherwise.span.start > then.span.start:
            site = replace(site, otherwise=f"the `{self._else}` part runs")
        test = self.probe(node.span, self.narrator.choose, site, test)
        return tree.If(node.span, test, self.visit(then), otherwise and self.visit(otherwise))

    def _count(self, node: tree.Count) -> Node:
        *before, loop = node.plain.children()
        if not (isinstance(node.plain, Block) and isinstance(loop, tree.While) and loop.step):
            return self.visit(node.plain)
        # Each turn says what the counter is, so the work of counting need not be told.
        quiet = [self._quietly(each) for each in before]
        return replace(node.plain, statements=(*quiet, self._while(loop, node.span, node.counter)))

    def _quietly(self, node: Node) -> Node:
        if isinstance(node, Block):
            return rebuilt(node, self._quietly)
        return rebuilt(node, self.visit) if isinstance(node, Assign) else self.visit(node)

    def _while(self, node: tree.While, span: Span, counter: Variable | None = None) -> Node:
        step = node.step and (self._quietly if counter else self.visit)(node.step)
        site, body = sites.Loop(span), self.visit(node.body)
        if _is_authors(node.test, node.span) and not isinstance(node.test, Constant):
            test, its_site = self.facts.test(node.test)
            test = self.probe(span, self.narrator.test_loop, its_site, test)
        else:
            test = self.visit(node.test)
            site, body = self._with_turns(span, [counter] if counter else [], body)
        return self._bracketed(site, tree.While(node.span, test, body, step))

    def _for(self, node: tree.ForEach | tree.Comprehension) -> Node:
        span, values = node.span, self.visit(node.values)
        if isinstance(node, tree.ForEach):
            site, body = self._with_turns(span, node.targets, self.visit(node.body))
            return self._bracketed(site, replace(node, values=values, body=body))
        inner, working = self.facts.working(node.element)
        item = sites.Setting(node.element.span, "the next item", working)
        inner = self.probe(span, self.narrator.set, item, inner)
        site, inner = self._with_turns(span, node.targets, inner)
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
        turn = self.probe(span, self.narrator.turn, site, *(Name(span, each) for each in named))
        return site, Block(span, (turn,), body)

    def _bracketed(self, site: sites.Loop, loop: Node) -> Block:
        hearers = self.narrator.begin_loop, self.narrator.end_loop
        begin, end = (self.probe(site.span, hear, site) for hear in hearers)
        return Block(site.span, (begin, loop, end))

    def _return(self, span: Span, value: Node | None) -> Node:
        """Where branches give the value, each is told on its own line."""
        if isinstance(value, Block) and value.result:
            last = tree.Return(value.result.span, value.result)
            return self.visit(replace(value, statements=(*value.statements, last), result=None))
        if isinstance(value, tree.If) and value.otherwise and _is_authors(value.test, value.span):
            then, otherwise = (tree.Return(arm.span, arm) for arm in (value.then, value.otherwise))
            return self.visit(replace(value, then=then, otherwise=otherwise))
        if value is None:
            return Block(span, (self._finished(span), tree.Return(span)))
        value, working = self.facts.working(value)
        site = sites.Result(span, working)
        return tree.Return(span, self.probe(span, self.narrator.leave, site, value))

    def _finished(self, span: Span) -> Node:
        return self.probe(span, self.narrator.leave, sites.Result(span, None))

    def _try(self, node: tree.Try) -> Node:
        span, narrator = node.span, self.narrator
        error = node.error or Variable("error", span, made_up=True)
        position = Variable("position", span, made_up=True)
        mark = Assign(span, position, self.probe(span, narrator.position, span))
        catch = self.probe(span, narrator.catch, span, Name(span, position), Name(span, error))
        handler = Block(span, (catch, self.visit(node.handler)))
        attempt = tree.Try(span, self.visit(node.body), error, handler)
        return Block(span, (mark, attempt), None, (position,))

    def _function(
        self, node: Function, name: str | None, owner: tree.Class | None = None
    ) -> Function:
        span, receiver = node.span, node.parameters[: bool(owner)]
        parameters = [each for each in _authors_parameters(node) if each not in receiver]
        if not name and not owner and [each.span for each in node.body.statements] == [span]:
            return node  # the builder's own way to put off an expression
        if owner:
            self._settings.receivers[receiver[0]] = f"`{owner.name}`"
        makes = f"`{owner.name}`" if owner and node is owner.constructor else None
        title = f"`{name}`" if name else f"the function on line {span.line}"
        names = [f"`{each.name}`" for each in parameters]
        site = sites.Routine(span, title, names, makes, has_receiver=bool(owner))
        values = (Name(span, each) for each in (*receiver, *parameters))
        enter = self.probe(span, self.narrator.enter, site, *values)
        return with_body(node, enter, *map(self.visit, node.body.children()), self._finished(span))

    def _class(self, node: tree.Class) -> Node:
        members = tuple(
            self._function(each, each.name, node) if isinstance(each, Function) else each
            for each in node.members
        )
        constructor = node.constructor and self._function(node.constructor, node.name, node)
        return replace(node, constructor=constructor, members=members)


def _authors_parameters(node: Function) -> list[Variable]:
    """Not those that a builder added, nor those whose default only marks them as left out."""
    defaults = zip(reversed(node.parameters), reversed(node.defaults), strict=False)
    marked = {each for each, default in defaults if isinstance(default, tree.Builtin)}
    return [each for each in node.parameters if not each.made_up and each not in marked]


def _is_authors(test: Node, whole: Span) -> bool:
    """A test that a builder made up has no text of its own."""
    return test.span != whole and not isinstance(test, Assign) and bool(test.span.text)
