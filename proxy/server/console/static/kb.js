// One KB: its figures, its class tree, and beside that a query's results or an individual.

import { address, counted, failure, h, kbName, note, redraw } from "./elements.js";
import { individual } from "./individual.js";
import { queryBox } from "./query.js";
import { results } from "./results.js";
import { poll } from "./server.js";
import { reasonerUrl, state } from "./status.js";
import { classTree } from "./tree.js";

export function kbView({ kb = "" }, signal) {
  const badge = h("span");
  const url = h("span", { class: "end" });
  const figures = h("div", { class: "figures" }, note("…"));
  const pane = h("section", { class: "card", id: "pane", "aria-live": "polite" });
  const box = queryBox(kb, run, signal);
  const tree = classTree(kb, run, signal);
  let life;
  let revision;

  function run(q) {
    const target = address("kb", { kb, q });
    if (location.hash === target) update({ q, offset: 0 });
    else location.hash = target;
  }

  async function update({ q, offset, individual: iri }) {
    life?.abort();
    life = new AbortController();
    const until = AbortSignal.any([signal, life.signal]);
    if (iri === undefined) box.set(q ?? "");
    tree.mark(q);
    if (iri !== undefined) {
      const hadFocus = pane.contains(document.activeElement);
      redraw(pane, individual(kb, iri, until));
      if (hadFocus) pane.querySelector("h2").focus();
    } else if (q) await results(pane, { kb, q, offset }, until, box.point);
    else redraw(pane, hint());
  }

  poll("kb", { kb }, signal, (found) => {
    if (found instanceof Error) return redraw(figures, failure(found));
    redraw(badge, state(found));
    redraw(url, reasonerUrl(found));
    redraw(figures, sizes(found));
    if (found.revision !== revision && revision !== undefined) tree.refresh();
    revision = found.revision;
  });

  const element = h("div", { class: "page wide" },
    h("div", { class: "title" }, h("h1", { tabindex: -1, title: kb }, kbName(kb)), badge, url),
    figures,
    h("div", { class: "columns" },
      h("section", { class: "card classes" }, h("h2", { id: "classes" }, "Classes"), tree.element),
      h("div", { class: "work" }, box.element, pane),
    ),
  );
  return { element, update };
}

function sizes(kb) {
  const all = [
    [kb.individuals, "individual"],
    [kb.descriptions, "description"],
    [kb.classes, "class", "classes"],
    [kb.object_properties + kb.data_properties, "property", "properties"],
    [kb.tbox_axioms, "TBox axiom"],
    [kb.edges, "edge"],
    [kb.data_values, "value"],
  ];
  return all.filter(([count], position) => count || !position).map((each) => h("span", {}, counted(...each)));
}

function hint() {
  const example = (text) => h("li", {}, h("code", {}, text));
  return h("div", { class: "empty" },
    h("p", {}, "Pick a class, or write a class expression in the Manchester syntax:"),
    h("ul", {}, ["Pet and eats some Fish", "'part of' some GO:0005634", "age some integer[>= 18]", "{tom}"].map(example)),
  );
}
