// Keeping work in the browser. Each tab has its own in its session, and a copy on a shelf that all tabs can read.

import { notify } from "./dom.js";

/** @import { Store } from "./store.js" */
/** With the time of its last change. @typedef {Partial<Store> & {edited?: number}} Kept */
/** Where the copy of this tab is, and whether it is only what was opened. @typedef {{key?: string, isOpened?: boolean}} Slot */

export const FORMAT = 1;
/** The keys of the shelf start with this. Alone it is the key of the work that all tabs shared before they had their own. */
const KEY = "orthic";
const NO_HISTORY = { past: [], future: [], system: { past: [], future: [] } };

/**
 * @param {() => Storage} storage A browser may refuse to give it.
 * @param {string} key
 * @returns {(Kept & {slot?: Slot}) | undefined}
 */
function read(storage, key) {
  try {
    const kept = JSON.parse(storage().getItem(key) ?? "{}");
    return kept.format === FORMAT ? kept : undefined;
  } catch {
    notify("Some work that this browser kept cannot be read.");
    return undefined;
  }
}

/** @type {(storage: () => Storage, key: string, kept: object) => boolean} */
function write(storage, key, kept) {
  try {
    storage().setItem(key, JSON.stringify(kept));
    return true;
  } catch {
    return false;
  }
}

const [session, shelf] = [() => sessionStorage, () => localStorage];

function keys() {
  try {
    return Object.keys(localStorage).filter((key) => key === KEY || key.startsWith(`${KEY} `));
  } catch {
    return [];
  }
}

/** The latest first. */
export function shelved() {
  return keys()
    .flatMap((key) => read(shelf, key) ?? [])
    .sort((a, b) => (b.edited ?? 0) - (a.edited ?? 0));
}

const { slot: keptSlot, edited: keptTime, ...kept } = read(session, KEY) ?? shelved()[0] ?? {};
/** @type {Slot} */
let slot = keptSlot ?? {};
let edited = keptTime;

/** What this tab had before a reload, or else the latest work of any tab. @type {Partial<Store>} */
export const restored = kept;

/** @param {string} key */
function dropHistory(key) {
  const old = read(shelf, key);
  if (old) write(shelf, key, { ...old, ...NO_HISTORY });
}

/** Whether a duplicate of this tab has written to its slot. */
function isTaken() {
  const time = slot.key ? read(shelf, slot.key)?.edited : undefined;
  return time !== undefined && time !== edited;
}

/**
 * A tab that has changed nothing leaves the shelf alone.
 * @param {Store} store
 * @param {"edited" | "opened"} [change] What is opened gets a new slot, so that the work before it stays on the shelf.
 */
export function keep(store, change) {
  if (change === "opened" && slot.key && !slot.isOpened && !isTaken()) dropHistory(slot.key);
  const needsSlot = isTaken() || (change && !slot.key) || (change === "opened" && !slot.isOpened);
  if (needsSlot) slot = { ...slot, key: `${KEY} ${crypto.getRandomValues(new Uint32Array(2)).join("")}` };
  if (change) [slot.isOpened, edited] = [change === "opened", Math.max(Date.now(), (edited ?? 0) + 1)];
  const [whole, bare] = [store, { ...store, ...NO_HISTORY }].map((own) => ({ ...own, edited }));
  const isInSession = [whole, bare].some((own) => write(session, KEY, { ...own, slot }));
  const { key } = slot;
  if (key && !write(shelf, key, whole)) keys().forEach(dropHistory);
  else if (isInSession) return;
  const isOnShelf = !key || [whole, bare].some((own) => write(shelf, key, own));
  if (!isOnShelf || !isInSession) notify("This browser cannot keep your work. Save it before you leave.");
}

/** Takes all off the shelf but the work of this tab. */
export function forget() {
  for (const key of keys()) if (key !== slot.key) localStorage.removeItem(key);
}
