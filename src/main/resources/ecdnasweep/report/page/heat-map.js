// A heat map: { title, subtitle, notes, x and y: { label, levels }, cells: [{ x, y, value }],
// ink and isLog (a ramp) or classes, each { name, ink } (value is an index into them), describe(cell), rows(),
// and optionally marked (a cell) and pick(cell) }.

import {
  axisStyle,
  frame,
  PLOT,
  plotHeightAt,
  rightMargin,
  sayEmpty,
  TEXT,
  tooltip,
} from './frame.js';
import { inkOf } from './inks.js';
import { formatNumber, isDefined, largest, smallest } from './numbers.js';
import { levelScale, levelsAcross, turnedHeight, widestLevel } from './scale.js';
import { textWidth } from './text.js';

function colourRamp(map, values, top) {
  const { colour, dark = '#111111' } = inkOf(map.ink);
  const [min, max] = values.length ? [smallest(values), largest(values)] : [0, 1];
  const label = (value) => formatNumber(map.isLog ? 10 ** value : value, 3);
  return {
    type: 'continuous',
    min,
    max: max > min ? max : min + 1,
    text: [max > min ? label(max) + (map.isLog ? ' (log scale)' : '') : '', label(min)],
    show: values.length > 0,
    inRange: {
      color:
        map.ink === 'all'
          ? ['#e6f2ef', '#6db8ad', '#3d4f8a', '#1c0b33']
          : [echarts.color.lerp(0.1, ['#fff', colour]), colour, dark],
    },
    hoverLink: false,
    itemWidth: 11,
    itemHeight: 130,
    ...top,
  };
}

function classKey(map, top) {
  const pieces = map.classes.map(({ name, ink }, value) => ({
    value,
    label: name,
    color: inkOf(ink).colour,
  }));
  return {
    type: 'piecewise',
    pieces,
    selectedMode: false,
    hoverLink: false,
    itemWidth: 12,
    itemHeight: 12,
    itemSymbol: 'rect',
    ...top,
  };
}

function outline(cell) {
  const renderItem = (_, api) => {
    const [[x, y], [width, height]] = [api.coord([cell.x, cell.y]), api.size([1, 1])];
    const box = (stroke, lineWidth) => ({
      type: 'rect',
      shape: { x: x - width / 2, y: y - height / 2, width, height },
      style: { fill: 'none', stroke, lineWidth },
    });
    return { type: 'group', children: [box('#fff', 4), box('#000', 1.5)] };
  };
  return { type: 'custom', silent: true, z: 5, data: [[cell.x, cell.y]], renderItem };
}

export const HEAT_MAP = {
  layout(map, width) {
    const cells = map.cells.filter(
      (cell) => isDefined(cell.value) && (!map.isLog || cell.value > 0),
    );
    const data = cells.map((cell) => [
      cell.x,
      cell.y,
      map.isLog ? Math.log10(cell.value) : cell.value,
    ]);
    const left = Math.max(PLOT.left, widestLevel(map.y.levels) + 36);
    const turned = turnedHeight(map.x.levels, width - left - PLOT.right);
    const isThinned = !turned && widestLevel(map.x.levels) * map.x.levels.length > width - left;
    const right = rightMargin(isThinned ? widestLevel(map.x.levels) : 0);
    const plotHeight = plotHeightAt(width);
    const { option, keyTop, height } = frame(map, width, {
      keyHeight: 15,
      plotHeight,
      left,
      right,
      turned,
    });
    // ECharts rounds a cell's corner down and its size up, which leaves seams if the size is whole.
    Object.assign(option.grid, { height: plotHeight + 0.01, right: right - 0.01 });
    const key = {
      orient: 'horizontal',
      top: keyTop,
      left: 0,
      padding: 0,
      seriesIndex: 0,
      textStyle: { color: TEXT, fontSize: 11 },
    };
    const valueWidth = () =>
      largest(cells.map((cell) => textWidth(formatNumber(cell.value, 3), 11)));
    const roomy =
      cells.length < 200 &&
      (width - left - right) / map.x.levels.length >= valueWidth() + 8 &&
      plotHeight / map.y.levels.length >= 20;
    const label = {
      show: roomy && !map.classes,
      fontSize: 11,
      silent: true,
      formatter: ({ dataIndex }) => formatNumber(cells[dataIndex].value, 3),
    };
    if (!data.length) sayEmpty(option);
    Object.assign(option, {
      xAxis: {
        ...axisStyle(map.x.label, 27 + turned),
        ...levelsAcross(map.x.levels, width - left - right),
        z: 3,
      },
      yAxis: {
        ...axisStyle(map.y.label, left - 16),
        ...levelScale(map.y.levels, plotHeight, map.y.levels.length > 12 ? 24 : 14),
        z: 3,
      },
      visualMap: map.classes
        ? classKey(map, key)
        : colourRamp(
            map,
            data.map((row) => row[2]),
            key,
          ),
      tooltip: tooltip('item', ({ dataIndex }) =>
        map.describe(cells[dataIndex]).map((text) => ({ text })),
      ),
      series: [
        {
          type: 'heatmap',
          data,
          label,
          progressive: 0,
          cursor: map.pick ? 'pointer' : 'default',
          emphasis: { disabled: true },
        },
        ...(map.marked ? [outline(map.marked)] : []),
      ],
    });
    const click = (drawn, pixel) => {
      const [x, y] = drawn.convertFromPixel('grid', pixel);
      const cell = map.cells.find((one) => one.x === x && one.y === y);
      if (cell) map.pick?.(cell);
    };
    return { option, height, click };
  },

  rows: (map) => map.rows(),

  marks: (map) => map.cells.length,
};
