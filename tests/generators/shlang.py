"""Random Shlang programs that always end, and are mostly right about their types.

A program grows from the rules below. In one, `<kind>` is an expression meant to give that kind,
`<:kind>` a block whose result is one, `<=kind>` a variable to assign, and `<!step>` whatever the
method of that name writes.
"""

import re
from contextlib import contextmanager

LEAVES = {
    "num": [
        *["0", "1", "2", "3", "5", "12", "(-1)", "(-4)"] * 3,
        *("(-0)", "0.5", "2.0", "(-2.5)", "0.1", "(1 / 0)", "(0 / 0)", "94906267"),
        *(str(2**53 - 1), str(2**53), f"(-{2**53 - 2})", str(2**256)),
    ],
    "str": ['""', '"a"', '"b a"', '"12"', "'{x}'", '"é\\n"', '"%d"'],
    "bool": ["true", "false"],
    "list": ["[1, 2, 3]", "[0, 7]", "[2.5, -1, 4]", "range(3)"],
    "map": ['(Map{}.set("a", 1))', '(new Map{}.set("a", 0).set("b", 2.5))'],
    "cell": ["(new Cell{})", "(Cell)", "({n: 1, next: null, add: $(self, k) self.n += k})"],
    "pair": ["({n: 1, next: null})", "({next: 1, n: 0})"],
    "maybe": ["null", "0", "3"],
}
RULES = {
    "num": [
        *(f"(<num> {sign} <num>)" for sign in "++--**/%"),
        *(f"(<num> {sign} <small>)" for sign in "/%%*"),
        *(f"{name}(<num>)" for name in ("abs", "floor", "round", "sqrt", "sin")),
        *(f"{name}(<num>, <num>)" for name in ("min", "max", "pow")),
        *("floor(<num> / <small>)", "(-<num>)", "<num>.floor()", "<num>.max(1)", "<!square>"),
        *("(<bool> + <num>)", "(<maybe> ?? 0)", "(<maybe> ?? <num>)", '<map>.get("a")'),
        *("<list>.len()", "<str>.len()", "<map>.len()", "<list>[<index>]", "<!last>"),
        *("<cell>.n", "<pair>.n", "<list>.push(<num>).pop()", "<list>.clone().remove(<any>)"),
    ],
    "str": [
        *("(<str> + <str>)", "to_str(<any>)", "typeof(<any>)", '("n" + to_str(<any>) + <str>)'),
        *("<str>.to_upper()", '<str>.remove("a")', "<str>.repeat(<index>)", "<num>.to_string()"),
        *('"xyz".char_at(<index>)', '(<str> + "xy")[<index>]', '<list>.join("-")'),
        *('(<str>.char_at(<num>) ?? "")', '<str>.split().join("")', "<map>.keys()[0]"),
    ],
    "bool": [
        *(f"(<num> {sign} <num>)" for sign in ("<", "<=", ">", ">=", "==", "!=")),
        *(f"(<test> {sign} <test>)" for sign in ("and", "||")),
        *("(<any> == <any>)", "(<any> != <any>)", "(<any> == <index>)", "(<any> != <index>)"),
        *("(<num> % <small> == 0)", "(not <test>)", "(<str> < <str>)", "(<maybe> == null)"),
        *("<list>.has(<any>)", "[<any>].has(<any>)", "<str>.has(<str>)", "<map>.has_key(<str>)"),
    ],
    "list": [
        *("[<num>, <num>]", "<list>.clone()", "range(<index>, 4)", "range(0, 1, 0.4)"),
        *("<list>.map($(each) each * <num>)", "range(2).map($(each) { each + <num> })"),
        *("<list>.filter($(each) each > <num>).append([1, 2])", "<map>.values().push(0)"),
    ],
    "map": ['(Map{}.set("a", <num>).set(<str>, <num>))', "clone(<map>)"],
    "cell": ["(new Cell{n: <num>})", "(Cell{next: <cell>, n: <num>})", "clone(<cell>)"],
    "pair": ["({n: <num>, next: <any>})", "({a: 1, b: 2, c: 3, next: <any>, n: <num>})", "<cell>"],
    "maybe": ["<map>.get(<str>)", "parse_num(<str>)", "(if <test> <:num>)", "<list>.clone().pop()"],
}
CHOICES = {
    "test": ["<bool>", "<bool>", "<bool>", "<num>"],
    "index": ["0", "0", "1", "1", "(3 / 2)", "(<list>.len() % 2)"],
    "small": ["2", "3", "10", "(-2)", "0.5", "(abs(<num>) + 1)"],
    "any": [f"<{kind}>" for kind in LEAVES] + ["println", "[<any>]"],
    "end": [";", ";", ""],
}
# Nothing here doubles a value's size, or a few loops would fill the memory.
ITEMS = [
    *["println(<any>);", "print(<num>, <any>)", "<!declaration>;", "<!jump>"] * 3,
    *("<=num> = <num>;", "<=num> += <index>", "<=num> *= 3;", "<=num> /= 2;", "<=num> -= <num>;"),
    *("<=maybe> ??= <num>;", "<=maybe> = <maybe>;", "<=list> = <list>;", "<=cell> = <cell>;"),
    *('<=str> += <str>.substr(0, 1) ?? "";', "<=bool> = <bool>;", "<=list>.push(<num>);"),
    *("<=list>[<index>] = <num>;", "<=list>[<index>] += <num>;", "<=map>.set(<str>, <num>);"),
    *("<=cell>.n = <num>;", "<=pair>.n -= <num>;", "<=pair>.next ??= 1;", "<=cell>.add(<num>);"),
    *("println(typeof(<=num> = <num>));", "if <test> { <=list>.push(1) }<end>"),
]
FORMS = [
    *("if <test> <!body><end>", "if <test> <!body> else <!body><end>", "do <!body><end>"),
    *("if <test> <!body> else if <test> <!body><end>", "<!loop><end>", "<!counting><end>"),
    *("<!walk>", "<!scan>", "<!function>", "<!function>", "<!closures>"),
]
SLIPS = ["<=pair>.other = 1;", "println(<cell>.other);", "<=list>[<num>] = 1;", "nowhere;"]
STRUCTS = [
    "struct Cell { var n = 0; var next; func add(k) { n += k; } }",
    "struct Cell { var n = 1 + 1; var next = [n]; func add(self, k) { self.n = n + k; self } }",
    "struct Cell { var next; var n = 2; func len() { n } func add(k) { n = len() + k; } }",
]
_HOLE = re.compile(r"<([:=!]?)([a-z]+)>")


def program(random) -> str:
    grower = _Grower(random)
    lines = [random.choice(STRUCTS), *(grower.declaration(kind) + ";" for kind in LEAVES)]
    lines += [grower.item() for _ in range(random.randint(3, 8))]
    text = "\n".join([*lines, f"println({', '.join(grower.names)});\n"])
    return random.choice([text, f"func main() {{\n{text}}}\nmain();\n"])


class _Grower:
    def __init__(self, random):
        self.pick, self.odds = random.choice, random.random
        self.slips = self.pick([0, 0, 0.005, 0.03])
        self.names = {}  # each with its kind; a counter's is "counter", and nothing assigns it
        self.calls = []  # the result's kind, and the rule
        self.jumps = ["print(<any>)"]
        self.wanted = None  # the kind of result that the enclosing form is to give
        self.room = 5
        self.serial = 0

    @contextmanager
    def nested(self, **changes):
        saved = {name: getattr(self, name) for name in ("names", "calls", "room", *changes)}
        vars(self).update(names=dict(self.names), calls=list(self.calls), room=self.room - 1)
        vars(self).update(changes)
        yield
        vars(self).update(saved)

    def grow(self, rule):
        fillers = {"": self.value, ":": self.block, "=": self.variable}
        return _HOLE.sub(lambda it: fillers.get(it[1], self.step)(it[2]), rule)

    def step(self, name):
        return getattr(self, name)()

    def unused(self, stem):
        self.serial += 1
        return f"{stem}{self.serial}"

    def variable(self, *kinds):
        return self.pick([name for name, kind in self.names.items() if kind in kinds])

    def value(self, kind):
        if kind in CHOICES:
            return self.grow(self.pick(CHOICES[kind]))
        if self.odds() < self.slips:
            kind = self.pick([*LEAVES])
        if self.room <= 0 or self.odds() < 0.55:
            kinds = (kind, "counter") if kind == "num" else (kind,)
            return self.variable(*kinds) if self.odds() < 0.7 else self.pick(LEAVES[kind])
        calls = [rule for gives, rule in self.calls if gives == kind]
        forms = [f"(if <test> <:{kind}> else <:{kind}>)", f"(do <:{kind}>)"]
        rules = self.pick([RULES[kind]] * 5 + [calls or RULES[kind]] * 2 + [forms])
        # A closure or a loop's head may hold the value, so it jumps nowhere.
        with self.nested(room=self.room - 2, jumps=self.jumps if rules is forms else ["0"]):
            return self.grow(self.pick(rules))

    def square(self):
        return "({0} * {0})".format(self.variable("num", "counter"))

    def last(self):
        return "{0}[{0}.len() - 1]".format(self.variable("list"))

    def item(self):
        if self.odds() < self.slips:
            return self.grow(self.pick(SLIPS))
        return self.grow(self.pick(FORMS if self.room > 1 and self.odds() < 0.5 else ITEMS))

    def items(self, counts):
        return "".join(f"{self.item()}\n" for _ in range(self.pick(counts)))

    def block(self, kind):
        with self.nested(wanted=kind):
            return f"{{\n{self.items([0, 0, 1, 2])};{self.value(kind)}\n}}"

    def body(self, first="", last=""):
        with self.nested():
            items = self.items([1, 1, 2, 3])
            if not last and self.odds() < 0.35:
                last = self.value(self.wanted or "any")
        return f"{{\n{first}{items};{last}\n}}"

    def declaration(self, kind=None):
        is_first, kind = bool(kind), kind or self.pick([*LEAVES, "num"])
        value = self.pick(LEAVES[kind]) if is_first else self.value(kind)
        name = self.pick([self.unused(kind), self.unused(kind), f"a_{kind}"])
        self.names[name] = kind
        return f"var {name} = {value}"

    def jump(self):
        return self.grow(f"if <test> {{ {self.pick(self.jumps)}; }}")

    def looping(self, head, counter, first="", last="", kind="counter"):
        jumps = [each for each in self.jumps if each != "continue"] + ["break"]
        with self.nested(room=self.room, jumps=jumps + ["continue"] * (not last)):
            self.names[counter] = kind
            return f"{head} {self.body(first, last)}"

    def loop(self):
        i = self.unused("i")
        head, first = self.pick(
            [
                ("loop", f"{i} += 1; if {i} > 2 {{ break; }}\n"),
                (f"while do {{ {i} += 1; {i} < 3 }}", ""),
                (f"while {i} < 3", f"{i} += 1;\n"),
            ]
        )
        prefix = self.pick(["", "", f"var {self.unused('got')} = "])
        return f"var {i} = 0;\n{prefix}{self.looping(head, i, first)}"

    def counting(self):
        i = self.unused("i")
        start, test, step = self.pick(
            [(0, "< 3", "+= 1"), (1, "<= 2.5", "+= 1"), (1, "> -2", "-= 1")]
        )
        return f"var {i} = {start};\n" + self.looping(f"while {i} {test}", i, last=f"{i} {step}")

    def walk(self):
        heads = ["range(3)", "range(2, -2, -1.5)", "range(<index>, 3)", "[<num>, <num>]"]
        name = self.unused("x")
        return self.looping(self.grow(f"for {name} in {self.pick(heads)}"), name, kind="num")

    def scan(self):
        text, i = self.unused("text"), self.unused("i")
        head = self.grow(f'var {text} = <str>.substr(0, 2) ?? "z";\nfor {i} in range({text}.len())')
        return self.looping(head, i, f"print({text}.char_at({i}));\n", kind="num")

    def function(self, arity=None):
        name, gives = self.unused("f"), self.pick([*LEAVES, "num", "num"])
        kinds = [self.pick([*LEAVES, "num"]) for _ in range(self.pick(arity or [0, 1, 2]))]
        parameters = {self.unused("p"): kind for kind in kinds}
        with self.nested(room=min(self.room, 4), jumps=[f"return <{gives}>"]):
            self.names.update(parameters)
            body = self.block(gives)
        self.calls.append((gives, f"{name}({', '.join(f'<{kind}>' for kind in kinds)})"))
        head = self.pick([f"func {name}", f"func {name}", f"var {name} = func", f"var {name} = $"])
        return f"{head}({', '.join(parameters)}) {body};"

    def closures(self):
        """Functions made in a loop, and called after it."""
        kept, x = self.unused("kept"), self.unused("x")
        with self.nested(room=3):
            self.names[x] = "num"
            made = f"{self.function([0])}\n{kept}.push({self.calls[-1][1][:-2]})"
        use = f"for {x} in {kept} {{ println({x}(), {x}()) }}"
        return f"var {kept} = [];\nfor {x} in [1, 2] {{\n{made}\n}}\n{use}"
