// The claims that fit a selection.

/** @import { Pick } from "./figure.js" */
/** Its words, and its statement. @typedef {[string, string]} Offer */

/** @type {(call: string) => (a: string, b: string) => string} */
const joined = (call) => (a, b) => ([a, b].every((name) => /^\p{Lu}'*$/u.test(name)) ? a + b : `${call}(${a}, ${b})`);
const [length, line] = [joined("distance"), joined("line")];

/** @type {(statement: string) => Offer} */
const plain = (statement) => [statement, statement];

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
        [`∠${a}${b}${c} = ∠${d}${e}${f}`, `measure(${a}, ${b}, ${c}) = measure(${d}, ${e}, ${f})`],
        [`${a}${b}, ${c}${d}, ${e}${f} are concurrent`, `concurrent(${line(a, b)}, ${line(c, d)}, ${line(e, f)})`],
        [`△${a}${b}${c} ∼ △${d}${e}${f}`, `similar(${all})`],
        [`△${a}${b}${c} ≅ △${d}${e}${f}`, `congruent(${all})`],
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
  if (picks.length === 0) return [];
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
