// The list of KBs.

import { address, failure, h, number, pager, redraw, table, waiting } from "./elements.js";
import { poll } from "./server.js";
import { reasonerUrl, state } from "./status.js";

export function kbsView({ offset }, signal) {
  const list = h("section", { class: "card" }, waiting("Loading…"));
  poll("kbs", { offset }, signal, (found) =>
    redraw(list, found instanceof Error ? failure(found) : draw(found, offset)),
  );
  const element = h("div", { class: "page" },
    h("h1", { tabindex: -1 }, "Knowledge bases"),
    list,
    h("p", { class: "note" },
      "Give a DIG or OWLlink tool a KB’s URL, and it starts from that KB. To start from nothing, give it ",
      reasonerUrl(),
    ),
  );
  return { element };
}

function draw(found, offset) {
  if (!found.total) {
    return h("p", { class: "empty" }, "No KB yet. Add one with ", h("code", {}, "instancestore load NAME FILE..."));
  }
  const rows = found.rows.map((kb) => [
    h("a", { class: "strong", id: `kb ${kb.iri}`, href: address("kb", { kb: kb.iri }), title: kb.iri }, kb.name),
    number(kb.individuals),
    number(kb.classes),
    state(kb),
    reasonerUrl(kb),
  ]);
  return [
    table(["Name", "#Individuals", "#Classes", "State", "Reasoner URL"], rows),
    pager(found, offset, (offset) => address("", { offset })),
  ];
}
