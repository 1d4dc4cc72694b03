// Draws the charts that were given to Page.charts.

import { readData } from './dom.js';
import { showCharts } from './figure.js';

for (const container of document.querySelectorAll('[data-charts]')) {
  const charts = readData(container.dataset.charts);
  // One quantity in one setting gets one scale, so that its charts can be compared by eye.
  const peersOf = (chart) =>
    charts.filter((other) => other.subtitle === chart.subtitle && other.y.label === chart.y.label);
  showCharts(
    container,
    charts.map((chart) => ({ ...chart, peers: peersOf(chart) })),
  );
}
