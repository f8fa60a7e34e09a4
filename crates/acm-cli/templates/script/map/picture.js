/** @import { Place } from "./marks.js" */
/** @import { TripData } from "./routes.js" */
/** @import { StreetData } from "./streets.js" */
/** @import { View } from "./view.js" */
import { chosen, found } from "../choice.js";
import { Labels } from "./labels.js";
import { Marks } from "./marks.js";
import { Routes } from "./routes.js";
import { Streets } from "./streets.js";

/** @typedef {{ streets: StreetData, places: Place[], trips: TripData[] }} MapData */

/**
 * @typedef {object} Scene What every layer needs to draw itself.
 * @property {CanvasRenderingContext2D} context In pixels.
 * @property {View} view
 * @property {(name: string) => string} colour A colour of the theme.
 * @property {number | null} chosen
 * @property {Set<number> | null} found
 */

/** Draws the map. A whole city is too slow to draw for each frame of a drag, so a still of it is kept and moved. */
export class Picture {
  #still = document.createElement("canvas");
  /** @type {View | undefined} */
  #stillView;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {MapData} data
   */
  constructor(canvas, data) {
    this.canvas = canvas;
    this.places = data.places;
    this.streets = new Streets(data.streets);
    this.routes = new Routes(data.trips);
    this.marks = new Marks(data.places);
  }

  /**
   * Draws the still anew.
   * @param {View} view
   */
  refresh(view) {
    const scene = blankScene(this.#still, view);
    const labels = new Labels(scene.context, view.size);
    this.#stillView = view;
    this.streets.draw(scene);
    this.routes.draw(scene);

    const trips = scene.chosen === null ? scene.found : [scene.chosen];
    const stressed = trips && new Set([...trips].flatMap((trip) => this.stops(trip)));
    const inSight = this.marks.inSight(scene);
    const size = this.marks.sizeFor(scene, inSight);
    scene.context.globalAlpha = stressed ? 0.35 * size : 1;
    for (const place of inSight) {
      this.marks.draw(scene, place, place.kind === "rep" || place.kind === "customer" ? size : Math.sqrt(size));
    }
    scene.context.globalAlpha = 1;

    if (scene.chosen !== null) {
      this.routes.drawChosen(scene, scene.chosen);
      this.routes.reserve(scene, scene.chosen, labels);
    }
    const foreground = inSight.filter((place) => stressed?.has(place) ?? true);
    if (stressed) {
      const larger = this.marks.sizeFor(scene, foreground) * (scene.chosen === null ? 1 : 1.25);
      for (const place of foreground) this.marks.draw(scene, place, larger);
    }
    this.marks.name(scene, foreground, labels);
    this.streets.name(scene, labels);
  }

  /**
   * Puts the still on the page, moved to where `view` has it.
   * @param {View} view
   * @param {number | undefined} hovered The trip under the pointer.
   */
  show(view, hovered) {
    if (!this.#stillView) return;
    const scene = blankScene(this.canvas, view);
    const [left, top] = view.toPixels(this.#stillView.toMetres([0, 0]));
    const [right, bottom] = view.toPixels(this.#stillView.toMetres(this.#stillView.size));
    scene.context.drawImage(this.#still, left, top, right - left, bottom - top);
    if (hovered === undefined || hovered === scene.chosen) return;
    this.routes.drawHovered(scene, hovered);
    for (const place of this.stops(hovered)) this.marks.draw(scene, place, 1);
  }

  /** @param {number} trip */
  stops(trip) {
    return this.routes.trips[trip].stops.map((place) => this.places[place]);
  }
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {View} view
 * @returns {Scene}
 */
function blankScene(canvas, view) {
  const [width, height] = view.size;
  canvas.width = Math.ceil(width * devicePixelRatio);
  canvas.height = Math.ceil(height * devicePixelRatio);
  const context = canvas.getContext("2d");
  if (!context) throw new Error("this browser cannot draw the map");
  const theme = getComputedStyle(document.documentElement);
  /** @type {Record<string, string>} */
  const colours = {};
  const colour = (/** @type {string} */ name) => {
    colours[name] ??= theme.getPropertyValue(`--${name}`);
    return colours[name];
  };
  context.scale(canvas.width / width, canvas.height / height);
  context.fillStyle = colour("land");
  context.fillRect(0, 0, width, height);
  return { context, view, colour, chosen: chosen.value, found: found.value };
}
