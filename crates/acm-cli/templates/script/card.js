import { chosen } from "./choice.js";
import { find, findAll } from "./dom.js";

/** Shows the chosen trip's slip in the card, and under it the notes that the slip leaves out. */
export function startCard() {
  const card = find("#card", HTMLElement);
  const slips = findAll("#slips .slip");
  const withheld = findAll("#withheld .withheld");
  chosen.follow((trip) => {
    // Focus would be lost with the card, so it goes back to the table.
    if (trip === null && card.contains(document.activeElement)) {
      find('#trips [tabindex="0"]', HTMLElement).focus({ preventScroll: true });
    }
    card.hidden = trip === null;
    const parts = trip === null ? [] : [slips[trip], withheld[trip]];
    find("#card-slip", HTMLElement).replaceChildren(...parts.map((part) => part.cloneNode(true)));
    const stops = findAll("h2, li", card).map((part) => part.textContent);
    find("#announcement", HTMLElement).textContent = stops.join(". ");
  });
  find("#close", HTMLElement).addEventListener("click", () => chosen.set(null));
  document.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") chosen.set(null);
  });
}
