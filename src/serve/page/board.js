// The pointer and the keyboard on the board: clicking, dragging, panning and zooming.

import { byId, onClick, shape } from "./dom.js";
import { extent, figure, focused, inTurn, move, redraw, show } from "./figure.js";
import { curvesAt, pointAt } from "./picking.js";
import { store } from "./store.js";
import { click } from "./toolbox.js";
import { board, distance, frame, measure, middle, nearest, shift, toPixels, toPlane } from "./view.js";

/** @import { Xy } from "./view.js" */

/** In pixels. */
const [SNAP, SLOP, STEP] = [11, 5, 12];
/** @type {Record<string, Xy>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Where each finger or button is. @type {Map<number, Xy>} */
const pressed = new Map();
/** @type {{start: Xy, point?: string, hasMoved: boolean} | null} */
let gesture = null;
/** The place of the keyboard's cursor. @type {Xy | null} */
let cursor = null;
let resting = 0;
/** A key that is held down is one step for undo. */
let keyPress = {};

/** @type {(event: MouseEvent) => Xy} */
function pixelOf(event) {
  const { left, top } = board.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/** @type {(event: PointerEvent) => number} */
const reachOf = (event) => (event.pointerType === "touch" ? 15 : 8);

/** Lines and curves are drawn only as far as the view, so they are asked for again once it rests. */
function changed() {
  show();
  clearTimeout(resting);
  resting = setTimeout(redraw, 120);
}

/** @param {string} point */
function grab(point) {
  if (focused() === point) return;
  Object.assign(figure, { focus: point, guides: [] });
  if (figure.conditions.length > 0) redraw();
}

/**
 * @param {string} point
 * @param {Xy} pixel
 * @param {number} reach Within this the point snaps to the curve of a condition.
 * @param {object} action
 */
function drag(point, pixel, reach, action) {
  const place = toPlane(pixel);
  const near = figure.guides.map((paths) => nearest(paths, place));
  const gaps = near.map((own) => distance(own, place) * store.view.scale);
  const snap = gaps.indexOf(Math.min(...gaps));
  move(gaps[snap] < reach ? { point, to: near[snap], snap } : { point, to: place }, action);
}

board.addEventListener("pointerdown", (event) => {
  if (event.button > 1) return;
  const start = pixelOf(event);
  board.focus({ preventScroll: true });
  pressed.set(event.pointerId, start);
  board.setPointerCapture(event.pointerId);
  const point = pointAt(start, 1.6 * reachOf(event));
  const isOnly = pressed.size === 1 && event.button === 0;
  gesture = { start, point: isOnly && point?.freedom ? point.name : undefined, hasMoved: !isOnly };
  moveCursor(null);
});

board.addEventListener("pointermove", (event) => {
  const [pixel, before] = [pixelOf(event), pressed.get(event.pointerId)];
  if (!gesture || !before) {
    board.classList.toggle("over", Boolean(pointAt(pixel, 13) ?? curvesAt(pixel, 8)[0]));
    return;
  }
  if (!gesture.hasMoved && distance(pixel, gesture.start) < SLOP) return;
  if (!gesture.hasMoved && gesture.point) grab(gesture.point);
  gesture.hasMoved = true;
  pressed.set(event.pointerId, pixel);
  if (gesture.point) {
    drag(gesture.point, pixel, SNAP, gesture);
    return;
  }
  const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
  /** @type {(own: Xy) => Xy} */
  const between = (own) => (other ? [(own[0] + other[0]) / 2, (own[1] + other[1]) / 2] : own);
  shift(between(before), between(pixel), other ? distance(pixel, other) / distance(before, other) || 1 : 1);
  changed();
});

/** @param {PointerEvent} event */
function release(event) {
  if (!pressed.delete(event.pointerId) || pressed.size > 0 || !gesture) return;
  if (gesture.hasMoved) inTurn(redraw);
  else if (event.type === "pointerup") click(gesture.start, reachOf(event));
  gesture = null;
}
board.addEventListener("pointerup", release);
board.addEventListener("pointercancel", release);
/** @type {(event: TouchEvent) => unknown} */
const consume = (event) => event.cancelable && event.preventDefault();
// A tap is also a click on whatever has appeared under the finger by then.
board.addEventListener("touchend", consume);
// Chromium takes a quick drag for a fling, whatever `touch-action` says, and the next tap would only stop that.
board.addEventListener("touchmove", consume, { passive: false });

/**
 * @param {number} factor
 * @param {Xy} [pixel]
 */
function zoom(factor, pixel = middle()) {
  shift(pixel, pixel, factor);
  changed();
}

function showAll() {
  frame(extent());
  changed();
}

board.addEventListener(
  "wheel",
  (event) => {
    event.preventDefault();
    zoom(Math.exp(-Math.max(-100, Math.min(100, event.deltaY * (event.deltaMode ? 30 : 1))) / 500), pixelOf(event));
  },
  { passive: false },
);
onClick("zoom-in", () => zoom(1.3));
onClick("zoom-out", () => zoom(1 / 1.3));
onClick("fit", showAll);

/** @param {Xy | null} pixel */
function moveCursor(pixel) {
  cursor = pixel;
  byId("pointer", SVGGElement).replaceChildren(
    ...(pixel ? [shape("path", { d: `M${pixel}m-14,0h28m-14,-14v28` })] : []),
  );
}

board.addEventListener("keydown", (event) => {
  const name = event.target instanceof SVGElement ? event.target.dataset.name : undefined;
  const point = figure.scene.points.find((own) => own.name === name);
  const [from, arrow] = [point?.at ? toPixels(point.at) : (cursor ?? middle()), ARROWS[event.key]];
  if (arrow) {
    const step = event.shiftKey ? STEP / 6 : STEP;
    /** @type {Xy} */
    const to = [from[0] + step * arrow[0], from[1] + step * arrow[1]];
    if (event.ctrlKey || event.metaKey) {
      shift(to, from, 1);
      changed();
    } else if (point?.freedom) {
      if (!event.repeat) keyPress = {};
      grab(point.name);
      // Within half a step a curve is never missed, and the next step leaves it again.
      drag(point.name, to, figure.scene.conditions.includes(true) ? 0 : step / 2, keyPress);
      changed();
    } else {
      board.focus();
      moveCursor(to);
    }
  } else if (event.key === "Enter" || event.key === " ") click(from, 8);
  else if (event.ctrlKey || event.metaKey) return;
  else if (event.key === "+" || event.key === "=") zoom(1.3);
  else if (event.key === "-") zoom(1 / 1.3);
  else if (event.key === "0") showAll();
  else return;
  event.preventDefault();
});

new ResizeObserver(() => {
  measure();
  changed();
}).observe(byId("stage", HTMLElement));
