// Showing the view that the address names.

import { kbView } from "./kb.js";
import { kbsView } from "./kbs.js";
import { requestsView } from "./requests.js";

const views = new Map([["", kbsView], ["kb", kbView], ["requests", requestsView]]);
const main = document.querySelector("main");
let shown;

function navigate() {
  const { pathname, searchParams } = new URL(location.hash.slice(1).replace(/^\/*/, "/"), location.origin);
  const name = pathname.slice(1);
  const parameters = Object.fromEntries(searchParams);
  parameters.offset = Math.max(0, parseInt(parameters.offset) || 0);

  // A KB's view outlasts its queries, so that its tree stays open.
  if (!(shown?.update && shown.name === name && shown.kb === parameters.kb)) {
    const isFirst = !shown;
    shown?.life.abort();
    const life = new AbortController();
    const view = (views.get(name) ?? kbsView)(parameters, life.signal);
    shown = { ...view, name, kb: parameters.kb, life };
    main.replaceChildren(view.element);
    document.title = `${main.querySelector("h1").textContent} · instancestore`;
    if (!isFirst) main.querySelector("h1").focus();
  }
  shown.update?.(parameters);
  document.getElementById("to-kbs").ariaCurrent = name === "requests" ? null : "page";
  document.getElementById("to-requests").ariaCurrent = name === "requests" ? "page" : null;
}

addEventListener("hashchange", navigate);
addEventListener("keydown", (event) => {
  const box = document.getElementById("query");
  if (event.key === "/" && box && !event.target.matches("input")) {
    event.preventDefault();
    box.focus();
  }
});
navigate();
