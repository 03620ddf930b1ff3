// The tab for polynomial systems, and for any other case that is only text.

import { button, byId, element, soft, waiting } from "./dom.js";
import { Editor } from "./editor.js";
import { attempt, listProblems, load } from "./opening.js";
import { QUESTIONS, question } from "./questions.js";
import { ask, askText, failure, latest, withoutFlags } from "./service.js";
import { announce, record, store } from "./store.js";

/** @import { Opened } from "./opening.js" */

const TYPING_PAUSE = 400;

const editor = new Editor("text", 10, (text, action) => {
  record({ text }, action);
  announce("edited");
});
const [progress, reading] = [byId("progress", HTMLElement), byId("reading", HTMLElement)];
const next = latest();
/** The question that is shown or under way, and the text that was last asked about. */
let [asked, askedText, timer] = ["", "", 0];

/** @param {{question?: number, call?: number}} change */
function askAgain(change) {
  Object.assign(store, change);
  asked = "";
  announce();
}

const buttons = QUESTIONS.map(([name], index) => button("", name, () => askAgain({ question: index })));
byId("questions", HTMLElement).append(...buttons);

/** In a new frame, since one that loads another page goes on showing the old one, and adds to the browser's history. */
function display(/** @type {string} */ text, isPage = false) {
  const old = byId("result", HTMLIFrameElement);
  const frame = /** @type {HTMLIFrameElement} */ (old.cloneNode());
  const style = '<meta name="color-scheme" content="light dark"><style>pre { white-space: pre-wrap }</style>';
  frame.srcdoc = isPage ? text : style + element("pre", "", withoutFlags(text)).outerHTML;
  if (frame.srcdoc !== old.srcdoc) old.replaceWith(frame);
}

/** How the text was read, and a choice among its problems. @param {Opened} found */
function showReading({ steps, notes, problems, command }) {
  const isAssumed = command === "discover" && ["solve", "segments"].includes(question()[0]);
  const list = Object.assign(element("select", ""), { ariaLabel: "Problem" });
  listProblems(list, problems, store.call, (call) => askAgain({ call }));
  const asFigure = () => attempt(() => load({ case: store.text, call: store.call }));
  reading.replaceChildren(
    ...(problems.length > 0 ? [element("p", "", `The text has ${problems.length} problems: `, list)] : []),
    ...(steps === null ? [] : [button("", "Open as a figure", asFigure)]),
    ...(isAssumed ? [soft("Here the thesis counts as one more hypothesis. Discover and Prove test it.")] : []),
    ...notes.map((note) => soft(`${note[0].toUpperCase()}${note.slice(1)}.`)),
  );
}

function stop() {
  clearTimeout(timer);
  next();
  progress.replaceChildren(soft("Stopped. Choose a question to ask again."));
}

/** @param {AbortSignal} signal */
async function run(signal) {
  const isPage = question()[1].format === "html";
  try {
    /** @type {Opened} */
    const found = await ask("open", { case: store.text, call: store.call }, signal);
    store.call = (found.problems.find(({ call }) => call === store.call) ?? found.problems[0])?.call;
    asked = JSON.stringify(question());
    showReading(found);
    display(await askText(...question(), signal), isPage);
    progress.replaceChildren();
  } catch (error) {
    const { message, line, partial, kind } = failure(error);
    if (kind === "away") asked = "";
    if (kind === "bad-input") editor.complain(message, line ?? 0);
    const remark = `${message}${partial ? "; the answer shows what was settled" : ""}`;
    progress.replaceChildren(...(kind === "bad-input" ? [] : [element("p", "fault", remark)]));
    if (typeof partial === "string") display(partial, isPage);
  }
}

export function renderSystem() {
  editor.set(store.text);
  buttons.forEach((own, index) => {
    own.setAttribute("aria-pressed", String(index === store.question));
  });
  if (store.tab !== "system" || asked === JSON.stringify(question())) return;
  const [signal, isNewText] = [next(), askedText !== store.text];
  [asked, askedText] = [JSON.stringify(question()), store.text];
  clearTimeout(timer);
  editor.complain("", 0);
  display("");
  if (isNewText) reading.replaceChildren();
  progress.replaceChildren(...(store.text.trim() ? [waiting("Working…", stop)] : []));
  if (store.text.trim()) timer = setTimeout(() => run(signal), isNewText ? TYPING_PAUSE : 0);
}
