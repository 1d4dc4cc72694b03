// A chart of curves or dots: the JSON form of Chart.java. These parts are optional:
//   peers     the charts whose vertical scale it shares until the reader hides a curve
//   shades    as in shades.js
//   marked    an [x, y] to ring
//   context   the [name, value] pairs that lead each row of its CSV
//   y.range   the least and most that the vertical axis must show
// A series may have `describe(i)`, the heading of its ith dot, and `pick(i)`, for a click near it.

import {
  axisStyle,
  frame,
  GRID_LINE,
  PLOT,
  plotHeightAt,
  rightMargin,
  sayEmpty,
  tooltip,
} from './frame.js';
import { inkOf } from './inks.js';
import { drawKey, layOutKey, shownSeries } from './key.js';
import { band, DOT_RADIUS, layersAbove, markStyle } from './marks.js';
import { formatEstimate, formatNumber, isDefined, smallest, sum } from './numbers.js';
import { fitScale, turnedHeight } from './scale.js';
import { drawShades, SHADE_LABEL_HEIGHT } from './shades.js';

/** Every series' value at the hovered x. */
function curveTooltip(chart, shown, x) {
  const hasSources = new Set(chart.series.map(({ source }) => source)).size > 1;
  return tooltip(
    'axis',
    ([
      {
        data: [across],
      },
    ]) => {
      const isHere = (at) => x.place(at) === across;
      const indexIn = (series) =>
        series.mark === 'stairs'
          ? series.x.findLastIndex((at) => x.place(at) <= across)
          : series.x.findIndex(isHere);
      const lines = shown
        .map((series) => [series, indexIn(series)])
        .filter(([series, i]) => isDefined(series.y[i]))
        .map(([{ ink, group, source, y, low, high }, i]) => ({
          colour: inkOf(ink).colour,
          text: `${group}${hasSources ? `, ${source}` : ''}: ${formatEstimate(y[i], low?.[i], high?.[i])}`,
        }));
      const at = shown.flatMap((series) => series.x).find(isHere);
      return [
        { text: `${chart.x.label}: ${chart.x.levels?.[at] ?? formatNumber(at, 6)}` },
        ...lines,
      ];
    },
  );
}

/** The two coordinates of the hovered dot. Its ECharts series has the dots' place in `shown` as id. */
function dotTooltip(chart, shown) {
  return tooltip('item', ({ seriesId, dataIndex }) => {
    const { group, describe, x, y } = shown[Number(seriesId)];
    const lines = [
      describe?.(dataIndex) ?? group,
      `${chart.x.label}: ${formatNumber(x[dataIndex])}`,
      `${chart.y.label}: ${formatNumber(y[dataIndex])}`,
    ];
    return lines.map((text) => ({ text }));
  });
}

/** One line for each source that has mean squared errors. */
function errorNotes(chart) {
  const scored = chart.series.filter((series) => isDefined(series.mse));
  return [...new Set(scored.map((series) => series.source))].map((source) => {
    const errors = scored.filter((series) => series.source === source);
    const entry = (series) =>
      `${formatNumber(series.mse, 2)} (${series.group})`.replaceAll(' ', '\u00a0');
    return `MSE, ${source}: ${errors.map(entry).join(', ')}`;
  });
}

function verticalScale(chart, spanned, plotHeight) {
  // A band may come close to 0, and would stretch a logarithmic axis by decades.
  const bounds = ({ low, high }) => [
    ...((chart.y.scale === 'linear' && low) || []),
    ...(high ?? []),
  ];
  const values = [
    ...(chart.y.range ?? []),
    ...spanned.flatMap((series) => [...series.y, ...bounds(series)]),
  ];
  return fitScale(chart.y, values, 7, plotHeight);
}

function drawSeries(shown, x, y) {
  const data = shown.map((series) => series.x.map((at, i) => [x.place(at), y.place(series.y[i])]));
  const heights = data.map(
    (pairs) =>
      new Map(
        pairs.filter((pair) => pair.every(isDefined)).map(([at, value]) => [at, y.pixel(value)]),
      ),
  );
  const layers = layersAbove(shown, heights);
  return shown.map((series, i) => ({
    ...markStyle(series, series.x.length, layers[i]),
    id: String(i),
    data: data[i],
  }));
}

function ring([across, up], x, y) {
  const itemStyle = { color: 'transparent', borderColor: '#000', borderWidth: 1.5, opacity: 1 };
  const data = [[x.place(across), y.place(up)]];
  return {
    type: 'scatter',
    silent: true,
    symbolSize: 15,
    z: 6,
    tooltip: { show: false },
    itemStyle,
    data,
  };
}

/** Picks the topmost dot under a pixel of the plot, or else the nearest. */
function pickNearest(shown, x, y, grid, [left, top]) {
  const distance = (at, value) =>
    Math.hypot(
      grid.left + x.pixel(x.place(at)) - left,
      isDefined(value) ? grid.top + grid.height - y.pixel(y.place(value)) - top : grid.height,
    );
  const choices = shown
    .filter((series) => series.pick)
    .flatMap((series) => series.x.map((at, i) => ({ series, i, away: distance(at, series.y[i]) })));
  const least = smallest(choices.map(({ away }) => away));
  const nearest = choices.findLast(({ away }) => away <= Math.max(least, DOT_RADIUS));
  nearest?.series.pick(nearest.i);
}

export const CURVES = {
  /** `hidden` holds the names that the reader has switched off in the key. */
  layout(chart, width, hidden) {
    const shown = shownSeries(chart, hidden);
    const plotHeight = plotHeightAt(width);
    const y = verticalScale(
      chart,
      chart.peers && !hidden.size ? chart.peers.flatMap((peer) => peer.series) : shown,
      plotHeight,
    );
    const left = Math.max(PLOT.left, y.labelWidth + 34);
    const ticks = Math.min(10, Math.floor(width / (chart.x.scale === 'linear' ? 55 : 45)));
    const horizontalScale = (room) =>
      fitScale(
        chart.x,
        shown.flatMap((series) => series.x),
        ticks,
        room,
      );
    const right = rightMargin(horizontalScale(width).labelWidth);
    const x = horizontalScale(width - left - right);

    const turned = turnedHeight(chart.x.levels, width - left - right);

    const key = layOutKey(chart, width);
    const keyHeight = key.height + (chart.shades?.length ? SHADE_LABEL_HEIGHT : 0);
    const notes = [...errorNotes(chart), ...(chart.notes ?? [])];
    const { option, keyTop, height } = frame({ ...chart, notes }, width, {
      keyHeight,
      plotHeight,
      left,
      right,
      turned,
    });
    const { legend, series: samples, boxes } = drawKey(key, keyTop, hidden);
    const lines = drawSeries(shown, x, y);
    if (!lines.some((line) => line.data.some(([, value]) => isDefined(value)))) sayEmpty(option);
    Object.assign(option, {
      legend,
      graphic: drawShades(chart.shades ?? [], x, width - left - right, option.grid),
      xAxis: { ...axisStyle(chart.x.label, 27 + turned), ...x.option },
      yAxis: { ...axisStyle(chart.y.label, left - 16), ...y.option, splitLine: GRID_LINE },
      tooltip: shown.some(({ mark }) => mark === 'scatter')
        ? dotTooltip(chart, shown)
        : curveTooltip(chart, shown, x),
      series: [
        ...samples,
        ...shown.filter((series) => series.low).map((series) => band(series, x, y)),
        ...lines,
        ...(chart.marked ? [ring(chart.marked, x, y)] : []),
      ],
    });
    return {
      option,
      height,
      boxes,
      click: (_, pixel) => pickNearest(shown, x, y, option.grid, pixel),
    };
  },

  rows(chart, hidden) {
    const context = chart.context ?? [];
    const header = [
      ...context.map(([name]) => name),
      'series',
      'source',
      chart.x.label,
      chart.y.label,
      'low',
      'high',
    ];
    const values = context.map(([, value]) => value);
    const rowsOf = ({ group, source, x, y, low, high }) =>
      x.map((at, i) => [
        ...values,
        group,
        source,
        chart.x.levels?.[at] ?? at,
        y[i],
        low?.[i],
        high?.[i],
      ]);
    return [header, ...shownSeries(chart, hidden).flatMap(rowsOf)];
  },

  marks: (chart) =>
    sum(chart.series.filter(({ mark }) => mark === 'scatter').map(({ x }) => x.length)),
};
