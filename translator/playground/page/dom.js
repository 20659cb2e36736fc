// Making elements. Text only ever becomes text nodes, never markup.

export const byId = (id) => document.getElementById(id);

export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** Scroll `container`, and nothing around it, just enough to show `element`. */
export function reveal(element, container) {
  const inner = element.getBoundingClientRect();
  const outer = container.getBoundingClientRect();
  const room = Math.min(44, outer.height / 4);
  if (inner.top < outer.top) container.scrollTop -= outer.top - inner.top + room;
  else if (inner.bottom > outer.bottom) container.scrollTop += inner.bottom - outer.bottom + room;
}

/** Call `go` with a new position from 1 to `last`, if the key is one that moves in a list. */
export function moveByKey(event, position, last, go) {
  const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -15, PageDown: 15, Home: -last, End: last };
  if (!(event.key in steps) || !last) return;
  event.preventDefault();
  go(Math.max(1, Math.min(last, position + steps[event.key])));
}
