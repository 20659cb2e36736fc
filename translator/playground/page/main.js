// Joins the parts of the page.

import { ask, oneAtATime, stream } from "./api.js";
import { byId, make, reveal } from "./dom.js";
import { Editor } from "./editor.js";
import { Listing } from "./listing.js";
import { Partners } from "./partners.js";
import { problemElement } from "./problems.js";
import { Results } from "./results.js";
import { recall, remember } from "./storage.js";
import { offerThemes } from "./theme.js";

// Half-typed code is nearly always wrong, so errors wait for a pause.
const PAUSE_BEFORE_ERRORS = 500;
const LONG_IMPORTS = 6; // lines
const INPUT_HINT = "Answers for the program, one to a line. If it wants more, it will ask.";
const CONTEXT_HINT = 'The spending context, as JSON, such as {"parent_value": 500}';
const MOON_HEADER = /^\s*(if|else|while|action|thing|test|fail)(\s|$)/;

const area = byId("source");
const source = new Listing(byId("source-lines"));
const python = new Listing(byId("python-lines"));
const editor = new Editor(area, (line) =>
  language.name === "moon" ? MOON_HEADER.test(line) : /[{[(]\s*$/.test(line),
);
const partners = new Partners(editor, source, python);
const goTo = (line, column) => editor.goTo(line, column);
const results = new Results(goTo, (line) => partners.fromSource(line, line > 0));

let language, program; // as the catalogue has them
let download = null; // the text of the .py file
let problemTimer;
let problems = { check: [], run: [] }; // those of the text as it is now
let running = null; // the way to stop the run that is under way
let isSaved = true;

const job = () => ({ name: program.name, text: area.value, mode: byId("mode").value });
const isCurrent = (sent) => Object.entries(job()).every(([key, value]) => sent[key] === value);

function notify(message) {
  const text =
    message || (isSaved ? "" : "This browser will not keep your work: copy it somewhere.");
  byId("notice").textContent = text;
  byId("notice").hidden = !text;
}

const colour = oneAtATime(async () => {
  const sent = job();
  const pieces = await ask("colour", sent).catch(() => null); // `check` reports the failure
  if (pieces && isCurrent(sent)) source.show(pieces);
});

const check = oneAtATime(async () => {
  const sent = job();
  try {
    const answer = await ask("check", sent);
    notify("");
    if (isCurrent(sent)) showTranslation(answer);
  } catch (error) {
    notify(error.message);
    showStale("Out of date");
  }
});

function showTranslation(answer) {
  clearTimeout(problemTimer);
  const showProblems = () => {
    mark({ check: answer.problems });
    byId("problems").replaceChildren(...answer.problems.map((each) => problemElement(each, goTo)));
    // Their panel takes room from the text.
    if (document.activeElement === area) reveal(source.line(editor.caretLine), source.scroller);
    area.setAttribute("aria-invalid", !answer.python);
    if (!answer.python) showStale("Waiting for the error to be fixed");
  };
  if (answer.problems.length) problemTimer = setTimeout(showProblems, PAUSE_BEFORE_ERRORS);
  else showProblems();
  if (!answer.python) return offerDownload(null);
  const isNew = !python.text;
  python.show(answer.python);
  offerDownload(`${answer.header}\n${python.text}`);
  python.edit(python.text.trimEnd());
  if (isNew) skipLongImports(answer.partners[0]?.[0]);
  partners.use(answer.partners);
  byId("python").classList.remove("stale");
  byId("translation").textContent = answer.type ? `The result's type is ${answer.type}` : "";
}

/** Start at the program's own first line, if a long list of imports stands above it. */
function skipLongImports(firstLine) {
  const top = python.line(firstLine > LONG_IMPORTS ? firstLine : 1)?.offsetTop;
  python.scroller.scrollTop = top - python.line(1).offsetTop;
}

function mark(found) {
  problems = { ...problems, ...found };
  source.mark([...problems.run, ...problems.check]);
  partners.fromCaret();
}

function showStale(reason) {
  byId("python").classList.add("stale");
  byId("translation").textContent = reason;
  offerDownload(null);
}

function awaitNewPython() {
  python.show([]);
  showStale("Translating…");
}

function offerDownload(text) {
  download = text;
  byId("download").disabled = text === null;
}

function keep(field, value) {
  isSaved = remember(`${field}:${program.name}`, value === program[field] ? null : value);
}

function textChanged() {
  clearTimeout(problemTimer);
  problems = { check: [], run: [] };
  source.edit(area.value);
  partners.use([]);
  byId("reset").disabled = area.value === program.text;
  colour();
  check();
}

function chooseLanguage(chosen) {
  language = chosen;
  remember("language", language.name);
  byId("input").placeholder = language.name === "melodeon" ? CONTEXT_HINT : INPUT_HINT;
  const [own, ...examples] = language.programs.map(({ title, name }) => new Option(title, name));
  byId("program").replaceChildren(own, make("optgroup", { label: "Examples" }, ...examples));
  chooseProgram(recall(`program:${language.name}`));
}

/** Each program keeps its own edits, so looking at another loses nothing. */
function chooseProgram(name) {
  program = language.programs.find((each) => each.name === name) ?? language.programs[0];
  remember(`program:${language.name}`, program.name);
  byId("program").value = program.name;
  byId("input").value = recall(`input:${program.name}`) ?? program.input;
  area.value = recall(`text:${program.name}`) ?? program.text;
  area.setSelectionRange(0, 0);
  running?.abort();
  running = null;
  byId("stop").disabled = true;
  results.clear();
  byId("problems").replaceChildren();
  source.show([["", area.value]]);
  source.scroller.scrollTop = 0;
  awaitNewPython();
  textChanged();
}

async function run(task) {
  running?.abort();
  const mine = (running = new AbortController());
  const sent = { ...job(), input: byId("input").value };
  const query = `?run=${crypto.randomUUID()}`;
  byId("stop").disabled = false;
  results.start((line) => ask(`answer${query}`, line).catch((error) => notify(error.message)));
  mark({ run: [] });
  try {
    for await (const events of stream(task + query, sent, mine.signal)) {
      if (running !== mine) return;
      results.add(events);
      const found = events.filter((event) => event.kind === "problem");
      if (found.length && isCurrent(sent)) mark({ run: [...problems.run, ...found] });
    }
  } catch (error) {
    if (running !== mine) return;
    if (error.name !== "AbortError") notify(error.message);
    results.end("stopped");
  }
  if (running !== mine) return;
  if (document.activeElement === byId("stop")) byId("run").focus();
  byId("stop").disabled = true;
}

function saveDownload() {
  const href = URL.createObjectURL(new Blob([download], { type: "text/x-python" }));
  make("a", { href, download: program.name.replace(/\.\w+$/, ".py") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function reset() {
  editor.replace(0, area.value.length, program.text);
  editor.goTo(1, 1);
}

function listen() {
  area.addEventListener("input", () => {
    keep("text", area.value);
    textChanged();
  });
  byId("input").addEventListener("input", ({ target }) => keep("input", target.value));
  byId("program").addEventListener("change", ({ target }) => chooseProgram(target.value));
  byId("mode").addEventListener("change", ({ target }) => {
    remember("mode", target.value);
    awaitNewPython();
    check();
  });
  byId("run").addEventListener("click", () => run("run"));
  byId("explain").addEventListener("click", () => run("explain"));
  byId("stop").addEventListener("click", () => running.abort());
  byId("reset").addEventListener("click", reset);
  byId("download").addEventListener("click", saveDownload);
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    run(event.shiftKey ? "explain" : "run");
  });
}

function offer(languages) {
  const first = languages.find(({ name }) => name === recall("language")) ?? languages[0];
  for (const each of languages) {
    const radio = make("input", { type: "radio", name: "language", checked: each === first });
    radio.addEventListener("change", () => chooseLanguage(each));
    byId("languages").append(make("label", {}, radio, each.title));
  }
  byId("mode").value = recall("mode") ?? "module";
  chooseLanguage(first);
  listen();
}

offerThemes(byId("theme"));
ask("catalogue").then(offer, (error) => notify(error.message));
