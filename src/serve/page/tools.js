// The tools: what each asks for, and the step that it writes.

import { remove, SEGMENTS } from "./deleting.js";
import { replaceSteps, stepsOf } from "./names.js";
import { addStep, freshName, LOCUS_KEYS, setKeys } from "./steps.js";
import { edit, store } from "./store.js";

/** @import { Pick } from "./figure.js" */
/** @import { Step } from "./names.js" */
/**
 * `takes` has a word for each way to use a tool: P is a point, which a click may make, and E one that exists; L is
 * a line, S a segment, K a circle or conic, C any of these, and T a locus. The icon is a path, and the places of its dots.
 * @typedef {{name: string, key?: string, hint: string, takes: string, icon: [string, string],
 *   use?: (terms: string[], action: object, picks: Pick[]) => void}} Tool
 */

export const GIVEN = "ABCDEFGHJKLMNPQRSTUVWXYZ";
export const MADE = "PQRSTUVWXYZDEFJKLMN";
const LINES = "lmnpqrsuvw";
const CIRCLES = "kcdefgh";
const TRIANGLE = "M3 24h22L11 4z";
const RING = "M4 14a10 10 0 1 0 20 0a10 10 0 1 0-20 0";

/** @type {(letters: string, name: string) => Tool["use"]} */
const step = (letters, name) => (terms, action) => addStep(freshName(letters), `${name}(${terms.join(", ")})`, action);

/** The same for a point and a curve, in either order. Of two results it takes the one near the click on the curve. @type {typeof step} */
const pointFirst = (letters, name) => (_, action, picks) => {
  const [point, curve] = picks[0].kind === "point" ? picks : picks.toReversed();
  addStep(freshName(letters), `${name}(${point.term}, ${curve.term})`, action, curve.at);
};

/** The same for two points, or the segment between them. @type {typeof step} */
const fromEnds = (letters, name) => (terms, action, picks) =>
  step(letters, name)?.(picks[0].ends ?? terms, action, picks);

/** @type {(name: string, letter: string, call: string, lines: string) => Tool} */
const centre = (name, letter, call, lines) => ({
  name,
  hint: "Pick the three corners of a triangle.",
  takes: "PPP",
  icon: [TRIANGLE + lines, "12.5 17"],
  use: step(letter + MADE, call),
});

/** Three new points become one step. @type {(corners: string[], action: object) => void} */
function triangle(corners, action) {
  const own = corners.map((name) => `${name} = point()`).join("\n");
  const { steps } = store.figure;
  if (`\n${steps}`.endsWith(`\n${own}`))
    edit({ steps: `${steps.slice(0, -own.length)}${corners.join(", ")} = triangle()` }, action);
  else addStep(freshName("t"), `polygon(${corners.join(", ")})`, action);
}

/** A second tangent shares the step of the first, since two steps could give the same line. @type {Tool["use"]} */
const tangent = (terms, action, picks) => {
  const inputs = (picks[0].kind === "point" ? terms : terms.toReversed()).join();
  const isFirst = (/** @type {Step} */ own) =>
    own.call === "tangent" && own.inputs.join() === inputs && own.names.length === 1;
  const first = stepsOf(store.figure.steps).find(isFirst);
  if (!first) return pointFirst(LINES, "tangent")?.(terms, action, picks);
  const both = `${first.names[0]}, ${freshName(LINES)} = ${first.value}`;
  edit({ steps: replaceSteps(store.figure.steps, ({ text }) => [text === first.text ? both : text]) }, action);
};

/** @type {Tool[]} */
export const TOOLS = [
  {
    name: "Move",
    key: "v",
    takes: "",
    icon: ["M8 4v18l5-4 3 7 3-1.500-3-7h6z", ""],
    hint: "Drag a blue point. Select points or curves to make a claim.",
  },
  { name: "Point", key: "p", takes: "P", icon: ["", "14 14"], hint: "Click anywhere, on a curve, or where two cross." },
  {
    name: "Triangle",
    key: "t",
    takes: "PPP",
    icon: [TRIANGLE, "3 24,25 24,11 4"],
    hint: "Click three corners.",
    use: triangle,
  },
  {
    name: "Segment",
    key: "s",
    takes: "PP",
    icon: ["M5 22L23 6", "5 22,23 6"],
    hint: "Pick both ends.",
    use: step(SEGMENTS, "segment"),
  },
  {
    name: "Line",
    key: "l",
    takes: "PP",
    icon: ["M1 25L27 3", "8 19,20 9"],
    hint: "Pick two points.",
    use: step(LINES, "line"),
  },
  {
    name: "Circle",
    key: "c",
    takes: "PP",
    icon: [RING, "14 14,21 7"],
    hint: "Pick the centre, and a point on it.",
    use: step(CIRCLES, "circle"),
  },
  {
    name: "Circle by 3",
    key: "k",
    takes: "PPP",
    icon: [RING, "4 14,21 7,19 22.500"],
    hint: "Pick three points on it.",
    use: step(CIRCLES, "circle"),
  },
  {
    name: "Intersection",
    key: "i",
    takes: "CC",
    icon: ["M3 5l22 18M3 22L25 6", "14 14"],
    hint: "Click a crossing, or pick two curves near the one that you mean.",
    use: (terms, action, picks) => addStep(freshName(MADE), `intersection(${terms.join(", ")})`, action, picks[1].at),
  },
  {
    name: "Midpoint",
    key: "m",
    takes: "PP S",
    icon: ["M3 22L25 6M2 20l2 4M24 4l2 4", "14 14"],
    hint: "Pick two points, or a segment.",
    use: fromEnds(`MN${MADE}`, "midpoint"),
  },
  {
    name: "Foot",
    key: "f",
    takes: "PL LP",
    icon: ["M2 22h24M14 5v17M14 17h5v5", "14 22"],
    hint: "Pick a point, and the line to drop it on.",
    use: pointFirst(MADE, "foot"),
  },
  {
    name: "Parallel",
    key: "a",
    takes: "PL LP",
    icon: ["M2 15L24 4M4 25l22-11", "13 9.500"],
    hint: "Pick a point and a line.",
    use: pointFirst(LINES, "parallel"),
  },
  {
    name: "Perpendicular",
    key: "e",
    takes: "PL LP",
    icon: ["M2 20h24M14 2v24", "14 8"],
    hint: "Pick a point and a line.",
    use: pointFirst(LINES, "perpendicular"),
  },
  {
    name: "Perp. bisector",
    key: "b",
    takes: "PP S",
    icon: ["M4 15h20M14 2v24", "4 15,24 15"],
    hint: "Pick two points, or a segment.",
    use: fromEnds(LINES, "bisector"),
  },
  {
    name: "Angle bisector",
    key: "n",
    takes: "PPP",
    icon: ["M26 24H3L17 3M3 24l23-12", "3 24"],
    hint: "Pick three points, with the vertex second.",
    use: step(LINES, "bisector"),
  },
  {
    name: "Reflect",
    key: "r",
    takes: "PL PE PK",
    icon: ["M14 2v24", "5 14,23 14"],
    hint: "Pick a point, and then a line, a point or a circle.",
    use: step(MADE, "reflect"),
  },
  {
    name: "Tangent",
    key: "g",
    takes: "PK KP",
    icon: ["M6 17a8 8 0 1 0 16 0a8 8 0 1 0-16 0M1 9h26", "25 9"],
    hint: "Pick a point, and a circle near where the tangent is to touch.",
    use: tangent,
  },
  centre("Centroid", "G", "centroid", "M11 4l3 20M3 24l15-10"),
  centre("Orthocentre", "H", "orthocenter", "M11 4v20"),
  centre("Circumcentre", "O", "circumcenter", "M1.500 17a12.500 12.500 0 0 1 25 0"),
  centre("Incentre", "I", "incenter", "M6.300 17.500a6.300 6.300 0 1 0 12.600 0a6.300 6.300 0 1 0-12.600 0"),
  {
    name: "Locus",
    key: "o",
    takes: "E C",
    icon: ["M2 22C8 0 14 30 26 6", "13 14.500"],
    hint: "Pick a point to follow, or a line or circle for its envelope. A point on a curve moves it.",
    use: ([term], action, [{ kind }]) =>
      setKeys(LOCUS_KEYS, { [kind === "point" ? "tracer" : "envelope"]: term }, action),
  },
  {
    name: "Delete",
    key: "d",
    takes: "E C T",
    icon: ["M5 8h18M11 8V4h6v4M7 8l1 16h12l1-16", ""],
    hint: "Pick what to delete, with all that depends on it.",
    use: (_, action, [pick]) => remove(pick, action),
  },
];
