// A figure as a case file, and back.

import { store } from "./store.js";

/** @import { Field, Figure } from "./store.js" */

/** Comments of a saved file say where the objects were, and which results the steps had taken. */
const REMARK = /^# (places|choices): (.*)\n?/gm;
const LAYOUT = /^(?:format = 1\n)?construction = """\n(.*?)\n"""\nthesis = \[\n(.*?)\n\]\n?(.*)$/s;

/** Each line of a field stays one line. @param {Figure} figure */
export function caseText({ steps, claims, more } = store.figure) {
  const body = steps.split("\n").map((line) => JSON.stringify(line).slice(1, -1));
  const theses = claims.split("\n").map((line) => (line.trim() ? `  ${JSON.stringify(line)},` : ""));
  return ['construction = """', ...body, '"""', "thesis = [", ...theses, "]", more].join("\n");
}

/**
 * @param {number} line Of the case file, from 1.
 * @returns {[Field, number]}
 */
export function fieldOfLine(line) {
  const steps = store.figure.steps.split("\n").length;
  const claims = store.figure.claims.split("\n").length;
  if (line <= steps + 2) return ["steps", Math.min(Math.max(line - 1, 1), steps)];
  if (line <= steps + claims + 4) return ["claims", Math.min(Math.max(line - steps - 3, 1), claims)];
  return ["more", line - steps - claims - 4];
}

/** The claims without their comments. */
export function claimed() {
  return store.figure.claims.split("\n").flatMap((line) => line.split("#")[0].trim() || []);
}

/** @param {string} keys Such as `tracer|envelope`. */
export function hasKey(keys) {
  return new RegExp(`^\\s*["']?(${keys})["']?\\s*=(?!\\s*\\[\\s*\\])`, "im").test(store.figure.more);
}

export function savedText() {
  const text = caseText().trimEnd();
  const remark = (/** @type {"places" | "choices"} */ key) => {
    const own = Object.entries(store.figure[key] ?? {}).filter(([name, value]) => value.length && text.includes(name));
    return own.length > 0 ? `# ${key}: ${JSON.stringify(Object.fromEntries(own))}\n` : "";
  };
  return `${hasKey("format") ? "" : "format = 1\n"}${text}\n${remark("choices")}${remark("places")}`;
}

/**
 * @param {string} text
 * @returns {{rest: string} & Pick<Figure, "places" | "choices">}
 */
export function withoutRemarks(text) {
  const found = { places: {}, choices: {} };
  const take = (/** @type {string} */ line, /** @type {"places" | "choices"} */ key, /** @type {string} */ json) => {
    const fits = (/** @type {unknown} */ own) => (key === "places" ? Number.isFinite(own) : typeof own === "boolean");
    try {
      const entries = Object.entries(JSON.parse(json)).filter(([, own]) => Array.isArray(own) && own.every(fits));
      found[key] = Object.fromEntries(entries);
      return "";
    } catch {
      return line;
    }
  };
  return { rest: text.replace(REMARK, take).trimEnd(), ...found };
}

/**
 * The figure that was saved as this text, whatever errors it had.
 * @param {string} text
 * @returns {Figure | undefined}
 */
export function savedFigure(text) {
  const { rest, ...placed } = withoutRemarks(text.replaceAll("\r\n", "\n"));
  const [whole, body, theses, more] = rest.match(LAYOUT) ?? [];
  /** @type {(lines: string, quoted: (line: string) => string) => string} */
  const unquoted = (lines, quoted) =>
    lines
      .split("\n")
      .map((line) => line && String(JSON.parse(quoted(line))))
      .join("\n");
  try {
    const [steps, claims] = [unquoted(body, (line) => `"${line}"`), unquoted(theses, (line) => line.slice(0, -1))];
    const figure = { steps, claims, more, ...placed };
    return whole?.endsWith(caseText(figure).trimEnd()) ? figure : undefined;
  } catch {
    return undefined;
  }
}
