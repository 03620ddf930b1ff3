// The text of the figure, and a slider for each of its free numbers.

import { caseText, fieldOfLine } from "./casefile.js";
import { byId, element, notify } from "./dom.js";
import { Editor } from "./editor.js";
import { deselect, figure, inTurn, move, redraw } from "./figure.js";
import { typeSteps } from "./steps.js";
import { edit, store } from "./store.js";
import { choose } from "./toolbox.js";
import { TOOLS } from "./tools.js";

/** @import { Field } from "./store.js" */

/** @type {[Field, number][]} */
const FIELDS = [
  ["steps", 4],
  ["claims", 1],
  ["more", 2],
];
const editors = FIELDS.map(([field, rows]) => ({
  field,
  editor: new Editor(field, rows, (text, action) => {
    deselect();
    notify("");
    if (!store.figure.steps && field === "steps") choose(TOOLS[0]);
    if (figure.framing !== "all") figure.framing = "typed";
    if (field === "steps") typeSteps(text, action);
    else edit({ [field]: text }, action);
  }),
}));
const numbers = byId("numbers", HTMLElement);
/** @type {Map<string, HTMLInputElement>} */
let sliders = new Map();
/** The drag of a slider that is under way. @type {object | null} */
let drag = null;

/** @param {string} point */
function slider(point) {
  const input = Object.assign(element("input", ""), { type: "range", step: "any" });
  input.addEventListener("input", () => {
    drag ??= {};
    move({ point, to: [input.valueAsNumber] }, drag);
  });
  input.addEventListener("change", () => {
    const ended = drag;
    inTurn(() => {
      if (drag === ended) drag = null;
      redraw();
    });
  });
  return input;
}

function renderNumbers() {
  const free = Object.entries(figure.scene.places).filter(([, place]) => place.length === 1);
  if ([...sliders.keys()].join() !== free.map(([name]) => name).join()) {
    sliders = new Map(free.map(([name]) => [name, slider(name)]));
    numbers.replaceChildren(
      ...[...sliders].map(([name, input]) => element("label", "", name, input, element("output", ""))),
    );
  }
  for (const [name, [value]] of free) {
    const input = sliders.get(name);
    input?.nextElementSibling?.replaceChildren(String(Number(value.toPrecision(4))));
    if (drag) continue;
    const reach = Math.max(3, Number(input?.max), Math.abs(value) > Number(input?.max) ? 3 * Math.abs(value) : 0);
    Object.assign(input ?? {}, { min: -reach, max: reach, value });
  }
}

/** The folded keys show what they say. */
export function renderTexts() {
  for (const { field, editor } of editors) editor.set(store.figure[field]);
  const keys = [...store.figure.more.matchAll(/^\s*([\w-]+)\s*=\s*(.*)/gm)];
  const shown = keys.map(([, key, value]) => (key === "title" ? `title ${value}` : key));
  byId("keys", HTMLElement).textContent = shown.length > 0 ? `: ${shown.join(", ")}` : "";
}

export function renderFaults() {
  const fault = figure.text === caseText() && figure.fault?.kind !== "away" ? figure.fault : null;
  const [where, line] = fault?.line ? fieldOfLine(fault.line) : ["steps", 0];
  for (const { field, editor } of editors) editor.complain(field === where ? (fault?.message ?? "") : "", line);
  renderNumbers();
}
