// Text and numbers. Text from a job reaches the page only as text nodes, never as markup.

const FONT = 'Helvetica, Arial, sans-serif';

/** A DOM element with these properties and children. */
function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

const superscript = (whole) =>
  [...String(whole)].map((c) => (c === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[c])).join('');

/** A number for a reader, such as 12,346, 0.1235 or 1.235×10⁻⁵. */
function formatNumber(value, digits = 4) {
  if (value == null) return 'undefined';
  const size = Math.abs(value);
  let text;
  if (size !== 0 && (size < 1e-3 || size >= 1e7)) {
    const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
    text = `${Number(mantissa)}×10${superscript(Number(exponent))}`;
  } else {
    const precision = size >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
    text = (value + 0).toLocaleString('en-US', precision);
  }
  return text.replace('-', '−');
}

/** Labels with these digits, or as many more as it takes to tell the values apart. */
function shortLabels(values, fewestDigits = 3) {
  for (let digits = fewestDigits; ; digits++) {
    const labels = values.map((value) => formatNumber(value, digits));
    if (digits === 17 || new Set(labels).size === values.length) return labels;
  }
}

/** A value with its interval, if that has any width. */
function formatEstimate(value, low, high) {
  const hasWidth = value != null && low != null && high > low;
  return formatNumber(value) + (hasWidth ? ` (${formatNumber(low)} to ${formatNumber(high)})` : '');
}

/** Replaces what XML forbids, so that a saved SVG always opens. */
const printable = (text) => text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD');

const ruler = document.createElement('canvas').getContext('2d');

function textWidth(text, size, weight = 'normal') {
  ruler.font = `${weight} ${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/** Breaks text into at most six lines of this width: at spaces, or within a word that is too long. */
function wrap(text, width, size, weight) {
  const fits = (line) => textWidth(line, size, weight) <= width;
  const lines = [''];
  for (const word of printable(text).split(' ')) {
    const pieces = fits(word) ? [` ${word}`] : [' ', ...word];
    for (const piece of pieces) {
      if (!fits(lines.at(-1) + piece)) lines.push('');
      lines.push((lines.pop() + piece).replace(/^ /, ''));
    }
  }
  return lines.length > 6 ? [...lines.slice(0, 5), '…'] : lines;
}

/**
 * RFC 4180. Text that a spreadsheet would run as a formula gets a leading apostrophe, and a
 * byte-order mark tells spreadsheets about UTF-8 where that matters.
 */
function toCsv(rows) {
  const cell = (value) => {
    if (typeof value !== 'string') return value ?? '';
    const text = /^(\s*[=+\-@]|[\t\r\n])/.test(value) ? `'${value}` : value;
    return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const csv = rows.map((row) => `${row.map(cell).join(',')}\r\n`).join('');
  return /\P{ASCII}/u.test(csv) ? `\uFEFF${csv}` : csv;
}
