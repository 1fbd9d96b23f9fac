// One individual. What was told shows at once, and each kind of inference when it is ready.

import { address, eventually, h, individualLink, note, number } from "./elements.js";
import { ask } from "./server.js";

export function individual(kb, name, signal) {
  const [told, types, related] = ["told", "types", "relations"].map((route) => ask(route, { kb, name }, signal));
  const title = h("h2", { tabindex: -1 }, "Individual");
  told.then(({ label, short }) => (title.textContent = label ?? short), () => {});
  const part = (id, heading, answer, draw) => h("section", { id }, h("h3", {}, heading), eventually(answer, draw));
  return [
    h("div", { class: "heading" }, title, h("span", { class: "iri" }, name)),
    h("div", { class: "facts" },
      part("told-types", "Told types", told, (found) => expressions(kb, found.types.map((query) => ({ query })))),
      part("inferred-types", "Inferred types", types, (found) => expressions(kb, found)),
      part("told-relations", "Told relations", told, (found) => relations(kb, found.relations)),
      part("inferred-relations", "Inferred relations", related, (found) => relations(kb, found)),
    ),
  ];
}

function expressions(kb, types) {
  const item = ({ query, direct }) =>
    h("li", {}, h("a", { href: address("kb", { kb, q: query }) }, query), direct && [" ", h("span", { class: "badge" }, "direct")]);
  return types.length ? h("ul", {}, types.map(item)) : note("None");
}

function relations(kb, rows) {
  function entry({ link, error, total, individuals, texts }) {
    if (error) return [h("dt", {}, link), h("dd", { class: "error" }, error)];
    const ends = [...individuals.map((each) => individualLink(kb, each)), ...texts.map((text) => h("code", {}, text))];
    if (total > ends.length) ends.push(h("span", { class: "note" }, `and ${number(total - ends.length)} more`));
    return [h("dt", {}, link), h("dd", {}, ends)];
  }
  return rows.length ? h("dl", {}, rows.flatMap(entry)) : note("None");
}
