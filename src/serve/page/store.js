// The user's work, and its history. The figure and the system each have their own.

import { FORMAT, keep, restored } from "./shelf.js";

/** @typedef {Record<string, number[]>} Places */
/** Which of its results each step has taken. @typedef {Record<string, boolean[]>} Choices */
/**
 * `lent` are the lines of `more` that describe an example, and go once it is changed.
 * @typedef {{steps: string, claims: string, more: string, places: Places, choices?: Choices, lent?: string[]}} Figure
 * @typedef {"steps" | "claims" | "more"} Field
 * @typedef {{x: number, y: number, scale: number}} View
 * @typedef {{figure?: Figure, text?: string, view?: View}} Work
 * @typedef {{past: Work[], future: Work[]}} History
 * @typedef {History & {format: number, figure: Figure, text: string, system: History, question: number, call?: number,
 *   tab: string, view: View}} Store
 */

const HISTORY = 100;

/** @type {Figure} */
export const EMPTY = { steps: "", claims: "", more: "", places: {} };
export const FIRST_SYSTEM = "x^3 + a*x + b = 0\n";

/** The text and the `question` are those of the tab System. The view is the middle of the board, and the pixels in a unit. @type {Store} */
export const store = {
  format: FORMAT,
  figure: EMPTY,
  past: [],
  future: [],
  text: FIRST_SYSTEM,
  system: { past: [], future: [] },
  question: 0,
  tab: "figure",
  view: { x: 0, y: 0, scale: 60 },
  ...restored,
};

/** @type {(() => void)[]} */
const listeners = [];

/** @param {() => void} listener Called when the work is edited. */
export function watch(listener) {
  listeners.push(listener);
}

/** @param {"edited" | "opened"} [change] */
export function announce(change) {
  keep(store, change);
  for (const listener of listeners) listener();
}

/** @type {(a: unknown, b: unknown) => boolean} */
const areEqual = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** The present state of what `work` has. @type {(work: Work) => Work} */
const present = (work) => ({
  ...(work.figure && { figure: store.figure }),
  ...("text" in work && { text: store.text }),
  ...(work.view && { view: { ...store.view } }),
});

/** Older storage has one history for both. It is parted when the system is first changed. */
function partHistory() {
  /** @type {(all: Work[], key: "figure" | "text") => Work[]} */
  const changes = (all, key) =>
    all
      .filter((own) => key in own)
      .filter((own, index, kept) => !areEqual(own[key], (kept[index + 1] ?? store)[key]))
      .map(({ figure, text, view }) => (key === "text" ? { text } : { figure, ...(view && { view }) }));
  if (![...store.past, ...store.future].some((own) => "text" in own)) return;
  store.system = { past: changes(store.past, "text"), future: changes(store.future, "text") };
  [store.past, store.future] = [changes(store.past, "figure"), changes(store.future, "figure")];
}

/** @param {string} tab */
export function historyOf(tab) {
  if (tab === "figure") return store;
  partHistory();
  return store.system;
}

/** The action that made the last step of the history, and what could be redone before it. @type {{action: object, future: Work[]} | null} */
let last = null;

/**
 * Changes the figure or the text without a word. All changes of one `action` are one step for undo.
 * @param {Work} work
 * @param {object} action
 */
export function record(work, action) {
  if (areEqual(work, present(work))) return;
  const history = historyOf(work.figure ? "figure" : "system");
  if (last?.action !== action) {
    last = { action, future: history.future };
    Object.assign(history, { past: [...history.past.slice(1 - HISTORY), present(work)], future: [] });
  }
  Object.assign(store, work);
}

/**
 * @param {Partial<Figure>} change
 * @param {object} [action]
 */
export function edit(change, action = {}) {
  const { lent, ...figure } = { ...store.figure, ...change };
  const isOwn = figure.steps !== store.figure.steps || figure.claims !== store.figure.claims;
  const more = figure.more.split("\n").filter((line) => !lent?.includes(line));
  record(
    { figure: lent && isOwn ? { ...figure, more: more.join("\n").trim() } : { ...store.figure, ...change } },
    action,
  );
  announce("edited");
}

/**
 * Takes back what an action on the figure has done, as if it had never been.
 * @param {object} action
 */
export function cancel(action) {
  if (last?.action !== action) return;
  Object.assign(store, store.past.pop(), { future: last.future });
  last = null;
  announce("edited");
}

/**
 * @param {string} tab
 * @param {boolean} isBack
 * @returns {boolean} Whether there was a step to take.
 */
export function travel(tab, isBack) {
  const { past, future } = historyOf(tab);
  const work = (isBack ? past : future).pop();
  if (!work) return false;
  (isBack ? future : past).push(present(work));
  Object.assign(store, work);
  last = null;
  announce("edited");
  return true;
}
