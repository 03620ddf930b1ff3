// What can be asked in the tab System.

import { store } from "./store.js";

/** Stored work has the number of one. @type {[string, string, object][]} */
export const QUESTIONS = [
  ["Real solutions", "solve", { real: true }],
  ["Complex solutions", "solve", {}],
  ["Segments", "segments", {}],
  ["Discover", "discover", {}],
  ["Prove", "prove", { format: "text" }],
  ["Locus", "locus", { format: "text" }],
  ["Prove for real numbers", "prove", { real: true, format: "text" }],
];

/** The command that is chosen, and its request. @returns {[string, {case: string, format: string}]} */
export function question() {
  const [, command, options] = QUESTIONS[store.question];
  return [command, { case: store.text, format: "html", ...(store.call && { call: store.call }), ...options }];
}
