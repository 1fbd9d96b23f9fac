// The latest requests, with their errors.

import { duration, failure, h, kbName, note, number, redraw, table, waiting } from "./elements.js";
import { poll } from "./server.js";

const PROTOCOLS = { dig: "DIG", owllink: "OWLlink", sparql: "SPARQL", http: "HTTP" };

export function requestsView(_, signal) {
  const list = h("section", { class: "card" }, waiting("Loading…"));
  const filter = h("input", { type: "checkbox", id: "errors-only", onchange: () => show(latest) });
  let latest = [];
  function show(found) {
    latest = found;
    if (found instanceof Error) return redraw(list, failure(found));
    const rows = found.filter((request) => request.error_count || !filter.checked).map(row);
    const empty = h("p", { class: "empty" }, found.length ? "None has failed." : "No client has sent a request yet.");
    redraw(list, rows.length ? table(["Time", "Protocol", "KB", "Request", "#Took", "Result"], rows) : empty);
  }
  poll("requests", {}, signal, show);
  const title = h("div", { class: "title" }, h("h1", { tabindex: -1 }, "Requests"), h("label", {}, filter, " Errors only"));
  return { element: h("div", { class: "page" }, title, list) };
}

function row({ time, protocol, kbs, summary, seconds, errors, error_count }) {
  const date = new Date(time * 1000);
  const result = errors.map((error) => h("p", { class: "error" }, error));
  if (error_count > errors.length) result.push(note(`${number(error_count)} errors in all`));
  return [
    h("time", { datetime: date.toISOString(), title: date.toLocaleString() }, date.toLocaleTimeString("en-GB")),
    PROTOCOLS[protocol] ?? protocol,
    kbs.map((iri) => h("p", { title: iri }, kbName(iri))),
    summary,
    duration(seconds),
    error_count ? result : h("span", { class: "badge good" }, "ok"),
  ];
}
