// What can be done with the selection: claims, questions, a new name, deleting.

import { comparisons, offers, questions } from "./claims.js";
import { remove } from "./deleting.js";
import { button, byId, element, notify } from "./dom.js";
import { deselect, draw, figure, show } from "./figure.js";
import { addStep, claim, freshName, rename, setKeys } from "./steps.js";
import { cancel } from "./store.js";
import { isMoving, onBoard } from "./toolbox.js";

/** @import { Pick } from "./figure.js" */

const strip = byId("offers", HTMLElement);
let offered = "";

/** @type {(picks: Pick[]) => string[]} */
const termsOf = (picks) => picks.map(({ term }) => term);

/** @param {Pick[]} [otherwise] What to delete if nothing is selected. */
export function deleteSelection(otherwise = []) {
  onBoard(() => {
    const [picks, action] = [isMoving() && figure.selection.length > 0 ? figure.selection : otherwise, {}];
    deselect();
    for (const pick of picks) remove(pick, action);
  });
}

/** The engine has the last word on whether a name will do. @type {(old: string, name: string) => Promise<void>} */
async function tryName(old, name) {
  const action = {};
  const refusal = rename(old, name, action);
  if (!refusal) await draw();
  const cause = refusal ?? (figure.fault?.kind === "bad-input" ? figure.fault.message : undefined);
  if (cause) {
    cancel(action);
    notify(`${old} keeps its name. ${cause}`);
  } else deselect();
}

/** @param {string} old */
function nameForm(old) {
  const input = Object.assign(element("input", ""), { value: old, ariaLabel: "Name", autocapitalize: "off" });
  const form = element("form", "", input, element("button", "", "Rename"));
  input.addEventListener("focus", () => input.select());
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    onBoard(() => tryName(old, input.value.trim()));
  });
  return form;
}

/** @param {import("./claims.js").Offer} offer */
function claimButton([words, claims]) {
  return button("claim", words, () =>
    onBoard(() => {
      deselect();
      claim(claims);
    }),
  );
}

/** @param {import("./claims.js").Question} question */
function questionButton([words, keys]) {
  return button("question", words, () =>
    onBoard(() => {
      deselect();
      const action = {};
      // A formula is written in names.
      const named = (/** @type {string} */ term) =>
        term.includes("(") ? addStep(freshName("Suvw"), term, action) : term;
      setKeys(["find", "relate"], keys.relate ? { relate: keys.relate.map(named) } : keys, action);
    }),
  );
}

/** Holds the selection, so that its points can be picked again for a second angle. */
function compare() {
  Object.assign(figure, { held: figure.selection, selection: [] });
  show();
}

function controls() {
  const { held, selection } = figure;
  const terms = termsOf(selection);
  if (held.length > 0) return terms.length === 3 ? comparisons([...termsOf(held), ...terms]).map(claimButton) : [];
  const isAngle = terms.length === 3 && selection.every(({ kind }) => kind === "point");
  const claims = offers(selection).map(claimButton);
  return [
    ...(terms.length === 1 && !/[( ]/.test(terms[0]) ? [nameForm(terms[0])] : []),
    ...claims.slice(0, 2),
    ...(isAngle ? [button("claim", `∠${terms.join("")} = …`, compare)] : []),
    ...claims.slice(2),
    ...questions(selection).map(questionButton),
    ...(terms.length === 1
      ? [button("", `Delete ${selection[0].ends?.join("") ?? terms[0]}`, () => deleteSelection())]
      : []),
  ];
}

/** @returns {string | undefined} The hint that goes with them. */
export function renderOffers() {
  const { held, selection } = figure;
  const state = isMoving() ? JSON.stringify([termsOf(held), termsOf(selection)]) : "";
  if (offered !== state) strip.replaceChildren(...(isMoving() ? controls() : []));
  offered = state;
  if (!isMoving() || held.length + selection.length === 0) return undefined;
  if (strip.querySelector(".claim"))
    return held.length ? "Choose a claim below." : "Choose a claim below, or select more.";
  if (held.length === 0) return "Select more, to make a claim.";
  return `Pick the three points of the other angle, with its vertex second: ∠${termsOf(held).join("")} = ∠${termsOf(selection).join("")}…`;
}
