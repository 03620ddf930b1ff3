// Between the plane of the figure and the pixels of the board.

import { byId } from "./dom.js";
import { store } from "./store.js";

/** @typedef {[number, number]} Xy */

const [MIN_SCALE, MAX_SCALE] = [1e-4, 1e7];
/** The share of the board that a framed figure takes. */
const FILLED = 0.7;
const MARGIN = 22;

export const board = byId("board", SVGSVGElement);
let size = { width: 800, height: 600 };

export function measure() {
  if (board.clientWidth > 0) size = { width: board.clientWidth, height: board.clientHeight };
}

/** @type {(place: Xy) => Xy} */
export const toPixels = ([x, y]) => [
  size.width / 2 + (x - store.view.x) * store.view.scale,
  size.height / 2 - (y - store.view.y) * store.view.scale,
];

/** @type {(pixel: Xy) => Xy} */
export const toPlane = ([x, y]) => [
  store.view.x + (x - size.width / 2) / store.view.scale,
  store.view.y - (y - size.height / 2) / store.view.scale,
];

/** @type {(a: Xy, b: Xy) => number} */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** @returns {Xy} */
export function middle() {
  return [size.width / 2, size.height / 2];
}

/** A square that holds the board. */
export function viewport() {
  return {
    centre: [store.view.x, store.view.y],
    reach: (0.6 * Math.hypot(size.width, size.height)) / store.view.scale,
  };
}

/**
 * Zooms, and puts what was at one pixel at another.
 * @param {Xy} from
 * @param {Xy} to
 * @param {number} factor
 */
export function shift(from, to, factor) {
  const held = toPlane(from);
  store.view.scale = Math.min(MAX_SCALE, Math.max(MIN_SCALE, store.view.scale * factor));
  const reached = toPlane(to);
  store.view.x += held[0] - reached[0];
  store.view.y += held[1] - reached[1];
}

/** @param {Xy} place */
export function isOnBoard(place) {
  const [x, y] = toPixels(place);
  return x >= 0 && x <= size.width && y >= 0 && y <= size.height;
}

/** With room for a label. @param {Xy} place */
export function isInView(place) {
  const [x, y] = toPixels(place);
  return x > MARGIN && x < size.width - 2 * MARGIN && y > 2 * MARGIN && y < size.height - MARGIN;
}

/** The view that some places fill. Its scale is infinite for a single one. @param {Xy[]} places */
function viewOf(places) {
  const [xs, ys] = [places.map(([x]) => x), places.map(([, y]) => y)];
  const [left, right, low, high] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const scale = FILLED * Math.min(size.width / (right - left), size.height / (high - low));
  return { x: (left + right) / 2, y: (low + high) / 2, scale };
}

/** @param {Xy[]} places */
export function frame(places) {
  const view = viewOf(places);
  if (places.length > 0) store.view = { ...view, scale: view.scale < MAX_SCALE ? view.scale : store.view.scale };
}

/** @param {Xy[]} places */
export function isTiny(places) {
  return places.length > 1 && viewOf(places).scale > 2.5 * store.view.scale;
}

/**
 * The place on some paths that is nearest to another.
 * @param {Xy[][]} paths
 * @param {Xy} place
 * @returns {Xy}
 */
export function nearest(paths, place) {
  /** @type {Xy} */
  let best = [Infinity, Infinity];
  for (const path of paths) {
    path.forEach(([x, y], index) => {
      const [u, v] = path[Math.max(index - 1, 0)];
      const along = ((place[0] - x) * (u - x) + (place[1] - y) * (v - y)) / ((u - x) ** 2 + (v - y) ** 2) || 0;
      const share = Math.min(1, Math.max(0, along));
      /** @type {Xy} */
      const own = [x + share * (u - x), y + share * (v - y)];
      if (distance(own, place) < distance(best, place)) best = own;
    });
  }
  return best;
}
