// Axes. Logarithms are taken here and drawn on a plain ECharts axis, because its own log
// axis neither takes an end between two ticks nor skips values of 0.

const LOG_BASES = { log: 10, log2: 2 };

/** The smallest of 1, 2 and 5 times a power of ten that is at least this. */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= least * (1 - 1e-9));
}

const smallest = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
const largest = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);

function linearTicks(low, high, count, whole) {
  // An axis starts at 0 unless that would flatten the data.
  if (low > 0 && low < 0.6 * high) low = 0;
  if (high - low <= 1e-6 * Math.abs(high)) [low, high] = low === 0 ? [0, 1] : [Math.min(0, 2 * low), Math.max(0, 2 * low)];
  const interval = Math.max(whole ? 1 : 0, roundStep((high - low) / count));
  // A band that dips a hair below a tick does not earn a whole further step.
  const min = Math.floor(low / interval + 0.02) * interval;
  const max = Math.ceil(high / interval - 1e-6) * interval;
  const label = (value) => formatNumber(Math.abs(value) < interval / 2 ? 0 : value, 6);
  return { min, max, interval, label };
}

function logTicks(low, high, count, base) {
  const min = Math.floor(low + 1e-9);
  const max = Math.max(min + 1, Math.ceil(high - 1e-9));
  const interval = Math.ceil((max - min) / count);
  const label = (power) => `${base}{power|${String(Math.round(power)).replace('-', '−')}}`;
  return { min: Math.floor(min / interval) * interval, max, interval, label };
}

function shortLevel(level) {
  const letters = [...printable(level)];
  return letters.length > 16 ? `${letters.slice(0, 15).join('')}…` : letters.join('');
}

const widestLevel = (levels) => largest(levels.map((level) => textWidth(shortLevel(level), 11)));

/** An axis of named, evenly spaced levels, of which as many are labelled as have `room` pixels. */
function levelScale(levels, length, room = widestLevel(levels) + 14) {
  const interval = Math.max(1, roundStep((levels.length * room) / length)) - 1;
  return { type: 'category', data: levels.map(shortLevel), axisLabel: { color: TEXT, fontSize: 11, interval } };
}

/**
 * Fits an axis of the spec to these values, with about `count` ticks along `length` pixels. `place`
 * takes a value to its coordinate, or to null if the axis has no place for it.
 */
function fitScale(axis, values, count, length) {
  if (axis.levels) return { place: (level) => level, labelWidth: 0, option: levelScale(axis.levels, length) };
  const base = LOG_BASES[axis.scale];
  const place = (value) => {
    if (value == null || (base && value <= 0)) return null;
    return base ? Math.log(value) / Math.log(base) : value;
  };
  const places = values.map(place).filter((value) => value != null);
  const [low, high] = places.length ? [smallest(places), largest(places)] : [0, 1];
  const { min, max, interval, label } = base ? logTicks(low, high, count, base) : linearTicks(low, high, count, axis.whole);
  const steps = (max - min) / interval;
  const axisLabel = {
    color: TEXT,
    fontSize: 11,
    formatter: label,
    showMaxLabel: Math.abs(steps - Math.round(steps)) < 1e-6,
    rich: { power: { color: TEXT, fontFamily: FONT, fontSize: 9, padding: [0, 0, 8, 0] } },
  };
  const labels = Array.from({ length: Math.floor(steps + 1e-6) + 1 }, (_, i) => label(min + i * interval));
  const labelWidth = base ? 26 : largest(labels.map((text) => textWidth(text, 11)));
  return { place, min, labelWidth, option: { type: 'value', min, max, interval, axisLabel } };
}
