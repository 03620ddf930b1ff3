// Deleting an object with what depends on it, and nothing else.

import { notify } from "./dom.js";
import { figure } from "./figure.js";
import { definedNames, mentions, replaceFormulas, replaceSteps, stepsOf, withFullAngles } from "./names.js";
import { freshName, LOCUS_KEYS, setKeys } from "./steps.js";
import { edit, store } from "./store.js";

/** @import { Pick } from "./figure.js" */
/** @import { Step } from "./names.js" */

export const SEGMENTS = "suvwabcdefgh";
const POLYGON = /^(triangle|quadrilateral|polygon|square|regular_?polygon)$/;
/** With one name less, these still give the other results. */
const EITHER = /^(intersect(ion)?|bisector|(external_?|internal_?)?tangent)$/;

/** @type {(name: string) => number | undefined} */
const freedomOf = (name) => figure.scene.points.find((own) => own.name === name)?.freedom;

/** @type {(a: string[], b: string[]) => boolean} */
const areSame = (a, b) => a.toSorted().join() === b.toSorted().join();

/**
 * @param {Step} step
 * @returns {string[][]} None unless it makes a polygon.
 */
function sidesOf({ call, inputs, names }) {
  const corners = POLYGON.test(call) ? [...inputs, ...names].filter((own) => freedomOf(own) !== undefined) : [];
  return corners.map((own, index) => [own, corners[(index + 1) % corners.length]]);
}

/** @type {(step: Step, ends: string[]) => boolean} */
const drawsSegment = (step, ends) =>
  (/^(segment|distance)$/.test(step.call) && step.names.length > 0 && areSame(step.inputs, ends)) ||
  sidesOf(step).some((side) => areSame(side, ends));

/**
 * The corners of a regular polygon that follow from its first two without any that is gone, each with its step.
 * @param {Step} step
 * @param {Set<string>} gone
 * @returns {Map<string, string>}
 */
function turnedCorners(step, gone) {
  const [corners, found] = [sidesOf(step).map(([own]) => own), new Map()];
  const count = step.call === "square" ? 4 : Number(step.inputs.at(-1));
  if (corners.length !== count || corners.slice(0, 2).some((own) => gone.has(own))) return found;
  const degrees = 180 * (count - 2);
  const angle = degrees % count ? `${degrees}°/${count}` : `${degrees / count}°`;
  const backwards = [corners[1], corners[0], ...corners.slice(2).toReversed()];
  for (const order of [corners, backwards]) {
    for (let at = 2; at < count && !gone.has(order[at]) && !found.has(order[at]); at++)
      found.set(order[at], `rotate(${order[at - 2]}, ${order[at - 1]}, ${order === corners ? "-" : ""}${angle})`);
  }
  return found;
}

/**
 * Takes out the objects with these names, and the segment with these ends.
 * @param {string[]} names
 * @param {string[]} ends
 * @param {object} action
 */
function takeOut(names, ends, action) {
  const [known, gone] = [definedNames(store.figure), new Set(names)];
  const isBroken = (/** @type {Step} */ own) =>
    drawsSegment(own, ends) || sidesOf(own).some(([corner]) => gone.has(corner));
  const polygons = stepsOf(store.figure.steps)
    .filter(isBroken)
    .map((own) => sidesOf(own).map(([corner]) => corner));
  /** An angle with one letter needs its polygon. @param {string} text */
  const spelledOut = (text) => polygons.reduce(withFullAngles, text);
  const hypotheses = new Set();
  const needsGone = (/** @type {string} */ text) => mentions(text, known).some((name) => gone.has(name));
  const owners = stepsOf(store.figure.steps).flatMap((own) =>
    drawsSegment(own, ends) && !sidesOf(own).length ? own.names : [],
  );
  /** @type {string[][]} */
  const [added, statements] = [[], []];
  /** Notes a statement that cannot stay. @param {string} text */
  const loses = (text) => needsGone(text) && statements.push(`“${text.trim()}”`) > 0;
  /** A polygon leaves its other corners and sides. @param {Step} step */
  const remains = (step) => {
    const free = step.names.filter((name) => !gone.has(name) && freedomOf(name) === 2 && POLYGON.test(step.call));
    const turned = turnedCorners(step, gone);
    for (const name of step.names) if (!free.includes(name) && !turned.has(name)) gone.add(name);
    const sides = sidesOf(step).filter((side) => !areSame(side, ends) && !side.some((name) => gone.has(name)));
    const segment = (/** @type {string[]} */ side) => {
      added.push(freshName(SEGMENTS, added));
      return `${added.at(-1)} = segment(${side.join(", ")})`;
    };
    const corners = [...free.map((name) => [name, "point()"]), ...turned];
    return [...corners.map((own) => own.join(" = ")), ...sides.map(segment)];
  };
  const steps = replaceSteps(spelledOut(store.figure.steps), (step) => {
    if (step.names.length === 0) {
      hypotheses.add(step.text.trim());
      return [step.text];
    }
    const left = step.names.filter((name) => !gone.has(name));
    const isHit = needsGone(step.value) || drawsSegment(step, ends);
    if (!isHit && left.length === step.names.length) return [step.text];
    return !isHit && left.length > 0 && EITHER.test(step.call) ? [`${left.join(", ")} = ${step.value}`] : remains(step);
  });
  // A hypothesis may stand before its points.
  const rest = replaceSteps(steps, ({ text }) => (hypotheses.has(text.trim()) && loses(text) ? [] : [text]));
  const claims = replaceSteps(spelledOut(store.figure.claims), ({ text }) => (loses(text) ? [] : [text]));
  const more = replaceFormulas(store.figure.more, (formula, key) =>
    (LOCUS_KEYS.includes(key) ? needsGone : loses)(spelledOut(formula)) ? "" : spelledOut(formula),
  );
  edit({ steps: rest, claims, more }, action);
  if (!/^\s*(tracer|envelope)\s*=/im.test(more)) setKeys(["mover"], {}, action);
  const isPicked = (/** @type {string} */ name) => names.includes(name) || owners.includes(name);
  const others = [...[...gone].filter((name) => !isPicked(name)), ...statements];
  if (others.length > 0) notify(`That also deleted ${others.join(", ")}. Undo brings all back.`);
}

/**
 * @param {Pick} pick
 * @param {object} action
 */
export function remove({ term, kind, ends }, action) {
  const steps = stepsOf(store.figure.steps);
  if (kind === "locus") setKeys(LOCUS_KEYS, {}, action);
  else if (ends && steps.some((step) => drawsSegment(step, ends))) takeOut([], ends, action);
  else if (!term.includes("(")) takeOut([term], [], action);
  else notify(`${term} has no step of its own. It is drawn for as long as another step or the claim speaks of it.`);
}
