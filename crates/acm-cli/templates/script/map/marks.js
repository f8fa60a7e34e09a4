/** @import { Point } from "./geometry.js" */
/** @import { Labels } from "./labels.js" */
/** @import { Scene } from "./scene.js" */
import { find, findAll } from "../dom.js";
import { boxAround, boxAt, distance, overlap } from "./geometry.js";

/**
 * @typedef {object} Place
 * @property {string} kind A role, or `unserved`.
 * @property {string} name
 * @property {Point} at
 * @property {Point} [road] Where its routes begin or end, if that is far off.
 * @property {boolean} [approximate]
 */

/** From the bottom up. */
const KINDS = ["rep", "customer", "station", "office", "unserved"];
/** With more marks than this in sight, none is named. */
const MOST_NAMED = 60;

export class Marks {
  /** @param {Place[]} places */
  constructor(places) {
    this.places = places.toSorted((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
    const entries = findAll("#legend [data-kind]").map((entry) => {
      const shape = new Path2D(find("path", SVGPathElement, entry).getAttribute("d") ?? "");
      return [entry.dataset.kind, { shape, word: entry.textContent }];
    });
    /** @type {Record<string, { shape: Path2D, word: string }>} */
    this.legend = Object.fromEntries(entries);
  }

  /** @param {Scene} scene */
  inSight({ view }) {
    const { box } = view;
    return this.places.filter((place) => overlap(boxAt(place.at, 0), box));
  }

  /**
   * How large to draw these marks so that they leave the streets to be seen.
   * @param {Scene} scene
   * @param {Place[]} places
   */
  sizeFor({ view }, places) {
    if (places.length < 30) return 1;
    const { left, top, right, bottom } = boxAround(places.map((place) => place.at));
    const spacing = view.scale * Math.sqrt(((right - left) * (bottom - top)) / places.length);
    return Math.max(0.36, Math.min(1, spacing / 60));
  }

  /**
   * @param {Scene} scene
   * @param {Place} place
   * @param {number} size
   */
  draw({ context, view, colour }, place, size) {
    if (place.road) {
      const tether = new Path2D(`M${place.at} L${place.road}`);
      view.stroke(context, [tether], {
        colour: colour(place.kind),
        width: 1.5 * size,
        dash: [1.5, 2.5],
      });
    }
    context.save();
    context.translate(...view.toPixels(place.at));
    context.scale(size, size);
    context.lineJoin = "round";
    context.lineWidth = 3;
    context.strokeStyle = colour("paper");
    context.fillStyle = colour(place.kind);
    context.stroke(this.legend[place.kind].shape);
    context.fill(this.legend[place.kind].shape);
    if (place.approximate) {
      context.lineWidth = 1.25;
      context.strokeStyle = colour("ink");
      context.setLineDash([2.5]);
      context.beginPath();
      context.arc(0, 0, 11.5, 0, 2 * Math.PI);
      context.stroke();
    }
    context.restore();
  }

  /**
   * Names places, each on the first side that has room. The stops of a chosen trip are named even
   * where there is none.
   * @param {Scene} scene
   * @param {Place[]} places
   * @param {Labels} labels
   */
  name({ view, colour, chosen }, places, labels) {
    if (places.length > MOST_NAMED) return;
    for (const place of places) labels.reserve(view.toPixels(place.at), 8);
    const ink = { colour: colour("ink"), halo: colour("paper") };
    for (const place of places.toReversed()) {
      const label = labels.measure(place.name, chosen === null ? "600 11px" : "700 13px");
      const [x, y] = view.toPixels(place.at);
      const aside = label.width / 2 + 15;
      /** @type {Point[]} */
      const sides = [
        [x + aside, y],
        [x - aside, y],
        [x, y - 22],
        [x, y + 23],
        [x + aside - 6, y - 20],
        [x - aside + 6, y + 20],
        [x - aside + 6, y - 20],
        [x + aside - 6, y + 20],
      ];
      if (sides.some((at) => labels.write(label, at, ink)) || chosen === null) continue;
      sides.some((at) => labels.write(label, at, { ...ink, anyway: true }));
    }
  }

  /**
   * The places within `reach` metres, the nearest first.
   * @param {Point} point
   * @param {number} reach
   */
  near(point, reach) {
    const places = this.places.filter((place) => distance(place.at, point) <= reach);
    return places.sort((a, b) => distance(a.at, point) - distance(b.at, point));
  }
}
