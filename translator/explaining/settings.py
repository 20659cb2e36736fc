"""Probes for whatever stores a value: in a variable, an element or a member."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from runtime_support._names import source_name
from translator.core.rewriting import Store, rebuilt, store_of
from translator.core.tree import Apply, Assign, Block, Constant, Name, Node, Update, Variable
from translator.explaining.facts import is_compound, is_written
from translator.explaining.sites import Change, Fact, Setting, Working, code

if TYPE_CHECKING:
    from translator.explaining.probes import Prober


class Settings:
    def __init__(self, prober: Prober, top_level: Block) -> None:
        self.receivers: dict[Variable, str] = {}  # each with the name of its class
        self._globals = frozenset(top_level.variables)
        self._visit, self._probe = prober.visit, prober.probe
        self._facts, self._narrator = prober.facts, prober.narrator

    def assign(self, node: Assign) -> Node:
        variable, span = node.variable, node.span
        if isinstance(node.value, Apply) and is_compound(node):
            value, working = self._facts.combination(node.value)
        else:
            value, working = self._facts.working(node.value)
        name = f"`{variable.name}`"
        site = Setting(span, name, working, variable=name, is_global=variable in self._globals)
        return replace(node, value=self._probe(span, self._narrator.set, site, value))

    def apply(self, node: Apply) -> Node:
        """An operation that may change a container."""
        if store := store_of(node.operation):
            return self._store(node, store, *self._facts.working(node.operands[store.value]))[0]
        operands = [self._visit(each) for each in node.operands]
        if node.operation.meaning or not (operands and is_written(first := node.operands[0])):
            return replace(node, operands=tuple(operands))
        # If it changes any operand, that is the first.
        site = Change(node.span, Fact(first.span), code(first.span))
        operands[0] = self._probe(first.span, self._narrator.hold, site.subject, operands[0])
        changing = replace(node, operands=tuple(operands))
        return self._probe(node.span, self._narrator.changed, site, changing)

    def update(self, node: Update) -> Node:
        span, place, store = node.span, node.place, store_of(node.write)
        if not store:
            return replace(node, place=rebuilt(place, self._visit), value=self._visit(node.value))
        if all(isinstance(each, Name | Constant) for each in place.operands):
            # These can be read twice, which lets the old value be noted.
            old = rebuilt(place, replace)
            new, working = self._facts.combination(Apply(span, node.combine, (old, node.value)))
            write = Apply(place.span, node.write, (*place.operands, new))
            block, stored = self._store(write, store, new, working)
            return replace(block, result=stored)
        operands, site = self._place(place, store, Working())
        place = replace(place, operands=tuple(operands))
        update = replace(node, place=place, value=self._visit(node.value))
        return self._probe(span, self._narrator.set, site, update)

    def _store(
        self, node: Apply, store: Store, value: Node, working: Working
    ) -> tuple[Block, Name]:
        """The step is told once it is done, since the place may come last, or be refused."""
        span, (operands, site) = node.span, self._place(node, store, working)
        stored, result = (Variable(name, span, made_up=True) for name in ("stored", "result"))
        operands[store.value] = Assign(span, stored, value)
        steps = (
            Assign(span, result, replace(node, operands=tuple(operands))),
            self._probe(span, self._narrator.set, site, Name(span, stored)),
        )
        return Block(span, steps, Name(span, result), (stored, result)), Name(span, stored)

    def _place(self, node: Apply, store: Store, working: Working) -> tuple[list[Node], Setting]:
        """The operands, all but the value with their probes, and how to speak of the place."""
        owner, key = node.operands[store.owner], node.operands[store.key]
        operands = [
            each if at == store.value else self._visit(each)
            for at, each in enumerate(node.operands)
        ]
        site = Setting(node.span, code(owner.span), working)
        if isinstance(owner, Name) and owner.variable in self.receivers:
            site = replace(site, subject=f"this {self.receivers[owner.variable]}")
        elif isinstance(owner, Name) and owner.variable.made_up:
            site = replace(site, subject="")
        elif isinstance(owner, Name):
            fact, name = Fact(owner.span), f"`{owner.variable.name}`"
            operands[store.owner] = self._probe(owner.span, self._narrator.hold, fact, owner)
            is_global = owner.variable in self._globals
            site = replace(site, subject=name, variable=name, owner=fact, is_global=is_global)
        if isinstance(key, Constant) and isinstance(key.value, str):
            name = source_name(key.value) if store.is_member else key.value
            subject = f"`{name}` of {site.subject}" if site.subject else f"`{name}`"
            return operands, replace(site, subject=subject)
        fact = Fact(key.span)
        operands[store.key] = self._probe(key.span, self._narrator.note, fact, operands[store.key])
        return operands, replace(site, key=fact, subject=site.subject or "it")
