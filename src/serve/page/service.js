// Asking the server, and waiting for it while it is away.

const RETRIES = 5;
/** In milliseconds. */
const [BUSY_PAUSE, AWAY_PAUSE] = [1000, 700];
const given = location.hash.match(/^#token=(.+)/)?.[1];
if (given) {
  sessionStorage.setItem("token", given);
  history.replaceState(null, "", location.pathname);
}
const token = sessionStorage.getItem("token");

/** Without advice on flags, which the page does not have. @type {(text: string) => string} */
export const withoutFlags = (text) => text.replace(/; [^;.\n]*--[a-z][^;.\n]*/g, "");

export class Failure extends Error {
  /**
   * @param {{message: string, kind?: string, source?: string | null, line?: number | null}} error
   * @param {unknown} [partial]
   */
  constructor(error, partial) {
    super(withoutFlags(error.message));
    /** One of the server's, or `away`. */
    this.kind = error.kind;
    /** In the text of the case. */
    this.line = error.source === "case" ? error.line : null;
    this.partial = partial;
  }
}

/** @type {(milliseconds: number) => Promise<void>} */
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** @type {((isAway: boolean) => void)[]} */
const listeners = [];
let isAway = false;

/** @param {(isAway: boolean) => void} listener Called when the server goes, and when it is back. */
export function watchServer(listener) {
  listeners.push(listener);
}

async function awaitReturn() {
  if (isAway) return;
  isAway = true;
  for (const listener of listeners) listener(true);
  while (isAway) {
    await pause(AWAY_PAUSE);
    isAway = !(await fetch("icon.svg", { cache: "no-store" }).catch(() => undefined))?.ok;
  }
  for (const listener of listeners) listener(false);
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
    let refusal;
    try {
      const response = await fetch(`api/${command}`, {
        method: "POST",
        headers: { "Content-Type": "application/json", ...(token ? { Authorization: `Bearer ${token}` } : {}) },
        body: JSON.stringify(request),
        signal,
      });
      const text = await response.text();
      signal?.throwIfAborted();
      if (response.ok) return text;
      refusal = JSON.parse(text);
    } catch {
      if (signal?.aborted) return new Promise(() => {});
      awaitReturn();
      throw new Failure({ kind: "away", message: "The server does not answer." });
    }
    if (refusal.error.kind !== "busy" || attempt === RETRIES) throw new Failure(refusal.error, refusal.partial);
    await pause(BUSY_PAUSE);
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
