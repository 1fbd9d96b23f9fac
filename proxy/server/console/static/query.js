// The query box, which completes names. Its keys are those of the ARIA combobox pattern.

import { h } from "./elements.js";
import { ask } from "./server.js";

const KEYWORDS = ["and", "or", "not", "some", "only", "value", "min", "max", "exactly", "that", "inverse", "Self"];
const KINDS = {
  Class: "class", ObjectProperty: "property", DataProperty: "data property", Datatype: "datatype", NamedIndividual: "individual",
};
// A quoted name, an IRI or a string, any of which may be unfinished; a word; or a sign.
const TOKEN = /'(?:[^'\\]|\\.|'(?=[\w-]))*'?|"(?:[^"\\]|\\.)*"?|<[^\s>=]+>?|[^\s()[\]{},]+|\S/g;

/** Where the name at the end of a text starts: first as several words of a label, then as one. */
function starts(text) {
  const found = [];
  const tokens = [...text.matchAll(TOKEN)];
  for (const token of tokens.toReversed()) {
    const isLast = token.index + token[0].length === text.length;
    const isWord = /^[^'"<()[\]{},]/.test(token[0]);
    if (isLast && /^'(.*[^'])?$|^<.*[^>]$/.test(token[0])) return [token.index];
    if (!isWord || (!isLast && (KEYWORDS.includes(token[0]) || /^\d+$/.test(token[0])))) break;
    found.unshift(token.index);
  }
  return /\s$/.test(text) ? [] : [...new Set([found[0], found.at(-1)])].filter((each) => each !== undefined);
}

export function queryBox(kb, run, signal) {
  const input = h("input", {
    id: "query", role: "combobox", "aria-label": "Class expression", "aria-controls": "completions",
    "aria-autocomplete": "list", "aria-expanded": false, "aria-keyshortcuts": "/",
    placeholder: "Class expression", autocomplete: "off", autocapitalize: "off", spellcheck: false,
    oninput: () => suggest().catch(() => {}), onkeydown: press, onblur: hide,
  });
  const list = h("ul", { id: "completions", role: "listbox", "aria-label": "Names", hidden: "" });
  let options = [];
  let active = -1;
  let asking;

  async function suggest() {
    asking?.abort();
    asking = new AbortController();
    const until = AbortSignal.any([signal, asking.signal]);
    activate(-1);
    await new Promise((resolve) => setTimeout(resolve, 80));
    until.throwIfAborted();
    const before = input.value.slice(0, input.selectionStart);
    const places = starts(before);
    const word = before.slice(places.at(-1) ?? before.length);
    // What follows a name is likelier a keyword than another name.
    const found = KEYWORDS.filter((text) => word && places.at(-1) && text.startsWith(word)).map((text) => ({ text, start: places.at(-1) }));
    for (const start of KEYWORDS.includes(word) ? [] : places) {
      const names = await ask("completions", { kb, typed: before.slice(start) }, until);
      found.push(...names.map((name) => ({ ...name, start })));
      if (names.length) break;
    }
    show(found);
  }

  function show(found) {
    options = found;
    list.replaceChildren(...found.map(option));
    list.hidden = !found.length;
    input.ariaExpanded = String(!list.hidden);
    activate(-1);
  }

  function option({ text, kind, label, short }, position) {
    const onmousedown = (event) => {
      event.preventDefault();
      accept(position);
    };
    return h("li", { role: "option", id: `completion-${position}`, onmousedown },
      h("span", { class: "name" }, text),
      h("span", { class: "iri" }, label && short !== text && short),
      h("span", { class: "note end" }, KINDS[kind] ?? "keyword"),
    );
  }

  function hide() {
    asking?.abort();
    show([]);
  }

  function activate(position) {
    active = position;
    [...list.children].forEach((each, index) => (each.ariaSelected = String(index === active)));
    input.setAttribute("aria-activedescendant", list.children[active]?.id ?? "");
    list.children[active]?.scrollIntoView({ block: "nearest" });
  }

  function accept(position) {
    const { text, start } = options[position];
    input.setRangeText(`${text} `, start, input.selectionStart, "end");
    hide();
  }

  function press(event) {
    if (event.isComposing || !options.length) return;
    if (event.key === "ArrowDown") activate((active + 1) % options.length);
    else if (event.key === "ArrowUp") activate((Math.max(active, 0) + options.length - 1) % options.length);
    else if (event.key === "Escape") hide();
    else if (["Enter", "Tab"].includes(event.key) && active >= 0) accept(active);
    else return ["ArrowLeft", "ArrowRight", "Home", "End"].includes(event.key) && hide();
    event.preventDefault();
  }

  function onsubmit(event) {
    event.preventDefault();
    hide();
    run(input.value.trim());
  }

  /** Select the word at a position, which counts code points from 1. */
  function point(position) {
    const start = [...input.value].slice(0, position - 1).join("").length;
    input.focus();
    input.setSelectionRange(start, start + (input.value.slice(start).match(TOKEN)?.[0].length ?? 0));
  }

  const element = h("form", { class: "query", role: "search", onsubmit }, input, h("button", { class: "primary" }, "Run"), list);
  return { element, point, set: (text) => (input.value = text) };
}
