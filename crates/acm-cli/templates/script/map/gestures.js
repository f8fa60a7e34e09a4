/** @import { Point } from "./geometry.js" */
import { between, distance } from "./geometry.js";

/**
 * @typedef {object} Controls All points are in pixels of the canvas.
 * @property {(by: Point) => void} pan
 * @property {(factor: number, pivot?: Point) => void} zoom
 * @property {() => void} showAll
 * @property {(at: Point, reach: number) => void} tap
 * @property {(at: Point | null, reach: number) => void} hover
 */

/** How far a pointer may miss, or slip during a tap, in pixels. */
const reachOf = (/** @type {PointerEvent} */ event) => (event.pointerType === "mouse" ? 7 : 14);

/**
 * Turns mouse, fingers and keys into moves of the map.
 * @param {HTMLCanvasElement} canvas
 * @param {Controls} controls
 */
export function startGestures(canvas, controls) {
  /** @type {Map<number, Point>} */
  const pressed = new Map();
  /** @type {Point | null} Where a press began, for as long as it could be a tap. */
  let tapped = null;
  /** @type {(event: MouseEvent) => Point} */
  const pointOf = (event) => {
    const { left, top } = canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointOf(event));
    tapped = pressed.size === 1 ? pointOf(event) : null;
  });
  canvas.addEventListener("pointermove", (event) => {
    const [from, to] = [pressed.get(event.pointerId), pointOf(event)];
    if (!from) return controls.hover(to, reachOf(event));
    if (tapped && distance(tapped, to) < reachOf(event)) return;
    tapped = null;
    const other = [...pressed.values()].find((point) => point !== from);
    pressed.set(event.pointerId, to);
    controls.pan([(to[0] - from[0]) / pressed.size, (to[1] - from[1]) / pressed.size]);
    if (other)
      controls.zoom(
        distance(to, other) / Math.max(1, distance(from, other)),
        between(to, other, 0.5),
      );
  });
  // A tap can lay the page out anew, so it waits for the click, which would otherwise land on
  // whatever moved under it.
  canvas.addEventListener("click", (event) => {
    if (tapped && event.detail < 2) controls.tap(tapped, reachOf(event));
  });
  canvas.addEventListener("lostpointercapture", (event) => pressed.delete(event.pointerId));
  canvas.addEventListener("pointerleave", () => controls.hover(null, 0));
  canvas.addEventListener("dblclick", (event) => controls.zoom(2, pointOf(event)));

  const onWheel = (/** @type {WheelEvent} */ event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 40);
    // A pinch on a trackpad comes as small turns of the wheel with Ctrl held.
    controls.zoom(
      2 ** Math.max(-1, Math.min(1, -pixels / (event.ctrlKey ? 80 : 240))),
      pointOf(event),
    );
  };
  canvas.addEventListener("wheel", onWheel, { passive: false });

  /** @type {Record<string, (() => void) | undefined>} */
  const keys = {
    ArrowLeft: () => controls.pan([80, 0]),
    ArrowRight: () => controls.pan([-80, 0]),
    ArrowUp: () => controls.pan([0, 80]),
    ArrowDown: () => controls.pan([0, -80]),
    "+": () => controls.zoom(2),
    "=": () => controls.zoom(2),
    "-": () => controls.zoom(0.5),
    0: controls.showAll,
  };
  canvas.addEventListener("keydown", (event) => {
    const action = keys[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
}
