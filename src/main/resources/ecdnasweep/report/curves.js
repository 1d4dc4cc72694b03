// A chart of curves: the JSON form of Chart.java, with an optional `name` for its files,
// `context`, the [name, value] pairs that lead each row of its CSV, and `peers`, the charts whose
// vertical scale it shares until the reader hides a curve.

const LINES = { line: 'solid', dashed: [6, 4], dotted: [1.5, 3], dash_dot: [7, 3, 1.5, 3], steps: 'solid' };
const KEY = { width: 22, gap: 10, row: 21, size: 11 };

function markStyle(mark, ink, points) {
  const { colour, symbol } = INKS[ink];
  const shared = { type: 'line', silent: true, itemStyle: { color: colour }, emphasis: { disabled: true } };
  if (mark in LINES) {
    const lineStyle = { color: colour, width: 1.5, type: LINES[mark] };
    const filled = mark === 'steps' ? { step: 'middle', areaStyle: { color: colour, opacity: 0.2, origin: 'start' } } : {};
    // A line of one point would be invisible.
    return { ...shared, ...filled, lineStyle, symbol: points === 1 ? 'emptyCircle' : 'none', z: 3 };
  }
  const symbolSize = (points > 40 ? 3.5 : 6) * (symbol === 'diamond' || symbol === 'triangle' ? 1.2 : 1);
  const lineStyle = { color: colour, width: mark === 'joined' ? 1.2 : 0 };
  return { ...shared, symbol, symbolSize, showAllSymbol: true, lineStyle, z: 4 };
}

/** The interval as one polygon for each unbroken stretch; around a lone value, as a bar. */
function band(series, x, y) {
  const stretches = [[]];
  series.x.forEach((at, i) => {
    const [across, low, high] = [x.place(at), series.low[i], y.place(series.high[i])];
    if (across == null || low == null || high == null) stretches.push([]);
    else stretches.at(-1).push({ low: [across, y.place(low) ?? y.min], high: [across, high] });
  });
  const colour = INKS[series.ink].colour;
  const polygon = (stretch, api) => ({
    type: 'polygon',
    shape: { points: [...stretch.map((p) => p.high), ...stretch.map((p) => p.low).reverse()].map((p) => api.coord(p)) },
    style: { fill: colour, opacity: 0.22, stroke: stretch.length === 1 ? colour : null, lineWidth: 6 },
  });
  const drawn = stretches.filter((stretch) => stretch.length);
  const renderItem = (item, api) => polygon(drawn[item.dataIndex], api);
  return { type: 'custom', silent: true, clip: true, z: 2, data: drawn.map((stretch) => stretch[0].high), renderItem };
}

/** Colour tells the group and the mark tells the source, so the key lists each once, not each pair. */
function keyEntries(chart) {
  const firstOfEach = (field) => chart.series.filter((one, i, all) => all.findIndex((other) => other[field] === one[field]) === i);
  const groups = firstOfEach('group').map((one) => ({ name: one.group, ...markStyle(one.mark, one.ink, 2) }));
  const sources = firstOfEach('source').map((one) => ({ name: one.source, ...markStyle(one.mark, 'all', 2), symbol: one.mark in LINES ? 'none' : 'circle' }));
  return sources.length > 1 ? [groups, sources] : [groups];
}

function keyRows(entries, width) {
  let [rows, used] = [1, 0];
  for (const { name } of entries) {
    const needed = KEY.width + 7 + textWidth(name, KEY.size);
    if (used > 0 && used + needed > width) [rows, used] = [rows + 1, 0];
    used += needed + KEY.gap;
  }
  return rows;
}

function curveTooltip(chart, shown, x) {
  return tooltip('axis', ([{ data: [across] }]) => {
    const indexIn = (series) => series.x.findIndex((at) => x.place(at) === across);
    const found = shown.map((series) => [series, indexIn(series)]).filter(([series, i]) => series.y[i] != null);
    const lines = found.map(([series, i]) => ({
      ink: series.ink,
      text: `${series.group}, ${series.source}: ${formatEstimate(series.y[i], series.low?.[i], series.high?.[i])}`,
    }));
    const value = found[0]?.[0].x[found[0][1]];
    const at = found.length ? chart.x.levels?.[value] ?? formatNumber(value, 6) : 'no value';
    return [{ text: `${chart.x.label}: ${at}` }, ...lines];
  });
}

/** One line for each source that has mean squared errors. */
function errorNotes(chart) {
  const scored = chart.series.filter((series) => series.mse != null);
  return [...new Set(scored.map((series) => series.source))].map((source) => {
    const errors = scored.filter((series) => series.source === source);
    const entry = (series) => `${formatNumber(series.mse, 2)} (${series.group})`.replaceAll(' ', '\u00a0');
    return `MSE, ${source}: ${errors.map(entry).join(', ')}`;
  });
}

const CURVES = {
  /** `hidden` holds the names that the reader has switched off in the key. */
  layout(chart, width, hidden) {
    const shown = chart.series.filter((series) => !hidden.has(printable(series.group)) && !hidden.has(printable(series.source)));
    const plotHeight = plotHeightAt(width);
    const spanned = chart.peers && !hidden.size ? chart.peers.flatMap((peer) => peer.series) : shown;
    // The band of a rare count can reach below 0. It runs off the axis rather than stretch it.
    const floor = spanned.some((series) => series.y.some((value) => value < 0)) ? -Infinity : 0;
    const bounds = (series) => (chart.y.scale === 'linear' ? [...(series.low ?? []), ...(series.high ?? [])].map((value) => value && Math.max(floor, value)) : []);
    const y = fitScale(chart.y, spanned.flatMap((series) => [...series.y, ...bounds(series)]), floor < 0 ? 10 : 7);
    const x = fitScale(chart.x, shown.flatMap((series) => series.x), Math.min(8, Math.floor(width / (chart.x.scale === 'linear' ? 60 : 45))), width - PLOT.left - PLOT.right);

    const keys = keyEntries(chart).map((entries) => entries.map((entry) => ({ ...entry, name: printable(entry.name), data: [] })));
    const rows = keys.map((entries) => keyRows(entries, width - 4));
    const left = Math.max(PLOT.left, y.labelWidth + 34);
    const keyHeight = rows.reduce((a, b) => a + b) * KEY.row - 6;
    const { option, keyTop, height } = frame({ ...chart, notes: [...errorNotes(chart), ...chart.notes] }, width, { keyHeight, plotHeight, left, right: rightMargin(x.labelWidth) });

    const lines = shown.map((series) => ({
      ...markStyle(series.mark, series.ink, series.x.length),
      data: series.x.map((at, i) => [x.place(at), y.place(series.y[i])]),
    }));
    if (lines.every((line) => line.data.every(([, value]) => value == null))) sayEmpty(option);
    Object.assign(option, {
      legend: keys.map((entries, i) => ({
        data: entries.map(({ name, symbol }) => (symbol === 'none' ? { name, itemStyle: { opacity: 0 } } : name)),
        selected: Object.fromEntries(entries.map((entry) => [entry.name, !hidden.has(entry.name)])),
        top: keyTop + i * rows[0] * KEY.row,
        left: 0,
        width: width - 4,
        padding: 0,
        itemWidth: KEY.width,
        itemHeight: 10,
        itemGap: KEY.gap,
        formatter: typeset,
        textStyle: fontOf({ color: TEXT, fontSize: KEY.size }),
      })),
      xAxis: { ...axisStyle(chart.x.label, 27), ...x.option },
      yAxis: { ...axisStyle(chart.y.label, left - 16), ...y.option, splitLine: { lineStyle: { color: '#eceef0' } } },
      tooltip: curveTooltip(chart, shown, x),
      series: [...keys.flat(), ...shown.filter((series) => series.low).map((series) => ({ ...band(series, x, y), tooltip: { show: false } })), ...lines],
    });
    return { option, height };
  },

  rows(chart) {
    const context = chart.context ?? [];
    const header = [...context.map(([name]) => name), 'series', 'source', chart.x.label, chart.y.label, 'low', 'high'];
    const values = context.map(([, value]) => value);
    const rowsOf = (series) => series.x.map((at, i) => [...values, series.group, series.source, chart.x.levels?.[at] ?? at, series.y[i], series.low?.[i], series.high?.[i]]);
    return [header, ...chart.series.flatMap(rowsOf)];
  },
};
