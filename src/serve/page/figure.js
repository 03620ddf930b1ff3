// The figure as the server last drew it. One request is under way at a time, and only the newest waits.

import { ask, failure } from "./service.js";
import { caseText, keep, store } from "./store.js";
import { frame, viewport } from "./view.js";

/** @import { Xy } from "./view.js" */
/** @import { Failure } from "./service.js" */
/**
 * @typedef {{kind: "segment" | "line", ends: Xy[]} | {kind: "circle", centre: Xy, radius: number}
 *   | {kind: "conic", arcs: Xy[][]}} Outline
 * @typedef {Outline & {term: string | null, stressed: boolean}} Curve
 * @typedef {{name: string, at: Xy | null, freedom: number}} Point
 * @typedef {{points: Point[], curves: Curve[], places: Record<string, number[]>, whole: boolean, holds: boolean | null,
 *   conditions: (boolean | null)[], guides?: Xy[][][], locus: Xy[][], ghosts: Outline[]}} Scene
 * @typedef {{point?: string, to?: number[], snap?: number, guides?: boolean}} Gesture
 * @typedef {{term: string, kind: "point" | "line" | "circle" | "conic", ends?: string[]}} Pick
 */

export const figure = {
  /** @type {Scene} */
  scene: { points: [], curves: [], places: {}, whole: true, holds: null, conditions: [], locus: [], ghosts: [] },
  /** @type {Failure | null} */
  fault: null,
  /** The statements of each condition. @type {string[][]} */
  conditions: [],
  /** The point whose curves are shown, and those curves. */
  focus: "",
  /** @type {Xy[][][]} */
  guides: [],
  /** @type {Pick[]} */
  selection: [],
  wantsFraming: false,
};

/** @type {(() => void)[]} */
const listeners = [];

/** @param {() => void} listener Called when there is something new to show. */
export function watchFigure(listener) {
  listeners.push(listener);
}

export function show() {
  for (const listener of listeners) listener();
}

/** @returns {Xy[]} */
export function placedPoints() {
  return figure.scene.points.flatMap(({ at }) => (at ? [at] : []));
}

/** The point that was dragged last, or else the last that can be. */
export function focused() {
  const given = figure.scene.points.filter(({ freedom }) => freedom > 0);
  return (
    given.find(({ name }) => name === figure.focus) ??
    given.findLast(({ freedom }) => freedom > 1) ??
    given.at(-1)
  )?.name;
}

/** @param {Gesture} gesture */
async function send(gesture) {
  const [asked, { conditions }] = [store.figure, figure];
  const request = { case: caseText(), places: asked.places, viewport: viewport(), conditions, ...gesture };
  try {
    /** @type {Scene} */
    const scene = await ask("draw", request);
    if (store.figure !== asked) return;
    store.figure = { ...asked, places: { ...asked.places, ...scene.places } };
    Object.assign(figure, { scene, fault: null });
    if (scene.guides && conditions === figure.conditions) figure.guides = scene.guides;
    if (figure.wantsFraming) {
      figure.wantsFraming = false;
      frame([...placedPoints(), ...scene.locus.flat().filter((place) => Math.hypot(...place) < 8)]);
      redraw();
    }
    if (!gesture.to) keep();
  } catch (error) {
    if (store.figure === asked) figure.fault = failure(error);
  }
  show();
}

/** @type {Gesture[]} */
let waiting = [];
/** @type {Promise<void> | null} */
let running = null;

async function drain() {
  for (let gesture = waiting.shift(); gesture; gesture = waiting.shift()) await send(gesture);
  running = null;
}

/**
 * Without a gesture, the curves of the conditions are drawn anew too.
 * @param {Gesture} [gesture]
 */
export function redraw(gesture = { point: focused(), guides: figure.conditions.length > 0 }) {
  const kind = (/** @type {Gesture} */ own) =>
    Object.keys(own)
      .filter((key) => key !== "snap" || !own.to)
      .join();
  waiting = [...waiting.filter((own) => kind(own) !== kind(gesture)), gesture];
  running ??= drain();
}

/** Waits until the scene is that of the present text. */
export async function settled() {
  await running;
}
