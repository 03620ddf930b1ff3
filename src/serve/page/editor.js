// A field of text with line numbers, which shows an error at its line.

import { byId, element } from "./dom.js";
import { remember } from "./store.js";

/** After a pause of so many milliseconds, typing is a new step for undo. */
const PAUSE = 1500;

export class Editor {
  /**
   * @param {string} id
   * @param {number} rows The least number.
   * @param {(text: string) => void} changed
   */
  constructor(id, rows, changed) {
    this.area = byId(id, HTMLTextAreaElement);
    this.rows = rows;
    this.faultLine = 0;
    this.fault = element("p", "fault");
    this.fault.role = "alert";
    this.area.parentElement?.after(this.fault);
    Object.assign(this.area, { wrap: "off", spellcheck: false, autocapitalize: "off" });
    let last = -PAUSE;
    this.area.addEventListener("input", (event) => {
      if (event.timeStamp - last > PAUSE) remember();
      last = event.timeStamp;
      changed(this.area.value);
    });
  }

  /** @param {string} text */
  set(text) {
    if (this.area.value !== text) this.area.value = text;
    const count = text.split("\n").length;
    this.area.rows = Math.max(count, this.rows);
    const number = (/** @type {number} */ line) => [
      line === this.faultLine ? element("mark", "", `${line}`) : `${line}`,
      "\n",
    ];
    this.area.previousElementSibling?.replaceChildren(
      ...Array.from({ length: count }, (_, index) => number(index + 1)).flat(),
    );
  }

  /**
   * @param {string} message Empty if there is no error.
   * @param {number} line From 1, or 0.
   */
  complain(message, line) {
    const text = message && line ? `Line ${line}: ${message}` : message;
    if (text === this.fault.textContent) return;
    this.fault.textContent = text;
    this.faultLine = line;
    this.area.ariaInvalid = String(Boolean(message));
    const folded = this.area.closest("details");
    if (folded && message) folded.open = true;
    this.set(this.area.value);
  }
}
