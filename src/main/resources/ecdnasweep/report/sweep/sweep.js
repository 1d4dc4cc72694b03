// Fills sweep.html for the picked point, and again whenever the reader makes a choice.

import { element, replaceControls } from '../page/dom.js';
import { showCharts } from '../page/figure.js';
import { choose, chosenValue, Menus, menu, onNewAddress } from './choices.js';
import { acrossSweep, sweepMap } from './comparison.js';
import { detailsOf, hasDetails, POINTS, sweep } from './data.js';
import { DIMENSIONS, describePoint, LISTED, nearestPoint, SAMPLED } from './grid.js';
import { leadOf } from './lead.js';
import { extremesOf, USUAL } from './outcomes.js';
import { timeLine } from './phases.js';
import { rateTable } from './rates.js';
import { POINT_SECTIONS } from './sections.js';
import { pointStory, rangeSentence } from './story.js';

const part = (selector) => document.querySelector(selector);

/** Unless another was asked for, the page opens at a point that its finding names. */
function firstPoint() {
  if (sweep.requested.length) return sweep.ids.indexOf(sweep.requested[0]);
  const { highest } = extremesOf(USUAL.outcome.values(USUAL.cells));
  return [...highest, ...POINTS].find(hasDetails);
}

const FIRST = firstPoint();
const LEAD = leadOf(FIRST);

function pickedPoint() {
  const point = sweep.ids.indexOf(Number.parseInt(chosenValue('point'), 10));
  return point < 0 ? FIRST : point;
}

function pick(point) {
  choose('point', sweep.ids[point]);
  showAll();
}

/** `content` takes the section's Menus, and gives its charts and perhaps a hint. */
function showSection(id, content) {
  const menus = new Menus(() => showSection(id, content));
  const { hint, charts } = content(menus);
  part(`#${id}`).hidden = !hint && !charts.length;
  if (hint) part(`#${id} .hint`).textContent = hint;
  replaceControls(part(`#${id} .controls`), menus.nodes);
  showCharts(part(`#${id} .charts`), charts);
}

function showPicker(point) {
  const pickLevel = (dimension) => (level) =>
    pick(
      nearestPoint(
        point,
        POINTS.filter((other) => dimension.levelOf[other] === level),
      ),
    );
  const controls = LISTED.map((one, i) =>
    menu(
      `dimension-${i}`,
      one.label,
      [...one.levels.entries()],
      one.levelOf[point],
      pickLevel(one),
    ),
  );
  if (SAMPLED.length) {
    const onchange = ({ target }) =>
      pick(
        sweep.ids.includes(target.valueAsNumber) ? sweep.ids.indexOf(target.valueAsNumber) : point,
      );
    controls.unshift(
      element(
        'label',
        {},
        'Point',
        element('input', {
          type: 'number',
          name: 'point',
          min: 0,
          value: sweep.ids[point],
          onchange,
        }),
      ),
    );
  }
  replaceControls(part('#picker'), controls);
}

function showComparison(point) {
  const menus = new Menus(() => showComparison(point));
  const { selection, chart } = sweepMap(point, pick, menus);
  replaceControls(part('#map-controls'), menus.nodes);
  showCharts(part('#map .charts'), [chart]);
  const range = rangeSentence(selection);
  part(LEAD ? '#range' : '.finding').textContent = range === LEAD?.finding ? '' : range;
  showSection('across', (itsMenus) => acrossSweep(selection, itsMenus));
}

function showStory(point, details) {
  part('#story h2').textContent = describePoint(point);
  part('#told').replaceChildren(...pointStory(point, LEAD?.finding));
  part('#protocol').replaceChildren(
    ...(details ? [...timeLine(details), ...rateTable(details)] : []),
  );
  const words = [...(details?.words ?? []), ...sweep.events.map(({ meaning }) => meaning)];
  part('#words').replaceChildren(...words.map((sentence) => element('li', {}, sentence)));
  const onclick = () => pick(nearestPoint(point, POINTS.filter(hasDetails)));
  const leftOut = [
    `The curves of this point are left out. Add them with: ecdna-sweep report DIR --point ${sweep.ids[point]} `,
    element('button', { type: 'button', onclick }, 'Go to the nearest point that has them'),
  ];
  part('#left-out').replaceChildren(...(details ? [] : leftOut));
}

function showAll() {
  const point = pickedPoint();
  const details = hasDetails(point) ? detailsOf(point) : null;
  for (const id of ['#map', '#across', '#story']) part(id).hidden = !DIMENSIONS.length;
  showStory(point, details);
  for (const [id, content] of Object.entries(POINT_SECTIONS)) {
    showSection(id, (menus) => (details ? content(details, menus) : { charts: [] }));
  }
  if (DIMENSIONS.length) {
    showPicker(point);
    showComparison(point);
  }
}

function showLead() {
  if (LEAD) {
    Object.assign(part('.finding'), {
      textContent: LEAD.finding,
      className: `finding ${LEAD.tone ?? 'plain'}`,
    });
    showCharts(part('.lead .charts'), LEAD.charts);
    if (!DIMENSIONS.length) part('.remarks').append(part('#told'));
  } else {
    // The map leads, and the remarks stand beside it.
    part('#story').parentNode.prepend(part('.remarks'));
    for (const selector of ['.lead', '#map h2']) part(selector).remove();
  }
}

// A design is about all its points at once.
if (SAMPLED.length) part('#story').before(part('#across'));
part('#cell-terms').textContent = sweep.cellTerms;
onNewAddress(showAll);
showLead();
showAll();
