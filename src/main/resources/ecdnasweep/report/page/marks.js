// How a series is drawn: the values of Mark.java, and two kinds of stairs, which hold each value until the next.

import { inkOf } from './inks.js';
import { isDefined } from './numbers.js';

const DASHES = {
  line: 'solid',
  dashed: [6, 4],
  dotted: [1.5, 3],
  dash_dot: [7, 3, 1.5, 3],
  steps: 'solid',
  stairs: 'solid',
  dotted_stairs: [1.5, 3],
};

const DOT_RADIUS = 3;

export const isLine = (mark) => mark in DASHES;

/** An ECharts series with no data, for this many values, that lies under so many `layers`. */
export function markStyle({ mark, ink }, values, layers = 0) {
  const { colour, symbol } = inkOf(ink);
  const shared = {
    type: 'line',
    silent: true,
    itemStyle: { color: colour },
    emphasis: { disabled: true },
  };
  if (mark === 'scatter') {
    return {
      ...shared,
      type: 'scatter',
      silent: false,
      symbol: 'circle',
      symbolSize: values > 2000 ? DOT_RADIUS : 2 * DOT_RADIUS,
      itemStyle: { color: colour, opacity: 0.5 },
      progressive: 0,
      z: 1,
    };
  }
  if (isLine(mark)) {
    const shape = {
      steps: { step: 'middle', areaStyle: { color: colour, opacity: 0.2, origin: 'start' } },
      stairs: { step: 'end' },
      dotted_stairs: { step: 'end' },
    }[mark];
    const lineStyle = { color: colour, width: 1.5 + 3 * layers, type: DASHES[mark] };
    // A line of one point would be invisible.
    return { ...shared, ...shape, lineStyle, symbol: values === 1 ? 'emptyCircle' : 'none', z: 3 };
  }
  const size =
    (values > 40 ? 3.5 + 2 * layers : 6 + 3 * layers) * (/circle|rect/i.test(symbol) ? 1 : 1.2);
  const lineStyle = { color: colour, width: mark === 'joined' ? 1.2 : 0 };
  return { ...shared, symbol, symbolSize: size, showAllSymbol: true, lineStyle, z: 4 };
}

/**
 * For each series, under how many later ones a fair part of it lies, up to 2. It is drawn that much
 * larger, so that it shows around them. `heights` has a Map from x to pixels for each series.
 */
export function layersAbove(series, heights) {
  const covers = (upper, lower) => {
    const [a, b] = [series[upper], series[lower]];
    if (a.source !== b.source || a.mark !== b.mark) return false;
    const met = [...heights[lower]].filter(
      ([x, y]) => Math.abs(heights[upper].get(x) - y) < 2,
    ).length;
    const fairPart = heights[lower].size * (isLine(a.mark) ? 0.9 : 1 / 3);
    return met >= Math.max(Math.min(2, heights[lower].size), fairPart, 1);
  };
  return series.map((_, lower) =>
    Math.min(2, [...series.keys()].filter((upper) => upper > lower && covers(upper, lower)).length),
  );
}

/** The corners of a series' interval, for each unbroken stretch. */
function bandStretches(series, x, y) {
  const stretches = [[]];
  for (const [i, at] of series.x.entries()) {
    // An interval with no upper end runs off the plot.
    const high = isDefined(series.high[i]) ? y.place(series.high[i]) : y.max;
    const [across, low] = [x.place(at), series.low[i]];
    if (![across, low, high].every(isDefined)) {
      stretches.push([]);
      continue;
    }
    // A stair keeps its height until the next one.
    const ends = series.mark === 'stairs' ? [across, x.place(series.x[i + 1] ?? at)] : [across];
    stretches
      .at(-1)
      .push(...ends.map((end) => ({ low: [end, y.place(low) ?? y.min], high: [end, high] })));
  }
  return stretches.filter((stretch) => stretch.length);
}

/** The interval as one polygon for each unbroken stretch; around a lone value, as a bar. */
export function band(series, x, y) {
  const stretches = bandStretches(series, x, y);
  const { colour } = inkOf(series.ink);
  const renderItem = ({ dataIndex }, api) => {
    const stretch = stretches[dataIndex];
    const corners = [
      ...stretch.map(({ high }) => high),
      ...stretch.map(({ low }) => low).reverse(),
    ];
    return {
      type: 'polygon',
      shape: { points: corners.map((corner) => api.coord(corner)) },
      style: {
        fill: colour,
        opacity: 0.2,
        stroke: stretch.length === 1 ? colour : null,
        lineWidth: 6,
      },
    };
  };
  const data = stretches.map((stretch) => [stretch[0].high[0], y.min]);
  return {
    type: 'custom',
    silent: true,
    clip: true,
    z: 2,
    tooltip: { show: false },
    data,
    renderItem,
  };
}
