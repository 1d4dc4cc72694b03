// A chart as in curves.js whose x values are `levels`, drawn as bars or dots with intervals. They
// lie on their sides, so that every level has room for its name. A series may name its `missing` values.

import { CURVES } from './curves.js';
import { axisStyle, frame, GRID_LINE, rightMargin, SOFT, TEXT, tooltip } from './frame.js';
import { inkOf } from './inks.js';
import { drawKey, layOutKey, shownSeries } from './key.js';
import { formatEstimate, isDefined, largest } from './numbers.js';
import { CUT_NOTE, fitScale, valuesToShow } from './scale.js';
import { abridge, textWidth } from './text.js';

const BAR = { thickness: 14, gap: 12 };

/** Many levels move together, down to the height of their names. */
const TIGHTEST_ROW = 13;
const USUAL_HEIGHT = 360;

/** One series, moved `offset` pixels from the middle of each level. An interval ends at the plot's edge. */
function drawBars({ ink, mark, x, y, low, high, missing = 'no value' }, offset, scale) {
  const { colour } = inkOf(ink);
  const renderItem = ({ dataIndex: i }, api) => {
    const within = (value) => Math.max(scale.min, Math.min(scale.max, value));
    const across = (value) => api.coord([within(scale.place(value) ?? scale.min), x[i]])[0];
    const middle = api.coord([scale.min, x[i]])[1] + offset;
    if (!isDefined(y[i])) {
      const style = { text: missing, fill: SOFT, fontSize: 11, verticalAlign: 'middle' };
      return { type: 'text', x: across(0) + 4, y: middle, style };
    }
    const bar = {
      x: across(0),
      y: middle - BAR.thickness / 2,
      width: across(y[i]) - across(0),
      height: BAR.thickness,
    };
    const children = [
      mark === 'bars'
        ? { type: 'rect', shape: bar, style: { fill: colour, opacity: 0.65 } }
        : {
            type: 'circle',
            shape: { cx: across(y[i]), cy: middle, r: 4 },
            style: { fill: colour },
          },
    ];
    if (isDefined(low?.[i])) {
      const whisker = (value) => [-3, 3, 0].map((down) => [across(value), middle + down]);
      const points = [...whisker(low[i]), ...whisker(high[i] ?? Infinity).reverse()];
      const style = { stroke: mark === 'bars' ? TEXT : colour, fill: null, lineWidth: 1.2 };
      children.push({ type: 'polyline', shape: { points }, style });
    }
    return { type: 'group', children };
  };
  return {
    type: 'custom',
    silent: true,
    encode: { x: 0, y: 1 },
    data: x.map((level) => [scale.min, level]),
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
    ...shown
      .filter(({ x }) => x.includes(level))
      .map(({ ink, group, x, y, low, high, missing }) => {
        const i = x.indexOf(level);
        return {
          colour: inkOf(ink).colour,
          text: `${group}: ${(!isDefined(y[i]) && missing) || formatEstimate(y[i], low?.[i], high?.[i])}`,
        };
      }),
  ];
  return { ...tooltip('axis', linesAt), axisPointer: { type: 'shadow', axis: 'y' } };
}

export const BARS = {
  layout(chart, width, hidden) {
    const shown = shownSeries(chart, hidden);
    const names = abridge(chart.x.levels, 0.45 * width, 11).map(
      (name, i) => (i === chart.marked?.[0] ? '▸ ' : '') + name,
    );
    const left = largest(names.map((name) => textWidth(name, 11))) + 12;
    const hasBars = chart.series[0].mark === 'bars';
    const { values, isCut } = valuesToShow(
      { ...chart.y, range: [...(hasBars ? [0] : []), ...(chart.y.range ?? [])] },
      shown,
    );
    const scale = fitScale(chart.y, values, Math.floor((width - left) / 55), width - left);
    // Series that share no level, such as those that fit and those that do not, need one lane.
    const levels = chart.series.flatMap(({ x }) => x);
    const lanes = new Set(levels).size < levels.length ? chart.series.length : 1;
    const roomy = lanes * BAR.thickness + BAR.gap;
    const row = hasBars
      ? roomy
      : Math.max(lanes * TIGHTEST_ROW, Math.min(roomy, USUAL_HEIGHT / names.length));
    const plotHeight = Math.round(names.length * row);
    const notes = [...(chart.notes ?? []), ...(isCut ? [CUT_NOTE] : [])];
    const key = layOutKey(chart, width);
    const { option, keyTop, height } = frame({ ...chart, notes }, width, {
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
          drawBars(series, lanes > 1 ? (i - (shown.length - 1) / 2) * BAR.thickness : 0, scale),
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
