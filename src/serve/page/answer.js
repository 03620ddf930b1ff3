// The verdict on the claim, the conditions, the locus and the facts, in words.

import { button, byId, element, layerStyle } from "./dom.js";
import { figure, focused, redraw, settled, show } from "./figure.js";
import { ask, failure, latest } from "./service.js";
import { caseText, edit, remember, store } from "./store.js";

/**
 * @typedef {{verdict: string, parts: {holds: boolean, words: string, characterized: boolean, figure: Record<string, number[]>}[],
 *   needs: string[], notes: string[], equality?: {strict: boolean, conditions: string[], complete: boolean, sufficient: boolean}[]}} Verdict
 * @typedef {{words: string, statement: string[] | null, role: string, figure: Record<string, number[]>}} Condition
 * @typedef {{conditions: Condition[], degenerate: Condition[], complete: boolean,
 *   values?: ({exact: string}[] | null)[], find?: string[]}} Discovery
 * @typedef {{subject: string, envelope: boolean, curves: {words: string, equation: string}[],
 *   frame: Record<string, string[]>, notes: string[]}} Locus
 * @typedef {{facts: {words: string, statement: string[]}[], unproved: string[]}} Facts
 */

/** @type {Record<string, [string, string]>} */
const VERDICTS = {
  true: ["True", "It holds in every proper figure."],
  false: ["False in general", "It fails in all but special figures."],
  depends: ["It depends", "It holds in some figures, and fails in others."],
  impossible: ["Impossible", "No proper figure fits the construction."],
  undecided: ["Undecided", "This was not settled in the time allowed."],
};

const [answer, facts] = [byId("answer", HTMLElement), byId("facts", HTMLElement)];
const [nextAnswer, nextFacts] = [latest(), latest()];
/** @type {HTMLElement[]} */
let conditionButtons = [];
let answered = "";

/** @type {(text: string) => HTMLElement} */
const soft = (text) => element("p", "soft", text);

/** @param {Verdict} found */
function verdict(found) {
  const [word, meaning] = VERDICTS[found.verdict];
  const hasExceptions = found.equality?.some((own) => own.strict && !(own.complete && own.conditions.length === 0));
  const part = (/** @type {Verdict["parts"][0]} */ own) =>
    button("choice", `It ${own.holds ? "holds" : "fails"} ${own.characterized ? "when" : "in"} ${own.words}`, () => {
      remember();
      figure.wantsFraming = true;
      edit({ places: own.figure });
    });
  const equalities = (found.equality ?? [])
    .filter((own) => own.conditions.length > 0)
    .map(
      (own) =>
        `Equality holds ${own.sufficient ? "when" : "in some figures in which"} ${own.conditions.join(", or ")}.`,
    );
  const needs = element("ul", "soft", ...found.needs.map((need) => element("li", "", need)));
  return [
    element("p", `verdict ${found.verdict}`, hasExceptions ? "True in general" : word),
    element("p", "", hasExceptions ? "It holds in every proper figure, apart from cases of equality." : meaning),
    ...(found.verdict === "depends" ? found.parts.map(part) : []),
    ...[...equalities, ...found.notes].map(soft),
    ...(found.verdict === "true"
      ? [element("details", "", element("summary", "", "A figure is proper when"), needs)]
      : []),
  ];
}

/** @param {Discovery} found */
function conditions(found) {
  const all = [...found.conditions, ...found.degenerate];
  const claims = store.figure.claims.split("\n").filter((line) => line.trim());
  // The claim itself can stand for a condition without a statement, if there is no other.
  figure.conditions = all.map(({ statement }) => statement ?? (all.length === 1 ? claims : []));
  redraw();
  conditionButtons = all.map(({ words, figure: places }, snap) => {
    const made = button("choice condition", words, async () => {
      remember();
      redraw({ point: focused(), snap });
      await settled();
      // Where no small move will do, the condition has a figure of its own.
      figure.wantsFraming = !figure.scene.conditions[snap];
      edit(figure.wantsFraming ? { places } : {});
    });
    made.style.cssText = layerStyle(snap);
    return made;
  });
  if (all.length === 0)
    return [
      element("p", "", found.complete ? "No extra hypothesis makes it true." : "No condition was found in time."),
    ];
  const isEnough = found.conditions.every(({ role }) => role === "sufficient");
  const link = found.complete
    ? isEnough
      ? "exactly when"
      : "only when"
    : isEnough
      ? "when"
      : "in some figures in which";
  return [
    element("p", "", `It is true ${link}${all.length > 1 ? " one of these holds" : ""}:`),
    ...conditionButtons,
    soft(
      `${found.complete ? "" : "There may be more conditions. "}Drag a point onto a dashed curve, or click a condition.`,
    ),
  ];
}

/** @param {Locus} found */
function locus(found) {
  const frame = Object.entries(found.frame).map(([name, place]) => `${name} = (${place.join(", ")})`);
  return [
    element("p", "verdict", `The ${found.envelope ? "envelope" : "locus"} of ${found.subject}`),
    ...found.curves.flatMap(({ words, equation }) => [element("p", "", words), soft(`${equation} = 0`)]),
    ...(found.curves.length > 0 && frame.length > 0 ? [soft(`where ${frame.join(", ")}`)] : []),
    ...found.notes.map(soft),
  ];
}

/**
 * Shows at `place` what a command gives, as soon as it does.
 * @template T
 * @param {HTMLElement} place
 * @param {string} command
 * @param {string} waiting
 * @param {(found: T) => HTMLElement[]} told
 * @param {AbortSignal} signal
 * @returns {Promise<T | undefined>}
 */
async function tell(place, command, waiting, told, signal) {
  const own = place.appendChild(element("div", "", soft(waiting)));
  /** @type {{geometry: T} | undefined} */
  let result;
  try {
    result = await ask(command, { case: caseText(), ...(command === "explore" ? {} : { view: "geometry" }) }, signal);
  } catch (error) {
    const { partial, message } = failure(error);
    result = /** @type {{geometry: T} | undefined} */ (partial);
    own.replaceChildren(element("p", "fault", message));
  }
  if (signal.aborted || !result) return undefined;
  own.replaceChildren(...told(result.geometry));
  return result.geometry;
}

/** Starts over, if the question is a new one. */
export async function reconsider() {
  if (answered === caseText()) return;
  answered = caseText();
  const signal = nextAnswer();
  nextFacts();
  Object.assign(figure, { conditions: [], guides: [] });
  conditionButtons = [];
  facts.replaceChildren();
  answer.replaceChildren(soft("…"));
  await Promise.resolve();
  await settled();
  if (signal.aborted) return;
  const has = (/** @type {string} */ keys) => new RegExp(`^\\s*(${keys})\\s*=`, "m").test(store.figure.more);
  const hasClaim = store.figure.claims.trim() !== "";
  answer.replaceChildren();
  if (figure.fault) {
    answer.append(soft("Mend the error below to get an answer."));
    answered = "";
    return;
  }
  if (has("tracer|envelope")) tell(answer, "locus", "Finding the curve…", locus, signal);
  const found = hasClaim ? await tell(answer, "prove", "Proving…", verdict, signal) : undefined;
  const needsConditions = found?.verdict === "false" || found?.verdict === "depends";
  const discovered = (/** @type {Discovery} */ own) => [
    ...(needsConditions ? conditions(own) : []),
    ...(own.values ?? []).map((all, index) =>
      element(
        "p",
        "verdict",
        `${own.find?.[index] ?? "The value"} ${all ? `= ${all.map(({ exact }) => exact).join(" or ")}` : "is not constant"}`,
      ),
    ),
  ];
  if (!signal.aborted && (needsConditions || has("find")))
    await tell(answer, "discover", "Looking further…", discovered, signal);
  if (!signal.aborted && !answer.firstChild)
    answer.append(soft("Draw a figure. Then take the Move tool, and select what your claim is about."));
  show();
}

export function explore() {
  const fact = (/** @type {Facts["facts"][0]} */ { words, statement }) =>
    button("choice", words, () => {
      const list = [...facts.children];
      remember();
      edit({ claims: statement.join("\n") });
      facts.replaceChildren(...list);
    });
  const told = (/** @type {Facts} */ found) => [
    element(
      "h2",
      "",
      found.facts.length > 0 ? "Proved for every proper figure" : "Nothing holds beyond what the steps state",
    ),
    ...found.facts.map(fact),
    ...found.unproved.map((words) => soft(`Seems to hold, but is not proved: ${words}`)),
  ];
  facts.replaceChildren();
  tell(facts, "explore", "Exploring…", told, nextFacts()).then(() => facts.scrollIntoView({ block: "nearest" }));
}

export function renderAnswer() {
  conditionButtons.forEach((own, index) => {
    own.classList.toggle("met", figure.scene.conditions[index] === true);
  });
}
