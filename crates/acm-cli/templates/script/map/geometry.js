/** @typedef {[x: number, y: number]} Point Metres east and south, or pixels right and down. */
/** @typedef {{ left: number, top: number, right: number, bottom: number }} Box */
/** @typedef {{ points: Point[], box: Box }} Line */

/**
 * @param {number[]} steps The x and y of the first point, and then of each step to the next.
 * @returns {Line}
 */
export function lineOf(steps) {
  /** @type {Point[]} */
  const points = [];
  for (let at = 0, x = 0, y = 0; at < steps.length; at += 2) {
    x += steps[at];
    y += steps[at + 1];
    points.push([x, y]);
  }
  return { points, box: boxAround(points) };
}

/**
 * @param {Point[]} points
 * @param {Box} box Grows to take them in.
 */
export function boxAround(
  points,
  box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity },
) {
  for (const point of points) {
    box.left = Math.min(box.left, point[0]);
    box.top = Math.min(box.top, point[1]);
    box.right = Math.max(box.right, point[0]);
    box.bottom = Math.max(box.bottom, point[1]);
  }
  return box;
}

/** @type {(point: Point, reach: number) => Box} */
export const boxAt = ([x, y], reach) => ({
  left: x - reach,
  top: y - reach,
  right: x + reach,
  bottom: y + reach,
});

/** @type {(a: Box, b: Box) => boolean} */
export const overlap = (a, b) =>
  a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** @type {(a: Point, b: Point, share: number) => Point} */
export const between = (a, b, share) => [
  a[0] + (b[0] - a[0]) * share,
  a[1] + (b[1] - a[1]) * share,
];

/**
 * @param {Point} point
 * @param {Line} line
 */
export function distanceToLine(point, { points }) {
  let least = Infinity;
  for (let at = 1; at < points.length; at++) {
    const [a, b] = [points[at - 1], points[at]];
    const along = (point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1]);
    const share = Math.min(1, Math.max(0, along / (distance(a, b) ** 2 || 1)));
    least = Math.min(least, distance(point, between(a, b, share)));
  }
  return least;
}

/**
 * Points at even distances along a line, each with the line's angle there.
 * @param {Point[]} points
 * @param {number} gap
 * @returns {Generator<{ at: Point, angle: number }>}
 */
export function* every(gap, points) {
  let next = gap / 2;
  for (let at = 1; at < points.length; at++) {
    const [a, b] = [points[at - 1], points[at]];
    const length = distance(a, b);
    for (; next < length; next += gap) {
      yield { at: between(a, b, next / length), angle: Math.atan2(b[1] - a[1], b[0] - a[0]) };
    }
    next -= length;
  }
}

/** @param {Line[]} lines */
export function pathOf(lines) {
  const path = new Path2D();
  for (const { points } of lines) {
    for (let at = 0; at < points.length; at++) {
      if (at === 0) path.moveTo(points[0][0], points[0][1]);
      else path.lineTo(points[at][0], points[at][1]);
    }
  }
  return path;
}
