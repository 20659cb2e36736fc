// The output pane: what a run printed, drew and wrote, and the steps of an explanation.

import { byId, make, moveByKey, reveal } from "./dom.js";
import { problemElement } from "./problems.js";

const OUTCOMES = {
  running: "Running…",
  asking: "Waiting for your answer",
  finished: "Finished",
  failed: "Ended with an error",
  stopped: "Stopped",
};
// A step has code in backticks, but a backtick in one of the program's strings is just text.
const STRING_OR_CODE = /("(?:\\.|[^"\\])*"|`(?:"[^"]*"|[^`"])*`)/;
const SHOWN_OF_A_FILE = 20_000;

/** The events, with each stretch of output made into one. */
function joined(events) {
  const result = [];
  for (const event of events) {
    if (event.kind === "output" && result.at(-1)?.kind === "output")
      result.at(-1).text += event.text;
    else result.push(event);
  }
  return result;
}

export class Results {
  #output = byId("output");
  #pictures = byId("pictures");
  #outcome = byId("outcome");
  #step = null;

  /** `goTo` puts the caret at a line and column; `light` lights a line of the source. */
  constructor(goTo, light) {
    Object.assign(this, { goTo, light });
    this.#output.addEventListener("pointermove", ({ target }) =>
      this.#point(target.closest(".step")),
    );
    byId("enlarged").addEventListener("click", () => byId("enlarged").close());
    this.#output.addEventListener("mouseleave", () => this.#point(null));
    this.#output.addEventListener("keydown", (event) => {
      if (event.target !== this.#output) return;
      const steps = [...this.#output.querySelectorAll(".step")];
      moveByKey(event, steps.indexOf(this.#step) + 1, steps.length, (position) => {
        this.#point(steps[position - 1]);
        reveal(this.#step, this.#output);
      });
    });
  }

  clear() {
    this.#output.replaceChildren();
    this.#pictures.replaceChildren();
    this.#say("", "Press Run to see what the program does.");
  }

  /** `answer` gives the run a line of input, or null for the end of it. */
  start(answer) {
    this.answer = answer;
    this.clear();
    this.#say("running", "");
    byId("output-pane").scrollIntoView({ block: "nearest" });
  }

  end(outcome) {
    this.#dropQuestion();
    this.#say(outcome, outcome === "finished" ? "The program printed nothing." : "");
    byId("output-pane").scrollIntoView({ block: "nearest" });
  }

  /** The pane follows new output, but an explanation is read from its start. */
  add(events) {
    const output = this.#output;
    const isAtEnd = output.scrollHeight - output.scrollTop - output.clientHeight < 30;
    for (const event of joined(events)) this.#add(event);
    if (!isAtEnd || output.querySelector(".step")) return;
    output.scrollTop = output.scrollHeight;
    const headline = output.querySelector(".problem > span");
    if (headline) reveal(headline, output);
  }

  #add(event) {
    const { kind, text } = event;
    if (kind === "output" || kind === "input") this.#addText(kind, text);
    if (kind === "note") this.#output.append(make("p", { className: "note" }, text));
    if (kind === "problem") this.#output.append(problemElement(event, this.goTo));
    if (kind === "step") this.#addStep(event);
    if (kind === "file") this.#addFile(event);
    if (kind === "ask") this.#ask();
    if (kind === "end") this.end(event.outcome);
  }

  #ask() {
    const field = make("input", { ariaLabel: "Your answer", autocapitalize: "off" });
    const finish = make("button", { className: "quiet" }, "No more input");
    const reply = (line) => {
      this.#dropQuestion();
      this.#say("running", "");
      this.answer(line);
    };
    field.addEventListener("keydown", ({ key, isComposing, ctrlKey, metaKey }) => {
      if (key === "Enter" && !(isComposing || ctrlKey || metaKey)) reply(field.value);
    });
    finish.addEventListener("click", () => reply(null));
    this.#output.append(make("span", { className: "question" }, field, finish));
    this.#say("asking", "");
    field.focus();
  }

  #dropQuestion() {
    const question = this.#output.querySelector(".question");
    if (question?.contains(document.activeElement)) this.#output.focus();
    question?.remove();
  }

  #addText(className, text) {
    const last = this.#output.lastElementChild;
    if (last?.className === className) last.firstChild.appendData(text);
    else this.#output.append(make("span", { className }, text));
  }

  #addStep({ text, line, depth }) {
    const words = text
      .split(STRING_OR_CODE)
      .map((part, index) =>
        index % 2 && part[0] === "`" ? make("code", {}, part.slice(1, -1)) : part,
      );
    const step = make("div", { className: "step" }, make("span", {}, ...words));
    if (line) step.dataset.line = line;
    step.style.setProperty("--depth", depth);
    this.#output.append(step);
  }

  #addFile({ name, text }) {
    if (/^<svg\s/.test(text)) {
      // As an image, an SVG can neither run scripts nor load anything.
      const src = `data:image/svg+xml,${encodeURIComponent(text)}`;
      const image = make("img", { src, alt: `The drawing ${name}` });
      const button = make("button", { title: "Make it larger" }, image);
      button.addEventListener("click", () => {
        byId("enlarged").replaceChildren(image.cloneNode());
        byId("enlarged").showModal();
      });
      const link = make("a", { href: src, download: name, title: "Download the picture" }, name);
      this.#pictures.append(make("figure", {}, button, make("figcaption", {}, link)));
    } else {
      const shown = text.length > SHOWN_OF_A_FILE ? `${text.slice(0, SHOWN_OF_A_FILE)}…` : text;
      const summary = make("summary", {}, `The program wrote ${name}`);
      this.#output.append(make("details", {}, summary, make("pre", {}, shown)));
    }
  }

  #point(step) {
    if (step === this.#step) return;
    this.#step?.classList.remove("lit");
    this.#step = step;
    step?.classList.add("lit");
    this.light(Number(step?.dataset.line ?? 0));
  }

  #say(outcome, placeholder) {
    this.#outcome.dataset.outcome = outcome;
    this.#outcome.textContent = OUTCOMES[outcome] ?? "";
    this.#output.dataset.placeholder = placeholder;
  }
}
