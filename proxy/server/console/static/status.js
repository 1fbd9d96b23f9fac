// A KB's state, and the URL at which tools reach it.

import { counted, h } from "./elements.js";
import { root } from "./server.js";

export function state({ state, seconds, failure, waiting }) {
  if (state !== "not realised") {
    return h("span", { class: `badge ${state === "consistent" ? "good" : "bad"}` }, state);
  }
  if (failure) {
    return h("span", {}, h("span", { class: "badge bad" }, state), " ", h("span", { class: "error" }, failure));
  }
  const left = waiting ? `${counted(waiting, "description")} to place` : "";
  const time = seconds == null ? "" : `${Math.round(seconds)} s so far`;
  return h("span", {},
    h("span", { class: "badge busy" }, seconds == null ? state : "realising"), " ",
    h("span", { class: seconds == null ? "note" : "note waiting" }, [left, time].filter(Boolean).join(", ")),
  );
}

/** The URL of a stored KB or, with none given, of the server. */
export function reasonerUrl(kb) {
  if (kb?.snapshot) return h("span", { class: "note" }, "a client’s snapshot");
  const text = kb ? `${root}kb/${encodeURIComponent(kb.name)}` : root;
  const code = h("code", {}, text);
  async function copy({ target }) {
    getSelection().selectAllChildren(code);
    // Browsers offer the clipboard only to pages from loopback or over HTTPS.
    const isCopied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
    target.textContent = isCopied ? "Copied" : "Selected";
    setTimeout(() => (target.textContent = "Copy"), 1500);
  }
  const button = h("button", { type: "button", id: `copy ${text}`, title: "Copy the URL", "aria-live": "polite", onclick: copy }, "Copy");
  return h("span", { class: "url" }, code, button);
}
