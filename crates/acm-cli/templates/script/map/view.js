/** @import { Box, Point } from "./geometry.js" */

/** In pixels a metre. Any closer, and the rounding to whole metres shows. */
const CLOSEST = 3;
/** A short trip is still shown with its surroundings. */
const CLOSEST_FIT = 1;

/** Which part of the map is on the canvas. Moving gives a new view. */
export class View {
  /**
   * @param {Point} size Of the canvas, in pixels.
   * @param {Point} middle In metres.
   * @param {number} scale In pixels a metre.
   */
  constructor(size, middle, scale) {
    this.size = size;
    this.middle = middle;
    this.scale = scale;
  }

  /**
   * The closest view that has all of `box` inside `room`.
   * @param {Point} size
   * @param {Box} box In metres.
   * @param {Box} room In pixels.
   */
  static fitting(size, box, room) {
    const across = Math.max(1, room.right - room.left) / (box.right - box.left);
    const down = Math.max(1, room.bottom - room.top) / (box.bottom - box.top);
    const middle = /** @type {Point} */ ([(box.left + box.right) / 2, (box.top + box.bottom) / 2]);
    const view = new View(size, middle, Math.min(across, down, CLOSEST_FIT));
    return view.panned([
      (room.left + room.right - size[0]) / 2,
      (room.top + room.bottom - size[1]) / 2,
    ]);
  }

  /** @type {(metres: Point) => Point} */
  toPixels([x, y]) {
    return [
      (x - this.middle[0]) * this.scale + this.size[0] / 2,
      (y - this.middle[1]) * this.scale + this.size[1] / 2,
    ];
  }

  /** @type {(pixels: Point) => Point} */
  toMetres([x, y]) {
    return [
      (x - this.size[0] / 2) / this.scale + this.middle[0],
      (y - this.size[1] / 2) / this.scale + this.middle[1],
    ];
  }

  /** What is in sight, in metres, with a margin for marks and wide strokes. */
  get box() {
    const [left, top] = this.toMetres([-20, -20]);
    const [right, bottom] = this.toMetres([this.size[0] + 20, this.size[1] + 20]);
    return { left, top, right, bottom };
  }

  /** @param {Point} pixels */
  panned([x, y]) {
    return new View(
      this.size,
      [this.middle[0] - x / this.scale, this.middle[1] - y / this.scale],
      this.scale,
    );
  }

  /**
   * @param {number} factor
   * @param {Point} pivot The pixel that stays where it is.
   * @param {number} farthest The smallest scale allowed.
   */
  zoomed(factor, pivot, farthest) {
    const view = new View(
      this.size,
      this.middle,
      Math.min(CLOSEST, Math.max(farthest, this.scale * factor)),
    );
    const [x, y] = view.toPixels(this.toMetres(pivot));
    return view.panned([pivot[0] - x, pivot[1] - y]);
  }

  /**
   * Strokes paths that are in metres, with a pen that is in pixels.
   * @param {CanvasRenderingContext2D} context
   * @param {Path2D[]} paths
   * @param {{ colour: string, width: number, dash?: number[], alpha?: number }} pen
   */
  stroke(context, paths, { colour, width, dash = [], alpha = 1 }) {
    context.save();
    this.#measureInMetres(context);
    context.strokeStyle = colour;
    context.globalAlpha *= alpha;
    context.lineWidth = width / this.scale;
    // Round corners are slow, and show only on a wide line.
    context.lineJoin = width > 2 ? "round" : "bevel";
    context.lineCap = width > 2 && dash.length === 0 ? "round" : "butt";
    context.setLineDash(dash.map((pixels) => pixels / this.scale));
    for (const path of paths) context.stroke(path);
    context.restore();
  }

  /**
   * Fills paths that are in metres. A ring inside another is a hole.
   * @param {CanvasRenderingContext2D} context
   * @param {Path2D[]} paths
   * @param {string} colour
   */
  fill(context, paths, colour) {
    context.save();
    this.#measureInMetres(context);
    context.fillStyle = colour;
    for (const path of paths) context.fill(path, "evenodd");
    context.restore();
  }

  /** @param {CanvasRenderingContext2D} context */
  #measureInMetres(context) {
    context.translate(...this.toPixels([0, 0]));
    context.scale(this.scale, this.scale);
  }
}
