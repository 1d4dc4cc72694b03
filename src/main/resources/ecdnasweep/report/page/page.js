// What every page does: it draws the charts that were given to Page.charts, and follows its links.

import { readData } from './dom.js';
import { showCharts } from './figure.js';

/** A level that has a fold under its name, as each dataset of a cohort has, leads there. */
function withLinks(chart) {
  const open = (name) => {
    const fold = [...document.querySelectorAll('[data-name]')].find((one) =>
      one.dataset.name.startsWith(`${name}: `),
    );
    if (fold) Object.assign(fold, { open: true }).scrollIntoView();
  };
  const linked = (one) => ({ ...one, pick: (i) => open(chart.x.levels[one.x[i]]) });
  return chart.x.levels ? { ...chart, series: chart.series.map(linked) } : chart;
}

for (const container of document.querySelectorAll('[data-charts]')) {
  const charts = readData(container.dataset.charts);
  // One quantity in one setting gets one scale, so that its charts can be compared by eye.
  const peersOf = (chart) =>
    charts.filter((other) => other.subtitle === chart.subtitle && other.y.label === chart.y.label);
  showCharts(
    container,
    charts.map((chart) => ({ ...withLinks(chart), peers: peersOf(chart) })),
  );
}

// Inside a notebook's frame, a link to #heading would load the notebook itself.
for (const link of location.protocol === 'about:' ? document.querySelectorAll('nav a') : []) {
  link.addEventListener('click', (event) => {
    event.preventDefault();
    document.getElementById(link.getAttribute('href').slice(1)).scrollIntoView();
  });
}
