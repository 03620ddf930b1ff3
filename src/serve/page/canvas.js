// Showing the figure.

import { fieldOfLine } from "./casefile.js";
import { byId, layerStyle, setAttributes, shape } from "./dom.js";
import { figure, hasLocus, isCurrent, isMet, placesOf } from "./figure.js";
import { curveLabel, pointLabel } from "./labels.js";
import { mentions, stepsOf } from "./names.js";
import { store } from "./store.js";
import { board, toPixels } from "./view.js";

/** @import { Curve, Outline } from "./figure.js" */
/** @import { Xy } from "./view.js" */

const drawing = byId("drawing", SVGGElement);
const points = byId("points", SVGGElement);
const labels = byId("labels", SVGGElement);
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

/** @returns {Xy[]} The pixels that the points and their labels take. */
function renderPoints() {
  const pixels = placesOf(figure.scene.points).map(toPixels);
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
    const label = pointLabel([x, y], [mean(0), mean(1) + 0.01], taken, strokes);
    taken.push(label);
    const isSelected = [...figure.held, ...figure.selection].some(({ term }) => term === name);
    const className = `${["fixed", "sliding", "free"][freedom]}${isSelected ? " selected" : ""}`;
    setAttributes(mark, { class: className, transform: `translate(${x} ${y})`, "aria-pressed": String(isSelected) });
    setAttributes(mark.children[1], { r: [4.5, 5, 6.5][freedom] });
    setAttributes(mark.children[2], { x: label[0] - x, y: label[1] - y });
  }
  for (const name of unused) {
    marks.get(name)?.remove();
    marks.delete(name);
  }
  return taken;
}

/** A segment is known by its ends, and shows its name only if the text uses that. @returns {Map<string, Curve>} */
function namedCurves() {
  const { steps, claims, more } = store.figure;
  const isUsed = (/** @type {string} */ name) => mentions([steps, claims, more].join("\n"), [name]).length > 1;
  const segments = stepsOf(steps).filter(({ call, names }) => /^(segment|distance)$/.test(call) && names.some(isUsed));
  const nameOf = (/** @type {Curve} */ { kind, term }) => {
    if (kind !== "segment") return term?.match(/^[^( ]+$/)?.[0];
    const isOwn = (/** @type {string[]} */ ends) => term === `line(${ends.join(", ")})`;
    return segments.find(({ inputs }) => isOwn(inputs) || isOwn(inputs.toReversed()))?.names[0];
  };
  return new Map(figure.scene.curves.flatMap((curve) => (nameOf(curve) ? [[nameOf(curve) ?? "", curve]] : [])));
}

/** @param {Xy[]} taken */
function renderLabels(taken) {
  labels.replaceChildren();
  for (const [text, at] of figure.scene.notation?.texts ?? []) {
    const [x, y] = toPixels(at);
    taken.push([x, y]);
    labels.append(shape("text", { x, y, class: "given" }, text));
  }
  for (const [name, curve] of namedCurves()) {
    const place = curveLabel(curve, figure.scene.curves, taken);
    if (!place) continue;
    taken.push(place);
    labels.append(shape("text", { x: place[0], y: place[1] }, name));
  }
}

const isTrue = () => isCurrent() && figure.scene.whole && figure.scene.holds === true && !figure.isNeverTrue;

/** What holds in the one figure on the board. */
function remark() {
  const { whole, failing, holds } = figure.scene;
  if (!isCurrent()) return "";
  if (whole) return holds === null ? "" : `The claim ${isTrue() ? "holds" : "fails"} in this figure`;
  const [field, line] = fieldOfLine(failing ?? Infinity);
  if (field !== "steps") return "In this figure a hypothesis fails, or the claim has no meaning";
  const step = store.figure.steps.split("\n")[line - 1].split("#")[0].trim();
  const isDefinition = stepsOf(step).some(({ names, call }) => names.length > 0 && call);
  return `Line ${line} ${isDefinition ? "has no result" : "fails"} in this figure: ${step}`;
}

export function render() {
  const { curves, notation } = figure.scene;
  const { ghosts, locus } = hasLocus() ? figure.scene : { ghosts: [], locus: [] };
  const isLocusSelected = figure.selection.some(({ kind }) => kind === "locus");
  const isSelected = (/** @type {Curve} */ curve) => figure.selection.some(({ term }) => term === curve.term);
  const guide = (/** @type {Xy[][]} */ paths, /** @type {number} */ index) =>
    shape("path", { class: isMet(index) ? "guide met" : "guide", style: layerStyle(index), d: pathData(paths) });
  const rank = (/** @type {Curve} */ curve) => 2 * Number(curve.stressed) + Number(curve.kind === "segment");
  drawing.replaceChildren(
    ...ghosts.map((own) => outlined(own, isLocusSelected ? "selected" : "ghost")),
    ...curves.filter(isSelected).map((own) => outlined(own, "selected")),
    ...figure.guides.map(guide),
    ...(isLocusSelected ? [shape("path", { class: "selected", d: pathData(locus) })] : []),
    shape("path", { class: "locus", d: pathData(locus) }),
    shape("path", { class: "notation", d: pathData([...(notation?.lines ?? []), ...(notation?.strokes ?? [])]) }),
    ...curves
      .toSorted((a, b) => rank(a) - rank(b))
      .map((own) => outlined(own, own.kind + (own.stressed ? " stressed" : ""))),
  );
  renderLabels(renderPoints());
  now.textContent = remark();
  now.hidden = !now.textContent;
  for (const own of [now, drawing]) own.classList.toggle("true", isTrue());
  board.classList.toggle("stale", !isCurrent());
}
