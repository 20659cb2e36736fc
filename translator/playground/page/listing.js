// Numbered, coloured lines of code, with problems marked and lines lit.

import { make, reveal } from "./dom.js";

/** How many items two sequences share at the start, and how many of the rest at the end. */
function sharedEnds(before, after) {
  const most = Math.min(before.length, after.length);
  let start = 0;
  let end = 0;
  while (start < most && before[start] === after[start]) start++;
  while (start + end < most && before.at(-1 - end) === after.at(-1 - end)) end++;
  return [start, end];
}

function lineElement({ runs, classes, indent }) {
  const line = make("div", { className: classes });
  for (const [className, text] of runs)
    line.append(className ? make("span", { className }, text) : text);
  line.style.setProperty("--indent", indent);
  return line;
}

export class Listing {
  text = "";
  #colours = []; // one for each UTF-16 unit of the text
  #problems = [];
  #drawn = []; // a description of each line element, to redraw only what changes
  #lit = [];

  constructor(element) {
    this.element = element;
    this.scroller = element.closest(".code");
  }

  get length() {
    return this.element.childElementCount;
  }

  line(number) {
    return this.element.children[number - 1];
  }

  /** The number of the line at a point of the window, or 0. */
  lineAt(x, y) {
    const line = document.elementsFromPoint(x, y).find((each) => each.parentNode === this.element);
    return [...this.element.children].indexOf(line) + 1;
  }

  /** Show text from the server: pairs of a colour and a stretch. */
  show(pieces) {
    this.text = pieces.map(([, stretch]) => stretch).join("");
    this.#colours = pieces.flatMap(([colour, stretch]) => Array(stretch.length).fill(colour));
    this.#draw();
  }

  /** Show an edit at once. Until the server answers, the rest keeps its colours. */
  edit(text) {
    const [start, end] = sharedEnds(this.text, text);
    const old = this.#colours;
    const added = Array(text.length - start - end).fill((end && old[start - 1]) || "");
    this.#colours = old.slice(0, start).concat(added, old.slice(old.length - end));
    this.text = text;
    this.mark([]);
  }

  mark(problems) {
    this.#problems = problems.filter((problem) => problem.place);
    this.#draw();
  }

  light(numbers, shouldReveal) {
    for (const line of this.#lit) line.classList.remove("lit");
    this.#lit = numbers.map((number) => this.line(number)).filter(Boolean);
    for (const line of this.#lit) line.classList.add("lit");
    if (shouldReveal && this.#lit.length) reveal(this.#lit[0], this.scroller);
  }

  #draw() {
    let offset = 0;
    const lines = this.text.split("\n").map((text, index) => {
      const line = this.#describe(text, index + 1, offset);
      offset += text.length + 1;
      return line;
    });
    const described = lines.map((line) => JSON.stringify(line));
    const [start, end] = sharedEnds(this.#drawn, described);
    const old = [...this.element.children];
    const fresh = document.createDocumentFragment();
    for (const line of lines.slice(start, lines.length - end)) fresh.append(lineElement(line));
    for (const line of old.slice(start, old.length - end)) line.remove();
    this.element.insertBefore(fresh, old[old.length - end] ?? null);
    this.#drawn = described;
  }

  #describe(text, number, offset) {
    const problems = this.#problems.filter(({ place }) => place[0] === number);
    const runs = [];
    let column = 1; // in code points, as problems count
    for (const character of text) {
      const problem = problems.find(
        ({ place: [, from, to] }) => from <= column && column < Math.max(to, from + 1),
      );
      const className = this.#colours[offset] + (problem ? ` marked ${problem.severity}` : "");
      if (runs.at(-1)?.[0] === className) runs.at(-1)[1] += character;
      else runs.push([className, character]);
      offset += character.length;
      column++;
    }
    const atEnd = problems.some(({ place }) => place[1] >= column) ? " marked-at-end" : "";
    const classes = problems.length ? `line ${problems[0].severity}${atEnd}` : "line";
    return { runs, classes, indent: text.length - text.trimStart().length };
  }
}
