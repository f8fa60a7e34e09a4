import { chosen } from "./choice.js";
import { findAll } from "./dom.js";

/** Marks the bar that holds the chosen trip, and lets a rep's bar choose theirs. */
export function startChart() {
  for (const bar of findAll(".bar")) {
    const trips = (bar.dataset.trips ?? "").split(" ").map(Number);
    chosen.follow((trip) => bar.classList.toggle("chosen", trip !== null && trips.includes(trip)));
    if (!bar.closest(".grouped")) bar.addEventListener("click", () => chosen.set(trips[0]));
  }
}
