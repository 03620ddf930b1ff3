// Changing the text of the construction, so that each object keeps its place.

import { claimed } from "./casefile.js";
import { notify } from "./dom.js";
import { figure } from "./figure.js";
import { definedNames, IS_NAME, mentions, replaceFormulas, replaceNames, stepsOf } from "./names.js";
import { edit, store } from "./store.js";

/** @import { Figure } from "./store.js" */

/**
 * The first of these letters that is not in use, or else one with a number.
 * @param {string} letters
 * @param {string[]} [taken] Further names.
 */
export function freshName(letters, taken = []) {
  const { steps, more } = store.figure;
  const declared = more.match(/^\s*(parameters|variables)\s*=.*/gm)?.join() ?? "";
  const isFree = (/** @type {string} */ name) =>
    !taken.includes(name) && mentions(`${steps}\n${declared}`, [name]).length === 0;
  for (let number = 0; ; number++) {
    const name = [...letters].map((letter) => letter + (number || "")).find(isFree);
    if (name) return name;
  }
}

/**
 * @param {string} name
 * @param {string} value
 * @param {object} action
 * @param {number[]} [place] Where it is, if the step leaves a choice.
 */
export function addStep(name, value, action, place = []) {
  const { steps, places, choices } = store.figure;
  const step = `${steps.trimEnd()}\n${name} = ${value}`.trimStart();
  edit({ steps: step, places: { ...places, [name]: place }, choices: { ...choices, [name]: [] } }, action);
  return name;
}

/**
 * The places and choices, with those of some names under others too. The focus follows its point.
 * @param {[string, string][]} heirs Each old name with the new one.
 * @returns {Pick<Figure, "places" | "choices">}
 */
function inherited(heirs) {
  figure.focus = heirs.find(([old]) => old === figure.focus)?.[1] ?? figure.focus;
  /** @type {<T>(own: Record<string, T>) => Record<string, T>} */
  const handed = (own) => ({
    ...own,
    ...Object.fromEntries(heirs.filter(([old]) => Object.hasOwn(own, old)).map(([old, name]) => [name, own[old]])),
  });
  return { places: handed(store.figure.places), choices: handed(store.figure.choices ?? {}) };
}

/**
 * @param {string} old
 * @param {string} name
 * @param {object} action
 * @returns {string | undefined} Why it cannot be done.
 */
export function rename(old, name, action) {
  const { steps, claims, more } = store.figure;
  const known = definedNames(store.figure);
  if (!IS_NAME.test(name)) return "A name starts with a letter, and has letters, digits, _ and '.";
  if (!known.includes(old)) return `${old} is not named by a step.`;
  const others = known.filter((own) => own !== old);
  if (mentions(name, others).length > 0) return `${name} already means something in this figure.`;
  const renamed = (/** @type {string} */ text) => replaceNames(text, known, (own) => (own === old ? name : own));
  const texts = { steps: renamed(steps), claims: renamed(claims), more: replaceFormulas(more, renamed) };
  edit({ ...texts, ...inherited([[old, name]]) }, action);
  return undefined;
}

/** Each name with what tells its place in the text without it: the kind of step, its number, and the result. @param {string} text */
function slotsOf(text) {
  const steps = stepsOf(text).filter(({ names }) => names.length > 0);
  const all = steps.flatMap(({ names }) => names);
  return steps.flatMap(({ names, call }, index) => {
    const number = steps.slice(0, index).filter((own) => own.call === call).length;
    const slots = names.map((name, result) => ({ name, slot: `${call} ${number} ${result}` }));
    return slots.filter(({ name }) => all.indexOf(name) === all.lastIndexOf(name));
  });
}

/** The last name in each slot. A name is retyped by way of texts that have none there. @type {Map<string, string>} */
const lastNames = new Map();

/**
 * A new name that is typed in the place of an old one is the same object.
 * @param {string} steps
 * @param {object} action
 */
export function typeSteps(steps, action) {
  const [before, after] = [slotsOf(store.figure.steps), slotsOf(steps)];
  const has = (/** @type {typeof before} */ slots, /** @type {string} */ name) =>
    slots.some((own) => own.name === name);
  for (const { slot, name } of before) lastNames.set(slot, name);
  /** @type {[string, string][]} */
  const heirs = after.map(({ slot, name }) => [lastNames.get(slot) ?? name, name]);
  const isNew = (/** @type {string} */ name) => !has(before, name) || !Object.hasOwn(store.figure.places, name);
  edit({ steps, ...inherited(heirs.filter(([old, name]) => isNew(name) && !has(after, old))) }, action);
}

/**
 * Sets keys that ask something, in place of some others.
 * @param {string[]} replaced
 * @param {Record<string, string | string[]>} keys
 * @param {object} [action]
 */
export function setKeys(replaced, keys, action) {
  const others = replaceFormulas(store.figure.more, (formula, key) => (replaced.includes(key) ? "" : formula));
  const lines = Object.entries(keys).map(([key, value]) => `${key} = ${JSON.stringify(value)}`);
  edit({ more: [others.trimEnd(), ...lines].filter(Boolean).join("\n") }, action);
}

export const LOCUS_KEYS = ["tracer", "envelope", "mover"];

/** @param {string} claims In place of those that are there. */
export function claim(claims) {
  const { length } = claimed();
  edit({ claims });
  if (length > 1) notify(`That replaced ${length} claims. Undo brings them back.`);
}
