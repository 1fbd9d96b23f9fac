// The class tree, fetched a level at a time. Its keys are those of the ARIA tree pattern.

import { failure, h, number, redraw, waiting } from "./elements.js";
import { ask } from "./server.js";

export function classTree(kb, run, signal) {
  const top = h("ul", { role: "tree", "aria-labelledby": "classes", onkeydown: press, onclick: click, onfocusin: rove });
  const status = h("div", {}, waiting("Reasoning…"));
  const opened = new Set(["http://www.w3.org/2002/07/owl#Thing"]);
  let marked;

  const items = (list = top) => [...list.querySelectorAll("[role=treeitem]")];

  /** Add a page of children to a list, with those of each child that was open before. */
  async function fill(list, parent, offset = 0) {
    const { total, rows } = await ask("classes", { kb, parent, offset }, signal);
    const added = rows.map((row) => item(row, list.id));
    const end = offset + rows.length;
    if (end < total) {
      const more = h("div", { class: "row note" }, `${number(total - end)} more…`);
      added.push(h("li", { role: "treeitem", tabindex: -1, "data-parent": parent, "data-offset": end }, more));
    }
    await Promise.all(added.filter((each) => each.ariaExpanded && opened.has(each.dataset.iri)).map(open));
    list.append(...added);
    return added;
  }

  function item({ iri, label, short, query, equivalents, count, branches }, path) {
    const name = [{ label, short }, ...equivalents].map((each) => each.label ?? each.short).join(" ≡ ");
    const attributes = {
      role: "treeitem", tabindex: -1, id: `${path} ${iri}`, "data-iri": iri, "data-query": query,
      "aria-expanded": branches ? false : null, "aria-selected": query === marked, "aria-label": `${name}, ${number(count)}`,
    };
    return h("li", attributes,
      h("div", { class: "row", title: `${name}\n${iri}` },
        h("span", { class: "twist" }),
        h("span", { class: "name" }, name),
        h("span", { class: count ? "count" : "count none" }, number(count)),
      ),
    );
  }

  async function open(node) {
    opened.add(node.dataset.iri);
    node.ariaExpanded = node.ariaBusy = "true";
    const group = node.appendChild(h("ul", { role: "group", id: `${node.id} >` }));
    await fill(group, node.dataset.iri).finally(() => (node.ariaBusy = null));
  }

  function close(node) {
    opened.delete(node.dataset.iri);
    node.ariaExpanded = "false";
    node.querySelector("ul").remove();
  }

  async function choose(node) {
    if (node.dataset.query) return run(node.dataset.query);
    if (node.ariaBusy) return;
    node.ariaBusy = "true";
    const added = await fill(node.parentElement, node.dataset.parent, +node.dataset.offset).finally(() => (node.ariaBusy = null));
    added[0]?.focus();
    node.remove();
  }

  const report = (work) => work?.catch((error) => redraw(status, failure(error)));

  function click({ target }) {
    const node = target.closest(".row")?.parentElement;
    if (!node) return;
    const isTwist = target.matches(".twist") && node.ariaExpanded;
    if (node.ariaExpanded === "false") report(open(node));
    else if (isTwist) close(node);
    if (!isTwist) report(choose(node));
  }

  function press(event) {
    const node = event.target;
    const all = items();
    const step = (by) => all[all.indexOf(node) + by]?.focus();
    const action = {
      ArrowDown: () => step(1),
      ArrowUp: () => step(-1),
      Home: () => all[0].focus(),
      End: () => all.at(-1).focus(),
      ArrowRight: () => (node.ariaExpanded === "false" ? open(node) : items(node)[0]?.focus()),
      ArrowLeft: () => (node.ariaExpanded === "true" ? close(node) : node.parentElement.closest("li")?.focus()),
      Enter: () => choose(node),
      " ": () => choose(node),
    }[event.key];
    if (action && !event.altKey) {
      event.preventDefault();
      report(action());
    }
  }

  /** Only one item is a tab stop. */
  function rove({ target }) {
    for (const each of top.querySelectorAll("[tabindex='0']")) each.tabIndex = -1;
    target.tabIndex = 0;
  }

  async function load() {
    const nodes = await fill(h("ul", { id: "tree" }), "");
    nodes[0].tabIndex = 0;
    redraw(top, nodes);
    redraw(status);
    mark(marked);
  }

  function mark(query) {
    marked = query;
    for (const each of items()) each.ariaSelected = String(query !== undefined && each.dataset.query === query);
  }

  // Loads take turns, so that an older tree cannot replace a newer one.
  let loading = report(load());
  let isQueued = false;
  function refresh() {
    if (isQueued) return;
    isQueued = true;
    loading = loading.then(() => {
      isQueued = false;
      return report(load());
    });
  }

  return { element: h("div", { class: "tree" }, status, top), mark, refresh };
}
