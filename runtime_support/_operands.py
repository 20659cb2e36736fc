"""Finds which Python operation failed in a frame, and on which values.

Python's own errors do not say which index was out of range, and speak of Python's types. The
translator lets a native operation fail only when its operands can be read again without any
effect, so they are worked out here from the frame's bytecode and variables.
"""

import dis
import operator
from collections.abc import Callable, Iterator
from functools import lru_cache
from types import CodeType, FrameType
from typing import Any

_Reader = Callable[[FrameType], Any]

_OPERATORS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "//": operator.floordiv,
    "%": operator.mod,
    "**": operator.pow,
    "&": operator.and_,
    "|": operator.or_,
    "^": operator.xor,
    "<<": operator.lshift,
    ">>": operator.rshift,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
    "[]": operator.getitem,
    "negate": operator.neg,
    ".": getattr,
    "format": format,
    "join": lambda *pieces: "".join(pieces),
}
# The only calls that an operand may hold.
REREADABLE_CALLS: dict[str, Callable[..., Any]] = {f.__name__: f for f in (len, float, abs, str)}
_WITHOUT_EFFECT = {"NOP", "RESUME", "EXTENDED_ARG", "PRECALL", "KW_NAMES", "CACHE"}


class _UnknownError(Exception):
    """A value on the stack cannot be worked out again."""


def failed_operation(frame: FrameType, offset: int) -> tuple[str, list[Any]] | None:
    """The operation at `offset`, as a key of `Faults.operations`, with its operands."""
    name, readers = _operation_at(frame.f_code, offset)
    try:
        operands = [read(frame) for read in readers]
    except Exception:
        return None
    if name == "()":
        return f"{operands[0].__name__}()", operands[1:]
    return (name, operands) if name else None


def cannot_have_failed(frame: FrameType, offset: int) -> bool:
    """Whether the instruction at `offset` only moves a value, and the next one reads a local."""
    pair = [each for each in _instructions(frame.f_code) if 0 <= each.offset - offset <= 2]
    if len(pair) < 2 or pair[1].opname != "LOAD_FAST":
        return False
    is_bound = pair[0].opname == "LOAD_FAST" and pair[0].argval in frame.f_locals
    return is_bound or pair[0].opname in ("LOAD_CONST", "STORE_FAST")


def _unknown(frame: FrameType) -> Any:
    raise _UnknownError


def _no_receiver(frame: FrameType) -> Any:
    """Stands for the empty slot that a call of a plain function has on the stack."""
    raise _UnknownError


def _constant(value: Any) -> _Reader:
    return lambda frame: value


def _variable(name: str, *places: str) -> _Reader:
    return lambda frame: next(getattr(frame, p)[name] for p in places if name in getattr(frame, p))


def _result(name: str, readers: list[_Reader]) -> _Reader:
    def read(frame: FrameType) -> Any:
        operands = [each(frame) for each in readers]
        if name != "()":
            return _OPERATORS[name](*operands)
        if operands[0] not in REREADABLE_CALLS.values():
            raise _UnknownError
        return operands[0](*operands[1:])

    return read


@lru_cache(maxsize=256)
def _operation_at(code: CodeType, offset: int) -> tuple[str, list[_Reader]]:
    """Follow the stack down the code. Jumps are ignored, since operands hold none."""
    stack: list[_Reader] = []
    for instruction in _instructions(code):
        if instruction.opname in _WITHOUT_EFFECT:
            continue
        if len(stack) < 8:
            stack[:0] = [_unknown] * 8
        name, readers = _take_operands(instruction, stack)
        # Python 3.11 may make a call in the PRECALL just before it.
        if instruction.offset >= offset:
            return name, readers
        if name:
            if name not in ("[]=", ".="):
                stack.append(_result(name, readers))
        else:
            _move_values(instruction, stack)
        if instruction.opname == "LOAD_METHOD" or _loads_method(instruction):
            stack[-1:] = [_unknown, _unknown]
    return "", []


def _instructions(code: CodeType) -> Iterator[dis.Instruction]:
    """`dis` spells out each constant, which Python refuses to do for a very long int."""
    numbered = code.replace(co_consts=tuple(range(len(code.co_consts))))
    for each in dis.get_instructions(numbered):
        is_constant = each.opname == "LOAD_CONST"
        yield each._replace(argval=code.co_consts[each.argval]) if is_constant else each


def _loads_method(instruction: dis.Instruction) -> bool:
    return instruction.opname == "LOAD_ATTR" and _stack_effect(instruction) == 1


def _stack_effect(instruction: dis.Instruction) -> int:
    return dis.stack_effect(instruction.opcode, instruction.arg, jump=False)


def _take_operands(instruction: dis.Instruction, stack: list[_Reader]) -> tuple[str, list[_Reader]]:
    def pop(count: int) -> list[_Reader]:
        taken = stack[-count:]
        del stack[-count:]
        return [_unknown] * (count - len(taken)) + taken

    match instruction.opname:
        case "BINARY_OP":
            return instruction.argrepr.removesuffix("="), pop(2)
        case "COMPARE_OP":
            return instruction.argval, pop(2)
        case "CONTAINS_OP":
            return "in", pop(2)
        case "BINARY_SUBSCR":
            return "[]", pop(2)
        case "STORE_SUBSCR":
            return "[]=", pop(3)[1:]
        case "UNARY_NEGATIVE":
            return "negate", pop(1)
        case "FORMAT_VALUE" | "FORMAT_SIMPLE":
            return "format", pop(1)
        case "BUILD_STRING":
            return "join", pop(instruction.argval)
        case "GET_ITER":
            return "for", pop(1)
        case "LOAD_ATTR" | "LOAD_METHOD":
            return ".", [*pop(1), _constant(instruction.argval)]
        case "STORE_ATTR":
            return ".=", [pop(2)[1], _constant(instruction.argval)]
        case "CALL":
            return "()", [each for each in pop(instruction.argval + 2) if each is not _no_receiver]
    return "", []


def _move_values(instruction: dis.Instruction, stack: list[_Reader]) -> None:
    value = instruction.argval
    match instruction.opname:
        case "LOAD_CONST":
            stack.append(_constant(value))
        case "LOAD_FAST" | "LOAD_FAST_CHECK" | "LOAD_DEREF":
            stack.append(_variable(value, "f_locals"))
        case "LOAD_FAST_LOAD_FAST":
            stack += [_variable(name, "f_locals") for name in value]
        case "STORE_FAST_LOAD_FAST":
            stack[-1] = _variable(value[1], "f_locals")
        case "LOAD_GLOBAL" | "LOAD_NAME":
            if _stack_effect(instruction) == 2:
                stack.append(_no_receiver)
            stack.append(_variable(value, "f_globals", "f_builtins"))
        case "PUSH_NULL":
            stack.append(_no_receiver)
        case "COPY":
            stack.append(stack[-value])
        case "SWAP":
            stack[-1], stack[-value] = stack[-value], stack[-1]
        case _:
            stack[:] = [_unknown] * 8
