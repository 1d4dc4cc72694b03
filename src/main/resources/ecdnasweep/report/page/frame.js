// What all charts share: titles, notes, axes and tooltips.

import { element } from './dom.js';
import { FONT, printable, wrap } from './text.js';

export const TEXT = '#1d2329';
export const SOFT = '#56606b';
export const GRID_LINE = { lineStyle: { color: 'rgba(0, 0, 0, 0.07)' } };
export const PLOT = { left: 62, right: 14, below: 46 };

export const plotHeightAt = (width) => Math.round(Math.min(300, Math.max(200, 0.55 * width)));

/** The last label of the horizontal axis is centred on its end. */
export const rightMargin = (labelWidth) => Math.max(PLOT.right, labelWidth / 2 + 1);

/** In a typeset page, p_y is set as an italic p with a subscript. Such a page has no user's text. */
const TYPESET = document.body.classList.contains('typeset');

export const typeset = (text) =>
  TYPESET
    ? text.replace(
        /\b([ps])(?:_([yr]))?\b/g,
        (_, symbol, index) => `{symbol|${symbol}}${index ? `{index|${index}}` : ''}`,
      )
    : text;

/** ECharts reads markup only in a style that has `rich`, so elsewhere braces are plain text. */
export function fontOf(style) {
  const font = { fontFamily: FONT, ...style };
  const rich = {
    symbol: { ...font, fontStyle: 'italic' },
    index: { ...font, fontSize: font.fontSize - 3, padding: [7, 0, 0, 0] },
  };
  return TYPESET ? { ...font, rich } : font;
}

/** One block of lines, as an ECharts title. */
function textBlock(text, top, width, { size, weight = 'normal', colour }) {
  const lines = wrap(text, width - 8, size, weight);
  const lineHeight = size + 4;
  const textStyle = fontOf({ fontSize: size, fontWeight: weight, color: colour, lineHeight });
  return {
    title: { text: typeset(lines.join('\n')), top, left: 0, padding: 0, textStyle },
    height: lines.length * lineHeight,
  };
}

/**
 * Stacks the title, subtitle, key, plot and notes, which are all inside the picture so that a saved
 * chart stands alone. Gives the shared part of the ECharts option, the key's top and the height.
 */
export function frame(chart, width, { keyHeight, plotHeight, left, right, turned = 0 }) {
  const titles = [];
  let top = 4;
  const add = (text, style) => {
    const block = textBlock(text, top, width, style);
    titles.push(block.title);
    top += block.height + 2;
  };
  add(chart.title, { size: 13, weight: 'bold', colour: TEXT });
  if (chart.subtitle) add(chart.subtitle, { size: 12, colour: SOFT });
  const keyTop = top + 3;
  const grid = { left, right, top: keyTop + keyHeight + 10, height: plotHeight };
  top = grid.top + plotHeight + PLOT.below + turned;
  for (const note of chart.notes ?? []) add(note, { size: 11, colour: SOFT });
  const option = {
    animation: false,
    backgroundColor: '#fff',
    textStyle: { fontFamily: FONT },
    title: titles,
    grid,
  };
  return { option, keyTop, height: top + 2 };
}

export function sayEmpty({ title, grid }) {
  title.push({
    text: 'No values to draw',
    left: 'center',
    top: grid.top + grid.height / 2,
    textStyle: { color: SOFT, fontSize: 13 },
  });
}

export function axisStyle(label, gap) {
  return {
    name: printable(label),
    nameLocation: 'middle',
    nameGap: gap,
    nameTextStyle: { color: TEXT, fontSize: 12 },
    axisLine: { show: true, onZero: false, lineStyle: { color: TEXT } },
    axisTick: { show: true, alignWithLabel: true },
    splitLine: { show: false },
  };
}

/** A tooltip of lines of text, each with an optional swatch. */
export function tooltip(trigger, linesAt) {
  const formatter = (hovered) => {
    const [heading, ...lines] = linesAt(hovered);
    const rows = lines.map(({ text, colour }) => {
      const swatch = colour ? [element('i', { style: `background: ${colour}` })] : [];
      return element('div', {}, ...swatch, text);
    });
    return element('div', { className: 'tip' }, element('b', {}, heading.text), ...rows);
  };
  return {
    trigger,
    formatter,
    confine: true,
    transitionDuration: 0,
    borderColor: '#b9c0c7',
    textStyle: { color: TEXT },
  };
}
