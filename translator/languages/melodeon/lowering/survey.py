"""One walk over a body, to find where its variables are read and how often its parts run."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from translator.languages.melodeon.checking.constants import Constant
from translator.languages.melodeon.checking.findings import Findings
from translator.languages.melodeon.checking.operators import definite_length
from translator.languages.melodeon.syntax import tree
from translator.languages.melodeon.syntax.tree import Expression, Read, Word

MANY = 1_000  # passes, from which on speed matters more than the plainest Python
_FAR = 2**64  # counting from below this never wraps
_ONLY_LOOK = ("vlen", "blen", "vref", "unsafe_vref", "zip", "enumerate")


class Counter(NamedTuple):
    """A loop's copy that only counts the passes, and so can be the variable of Python's `for`."""

    step: tree.Assignment
    first: int


class Survey:
    def __init__(self, body: Expression, findings: Findings) -> None:
        self.findings = findings
        self.span = body.span
        self.reads: dict[Word, list[Read]] = defaultdict(list)
        # For a loop's copy, those in the body as opposed to the `return` expression.
        self.reads_in_loop: dict[Word, list[Read]] = {}
        self.looks: set[Read] = set()  # they look inside a vector, and keep no hold of it
        self.looks_into_rows: set[Read] = set()  # they keep no hold of its elements either
        self.positions: dict[Read, int] = {}  # only this one element or field is taken
        # How often each call, struct literal and field is evaluated in one run, up to MANY.
        self.runs: dict[Expression, int] = {}
        self.often_set: set[Word] = set()  # copies and accumulators of loops with MANY passes
        self.counters: dict[tree.Loop, Counter] = {}
        self.set_first: set[Word] = set()  # copies that each pass assigns before it reads them
        self._numbers: dict[Word, int] = {}  # the variables that a `let` binds to a literal
        self._taken_over: set[Word] = set()
        self._hidden: dict[Word, tuple[Word, int]] = {}  # with how many reads it had by then
        self._unrepeated: set[Read] = set()  # they run at most once for each value of the variable
        self._depths: dict[Word, int] = {}
        self._latest: dict[str, Word] = {}
        self._depth, self._runs = 0, 1
        self._visit(body)

    def is_last_use(self, read: Read) -> bool:
        return read in self._unrepeated and self.reads[self.findings.variables[read]][-1] is read

    def spent_namesake(self, word: Word) -> Word | None:
        """The variable that this `let` hides, if nothing reads that one again."""
        hidden, reads = self._hidden.get(word, (None, 0))
        return hidden if hidden and len(self.reads[hidden]) <= reads else None

    def is_needless(self, step: tree.Step) -> bool:
        """Whether the `let` only declares a variable for loops, which do without its number."""
        word = step.variable
        return word in self._taken_over and not (self.reads[word] or step.stops_at_zero)

    def _visit(self, expression: Expression) -> None:
        match expression:
            case Read():
                word = self.findings.variables[expression]
                self.reads[word].append(expression)
                self._latest.setdefault(word.text, word)
                if self._depths.get(word, 0) == self._depth:
                    self._unrepeated.add(expression)
            case tree.Steps():
                self._steps(expression)
            case tree.Collect() | tree.Fold():
                self._for(expression)
            case tree.Loop():
                self._loop(expression)
            case _:
                self._note(expression)
                for child in expression.children():
                    self._visit(child)

    def _note(self, expression: Expression) -> None:
        if isinstance(expression, tree.Index):
            container, index = map(tree.unwrapped, expression.operands)
            self._look_at(container)
            if isinstance(container, Read) and isinstance(index, tree.Literal):
                self.positions[container] = int(index.value)
        elif isinstance(expression, tree.Call | tree.Record | tree.Member):
            self.runs[expression] = self._runs
            if isinstance(expression, tree.Member) and isinstance(
                owner := tree.unwrapped(expression.operands[0]), Read
            ):
                self.positions[owner] = self.findings.positions[expression]
            if (name := self.findings.library_call(expression)) in _ONLY_LOOK:
                for vector in expression.operands[: 1 + (name == "zip")]:
                    self._look_at(vector)

    def _look_at(self, vector: Expression) -> None:
        if isinstance(read := tree.unwrapped(vector), Read):
            self.looks.add(read)
        elif isinstance(read, tree.Index) or self.findings.library_call(read) == "unsafe_vref":
            grid = tree.unwrapped(read.children()[0])
            if isinstance(grid, Read):
                self.looks_into_rows.add(grid)

    def _steps(self, chain: tree.Steps) -> None:
        outer: dict[str, Word | None] = {}
        for _, word, value, _ in chain.steps:
            self._visit(value)
            if word:
                literal = tree.unwrapped(value)
                if isinstance(literal, tree.Literal) and isinstance(literal.value, int):
                    self._numbers[word] = literal.value
                hidden = self._latest.get(word.text)
                if hidden and self._depths.get(hidden, 0) == self._depth:
                    self._hidden[word] = hidden, len(self.reads[hidden])
                outer.setdefault(word.text, hidden)
                self._latest[word.text], self._depths[word] = word, self._depth
        self._visit(chain.body)
        self._restore(outer)

    def _for(self, each: tree.Collect | tree.Fold) -> None:
        self._look_at(each.source)
        for before in each.children()[:-1]:
            self._visit(before)
        words = [each.item, each.accumulator] if isinstance(each, tree.Fold) else [each.item]
        outer = self._declare(words, self._depth + 1)
        self._repeat(words, [each.body], definite_length(self.findings.types[each.source]))
        self._restore(outer)

    def _loop(self, loop: tree.Loop) -> None:
        for original in loop.copies.values():
            self._visit(original)
        outer = self._declare(list(loop.copies), self._depth)
        self._repeat(
            list(loop.copies), [each.value for each in loop.assignments], self.findings.counts[loop]
        )
        self.reads_in_loop |= {copy: list(self.reads[copy]) for copy in loop.copies}
        self._visit(loop.result)
        self._restore(outer)
        if counter := next(filter(None, (self._counter(loop, a) for a in loop.assignments)), None):
            self.counters[loop] = counter
            self._do_without(loop.copies[counter.step.copy])
        firsts = {each.copy: each for each in reversed(loop.assignments)}
        for copy, original in loop.copies.items():
            reads = self.reads[copy]
            if (
                self.findings.variables[original] in self._numbers
                and len(reads) == len(self.reads_in_loop[copy])
                and all(read.span.start >= firsts[copy].span.end for read in reads)
            ):
                self.set_first.add(copy)
                self._do_without(original)

    def _do_without(self, original: Read) -> None:
        word = self.findings.variables[original]
        self.reads[word].remove(original)
        self._taken_over.add(word)

    def _counter(self, loop: tree.Loop, step: tree.Assignment) -> Counter | None:
        """`i <- i + 1`, from a literal, with the other reads of `i` all before or all after."""
        span, copy, value = step
        match tree.unwrapped(value):
            case tree.Operator(sign="+", operands=[counted, tree.Literal(value=1)]):
                start = self._numbers.get(self.findings.variables[loop.copies[copy]], _FAR)
            case _:
                return None
        is_only = sum(each.copy is copy for each in loop.assignments) == 1
        if not is_only or self.findings.variable_of(counted) is not copy or start >= _FAR:
            return None
        reads = self.reads[copy]
        sides = {r.span.start >= span.end for r in reads if r is not tree.unwrapped(counted)}
        if len(sides) > 1 or len(reads) > len(self.reads_in_loop[copy]):
            return None
        return Counter(step, start + (True in sides))

    def _repeat(self, words: list[Word], body: list[Expression], count: Constant | None) -> None:
        runs = self._runs
        self._depth += 1
        self._runs = min(runs * count, MANY) if isinstance(count, int) else MANY
        if self._runs == MANY:
            self.often_set.update(words)
        for expression in body:
            self._visit(expression)
        self._depth -= 1
        self._runs = runs

    def _declare(self, words: list[Word], depth: int) -> dict[str, Word | None]:
        outer = {word.text: self._latest.get(word.text) for word in words}
        for word in words:
            self._latest[word.text], self._depths[word] = word, depth
        return outer

    def _restore(self, outer: dict[str, Word | None]) -> None:
        for name, word in outer.items():
            if word:
                self._latest[name] = word
            else:
                del self._latest[name]
