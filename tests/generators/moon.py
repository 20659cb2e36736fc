"""Random Moon programs that always end."""

NUMBERS = ["0", "1", "2", "3", "7", "-1", "-4", "0.5", "-0.0", "2.0", "-2.5", "true", "false"]
LARGE = [str(2**53), str(2**53 + 1), str(-(2**53)), str(2**256), f"{2**256}.0", f"{10**308}.0"]
TEXTS = ['""', '"a"', '"b"', '"12"', '"a,b"', '"%d"', '"{x}"', "'é\\n'"]
ARITHMETIC = ["+", "+", "-", "*", "/", "//", "%"]
COMPARISONS = ["<", "<=", ">", ">=", "is", "isnt"]
# By the sort of value that they give: n number, s text, l list, d dict, t thing, v any.
# In the patterns, i is a position and k a key.
CALLS = {
    "n": "list size l|dict size d|string length s|list find l v|string find s s|list sum l"
    "|math abs n|math floor n|math ceil n|math round n|math sqrt n|math min n n|math max n n"
    "|math sin n|string number s|list get l i|dict get d k",
    "s": "string get s i|string slice s i i|string upper s|string trim s|string reverse s"
    "|string replace s s s|string join l s",
    "l": "list copy l|list slice l i i|dict keys d|dict values d|string split s s|list sort l"
    "|list reverse l",
    "d": "dict copy d",
    "t": "Box v|Crate n|Tag",
    "v": "list get l i|dict get d k|list remove l i|dict remove d k|list contains l v"
    "|dict contains d k|string contains s s",
}
CHANGES = "list add l n|list add l v|list set l i n|list insert l i v|dict set d k n|list reverse l"
# `size` is a property here and a method there; Python's lists have `count` and `append`.
PRELUDE = """\
use list
use dict
use string
use math
thing Box
    has held
    has count
    action default held
        count is 0
    action size
        result count
    action append extra
        count is count + 1
        result held
thing Crate is Box
    has label
    action append extra
        held is held + extra
        result self
thing Tag
    has size
    has held
n1 is 3
n2 is 2.5
s1 is "moon"
l1 is list
    4
    1
    2
l2 is list copy l1
d1 is dict
    a is 1
    2 is 5
t1 is Box 1
t2 is Crate 2
v1 is null
held is "loose"
"""
START = ["n1", "n2", "s1", "l1", "l2", "d1", "t1", "t2", "v1"]


def program(random):
    return _Writer(random).program()


class _Writer:
    """A variable's first letter is the sort that it usually holds."""

    def __init__(self, random):
        self.random = random
        self.pick = random.choice
        self.slips = self.pick([0, 0, 0.02, 0.1])
        self.variables = list(START)
        self.counters = []
        self.actions = []
        self.made = 0
        self.in_action = self.in_loop = False

    def chance(self, odds):
        return self.random.random() < odds

    def fresh(self, letter):
        self.made += 1
        return f"{letter}_{self.made}"

    def program(self):
        lines = self.block(3, self.random.randint(4, 10))
        return PRELUDE + "\n".join([*lines, "print " + " ".join(self.variables)]) + "\n"

    def variable(self, sort):
        return self.pick([each for each in self.variables if sort in (each[0], "v")])

    def atom(self, sort):
        if self.chance(self.slips) or sort == "v":
            sort = self.pick("nnnssldtv")
        if sort == "k":
            sort = self.pick(['"a"', '"a"', "2", "n", "s"])
        if sort == "i":
            sort = self.pick(["0", "1", "2", "n", *self.counters * 3])
        if sort == "n" and self.chance(0.55):
            return self.pick(LARGE if self.chance(0.1) else NUMBERS + self.counters * 4)
        if sort == "s" and self.chance(0.5):
            return self.pick(TEXTS)
        return self.variable(sort) if sort in "nsldtv" else sort

    def filled(self, pattern):
        return " ".join(self.atom(word) if len(word) == 1 else word for word in pattern.split())

    def expression(self, sort):
        """Moon has no brackets, so a call can only come last."""
        last = self.operand(sort)
        if sort == "n":
            for _ in range(self.pick([0, 1, 1, 2])):
                # Text is never repeated, nor a variable multiplied by one, so sizes stay modest.
                sign = self.pick(ARITHMETIC)
                left = self.pick(["2", "-1", "0.5", "0"]) if sign == "*" else self.atom("n")
                last = f"{left} {sign} {last}"
        elif sort == "s" and self.chance(0.5):
            last = f"{self.pick(TEXTS)} + {self.operand(self.pick('nns'))}"
        elif sort == "v":
            return self.condition() if self.chance(0.3) else self.expression(self.pick("nsldt"))
        return last

    def operand(self, sort):
        roll = self.random.random()
        if roll < 0.3:
            return self.filled(self.pick(CALLS[sort].split("|")))
        if roll < 0.4 and sort in "nv":
            member = self.pick(["held", "count", "size", f"append {self.pick(NUMBERS)}"])
            return f"{self.variable('v' if self.chance(self.slips) else 't')} {member}"
        if roll < 0.55 and sort in "nv" and self.actions:
            return self.filled(self.pick(self.actions))
        if roll < 0.6 and sort == "n":
            items, base = self.variable("l"), self.pick(NUMBERS + LARGE + self.counters)
            power = f"{base} ** {self.pick(['2', '-1', '0.5', '0', '3'])}"
            return self.pick(
                [power, f"-{self.variable('n')}", f"list get {items} list size {items} - 1"]
            )
        return self.atom(sort)

    def condition(self):
        sort, sign = self.pick("nnns"), self.pick(COMPARISONS)
        joint = self.pick(["and", "or"])
        test = f"{self.atom(sort)} {sign} {self.expression(sort)}"
        return self.pick(
            [
                test,
                test,
                f"not {test}",
                f"{self.atom('v')} {self.pick(['and', 'or', 'is', 'isnt'])} {self.operand('v')}",
                f"{self.atom('n')} < {self.atom('n')} <= {self.atom('n')} {joint} {test}",
                f"{self.variable('v')} isnt null",
            ]
        )

    def block(self, depth, size=None):
        lines = []
        for _ in range(size or self.random.randint(1, 4)):
            statement = self.statement(depth)
            lines += (
                _guarded(statement)
                if self.chance(0.7 if size else 0.1) and statement[0][:6] != "action"
                else statement
            )
        return lines

    def inner(self, depth):
        variables, actions = list(self.variables), list(self.actions)
        lines = self.block(depth - 1)
        self.actions = actions
        if not self.chance(self.slips) or self.in_action:
            self.variables = variables
        return _indented(lines)

    def statement(self, depth):
        simple = [self.assignment] * 4 + [self.printing, self.printing, self.change, self.jump]
        if depth and self.chance(0.4):
            return self.pick([self.branch, self.loop, self.loop, self.action])(depth)
        return [self.pick(simple)()]

    def assignment(self):
        sort = self.pick("nnnnssldtv")
        value = self.expression(sort)
        if self.chance(0.6):
            return f"{self.variable(sort)} is {value}"
        self.variables.append(self.fresh(sort))
        return f"{self.variables[-1]} is {value}"

    def printing(self):
        if self.chance(0.15):
            return f"print {self.variable(self.pick('tv'))} held"
        return f"print {self.expression('v')}"

    def change(self):
        thing, table, key = self.variable("t"), self.variable("d"), self.atom("k")
        member = self.pick(["held", "held", "count", "label", "size"])
        sign, amount = self.pick("+-"), self.operand("n")
        return self.pick(
            [
                self.filled(self.pick(CHANGES.split("|"))),
                self.filled(self.pick(CHANGES.split("|"))),
                f"{thing} {member} is {self.expression('v')}",
                f"{thing} count is {thing} count {sign} {amount}",
                f"dict set {table} {key} dict get {table} {key} {sign} {amount}",
            ]
        )

    def jump(self):
        if self.in_action and self.chance(0.5):
            return f"result {self.expression('n')}"
        if self.in_loop and self.chance(0.5):
            return "stop"
        return f"error {self.expression('v')}" if self.chance(0.1) else self.printing()

    def branch(self, depth):
        lines = [f"if {self.condition()}", *self.inner(depth)]
        return lines + ["else", *self.inner(depth)] if self.chance(0.5) else lines

    def loop(self, depth):
        counter, outer = self.fresh("c"), self.in_loop
        size = f"list size {self.variable('l')}"
        start, test, step = self.pick(
            [
                ("0", "< 3", "+ 1"),
                ("0", f"< {size} and {counter} < 4", "+ 1"),
                ("0", f"< math min 3 {size}", "+ 1"),
                ("1", "<= 2.5", "+ 1"),
                ("2", ">= -1", "- 1"),
                ("-2", "< 3", "+ 2"),
            ]
        )
        self.counters.append(counter)
        self.in_loop = True
        body, advance = self.inner(depth), _indented([f"{counter} is {counter} {step}"])
        if self.chance(0.2):
            body, advance = advance + _indented([f"if {self.condition()}", "    skip"]), body
        self.in_loop = outer
        self.counters.pop()
        between = [f"{self.variable('n')} is 1"] if self.chance(0.2) else []
        after = [f"print {counter}"] if self.chance(0.2) else []
        return [
            f"{counter} is {start}",
            *between,
            f"while {counter} {test}",
            *body,
            *advance,
            *after,
        ]

    def action(self, depth):
        name = self.fresh("f")
        parameters = [self.fresh(self.pick("nnsltv")) for _ in range(self.random.randint(0, 3))]
        outer = self.variables, self.in_action, self.in_loop
        self.variables, self.in_action, self.in_loop = self.variables + parameters, True, False
        body = self.inner(depth) + _indented([f"result {self.expression('n')}"])
        self.variables, self.in_action, self.in_loop = outer
        self.actions.append(" ".join([name, *(each[0] for each in parameters)]))
        use = _guarded([f"print {self.filled(self.actions[-1])}"])
        return [" ".join(["action", name, *parameters]), *body, *use]


def _indented(lines):
    return ["    " + line for line in lines]


def _guarded(lines):
    return ["test", *_indented(lines), "fail as problem", "    print problem"]
