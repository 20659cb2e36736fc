// An error or a warning, in the words and layout of the command line.

import { make } from "./dom.js";

const WIDE = /(\p{RGI_Emoji}|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}])/v;

/** The carets under an excerpt count on wide characters taking two cells, as in a terminal. */
function excerpt(line) {
  const parts = line.split(WIDE).map((part, index) => (index % 2 ? make("span", {}, part) : part));
  return make("span", { className: "excerpt" }, ...parts);
}

/** Pressing it calls `goTo` with its line and column. */
export function problemElement({ severity, text, place }, goTo) {
  const lines = text
    .split("\n")
    .map((line) => (/^[ \d]+\|/.test(line) ? excerpt(line) : make("span", {}, line)));
  const element = make(place ? "button" : "div", { className: `problem ${severity}` }, ...lines);
  if (place) element.addEventListener("click", () => goTo(place[0], place[1]));
  return element;
}
