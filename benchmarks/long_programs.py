"""One long program that does little, in each language and in Hy: a ten-line function, repeated."""

_UNITS = {
    ".minion": """\
mef sum@(limit, step) {
    la total = @
    la i = 0
    weebo i < limit {
        asa i % 3 == 0 total += i * step
        eko total -= 1
        i += 1
    }
    paratu total }
bello("sum", sum@(4, 2))
""",
    ".melon": """\
function sum@(limit, step) {
    let total = @;
    let i = 0;
    while (i < limit) {
        if (i % 3 == 0) total += i * step;
        else total -= 1;
        i += 1;
    }
    return total; }
print("sum", sum@(4, 2));
""",
    ".shl": """\
func sum@(limit, step) {
    var total = @;
    var i = 0;
    while i < limit {
        if i % 3 == 0 { total += i * step; }
        else { total -= 1; }
        i += 1;
    }
    return total; }
println("sum", sum@(4, 2));
""",
    ".moon": """\
action sum@ limit step
    total is @
    i is 0
    while i < limit
        if i % 3 is 0
            total is total + i * step
        total is total - 1
        i is i + 1
    result total
print "sum" sum@ 4 2
""",
    ".melo": """\
def sum@(step: Nat) =
    let total = @ :: Nat in
    let i = 0 :: Nat in
    loop 4 do
        total <- if i % 3 == 0
            then total + i * step
            else total - 1;
        i <- i + 1
    return total
def show@() = ["sum", sum@(2)]
""",
    ".hy": """\
(defn sum@ [limit step]
  (setv total @)
  (setv i 0)
  (while (< i limit)
    (if (= (% i 3) 0)
      (+= total (* i step))
      (-= total 1))
    (+= i 1))
  total)
(print "sum" (sum@ 4 2))
""",
}
SUFFIXES = [suffix for suffix in _UNITS if suffix != ".hy"]


def long_program(suffix: str, lines: int) -> str:
    text = "".join(_UNITS[suffix].replace("@", str(number)) for number in range(lines // 10))
    return text + "---\nshow0()\n" if suffix == ".melo" else text
