"""A stack machine whose instructions are dicts, running a loop that sums digits."""


def assemble(text):
    code = []
    for line in text.split(";"):
        words = line.strip().split(" ")
        operand = int(words[1]) if len(words) > 1 else 0
        code.append({"name": words[0], "operand": operand})
    return code


def run(code, registers):
    stack = []
    at = 0
    executed = 0
    while at < len(code):
        instruction = code[at]
        at += 1
        name = instruction["name"]
        executed += 1
        if name == "load":
            stack.append(registers[instruction["operand"]])
        elif name == "push":
            stack.append(instruction["operand"])
        elif name == "store":
            registers[instruction["operand"]] = stack.pop()
        elif name == "jump":
            if stack.pop() != 0:
                at = instruction["operand"]
        else:
            right = stack.pop()
            left = stack.pop()
            if name == "add":
                stack.append(left + right)
            elif name == "rest":
                stack.append(left % right)
            else:
                stack.append(left // right)
    return executed


def main():
    code = assemble("""load 0; store 1; load 2; load 1; push 10; rest; add; store 2;
    load 1; push 10; divide; store 1; load 1; jump 2;
    load 0; push -1; add; store 0; load 0; jump 0""")
    registers = [15000, 0, 0]
    executed = run(code, registers)
    print(f"sum {registers[2]} after {executed} instructions")


main()
