// The user's work, its history, and keeping both across a reload.

import { notify } from "./dom.js";

/** @typedef {Record<string, number[]>} Places */
/** @typedef {{steps: string, claims: string, more: string, places: Places}} Figure */
/** @typedef {"steps" | "claims" | "more"} Field */
/** @typedef {{figure: Figure, text: string}} Work */

const KEY = "orthic";
const FORMAT = 1;
const HISTORY = 100;

/** @type {Figure} */
export const EMPTY = { steps: "", claims: "", more: "", places: {} };
export const FIRST_SYSTEM = 'parameters = ["a", "b"]\nvariables = ["x"]\nequations = [\n  "x^3 + a*x + b = 0",\n]\n';

export const store = {
  format: FORMAT,
  figure: EMPTY,
  /** The case of the other tab. */
  text: FIRST_SYSTEM,
  question: 0,
  tab: "figure",
  /** The middle of the board, and the pixels in a unit. */
  view: { x: 0, y: 0, scale: 60 },
  /** @type {Work[]} */
  past: [],
  /** @type {Work[]} */
  future: [],
};

try {
  const kept = JSON.parse(localStorage.getItem(KEY) ?? "{}");
  if (kept.format === FORMAT) Object.assign(store, kept);
} catch {
  notify("The work that this browser kept cannot be read.");
}

export function keep() {
  for (const kept of [store, { ...store, past: [], future: [] }]) {
    try {
      localStorage.setItem(KEY, JSON.stringify(kept));
      return;
    } catch {
      // Without its history the work may still fit.
    }
  }
  notify("This browser cannot keep your work. Save it before you leave.");
}

/** @type {(() => void)[]} */
const listeners = [];

/** @param {() => void} listener Called when the work is edited. */
export function watch(listener) {
  listeners.push(listener);
}

/** @returns {Work} */
function present() {
  return { figure: store.figure, text: store.text };
}

/** Makes the present a state that undo goes back to. */
export function remember() {
  store.past = [...store.past.slice(1 - HISTORY), present()];
  store.future = [];
}

/** @param {Partial<Work>} work */
export function replace(work) {
  Object.assign(store, work);
  keep();
  for (const listener of listeners) listener();
}

/** @param {Partial<Figure>} change */
export function edit(change) {
  replace({ figure: { ...store.figure, ...change } });
}

/** @param {boolean} isBack */
export function travel(isBack) {
  const work = (isBack ? store.past : store.future).pop();
  if (!work) return;
  (isBack ? store.future : store.past).push(present());
  replace(work);
}

/** The figure as a case file, in which each line of a field stays one line. */
export function caseText() {
  const { steps, claims, more } = store.figure;
  const body = steps.split("\n").map((line) => JSON.stringify(line).slice(1, -1));
  const theses = claims.split("\n").map((line) => (line.trim() ? `  ${JSON.stringify(line)},` : ""));
  return ['construction = """', ...body, '"""', "thesis = [", ...theses, "]", more].join("\n");
}

/**
 * @param {number} line Of the case file, from 1.
 * @returns {[Field, number]}
 */
export function fieldOfLine(line) {
  const steps = store.figure.steps.split("\n").length;
  const claims = store.figure.claims.split("\n").length;
  if (line <= steps + 2) return ["steps", Math.min(Math.max(line - 1, 1), steps)];
  if (line <= steps + claims + 4) return ["claims", Math.min(Math.max(line - steps - 3, 1), claims)];
  return ["more", line - steps - claims - 4];
}
