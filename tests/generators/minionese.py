"""Random Minionese programs that end, mostly well typed so that they run deep."""

NUMBERS = ["0", "1", "2", "3", "5", "7", "-1", "-4", "0.5", "-2.5", "-0", "100", "65537"]
EDGES = ["9007199254740991", "9007199254740992", "-9007199254740991", "94906267", "(2 ^ 256)"]
KINDS = ["number", "number", "number", "string", "boolean", "array", "object", "map"]


def program(random):
    return _Generator(random).program()


class _Generator:
    def __init__(self, random):
        self.random = random
        self.pick = random.choice
        self.variables = []  # (name, kind, whether it may be assigned)
        self.methods = []  # (name, parameters' kinds, result's kind)
        self.count = 0
        self.loops = 0
        self.result = None
        self.mistakes = self.pick([0, 0, 0.005, 0.03])

    def chance(self, probability):
        return self.random.random() < probability

    def fresh(self):
        self.count += 1
        return f"{self.pick(['v', 'class', 'n', 'add'])}{self.count}"

    def program(self):
        lines = [self.statement(3) for _ in range(self.random.randint(4, 12))]
        return "\n".join([*lines, f"bello({', '.join(name for name, *_ in self.variables)})"])

    def named(self, kind, assignable=False):
        names = [n for n, k, free in self.variables if k == kind and (free or not assignable)]
        return self.pick(names) if names else None

    def value(self, kind, depth):
        if self.chance(self.mistakes):
            kind = self.pick([*KINDS, "null"])
        if kind == "null":
            return "nool"
        if (name := self.named(kind)) and self.chance(0.7 if depth <= 0 else 0.3):
            return name
        methods = [each for each in self.methods if each[2] == kind]
        if methods and depth > 0 and self.chance(0.2):
            name, kinds, _ = self.pick(methods)
            return f"{name}({', '.join(self.value(each, depth - 1) for each in kinds)})"
        return getattr(self, kind)(depth)

    def filled(self, shapes, depth):
        parts = self.pick(shapes).split("$")
        for at in range(1, len(parts), 2):
            parts[at] = self.index() if parts[at] == "index" else self.value(parts[at], depth - 1)
        return "".join(parts)

    def index(self):
        name = self.named("number")
        if name and self.chance(0.3):
            return self.pick([f"({name} * {name}) % 2 // 1", f"{name} % 2", name])
        return self.pick("01")

    def number(self, depth):
        if depth <= 0:
            return self.pick(EDGES if self.chance(0.1) else NUMBERS)
        if (name := self.named("number", True)) and self.chance(0.12):
            return self.filled(
                [f"{name}++", f"({name} = $number$)", f"({name} -= $number$)"], depth
            )
        shapes = [f"($number$ {sign} $number$)" for sign in "++--**^"]
        shapes += [
            f"($number$ {s} {self.pick(['2', '3', '-3', '0.5'])})" for s in ("/", "//", "%", "^")
        ]
        shapes += [
            "(- $number$)",
            "len($array$)",
            "len($string$)",
            "$array$[$index$]",
            "$object$.a",
        ]
        shapes += ["top($array$)", "($number$ ^ -1)", "scroot($number$)", "hat($array$, $number$)"]
        if self.chance(0.1):
            shapes = [f"($number$ {sign} $number$)" for sign in ("/", "//", "%")]
        return self.filled(shapes, depth)

    def string(self, depth):
        if depth <= 0:
            return self.pick(['"ab"', '"{x}\\"', '"it\'s"', '"é\n#"'])
        shapes = ["($string$ + $string$)", "($string$ + $number$)", "($boolean$ + $string$)"]
        return self.filled(
            [*shapes, "boma($string$)", "($string$[$index$] * 2)", "$string$[0:]"], depth
        )

    def boolean(self, depth):
        if depth <= 0:
            return self.pick(["da", "no"])
        shapes = [f"($number$ {sign} $number$)" for sign in ("<", "<=", ">", ">=", "==", "!=")]
        shapes += [
            "($boolean$ & $boolean$)",
            "($boolean$ | $boolean$)",
            "(!$boolean$)",
            "odd($number$)",
        ]
        shapes += [
            "($string$ == $string$)",
            "has($map$, $number$)",
            "(nob($map$, $string$) == nool)",
        ]
        return self.filled([*shapes, "($number$ % 2 == 0)", "($object$.c != nool)"], depth)

    def array(self, depth):
        return self.filled(["[$number$, $number$]", "[$number$, 2, $number$]"], depth)

    def object(self, depth):
        return self.filled(["({a: $number$, b: $string$})", "({a: $number$, c: $array$})"], depth)

    def map(self, depth):
        return "mapa()"

    def block(self, depth):
        variables, methods = list(self.variables), list(self.methods)
        lines = [self.statement(depth - 1) for _ in range(self.random.randint(1, 4))]
        if not self.chance(self.mistakes * 5):
            self.variables = variables
        self.methods = methods
        return "{\n" + "\n".join(lines) + "\n}"

    def statement(self, depth):
        choices = [self.declaration] * 3 + [self.assignment] * 3 + [self.effect] * 3
        if depth > 0:
            choices += [self.branch, self.branch, self.para, self.weebo, self.method, self.distance]
        if self.loops or self.result:
            choices.append(self.jump)
        return self.pick(choices)(depth)

    def declaration(self, depth):
        kind, name = self.pick(KINDS), self.fresh()
        line = f"la {name} = {self.value(kind, self.pick([0, 1, 2]))}"
        self.variables.append((name, kind, True))
        return line

    def assignment(self, depth):
        kind = self.pick(KINDS)
        if not (name := self.named(kind, True)):
            return self.declaration(depth)
        if kind == "string":
            return self.filled([f"{name} += $number$", f"{name} = $string$[0:2]"], 2)
        sign = self.pick(["", "+", "+", "-", "*"]) if kind == "number" else ""
        return f"{name} {sign}= {self.value(kind, self.pick([0, 1, 2]))}"

    def effect(self, depth):
        shapes = [f"bello(${kind}$, $number$)" for kind in KINDS]
        shapes += [
            "hat($array$, $number$)",
            "ponga($map$, $string$, $number$)",
            "yoink($map$, $number$)",
        ]
        if array := self.named("array"):
            shapes += [f"{array}[$index$] {sign}= $number$" for sign in ("", "+", "*")]
            shapes.append(f"asa len({array}) > 2 bob({array})")
        if record := self.named("object"):
            shapes += [f"{record}.a += $number$", f"bello({record}.a++)", f"{record}.c = $array$"]
        return self.filled(shapes, 3)

    def branch(self, depth):
        line = f"asa {self.value('boolean', 2)} {self.block(depth)}"
        ending = self.pick([None, self.block, self.branch]) if depth > 0 else None
        return f"{line} eko {ending(depth - 1)}" if ending else line

    def loop_body(self, name, depth):
        self.variables.append((name, "number", False))
        self.loops += 1
        body = self.block(depth)
        self.loops -= 1
        if self.chance(0.7):
            self.variables.remove((name, "number", False))
        return body

    def para(self, depth):
        name, guard = self.fresh(), self.fresh()
        start, stop = self.pick(["", "", "1", "4", "-2"]), self.pick(["3", "0", "5", "-1"])
        if self.chance(0.5):
            stop = self.filled(["len($array$)", "$number$", "$object$.a"], 1)
        body = self.loop_body(name, depth)[1:]
        return f"la {guard} = 0\npara {name} {start}:{stop} {{ asa {guard}++ > 5 stopa {body}"

    def weebo(self, depth):
        name, test = self.fresh(), self.value("boolean", 1)
        body = self.loop_body(name, depth)
        if "go" in body.split():
            return f"la {name} = 0\nweebo {name}++ < 4 & {test} {body}"
        return f"la {name} = 0\nweebo {name} {self.pick(['<', '<='])} 4 {body[:-1]}{name} += 1\n}}"

    def distance(self, depth):
        """An index that is a difference, under a test that may or may not keep it from below 0."""
        array, low, high = self.fresh(), self.fresh(), self.fresh()
        bound = self.pick([high, f"len({array})"])
        opening = self.pick(
            [f"para {low}:{bound}", f"asa {low} < {bound}", f"asa {bound} >= {low}"]
        )
        upset = self.pick(["", "", f"{high} -= 1", f"{low} += 2", f"bob({array})"])
        read = f"bello({array}[{bound} - {low} - {self.pick('0112')}])"
        body = self.pick([f"{upset} {read}", f"para {self.fresh()}:2 {{ {read} {upset} }}"])
        start = f"la {low} = len({self.value('string', 0)})\n" * opening.startswith("asa")
        return (
            f"la {array} = [1, 2, 3, 4, 5, 6, 7, 8, 9]\nla {high} = len({self.value('array', 0)})\n"
            f"{start}{opening} {{ {body} }}"
        )

    def method(self, depth):
        name, result = self.fresh(), self.pick(KINDS)
        parameters = [(self.fresh(), self.pick(KINDS), True) for _ in range(self.pick([0, 1, 2]))]
        outer = self.variables, self.loops, self.result
        self.variables, self.loops, self.result = self.variables + parameters, 0, result
        body = f"{self.block(depth)[:-1]}paratu {self.value(result, 2)}\n}}"
        self.variables, self.loops, self.result = outer
        self.methods.append((name, [kind for _, kind, _ in parameters], result))
        return f"mef {name}({', '.join(each for each, *_ in parameters)}) {body}"

    def jump(self, depth):
        jumps = ["stopa", "go"] if self.loops else []
        jumps += [f"paratu {self.value(self.result, 1)}"] if self.result else []
        return f"asa {self.value('boolean', 1)} {{ {self.pick(jumps)} }}"
