// Asking the server. Every URL is relative to the page, whose path may begin with a token.

export const root = new URL(".", location.origin + location.pathname).href;

export function url(route, parameters = {}) {
  return `${root}console/${route}?${new URLSearchParams(parameters)}`;
}

/** The route's JSON. A failure is thrown, with the `position` in the query if it has one. */
export async function ask(route, parameters, signal) {
  const response = await fetch(url(route, parameters), { signal }).catch((error) => {
    throw signal?.aborted ? error : new Error("The server cannot be reached.");
  });
  if (response.ok) return response.json();
  const isJson = response.headers.get("Content-Type")?.includes("json");
  const { error, position } = isJson ? await response.json() : { error: await response.text() };
  throw Object.assign(new Error(error || response.statusText), { position });
}

/** Ask every few seconds until `signal` aborts, and `show` each answer or error that is news. */
export async function poll(route, parameters, signal, show) {
  let last;
  while (!signal.aborted) {
    if (last === undefined || !document.hidden) {
      const found = await ask(route, parameters, signal).catch((error) => error);
      const text = found instanceof Error ? found.message : JSON.stringify(found);
      if (text !== last && !signal.aborted) show(found);
      last = text;
    }
    await new Promise((resolve) => setTimeout(resolve, 2000));
  }
}
