// What a click on the board does with the tool in hand.

import { fieldOfLine } from "./casefile.js";
import { button, byId, notify, shape } from "./dom.js";
import { deselect, draw, figure, inTurn, isCurrent, redraw } from "./figure.js";
import { curvesAt, locusAt, pointAt } from "./picking.js";
import { addStep, freshName } from "./steps.js";
import { cancel, store } from "./store.js";
import { GIVEN, MADE, TOOLS } from "./tools.js";
import { isOnBoard, toPlane } from "./view.js";

/** @import { Pick } from "./figure.js" */
/** @import { Tool } from "./tools.js" */
/** @import { Xy } from "./view.js" */

let tool = TOOLS[store.figure.steps ? 0 : 2];
/** The clicks of one use of a tool. */
let action = {};

/** @param {Tool} chosen */
export function choose(chosen) {
  inTurn(() => {
    tool = chosen;
    deselect();
  });
}

/** Takes back the points that an unfinished use of a tool has made, and takes Move. */
export function giveUp() {
  inTurn(() => figure.selection.length > 0 && !isMoving() && cancel(action));
  choose(TOOLS[0]);
}

export function isMoving() {
  return tool === TOOLS[0];
}

const buttons = TOOLS.map((own) => {
  const made = button("", own.name, () => choose(own));
  const dots = own.icon[1] ? own.icon[1].replace(/([^,]+),?/g, "M$1h0") : "";
  const paths = [shape("path", { d: own.icon[0] }), shape("path", { class: "dots", d: dots })];
  made.prepend(shape("svg", { viewBox: "0 0 28 28", "aria-hidden": "true" }, ...paths));
  made.title = own.key ? `${own.name} (${own.key.toUpperCase()})` : own.name;
  return made;
});
byId("tools", HTMLElement).append(...buttons);

/** @type {(pick: Pick, letter: string) => boolean} */
const fits = ({ kind, ends }, letter) =>
  ({ point: "PE", line: ends ? "LSC" : "LC", circle: "KC", conic: "KC", locus: "T" })[kind].includes(letter);

/** @type {(picks: Pick[]) => string[]} */
const ways = (picks) =>
  tool.takes
    .split(" ")
    .filter((way) => picks.length <= way.length && picks.every((own, index) => fits(own, way[index])));

/**
 * A new point: free, on a curve, or on two.
 * @param {Pick[]} curves
 * @param {Xy} place
 * @returns {Pick}
 */
function newPoint(curves, place) {
  const terms = curves.slice(0, 2).map(({ term }) => term);
  const value = `${["point", "on", "intersection"][terms.length]}(${terms.join(", ")})`;
  return { kind: "point", term: addStep(freshName(terms.length < 2 ? GIVEN : MADE), value, action, place) };
}

/** @type {(pick: Pick) => boolean} */
const isSelected = (pick) => figure.selection.some(({ term }) => term === pick.term);

/** @param {Pick | undefined} pick */
function select(pick) {
  const { selection, held } = figure;
  if (!pick) deselect();
  else if (isSelected(pick)) figure.selection = selection.filter(({ term }) => term !== pick.term);
  else if (held.length === 0 || (pick.kind === "point" && selection.length < held.length))
    figure.selection = [...selection, pick];
}

/**
 * Takes the action back if a step that it has added has no result.
 * @param {string[]} before The lines before it.
 */
async function check(before) {
  const lines = store.figure.steps.split("\n");
  if (lines.length <= before.length) return;
  await draw();
  const { scene, fault } = figure;
  const step = lines.at(-1) ?? "";
  const made = scene.points.find(({ name }) => step.startsWith(`${name} =`));
  if (made?.at && !isOnBoard(made.at)) notify(`${made.name} is out of view. ▢ shows the whole figure.`);
  const isAbsent = made?.at === null;
  const isFailing = scene.failing !== null && fieldOfLine(scene.failing)[1] > before.length;
  if (fault ? fault.kind !== "bad-input" : !isAbsent && !isFailing) return;
  deselect();
  cancel(action);
  notify(`${step} was not added: ${fault?.message ?? "it has no result in this figure."}`);
}

/**
 * @param {Xy} pixel
 * @param {number} reach
 */
async function pick(pixel, reach) {
  const [point, curves, place] = [pointAt(pixel, 1.6 * reach), curvesAt(pixel, reach), toPlane(pixel)];
  /** @type {Pick[]} */
  const under = [...(point ? [{ kind: /** @type {const} */ ("point"), term: point.name }] : []), ...curves];
  under.push(...locusAt(pixel, reach));
  if (isMoving()) return select(under[0]);
  const { selection } = figure;
  const wanted = ways(selection).map((way) => way[selection.length]);
  const found = under.find((own) => wanted.some((letter) => fits(own, letter)));
  if (found ? isSelected(found) : !wanted.includes("P")) return;
  if (selection.length === 0) action = {};
  const before = store.figure.steps
    .trimEnd()
    .split("\n")
    .filter((line, index) => line || index > 0);
  const isCrossing = tool.takes === "CC" && selection.length === 0 && !point && curves.length > 1;
  const picks = isCrossing ? curves.slice(0, 2) : [...selection, found ?? newPoint(curves, place)];
  const isDone = ways(picks).some((way) => way.length === picks.length);
  figure.selection = isDone ? [] : picks;
  if (isDone)
    tool.use?.(
      picks.map(({ term }) => term),
      action,
      picks,
    );
  if (!tool.takes.includes("T")) await check(before);
}

/**
 * Runs an action on the board, unless the board shows an earlier text.
 * @param {() => unknown} run
 */
export function onBoard(run) {
  if (figure.fault?.kind !== "bad-input" && !isCurrent()) redraw();
  inTurn(() => {
    notify(figure.fault?.kind === "bad-input" ? "Mend the error in the text first, or undo it." : "");
    return isCurrent() && run();
  });
}

/**
 * @param {Xy} pixel
 * @param {number} reach How near counts, in pixels.
 */
export function click(pixel, reach) {
  onBoard(() => pick(pixel, reach));
}

/** @param {string} [hint] In place of the tool's. */
export function renderToolbox(hint) {
  buttons.forEach((own, index) => {
    own.setAttribute("aria-pressed", String(TOOLS[index] === tool));
  });
  byId("hint", HTMLElement).textContent = hint ?? tool.hint;
}
