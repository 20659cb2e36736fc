"""Turns a parse tree into Melodeon's own tree."""

from collections.abc import Sequence

from translator.languages.melodeon.syntax import literals, tree
from translator.languages.melodeon.syntax.parser import LEXICON, PARSER, PRECEDENCE
from translator.languages.melodeon.syntax.tree import Expression, Word, WrittenType
from translator.languages.shared.language import Context
from translator.syntax.parsing import Syntax
from translator.syntax.scanning import scan
from translator.syntax.source import Source


def read_file(source: Source, context: Context) -> tree.File:
    """Raises `TranslationError` for a syntax error, and notes bad literals in the context."""
    scanned = scan(source, LEXICON)
    reader = _Reader(context)
    definitions, dependencies, provided, main = [], [], [], None
    for syntax in PARSER.parse(scanned).children:
        first = syntax.children[0]
        match syntax.rule:
            case "main":
                main = reader.main(syntax)
            case "require":
                path = literals.text(first.span, context)
                dependencies.append(tree.Dependency(syntax.span, path, is_import=False))
            case "import":
                dependencies.append(tree.Dependency(syntax.span, first.text, is_import=True))
            case "provide":
                provided.append(_word(first))
            case _:
                definitions.append(reader.definition(syntax))
    return tree.File(source, definitions, dependencies, provided, main, scanned.comments)


def _word(token: Syntax) -> Word:
    return Word(token.text, token.span)


class _Reader:
    def __init__(self, context: Context) -> None:
        self.context = context

    def definition(self, syntax: Syntax) -> tree.Definition:
        span, (first, *parts) = syntax.span, syntax.children
        name = _word(first)
        if syntax.rule == "alias":
            return tree.AliasDefinition(span, name, self.type(parts[0]))
        fields = tuple(
            tree.Field(_word(part.children[0]), self.type(part.children[1]))
            for part in parts
            if part.rule == "field"
        )
        if syntax.rule == "struct":
            return tree.StructDefinition(span, name, fields)
        listed, result = syntax.find("generics"), syntax.find("type")
        generics = tuple(map(_word, listed.children)) if listed else ()
        result_type = self.type(result) if result else None
        body = self.expression(parts[-1])
        return tree.FunctionDefinition(span, name, generics, fields, result_type, body)

    def main(self, syntax: Syntax) -> Expression:
        if syntax.children[-1].rule == "source":
            return self.comprehension(syntax)
        return self.expression(syntax.children[0])

    def type(self, syntax: Syntax) -> WrittenType:
        span, parts = syntax.span, syntax.children
        match syntax.rule:
            case "type":
                return self.union(syntax)
            case "range":
                return tree.RangeType(span, self.expression(parts[0]), self.expression(parts[-1]))
            case "tuple_type":
                return tree.TupleType(span, tuple([self.type(part) for part in parts]))
            case "vector_type":
                length = self.expression(parts[1]) if parts[1:] else None
                return tree.VectorType(span, self.type(parts[0]), length)
            case "bytes_type":
                return tree.BytesType(span, self.expression(parts[0]) if parts else None)
        return tree.TypeName(span, syntax.text)

    def union(self, syntax: Syntax) -> WrittenType:
        members: list[WrittenType] = []
        for part in syntax.children:
            if part.rule == "OPTIONAL":
                zero = tree.Literal(part.span, 0)
                choices = tree.RangeType(part.span, zero, zero), members[-1]
                members[-1] = tree.UnionType(members[-1].span.to(part.span), choices)
            else:
                members.append(self.type(part))
        return tree.UnionType(syntax.span, tuple(members)) if members[1:] else members[0]

    def expressions(self, parts: Sequence[Syntax]) -> tuple[Expression, ...]:
        return tuple([self.expression(part) for part in parts])

    def expression(self, syntax: Syntax) -> Expression:
        span, parts = syntax.span, syntax.children
        match syntax.rule:
            case "expression" | "constant" | "group":
                return self.expression(PRECEDENCE.group(parts))
            case "operand":
                operand = self.expression(parts[0])
                for suffix in parts[1:]:
                    operand = self.suffixed(parts[0], operand, suffix)
                return operand
            case "named":
                return self.named(syntax)
            case "NUMBER":
                return tree.Literal(span, literals.number(span, self.context))
            case "binary":
                sign, left, right = parts[1], self.expression(parts[0]), self.expression(parts[2])
                if sign.text in ("&&", "||"):
                    return tree.Logical(span, sign.text, left, right)
                return tree.Operator(span, (left, right), sign.text, sign.span.within(span))
            case "prefix":
                return tree.Operator(span, (self.expression(parts[1]),), parts[0].text, span)
            case "TEXT":
                text = literals.text(span, self.context)
                return tree.Literal(span, text.encode(errors="replace"))
            case "HEX":
                return tree.Literal(span, literals.hexadecimal(span, self.context))
            case "GENERIC":
                return tree.GenericRead(span, syntax.text)
            case "brackets" if parts and parts[-1].rule == "source":
                return self.comprehension(syntax)
            case "brackets":
                return tree.VectorOf(span, self.expressions(parts))
            case "bytes":
                return tree.BytesOf(span, self.expressions(parts))
            case "record":
                values = self.expressions([entry.children[1] for entry in parts[1:]])
                fields = tuple(_word(entry.children[0]) for entry in parts[1:])
                return tree.Record(span, values, _word(parts[0]), fields)
            case "if":
                branches = [tree.Branch(b.span, *self.expressions(b.children)) for b in parts[:-1]]
                return tree.If(span, tuple(branches), self.expression(parts[-1]))
            case "steps":
                steps = [step for part in parts[:-1] for step in self.steps(part)]
                return tree.Steps(span, tuple(steps), self.expression(parts[-1]))
            case "for":
                return self.for_each(syntax)
            case "loop":
                return self.loop(syntax)
            case "unsafe":
                return tree.Unsafe(span, self.expressions(parts))
        return tree.Fail(span)

    def named(self, syntax: Syntax) -> Expression:
        span, (name, *parts) = syntax.span, syntax.children
        if not parts:
            return tree.Read(span, name.text)
        if parts[0].rule == "type":
            return tree.Is(span, (tree.Read(name.span, name.text),), self.type(parts[0]))
        bindings: list[tuple[Word, Expression | WrittenType]] = []
        for binding in parts[0].children if parts[1:] else ():
            generic, value = binding.children
            bound = self.type(value) if value.rule == "type" else self.expression(value)
            bindings.append((_word(generic), bound))
        return tree.Call(span, self.expressions(parts[-1].children), _word(name), tuple(bindings))

    def suffixed(self, start: Syntax, operand: Expression, suffix: Syntax) -> Expression:
        span, parts = start.span.to(suffix.span), suffix.children
        if suffix.rule == "member":
            return tree.Member(span, (operand,), _word(parts[0]))
        if suffix.rule == "cast":
            return tree.Cast(span, (operand,), self.type(parts[1]), parts[0].text == ":!")
        operands = (operand, *self.expressions(parts[::2]))
        if len(parts) == 1:
            return tree.Index(span, operands)
        return (tree.Slice if parts[1].rule == "DOTS" else tree.Update)(span, operands)

    def steps(self, syntax: Syntax) -> list[tree.Step]:
        if syntax.rule == "assert":
            test = syntax.children[0]
            return [tree.Step(syntax.span.to(test.span), None, self.expression(test))]
        keyword, *bindings = syntax.children
        steps: list[tree.Step] = []
        for binding in bindings:
            name, value = binding.children
            span = binding.span if steps else keyword.span.to(binding.span)
            steps.append(tree.Step(span, _word(name), self.expression(value), "?" in keyword.text))
        return steps

    def comprehension(self, syntax: Syntax) -> Expression:
        body, (item, source) = syntax.children[0], syntax.children[1].children
        return tree.Collect(syntax.span, _word(item), *self.expressions([source, body]))

    def for_each(self, syntax: Syntax) -> Expression:
        span, parts = syntax.span, syntax.children
        item, source = _word(parts[0].children[0]), self.expression(parts[0].children[1])
        if len(parts) == 2:
            return tree.Collect(span, item, source, self.expression(parts[1]))
        name, base = parts[1].children
        return tree.Fold(span, item, source, _word(name), *self.expressions([base, parts[2]]))

    def loop(self, syntax: Syntax) -> Expression:
        count, *body, result = syntax.children
        copies: dict[str, Word] = {}
        assignments = []
        for assignment in body:
            name, value = assignment.children
            copy = copies.setdefault(name.text, _word(name))
            assignments.append(tree.Assignment(assignment.span, copy, self.expression(value)))
        return tree.Loop(
            syntax.span,
            self.expression(count),
            {copy: tree.Read(copy.span, copy.text) for copy in copies.values()},
            tuple(assignments),
            self.expression(result),
        )
