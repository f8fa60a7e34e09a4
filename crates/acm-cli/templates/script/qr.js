import { find } from "./dom.js";

/** The blank margin that a scanner needs around a code, in modules. */
const QUIET_ZONE = 4;

/** Draws each slip's QR code. The page holds only the modules, a sixth of the drawing's size. */
export function drawCodes() {
  for (const svg of document.querySelectorAll("svg.qr")) {
    if (!(svg instanceof SVGElement)) continue;
    const side = Number(svg.dataset.side);
    const whole = side + 2 * QUIET_ZONE;
    svg.setAttribute("viewBox", `${-QUIET_ZONE} ${-QUIET_ZONE} ${whole} ${whole}`);
    find("path", SVGPathElement, svg).setAttribute("d", darkRuns(svg.dataset.modules ?? "", side));
  }
}

/**
 * A path with a rectangle for each run of dark modules.
 * @param {string} modules Row by row, four to a hexadecimal digit, the first in its highest bit.
 * @param {number} side
 */
function darkRuns(modules, side) {
  let bits = "";
  for (const digit of modules) bits += Number.parseInt(digit, 16).toString(2).padStart(4, "0");
  let path = "";
  for (let y = 0; y < side; y++) {
    for (const run of bits.slice(y * side, (y + 1) * side).matchAll(/1+/g)) {
      path += `M${run.index} ${y}h${run[0].length}v1H${run.index}z`;
    }
  }
  return path;
}
