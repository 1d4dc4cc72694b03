/**
 * A colour and a marker for each value of Ink.java. The four classes of two types stay apart under
 * each kind of colour blindness; those of more types rely on their markers too. `dark` ends the
 * ink's ramp in a heat map.
 */
const INKS = {
  free: { colour: '#999999', dark: '#2b2b2b', symbol: 'rect' },
  yellow: { colour: '#e6b000', dark: '#5c4200', symbol: 'circle' },
  red: { colour: '#c42a14', dark: '#4d0c03', symbol: 'triangle' },
  green: { colour: '#117733', dark: '#042910', symbol: 'path://M0 0h10L5 10z' },
  purple: { colour: '#b45fc4', dark: '#3f1348', symbol: 'path://M4 0h2v4h4v2H6v4H4V6H0V4h4z' },
  cyan: { colour: '#56c4e9', dark: '#0b3d4f', symbol: 'path://M0 5L10 0v10z' },
  brown: { colour: '#7a5230', dark: '#2e1b0a', symbol: 'path://M10 5L0 0v10z' },
  mix: { colour: '#1565b8', dark: '#06234a', symbol: 'diamond' },
  positive: { colour: '#2a9d8f', dark: '#06332d', symbol: 'emptyCircle' },
  all: { colour: '#222222', dark: '#000000', symbol: 'emptyRect' },
  first: { colour: '#332288', symbol: 'circle' },
  second: { colour: '#ee7733', symbol: 'rect' },
  third: { colour: '#56b4d3', symbol: 'triangle' },
  fourth: { colour: '#117733', symbol: 'diamond' },
  fifth: { colour: '#8c6d46', symbol: 'path://M4 0h2v4h4v2H6v4H4V6H0V4h4z' },
  sixth: { colour: '#aa4499', symbol: 'emptyCircle' },
  seventh: { colour: '#999933', symbol: 'emptyRect' },
  eighth: { colour: '#555555', symbol: 'emptyTriangle' },
  bad: { colour: '#c42a14', symbol: 'circle' },
};

/** An ink is given by its name, or in full. */
export const inkOf = (ink) => INKS[ink] ?? ink;

/** For the nth of several ordered curves, from dark to light. */
export function orderedInk(n, count) {
  const colour = echarts.color.lerp(count > 1 ? n / (count - 1) : 0, [
    '#2a0a54',
    '#a3307e',
    '#f58f5c',
  ]);
  return { colour, symbol: ['circle', 'rect', 'triangle', 'diamond'][n % 4] };
}

const DISTINCT = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth', 'seventh', 'eighth'];

/** For the nth of several curves that have no order, as in Ink.distinct. */
export const distinctInk = (n) => INKS[DISTINCT[n % DISTINCT.length]];
