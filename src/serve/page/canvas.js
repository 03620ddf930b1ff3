// Showing the figure, and finding what lies at a pixel.

import { byId, layerStyle, setAttributes, shape } from "./dom.js";
import { figure, placedPoints } from "./figure.js";
import { store } from "./store.js";
import { distance, nearest, toPixels, toPlane } from "./view.js";

/** @import { Curve, Outline, Pick, Point } from "./figure.js" */
/** @import { Xy } from "./view.js" */

const drawing = byId("drawing", SVGGElement);
const points = byId("points", SVGGElement);
const now = byId("now", HTMLElement);
/** The element of each point stays, so that it keeps the focus. @type {Map<string, SVGElement>} */
const marks = new Map();

/** @param {Xy[][]} paths A single place is drawn as a ring. */
function pathData(paths) {
  const one = (/** @type {Xy[]} */ path) =>
    `M${path.map((place) => toPixels(place).map((own) => own.toFixed(1))).join("L")}${path.length > 1 ? "" : "m-8,0a8,8 0 1 0 16,0a8,8 0 1 0 -16,0"}`;
  return paths.map(one).join("");
}

/**
 * @param {Outline} outline
 * @param {string} className
 */
function outlined(outline, className) {
  if (outline.kind !== "circle") {
    return shape("path", { class: className, d: pathData(outline.kind === "conic" ? outline.arcs : [outline.ends]) });
  }
  const [cx, cy] = toPixels(outline.centre);
  return shape("circle", { class: className, cx, cy, r: outline.radius * store.view.scale });
}

/**
 * Where the label of a point goes: away from the middle of the figure, and clear of labels and strokes.
 * @param {Xy} at
 * @param {Xy} centre
 * @param {Xy[]} taken
 * @param {Xy[][]} strokes
 * @returns {Xy}
 */
function labelPlace(at, centre, taken, strokes) {
  const outwards = Math.atan2(at[1] - centre[1], at[0] - centre[0]);
  /** @type {Xy[]} */
  const places = [0, 0.6, -0.6, 1.2, -1.2, 2, -2, 3.1].map((turn) => [
    at[0] + 19 * Math.cos(outwards + turn),
    at[1] + 19 * Math.sin(outwards + turn),
  ]);
  const isFree = (/** @type {Xy} */ place) => taken.every((other) => distance(other, place) > 18);
  return (
    places.find((own) => isFree(own) && distance(nearest(strokes, own), own) > 9) ?? places.find(isFree) ?? places[0]
  );
}

function renderPoints() {
  const pixels = placedPoints().map(toPixels);
  const mean = (/** @type {0 | 1} */ axis) => pixels.reduce((sum, own) => sum + own[axis] / pixels.length, 0);
  const strokes = figure.scene.curves.flatMap((own) => ("ends" in own ? [own.ends.map(toPixels)] : []));
  const [taken, unused] = [[...pixels], new Set(marks.keys())];
  for (const { name, at, freedom } of figure.scene.points) {
    if (!at) continue;
    unused.delete(name);
    const mark =
      marks.get(name) ??
      points.appendChild(
        shape(
          "g",
          { tabindex: 0, role: "button", "aria-label": `Point ${name}`, "data-name": name },
          shape("circle", { class: "halo", r: 12 }),
          shape("circle", { class: "dot" }),
          shape("text", {}, name),
        ),
      );
    marks.set(name, mark);
    const [x, y] = toPixels(at);
    const label = labelPlace([x, y], [mean(0), mean(1) + 0.01], taken, strokes);
    taken.push(label);
    const isSelected = figure.selection.some(({ term }) => term === name);
    const className = `${["fixed", "sliding", "free"][freedom]}${isSelected ? " selected" : ""}`;
    setAttributes(mark, { class: className, transform: `translate(${x} ${y})`, "aria-pressed": String(isSelected) });
    setAttributes(mark.children[1], { r: [4.5, 5, 6.5][freedom] });
    setAttributes(mark.children[2], { x: label[0] - x, y: label[1] - y });
  }
  for (const name of unused) {
    marks.get(name)?.remove();
    marks.delete(name);
  }
}

export function render() {
  const { curves, ghosts, locus, holds, whole, conditions } = figure.scene;
  const isSelected = (/** @type {Curve} */ curve) => figure.selection.some(({ term }) => term === curve.term);
  const guide = (/** @type {Xy[][]} */ paths, /** @type {number} */ index) =>
    shape("path", { class: conditions[index] ? "guide met" : "guide", style: layerStyle(index), d: pathData(paths) });
  const rank = (/** @type {Curve} */ curve) => 2 * Number(curve.stressed) + Number(curve.kind === "segment");
  drawing.replaceChildren(
    ...ghosts.map((own) => outlined(own, "ghost")),
    ...curves.filter(isSelected).map((own) => outlined(own, "selected")),
    ...figure.guides.map(guide),
    shape("path", { class: "locus", d: pathData(locus) }),
    ...curves
      .toSorted((a, b) => rank(a) - rank(b))
      .map((own) => outlined(own, own.kind + (own.stressed ? " stressed" : ""))),
  );
  renderPoints();
  const remark = whole ? "The claim fails in this figure" : "Here a step has no result, or a hypothesis fails";
  now.textContent = holds ? "The claim holds in this figure" : remark;
  now.hidden = whole && holds === null;
  for (const own of [now, drawing]) own.classList.toggle("true", holds === true);
}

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
  const gap = (/** @type {Curve} */ curve) =>
    store.view.scale *
    (curve.kind === "circle"
      ? Math.abs(distance(curve.centre, place) - curve.radius)
      : distance(nearest(curve.kind === "conic" ? curve.arcs : [curve.ends], place), place));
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
    }));
}
