"""The `draw` module, which builds one SVG picture for a run."""

from __future__ import annotations

import sys

from runtime_support import host
from runtime_support.errors import RunError
from runtime_support.moon._checks import need_number, need_text, refusal
from runtime_support.moon._files import write
from runtime_support.moon._values import text

# XML cannot hold most control characters at all, and each element keeps to one line.
_ESCAPES = dict.fromkeys([*range(32), 0xFFFE, 0xFFFF], "\ufffd") | {
    ord("&"): "&amp;",
    ord("<"): "&lt;",
    ord(">"): "&gt;",
    ord('"'): "&quot;",
    ord("\t"): "&#9;",
    ord("\n"): "&#10;",
    ord("\r"): "&#13;",
}


class _Picture:
    of_this_run: _Picture | None = None

    def __init__(self) -> None:
        self.host = host.current
        self.size = 'width="400" height="400"'
        self.color = "black"
        self.fill = "none"
        self.elements: list[str] = []
        self.is_saved = True
        self.fallback_path = _main_stem() + ".svg"

    def add(self, element: str) -> None:
        self.elements.append(element)
        self.is_saved = False

    def add_shape(self, opening: str) -> None:
        self.add(f'<{opening} stroke="{self.color}" fill="{self.fill}"/>')

    def save(self, path: str) -> None:
        opening = f'<svg xmlns="http://www.w3.org/2000/svg" {self.size}>'
        write(path, "\n".join([opening, *self.elements, "</svg>\n"]))
        self.is_saved = True

    def finish(self) -> None:
        if _Picture.of_this_run is self:
            _Picture.of_this_run = None
        if self.is_saved:
            return
        previous = host.use(self.host)
        try:
            self.save(self.fallback_path)
            self.host.remark(f"Your picture is saved in {self.fallback_path}\n")
        except RunError as error:
            self.host.remark(f"Your picture is not saved. {error.message}\n")
        finally:
            host.use(previous)


def _picture() -> _Picture:
    picture = _Picture.of_this_run
    if picture is None or picture.host is not host.current:
        picture = _Picture.of_this_run = _Picture()
        host.current.at_end(picture.finish)
    return picture


def _main_stem() -> str:
    import os

    path = getattr(sys.modules.get("__main__"), "__file__", None) or ""
    stem = os.path.splitext(os.path.basename(path))[0]
    return "picture" if stem in ("", "-") or stem.startswith("<") else stem


def draw_canvas(width: object, height: object) -> None:
    _picture().size = _lengths("draw canvas", width=width, height=height)


def draw_color(name: object) -> None:
    _picture().color = need_text("draw color", name).translate(_ESCAPES)


def draw_fill(name: object) -> None:
    _picture().fill = need_text("draw fill", name).translate(_ESCAPES)


def draw_line(x1: object, y1: object, x2: object, y2: object) -> None:
    ends, picture = _numbers("draw line", x1=x1, y1=y1, x2=x2, y2=y2), _picture()
    picture.add(f'<line {ends} stroke="{picture.color}"/>')


def draw_circle(x: object, y: object, radius: object) -> None:
    centre, size = _numbers("draw circle", cx=x, cy=y), _lengths("draw circle", r=radius)
    _picture().add_shape(f"circle {centre} {size}")


def draw_rectangle(x: object, y: object, width: object, height: object) -> None:
    corner = _numbers("draw rectangle", x=x, y=y)
    size = _lengths("draw rectangle", width=width, height=height)
    _picture().add_shape(f"rect {corner} {size}")


def draw_text(x: object, y: object, value: object) -> None:
    start, picture = _numbers("draw text", x=x, y=y), _picture()
    picture.add(f'<text {start} fill="{picture.color}">{text(value).translate(_ESCAPES)}</text>')


def draw_save(path: object) -> None:
    _picture().save(need_text("draw save", path))


def _numbers(function: str, **attributes: object) -> str:
    # The sign turns true and false into 1 and 0.
    return " ".join(f'{name}="{text(+need_number(function, v))}"' for name, v in attributes.items())


def _lengths(function: str, **attributes: object) -> str:
    for value in attributes.values():
        if need_number(function, value) < 0:
            raise refusal(function, "a size that is not negative", value)
    return _numbers(function, **attributes)
