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

/** The text with its middle left out, so that it fits. Its end gets this `share` of the letters. */
function abridged(text, fits, share) {
  const letters = [...text];
  for (let kept = Math.min(letters.length, 200); kept > 0 && !fits(text); kept--) {
    const tail = Math.round(kept * share);
    const parts = [letters.slice(0, kept - tail), '…', letters.slice(letters.length - tail)];
    if (fits(parts.flat().join(''))) return parts.flat().join('');
  }
  return text;
}

/** The texts without the letters that they all begin with. */
function withoutSharedStart(texts) {
  const shared = [...texts[0]];
  while (!texts.every((text) => text.startsWith(shared.join('')))) shared.pop();
  return texts.map((text) => (shared.length ? `…${text.slice(shared.join('').length)}` : text));
}

/** As much of each name as fits in this width, cut so that no two are alike. */
export function abridge(names, width, size) {
  const fits = (text) => textWidth(text, size) <= width;
  const whole = names.map(printable);
  if (whole.every(fits)) return whole;
  const numbered = whole.map((name, i) => `${i + 1}: ${name}`);
  for (const texts of [whole, withoutSharedStart(whole)]) {
    for (const share of [0, 0.5, 1]) {
      const short = texts.map((text) => abridged(text, fits, share));
      if (new Set(short).size === new Set(names).size) return short;
    }
  }
  return numbered.map((text) => abridged(text, fits, 0));
}

export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** Such as "a, b and c". */
export function listed(words, conjunction = 'and') {
  return words.length < 2
    ? words.join('')
    : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}
