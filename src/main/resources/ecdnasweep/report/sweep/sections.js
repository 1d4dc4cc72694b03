// The sections about one point. Each takes the point's details and its Menus, and gives its charts,
// with a `hint` where that varies. With neither, the section is left out.

import {
  distributionChart,
  distributionSnapshots,
  jointChart,
  jointOf,
  TYPE_PAIRS,
} from './copy-charts.js';
import {
  BANDS,
  COMBINATIONS,
  cellsOption,
  POSITIVE_CLASSES,
  statisticNamed,
  sweep,
} from './data.js';
import { hasCurve, survivalChart } from './event-charts.js';
import { hasRandomPhases } from './phases.js';
import {
  combinationChart,
  growthChart,
  hasTheory,
  phaseChart,
  theoryChart,
  typeCopiesChart,
} from './point-charts.js';
import { rateCharts } from './rates.js';
import {
  MOTHERS,
  transitionCurves,
  transitionMap,
  transitionSnapshots,
} from './transition-charts.js';

const sentences = (...parts) => parts.filter(Boolean).join(' ');

function addSnapshot(menus, key, snapshots) {
  const options = snapshots.map((i) => [sweep.at[i], sweep.snapshotNames[i]]);
  return sweep.at.indexOf(menus.add(key, 'At', options, options.at(-1)[0]));
}

function growth(details, menus) {
  // A sample's cells say nothing of the population's size, and on the size clock that is the axis.
  const sized = sweep.clock === 'time' ? ['count', 'fraction'] : ['fraction', 'count'];
  const always = (sweep.sample ? ['fraction'] : sized).map(statisticNamed);
  const others = sweep.statistics.filter((one) => !always.includes(one));
  const addScale = (key, label, usual) =>
    sweep.at.length > 1 ? menus.addScale(key, label, usual) : 'linear';
  const sizeScale = sweep.sample ? 'linear' : addScale('sizeScale', 'Numbers of cells', 'log');
  const scale = addScale('growthScale', sweep.sample ? 'Vertical axes' : 'Other axes', 'linear');
  const last = menus.addItem(
    'statistic',
    'Last chart',
    others,
    statisticNamed('grown') ?? statisticNamed('elapsed') ?? statisticNamed('mean_copies'),
  );
  const chartOf = (one) =>
    growthChart(details, one, ['count', 'grown'].includes(one.name) ? sizeScale : scale);
  const charts = [
    ...always.map(chartOf),
    ...(COMBINATIONS.length ? [combinationChart(details, scale)] : []),
    typeCopiesChart(details, scale),
    chartOf(last),
  ];
  if (hasRandomPhases(details)) charts.splice(1, 0, phaseChart(details));
  return { hint: BANDS, charts };
}

const events = (details) => ({
  charts: sweep.events.flatMap((event, index) =>
    hasCurve(details, index) ? [survivalChart(details, event, index)] : [],
  ),
});

const model = (details) => ({ charts: rateCharts(details) });

function distributions(details, menus) {
  const snapshots = distributionSnapshots(details);
  const [hasCopies, hasJoint] = ['distributions', 'joint'].map((table) =>
    sweep.tables.includes(table),
  );
  const hint = sentences(
    snapshots.length
      ? 'The cells of all realisations together.'
      : (hasCopies || hasJoint) && 'No cells were left to count.',
    snapshots.length > 1 &&
      sweep.at.length > sweep.mostDistributions &&
      `At most ${sweep.mostDistributions} of the snapshots are offered.`,
    !hasCopies && 'For distributions of copy numbers, set record.distributions = last in the job.',
    !hasJoint &&
      TYPE_PAIRS.length &&
      'For the copies of one type against another, set record.joint = last in the job.',
  );
  if (!snapshots.length) return { hint, charts: [] };

  const charts = [];
  const snapshot = addSnapshot(menus, 'snapshot', snapshots);
  const y = menus.addScale('frequencyScale', 'Frequency', 'log');
  if (hasCopies) {
    const cells = menus.add('cells', 'Cells', [
      ['', 'each class'],
      ...[...POSITIVE_CLASSES, 'positive', 'all'].map(cellsOption),
    ]);
    const x = menus.addScale('copiesScale', 'Copies', 'linear');
    charts.push(distributionChart(details, snapshot, cells ? [cells] : POSITIVE_CLASSES, { x, y }));
  }
  const pair = hasJoint && menus.addItem('pair', 'Types', TYPE_PAIRS);
  if (jointOf(details, snapshot, pair))
    charts.push(jointChart(details, snapshot, pair, y === 'log'));
  return { hint, charts };
}

function transitions(details, menus) {
  const snapshots = transitionSnapshots(details);
  if (!snapshots.length) return { charts: [] };
  const snapshot = addSnapshot(menus, 'transitionsAt', snapshots);
  const scale = menus.addScale('rateScale', 'Rates', 'log');
  const mother =
    snapshots.length > 1 && menus.add('mother', 'Mothers', MOTHERS.map(cellsOption), 'positive');
  return {
    charts: [
      transitionMap(details, snapshot, scale === 'log'),
      ...(mother ? [transitionCurves(details, mother, scale)] : []),
    ],
  };
}

function theory(details, menus) {
  const solved = sweep.statistics.filter((one) => hasTheory(details, one));
  const hint = sentences(
    !sweep.tables.includes('theory') &&
      'For theory curves and their errors, run: ecdna-sweep theory DIR, and then: ecdna-sweep report DIR',
    solved.length &&
      'Theory predicts the pooled value, a ratio of sums over all realisations, so that is what the dots show, with 95% bands.',
    solved.length && 'MSE is the mean squared error over the snapshots.',
    ...details.results.skipped.map((note) => `This point was ${note}.`),
  );
  if (!solved.length) return { hint, charts: [] };
  const scale = menus.addScale('theoryScale', 'Vertical axes', 'linear');
  const others = solved.filter(({ name }) => name !== 'fraction');
  const other = menus.addItem(
    'theoryStatistic',
    'Statistic',
    others,
    statisticNamed('weighted_m1'),
  );
  const shown = solved.filter((one) => one.name === 'fraction' || one === other);
  return { hint, charts: shown.map((one) => theoryChart(details, one, scale)) };
}

/** By their ids in sweep.html. */
export const POINT_SECTIONS = { growth, events, model, distributions, transitions, theory };
