import { chosen } from "./choice.js";
import { find, findAll } from "./dom.js";

/** Shows the chosen trip's slip in the card. */
export function startCard() {
  const card = find("#card", HTMLElement);
  const slips = findAll("#slips .slip");
  chosen.follow((trip) => {
    // Focus would be lost with the card, so it goes back to the table.
    if (trip === null && card.contains(document.activeElement)) {
      find('#trips [tabindex="0"]', HTMLElement).focus({ preventScroll: true });
    }
    card.hidden = trip === null;
    find("#card-slip", HTMLElement).replaceChildren(trip === null ? "" : slips[trip].cloneNode(true));
    const stops = findAll("h2, li", card).map((part) => part.textContent);
    find("#announcement", HTMLElement).textContent = stops.join(". ");
  });
  find("#close", HTMLElement).addEventListener("click", () => chosen.set(null));
  document.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") chosen.set(null);
  });
}
