// What a click on the board does with the tool in hand.

import { curvesAt, pointAt } from "./canvas.js";
import { offers } from "./claims.js";
import { button, byId, shape } from "./dom.js";
import { figure, settled, show } from "./figure.js";
import { addStep, freshName } from "./steps.js";
import { edit, remember, store } from "./store.js";
import { GIVEN, MADE, TOOLS } from "./tools.js";
import { toPlane } from "./view.js";

/** @import { Pick } from "./figure.js" */
/** @import { Tool } from "./tools.js" */
/** @import { Xy } from "./view.js" */

let tool = TOOLS[store.figure.steps ? 0 : 2];
let actions = Promise.resolve();

/**
 * Each action waits for the figure that the one before has made.
 * @param {() => void} action
 */
function inTurn(action) {
  actions = actions.then(settled).then(action).then(show).catch(reportError);
}

/** @param {Tool} chosen */
export function choose(chosen) {
  inTurn(() => {
    tool = chosen;
    figure.selection = [];
  });
}

function isMoving() {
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
  ({ point: "PE", line: ends ? "LSC" : "LC", circle: "KC", conic: "KC" })[kind].includes(letter);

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
  return { kind: "point", term: addStep(freshName(terms.length < 2 ? GIVEN : MADE), value, place) };
}

/**
 * @param {Xy} pixel
 * @param {number} reach
 */
function pick(pixel, reach) {
  const [point, curves, place] = [pointAt(pixel, 1.6 * reach), curvesAt(pixel, reach), toPlane(pixel)];
  /** @type {Pick[]} */
  const under = point ? [{ kind: "point", term: point.name }, ...curves] : curves;
  const { selection } = figure;
  const isNew = (/** @type {Pick} */ own) => selection.every(({ term }) => term !== own.term);
  if (isMoving()) {
    const [first] = under;
    figure.selection = !first
      ? []
      : isNew(first)
        ? [...selection, first]
        : selection.filter(({ term }) => term !== first.term);
    return;
  }
  const wanted = ways(selection).map((way) => way[selection.length]);
  const found = under.find((own) => wanted.some((letter) => fits(own, letter)));
  if (found ? !isNew(found) : !wanted.includes("P")) return;
  if (selection.length === 0 && (!found || tool.use)) remember();
  const picks = [...selection, found ?? newPoint(curves, place)];
  const isDone = ways(picks).some((way) => way.length === picks.length);
  figure.selection = isDone ? [] : picks;
  if (isDone)
    tool.use?.(
      picks.map(({ term }) => term),
      picks,
      place,
    );
}

/**
 * @param {Xy} pixel
 * @param {number} reach How near counts, in pixels.
 */
export function click(pixel, reach) {
  inTurn(() => pick(pixel, reach));
}

let offered = "";

export function renderToolbox() {
  buttons.forEach((own, index) => {
    own.setAttribute("aria-pressed", String(TOOLS[index] === tool));
  });
  const isWaiting = isMoving() && figure.selection.length > 0;
  const all = isMoving() ? offers(figure.selection) : [];
  byId("hint", HTMLElement).textContent = isWaiting
    ? all.length
      ? "Choose a claim below, or select more."
      : "Select more."
    : tool.hint;
  if (offered === JSON.stringify(all)) return;
  offered = JSON.stringify(all);
  const claim = (/** @type {string} */ claims) => {
    remember();
    figure.selection = [];
    edit({ claims });
    show();
  };
  byId("offers", HTMLElement).replaceChildren(
    ...all.map(([words, statement]) => button("", words, () => claim(statement))),
  );
}
