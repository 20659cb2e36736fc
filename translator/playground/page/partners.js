// Lights the line that is pointed at, with the mouse or the keys, and its partners.

import { moveByKey, reveal } from "./dom.js";

export class Partners {
  #pairs = []; // each a line of Python and a line of the source
  #current = 1; // the line of Python that the keys are on

  constructor(editor, source, python) {
    Object.assign(this, { editor, source, python });
    this.#followPointer(source, (line) => this.fromSource(line));
    this.#followPointer(python, (line) => this.#fromPython(line));
    for (const type of ["selectionchange", "keyup", "focus", "blur"]) {
      editor.area.addEventListener(type, () => this.fromCaret());
    }
    const pane = python.scroller;
    pane.addEventListener("keydown", (event) =>
      moveByKey(event, this.#current, python.length, (line) => this.#moveTo(line)),
    );
    pane.addEventListener(
      "focus",
      () => pane.matches(":focus-visible") && this.#moveTo(this.#current),
    );
  }

  use(pairs) {
    this.#pairs = pairs;
    this.fromCaret();
  }

  fromCaret() {
    this.fromSource(document.activeElement === this.editor.area ? this.editor.caretLine : 0);
  }

  /** `isFromElsewhere` says that the line itself may be out of sight. */
  fromSource(line, isFromElsewhere = false) {
    const theirs = this.#pairs.filter((pair) => pair[1] === line).map((pair) => pair[0]);
    this.source.light(theirs.length || isFromElsewhere ? [line] : [], isFromElsewhere);
    this.python.light(theirs, true);
  }

  #fromPython(line) {
    const theirs = this.#pairs.filter((pair) => pair[0] === line).map((pair) => pair[1]);
    this.python.light(theirs.length ? [line] : [], false);
    this.source.light(theirs, true);
  }

  #moveTo(number) {
    this.python.element.querySelector(".current")?.classList.remove("current");
    this.#current = Math.min(number, this.python.length) || 1;
    const line = this.python.line(this.#current);
    if (!line) return;
    line.classList.add("current");
    reveal(line, this.python.scroller);
    this.#fromPython(this.#current);
  }

  #followPointer(listing, point) {
    const follow = (event) => point(listing.lineAt(event.clientX, event.clientY));
    listing.scroller.addEventListener("pointermove", follow);
    listing.scroller.addEventListener("pointerdown", follow);
    listing.scroller.addEventListener("mouseleave", () => this.fromSource(0));
  }
}
