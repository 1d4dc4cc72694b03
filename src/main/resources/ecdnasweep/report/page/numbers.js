// Numbers, and how they are written for a reader.

// Math.min(...values) would overflow the stack on a long list.
export const smallest = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
export const largest = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);
export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const isDefined = (value) => value !== null && value !== undefined;

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

const superscript = (whole) =>
  [...String(whole)].map((c) => (c === '-' ? '⁻' : SUPERSCRIPTS[c])).join('');

/** A number for a reader, such as 12,346, 0.1235 or 1.235×10⁻⁵. */
export function formatNumber(value, digits = 4) {
  if (!isDefined(value)) return 'no value';
  const size = Math.abs(value);
  let text;
  if (size !== 0 && (size < 1e-3 || size >= 1e7)) {
    const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
    text = `${Number(mantissa)}×10${superscript(Number(exponent))}`.replace(/^1×/, '');
  } else {
    const precision =
      size >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
    text = (value + 0).toLocaleString('en-US', precision);
  }
  return text.replace('-', '−');
}

/** The inverse of {@link formatNumber}; null for any other text. */
export function parseNumber(text) {
  const plain = text
    .replace(/^(−?)10(?=[⁻⁰¹²³⁴-⁹])/, '$11×10')
    .replace('×10', 'e')
    .replace(/[⁰¹²³⁴-⁹]/g, (c) => SUPERSCRIPTS.indexOf(c))
    .replace(/[−⁻]/g, '-')
    .replaceAll(',', '');
  const digits = plain.replace(/e.*|\D/g, '').length;
  const isNumber = digits > 0 && digits < 22 && Number.isFinite(Number(plain));
  return isNumber && formatNumber(Number(plain), digits) === text ? Number(plain) : null;
}

/** Labels with these digits, or as many more as it takes to tell the values apart. */
export function shortLabels(values, fewestDigits = 3) {
  for (let digits = fewestDigits; ; digits++) {
    const labels = values.map((value) => formatNumber(value, digits));
    if (digits === 17 || new Set(labels).size === values.length) return labels;
  }
}

/** Such as "1 to 2", or "from 1" with no upper end; empty if it is unknown or has no width. */
export function formatInterval(low, high, digits) {
  if (isDefined(low) && !isDefined(high)) return `from ${formatNumber(low, digits)}`;
  return isDefined(low) && high > low
    ? `${formatNumber(low, digits)} to ${formatNumber(high, digits)}`
    : '';
}

/** A value with its interval. */
export function formatEstimate(value, low, high) {
  const interval = isDefined(value) && formatInterval(low, high);
  return formatNumber(value) + (interval ? ` (${interval})` : '');
}

/** Such as 45%. A share short of the whole is never rounded up to 100%. */
export function formatPercent(share, digits = 3) {
  const text = formatNumber(100 * share, digits);
  return share < 1 && text === '100'
    ? `over ${formatNumber(100 - 10 ** (2 - digits))}%`
    : `${text}%`;
}
