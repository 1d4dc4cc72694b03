// Axes. Logarithms are taken here and drawn on a plain ECharts axis, because its own log
// axis neither takes an end between two ticks nor skips values of 0.

import { TEXT } from './frame.js';
import { formatNumber, isDefined, largest, smallest } from './numbers.js';
import { abridge, FONT, textWidth } from './text.js';

const LOG_BASES = { log: 10, log2: 2 };

/** The smallest of 1, 2 and 5 times a power of ten that is at least this. */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= least * (1 - 1e-9));
}

/** An axis starts at 0 unless that would flatten the data, and has some length if they have none. */
function linearSpan(low, high) {
  if (high - low > 1e-6 * Math.abs(high)) return [low > 0 && low < 0.3 * high ? 0 : low, high];
  return low === 0 ? [0, 1] : [Math.min(0, low), Math.max(0, low)];
}

/** A `tight` axis ends with its values, not at the next tick. */
function linearTicks([low, high], count, { whole, tight }) {
  const interval = Math.max(whole ? 1 : 0, roundStep((high - low) / count));
  const min = Math.floor(low / interval + 1e-6) * interval;
  const max = tight ? high : Math.ceil(high / interval - 1e-6) * interval;
  const label = (value) => formatNumber(Math.abs(value) < interval / 2 ? 0 : value, 6);
  return { min, max, interval, label };
}

function logTicks([low, high], count, base, { tight }) {
  const min = Math.floor(low + 1e-9);
  const max = Math.max(min + 1, tight ? high + 1e-9 : Math.ceil(high - 1e-9));
  const interval = Math.ceil((max - min) / count - 1e-6);
  const label = (power) => `${base}{power|${String(Math.round(power)).replace('-', '−')}}`;
  return { min: Math.floor(min / interval) * interval, max, interval, label };
}

const shortLevels = (levels) => abridge(levels, 100, 11);

export const widestLevel = (levels) =>
  largest(shortLevels(levels).map((level) => textWidth(level, 11)));

/** Up to so many levels are all labelled, on their sides if need be. */
const MOST_TURNED_LEVELS = 12;

/** The height that a horizontal axis of this length gains by turning its labels; 0 if it does not. */
export function turnedHeight(levels, length) {
  const widest = levels && levels.length <= MOST_TURNED_LEVELS ? widestLevel(levels) : 0;
  return widest && levels.length * (widest + 8) > length ? Math.max(1, widest - 10) : 0;
}

/** An axis of named, evenly spaced levels, of which as many are labelled as have `room` pixels. */
export function levelScale(levels, length, room = widestLevel(levels) + 8, rotate = 0) {
  const interval = Math.max(1, roundStep((levels.length * room) / length)) - 1;
  return {
    type: 'category',
    data: shortLevels(levels),
    axisLabel: { color: TEXT, fontSize: 11, interval, rotate },
  };
}

export const levelsAcross = (levels, length) =>
  turnedHeight(levels, length) ? levelScale(levels, length, 14, 90) : levelScale(levels, length);

/** Takes a value to its coordinate on an axis, or to null if the axis has no place for it. */
function placeOn({ scale }) {
  const base = LOG_BASES[scale];
  return (value) => {
    if (!isDefined(value) || (base && value <= 0)) return null;
    return base ? Math.log(value) / Math.log(base) : value;
  };
}

/**
 * The values that an axis must show of these series, and whether that cuts an interval. One that
 * reaches far beyond both the values and the usual interval would flatten all else.
 */
export function valuesToShow(axis, series) {
  const place = placeOn(axis);
  const placed = (value) => isDefined(place(value));
  const all = series
    .flatMap(({ y, low, high }) =>
      y.flatMap((value, i) => [
        [value, low?.[i]],
        [value, high?.[i]],
      ]),
    )
    .filter(([, end]) => placed(end));
  const ends = all.filter(([value]) => placed(value));
  // A median of 0 has no place on a logarithmic axis, but its band has.
  const alone = all.filter(([value]) => value === 0 && !placed(value)).map(([, end]) => end);
  const values = [...(axis.range ?? []), ...series.flatMap(({ y }) => y), ...alone].filter(placed);
  const reaches = ends.map(([value, end]) => Math.abs(place(end) - place(value))).filter(Boolean);
  const usual = reaches.sort((a, b) => a - b)[Math.floor((reaches.length - 1) / 2)] ?? 0;
  const [least, most] = [smallest(values.map(place)), largest(values.map(place))];
  const room = Math.max(4 * usual, (most - least) / 2);
  const kept = ends
    .map(([, end]) => end)
    .filter((end) => place(end) >= least - room && place(end) <= most + room);
  return { values: [...values, ...kept], isCut: kept.length < ends.length };
}

export const CUT_NOTE = 'An interval that reaches the edge may go on beyond it.';

/**
 * Fits an axis of the spec to these values, with about `count` ticks along `length` pixels. `place`
 * is as in {@link placeOn}. `pixel` takes a coordinate to its distance from the start of the axis.
 */
export function fitScale(axis, values, count, length) {
  if (axis.levels) {
    const pixel = (level) => ((level + 0.5) * length) / axis.levels.length;
    return {
      place: (level) => level,
      pixel,
      labelWidth: 0,
      option: levelsAcross(axis.levels, length),
    };
  }
  const base = LOG_BASES[axis.scale];
  const place = placeOn(axis);
  const places = values.map(place).filter(isDefined);
  const [low, high] = places.length ? [smallest(places), largest(places)] : [0, 1];
  const { min, max, interval, label } = base
    ? logTicks([low, high], count, base, axis)
    : linearTicks(linearSpan(low, high), count, axis);
  const steps = (max - min) / interval;
  const axisLabel = {
    color: TEXT,
    fontSize: 11,
    formatter: label,
    showMaxLabel: Math.abs(steps - Math.round(steps)) < 1e-6,
    rich: { power: { color: TEXT, fontFamily: FONT, fontSize: 9, padding: [0, 0, 8, 0] } },
  };
  const labels = Array.from({ length: Math.floor(steps + 1e-6) + 1 }, (_, i) =>
    label(min + i * interval),
  );
  const labelWidth = base ? 30 : largest(labels.map((text) => textWidth(text, 11)));
  const pixel = (coordinate) => ((coordinate - min) * length) / (max - min);
  return {
    place,
    pixel,
    min,
    max,
    labelWidth,
    option: { type: 'value', min, max, interval, axisLabel },
  };
}
