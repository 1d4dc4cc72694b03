import { parseNumber } from './numbers.js';

/**
 * RFC 4180. Text that a spreadsheet would run as a formula gets a leading apostrophe, and a
 * byte-order mark tells spreadsheets about UTF-8 where that matters. A number that was typeset for
 * a reader is a plain number again.
 */
export function toCsv(rows, context = []) {
  const cell = (value) => {
    if (typeof value !== 'string') return value ?? '';
    if (parseNumber(value) !== null) return parseNumber(value);
    const text = /^(\s*[=+\-@]|[\t\r\n])/.test(value) ? `'${value}` : value;
    return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const led = rows.map((row, i) => [...context.map(([name, value]) => (i ? value : name)), ...row]);
  const csv = led.map((row) => `${row.map(cell).join(',')}\r\n`).join('');
  return /\P{ASCII}/u.test(csv) ? `\uFEFF${csv}` : csv;
}
