// Ties the parts of the page together.

import "./board.js";
import "./downloads.js";
import "./files.js";
import { explore, reconsider, renderAnswer } from "./answer.js";
import { render } from "./canvas.js";
import { byId, notify, onClick } from "./dom.js";
import { renderFaults, renderTexts } from "./fields.js";
import { afterActions, deselect, figure, redraw, show, watchFigure } from "./figure.js";
import { deleteSelection, renderOffers } from "./offers.js";
import { Failure, watchServer } from "./service.js";
import { keep } from "./shelf.js";
import { announce, store, travel, watch } from "./store.js";
import { renderSystem } from "./systems.js";
import { choose, giveUp, renderToolbox } from "./toolbox.js";
import { TOOLS } from "./tools.js";
import { measure } from "./view.js";

const TABS = ["figure", "system"];

watchFigure(() => {
  render();
  renderToolbox(renderOffers());
  renderAnswer();
  renderFaults();
  byId("undo", HTMLButtonElement).disabled = store.past.length === 0;
  byId("redo", HTMLButtonElement).disabled = store.future.length === 0;
});

watch(() => {
  for (const tab of TABS) {
    byId(tab, HTMLElement).hidden = tab !== store.tab;
    byId(`tab-${tab}`, HTMLElement).ariaSelected = String(tab === store.tab);
  }
  measure();
  renderTexts();
  renderSystem();
  redraw();
  reconsider();
  show();
});

watchServer((isAway) => {
  byId("away", HTMLElement).hidden = !isAway;
  if (isAway) figure.fault = new Failure({ kind: "away", message: "" });
  if (isAway) show();
  else announce();
});

/** Each tab has its own history. @param {boolean} isBack */
function undo(isBack) {
  notify("");
  if (store.tab === "system") travel("system", isBack);
  else
    afterActions(() => {
      deselect();
      if (travel("figure", isBack)) figure.framing = "hidden";
    });
}

for (const tab of TABS) {
  onClick(`tab-${tab}`, () => {
    store.tab = tab;
    announce();
  });
}
for (const id of ["undo", "redo", "undo-text", "redo-text"]) onClick(id, () => undo(id.startsWith("undo")));
onClick("explore", explore);
onClick("notice", () => notify(""));
addEventListener("pagehide", () => keep(store));

document.addEventListener("keydown", (event) => {
  const [key, { target }] = [event.key.toLowerCase(), event];
  if (target instanceof Element && target.closest("dialog, form") && key !== "escape") return;
  if (event.ctrlKey || event.metaKey) {
    if (key !== "z" && key !== "y") return;
    event.preventDefault();
    undo(key === "z" && !event.shiftKey);
    return;
  }
  const isTyping = [HTMLTextAreaElement, HTMLSelectElement].some((kind) => target instanceof kind);
  if (isTyping || event.altKey || store.tab !== "figure") return;
  const [tool, term] = [TOOLS.find((own) => own.key === key), target instanceof SVGElement && target.dataset.name];
  if (key === "escape") giveUp();
  else if (key === "delete" || key === "backspace") deleteSelection(term ? [{ kind: "point", term }] : []);
  else if (tool) choose(tool);
});

announce();
