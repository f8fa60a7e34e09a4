import { found } from "./choice.js";
import { find, findAll } from "./dom.js";

/** Finds the trips whose names and notes hold every word typed. */
export function startSearch() {
  const field = find("#search", HTMLInputElement);
  /** @type {string[] | undefined} */
  let texts;
  field.addEventListener("input", () => {
    texts ??= searchableTexts();
    const words = folded(field.value).split(/\s+/).filter(Boolean);
    /** @type {Set<number>} */
    const trips = new Set();
    for (const [trip, text] of texts.entries()) {
      if (words.every((word) => text.includes(word))) trips.add(trip);
    }
    found.set(words.length > 0 ? trips : null);
  });
}

/** One for each trip. The backup is left out: a search for a rep should find their own trip. */
function searchableTexts() {
  const withheld = findAll("#withheld .withheld");
  return findAll("#slips .slip").map((slip, trip) => {
    const parts = [...findAll("h2, ol bdi", slip), ...findAll("bdi", withheld[trip])];
    return folded(parts.map((part) => part.textContent).join(" "));
  });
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
