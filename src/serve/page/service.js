// Asking the server.

const RETRIES = 5;
const given = location.hash.match(/^#token=(.+)/)?.[1];
if (given) {
  sessionStorage.setItem("token", given);
  history.replaceState(null, "", location.pathname);
}
const token = sessionStorage.getItem("token");

export class Failure extends Error {
  /**
   * @param {{message: string, kind?: string, source?: string | null, line?: number | null}} error
   * @param {unknown} [partial]
   */
  constructor(error, partial) {
    super(error.message);
    this.kind = error.kind;
    /** In the text of the case. */
    this.line = error.source === "case" ? error.line : null;
    this.partial = partial;
  }
}

/**
 * A request that is aborted never settles, so that its caller simply ends.
 * @param {string} command
 * @param {object} request
 * @param {AbortSignal} [signal]
 * @returns {Promise<string>}
 */
export async function askText(command, request, signal) {
  for (let attempt = 0; ; attempt++) {
    let response;
    let text;
    try {
      response = await fetch(`api/${command}`, {
        method: "POST",
        headers: { "Content-Type": "application/json", ...(token ? { Authorization: `Bearer ${token}` } : {}) },
        body: JSON.stringify(request),
        signal,
      });
      text = await response.text();
    } catch {
      if (signal?.aborted) return new Promise(() => {});
      throw new Failure({ message: "The server does not answer. Start `orthic serve` again; your work is kept." });
    }
    if (response.ok) return text;
    const { error, partial } = JSON.parse(text);
    if (error.kind !== "busy" || attempt === RETRIES) throw new Failure(error, partial);
    await new Promise((resolve) => setTimeout(resolve, 1000));
  }
}

/**
 * @template T
 * @param {string} command
 * @param {object} request
 * @param {AbortSignal} [signal]
 * @returns {Promise<T>}
 */
export async function ask(command, request, signal) {
  return JSON.parse(await askText(command, request, signal));
}

/** @param {unknown} error */
export function failure(error) {
  return error instanceof Failure ? error : new Failure({ message: String(error) });
}

/** Gives a signal at each call, and aborts the one before. */
export function latest() {
  let controller = new AbortController();
  return () => {
    controller.abort();
    controller = new AbortController();
    return controller.signal;
  };
}
