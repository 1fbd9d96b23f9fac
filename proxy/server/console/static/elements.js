// The parts that views share. Strings only ever become text nodes, never markup.

export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value != null) element.setAttribute(name, value);
  }
  element.append(...children.flat().filter(Boolean));
  return element;
}

export const number = (value) => value.toLocaleString("en");
export const counted = (count, one, many = `${one}s`) => `${number(count)} ${count === 1 ? one : many}`;
export const duration = (seconds) =>
  seconds < 1 ? `${Math.max(1, Math.round(seconds * 1000))} ms` : `${seconds.toFixed(1)} s`;
export const kbName = (iri) => iri.replace(/^urn:instancestore:(?=[^:]+$)/, "");
export const note = (text) => h("p", { class: "note" }, text);
export const failure = (error) => h("p", { class: "failure", role: "alert" }, error.message);
export const waiting = (text) => h("p", { class: "note waiting", role: "status" }, text);

export function address(view, parameters = {}) {
  const query = new URLSearchParams(parameters).toString();
  return `#/${view}${query && "?"}${query}`;
}

export function individualLink(kb, { iri, label, short }) {
  return h("a", { href: address("kb", { kb, individual: iri }), title: iri }, label ?? short);
}

export function table(headings, rows) {
  const kind = (heading) => (heading.startsWith("#") ? "numeric" : null);
  const head = headings.map((each) => h("th", { scope: "col", class: kind(each) }, each.replace("#", "")));
  const body = rows.map((cells) =>
    h("tr", {}, cells.map((cell, column) => h("td", { class: kind(headings[column]) }, cell))),
  );
  return h("div", { class: "scroll" }, h("table", {}, h("thead", {}, h("tr", {}, head)), h("tbody", {}, body)));
}

/** `at` gives the address of the page with an offset. */
export function pager({ total, size }, offset, at) {
  if (total <= size && !offset) return null;
  const step = (text, target, isPossible) =>
    h("a", { class: "button", id: text.toLowerCase(), href: at(isPossible ? target : offset), "aria-disabled": !isPossible }, text);
  const range = `${number(Math.min(offset + 1, total))}–${number(Math.min(offset + size, total))}`;
  return h("nav", { class: "pager", "aria-label": "Pages" },
    h("span", { class: "note" }, range),
    step("Previous", Math.max(0, offset - size), offset > 0),
    step("Next", offset + size, offset + size < total),
  );
}

/** Replace the content, and give the focus back to the element that has the same id. */
export function redraw(element, ...children) {
  const id = element.contains(document.activeElement) && document.activeElement.id;
  element.replaceChildren(...children.flat().filter(Boolean));
  if (id) document.getElementById(id)?.focus({ preventScroll: true });
}

/** An element that waits for an answer, and then holds what `draw` makes of it. */
export function eventually(answer, draw) {
  const element = h("div", {}, waiting("Reasoning…"));
  answer.then(draw).catch(failure).then((content) => redraw(element, content));
  return element;
}
