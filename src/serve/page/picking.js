// Finding what lies at a pixel.

import { figure, hasLocus } from "./figure.js";
import { store } from "./store.js";
import { distance, nearest, toPixels, toPlane } from "./view.js";

/** @import { Curve, Outline, Pick, Point } from "./figure.js" */
/** @import { Xy } from "./view.js" */

/** In pixels. @type {(outline: Outline, place: Xy) => number} */
export const gapTo = (outline, place) =>
  store.view.scale *
  (outline.kind === "circle"
    ? Math.abs(distance(outline.centre, place) - outline.radius)
    : distance(nearest(outline.kind === "conic" ? outline.arcs : [outline.ends], place), place));

/**
 * @param {Xy} pixel
 * @param {number} reach In pixels.
 * @returns {Point | undefined} Of two at one place, the one that can be dragged.
 */
export function pointAt(pixel, reach) {
  const gap = (/** @type {Point} */ { at, freedom }) => (at ? distance(toPixels(at), pixel) - freedom : Infinity);
  return figure.scene.points.filter((own) => gap(own) < reach).sort((a, b) => gap(a) - gap(b))[0];
}

/**
 * The distinct curves near a pixel that a step can name, the nearest first.
 * @param {Xy} pixel
 * @param {number} reach
 * @returns {Pick[]}
 */
export function curvesAt(pixel, reach) {
  const place = toPlane(pixel);
  const gap = (/** @type {Curve} */ curve) => gapTo(curve, place);
  const rank = (/** @type {Curve} */ curve) => gap(curve) - (curve.kind === "segment" ? 0.01 : 0);
  const near = figure.scene.curves.filter((own) => own.term && gap(own) < reach).sort((a, b) => rank(a) - rank(b));
  const direction = (/** @type {Curve} */ curve) =>
    "ends" in curve ? Math.atan2(curve.ends[1][1] - curve.ends[0][1], curve.ends[1][0] - curve.ends[0][0]) : Number.NaN;
  const isSame = (/** @type {Curve} */ a, /** @type {Curve} */ b) =>
    a.term === b.term || Math.abs(Math.sin(direction(a) - direction(b))) < 1e-6;
  return near
    .filter((own, index) => !near.slice(0, index).some((other) => isSame(own, other)))
    .map(({ term, kind }) => ({
      term: term ?? "",
      kind: kind === "segment" ? "line" : kind,
      ends: kind === "segment" ? term?.match(/^line\((.+), (.+)\)$/)?.slice(1) : undefined,
      at: place,
    }));
}

/**
 * @param {Xy} pixel
 * @param {number} reach
 * @returns {Pick[]} The locus or envelope, if it is near.
 */
export function locusAt(pixel, reach) {
  /** @type {Outline[]} */
  const all = hasLocus() ? [{ kind: "conic", arcs: figure.scene.locus }, ...figure.scene.ghosts] : [];
  return all.some((own) => gapTo(own, toPlane(pixel)) < reach) ? [{ kind: "locus", term: "the locus" }] : [];
}
