// Putting a figure of the answer on the board.

import { caseText } from "./casefile.js";
import { notify } from "./dom.js";
import { figure } from "./figure.js";
import { ask } from "./service.js";
import { edit, store } from "./store.js";

/** @import { Scene } from "./figure.js" */
/** @import { Choices, Places } from "./store.js" */

const MOST_CHOICES = 5;

/**
 * An answer has the places of points, but not which of its results a line has taken.
 * @param {Places} places
 * @param {boolean | undefined} holds
 * @returns {Promise<Choices | undefined>} With which the claim has that outcome, if any do.
 */
async function fittingChoices(places, holds) {
  const text = caseText();
  /** @type {(choices: Choices) => Promise<Scene>} */
  const drawn = (choices) => ask("draw", { case: text, places, choices });
  const fits = (/** @type {Scene} */ scene) => scene.whole && (holds === undefined || scene.holds === holds);
  const first = await drawn({});
  if (fits(first)) return {};
  const open = Object.entries(first.choices).filter(([name]) => !Object.hasOwn(places, name));
  const count = Math.min(open.flatMap(([, taken]) => taken).length, MOST_CHOICES);
  for (let flips = 1; flips < 2 ** count; flips++) {
    let bit = 0;
    const flipped = (/** @type {boolean} */ own) => own !== (bit < count && ((flips >> bit++) & 1) === 1);
    const choices = Object.fromEntries(open.map(([name, taken]) => [name, taken.map(flipped)]));
    const scene = await drawn(choices);
    if (fits(scene)) return choices;
  }
  return undefined;
}

/**
 * @param {{figure: Places, numbers?: Record<string, number>}} example
 * @param {boolean} [holds] What the answer says of the claim in it, if anything.
 * @param {object} [action]
 */
export async function showFigure(example, holds, action) {
  const numbers = Object.entries(example.numbers ?? {}).map(([name, value]) => [name, [value]]);
  const [places, before] = [{ ...example.figure, ...Object.fromEntries(numbers) }, store.figure];
  const choices = await fittingChoices(places, holds).catch(() => ({}));
  if (store.figure !== before) return;
  figure.framing = "all";
  edit({ places, choices: choices ?? {} }, action);
  if (!choices)
    notify(
      "The board has only the named points of that figure. In these places the outcome also rests on something without " +
        "a name, or on more digits than the board keeps.",
    );
}
