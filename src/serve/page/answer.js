// Asking about the figure. An answer goes the moment that its text changes.

import { caseText, claimed, hasKey } from "./casefile.js";
import { button, byId, element, soft, waiting } from "./dom.js";
import { figure, isMet, settled, show } from "./figure.js";
import { ask, failure, latest } from "./service.js";
import { store } from "./store.js";
import { discovery, facts, locus, verdict } from "./wording.js";

/** A place for answers, with the text that they are for. */
class Panel {
  /**
   * @param {string} id
   * @param {() => void} again
   */
  constructor(id, again) {
    this.place = byId(id, HTMLElement);
    this.again = again;
    this.next = latest();
    this.text = "";
    /** Whether the server went away before it answered. */
    this.isOwed = false;
  }

  /** @param {string} text */
  clear(text) {
    Object.assign(this, { text, isOwed: false });
    this.place.replaceChildren();
    return this.next();
  }

  stop() {
    this.next();
    for (const own of this.place.querySelectorAll(".waiting")) own.remove();
    this.place.append(soft("Stopped."), button("", "Ask again", this.again));
  }

  /**
   * Shows what a command gives, as soon as it does.
   * @template T
   * @param {string} command
   * @param {string} doing
   * @param {(found: T) => HTMLElement[]} told
   * @param {AbortSignal} signal
   * @returns {Promise<T | undefined>}
   */
  async tell(command, doing, told, signal) {
    const own = this.place.appendChild(
      element(
        "div",
        "",
        waiting(doing, () => this.stop()),
      ),
    );
    /** @type {{geometry: T} | undefined} */
    let result;
    try {
      result = await ask(command, { case: this.text, ...(command === "explore" ? {} : { view: "geometry" }) }, signal);
    } catch (error) {
      const { partial, message, kind } = failure(error);
      result = /** @type {{geometry: T} | undefined} */ (partial);
      this.isOwed ||= kind === "away";
      own.replaceChildren(element("p", "fault", message));
    }
    if (signal.aborted || !result) return undefined;
    own.replaceChildren(...told(result.geometry));
    show();
    return result.geometry;
  }
}

const [answer, explored] = [new Panel("answer", inquire), new Panel("facts", explore)];

async function inquire() {
  const signal = answer.clear(caseText());
  Object.assign(figure, { conditions: [], guides: [], isLocusCurve: false, isNeverTrue: false });
  await settled();
  if (signal.aborted) return;
  const kind = figure.fault?.kind;
  if (kind === "bad-input" || kind === "away") {
    answer.isOwed = kind === "away";
    answer.place.append(
      soft(answer.isOwed ? "The answer comes when the server is back." : "Mend the error below to get an answer."),
    );
    return;
  }
  if (hasKey("tracer|envelope")) answer.tell("locus", "Finding the curve…", locus, signal);
  const found = claimed().length > 0 ? await answer.tell("prove", "Proving…", verdict, signal) : undefined;
  const needsConditions = found?.verdict === "false" || found?.verdict === "depends";
  const discovered = (/** @type {import("./wording.js").Discovery} */ own) => discovery(own, needsConditions);
  if (!signal.aborted && (needsConditions || hasKey("find|relate")))
    await answer.tell("discover", "Looking further…", discovered, signal);
  if (!signal.aborted && !answer.place.firstChild)
    answer.place.append(soft("Draw a figure. Then take the Move tool, and select what your claim is about."));
}

/** Facts are about the construction, whatever is claimed. */
const unclaimed = () =>
  caseText({ ...store.figure, claims: "", more: store.figure.more.replace(/^(title|source|#).*/gm, "").trim() });

/** Starts over, if the question is a new one or was never answered. */
export function reconsider() {
  if (explored.text !== unclaimed()) explored.clear("");
  else if (explored.isOwed) explore();
  if (answer.text !== caseText() || answer.isOwed) inquire();
}

export async function explore() {
  await explored.tell("explore", "Exploring…", facts, explored.clear(unclaimed()));
  explored.place.scrollIntoView({ block: "nearest" });
}

export function renderAnswer() {
  answer.place.querySelectorAll(".condition").forEach((own, index) => {
    own.classList.toggle("met", isMet(index));
  });
}
