/** @import { Box } from "./geometry.js" */
/** @import { Scene } from "./scene.js" */
import { boxAround, lineOf, overlap, pathOf } from "./geometry.js";

/** @typedef {number[][]} AreaData Its rings, outer and inner alike. */
/** @typedef {{ water: AreaData[], parks: AreaData[], rivers: number[][] }} SceneryData */
/** @typedef {{ box: Box, path: Path2D }} Shape */

/** How wide a river is drawn whose banks the map lacks, in metres. */
const RIVER = 12;

/** Water and parks, by which people know their city. */
export class Scenery {
  /** @param {SceneryData} data */
  constructor(data) {
    this.parks = data.parks.map(shapeOf);
    this.water = data.water.map(shapeOf);
    this.rivers = data.rivers.map((river) => shapeOf([river]));
  }

  /** @param {Scene} scene */
  draw({ context, view, colour }) {
    // Water comes last, since a pond lies in its park.
    view.fill(context, pathsIn(view.box, this.parks), colour("park"));
    view.fill(context, pathsIn(view.box, this.water), colour("water"));
    const pen = { colour: colour("water"), width: Math.max(1.5, RIVER * view.scale) };
    view.stroke(context, pathsIn(view.box, this.rivers), pen);
  }
}

/**
 * @param {number[][]} rings
 * @returns {Shape}
 */
function shapeOf(rings) {
  const lines = rings.map(lineOf);
  return { box: boxAround(lines.flatMap((line) => line.points)), path: pathOf(lines) };
}

/**
 * @param {Box} box
 * @param {Shape[]} shapes
 */
function pathsIn(box, shapes) {
  return shapes.filter((shape) => overlap(shape.box, box)).map((shape) => shape.path);
}
