// A chart of curves or dots: the JSON form of Chart.java. These parts are optional:
//   peers     the charts whose vertical scale it shares until the reader hides a curve
//   shades    as in shades.js
//   marked    an [x, y] to ring
//   y.range   the least and most that the vertical axis must show
// A series may have `describe(i)`, the heading of its ith dot, and `pick(i)`, for a click near it.
// Its `value`, if any, stands for its group in a CSV.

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
import { band, layersAbove, markStyle } from './marks.js';
import { formatEstimate, formatNumber, isDefined, smallest, sum } from './numbers.js';
import { CUT_NOTE, fitScale, turnedHeight, valuesToShow } from './scale.js';
import { drawShades, SHADE_LABEL_HEIGHT } from './shades.js';

/** A bin's range, a level's name, or else the number. */
const nameOfX = (chart, { names, x }, i) => names?.[i] ?? chart.x.levels?.[x[i]] ?? x[i];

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
      const indicesIn = (series) =>
        series.mark.endsWith('stairs') && across <= x.place(series.x.at(-1))
          ? [series.x.findLastIndex((at) => x.place(at) <= across)]
          : [...series.x.keys()].filter((i) => isHere(series.x[i]));
      const lines = shown
        .flatMap((series) => indicesIn(series).map((i) => [series, i]))
        .filter(([series, i]) => isDefined(series.y[i]))
        .map(([{ ink, group, source, y, low, high }, i]) => ({
          colour: inkOf(ink).colour,
          text: `${group}${hasSources ? `, ${source}` : ''}: ${formatEstimate(y[i], low?.[i], high?.[i])}`,
        }));
      const here = shown.find((series) => series.x.some(isHere));
      const name = nameOfX(chart, here, here.x.findIndex(isHere));
      return [
        { text: `${chart.x.label}: ${typeof name === 'number' ? formatNumber(name, 6) : name}` },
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

/** Picks what the tooltip names: the dot that was `hit`, or the nearest x. Beside dots, the nearest dot. */
function pickAt(shown, x, y, grid, [left, top], hit) {
  const dots = hit && shown[Number(hit.seriesId)];
  if (dots?.pick) return dots.pick(hit.dataIndex);
  const distance = ({ mark }, at, value) =>
    Math.hypot(
      grid.left + x.pixel(x.place(at)) - left,
      mark === 'scatter' ? grid.top + grid.height - y.pixel(y.place(value)) - top : 0,
    );
  const choices = shown
    .filter((series) => series.pick)
    .flatMap((series) =>
      series.x.map((at, i) => ({ series, i, away: distance(series, at, series.y[i]) })),
    );
  const least = smallest(choices.map(({ away }) => away));
  const nearest = choices.find(({ away }) => away === least);
  return nearest?.series.pick(nearest.i);
}

export const CURVES = {
  /** `hidden` holds the names that the reader has switched off in the key. */
  layout(chart, width, hidden) {
    const shown = shownSeries(chart, hidden);
    const plotHeight = plotHeightAt(width);
    const { values, isCut } = valuesToShow(
      chart.y,
      chart.peers && !hidden.size ? chart.peers.flatMap((peer) => peer.series) : shown,
    );
    const y = fitScale(chart.y, values, 7, plotHeight);
    const left = Math.max(PLOT.left, y.labelWidth + 34);
    const ticks = Math.min(10, Math.floor(width / (chart.x.scale === 'linear' ? 55 : 45)));
    const horizontalScale = (room) =>
      fitScale(
        chart.x,
        [...(chart.x.range ?? []), ...shown.flatMap((series) => series.x)],
        ticks,
        room,
      );
    const right = rightMargin(horizontalScale(width).labelWidth);
    const x = horizontalScale(width - left - right);

    const turned = turnedHeight(chart.x.levels, width - left - right);

    const key = layOutKey(chart, width);
    const keyHeight = key.height + (chart.shades?.length ? SHADE_LABEL_HEIGHT : 0);
    const notes = [...errorNotes(chart), ...(chart.notes ?? []), ...(isCut ? [CUT_NOTE] : [])];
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
      click: (_, pixel, hit) => pickAt(shown, x, y, option.grid, pixel, hit),
    };
  },

  rows(chart, hidden) {
    const hasNames = chart.series.some(({ names }) => names);
    const header = [
      'series',
      'source',
      chart.x.label,
      chart.y.label,
      'low',
      'high',
      ...(hasNames ? ['bin'] : []),
    ];
    const rowsOf = (series) =>
      series.y.map((y, i) => [
        series.value ?? series.group,
        series.source,
        chart.x.levels?.[series.x[i]] ?? series.x[i],
        y,
        series.low?.[i],
        series.high?.[i],
        ...(hasNames ? [nameOfX(chart, series, i)] : []),
      ]);
    return [header, ...shownSeries(chart, hidden).flatMap(rowsOf)];
  },

  marks: (chart) =>
    sum(chart.series.filter(({ mark }) => mark === 'scatter').map(({ x }) => x.length)),
};
