// A text area that knows about indents and lines.

const INDENT = "    ";

export class Editor {
  // Tab indents only once the text is being worked on, so that tabbing through the page passes it.
  #tabIndents = false;

  /** `opensBlock` tells whether the line after this one belongs one level deeper. */
  constructor(area, opensBlock) {
    this.area = area;
    this.opensBlock = opensBlock;
    area.addEventListener("keydown", (event) => this.#onKey(event));
    area.addEventListener("pointerdown", () => (this.#tabIndents = true));
    area.addEventListener("blur", () => (this.#tabIndents = false));
    // It is as tall as its text, and must stay in step with the listing under it.
    area.addEventListener("scroll", () => area.scrollTo(0, 0));
  }

  get caretLine() {
    const { value, selectionDirection, selectionStart, selectionEnd } = this.area;
    const caret = selectionDirection === "backward" ? selectionStart : selectionEnd;
    return value.slice(0, caret).split("\n").length;
  }

  /** Lines and columns count from 1, in code points. */
  goTo(line, column) {
    const lines = this.area.value.split("\n").slice(0, line);
    lines.push([...lines.pop()].slice(0, column - 1).join(""));
    const offset = lines.join("\n").length;
    this.area.setSelectionRange(offset, offset);
    this.area.focus();
  }

  /** As if typed, so that it can be undone. */
  replace(start, end, text) {
    this.area.focus();
    this.area.setSelectionRange(start, end);
    document.execCommand(text ? "insertText" : "delete", false, text);
  }

  #onKey(event) {
    if (event.isComposing || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Tab") {
      if (!this.#tabIndents) return;
      event.preventDefault();
      this.#indent(event.shiftKey);
    } else if (event.key !== "Shift") {
      this.#tabIndents = event.key !== "Escape";
      if (event.key === "Enter") this.#newLine(event);
      if (event.key === "}") this.#closeBlock(event);
    }
  }

  get #lineStart() {
    return this.area.value.slice(0, this.area.selectionStart).lastIndexOf("\n") + 1;
  }

  get #beforeCaret() {
    return this.area.value.slice(this.#lineStart, this.area.selectionStart);
  }

  #newLine(event) {
    event.preventDefault();
    const line = this.#beforeCaret;
    const indent = line.match(/^[ \t]*/)[0] + (this.opensBlock(line) ? INDENT : "");
    this.replace(this.area.selectionStart, this.area.selectionEnd, `\n${indent}`);
  }

  #closeBlock(event) {
    if (!/^ {4,}$/.test(this.#beforeCaret)) return;
    event.preventDefault();
    this.replace(this.area.selectionStart - INDENT.length, this.area.selectionEnd, "}");
  }

  #indent(backwards) {
    const { value, selectionStart, selectionEnd } = this.area;
    const isCaret = selectionStart === selectionEnd;
    if (isCaret && !backwards) return this.replace(selectionStart, selectionEnd, INDENT);
    const start = this.#lineStart;
    const end = `${value}\n`.indexOf("\n", isCaret ? selectionEnd : selectionEnd - 1);
    const lines = value.slice(start, end);
    const moved = backwards
      ? lines.replace(/^( {1,4}|\t)/gm, "")
      : lines.replace(/^(?=.)/gm, INDENT);
    if (moved === lines) return;
    this.replace(start, end, moved);
    const caret = Math.max(start, selectionStart + moved.length - lines.length);
    this.area.setSelectionRange(isCaret ? caret : start, isCaret ? caret : start + moved.length);
  }
}
