// A field of text with line numbers, which shows an error at its line. An unseen copy of the text carries the numbers.

import { byId, element } from "./dom.js";

/** After a pause of so many milliseconds, typing is a new step for undo. */
const PAUSE = 1500;

export class Editor {
  /**
   * @param {string} id
   * @param {number} rows The least number.
   * @param {(text: string, action: object) => void} changed
   */
  constructor(id, rows, changed) {
    this.area = byId(id, HTMLTextAreaElement);
    this.rows = rows;
    this.faultLine = 0;
    this.fault = element("p", "fault");
    this.fault.role = "alert";
    this.area.parentElement?.after(this.fault);
    Object.assign(this.area, { spellcheck: false, autocapitalize: "off" });
    let [last, action] = [-PAUSE, {}];
    this.area.addEventListener("input", (event) => {
      if (event.timeStamp - last > PAUSE) action = {};
      last = event.timeStamp;
      changed(this.area.value, action);
    });
  }

  /** @param {string} text */
  set(text) {
    if (this.area.value !== text) this.area.value = text;
    const lines = text.split("\n");
    const copy = (/** @type {unknown} */ _, /** @type {number} */ index) => {
      const line = element("div", index + 1 === this.faultLine ? "faulty" : "", lines[index] || " ");
      if (index < lines.length) line.dataset.number = String(index + 1);
      return line;
    };
    const length = Math.max(lines.length, this.rows);
    this.area.previousElementSibling?.replaceChildren(...Array.from({ length }, copy));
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
