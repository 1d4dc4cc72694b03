// A chart as in curves.js whose x values are `levels`, drawn as bars with intervals. The bars lie
// on their sides, so that every level has room for its name. A series may name its `missing` values.

import { CURVES } from './curves.js';
import { axisStyle, frame, GRID_LINE, rightMargin, SOFT, TEXT, tooltip } from './frame.js';
import { inkOf } from './inks.js';
import { drawKey, layOutKey, shownSeries } from './key.js';
import { formatEstimate, isDefined, largest } from './numbers.js';
import { fitScale } from './scale.js';
import { abridge, textWidth } from './text.js';

const BAR = { thickness: 14, gap: 12 };

/** One series' bars, moved `offset` pixels from the middle of each level. An interval with no upper end runs to `most`. */
function drawBars({ ink, x, y, low, high, missing = 'no value' }, offset, most) {
  const renderItem = ({ dataIndex: i }, api) => {
    const across = (value) => api.coord([value, x[i]])[0];
    const middle = api.coord([0, x[i]])[1] + offset;
    const shape = {
      x: across(0),
      y: middle - BAR.thickness / 2,
      width: across(y[i] ?? 0) - across(0),
      height: BAR.thickness,
    };
    const children = [{ type: 'rect', shape, style: { fill: inkOf(ink).colour, opacity: 0.65 } }];
    if (isDefined(y[i]) && isDefined(low?.[i])) {
      const whisker = (value) => [-3, 3, 0].map((down) => [across(value), middle + down]);
      const points = [...whisker(low[i]), ...whisker(high[i] ?? most).reverse()];
      children.push({
        type: 'polyline',
        shape: { points },
        style: { stroke: TEXT, fill: null, lineWidth: 1.2 },
      });
    }
    if (!isDefined(y[i])) {
      const style = { text: missing, fill: SOFT, fontSize: 11, verticalAlign: 'middle' };
      children.push({ type: 'text', x: across(0) + 4, y: middle, style });
    }
    return { type: 'group', children };
  };
  return {
    type: 'custom',
    silent: true,
    encode: { x: 0, y: 1 },
    data: x.map((level, i) => [y[i] ?? 0, level]),
    renderItem,
  };
}

function barTooltip(chart, shown) {
  const linesAt = ([
    {
      data: [, level],
    },
  ]) => [
    { text: chart.x.levels[level] },
    ...shown.map(({ ink, group, x, y, low, high }) => {
      const i = x.indexOf(level);
      return {
        colour: inkOf(ink).colour,
        text: `${group}: ${formatEstimate(y[i], low?.[i], high?.[i])}`,
      };
    }),
  ];
  return { ...tooltip('axis', linesAt), axisPointer: { type: 'shadow', axis: 'y' } };
}

export const BARS = {
  layout(chart, width, hidden) {
    const shown = shownSeries(chart, hidden);
    const names = chart.x.levels.map(
      (level, i) => (i === chart.marked?.[0] ? '▸ ' : '') + abridge(level, 0.45 * width, 11),
    );
    const left = largest(names.map((name) => textWidth(name, 11))) + 12;
    const values = [
      0,
      ...(chart.y.range ?? []),
      ...shown.flatMap(({ y, low, high }) => [...y, ...(low ?? []), ...(high ?? [])]),
    ];
    const scale = fitScale(chart.y, values, Math.floor((width - left) / 45), width - left);
    const plotHeight = names.length * (chart.series.length * BAR.thickness + BAR.gap);
    const key = layOutKey(chart, width);
    const { option, keyTop, height } = frame(chart, width, {
      keyHeight: key.height,
      plotHeight,
      left,
      right: rightMargin(scale.labelWidth),
    });
    const { legend, series: samples, boxes } = drawKey(key, keyTop, hidden);
    Object.assign(option, {
      legend,
      xAxis: { ...axisStyle(chart.y.label, 27), ...scale.option, splitLine: GRID_LINE },
      yAxis: {
        ...axisStyle('', 0),
        type: 'category',
        inverse: true,
        data: names,
        axisLabel: { color: TEXT, fontSize: 11, interval: 0 },
      },
      tooltip: barTooltip(chart, shown),
      series: [
        ...samples,
        ...shown.map((series, i) =>
          drawBars(series, (i - (shown.length - 1) / 2) * BAR.thickness, scale.max),
        ),
      ],
    });
    const click = (drawn, pixel) => {
      const [, level] = drawn.convertFromPixel('grid', pixel);
      const series = shown.find(({ x, pick }) => pick && x.includes(level));
      series?.pick(series.x.indexOf(level));
    };
    return { option, height, boxes, click };
  },

  rows: CURVES.rows,

  marks: () => 0,
};
