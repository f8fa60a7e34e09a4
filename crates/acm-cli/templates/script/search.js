import { found } from "./choice.js";
import { find, findAll } from "./dom.js";

/** Finds the trips whose names and notes hold every word typed. */
export function startSearch() {
  const field = find("#search", HTMLInputElement);
  /** @type {string[] | undefined} */
  let texts;
  field.addEventListener("input", () => {
    texts ??= findAll("#slips .slip").map(searchable);
    const words = folded(field.value).split(/\s+/).filter(Boolean);
    const trips = texts.flatMap((text, trip) => (words.every((word) => text.includes(word)) ? [trip] : []));
    found.set(words.length > 0 ? new Set(trips) : null);
  });
}

/**
 * The backup is left out: a search for a rep should find their own trip.
 * @param {HTMLElement} slip
 */
function searchable(slip) {
  const parts = findAll("h2, ol bdi", slip).map((part) => part.textContent);
  return folded(parts.join(" "));
}

/**
 * Without case or accents, so that `zoe` finds Zoë.
 * @param {string} text
 */
function folded(text) {
  return text
    .normalize("NFKD")
    .replace(/\p{Diacritic}/gu, "")
    .toLowerCase();
}
