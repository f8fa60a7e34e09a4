/** @import { Point } from "./geometry.js" */

/** The side of the squares in which taken room is counted, in pixels. */
const CELL = 8;
const LONGEST_LABEL = 32;

/** Writes on the map, each label only where nothing stands yet. */
export class Labels {
  /** @type {Set<string>} */
  #taken = new Set();

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Point} size
   */
  constructor(context, size) {
    this.context = context;
    this.size = size;
  }

  /**
   * Keeps labels off a spot.
   * @param {Point} at
   * @param {number} width
   */
  reserve(at, width) {
    for (const cell of cellsUnder(at, width, 0)) this.#taken.add(cell);
  }

  /**
   * Sets the font, and gives the text as it will be written, with its width.
   * @param {string} whole
   * @param {string} font
   */
  measure(whole, font) {
    const letters = [...whole];
    const text =
      letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : whole;
    this.context.font = `${font} system-ui, sans-serif`;
    return { text, width: this.context.measureText(text).width };
  }

  /**
   * Writes the text that was last measured around `at`, and says whether there was room.
   * @param {{ text: string, width: number }} label
   * @param {Point} at
   * @param {{ colour: string, halo: string, angle?: number, anyway?: boolean }} style
   */
  write({ text, width }, at, { colour, halo, angle = 0, anyway = false }) {
    const reach = [Math.cos(angle), Math.sin(angle)].map(
      (share) => Math.abs((share * width) / 2) + CELL,
    );
    if (at.some((middle, axis) => middle < reach[axis] || middle > this.size[axis] - reach[axis]))
      return false;
    const cells = cellsUnder(at, width, angle);
    if (!anyway && cells.some((cell) => this.#taken.has(cell))) return false;
    for (const cell of cells) this.#taken.add(cell);

    const { context } = this;
    context.save();
    context.translate(...at);
    context.rotate(angle);
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.lineJoin = "round";
    context.lineWidth = 3.5;
    context.strokeStyle = halo;
    context.fillStyle = colour;
    context.strokeText(text, 0, 0);
    context.fillText(text, 0, 0);
    context.restore();
    return true;
  }
}

/**
 * @param {Point} middle
 * @param {number} width
 * @param {number} angle
 */
function cellsUnder([x, y], width, angle) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const cells = [];
  for (let along = -width / 2; along <= width / 2; along += CELL / 2) {
    for (const across of [-5, 0, 5]) {
      const column = Math.floor((x + along * cos - across * sin) / CELL);
      cells.push(`${column} ${Math.floor((y + along * sin + across * cos) / CELL)}`);
    }
  }
  return cells;
}
