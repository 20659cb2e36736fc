"""The prompt on a terminal: editing, history, completion and colour."""

import os
import re
import sys
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document
from prompt_toolkit.filters import has_completions, has_focus
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.lexers import PygmentsLexer
from prompt_toolkit.output import create_output
from prompt_toolkit.styles import Style
from pygments.util import ClassNotFound

from translator.languages.shared.language import Language
from translator.lexers import lexer_for
from translator.repl.entries import wants_more

_INDENT = "    "
_WORD = re.compile(r"^:\w*$|\w+$")
# The terminal's own colours, which suit its background.
_STYLE = Style.from_dict(
    {
        "prompt": "bold",
        "prompt-continuation": "ansibrightblack",
        "pygments.comment": "ansibrightblack",
        "pygments.keyword": "ansimagenta",
        "pygments.operator.word": "ansimagenta",
        "pygments.literal.string": "ansigreen",
        "pygments.literal.number": "ansiyellow",
        "pygments.name.builtin": "ansicyan",
        "pygments.name.class": "ansiblue bold",
        "pygments.name.function": "ansiblue bold",
    }
)


def typed_entries(
    language: Language, words: Callable[[], Collection[str]], is_command: Callable[[str], bool]
) -> Iterator[str]:
    """Each entry as it is typed, until Ctrl-D."""
    prompt = f"{language.name}> "
    session: PromptSession[str] = PromptSession(
        prompt,
        multiline=True,
        prompt_continuation="... ".rjust(len(prompt)),
        history=_history(language.name),
        completer=_Words(words),
        complete_while_typing=False,
        reserve_space_for_menu=4,
        lexer=_lexer(language.name),
        style=_STYLE,
        include_default_pygments_style=False,
        key_bindings=_keys(lambda text: not is_command(text) and wants_more(text, language.manner)),
        output=create_output(sys.stdout if sys.stdout.isatty() else sys.stderr),
    )
    while True:
        try:
            yield session.prompt()
        except KeyboardInterrupt:
            continue
        except EOFError:
            return


def _keys(wants_another_line: Callable[[str], bool]) -> KeyBindings:
    keys, in_entry = KeyBindings(), has_focus("DEFAULT_BUFFER")

    @keys.add("enter", filter=in_entry)
    def run_or_go_on(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        buffer.complete_state = None
        if wants_another_line(buffer.text):
            buffer.cursor_position += buffer.document.get_end_of_line_position()
            buffer.insert_text("\n")
        else:
            buffer.text = buffer.text.rstrip()
            buffer.validate_and_handle()

    @keys.add("escape", "enter", filter=in_entry)
    def go_on(event: KeyPressEvent) -> None:
        event.current_buffer.insert_text("\n")

    @keys.add("tab", filter=in_entry & ~has_completions)
    def indent_or_complete(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        found = list(buffer.completer.get_completions(buffer.document, CompleteEvent()))
        if not buffer.document.current_line_before_cursor.strip():
            buffer.insert_text(_INDENT)
        elif len(found) == 1:
            buffer.apply_completion(found[0])  # at once, or quick typing would overtake it
        else:
            buffer.start_completion(insert_common_part=True)

    @keys.add("c-c", filter=in_entry)
    def abandon(event: KeyPressEvent) -> None:
        event.current_buffer.append_to_history()
        event.app.exit(exception=KeyboardInterrupt, style="class:aborting")

    return keys


class _Words(Completer):
    def __init__(self, words: Callable[[], Collection[str]]) -> None:
        self._words = words

    def get_completions(
        self, document: Document, complete_event: CompleteEvent
    ) -> Iterator[Completion]:
        if begun := _WORD.search(document.current_line_before_cursor):
            for word in sorted(self._words()):
                if word.startswith(begun[0]):
                    yield Completion(word, -len(begun[0]))


class _PrivateHistory(FileHistory):
    def store_string(self, string: str) -> None:
        with suppress(OSError):  # a full disk is no reason to lose the session
            super().store_string(string)


def _history(language: str) -> History:
    state = os.environ.get("XDG_STATE_HOME") or os.path.expanduser("~/.local/state")
    path = os.path.join(state, "medley", f"{language}.history")
    try:
        os.makedirs(os.path.dirname(path), 0o700, exist_ok=True)
        os.close(os.open(path, os.O_RDWR | os.O_CREAT, 0o600))
    except OSError:
        return InMemoryHistory()
    return _PrivateHistory(path)


def _lexer(language: str) -> PygmentsLexer | None:
    try:
        return PygmentsLexer(type(lexer_for(language)))
    except ClassNotFound:
        return None
