import { startCard } from "./card.js";
import { startChart } from "./chart.js";
import { startMap } from "./map/map.js";
import { startSearch } from "./search.js";
import { startTable } from "./table.js";

if (document.querySelector("#trips")) {
  startTable();
  startSearch();
  startChart();
  startCard();
}
const mapData = document.querySelector("#map-data");
if (mapData) startMap(JSON.parse(mapData.textContent));
document.querySelector("#print")?.addEventListener("click", () => print());
