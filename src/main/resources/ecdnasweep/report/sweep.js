// The controls of a sweep's page. Each changes `chosen`, and redraws the sections that depend on it.

const byLevels = [...DIMENSIONS.keys()].sort((a, b) => DIMENSIONS[b].levels.length - DIMENSIONS[a].levels.length);
const chosen = {
  point: sweep.first,
  statistic: 'weighted_m2',
  growthScale: 'linear',
  cells: 'classes',
  snapshot: null,
  copiesScale: 'linear',
  frequencyScale: 'log',
  across: Math.min(...byLevels.slice(0, 2)),
  up: Math.max(...byLevels.slice(0, 2)),
  mapStatistic: 'fraction',
  mapCells: 'mix',
  theoryStatistic: 'weighted_m1',
  theoryScale: 'linear',
};
const SCALES = [['linear', 'linear'], ['log', 'logarithmic']];
const part = (selector) => document.querySelector(selector);
const named = (names) => names.map((name) => [name, name]);

/** A labelled menu of [value, text] pairs. */
function menu(id, label, options, value, onchange) {
  const select = element('select', { id, onchange: () => onchange(options[select.selectedIndex][0]) });
  options.forEach(([one, text]) => select.append(element('option', { selected: one === value }, text)));
  return element('label', {}, label, select);
}

/** A menu for one entry of `chosen`, which falls back on the last option if it is not among them. */
function choice(key, label, options, redraw) {
  if (!options.some(([value]) => value === chosen[key])) chosen[key] = options.at(-1)[0];
  const node = menu(key, label, options, chosen[key], (value) => {
    chosen[key] = value;
    redraw();
  });
  return options.length > 1 ? [node] : [];
}

/** Keeps the keyboard's focus on the control that replaces the one in use. */
function setControls(container, controls) {
  const focused = container.contains(document.activeElement) && document.activeElement.id;
  container.replaceChildren(...controls);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

function fill(section, controls, charts) {
  setControls(part(`#${section} .controls`), controls);
  showCharts(part(`#${section} .charts`), charts);
}

let view;

function pick(point) {
  chosen.point = point;
  view = hasDetails(point) ? { point, details: readData(`point/${sweep.ids[point]}`) } : null;
  showPicker();
  for (const section of ['growth', 'distributions', 'theory']) part(`#${section}`).hidden = !view;
  if (view) [showGrowth, showDistributions, showTheory].forEach((show) => show());
  showMaps();
}

function showPicker() {
  const { point } = chosen;
  const menus = DIMENSIONS.map((dimension, i) =>
    menu(`dimension-${i}`, dimension.label, [...dimension.levels.entries()], dimension.levelOf[point], (level) =>
      pick(nearest(point, POINTS.filter((other) => dimension.levelOf[other] === level)))));
  setControls(part('#picker'), [element('b', {}, `Point ${sweep.ids[point]}`), ...menus]);
  part('.picker').hidden = !menus.length;

  const jump = element('button', { type: 'button', onclick: () => pick(nearest(point, POINTS.filter(hasDetails))) }, 'Go to the nearest point that has them');
  part('#left-out').replaceChildren(...(view ? [] : [`The curves of this point are left out. Add them with: ecdna-sweep report DIR --point ${sweep.ids[point]} `, jump]));

  const lost = Math.round((1 - readData('last/all/reached').mean[point]) * sweep.realisations);
  part('#extinct').textContent = lost && menus.length ? `At this point, ${formatNumber(lost)} of ${formatNumber(sweep.realisations)} realisations died out before ${STOP}.` : '';
}

function showGrowth() {
  const always = ['fraction', 'weighted_m1'];
  const others = Object.entries(sweep.statistics).filter(([name]) => !always.includes(name));
  const controls = [...choice('growthScale', 'Vertical axes', SCALES, showGrowth), ...choice('statistic', 'Third chart', others, showGrowth)];
  fill('growth', controls, [...always, chosen.statistic].map((statistic) => growthChart(view, statistic, chosen.growthScale === 'log')));
}

function showDistributions() {
  const snapshots = distributionSnapshots(view);
  const [hasCopies, hasJoint] = ['distributions', 'joint'].map((table) => sweep.tables.includes(table));
  part('#distributions .hint').textContent = [
    snapshots.length ? 'The cells of all realisations together.' : (hasCopies || hasJoint) && 'No cells were left to count.',
    snapshots.length > 1 && sweep.at.length > sweep.mostDistributions && `At most ${sweep.mostDistributions} of the snapshots are offered.`,
    !hasCopies && 'For distributions of copy numbers, set record.distributions = last in the job.',
    !hasJoint && 'For the joint distribution of yellow and red, set record.joint = last in the job.',
  ].filter(Boolean).join(' ');
  if (!snapshots.length) return fill('distributions', [], []);

  const groups = [['classes', 'yellow, red and mix'], ...named([...POSITIVE_CLASSES, 'positive', 'all'])];
  const controls = [
    ...choice('snapshot', 'At', snapshots.map((i) => [i, sweep.snapshotNames[i]]), showDistributions),
    ...(hasCopies ? [...choice('cells', 'Cells', groups, showDistributions), ...choice('copiesScale', 'Copies', SCALES, showDistributions)] : []),
    ...choice('frequencyScale', 'Frequency', SCALES, showDistributions),
  ];
  const { snapshot, cells, copiesScale, frequencyScale } = chosen;
  return fill('distributions', controls, [
    ...(hasCopies ? [distributionChart(view, snapshot, cells === 'classes' ? POSITIVE_CLASSES : [cells], { x: copiesScale, y: frequencyScale })] : []),
    ...(view.details.joints[snapshot] ? [jointChart(view, snapshot, frequencyScale === 'log')] : []),
  ]);
}

function showMaps() {
  part('#maps').hidden = !DIMENSIONS.length;
  if (!DIMENSIONS.length) return;
  const isPlane = DIMENSIONS.length > 1;
  part('#maps .hint').hidden = !isPlane;
  const dimensions = DIMENSIONS.map((one, i) => [i, one.label]);
  const statistics = Object.entries(MAP_STATISTICS).filter(([name]) => isPlane || name !== 'largest');
  const controls = [
    ...choice('mapStatistic', 'Statistic', statistics, showMaps),
    ...choice('mapCells', 'Cells', named(mappedFor(chosen.mapStatistic)), showMaps),
    ...choice('across', 'Across', dimensions, showMaps),
    ...(isPlane ? choice('up', 'Up', dimensions.filter(([i]) => i !== chosen.across), showMaps) : []),
  ];
  const { point, across, up, mapCells, mapStatistic } = chosen;
  fill('maps', controls, [
    // ECharts must finish with a click before its chart is replaced.
    ...(isPlane ? [heatMap(point, DIMENSIONS[across], DIMENSIONS[up], mapCells, mapStatistic, (next) => setTimeout(() => pickInPlace(next)))] : []),
    profileChart(point, DIMENSIONS[across], mapCells, mapStatistic),
  ]);
}

/** The sections above may change in height, but the map stays under the pointer. */
function pickInPlace(point) {
  const top = () => part('#maps').getBoundingClientRect().top;
  const before = top();
  pick(point);
  window.scrollBy(0, top() - before);
}

function showTheory() {
  const solved = Object.entries(sweep.statistics).filter(([name]) => hasTheory(view, name));
  part('#theory .hint').textContent = [
    !sweep.tables.includes('theory') && 'For theory curves and their errors, run: ecdna-sweep theory DIR, and then: ecdna-sweep report DIR',
    solved.length && 'Theory predicts the pooled value, a ratio of sums over all realisations, so that is what the dots show, with 95% bands. '
      + 'MSE is the mean squared error over the snapshots.',
    ...view.details.skipped.map((note) => `This point was ${note}.`),
  ].filter(Boolean).join(' ');
  if (!solved.length) return fill('theory', [], []);
  const others = solved.filter(([name]) => name !== 'fraction');
  const controls = [...choice('theoryScale', 'Vertical axes', SCALES, showTheory), ...(others.length ? choice('theoryStatistic', 'Statistic', others, showTheory) : [])];
  const shown = ['fraction', chosen.theoryStatistic].filter((statistic) => hasTheory(view, statistic));
  return fill('theory', controls, shown.map((statistic) => theoryChart(view, statistic, chosen.theoryScale === 'log')));
}

pick(chosen.point);
