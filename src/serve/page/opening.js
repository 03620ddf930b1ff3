// Putting a file, an example or earlier work in the place of the present one.

import { caseText, withoutRemarks } from "./casefile.js";
import { byId, notify } from "./dom.js";
import { afterActions, deselect, figure } from "./figure.js";
import { QUESTIONS } from "./questions.js";
import { ask, failure } from "./service.js";
import { announce, record, store, watch } from "./store.js";
import { choose } from "./toolbox.js";
import { TOOLS } from "./tools.js";

/** @import { Places, Work } from "./store.js" */
/**
 * @typedef {{call: number, label: string}} Posed
 * @typedef {{steps: string | null, claims: string[], text: string, places: Places, notes: string[], problems: Posed[],
 *   command: string | null}} Opened
 * @typedef {({case: string} | {file: string}) & {call?: number}} Source
 */

const [several, problems] = [byId("several", HTMLElement), byId("problems", HTMLSelectElement)];

/** The list names a problem only while the figure is that one. */
let chosen = { text: "", call: 0 };
watch(() => {
  problems.value = chosen.text === caseText() ? String(chosen.call) : "";
});

/** @param {() => Promise<void>} action Any failure is shown. */
export async function attempt(action) {
  notify("");
  try {
    await action();
  } catch (error) {
    const { message, line } = failure(error);
    notify(line ? `Line ${line}: ${message}` : message);
  }
}

/**
 * What was there stays on the shelf, and undo brings it back.
 * @param {Work} work
 * @param {{question?: number, call?: number}} [asking] For a system.
 */
export function begin(work, asking) {
  several.hidden = true;
  notify("");
  afterActions(() => {
    record(work.figure ? { ...work, view: store.view } : work, {});
    if (work.figure) {
      deselect();
      Object.assign(figure, { framing: "all", focus: "" });
      choose(TOOLS[work.figure.steps ? 0 : 2]);
    }
    Object.assign(store, work.figure ? { tab: "figure" } : { tab: "system", call: undefined, ...asking });
    announce("opened");
  });
}

/**
 * @param {HTMLSelectElement} list
 * @param {Posed[]} all
 * @param {number | undefined} present
 * @param {(call: number) => void} take
 */
export function listProblems(list, all, present, take) {
  const option = (/** @type {Posed} */ { call, label }) =>
    new Option(label ? `${call}: ${label}` : `${call}`, `${call}`, false, call === present);
  list.replaceChildren(...all.map(option));
  list.onchange = () => take(Number(list.value));
}

/**
 * @param {Source} source
 * @param {string} [example] Its name, if it is one.
 */
export async function load(source, example) {
  /** @type {Opened} */
  const found = await ask("open", source);
  if (found.steps === null) {
    const command = example?.startsWith("solving/") && found.command === "segments" ? "solve" : found.command;
    // Plain equations ask nothing of their own, so a question about their solutions stays.
    const isSolving = store.tab === "system" && QUESTIONS[store.question][1] === "solve";
    const stays = isSolving && !example && command === "segments";
    const question = stays ? store.question : QUESTIONS.findIndex((own) => own[1] === (command ?? "segments"));
    begin({ text: found.text }, { question, call: source.call });
    return;
  }
  const { rest: more, places, choices } = withoutRemarks(found.text);
  const lent = example ? more.match(/^(#.*|(title|source) = ".*")$/gm) : null;
  const texts = { steps: found.steps, claims: found.claims.join("\n"), more };
  chosen = { text: caseText({ ...texts, places }), call: source.call ?? 1 };
  begin({ figure: { ...texts, places: { ...found.places, ...places }, choices, ...(lent && { lent }) } });
  notify(found.notes.join("\n"));
  several.hidden = found.problems.length === 0;
  several.querySelector("span")?.replaceChildren(`The file has ${found.problems.length} problems:`);
  listProblems(problems, found.problems, source.call, (call) => attempt(() => load({ ...source, call })));
}
