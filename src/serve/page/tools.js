// The tools: what each asks for, and the step that it writes.

import { addStep, follow, freshName, remove } from "./steps.js";
import { edit, store } from "./store.js";

/** @import { Pick } from "./figure.js" */
/** @import { Xy } from "./view.js" */
/**
 * `takes` has a word for each way to use a tool: P is a point, which a click may make, and E one that exists; L is
 * a line, S a segment, K a circle or conic, and C any curve. The icon is a path, and the places of its dots.
 * @typedef {{name: string, key?: string, hint: string, takes: string, icon: [string, string],
 *   use?: (terms: string[], picks: Pick[], place: Xy) => void}} Tool
 */

export const GIVEN = "ABCDEFGHJKLMNPQRSTUVWXYZ";
export const MADE = "PQRSTUVWXYZDEFJKLMN";
const LINES = "lmnpqrsuvw";
const CIRCLES = "kcdefgh";
const TRIANGLE = "M3 24h22L11 4z";
const RING = "M4 14a10 10 0 1 0 20 0a10 10 0 1 0-20 0";

/** @type {(letters: string, name: string) => Tool["use"]} */
const step = (letters, name) => (terms) => addStep(freshName(letters), `${name}(${terms.join(", ")})`);

/** The same for a point and a curve, in whichever order they were picked. @type {typeof step} */
const pointFirst = (letters, name) => (terms, picks, place) =>
  step(letters, name)?.(picks[0].kind === "point" ? terms : terms.toReversed(), picks, place);

/** @type {(name: string, letter: string, call: string, lines: string) => Tool} */
const centre = (name, letter, call, lines) => ({
  name,
  hint: "Pick the three corners of a triangle.",
  takes: "PPP",
  icon: [TRIANGLE + lines, "12.5 17"],
  use: step(letter + MADE, call),
});

/** Three new points become one step. @param {string[]} corners */
function triangle(corners) {
  const own = corners.map((name) => `${name} = point()`).join("\n");
  const { steps } = store.figure;
  if (`\n${steps}`.endsWith(`\n${own}`))
    edit({ steps: `${steps.slice(0, -own.length)}${corners.join(", ")} = triangle()` });
  else addStep(freshName("t"), `polygon(${corners.join(", ")})`);
}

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
  // Unlike `segment`, a length may be zero, so drawing one excludes no figure.
  {
    name: "Segment",
    key: "s",
    takes: "PP",
    icon: ["M5 22L23 6", "5 22,23 6"],
    hint: "Pick both ends.",
    use: step("suvwabcdefgh", "distance"),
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
    hint: "Pick two curves, near the crossing that you mean.",
    use: (terms, _, place) => addStep(freshName(MADE), `intersection(${terms.join(", ")})`, place),
  },
  {
    name: "Midpoint",
    key: "m",
    takes: "PP S",
    icon: ["M3 22L25 6M2 20l2 4M24 4l2 4", "14 14"],
    hint: "Pick two points, or a segment.",
    use: (terms, [first]) => addStep(freshName(`MN${MADE}`), `midpoint(${(first.ends ?? terms).join(", ")})`),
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
    use: (terms, [first]) => addStep(freshName(LINES), `bisector(${(first.ends ?? terms).join(", ")})`),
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
    hint: "Pick a point and a circle.",
    use: pointFirst(LINES, "tangent"),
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
    use: ([term], [{ kind }]) => follow(kind === "point" ? "tracer" : "envelope", term),
  },
  {
    name: "Delete",
    key: "d",
    takes: "E C",
    icon: ["M5 8h18M11 8V4h6v4M7 8l1 16h12l1-16", ""],
    hint: "Pick what to delete, with all that depends on it.",
    use: ([term]) => remove(term),
  },
];
