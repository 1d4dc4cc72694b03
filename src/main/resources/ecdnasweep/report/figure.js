// Puts charts on the page, keeps them fitted to their width, and saves them.

/** Thousands of SVG elements make a page slow, so a large heat map is SVG only when it is saved. */
const MOST_SVG_CELLS = 1500;

const kindOf = (chart) => (chart.cells ? HEAT_MAP : CURVES);

function draw(target, chart, width, hidden, renderer) {
  const { option, height, click } = kindOf(chart).layout(chart, width, hidden);
  const drawn = echarts.init(target, null, { renderer, width, height });
  drawn.setOption(option);
  if (click) drawn.on('click', 'series', click);
  return drawn;
}

function toSvg(chart, width, hidden) {
  const target = element('div');
  const drawn = draw(target, chart, width, hidden, 'svg');
  const svg = target.querySelector('svg');
  svg.removeAttribute('style');
  // XMLSerializer declares the namespaces itself, and a second declaration is an error.
  ['xmlns', 'xmlns:xlink'].forEach((name) => svg.removeAttribute(name));
  svg.setAttribute('viewBox', `0 0 ${width} ${drawn.getHeight()}`);
  // Smoothed edges would show as a grid of pale seams between the cells.
  if (chart.cells) svg.setAttribute('shape-rendering', 'crispEdges');
  const text = new XMLSerializer().serializeToString(svg);
  drawn.dispose();
  return text;
}

function saveButton(chart, extension, type, content) {
  const stem = (chart.name ?? `${chart.title} ${chart.subtitle}`).toLowerCase().replace(/[^a-z0-9]+/g, '-').replace(/^-|-$/g, '').slice(0, 80);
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
    this.hidden = new Set();
    this.plot = element('div', { className: chart.cells ? 'plot heat-map' : 'plot', role: 'img', ariaLabel: chart.title });
    const buttons = [
      saveButton(chart, 'svg', 'image/svg+xml', () => toSvg(chart, this.width, this.hidden)),
      saveButton(chart, 'csv', 'text/csv', () => toCsv(kindOf(chart).rows(chart))),
    ];
    this.node = element('figure', {}, this.plot, element('div', { className: 'save' }, ...buttons));
  }

  fit() {
    if (this.node.clientWidth > 0 && this.node.clientWidth !== this.width) this.redraw();
  }

  redraw() {
    this.width = this.node.clientWidth;
    this.drawn?.dispose();
    const renderer = this.chart.cells?.length > MOST_SVG_CELLS ? 'canvas' : 'svg';
    this.drawn = draw(this.plot, this.chart, this.width, this.hidden, renderer);
    this.drawn.on('legendselectchanged', ({ name }) => {
      if (!this.hidden.delete(name)) this.hidden.add(name);
      // ECharts is still handling the click, so the chart may not be disposed of yet.
      setTimeout(() => this.redraw());
    });
  }
}

const figuresIn = new Map();

/** Replaces the charts of a container that is in the document. */
function showCharts(container, charts) {
  const old = figuresIn.get(container) ?? [];
  const figures = charts.map((chart) => new Figure(chart));
  // Holding the height keeps the page from scrolling while the container is empty.
  container.style.minHeight = `${container.offsetHeight}px`;
  container.replaceChildren(...figures.map((figure) => figure.node));
  figuresIn.set(container, figures);
  figures.forEach((figure) => figure.fit());
  container.style.minHeight = '';
  setTimeout(() => old.forEach((figure) => figure.drawn?.dispose()));
}

const fitAll = () => figuresIn.forEach((figures) => figures.forEach((figure) => figure.fit()));
new ResizeObserver(() => requestAnimationFrame(fitAll)).observe(document.body);

const readData = (id) => JSON.parse(document.getElementById(id).textContent);

for (const container of document.querySelectorAll('[data-charts]')) {
  const charts = readData(container.dataset.charts);
  // One quantity in one setting gets one scale, so that its charts can be compared by eye.
  const peersOf = (chart) => charts.filter((other) => other.subtitle === chart.subtitle && other.y.label === chart.y.label);
  showCharts(container, charts.map((chart) => ({ ...chart, peers: peersOf(chart) })));
}
