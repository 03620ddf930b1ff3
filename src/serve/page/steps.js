// Changing the text of the construction.

import { figure } from "./figure.js";
import { edit, store } from "./store.js";

/** @import { Places } from "./store.js" */

const WORD = /[\p{L}_][\p{L}\p{N}_']*/gu;

/** @type {(text: string) => string[]} */
const words = (text) => text.replace(/#.*/g, "").match(WORD) ?? [];

/**
 * The first of these letters that is not in use, or else one with a number.
 * @param {string} letters
 */
export function freshName(letters) {
  const used = new Set([...words(store.figure.steps), ...words(store.figure.more)]);
  for (let number = 0; ; number++) {
    const name = [...letters].map((letter) => letter + (number || "")).find((own) => !used.has(own));
    if (name) return name;
  }
}

/**
 * @param {string} name
 * @param {string} value
 * @param {number[]} [place] Where it is, if the step leaves a choice.
 */
export function addStep(name, value, place) {
  /** @type {Places} */
  const places = { ...store.figure.places, [name]: place ?? [] };
  edit({ steps: `${store.figure.steps.trimEnd()}\n${name} = ${value}`.trimStart(), places });
  return name;
}

/**
 * The names that a text mentions, also within a word such as `AB`.
 * @param {string} text
 */
function mentioned(text) {
  const points = figure.scene.points.map(({ name }) => name).sort((a, b) => b.length - a.length);
  /** @type {(word: string) => string[] | undefined} */
  const split = (word) => {
    const first = points.find((name) => word.startsWith(name));
    const rest = first && split(word.slice(first.length));
    return word === "" ? [] : first && rest ? [first, ...rest] : undefined;
  };
  return words(text).flatMap((word) => [word, ...(split(word) ?? [])]);
}

/**
 * Takes out the step that makes an object, and all that depends on it.
 * @param {string} term A name, or a line or circle through named points.
 */
export function remove(term) {
  const through = term.match(/\((.*)\)/)?.[1].split(", ");
  const gone = new Set(through ? [] : [term]);
  const draws = (/** @type {string} */ step) =>
    /=\s*(distance|segment|line|ray|circle)\(/.test(step) &&
    through?.toSorted().join() === words(step).slice(2).sort().join();
  const stays = (/** @type {string} */ step) => {
    if (!draws(step) && !mentioned(step).some((name) => gone.has(name))) return true;
    if (/^[^(]*=/.test(step)) for (const name of words(step.split("=")[0])) gone.add(name);
    return false;
  };
  const kept = (/** @type {string} */ text) =>
    text
      .split("\n")
      .flatMap((line) => {
        const steps = line.includes("#") ? [line] : line.split(";");
        const left = steps.filter(stays);
        return left.length > 0 ? [left.join(";")] : [];
      })
      .join("\n");
  const steps = kept(store.figure.steps);
  const isMotion = (/** @type {string} */ line) => /^(tracer|mover|envelope) /.test(line);
  const more = store.figure.more
    .split("\n")
    .filter((line) => !isMotion(line) || !mentioned(line).some((own) => gone.has(own)));
  const claims = store.figure.claims.split("\n").filter((line) => !mentioned(line).some((own) => gone.has(own)));
  edit({ steps, claims: claims.join("\n"), more: more.join("\n") });
}

/**
 * Asks for the locus of a point, or the envelope of a curve.
 * @param {"tracer" | "envelope"} key
 * @param {string} term
 */
export function follow(key, term) {
  const others = store.figure.more.split("\n").filter((line) => line && !/^(tracer|mover|envelope) /.test(line));
  edit({ more: [...others, `${key} = ${JSON.stringify(term)}`].join("\n") });
}
