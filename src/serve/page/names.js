// The names in the text of a figure: where they are defined, and where they are used.

/** @import { Figure } from "./store.js" */
/** `names` is empty for a hypothesis. @typedef {{text: string, names: string[], value: string, call: string, inputs: string[]}} Step */

const NAME = "[\\p{L}_][\\p{L}\\p{Nd}₀-₉_'′’]*";
export const IS_NAME = new RegExp(`^${NAME}$`, "u");
const WORD_OR_COMMENT = new RegExp(`#.*|(${NAME})(\\s*\\()?`, "gu");
const DEFINITION = new RegExp(`^\\s*(${NAME}(?:\\s*,\\s*${NAME})*)\\s*:?=(?!=)(.*)$`, "u");
const TOML_TOKEN = /^\s*([\w-]+)\s*=|#.*|("""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"|'[^'\n]*')([ \t]*,[ \t]*)?/gm;
const KEYS_WITH_NAMES = /^(tracer|mover|envelope|find|relate|hypotheses|equations|nonnull|null)$/i;

/** As the engine spells it. @type {(word: string) => string} */
const spelled = (word) => word.replace(/[₀-₉]/g, (digit) => String(digit.charCodeAt(0) - 0x2080)).replace(/[′’]/g, "'");

/**
 * The known names that are run together in a word such as `AB'`.
 * @param {string} word
 * @param {string[]} known
 * @returns {string[] | undefined}
 */
function split(word, known) {
  if (word === "") return [];
  for (const name of known.filter((own) => word.startsWith(own)).sort((a, b) => b.length - a.length)) {
    const rest = split(word.slice(name.length), known);
    if (rest) return [name, ...rest];
  }
  return undefined;
}

/**
 * Replaces each use of a known name, outside comments.
 * @param {string} text
 * @param {string[]} known
 * @param {(name: string) => string} replace
 */
export function replaceNames(text, known, replace) {
  return text.replace(WORD_OR_COMMENT, (whole, word, bracket) => {
    const plain = word && !bracket ? spelled(word) : "";
    const names = split(plain, known) ?? split(plain.replace(/_(?=\d)/g, ""), known) ?? [];
    const replaced = names.map(replace);
    return replaced.join() === names.join() ? whole : replaced.join("");
  });
}

/** @type {(text: string, known: string[]) => string[]} */
export function mentions(text, known) {
  /** @type {string[]} */
  const found = [];
  replaceNames(text, known, (name) => {
    found.push(name);
    return name;
  });
  return found;
}

/**
 * Writes `∠B` as `∠ABC` for the corners of a polygon.
 * @param {string} text
 * @param {string[]} corners
 */
export function withFullAngles(text, corners) {
  return text.replace(new RegExp(`#.*|∠\\s*(${NAME})`, "gu"), (whole, name = "") => {
    const at = corners.indexOf(spelled(name));
    return at < 0 ? whole : `∠${corners.at(at - 1)}${corners[at]}${corners[(at + 1) % corners.length]}`;
  });
}

/** Its steps, and its comment. @type {(line: string) => [string[], string]} */
function partsOfLine(line) {
  const code = line.split("#")[0];
  return [code.split(";"), line.slice(code.length)];
}

/**
 * @param {string} text
 * @returns {Step[]} Blank ones too.
 */
export function stepsOf(text) {
  const all = text
    .split("\n")
    .flatMap((line) => partsOfLine(line)[0])
    .map((own) => ({ text: own, sides: own.match(DEFINITION) }));
  const namesOf = (/** @type {RegExpMatchArray | null} */ sides) => sides?.[1].split(/\s*,\s*/).map(spelled) ?? [];
  const candidates = all.flatMap(({ sides }) => namesOf(sides));
  const defined = new Set();
  /** `AB = AC` defines nothing, and nor does a second equation for a name. @param {string} name */
  const isNew = (name) =>
    !defined.has(name) &&
    !split(
      name,
      candidates.filter((own) => own !== name),
    );
  return all.map(({ text, sides }) => {
    const names = namesOf(sides).length > 1 ? namesOf(sides) : namesOf(sides).filter(isNew);
    for (const name of names) defined.add(name);
    const value = (sides && names.length > 0 ? sides[2] : text).trim();
    const [, call = "", inner = ""] = value.match(/^(\w+)\s*\((.*)\)$/) ?? [];
    const inputs = inner.split(",").flatMap((own) => spelled(own.trim()) || []);
    return { text, names, value, call: call.toLowerCase(), inputs };
  });
}

/** @type {(figure: Figure) => string[]} */
export const definedNames = ({ steps }) => stepsOf(steps).flatMap(({ names }) => names);

/**
 * Comments stay.
 * @param {string} text
 * @param {(step: Step) => string[]} replace
 */
export function replaceSteps(text, replace) {
  const steps = stepsOf(text);
  const lines = text.split("\n").flatMap((line) => {
    const [parts, comment] = partsOfLine(line);
    const left = steps.splice(0, parts.length).flatMap(replace);
    if (left.join(";") === parts.join(";")) return [line];
    const code = left.flatMap((own) => own.trim() || []).join(parts.length > 1 ? "; " : "\n");
    return [code, comment].filter(Boolean).join(" ") || [];
  });
  return lines.join("\n");
}

/**
 * Replaces the formulas among the other keys, each with its quotes. A key goes with its last formula.
 * @param {string} more
 * @param {(formula: string, key: string) => string} replace Gives nothing to take one out.
 */
export function replaceFormulas(more, replace) {
  let [key, hasLost] = ["", false];
  const replaced = more.replace(TOML_TOKEN, (whole, newKey, quoted, comma = "") => {
    key = newKey?.toLowerCase() ?? key;
    if (!quoted || !KEYS_WITH_NAMES.test(key)) return whole;
    const [quote, formula] = [quoted[0], quoted.slice(1, -1)];
    const own = replace(formula, key);
    hasLost ||= !own;
    return own && (quote === "'" && own.includes("'") ? JSON.stringify(own) : quote + own + quote) + comma;
  });
  return hasLost ? replaced.replace(/^\s*[\w-]+\s*=[ \t]*(\[[\s[\],]*\])?[ \t]*(\n|$)/gm, "").trim() : replaced;
}
