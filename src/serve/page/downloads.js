// Saving the work, a report on it, or a certificate.

import { caseText, claimed, hasKey, savedText } from "./casefile.js";
import { byId, element, notify, onClick, waiting } from "./dom.js";
import { figure, settled } from "./figure.js";
import { question } from "./questions.js";
import { askText, failure, latest } from "./service.js";
import { store } from "./store.js";

const [making, next] = [byId("making", HTMLElement), latest()];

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

onClick("save", async () => {
  if (store.tab === "system") return download(/=\s*["'[]/.test(store.text) ? "system.toml" : "system.txt", store.text);
  await settled();
  download("figure.toml", savedText());
  notify(
    figure.fault?.kind === "bad-input" ? "Saved with its error. Open takes it as it is; the command does not." : "",
  );
});

function stop() {
  next();
  making.replaceChildren();
}

/**
 * @param {"report" | "certificate"} name
 * @param {[string, object]} asked
 */
async function make(name, asked) {
  notify("");
  making.replaceChildren(waiting(`Making the ${name}…`, stop));
  try {
    const text = await askText(...asked, next());
    download(`${name}.${text.startsWith("<!DOCTYPE") ? "html" : name === "report" ? "txt" : "json"}`, text);
  } catch (error) {
    notify(`There is no ${name}: ${failure(error).message}`);
  }
  making.replaceChildren();
}

onClick("report", () => {
  const command = hasKey("tracer|envelope")
    ? "locus"
    : claimed().length > 0 || hasKey("find|relate")
      ? "discover"
      : "explore";
  make("report", store.tab === "system" ? question() : [command, { case: caseText(), format: "html" }]);
});

onClick("certificate", () => {
  const request =
    store.tab === "figure" ? { case: caseText(), view: "geometry" } : { case: store.text, call: store.call };
  make("certificate", ["prove", { ...request, certificate: true }]);
});
