"""Random melon programs that always end, and are mostly right about their types."""

KINDS = ("number", "string", "boolean", "list", "dict", "tuple")
LITERALS = {
    "number": [
        *["0", "1", "2", "3", "7", "10", "-1", "-3"] * 3,
        *("0.0", "-0.0", "1.0", "2.0", "0.5", "-2.5", "0.1"),
        *(str(2**53 - 1), str(2**53 + 1), f"{2**53}.0", str(2**256), f"-{2**256 - 1}"),
    ],
    "string": ['""', '"a"', '"a b"', '" Melon "', '"12"', "'{x}'", '"é\\n"', '"%d"'],
    "boolean": ["true", "false"],
    "list": ["[1, 2, 3]", "[0, 5]", "[2.0, -1, 4]"],
    "dict": ['{"a": 1, "b": 2}', '{"b": 0, "a": 0.5}'],
    "tuple": ["(1, 2)", "(3, -4, 0)"],
    "any": ["null", "[]", "()", "{}", "[true]", "[1]", "len", "print", "[1].append"],
}
# Each `<kind>` is filled with an expression that is meant to give that kind.
SHAPES = {
    "number": [
        *(f"(<number> {sign} <number>)" for sign in "++--**"),
        *(f"(<number> {sign} <divisor>)" for sign in "/%%"),
        *(f"{name}(<number>)" for name in ("abs", "floor", "ceil", "round", "toInt", "toFloat")),
        *(f"{name}(<number> / <divisor>)" for name in ("floor", "toInt")),
        *("-(<number>)", "(<number> % 9) ** <index>", "sqrt(abs(<number>))", "sin(<number>)"),
        *("atan2(<number>, -1)", "round(<number>, 1)", "asin(<index>)", 'number("4")'),
        *("len(<list>)", "len(<string>)", "len(<dict>)", "<string>.index(<string>)"),
        *("<list>[<index>]", "<tuple>[<index>]", "<dict>[<key>]", "<dict>.get(<key>)"),
        *("<list>.append(<number>).pop()", "<list>.append(1).pop(<index>)"),
    ],
    "string": [
        *("(<string> + <string>)", "str(<any>)", "type(<any>)", '("n" + str(<any>) + <string>)'),
        *(f"<string>.{name}()" for name in ("upper", "lower", "trim", "reverse")),
        *("<string>[<index>:]", "<string>[:<index>]", '(<string> + "xy")[<index>]'),
        *('<string>.replace(<string>, "b")', "<string>.split()[0]", "<dict>.keys()[0]"),
    ],
    "boolean": [
        *(f"(<number> {sign} <number>)" for sign in ("<", "<=", ">", ">=", "==", "!=")),
        *(f"(<boolean> {sign} <boolean>)" for sign in ("&&", "||", "^")),
        *("(<any> == <any>)", "(<any> != <any>)", "(<any> == <index>)", "(<string> < <string>)"),
        *("(<number> % <divisor> == 0)", "!<boolean>", "<dict>.has(<string>)"),
        *("<list>.contains(<any>)", "<string>.contains(<string>)"),
    ],
    "list": [
        *("[<number>, <number>]", "(<list>[:3] + <list>[:3])", "<list>[0:]", "<list>.reverse()"),
        *("<dict>.values()", "<list>.insert(<index>, <number>)"),
    ],
    "dict": ['{"a": <number>, "b": <number>}'],
    "tuple": ["(<number>, <number>)", "<tuple>[:]"],
    "index": ["0", "0", "1", "1", "-1", "(2 / 2)", "toInt(<number> % 2)"],
    "divisor": ["2", "3", "-2", "7", "0.5", "(abs(<number>) + 1)", "<number>"],
    "key": ['"a"', '"b"'],
}
ACTIONS = [
    *["print(<any>)", "print(<number>, <any>)"] * 3,
    *("<list>.append(<number>)", "<list>.extend(<list>[:2])", "<list>.insert(<index>, <number>)"),
    *("<list>[<index>] = <number>", "<list>[<index>] += <number>", "<list>.reverse()"),
    *("<dict>[<string>] = <number>", "<dict>[<key>] -= <number>", "<dict>.set(<key>, <number>)"),
    *("<dict>.update(<dict>)", "print(<list>[<index>] = <number>)"),
]
# Nothing here may double a value's size, or a few loops would fill the memory.
CHANGES = {
    "number": ["{} = <number> % 1000", "{} += <index>", "{} *= 3", "{}++", "--{}", "{} /= 2"],
    "string": ["{} = <string>[:9]", "{} += <string>[:2]"],
    "list": ["{} = <list>", "{} += <number> % 9", "{} += [1]", "{0} = {0} + [2]"],
}


def program(random) -> str:
    return _Writer(random).program()


class _Writer:
    def __init__(self, random):
        self.random = random
        self.variables = []  # name, kind, and whether it may be assigned
        self.functions = []  # name, the kinds of its parameters, and the kind of its result
        self.count = 0
        self.in_loop = False
        self.result = None
        self.mistakes = random.choice([0, 0, 0.01, 0.04])

    def program(self):
        lines = [self.declaration(kind) for kind in ("number", "number", "list", "dict")]
        lines += [self.statement(3) for _ in range(self.random.randint(3, 9))]
        return "\n".join([*lines, f"print({', '.join(v[0] for v in self.variables)});\n"])

    def chance(self, probability):
        return self.random.random() > 1 - probability

    def fresh(self):
        self.count += 1
        return f"{self.random.choice(['v', 'item', 'range'])}{self.count}"

    def fill(self, shape, depth=2):
        for kind in (*SHAPES, "any"):
            shape = shape.replace(f"<{kind}>", f"\0{kind}\0")
        pieces = shape.split("\0")
        pieces[1::2] = [self.expression(kind, depth) for kind in pieces[1::2]]
        return "".join(pieces)

    def expression(self, kind, depth=2):
        choose = self.random.choice
        if kind == "any" or self.chance(self.mistakes):
            kind = choose([*KINDS, "any"])
        if kind not in LITERALS:
            return self.fill(choose(SHAPES[kind]), depth - 1)
        if depth > 0 and kind != "any" and self.chance(0.6):
            return self.compound(kind, depth - 1)
        names = [name for name, its_kind, _ in self.variables if its_kind == kind]
        return choose(names) if names and self.chance(0.75) else f"({choose(LITERALS[kind])})"

    def compound(self, kind, depth):
        choose = self.random.choice
        functions = [each for each in self.functions if each[2] == kind]
        if functions and self.chance(0.3):
            name, parameters, _ = choose(functions)
            return f"{name}({', '.join(self.expression(each, depth) for each in parameters)})"
        names = [name for name, its_kind, free in self.variables if free and its_kind == kind]
        if names and kind in CHANGES and self.chance(0.15):
            return f"({self.fill(choose(CHANGES[kind]).format(choose(names)), depth)})"
        return self.fill(choose(SHAPES[kind]), depth)

    def declaration(self, kind):
        name, value = self.fresh(), self.expression(kind)
        self.variables.append((name, kind, True))
        return f"let {name} = {value};"

    def block(self, depth, *variables, last=lambda: ""):
        outer = self.variables, self.functions
        self.variables, self.functions = [*self.variables, *variables], list(self.functions)
        lines = [self.statement(depth - 1) for _ in range(self.random.randint(1, 3))]
        lines.append(last())
        self.variables, self.functions = outer
        return "{\n" + "\n".join(lines) + "}"

    def statement(self, depth):
        simple = [self.action, self.action, self.change, self.jump, self.let]
        nested = [self.choice, self.counting, self.walking, self.function, self.closures]
        return self.random.choice(simple + nested if depth > 0 else simple)(depth)

    def let(self, depth):
        return self.declaration(self.random.choice([*KINDS, "number", "any"]))

    def action(self, depth):
        return self.fill(self.random.choice(ACTIONS)) + ";"

    def change(self, depth):
        name, kind, _ = self.random.choice([each for each in self.variables if each[2]])
        shapes = CHANGES.get(kind, [f"{{}} = <{kind}>"] if kind != "any" else ["{} = <number>"])
        return self.fill(self.random.choice(shapes).format(name)) + ";"

    def jump(self, depth):
        jumps = ["break", "continue"] * self.in_loop + [f"return <{self.result}>"] * bool(
            self.result
        )
        return self.fill(f"if (<boolean>) {self.random.choice(jumps or ['print(<any>)'])};")

    def choice(self, depth):
        test = self.expression(self.random.choice(["boolean", "any"]))
        text = f"if ({test}) {self.block(depth)}"
        if self.chance(0.3):
            text += f" else if ({self.expression('boolean')}) {self.block(depth)}"
        return text + (f" else {self.block(depth)}" if self.chance(0.5) else "")

    def loop_body(self, depth, *variables):
        was_in_loop, self.in_loop = self.in_loop, True
        body = self.block(depth, *variables)
        self.in_loop = was_in_loop
        return body

    def counting(self, depth):
        name = self.fresh()
        header = self.random.choice(
            [
                "let N = 0; N < 3; N++",
                "let N = 2; N >= <index>; N--",
                "let N = -1; N <= 2.5; N += 2",
                "let N = 0; N < len(<list>[:3]); ++N",
                "let N = 0; N++ < 2;",
            ]
        )
        header = self.fill(header.replace("N", name), 0)
        text = f"for ({header}) {self.loop_body(depth, (name, 'number', False))}"
        if self.chance(0.3):
            self.variables.append((name, "number", False))
        return text

    def walking(self, depth):
        walks = {"<list>[:3]": "number", "<tuple>": "number", "<string>[:2]": "string"}
        values, kind = self.random.choice([*walks.items(), ('{"a": 1}', "string")])
        name = self.fresh()
        return f"for ({name} in {self.fill(values)}) {self.loop_body(depth, (name, kind, True))}"

    def function(self, depth, count=None):
        name, result = self.fresh(), self.random.choice([*KINDS, "number", "number"])
        count = self.random.randint(0, 2) if count is None else count
        kinds = [self.random.choice([*KINDS, "number", "any"]) for _ in range(count)]
        parameters = [(self.fresh(), kind, True) for kind in kinds]
        outer = self.in_loop, self.result
        self.in_loop, self.result = False, result
        body = self.block(min(depth, 2), *parameters, last=lambda: self.fill(f"return <{result}>;"))
        self.in_loop, self.result = outer
        self.functions.append((name, kinds, result))
        return f"function {name}({', '.join(each[0] for each in parameters)}) {body}"

    def closures(self, depth):
        """Functions made in a loop, and called after it."""
        kept, each = self.fresh(), self.fresh()
        self.variables.append((each, "number", True))
        function = self.function(1, count=0)
        self.variables.pop()
        keep = f"{kept}.append({self.functions.pop()[0]});"
        return (
            f"let {kept} = [];\nfor ({each} in (1, 2)) {{\n{function}\n{keep}\n}}\n"
            f"for ({each} in {kept}) print({each}(), {each}());"
        )
