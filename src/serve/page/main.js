// Ties the parts of the page together.

import "./board.js";
import "./files.js";
import { explore, reconsider, renderAnswer } from "./answer.js";
import { render } from "./canvas.js";
import { byId, element, notify, onClick } from "./dom.js";
import { Editor } from "./editor.js";
import { figure, redraw, show, watchFigure } from "./figure.js";
import { edit, fieldOfLine, keep, remember, replace, store, travel, watch } from "./store.js";
import { renderSystem } from "./systems.js";
import { choose, renderToolbox } from "./toolbox.js";
import { TOOLS } from "./tools.js";
import { measure } from "./view.js";

/** @import { Field } from "./store.js" */

/** @type {[Field, number][]} */
const FIELDS = [
  ["steps", 5],
  ["claims", 1],
  ["more", 2],
];
const editors = FIELDS.map(([field, rows]) => ({
  field,
  editor: new Editor(field, rows, (text) => edit({ [field]: text })),
}));
const numbers = byId("numbers", HTMLElement);

/** A slider for each free number. */
function renderNumbers() {
  const free = Object.entries(figure.scene.places).filter(([, place]) => place.length === 1);
  if (numbers.dataset.names === free.map(([name]) => name).join()) return;
  numbers.dataset.names = free.map(([name]) => name).join();
  const slider = (/** @type {[string, number[]]} */ [point, [value]]) => {
    const reach = Math.max(3, 3 * Math.abs(value));
    const input = Object.assign(element("input", ""), { type: "range", min: -reach, max: reach, step: "any", value });
    input.addEventListener("pointerdown", remember);
    input.addEventListener("input", () => redraw({ point, to: [input.valueAsNumber] }));
    input.addEventListener("change", () => redraw());
    return element("label", "", point, input);
  };
  numbers.replaceChildren(...free.map(slider));
}

watchFigure(() => {
  render();
  renderToolbox();
  renderAnswer();
  renderNumbers();
  const [where, line] = figure.fault?.line ? fieldOfLine(figure.fault.line) : ["steps", 0];
  for (const { field, editor } of editors) editor.complain(field === where ? (figure.fault?.message ?? "") : "", line);
  byId("undo", HTMLButtonElement).disabled = store.past.length === 0;
  byId("redo", HTMLButtonElement).disabled = store.future.length === 0;
});

watch(() => {
  for (const tab of ["figure", "system"]) {
    byId(tab, HTMLElement).hidden = tab !== store.tab;
    byId(`tab-${tab}`, HTMLElement).ariaSelected = String(tab === store.tab);
  }
  measure();
  for (const { field, editor } of editors) editor.set(store.figure[field]);
  renderSystem();
  reconsider();
  redraw();
});

/** @param {boolean} isBack */
function undo(isBack) {
  figure.selection = [];
  travel(isBack);
}

for (const tab of ["figure", "system"]) {
  onClick(`tab-${tab}`, () => {
    store.tab = tab;
    replace({});
  });
}
onClick("undo", () => undo(true));
onClick("redo", () => undo(false));
onClick("explore", explore);
onClick("notice", () => notify(""));
addEventListener("pagehide", keep);

document.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  const isTyping = [HTMLTextAreaElement, HTMLSelectElement].some((kind) => event.target instanceof kind);
  const tool = key === "escape" ? TOOLS[0] : TOOLS.find((own) => own.key === key);
  if (event.ctrlKey || event.metaKey) {
    if (key !== "z" && key !== "y") return;
    event.preventDefault();
    undo(key === "z" && !event.shiftKey);
  } else if (tool && !isTyping && !event.altKey) choose(tool);
});

replace({});
show();
