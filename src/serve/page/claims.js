// The claims and the questions that fit a selection.

/** @import { Pick } from "./figure.js" */
/** Its words, and its statement. @typedef {[string, string]} Offer */

/** Letters can be run together. @type {(call: string, sign?: string) => (...names: string[]) => string} */
const joined =
  (call, sign = "") =>
  (...names) =>
    names.every((name) => /^\p{Lu}'*$/u.test(name)) ? sign + names.join("") : `${call}(${names.join(", ")})`;
const [length, line, angle] = [joined("distance"), joined("line"), joined("measure", "∠")];

/** @type {(statement: string) => Offer} */
const plain = (statement) => [statement, statement];

/**
 * Of two angles or triangles.
 * @param {string[]} names Six, of which some may be the same.
 * @returns {Offer[]}
 */
export function comparisons(names) {
  const [first, second] = [names.slice(0, 3), names.slice(3)];
  return [
    [`∠${first.join("")} = ∠${second.join("")}`, `${angle(...first)} = ${angle(...second)}`],
    [`△${first.join("")} ∼ △${second.join("")}`, `similar(${names.join(", ")})`],
    [`△${first.join("")} ≅ △${second.join("")}`, `congruent(${names.join(", ")})`],
  ];
}

/**
 * @param {string[]} names
 * @returns {Offer[]}
 */
function aboutPoints(names) {
  const [a, b, c, d, e, f] = names;
  const all = names.join(", ");
  /** @type {Offer[]} */
  const lying = [
    [`${all} are collinear`, `collinear(${all})`],
    [`${all} are concyclic`, `concyclic(${all})`],
  ];
  switch (names.length) {
    case 1:
      return [];
    case 2:
      return [plain(`${a} = ${b}`)];
    case 3:
      return [
        plain(`${length(a, b)} = ${length(a, c)}`),
        plain(`${length(b, a)} = ${length(b, c)}`),
        lying[0],
        [`∠${a}${b}${c} is right`, `${line(b, a)} ⊥ ${line(b, c)}`],
        [`${a} is the midpoint of ${b}${c}`, `midpoint(${a}, ${b}, ${c})`],
        [`${b} is the midpoint of ${a}${c}`, `midpoint(${b}, ${a}, ${c})`],
        [`${a}${b}${c} is equilateral`, `${length(a, b)} = ${length(b, c)} = ${length(c, a)}`],
      ];
    case 4:
      return [
        plain(`${length(a, b)} = ${length(c, d)}`),
        plain(`${line(a, b)} ∥ ${line(c, d)}`),
        plain(`${line(a, b)} ⊥ ${line(c, d)}`),
        [`${a}${b}${c}${d} is a parallelogram`, `${a} + ${c} = ${b} + ${d}`],
        ...lying,
      ];
    case 6:
      return [
        ...comparisons(names),
        [`${a}${b}, ${c}${d}, ${e}${f} are concurrent`, `concurrent(${line(a, b)}, ${line(c, d)}, ${line(e, f)})`],
        ...lying,
      ];
    default:
      return lying;
  }
}

/**
 * @param {Pick[]} picks
 * @returns {Offer[]}
 */
export function offers(picks) {
  const text = (/** @type {Pick} */ { term, ends }) => (ends ? line(ends[0], ends[1]) : term);
  const of = (/** @type {string[]} */ ...kinds) => picks.filter(({ kind }) => kinds.includes(kind));
  const [points, lines, rounds] = [of("point"), of("line"), of("circle", "conic")];
  const [a, b] = [...points, ...lines, ...rounds].map(text);
  if (picks.length === 0 || of("locus").length > 0) return [];
  if (points.length === picks.length) return aboutPoints(points.map(text));
  if (lines.length === picks.length && picks.length > 2) {
    return [[`${lines.map(text).join(", ")} are concurrent`, `concurrent(${lines.map(text).join(", ")})`]];
  }
  if (picks.length !== 2) return [];
  if (points.length === 1) return [[`${a} lies on ${b}`, `on(${a}, ${b})`]];
  if (rounds.length > 0) return [[`${a} touches ${b}`, `tangent(${a}, ${b})`]];
  const lengths = lines.flatMap(({ ends }) => (ends ? [length(ends[0], ends[1])] : []));
  return [`${a} ∥ ${b}`, `${a} ⊥ ${b}`, ...(lengths.length === 2 ? [lengths.join(" = ")] : [])].map(plain);
}

/** Its words, and the keys that ask it. @typedef {[string, Record<string, string[]>]} Question */

/** @type {(term: string) => Question} */
const valueQuestion = (term) => [`${term} = ?`, { find: [term] }];

/** @type {(terms: string[]) => Question} */
const formulaIn = (terms) => [`A formula in ${terms.join(", ")}`, { relate: terms }];

/**
 * A value that is not constant gets its range.
 * @param {Pick[]} picks
 * @returns {Question[]}
 */
export function questions(picks) {
  const points = picks.filter(({ kind }) => kind === "point").map(({ term }) => term);
  const [a, b, c, d] = points;
  if (points.length === picks.length) {
    const sides = () => points.map((own, index) => length(own, points[(index + 1) % points.length]));
    const area = `unsigned_area(${points.join(", ")})`;
    if (points.length === 2) return [valueQuestion(length(a, b))];
    if (points.length === 3) return [angle(a, b, c), `${length(a, b)}/${length(b, c)}`, area].map(valueQuestion);
    if (points.length === 4) return [valueQuestion(`${length(a, b)}/${length(c, d)}`), formulaIn([area, ...sides()])];
    return [];
  }
  const sizes = picks.flatMap(({ kind, term, ends }) =>
    ends ? [length(ends[0], ends[1])] : kind === "circle" ? [`radius(${term})`] : [],
  );
  if (sizes.length < picks.length) return [];
  return [sizes.length > 2 ? formulaIn(sizes) : valueQuestion(sizes.join("/"))];
}
