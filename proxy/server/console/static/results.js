// A page of a query's instances.

import { address, counted, duration, failure, h, individualLink, pager, redraw, table, waiting } from "./elements.js";
import { ask, url } from "./server.js";

/** `point` is given the position of a fault in the query. */
export async function results(pane, { kb, q, offset }, signal, point) {
  // A quick answer replaces the last one without a flicker, and a pager keeps its focus.
  const slow = setTimeout(() => signal.aborted || redraw(pane, waiting("Reasoning…")), 600);
  const focused = pane.contains(document.activeElement) && document.activeElement.id;
  const start = performance.now();
  pane.ariaBusy = "true";
  try {
    const found = await ask("instances", { kb, q, offset }, signal);
    redraw(pane, draw(found, { kb, q }, offset, (performance.now() - start) / 1000));
    if (focused && document.activeElement === document.body) document.getElementById(focused)?.focus();
  } catch (error) {
    if (signal.aborted) return;
    redraw(pane, failure(error));
    if (error.position) point(error.position);
  } finally {
    clearTimeout(slow);
    pane.ariaBusy = null;
  }
}

function draw(found, query, offset, seconds) {
  const isLabelled = found.rows.some((row) => row.label !== null);
  const rows = found.rows.map((row) => [
    individualLink(query.kb, { ...row, label: null }),
    ...(isLabelled ? [row.label] : []),
    h("span", { class: "iri" }, row.iri),
  ]);
  return [
    h("div", { class: "heading" },
      h("h2", {}, counted(found.total, "instance")),
      h("span", { class: "note" }, duration(seconds)),
      h("span", { class: "end" }),
      pager(found, offset, (offset) => address("kb", { ...query, offset })),
      found.total && h("a", { class: "button", id: "csv", href: url("instances.csv", query), download: "" }, "CSV"),
    ),
    rows.length && table(["Individual", ...(isLabelled ? ["Label"] : []), "IRI"], rows),
    found.related.length && h("div", { class: "empty" },
      "Individuals may be related to it instead:",
      h("ul", {}, found.related.map((q) => h("li", {}, h("a", { href: address("kb", { kb: query.kb, q }) }, q)))),
    ),
  ];
}
