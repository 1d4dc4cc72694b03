// Puts charts on the page, keeps them fitted to their width, and saves them. Any chart may have:
//   name       for its files
//   caption    notes that the page gives elsewhere, and that are added when the chart is saved
//   context    the [name, value] pairs that lead each row of its CSV
//   bands      what its intervals are, if not the usual ones
//   hidden     the names that are switched off in its key, and remember(names) for a change

import { BARS } from './bars.js';
import { toCsv } from './csv.js';
import { CURVES } from './curves.js';
import { element, replaceControls } from './dom.js';
import { HEAT_MAP } from './heat-map.js';
import { isDefined } from './numbers.js';

/** Thousands of SVG elements make a page slow, so such a chart is SVG only on paper or when saved. */
const MOST_SVG_MARKS = 1500;

/** Two of these fit across A4 or US Letter. The style sheet scales them to what is there. */
const PRINTED_WIDTH = 380;

const figuresIn = new Map();

function kindOf(chart) {
  if (chart.cells) return HEAT_MAP;
  return ['bars', 'whiskers'].includes(chart.series[0]?.mark) ? BARS : CURVES;
}

/** A click may replace its chart. A finger does not hover, so the new one must show the value itself. */
function keepingTooltip(plot, [x, y], click) {
  const container = plot.closest('.charts');
  const index = [...container.children].indexOf(plot.parentNode);
  click();
  figuresIn.get(container)[index]?.drawn?.dispatchAction({ type: 'showTip', x, y });
}

function draw(target, chart, width, hidden, renderer) {
  const { option, height, boxes, click } = kindOf(chart).layout(chart, width, hidden);
  const drawn = echarts.init(target, null, { renderer, width, height });
  drawn.setOption(option);
  target.querySelector('svg')?.setAttribute('viewBox', `0 0 ${width} ${height}`);
  let hit = null;
  drawn.on('click', 'series', (mark) => {
    hit = mark;
  });
  drawn.getZr().on('click', ({ offsetX, offsetY }) => {
    const pixel = [offsetX, offsetY];
    hit = null;
    // ECharts must finish with the click, and tell which mark it hit, before its chart is replaced.
    setTimeout(() => {
      if (click && target.isConnected && (hit || drawn.containPixel('grid', pixel)))
        keepingTooltip(target, pixel, () => click(drawn, pixel, hit));
    });
  });
  return { drawn, boxes: boxes ?? [] };
}

function toSvg(chart, width, hidden) {
  const target = element('div');
  const hasBands = chart.series?.some(({ low }) => low?.some(isDefined));
  const notes = [
    ...(chart.notes ?? []),
    ...(hasBands && chart.bands !== ''
      ? [chart.bands ?? 'Bands and whiskers are 95% intervals.']
      : []),
    ...(chart.caption ?? []),
    ...[...document.querySelectorAll('.caveat')].map((caveat) => caveat.textContent),
  ];
  const { drawn } = draw(target, { ...chart, notes }, width, hidden, 'svg');
  const svg = target.querySelector('svg');
  // XMLSerializer declares the namespaces itself, and a second declaration is an error.
  for (const name of ['style', 'xmlns', 'xmlns:xlink']) svg.removeAttribute(name);
  // Smoothed edges would show as a grid of pale seams between the cells.
  if (chart.cells) svg.setAttribute('shape-rendering', 'crispEdges');
  const text = new XMLSerializer().serializeToString(svg);
  drawn.dispose();
  return text;
}

function saveButton(chart, extension, type, content) {
  const stem = (chart.name ?? `${chart.title} ${chart.subtitle}`)
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .replace(/^-|-$/g, '')
    .slice(0, 80);
  const onclick = () => {
    const href = URL.createObjectURL(new Blob([content()], { type }));
    element('a', { href, download: `${stem || 'chart'}.${extension}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  return element('button', { type: 'button', onclick }, `Save ${extension.toUpperCase()}`);
}

class Figure {
  constructor(chart) {
    this.chart = chart;
    this.hidden = new Set(chart.hidden);
    this.plot = element('div', {
      className: chart.cells ? 'plot heat-map' : 'plot',
      role: 'img',
      ariaLabel: chart.title,
    });
    this.key = element('div', {
      className: 'key',
      role: 'group',
      ariaLabel: `Curves of ${chart.title}`,
    });
    const buttons = [
      saveButton(chart, 'svg', 'image/svg+xml', () => toSvg(chart, this.width, this.hidden)),
      saveButton(chart, 'csv', 'text/csv', () =>
        toCsv(kindOf(chart).rows(chart, this.hidden), chart.context),
      ),
    ];
    this.node = element(
      'figure',
      {},
      this.key,
      this.plot,
      element('div', { className: 'save' }, ...buttons),
    );
  }

  fit() {
    const width = this.node.clientWidth;
    const isFolded = this.node.closest('details:not([open])');
    if (width > 0 && width !== this.width && !isFolded) this.redraw(width);
  }

  redraw(width, onPaper = false) {
    this.width = width;
    this.dispose();
    const renderer =
      !onPaper && kindOf(this.chart).marks(this.chart) > MOST_SVG_MARKS ? 'canvas' : 'svg';
    const { drawn, boxes } = draw(this.plot, this.chart, width, this.hidden, renderer);
    this.drawn = drawn;
    replaceControls(
      this.key,
      boxes.map((box) => this.keyButton(box)),
    );
  }

  keyButton({ name, left, top, width }) {
    const onclick = () => {
      if (!this.hidden.delete(name)) this.hidden.add(name);
      this.chart.remember?.([...this.hidden]);
      this.redraw(this.width);
    };
    const style = `left: ${left}px; top: ${top - 4}px; width: ${width}px`;
    return element('button', {
      type: 'button',
      name,
      title: name,
      ariaLabel: name,
      ariaPressed: !this.hidden.has(name),
      style,
      onclick,
    });
  }

  dispose() {
    this.drawn?.dispose();
  }
}

const allFigures = () => [...figuresIn.values()].flat();

/** Replaces the charts of a container that is in the document. */
export function showCharts(container, charts) {
  const figures = charts.map((chart) => new Figure(chart));
  // Holding the height keeps the page from scrolling while the container is empty.
  container.style.minHeight = `${container.offsetHeight}px`;
  for (const old of figuresIn.get(container) ?? []) old.dispose();
  container.replaceChildren(...figures.map((figure) => figure.node));
  figuresIn.set(container, figures);
  for (const figure of figures) figure.fit();
  container.style.minHeight = '';
}

let printing = false;

function fitAll() {
  if (!printing) for (const figure of allFigures()) figure.fit();
}

new ResizeObserver(() => requestAnimationFrame(fitAll)).observe(document.body);

// Paper has no folds. No script runs between the layout for paper and the printing.
let unfolded = [];
addEventListener('beforeprint', () => {
  printing = true;
  unfolded = [...document.querySelectorAll('details:not([open], .on-screen)')];
  for (const fold of unfolded) fold.open = true;
  for (const figure of allFigures()) {
    if (!figure.node.closest('details:not([open])')) figure.redraw(PRINTED_WIDTH, true);
  }
});
addEventListener('afterprint', () => {
  printing = false;
  for (const fold of unfolded) fold.open = false;
  fitAll();
});
