// Where the names of points and curves go.

import { gapTo } from "./picking.js";
import { distance, isInView, middle, nearest, toPixels, toPlane } from "./view.js";

/** @import { Curve } from "./figure.js" */
/** @import { Xy } from "./view.js" */

/** In pixels: from a point or a curve to its label, and between labels. */
const [BESIDE_POINT, BESIDE_CURVE, CLEARANCE] = [19, 13, 18];
const CANDIDATES = 24;

/**
 * Away from the middle of the figure, and clear of labels and strokes.
 * @param {Xy} at
 * @param {Xy} centre
 * @param {Xy[]} taken
 * @param {Xy[][]} strokes
 * @returns {Xy}
 */
export function pointLabel(at, centre, taken, strokes) {
  const outwards = Math.atan2(at[1] - centre[1], at[0] - centre[0]);
  /** @type {Xy[]} */
  const places = [0, 0.6, -0.6, 1.2, -1.2, 2, -2, 3.1].map((turn) => [
    at[0] + BESIDE_POINT * Math.cos(outwards + turn),
    at[1] + BESIDE_POINT * Math.sin(outwards + turn),
  ]);
  const isFree = (/** @type {Xy} */ place) => taken.every((other) => distance(other, place) > CLEARANCE);
  return (
    places.find((own) => isFree(own) && distance(nearest(strokes, own), own) > 9) ?? places.find(isFree) ?? places[0]
  );
}

/**
 * Paths along a curve in pixels, the best places for a label first.
 * @param {Curve} curve
 * @returns {Xy[][]}
 */
function paths(curve) {
  const shares = Array.from({ length: CANDIDATES + 1 }, (_, step) => step / CANDIDATES);
  if (curve.kind === "conic") return curve.arcs.map((arc) => arc.map(toPixels));
  if (curve.kind === "circle") {
    const [{ centre, radius }, [x, y]] = [curve, toPlane(middle())];
    // Of a large circle only the part towards the board can be seen.
    const spread = Math.min(2 * Math.PI, (2 * distance(toPlane([0, 0]), [x, y])) / radius);
    const start = spread < 2 * Math.PI ? Math.atan2(y - centre[1], x - centre[0]) + spread / 2 : 2.4;
    const angles = shares.map((share) => start - share * spread);
    return [angles.map((own) => toPixels([centre[0] + radius * Math.cos(own), centre[1] + radius * Math.sin(own)]))];
  }
  const [[x, y], [u, v]] = curve.ends.map(toPixels).sort((a, b) => a[0] - b[0]);
  const along = curve.kind === "segment" ? shares.map((share) => 0.5 + 0.4 * share) : shares;
  return [along.map((share) => [x + share * (u - x), y + share * (v - y)])];
}

/**
 * Beside the curve and in view, where no other curve or label is near.
 * @param {Curve} curve
 * @param {Curve[]} curves
 * @param {Xy[]} taken
 * @returns {Xy | undefined}
 */
export function curveLabel(curve, curves, taken) {
  /** @type {(path: Xy[]) => Xy[]} */
  const beside = (path) =>
    path.slice(1).map(([u, v], index) => {
      const [[x, y], length] = [path[index], distance(path[index], [u, v])];
      return [x + (BESIDE_CURVE * (v - y)) / length, y - (BESIDE_CURVE * (u - x)) / length];
    });
  const places = paths(curve)
    .flatMap(beside)
    .filter((own) => isInView(toPlane(own)));
  const isFree = (/** @type {Xy} */ place) => taken.every((other) => distance(other, place) > 1.5 * CLEARANCE);
  const isClear = (/** @type {Xy} */ place) => curves.every((other) => gapTo(other, toPlane(place)) > BESIDE_CURVE - 2);
  return places.find((own) => isFree(own) && isClear(own)) ?? places.find(isFree) ?? places[0];
}
