// The verdict on the claim, the conditions, the locus and the facts, in words.

import { claimed } from "./casefile.js";
import { button, element, layerStyle, soft } from "./dom.js";
import { draw, figure, focused, isMet, placesOf, redraw } from "./figure.js";
import { showFigure } from "./showing.js";
import { claim, setKeys } from "./steps.js";
import { onBoard } from "./toolbox.js";
import { isOnBoard } from "./view.js";

/**
 * @typedef {{set_aside?: {words: string}[]}} Aside
 * @typedef {Aside & {verdict: string, scope?: string, parts: {holds: boolean, words: string, characterized: boolean, scope?: string, figure: Record<string, number[]>}[],
 *   theses: {statement: string, verdict: string}[], needs: string[], notes: string[], equality?: {strict: boolean, conditions: string[], complete: boolean, sufficient: boolean}[]}} Verdict
 * @typedef {{exact: string, scope?: string}} Value
 * @typedef {{words: string, statement: string[] | null, scope?: string, sides?: string[][], figure: Record<string, number[]>}} Condition
 * @typedef {Aside & {verdict?: string, conditions: Condition[], degenerate: Condition[], complete: boolean,
 *   values?: (Value[] | null)[], find?: string[], ranges?: (Interval[] | null)[], relate?: string[],
 *   formulas?: {words: string}[], constant?: {name: string, intervals: Interval[]}}} Discovery
 * @typedef {{exact: string, approximate: number, attained: boolean, words?: string, figure?: Record<string, number[]>}} Bound
 * @typedef {{low: Bound | null, high: Bound | null}} Interval
 * @typedef {Aside & {subject: string, envelope: boolean, curves: {words: string, equation: string}[],
 *   points?: {coordinates: string[], words: string | null, always: boolean}[],
 *   frame: Record<string, string[]>, notes: string[]}} Locus
 * @typedef {Aside & {facts: Fact[], further?: Fact[], unproved: string[], partial?: boolean}} Facts
 * @typedef {{words: string, statement: string[], surprise: number}} Fact
 */

/** @type {Record<string, [string, string]>} */
const VERDICTS = {
  true: ["True", "It holds in every proper figure."],
  false: ["False in general", "It fails, except perhaps in special figures."],
  depends: ["It depends", "It holds in some figures, and fails in others."],
  impossible: ["Impossible", "No proper figure fits the construction and gives the claim a meaning."],
  undecided: ["Undecided", "This was not settled in the time allowed."],
};

/** @type {(found: Aside) => HTMLElement[]} */
const aside = (found) =>
  (found.set_aside ?? []).map(({ words }) => soft(`A whole family of figures is set aside, because ${words}.`));

/** @param {Verdict} found */
export function verdict(found) {
  const isNever = found.verdict === "false" && found.scope === "everywhere";
  const [word, meaning] = isNever ? ["False", "It holds in no proper figure."] : VERDICTS[found.verdict];
  const hasEquality = found.equality?.some((own) => own.strict && !(own.complete && own.conditions.length === 0));
  const hasExceptions = found.verdict === "true" && found.scope !== "everywhere";
  const exceptions = hasEquality ? "cases of equality" : "any limiting cases";
  const caption = (/** @type {Verdict["parts"][0]} */ own) =>
    own.words.endsWith("near this one")
      ? `Show a figure in which it ${own.holds ? "holds" : "fails"}`
      : `It ${own.holds ? "holds" : "fails"} ${own.characterized ? "when" : "in"} ${own.words}` +
        (own.scope === "generic" ? " (apart from special cases)" : "");
  const part = (/** @type {Verdict["parts"][0]} */ own) =>
    button("choice", caption(own), () => onBoard(() => showFigure(own, own.holds)));
  const equalities = (found.equality ?? [])
    .filter((own) => own.conditions.length > 0)
    .map(
      (own) =>
        `Equality holds ${own.sufficient ? "when" : "in some figures in which"} ${own.conditions.join(", or ")}.`,
    );
  const isMixed = found.theses.length > 1 && ["false", "depends", "undecided"].includes(found.verdict);
  const needs = element("ul", "soft", ...found.needs.map((need) => element("li", "", need)));
  return [
    element("p", `verdict ${found.verdict}`, hasExceptions ? "True in general" : word),
    element("p", "", hasExceptions ? `It holds in the proper figures, apart from ${exceptions}.` : meaning),
    ...(isMixed
      ? found.theses.map((own) =>
          soft(`${own.statement}: ${own.verdict}${/true|false/.test(own.verdict) ? " in general" : ""}`),
        )
      : []),
    ...(found.verdict === "depends" ? found.parts.map(part) : []),
    ...[...equalities, ...found.notes].map(soft),
    ...aside(found),
    ...(found.verdict === "true"
      ? [element("details", "", element("summary", "", "A figure is proper when"), needs)]
      : []),
  ];
}

/** @param {Discovery} found */
function conditions(found) {
  const all = [...found.conditions, ...found.degenerate];
  // The claim itself can stand for a condition without a statement, if there is no other.
  figure.conditions = all.map(({ statement }) => statement ?? (all.length === 1 ? claimed() : []));
  figure.isNeverTrue = found.verdict === "false" && found.complete && all.length === 0;
  redraw();
  /** @type {(snap: number, action: object) => Promise<void>} */
  const meet = async (snap, action) => {
    await draw({ point: focused(), snap }, action);
    // Where no small move will do, the condition has a figure of its own.
    if (!isMet(snap)) await showFigure(all[snap], true, action);
    else if (!placesOf(figure.scene.points).every(isOnBoard)) figure.framing = "all";
    redraw();
  };
  const conditionButtons = all.map(({ words }, snap) => {
    const caption = words.replace(", like this one", "; click to see one");
    const made = button("choice condition", caption, () => onBoard(() => made.isConnected && meet(snap, {})));
    made.style.cssText = layerStyle(snap);
    return made;
  });
  if (all.length === 0)
    return [
      element("p", "", found.complete ? "No extra hypothesis makes it true." : "No condition was found in time."),
    ];
  const hasLetters = all.some(({ words, sides }) => sides && /(?<![a-z])[abc]{1,3}(?![a-z])(?! [a-z]{3})/.test(words));
  const limits = all.every(({ scope }) => scope === "everywhere") ? "" : ", apart from limiting cases,";
  const links = all.every(({ scope }) => scope)
    ? [`${limits} when`, limits ? `${limits} if and only if` : " exactly when"]
    : [" in some figures in which", " only when"];
  return [
    element("p", "", `It is true${links[Number(found.complete)]}${all.length > 1 ? " one of these holds" : ""}:`),
    ...conditionButtons,
    ...(hasLetters ? [soft("Here a, b, c are the sides opposite the corners of the triangle, in their order.")] : []),
    soft(
      `${found.complete ? "" : "There may be more conditions. "}Click a condition, or drag a blue point: dashes show where it meets one.`,
    ),
  ];
}

/** @param {Value[] | null} values */
function valued(values) {
  if (!values) return "is not constant";
  if (values.length === 0) return "has no value in any proper figure";
  return `= ${values.map(({ exact }) => exact).join(" or ")}${values[0].scope ? ", apart from limiting cases" : ""}`;
}

/** @type {(end: Bound) => string} */
const bound = ({ exact, approximate }) => (exact.length > 28 ? `${approximate.toFixed(6)}…` : exact);

/** @type {(name: string, intervals: Interval[]) => string} */
function inequalities(name, intervals) {
  const sign = (/** @type {Bound} */ end, signs = "<≤") => signs[Number(end.attained)];
  const one = (/** @type {Interval} */ { low, high }) => {
    if (!high) return low ? `${name} ${sign(low, ">≥")} ${bound(low)}` : `${name} is any real number`;
    if (low?.exact === high.exact) return `${name} = ${bound(low)}`;
    return `${low ? `${bound(low)} ${sign(low)} ` : ""}${name} ${sign(high)} ${bound(high)}`;
  };
  return intervals.map(one).join(", or ");
}

/** @type {(name: string, intervals: Interval[]) => HTMLElement[]} */
function ranged(name, intervals) {
  const extreme = (/** @type {Bound | null} */ end) => {
    if (!end?.figure) return [];
    const [figure, caption] = [end.figure, `It is ${bound(end)} ${end.words ?? "in this figure"}`];
    return [button("choice", caption, () => onBoard(() => showFigure({ figure })))];
  };
  const ends = intervals.flatMap(({ low, high }) => (low?.exact === high?.exact ? [low] : [low, high]));
  return [element("p", "verdict", inequalities(name, intervals)), ...ends.flatMap(extreme)];
}

/** @param {Discovery} found */
function related({ relate, formulas }) {
  if (!relate) return [];
  if (!formulas) return [element("p", "", "No formula was found in time.")];
  const all = formulas.length > 0 ? formulas.map(({ words }) => words) : [`${relate.join(", ")} are independent`];
  return all.map((words) => element("p", "verdict", words));
}

/** @param {Discovery} found */
function bestConstant({ constant }) {
  if (!constant) return [];
  const { name, intervals } = constant;
  const when = intervals.length > 0 ? `exactly when ${inequalities(name, intervals)}` : `for no value of ${name}`;
  return [element("p", "", `It holds in every proper figure ${when}.`)];
}

/**
 * @param {Discovery} found
 * @param {boolean} needsConditions
 */
export function discovery(found, needsConditions) {
  const value = (/** @type {Value[] | null} */ all, /** @type {number} */ index) => {
    const [name, range] = [found.find?.[index] ?? "The value", found.ranges?.[index]];
    return !all && range ? ranged(name, range) : [element("p", "verdict", `${name} ${valued(all)}`)];
  };
  return [
    ...bestConstant(found),
    ...(needsConditions ? conditions(found) : []),
    ...(found.values ?? []).flatMap(value),
    ...related(found),
    ...(found.verdict ? [] : aside(found)),
  ];
}

/** @param {Facts} found */
export function facts(found) {
  const fact = (/** @type {Fact} */ { words, statement }) => button("choice", words, () => claim(statement.join("\n")));
  const all = [...found.facts, ...(found.further ?? [])];
  const none = found.partial ? "Nothing was proved in time" : "Nothing was found beyond what the steps state";
  return [
    element("h2", "", all.length > 0 ? "Proved, apart from limiting cases" : none),
    ...all.toSorted((a, b) => b.surprise - a.surprise).map(fact),
    ...found.unproved.map((words) => soft(`Seems to hold, but is not proved: ${words}`)),
    ...(found.partial ? [soft("The time ran out, so there may be more.")] : []),
    ...aside(found),
  ];
}

/** @param {Locus} found */
export function locus(found) {
  const [{ movers }, { points = [] }] = [figure.scene, found];
  const only = (/** @type {string} */ mover) =>
    button("choice", `Move only ${mover}`, () => setKeys(["mover"], { mover }));
  const isRegion = found.notes.some((note) => note.includes("covers a region"));
  figure.isLocusCurve = found.curves.length > 0 && !isRegion;
  const frame = Object.entries(found.frame).map(([name, place]) => `${name} = (${place.join(", ")})`);
  return [
    element("p", "verdict", `The ${found.envelope ? "envelope" : "locus"} of ${found.subject}`),
    ...(found.curves.length > 0 ? [soft(`It is all or part of:`)] : []),
    ...found.curves.flatMap(({ words, equation }) => [element("p", "", words), soft(`${equation} = 0`)]),
    ...points.map(({ coordinates, words, always }) => {
      const place = words ?? `(${coordinates.join(", ")})`;
      return element(
        "p",
        "",
        `${always ? "It always passes" : "In a whole range of figures it passes"} through ${place}`,
      );
    }),
    ...(found.curves.length + points.length > 0 && frame.length > 0 ? [soft(`where ${frame.join(", ")}`)] : []),
    ...(found.curves.some(({ equation }) => equation.includes("t_"))
      ? [soft("A letter such as t_P is a number that places the sliding point P on its curve.")]
      : []),
    ...found.notes.map(soft),
    ...(claimed().length > 0 ? [soft("This counts only the figures in which the claim holds.")] : []),
    ...(!figure.isLocusCurve && movers.length > 1 ? movers.map(only) : []),
    ...aside(found),
  ];
}
