"""Retells the errors that Python raises inside a program in the words of its language."""

import linecache
import os
import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from importlib import import_module
from itertools import islice
from types import FrameType, TracebackType
from typing import Any, NamedTuple

from runtime_support._header import generated_from
from runtime_support._names import ANONYMOUS, source_name
from runtime_support._operands import cannot_have_failed, failed_operation
from runtime_support._report import Place, counted
from runtime_support._type_errors import SAMPLES, operation_in, values_in
from runtime_support.errors import MedleyError, RunError

_PACKAGE = __name__.rpartition(".")[0]


class Faults(NamedTuple):
    """A language's wording. Each runtime package has one, as `faults.FAULTS`."""

    # For each Python operation that a native form may fail in, the general form to repeat it
    # with, which raises the language's error. The keys are operators such as "-" and "<", and
    # "negate", "in", "for", "len()", "[]", "[]=", "." and ".=". Stores are not given the value;
    # the last two are given the Python attribute's name.
    operations: Mapping[str, Callable[..., object]]
    # How to speak of a value's type: "a number".
    describe: Callable[[Any], str]
    function: str = "function"
    argument: str = "argument"
    division_by_zero: str = "cannot divide by zero"
    overflow: str = "this number is too large"
    out_of_memory: str = "this value is too large to fit in memory"
    runaway: str = "too many calls inside one another: this recursion never ends"
    runaway_hint: str = "check that there is a case that stops without calling again"
    unset: str = "`{name}` is used before it has been given a value"
    # For what Python says in a ValueError or an IndexError, the language's message.
    out_of_domain: Mapping[str, str] = {}
    # Where a type checker rules out wrong kinds unless the program lies to it, what to say of one.
    wrong_kind: str | None = None
    # Whether an operator's error speaks only of its operands' types, so that any values will do.
    by_types: bool = False


class ProgramFrame(NamedTuple):
    """A step of a traceback that is in a translated program."""

    frame: FrameType
    offset: int
    line: int

    @property
    def file(self) -> str:
        path = self.frame.f_code.co_filename
        try:
            here = os.getcwd() + os.sep
        except OSError:
            return path
        return path.removeprefix(here)

    @property
    def function(self) -> str | None:
        """The author's name for the function; None where the translator made it up."""
        return _function_title(self.frame.f_code.co_qualname, self.frame.f_globals)

    def place(self) -> Place:
        code = self.frame.f_code
        _, last, start, end = next(islice(code.co_positions(), self.offset // 2, None))
        text = linecache.getline(code.co_filename, self.line, self.frame.f_globals).rstrip("\n")
        encoded = text.encode(errors="replace")
        start, end = start or 0, end if last == self.line else len(encoded)
        column, end_column = (len(encoded[:at].decode(errors="ignore")) + 1 for at in (start, end))
        return Place(self.file, self.line, column, end_column, text)


def program_frames(traceback: TracebackType | None) -> list[ProgramFrame]:
    # A frame that raised an error anew is listed twice, and its later step is where it failed.
    steps = {step.tb_frame: step for step in _steps(traceback) if _runtime_of(step.tb_frame)}
    return [_program_frame(step) for step in steps.values()]


def _program_frame(step: TracebackType) -> ProgramFrame:
    """Python 3.11 fuses a read of a local with the instruction before, and then blames that."""
    frame, offset = step.tb_frame, step.tb_lasti
    if step.tb_next is None and cannot_have_failed(frame, offset):
        line = next(islice(frame.f_code.co_positions(), offset // 2 + 1, None))[0]
        return ProgramFrame(frame, offset + 2, line or step.tb_lineno)
    return ProgramFrame(frame, offset, step.tb_lineno)


def explain(error: BaseException) -> BaseException:
    """The language's error for what Python raised in a program; any other error as it is."""
    if isinstance(error, MedleyError) or not isinstance(error, Exception):
        return error
    steps = _steps(error.__traceback__)
    for step in reversed(steps):
        if runtime := _runtime_of(step.tb_frame):
            faults: Faults = import_module(f"{runtime}.faults").FAULTS
            explained = _retell(error, faults, step.tb_frame, steps[-1])
            return explained.with_traceback(error.__traceback__) if explained else error
        ours = step.tb_frame.f_globals.get("__name__", "").startswith(_PACKAGE)
        if not ours and not isinstance(error, RecursionError | MemoryError):
            break  # Python code that the program called has failed in its own way.
    return error


def _steps(traceback: TracebackType | None) -> list[TracebackType]:
    steps = []
    while traceback:
        steps.append(traceback)
        traceback = traceback.tb_next
    return steps


def _runtime_of(frame: FrameType) -> str | None:
    """The runtime package of the program that the frame is in, if it is in one."""
    runtime: str | None = frame.f_globals.get("__medley__")
    return runtime or _runtime_of_file(frame.f_code.co_filename)


@lru_cache(maxsize=1024)
def _runtime_of_file(path: str) -> str | None:
    language = generated_from(path)
    return f"{_PACKAGE}.{language}" if language else None


def _retell(
    error: Exception, faults: Faults, frame: FrameType, last: TracebackType
) -> MedleyError | None:
    match error:
        case RecursionError():
            return RunError(faults.runaway, faults.runaway_hint)
        case MemoryError():
            return RunError(faults.out_of_memory)
        case ZeroDivisionError():
            return RunError(faults.division_by_zero)
        case OverflowError():
            is_size = "index-sized" in str(error) or "too long" in str(error)
            return RunError(faults.out_of_memory if is_size else faults.overflow)
        case ValueError() | IndexError() if str(error) in faults.out_of_domain:
            return RunError(faults.out_of_domain[str(error)])
        case NameError():
            name = error.name or str(error).split("'")[1]
            if last.tb_frame is frame:
                name = source_name(name, frame.f_globals)
            return RunError(faults.unset.format(name=name))
        case TypeError() if message := _bad_call(str(error), faults, frame):
            return RunError(message)
    found = operation_in(str(error)) if faults.by_types else None
    found = found or failed_operation(last.tb_frame, last.tb_lasti)
    if not found and isinstance(error, AttributeError) and error.name and last.tb_frame is frame:
        found = ".", [error.obj, error.name]
    if found:
        name, operands = found
        try:
            if name in faults.operations:
                faults.operations[name](*operands)
        except MedleyError as refusal:
            return refusal
        except TypeError:
            if not faults.wrong_kind:
                raise
    if faults.wrong_kind and isinstance(
        error, TypeError | ValueError | LookupError | AttributeError
    ):
        return RunError(faults.wrong_kind)
    if last.tb_frame is not frame:
        return None
    if isinstance(error, TypeError | ValueError) and (named := values_in(str(error))):
        return RunError(f"this does not work on {' and '.join(map(faults.describe, named))}")
    if isinstance(error, TypeError | LookupError | AttributeError):
        return RunError("this does not work on these values")
    return None


def _bad_call(text: str, faults: Faults, frame: FrameType) -> str | None:
    if found := re.fullmatch(r"'(.+)' object is not callable", text):
        what = faults.describe(SAMPLES[found[1]]) if found[1] in SAMPLES else "this value"
        return f"{what} is not a {faults.function}, so it cannot be called"
    found = re.match(
        r"(\S+)\(\) (?:missing (\d+) req|takes (?:from \d+ to )?(\d+) .* but (\d+))", text
    )
    if not found:
        return None
    qualified, missing, most, given = found.groups()
    title = _function_title(qualified, frame.f_globals)
    callee = f"`{title}`" if title else f"this {faults.function}"
    if missing:
        return f"{callee} needs {counted(int(missing), f'more {faults.argument}')}"
    receiver = "." in qualified.rpartition("<locals>.")[2]
    taken = counted(int(most) - receiver, faults.argument)
    return f"{callee} takes {taken}, but was given {int(given) - receiver}"


def _function_title(qualified: str, module: Mapping[str, object]) -> str | None:
    owner, _, name = qualified.rpartition(".")
    if name == "__init__":
        name = owner.rpartition(".")[2]
    title = source_name(name, module)
    return None if title.startswith(("<", ANONYMOUS)) else title
