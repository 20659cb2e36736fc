"""Random Melodeon programs that the checker accepts. Few names are used, so many are hidden."""

import re

NUMBERS = [
    *map(str, (0, 0, 1, 1, 2, 3, 7, 10, 255, 256, 1000)),
    *map(str, (2**53 + 1, 2**64, 2**128 - 1, 2**255, 2**256 - 2, 2**256 - 1)),
]
TYPES = {
    "nat": "Nat",
    "index": "{0..2}",
    "triple": "[Nat; 3]",
    "list": "[Nat;]",
    "bytes": "%[]",
    "point": "Point",
    "mixed": "Nat | %[] | Point | [Nat; 3]",
    "any": "Any",
}
LITERALS = {
    "nat": NUMBERS,
    "index": ["0", "1", "2"],
    "triple": ["[1, 2, 3]", "[0, 0, 0]", "range(3)", "[7 for i in range(3)]"],
    "list": ["[]", "[4]", "[0, 9]"],
    "bytes": ['""', '"a"', 'x"00ff"', '"é\\""'],
    "point": ["Point{x: 1, y: 2}"],
    "mixed": ["0", '""', "[5, 6, 7]"],
    "any": ["[]", "0", '""', "[[], 1]"],
}
TESTED = [
    *("Nat", "{0}", "{2..300}", "{0..1} | {7}", "%[]", "%[1]", "Point", "[Nat; 3]", "[Any;]", "[]"),
    *("[{1}, Nat]", "[{0..9};]", "Point?", "[[Any;], Nat]", "Nothing", "Any", "[Nat, {0}, Nat]"),
]
# `<kind>` is any expression of that kind, and `<@kind>` a variable, if there is one.
SHAPES = {
    "nat": [
        *(
            f"(<nat> {sign} <nat>)"
            for sign in [
                "+",
                "+",
                "+",
                "-",
                "-",
                "*",
                "*",
                "&",
                "|",
                "^",
                "<<",
                ">>",
                "**",
                "==",
                "<",
                "<=",
                ">",
                ">=",
            ]
        ),
        *(
            "(<nat> / (<nat> | 1))",
            "(<nat> % 1000)",
            "(<nat> % <nat>)",
            "(<nat> & 255)",
            "(~<nat>)",
        ),
        *("(<nat> * <nat> + <nat> - <nat>)", "(<index> * <index> + <index>)", "(<nat> << <index>)"),
        *(
            "(!<any>)",
            "((<nat> :: Nat) && <nat>)",
            "((<nat> :: Nat) || <nat>)",
            "((<any> :: Any) && <nat>)",
            "<index>",
        ),
        *("<triple>[<index>]", "<@triple>[<index>]", "<point>.x", "<@point>.y", "vlen(<@list>)"),
        *("vref(<list>, <nat>)", "unsafe_vref(<list> ++ [1], <index>)", "blen(<bytes>)"),
        *("size(<triple> ++ [1])", "twice(3, <nat>)", "b2n(n2b(<nat>))", '"abc"[<index>]'),
        *("is_a<T = Point>(<any>)", "is_a<T = [{0..9}; 3]>(<any>)", "(<index> ** <index>)"),
        "(let p = <nat>, q = <nat> in if p > q then p - q else if p then p - 1 else q - p)",
        "(let p = <mixed> in if p is Nat then p + 1 else if p is %[] then blen(p) else 5)",
        "(let p = <any> :: Any in if p is Point then p.x + p.y else 0)",
        "(for p in zip(<triple>, <triple>) fold q = 0 :: Nat with q + p[0] * p[1])",
        "(for p in enumerate(<triple>) fold q = 1 :: Nat with q * p[0] - p[1])",
        "(for p in [<triple>, <triple>] fold q = 1 :: Nat with "
        "let r = p[1] in q * p[0] - r + p[2])",
        "(let p = 0 :: Nat, q = <nat> :: Nat in loop 2 do p <- q * <nat>; q <- p + 1 return q)",
    ],
    "index": ["(<nat> < <nat>)", "(!<any> + !<nat>)", "(let p = <nat> % 4 in p is {0..2} && p)"],
    "triple": [
        *("[<nat>, <nat>, <nat>]", "(<triple> :: [Nat; 3])[<index> => <nat>]"),
        *("(<triple>[1..3] ++ [<nat>])", "((<point> :: [Nat, Nat]) ++ [<nat>])"),
        "(for p in <triple> fold q = [] with q ++ [size(q) ^ p])",
        "(for p in <triple> fold q = [1, <nat>, 2] :: [Nat, Nat, Nat] with "
        "if p & 1 then q else [q[2] + p, q[1], q[0] * <nat>])",
        "(let p = <triple> :: [Nat; 3], q = [p, p, <triple>] :: [[Nat; 3]; 3] in loop 3 do "
        "q <- let r = <index> in q[r => q[r][<index> => q[0][1] + <nat>]] return q[<index>])",
    ],
    "list": ["(<list> ++ <triple>)", "(<list> ++ [<nat>])", "<triple>[<index>..3]", "<triple>"],
    "bytes": [
        "(<bytes> ++ unsafe_bslice(<bytes>, 0, 2))",
        "%[<index>, 65]",
        "unsafe_bslice(<bytes>, <index>, <index>)",
    ],
    "point": [
        "Point{x: <nat>, y: <nat>}",
        "Point{y: <nat>, x: <nat>}",
        "(for p in <triple> fold q = Point{x: <nat>, y: 1} with Point{x: q.y, y: q.x + p})",
    ],
    "mixed": ["<nat>", "<bytes>", "<point>", "<triple>"],
    "any": [
        "<mixed>",
        "<list>",
        "[<any>, <nat>]",
        "((<any> :: Any) || <any>)",
        "((<any> :: Any) && <any>)",
    ],
}
# In some programs only, since each changes how the whole of one is translated.
CASTS = {"point": ["([<nat>, <nat>] :: Point)"]}
MANY_STRUCTS = {"point": ["moved(2, <point>)"]}
LIES = {
    "nat": ["(unsafe <triple>[(<nat> % 4) :! {0..2}])"],
    "triple": ["(unsafe (<list> ++ [1, 2]) :! [Nat; 3])"],
}
# Next values of the variable `@`, of the sort that a loop can work out in place.
EDITS = {
    "nat": ["@ + 1", "@ + 1", "@ + <nat>", "@ * @", "@ - 1", "(@ * 31 + <nat>) % 1009", "@ * 3"],
    "triple": [
        "@[<index> => <nat>]",
        "@[1 => @[1] + <nat>]",
        "@[0 => @[2]][2 => @[0]]",
        "@[0 => <nat>][<index> => @[0]]",
    ],
    "bytes": ["@ ++ unsafe_bslice(<bytes>, 0, 2)", "@ ++ %[<index>]", '@ ++ "b" ++ %[blen(@) < 3]'],
    "list": ["@ ++ [<nat>]", "@ ++ [vlen(@)] ++ [vlen(@), 1]", "@ ++ <triple>"],
}
PRELUDE = """\
struct Point { x: Nat, y: Nat }
def size<$n>(v: [Any; $n]) = $n
def twice<$n>(count: {$n}, x: Nat) = loop $n + 1 do x <- x * 2 + $n return x
def moved<$n>(count: {$n}, start: Point) =
    let p = start in loop $n do p <- Point{y: p.x, x: p.y + start.x} return p
def is_a<T>(x: Any) = x is T
"""
NAMES = ["a", "b", "c", "len", "class"]


def program(random):
    return _Writer(random).program()


class _Writer:
    def __init__(self, random):
        self.random = random
        self.shapes = {kind: list(shapes) for kind, shapes in SHAPES.items()}
        for extra in CASTS, MANY_STRUCTS, LIES:
            for kind in extra if random.random() < 0.25 else ():
                self.shapes[kind] += extra[kind]

    def program(self):
        text = PRELUDE
        for name in self.random.sample(NAMES, self.random.randrange(3)):
            scope = {each: self.kind() for each in self.random.sample(NAMES, 2)}
            result = self.kind()
            listed = ", ".join(f"{each}: {TYPES[kind]}" for each, kind in scope.items())
            text += f"def {name}({listed}): {TYPES[result]} =\n{self.value(result, scope, 3)}\n"
            self.shapes[result] += [f"{name}({', '.join(f'<{k}>' for k in scope.values())})"] * 3
        scope = {name: self.kind() for name in NAMES[:3]}
        text += "---\n"
        for name, kind in scope.items():
            text += f"let {name} = {self.typed(kind, {}, 0)} in\n"
        scope["i"] = "nat"
        text += "let i = 1 :: Nat in\n"
        values = [self.value(self.kind(), scope, 3) for _ in range(self.random.randint(1, 3))]
        return text + ("[" + ",\n".join(values) + "]" if values[1:] else values[0]) + "\n"

    def kind(self):
        return self.random.choice(["nat", "nat", "nat", "triple", "triple", "list", *TYPES])

    def typed(self, kind, scope, depth):
        return f"({self.value(kind, scope, depth)} :: {TYPES[kind]})"

    def variable(self, kind, scope):
        names = [name for name, each in scope.items() if each == kind]
        return self.random.choice(names or LITERALS[kind])

    def fill(self, shape, scope, depth):
        def part(found):
            is_variable, kind = found.groups()
            return self.variable(kind, scope) if is_variable else self.value(kind, scope, depth)

        return re.sub(r"<(@?)([a-z]+)>", part, shape)

    def value(self, kind, scope, depth):
        chance = self.random.random()
        if depth <= 0 or chance < 0.1:
            return self.variable(kind, scope if self.random.random() < 0.75 else {})
        if chance < 0.6:
            return self.fill(self.random.choice(self.shapes[kind]), scope, depth - 1)
        forms = [self.let, self.let, self.branch, self.loop, self.loop, self.fold, self.guarded]
        forms += [self.collect] * 2 if kind == "triple" else []
        return f"({self.random.choice(forms)(kind, scope, depth - 1)})"

    def condition(self, scope, depth):
        if scope and self.random.random() < 0.4:
            # Inside a vector, the test narrows nothing, and so no variable changes its type.
            return f"[{self.random.choice(list(scope))} is {self.random.choice(TESTED)}][0]"
        return f"({self.value(self.random.choice(['nat', 'any']), scope, depth)} :: Any)"

    def let(self, kind, scope, depth):
        name, its_kind = self.random.choice(NAMES), self.kind()
        body = self.value(kind, scope | {name: its_kind}, depth + self.random.randrange(2))
        return f"let {name} = {self.typed(its_kind, scope, depth)} in\n{body}"

    def guarded(self, kind, scope, depth):
        if kind in ("nat", "index", "any"):
            first, second = (self.value(each, scope, depth) for each in ("any", "nat"))
            return f"let? p = {first}, q = {second} in\n{self.value(kind, scope, depth)}"
        test = f"{self.condition(scope, depth)} || {self.value('nat', scope, 0)} < 999"
        return f"assert! {test} in\n{self.value(kind, scope, depth)}"

    def branch(self, kind, scope, depth):
        arms = "".join(
            f"if {self.condition(scope, depth)} then {self.value(kind, scope, depth)}\nelse "
            for _ in range(self.random.choice([1, 1, 2]))
        )
        return arms + ("fail!" if self.random.random() < 0.05 else self.value(kind, scope, depth))

    def collect(self, kind, scope, depth):
        name, source = self.random.choice(NAMES), self.typed("triple", scope, depth)
        return f"for {name} in {source} collect {self.value('nat', scope | {name: 'nat'}, depth)}"

    def fold(self, kind, scope, depth, base=None):
        item, name = self.random.sample(NAMES, 2)
        source, base = self.typed("triple", scope, depth), base or self.typed(kind, scope, depth)
        body = self.next_value(name, scope | {item: "nat", name: kind}, depth)
        return f"for {item} in {source} fold {name} = {base} with\n{body}"

    def loop(self, kind, scope, depth, result=None):
        names = self.random.sample(list(scope), min(len(scope), self.random.randint(0, 3)))
        steps = [f"{n} <- {self.next_value(n, scope, depth)}" for n in [*names, result] if n]
        if "i" in scope and self.random.random() < 0.3:
            steps.insert(self.random.randint(0, len(steps)), "i <- i + 1")
        if names and self.random.random() < 0.5 and scope[names[0]] == kind:
            result = result or names[0]
        result = result or self.value(kind, scope, depth)
        body = ";\n".join(steps)
        return f"loop {self.random.choice('01234')} do\n{body}\nreturn {result}"

    def next_value(self, name, scope, depth):
        kind, chance = scope[name], self.random.random()
        if depth > 0 and chance < 0.15:
            return f"({self.loop(kind, scope, depth - 1, result=name)})"
        if depth > 0 and chance < 0.25:
            return f"({self.fold(kind, scope, depth - 1, base=name)})"
        if depth > 0 and chance < 0.4:
            then = self.next_value(name, scope, depth - 1)
            return f"(if {self.condition(scope, depth - 1)} then {then} else {name})"
        if kind in EDITS and chance < 0.85:
            return self.fill(self.random.choice(EDITS[kind]).replace("@", name), scope, depth)
        return self.value(kind, scope, depth)
