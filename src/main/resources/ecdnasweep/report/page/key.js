// The key of a chart. It is drawn into the picture, and figure.js lays a button over each entry.

import { fontOf, TEXT, typeset } from './frame.js';
import { isLine, markStyle } from './marks.js';
import { abridge, textWidth } from './text.js';

const KEY = { sample: 22, gap: 12, row: 21, size: 11 };

/** The series that the reader has not switched off. */
export const shownSeries = (chart, hidden) =>
  chart.series.filter(({ group, source }) => !hidden.has(group) && !hidden.has(source));

/** Colour tells the group and the mark tells the source, so the key lists each once, not each pair. */
function keyEntries(chart) {
  const firstOfEach = (field) =>
    chart.series.filter(
      (one, i, all) => all.findIndex((other) => other[field] === one[field]) === i,
    );
  const groups = firstOfEach('group').map((one) => ({ name: one.group, style: markStyle(one, 2) }));
  const sources = firstOfEach('source').map(({ source, mark }) => ({
    name: source,
    style: { ...markStyle({ mark, ink: 'all' }, 2), symbol: isLine(mark) ? 'none' : 'circle' },
  }));
  return sources.length > 1 ? [groups, sources] : [groups];
}

/** Sets the entries in rows. Each gets its `label`, and its box from the key's corner. */
export function layOutKey(chart, width) {
  const entries = [];
  let row = -1;
  for (const list of keyEntries(chart)) {
    let left = width;
    const labels = abridge(
      list.map(({ name }) => name),
      width - KEY.sample - 12,
      KEY.size,
    );
    for (const [i, entry] of list.entries()) {
      const label = labels[i];
      const needed = KEY.sample + 7 + textWidth(label, KEY.size);
      if (left + needed > width - 4) [row, left] = [row + 1, 0];
      entries.push({ ...entry, label, left, top: row * KEY.row, width: needed });
      left += needed + KEY.gap;
    }
  }
  return { entries, height: Math.max(0, (row + 1) * KEY.row - 6) };
}

/** The legends and the empty series that draw a key at this height, and the boxes of its entries. */
export function drawKey({ entries }, keyTop, hidden) {
  const boxes = entries.map(({ name, left, top, width }) => ({
    name,
    left,
    top: keyTop + top,
    width,
  }));
  const series = entries.map(({ style }, i) => ({ ...style, name: `key ${i}`, data: [] }));
  const legend = entries.map(({ name, label, style }, i) => ({
    data: [{ name: series[i].name, itemStyle: { opacity: style.symbol === 'none' ? 0 : 1 } }],
    selected: { [series[i].name]: !hidden.has(name) },
    left: boxes[i].left,
    top: boxes[i].top,
    padding: 0,
    itemWidth: KEY.sample,
    itemHeight: 10,
    formatter: () => typeset(label),
    textStyle: fontOf({ color: TEXT, fontSize: KEY.size }),
  }));
  return { legend, series, boxes };
}
