// Stretches of the horizontal axis, each { from, to }, that are marked behind a chart's curves.
// One with `colour` and `strength` (0 to 1) is shaded; one with `labels` is named above the plot,
// by the first of them that fits; one with `isEdge` begins with a line.

import { SOFT } from './frame.js';
import { FONT, textWidth } from './text.js';

export const SHADE_LABEL_HEIGHT = 12;
export const SHADE_OPACITY = 0.17;

function shadeElements({ colour, strength, labels, isEdge }, left, right, grid) {
  const elements = [];
  if (colour) {
    const shape = { x: left, y: grid.top, width: right - left, height: grid.height };
    elements.push({
      type: 'rect',
      shape,
      style: { fill: colour, opacity: SHADE_OPACITY * strength },
    });
  }
  if (isEdge && left > grid.left) {
    const shape = { x1: left, x2: left, y1: grid.top - 4, y2: grid.top + grid.height };
    elements.push({
      type: 'line',
      shape,
      style: { stroke: SOFT, lineWidth: 0.6, lineDash: [3, 3] },
    });
  }
  const text = labels?.find((label) => textWidth(label, 10) + 4 <= right - left);
  if (text) {
    const style = { text, fill: SOFT, fontSize: 10, fontFamily: FONT, align: 'center' };
    elements.push({
      type: 'text',
      x: (left + right) / 2,
      y: grid.top - SHADE_LABEL_HEIGHT - 1,
      style,
    });
  }
  return elements;
}

/** ECharts graphics, for the scale `x` of a plot this long. */
export function drawShades(shades, x, length, grid) {
  const pixel = (value) =>
    grid.left + Math.round(Math.max(0, Math.min(length, x.pixel(x.place(value) ?? x.min))));
  return shades
    .filter(({ from, to }) => pixel(to) > pixel(from))
    .flatMap((shade) => shadeElements(shade, pixel(shade.from), pixel(shade.to), grid))
    .map((one) => ({ ...one, silent: true }));
}
