/** @import { View } from "./view.js" */
import { chosen, found } from "../choice.js";

/**
 * @typedef {object} Scene What every layer needs to draw itself.
 * @property {CanvasRenderingContext2D} context In pixels.
 * @property {View} view
 * @property {(name: string) => string} colour A colour of the theme.
 * @property {number | null} chosen
 * @property {Set<number> | null} found
 */

/**
 * Gives `canvas` the size of `view`, and fills it with land.
 * @param {HTMLCanvasElement} canvas
 * @param {View} view
 * @returns {Scene}
 */
export function blankScene(canvas, view) {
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
