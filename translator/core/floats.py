"""Where numbers are doubles: decides which whole literals to write as floats.

Any choice is exact, since inference runs again afterwards. A good one turns
`total = float(total) + n` into `total = 0.0` and `total += n`.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from translator.core.contents import Contents, Place
from translator.core.facts import Facts, Step
from translator.core.numbers import COMPARISONS, EXACT, as_float
from translator.core.operations import Form, Operation, Use
from translator.core.scopes import Scopes
from translator.core.selection import plan, within
from translator.core.tree import (
    Apply,
    Assign,
    Block,
    Call,
    Class,
    Constant,
    Function,
    If,
    Name,
    Node,
    Program,
    Return,
    Update,
    Variable,
    walk,
)
from translator.core.types import FLOAT, INT, NUMBER, Type

_SPREADS_FLOAT = ("+", "-", "*", "negate")
_TAKES_FLOAT = {*_SPREADS_FLOAT, "/", *COMPARISONS}
_MAX_SEARCH = 200


class Floats:
    def __init__(self, program: Program, scopes: Scopes, facts: Facts) -> None:
        self.program = program
        self.scopes = scopes
        self.facts = facts
        self._sources: dict[Variable, list[Node]] = defaultdict(list)
        self._int_wanted: set[Variable] = set()
        self._mixed: set[Variable] = set()
        self._searched: dict[frozenset[Place], list[Constant] | None] = {}

    @cached_property
    def _contents(self) -> Contents:
        return Contents(self.facts)

    def choose_for_exactness(self) -> bool:
        """Float what makes a conversion needless, and say whether there was any."""
        needy = [operands for operands in self._operations() if self._needs_float(*operands)]
        self._mixed = {
            node.variable
            for node, value in self.facts.assigned.items()
            if value.kinds & FLOAT
            and value.own & FLOAT
            and value.within(NUMBER)
            and isinstance(node, Assign)
        }
        if not needy and not self._mixed:
            return False
        self._trace()
        for _, _, nodes in needy:
            # A variable that will hold floats anyway comes first, and then a literal.
            for node in sorted(filter(None, nodes), key=self._cost):
                if (literals := self._to_float(node, set())) is not None:
                    self.facts.floated.update(literals)
                    break
        for variable in self._mixed - self._int_wanted:
            for setter in self.scopes.usage.assignments[variable]:
                match setter:
                    case Assign(value=Constant() as literal) if _is_int(literal):
                        self.facts.floated.add(literal)
        return bool(self.facts.floated)

    def choose_for_speed(self) -> None:
        """Python is quickest when both operands are floats."""
        turns_float = {
            node.variable
            for node, value in self.facts.assigned.items()
            if value.kinds == FLOAT and isinstance(node, Assign)
        }
        now_float: set[Step | None] = set()
        for step, operation, nodes in self._operations():
            types, form = self.facts.operands[step], self.facts.choices[step].form
            if not (form and len(types) == 2):
                continue
            if operation.meaning not in _TAKES_FLOAT and form.template != "a % b":
                continue
            for node, other, its in zip(nodes, nodes[::-1], types[::-1], strict=True):
                is_likely = (
                    other in now_float or type(other) is Name and other.variable in turns_float
                )
                is_float = its.kinds == FLOAT or is_likely and its.own & NUMBER == NUMBER
                if is_float and isinstance(node, Constant) and _is_int(node):
                    self.facts.floated.add(node)
                    now_float.add(step)

    def drop_needless_conversions(self) -> None:
        """Rounding keeps order, so what is only compared with a small number needs none."""
        choices = self.facts.choices
        for step, operation, nodes in self._operations():
            if operation.meaning in COMPARISONS:
                for node, other in zip(nodes, self.facts.operands[step][::-1], strict=True):
                    form = choices[node].form if isinstance(node, Apply) else None
                    is_small = -EXACT < other.low <= other.high < EXACT
                    if node and form and is_small and form.template.startswith("float(a) "):
                        plain = Form(form.template.replace("float(a)", "a"))
                        choices[node] = choices[node]._replace(form=plain)

    def _operations(self) -> Iterator[tuple[Step, Operation, tuple[Node | None, ...]]]:
        for step in self.facts.operands:
            if isinstance(step, Apply):
                yield step, step.operation, step.operands
            elif isinstance(step, tuple) and step[1] == "combine":
                update: Update = step[0]
                yield step, update.combine, (None, update.value)

    def _needs_float(self, step: Step, operation: Operation, nodes: object) -> bool:
        """Whether a float operand would allow a plainer form."""
        types = self.facts.operands[step]
        if operation.meaning not in _SPREADS_FLOAT or not all(each.kinds & INT for each in types):
            return False
        form = self.facts.choices[step].form
        if form:
            return "float(" in form.template
        at = 0 if types[0].within(NUMBER) else -1
        trial: list[Type] = list(types)
        trial[at] = as_float(trial[at])
        found = plan(operation, trial)
        restricted = [within(each, trial) for each in found.cases]
        return found.choose(restricted, Use.VALUE, lambda at: True)[0].form is not None

    def _cost(self, node: Node) -> int:
        if isinstance(node, Name) and node.variable in self._mixed:
            return 0
        return 1 if isinstance(node, Constant) else 2

    def _trace(self) -> None:
        """Find where each variable's values come from, and which had better stay ints."""
        for node in walk(self.program.body):
            if isinstance(node, Assign):
                self._sources[node.variable].append(node.value)
            elif isinstance(node, Call):
                for parameter, argument in self._passed(node):
                    self._sources[parameter].append(argument)
        wanted: list[Node] = [Name(loop.span, loop.counter) for loop in self.facts.counted]
        for step, operation, nodes in self._operations():
            form = self.facts.choices[step].form
            if form and operation.meaning not in _TAKES_FLOAT:
                types = self.facts.operands[step]
                wanted += [n for n, t in zip(nodes, types, strict=True) if n and t.kinds == INT]
        while wanted:
            node = wanted.pop()
            if isinstance(node, Name) and node.variable not in self._int_wanted:
                self._int_wanted.add(node.variable)
                wanted += self._sources[node.variable]
            elif isinstance(node, Apply) and node.operation.meaning in _SPREADS_FLOAT:
                wanted += node.operands

    def _passed(self, call: Call) -> Iterator[tuple[Variable, Node]]:
        """The parameters of a function or constructor, each with the value that the call gives."""
        if not isinstance(call.callee, Name):
            return
        match self.scopes.usage.assignments[call.callee.variable]:
            case [Assign(value=Function() as function)]:
                parameters = function.parameters
            case [Assign(value=Class(constructor=Function() as function))]:
                parameters = function.parameters[1:]
            case _:
                return
        given: dict[Variable, Node] = {}
        given.update(zip(parameters[::-1], function.defaults[::-1], strict=False))
        count = len(call.arguments) - len(call.keywords)
        given.update(zip(parameters, call.arguments[:count], strict=False))
        named = dict(zip(call.keywords, call.arguments[count:], strict=True))
        given.update((each, named[each.name]) for each in parameters if each.name in named)
        yield from given.items()

    def _callee(self, call: Call) -> Function | None:
        if isinstance(call.callee, Name):
            match self.scopes.usage.assignments[call.callee.variable]:
                case [Assign(value=Function() as function)]:
                    return function
        return None

    def _to_float(self, node: Node, seen: set[object]) -> list[Constant] | None:
        """The literals to float so that the node is always a float; None if that cannot be done."""
        sources: list[Node | None]
        match node:
            case Constant():
                return [node] if _is_int(node) else [] if type(node.value) is float else None
            case Apply(operation=operation) if operation.meaning in _SPREADS_FLOAT:
                if any(each.kinds == FLOAT for each in self.facts.operands.get(node, ())):
                    return []
                for operand in sorted(node.operands, key=lambda each: isinstance(each, Constant)):
                    if (literals := self._to_float(operand, trial := set(seen))) is not None:
                        seen |= trial
                        return literals
                return None
            case Apply() if places := self._contents.mixed_places(node):
                return self._contents_to_float(places, seen)
            case Apply(operation=operation):
                return [] if operation.meaning == "/" else None
            case Name(variable=variable) if self._may_float(variable):
                subject: object = variable
                sources = [*self._sources[variable]]
            case Call() if function := self._callee(node):
                subject = function
                parts = walk(function.body, into_functions=False)
                sources = [part.value for part in parts if isinstance(part, Return)]
            case If():
                subject, sources = node, [node.then, node.otherwise]
            case Block():
                subject, sources = node, [node.result]
            case _:
                return None
        if subject in seen:
            return []
        seen.add(subject)
        return self._all_to_float(sources, seen)

    def _contents_to_float(
        self, places: frozenset[Place], seen: set[object]
    ) -> list[Constant] | None:
        """Each place is searched once. It holds floats already, so a wrong guess costs nothing."""
        if places in self._searched:
            return None if self._searched[places] is None else []
        self._searched[places] = []
        seen.add(places)
        sources = [each for place in places for each in self._contents.sources(place)]
        found = self._searched[places] = self._all_to_float(sources, seen)
        self.facts.floated.update(found or ())
        return found

    def _all_to_float(self, sources: list[Node | None], seen: set[object]) -> list[Constant] | None:
        found: list[Constant] = []
        for source in sources:
            literals = self._to_float(source, seen) if source and len(seen) < _MAX_SEARCH else None
            if literals is None:
                return None
            found += literals
        return found

    def _may_float(self, variable: Variable) -> bool:
        if variable in self._int_wanted or variable.given or not self._sources[variable]:
            return False
        if (
            self.scopes.keeps_exports
            and variable.exported
            and variable in self.scopes.usage.captured
        ):
            return False  # Python code may rebind it
        setters = self.scopes.usage.assignments[variable]
        # Python code may pass a parameter anything.
        known = Assign if self.scopes.keeps_exports else Assign | Function
        return all(isinstance(each, known) for each in setters)


def _is_int(node: Node) -> bool:
    return isinstance(node, Constant) and type(node.value) is int
