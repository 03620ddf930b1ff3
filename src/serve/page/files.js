// Examples, opening and saving, and downloads.

import { byId, element, notify, onClick } from "./dom.js";
import { figure } from "./figure.js";
import { ask, askText, failure } from "./service.js";
import { caseText, EMPTY, FIRST_SYSTEM, remember, replace, store } from "./store.js";
import { question, questionFor } from "./systems.js";
import { choose } from "./toolbox.js";
import { TOOLS } from "./tools.js";

/** @import { Places } from "./store.js" */

/** A comment of a saved case file says where the points were. */
const PLACES = "# places: ";

/**
 * @param {string} name
 * @param {string} text
 */
function download(name, text) {
  const link = element("a", "");
  Object.assign(link, { href: URL.createObjectURL(new Blob([text])), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * @param {string} text
 * @returns {Places}
 */
function savedPlaces(text) {
  try {
    const entries = Object.entries(
      JSON.parse(
        text
          .split(/\r?\n/)
          .find((line) => line.startsWith(PLACES))
          ?.slice(PLACES.length) ?? "{}",
      ),
    );
    return Object.fromEntries(entries.filter(([, place]) => Array.isArray(place) && place.every(Number.isFinite)));
  } catch {
    return {};
  }
}

/** @param {() => Promise<void>} action Any failure is shown. */
async function attempt(action) {
  notify("");
  try {
    await action();
  } catch (error) {
    const { message, line } = failure(error);
    notify(line ? `Line ${line}: ${message}` : message);
  }
}

/**
 * @param {{case: string} | {file: string}} request
 * @param {string} text
 */
async function load(request, text) {
  /** @type {{steps: string | null, claims: string[], text: string, places: Places, notes: string[]}} */
  const found = await ask("open", request);
  remember();
  notify(found.notes.join("\n"));
  if (found.steps === null) {
    Object.assign(store, { tab: "system", question: questionFor(found.text) });
    replace({ text: found.text });
    return;
  }
  store.tab = "figure";
  Object.assign(figure, { wantsFraming: true, focus: "" });
  choose(TOOLS[0]);
  const places = { ...found.places, ...savedPlaces(text) };
  replace({ figure: { steps: found.steps, claims: found.claims.join("\n"), more: found.text.trimEnd(), places } });
}

/** @param {File | undefined} file */
function open(file) {
  if (!file) return;
  attempt(async () => {
    const bytes = new Uint8Array(await file.arrayBuffer());
    await load({ file: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")) }, await file.text());
  });
}

const picker = byId("file", HTMLInputElement);
picker.addEventListener("change", () => {
  open(picker.files?.[0]);
  picker.value = "";
});
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  open(event.dataTransfer.files[0]);
});
onClick("open", () => picker.click());

onClick("new", () => {
  remember();
  choose(TOOLS[2]);
  replace(store.tab === "figure" ? { figure: EMPTY } : { text: FIRST_SYSTEM });
});

onClick("save", () => {
  if (store.tab === "system") download("system.toml", store.text);
  else
    download("figure.toml", `format = 1\n${caseText().trimEnd()}\n${PLACES}${JSON.stringify(figure.scene.places)}\n`);
});

/** @returns {[string, object]} */
function reported() {
  if (store.tab === "system") return question();
  const { claims, more } = store.figure;
  const command = /^\s*(tracer|envelope)\s*=/m.test(more)
    ? "locus"
    : claims.trim() || /^\s*find\s*=/m.test(more)
      ? "discover"
      : "explore";
  return [command, { case: caseText(), format: "html" }];
}

onClick("report", () =>
  attempt(async () => {
    const text = await askText(...reported());
    download(text.startsWith("<!DOCTYPE") ? "report.html" : "report.txt", text);
  }),
);

onClick("certificate", () =>
  attempt(async () => {
    const request = store.tab === "figure" ? { case: caseText(), view: "geometry" } : { case: store.text };
    download("certificate.json", await askText("prove", { ...request, certificate: true }));
  }),
);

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
    if (chosen) attempt(() => load({ case: chosen.case }, ""));
  });
});
