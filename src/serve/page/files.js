// New work, files, examples, and the work that the browser has kept.

import { caseText, savedFigure } from "./casefile.js";
import { button, byId, element, onClick, soft } from "./dom.js";
import { attempt, begin, load } from "./opening.js";
import { failure } from "./service.js";
import { forget, shelved } from "./shelf.js";
import { EMPTY, FIRST_SYSTEM, store } from "./store.js";

/** A case file with an error opens as text, so that it can be mended. @param {File} file */
async function open(file) {
  const [bytes, text] = [new Uint8Array(await file.arrayBuffer()), await file.text()];
  const saved = savedFigure(text);
  if (saved) return begin({ figure: saved });
  try {
    await load({ file: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")) });
  } catch (error) {
    if (failure(error).kind !== "bad-input" || /^\s*<|[\0\ufffd]/.test(text)) throw error;
    begin({ text: text.replaceAll("\r\n", "\n") });
  }
}

const picker = byId("file", HTMLInputElement);
picker.addEventListener("change", () => {
  const file = picker.files?.[0];
  if (file) attempt(() => open(file));
  picker.value = "";
});
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  attempt(() => open(file));
});
onClick("open", () => picker.click());
onClick("new", () => begin(store.tab === "figure" ? { figure: EMPTY } : { text: FIRST_SYSTEM }));

const shelf = byId("shelf", HTMLDialogElement);

/** Each figure and each system once, the latest first, without what is on show. */
function listEarlier() {
  const seen = new Set([caseText(EMPTY), caseText(), FIRST_SYSTEM, store.text, ""]);
  /** @type {(text: string, lines: string, time: number | undefined, take: () => void) => HTMLElement[]} */
  const entry = (text, lines, time, take) => {
    if (seen.has(text)) return [];
    seen.add(text);
    const title = text.match(/^title\s*=\s*"(.*)"/m)?.[1];
    const made = button("choice", "", () => {
      shelf.close();
      take();
    });
    const summary = lines.trim().replace(/\s*\n\s*/g, "; ");
    made.append(
      element("span", "", title ?? summary),
      element("span", "soft", time ? new Date(time).toLocaleString() : ""),
    );
    return [made];
  };
  const entries = shelved().flatMap(({ figure = EMPTY, text = "", question = 0, edited }) => [
    ...entry(caseText(figure), `${figure.claims}\n${figure.steps}`, edited, () => begin({ figure })),
    ...entry(text, text, edited, () => begin({ text }, { question })),
  ]);
  byId("works", HTMLElement).replaceChildren(...(entries.length > 0 ? entries : [soft("There is none.")]));
  byId("forget", HTMLButtonElement).disabled = entries.length === 0;
}

onClick("earlier", () => {
  listEarlier();
  shelf.showModal();
});
onClick("forget", () => {
  if (confirm("Forget all earlier work in this browser? That cannot be undone.")) forget();
  listEarlier();
});

attempt(async () => {
  /** @type {{name: string, title: string, case: string}[]} */
  const examples = await (await fetch("examples.json")).json();
  const list = byId("examples", HTMLSelectElement);
  for (const [label, isFigure] of Object.entries({ Figures: true, Systems: false })) {
    const own = examples.filter(({ name }) => name.startsWith("constructions/") === isFigure);
    list.append(
      Object.assign(element("optgroup", "", ...own.map(({ name, title }) => new Option(title, name))), { label }),
    );
  }
  list.addEventListener("change", () => {
    const chosen = examples.find(({ name }) => name === list.value);
    list.value = "";
    if (chosen) attempt(() => load({ case: chosen.case }, chosen.name));
  });
});
