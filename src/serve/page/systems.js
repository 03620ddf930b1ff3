// The tab for polynomial systems, and for any other case that is only text.

import { button, byId, element } from "./dom.js";
import { Editor } from "./editor.js";
import { askText, failure, latest } from "./service.js";
import { keep, replace, store } from "./store.js";

/** @type {[string, string, object][]} */
const QUESTIONS = [
  ["Real solutions", "solve", { real: true }],
  ["Complex solutions", "solve", {}],
  ["Segments", "segments", {}],
  ["Discover", "discover", {}],
  ["Prove", "prove", { format: "text" }],
];
const TYPING_PAUSE = 500;

const editor = new Editor("text", 10, (text) => replace({ text }));
const [progress, result] = [byId("progress", HTMLElement), byId("result", HTMLIFrameElement)];
const next = latest();
let [asked, timer] = ["", 0];

const buttons = QUESTIONS.map(([name], index) =>
  button("", name, () => {
    store.question = index;
    keep();
    asked = "";
    renderSystem(0);
  }),
);
byId("questions", HTMLElement).append(...buttons);

/** The command that is chosen, and its request. @returns {[string, {case: string, format: string}]} */
export function question() {
  const [, command, options] = QUESTIONS[store.question];
  return [command, { case: store.text, format: "html", ...options }];
}

/** @param {string} text The question that suits a case. */
export function questionFor(text) {
  const hasThesis = /^\s*thesis\s*=|\?/m.test(text);
  return hasThesis ? 3 : /[<>]|sqrt|abs/.test(text) ? 0 : 2;
}

async function run() {
  const [command, request] = question();
  const display = (/** @type {string} */ text) => {
    const plain = `<meta name="color-scheme" content="light dark">${element("pre", "", text).outerHTML}`;
    result.srcdoc = request.format === "html" && text ? text : plain;
  };
  progress.textContent = "Working…";
  try {
    display(await askText(command, request, next()));
    editor.complain("", 0);
    progress.textContent = "";
  } catch (error) {
    const { message, line, partial } = failure(error);
    editor.complain(message, line ?? 0);
    progress.textContent = partial ? "The answer shows what was settled." : "";
    display(typeof partial === "string" ? partial : "");
  }
}

/** @param {number} [delay] Before a new question is asked. */
export function renderSystem(delay = TYPING_PAUSE) {
  editor.set(store.text);
  buttons.forEach((own, index) => {
    own.setAttribute("aria-pressed", String(index === store.question));
  });
  if (store.tab !== "system" || asked === JSON.stringify(question())) return;
  asked = JSON.stringify(question());
  clearTimeout(timer);
  timer = setTimeout(run, delay);
}
