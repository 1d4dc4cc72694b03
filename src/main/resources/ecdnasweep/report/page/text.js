// Measures and breaks the text of charts.

export const FONT = 'Helvetica, Arial, sans-serif';

/** Replaces what XML forbids, so that a saved SVG always opens. */
export const printable = (text) => text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD');

const ruler = document.createElement('canvas').getContext('2d');

export function textWidth(text, size, weight = 'normal') {
  ruler.font = `${weight} ${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/** Breaks text into at most six lines of this width: at spaces, or within a word that is too long. */
export function wrap(text, width, size, weight) {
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

/** As much of the text as fits in this width. */
export function abridge(text, width, size) {
  const letters = [...printable(text)];
  if (textWidth(letters.join(''), size) <= width) return letters.join('');
  while (letters.length > 1 && textWidth(`${letters.join('')}…`, size) > width) letters.pop();
  return `${letters.join('')}…`;
}

/** Such as "a, b and c". */
export function listed(words, conjunction = 'and') {
  return words.length < 2
    ? words.join('')
    : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}
