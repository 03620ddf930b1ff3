// The figure as the server last drew it. Drags and clicks take effect in their order, each on the figure of the one before.

import { caseText } from "./casefile.js";
import { ask, failure } from "./service.js";
import { keep } from "./shelf.js";
import { record, store } from "./store.js";
import { board, distance, frame, isInView, isTiny, viewport } from "./view.js";

/** @import { Xy } from "./view.js" */
/** @import { Failure } from "./service.js" */
/** @import { Choices, Figure, Places } from "./store.js" */
/**
 * @typedef {{kind: "segment" | "line", ends: Xy[]} | {kind: "circle", centre: Xy, radius: number}
 *   | {kind: "conic", arcs: Xy[][]}} Outline
 * @typedef {Outline & {term: string | null, stressed: boolean}} Curve
 * @typedef {{name: string, at: Xy | null, freedom: number}} Point
 * @typedef {{points: Point[], curves: Curve[], places: Places, choices: Choices, whole: boolean, failing: number | null,
 *   holds: boolean | null, conditions: (boolean | null)[], guides?: Xy[][][], locus: Xy[][], ghosts: Outline[],
 *   movers: string[], notation?: {strokes: Xy[][], lines: Xy[][], texts: [string, Xy][]}}} Scene
 * @typedef {{point?: string, to?: number[], snap?: number, guides?: boolean}} Gesture
 * @typedef {{term: string, kind: "point" | "line" | "circle" | "conic" | "locus", ends?: string[], at?: Xy}} Pick
 */

/** What is farther than so many times the size of the points is left out of the frame. */
const FRAMED_REACH = 2.5;

export const figure = {
  /** @type {Scene} */
  scene: {
    ...{ points: [], curves: [], places: {}, choices: {}, whole: true, failing: null },
    ...{ holds: null, conditions: [], locus: [], ghosts: [], movers: [] },
  },
  /** The text that the scene or the fault is for. */
  text: "",
  /** @type {Failure | null} */
  fault: null,
  /** The statements of each condition. @type {string[][]} */
  conditions: [],
  /** The point whose curves are shown, and those curves. */
  focus: "",
  /** @type {Xy[][][]} */
  guides: [],
  /** Whether the answer says that the locus is made of curves. */
  isLocusCurve: false,
  /** Whether it says that the claim holds in no figure, which overrules rounding. */
  isNeverTrue: false,
  /** @type {Pick[]} */
  selection: [],
  /** The points of an angle that the selection is to be compared with. @type {Pick[]} */
  held: [],
  /** Whether the next scene is framed: always, if something new is out of view, or also if it is tiny. @type {"all" | "hidden" | "typed" | ""} */
  framing: "",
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

/** Whether the scene is that of the present text. */
export function isCurrent() {
  return !figure.fault && figure.text === caseText();
}

/** With several movers the board follows only one, and that shows the locus only if the answer says so. */
export function hasLocus() {
  return isCurrent() && (figure.scene.movers.length < 2 || figure.isLocusCurve);
}

/**
 * The statements of a condition leave out its proviso, so the claim must hold too.
 * @param {number} condition
 */
export function isMet(condition) {
  const { conditions, whole, holds } = figure.scene;
  return isCurrent() && whole && holds === true && conditions[condition] === true;
}

export function deselect() {
  Object.assign(figure, { selection: [], held: [] });
}

/** @type {(points: Point[]) => Xy[]} */
export const placesOf = (points) => points.flatMap(({ at }) => (at ? [at] : []));

/**
 * Places that bound some objects of the scene.
 * @param {{points: Point[], curves: Curve[], locus: Xy[][]}} objects
 */
export function extent({ points, curves, locus } = figure.scene) {
  const all = placesOf(figure.scene.points);
  const reach = FRAMED_REACH * Math.max(...all.map((own) => distance(own, all[0]))) || Infinity;
  const isNear = (/** @type {Xy[]} */ places) => places.every((own) => distance(own, all[0] ?? own) < 2 * reach);
  /** @type {(curve: Curve) => Xy[]} */
  const bounds = (curve) => {
    if (curve.kind !== "circle") return curve.kind === "conic" ? curve.arcs.flat() : [];
    return [-curve.radius, curve.radius].map((own) => [curve.centre[0] + own, curve.centre[1] + own]);
  };
  const traced = locus.flat().filter((own) => distance(own, all[0]) < reach);
  return [...placesOf(points), ...curves.map(bounds).filter(isNear).flat(), ...traced];
}

/** @param {Scene} before */
function reframe(before) {
  const { scene, framing } = figure;
  const points = scene.points.filter(({ name }) => !before.points.some((own) => own.name === name));
  const curves = scene.curves.filter(({ term }) => !before.curves.some((own) => own.term === term));
  const added = extent({ points, curves, locus: before.locus.length > 0 ? [] : scene.locus });
  figure.framing = "";
  const isSmall = framing === "typed" && added.length > 0 && isTiny(extent());
  if (framing === "all" || (framing && !added.every(isInView)) || isSmall) {
    frame(extent());
    redraw();
  }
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

/**
 * A step without a result keeps its choice. The place where it last had one would overrule that.
 * @param {Figure} asked
 * @param {Scene} scene
 * @returns {Figure}
 */
function placed(asked, scene) {
  const slides = (/** @type {string} */ name) => scene.points.some((own) => own.name === name && own.freedom > 0);
  const kept = Object.entries(asked.places).filter(([name]) => !Object.hasOwn(scene.choices, name) || slides(name));
  const places = { ...Object.fromEntries(kept), ...scene.places };
  return { ...asked, places, choices: { ...asked.choices, ...scene.choices } };
}

let isDirty = false;

/**
 * Draws at once. Only an action whose turn it is may do that.
 * @param {Gesture} [gesture] Without one, the curves of the conditions are drawn anew too.
 * @param {object} [action] Makes it a step for undo.
 */
export async function draw(gesture, action) {
  const [asked, text, { conditions, scene: before }] = [store.figure, caseText(), figure];
  const { places, choices } = asked;
  const own = gesture ?? { point: focused(), guides: conditions.length > 0 };
  if (!gesture) isDirty = false;
  try {
    /** @type {Scene} */
    const scene = await ask("draw", { case: text, places, choices, viewport: viewport(), conditions, ...own });
    if (store.figure !== asked) return;
    if (action) record({ figure: placed(asked, scene) }, action);
    else store.figure = placed(asked, scene);
    if (conditions !== figure.conditions) Object.assign(scene, { conditions: [], guides: undefined });
    Object.assign(figure, { scene, text, fault: null, guides: scene.guides ?? figure.guides });
    reframe(before);
    hasMoved ||= Boolean(action);
  } catch (error) {
    if (store.figure === asked) Object.assign(figure, { text, fault: failure(error) });
  }
  show();
}

/** @type {{run: () => unknown, drag?: object}[]} */
const turns = [];
/** @type {Promise<void> | null} */
let running = null;
let [isActing, hasMoved] = [false, false];

async function drain() {
  await Promise.resolve();
  board.ariaBusy = "true";
  while (isDirty || turns.length > 0) {
    isActing = !isDirty;
    try {
      await (isDirty ? draw() : turns.shift()?.run());
    } catch (error) {
      reportError(error);
    }
  }
  keep(store, hasMoved ? "edited" : undefined);
  [running, isActing, hasMoved] = [null, false, false];
  board.ariaBusy = "false";
  show();
}

export function redraw() {
  isDirty = true;
  running ??= drain();
}

/** @param {() => unknown} run Called once all before it is done and drawn. */
export function inTurn(run) {
  turns.push({ run });
  running ??= drain();
}

/** @param {() => void} run The same for what needs no drawing, and so need not wait for one. */
export function afterActions(run) {
  if (isActing || turns.length > 0) inTurn(run);
  else run();
}

/**
 * Of the moves of one drag, only the newest waits.
 * @param {Gesture} gesture
 * @param {object} drag
 */
export function move(gesture, drag) {
  if (turns.at(-1)?.drag === drag) turns.pop();
  turns.push({ drag, run: () => isCurrent() && draw(gesture, drag) });
  running ??= drain();
}

export async function settled() {
  await running;
}
