// What the reader has chosen, and the menus that change it. It is kept in the page's address, so
// that a reload or a link shows the same view.

import { element } from '../page/dom.js';

let chosen = new URLSearchParams(location.hash.slice(1));

/** Calls back when the reader opens the page at another address. */
export function onNewAddress(redraw) {
  addEventListener('hashchange', () => {
    chosen = new URLSearchParams(location.hash.slice(1));
    redraw();
  });
}

export const chosenValue = (key) => chosen.get(key);

export function choose(key, ...values) {
  chosen.delete(key);
  for (const value of values) chosen.append(key, value);
  try {
    history.replaceState(null, '', `#${chosen}`);
  } catch {
    // A page shown inside a notebook has no address of its own.
  }
}

/** The parts of a chart that keep its hidden curves hidden whenever it is drawn again. */
export function hiddenCurves(chartId) {
  const key = `hide.${chartId}`;
  return { hidden: chosen.getAll(key), remember: (names) => choose(key, ...names) };
}

/** A labelled menu of [value, text] pairs. */
export function menu(name, label, options, value, onchange) {
  const select = element('select', {
    id: `${name}-menu`,
    name,
    onchange: () => onchange(options[select.selectedIndex][0]),
  });
  select.append(
    ...options.map(([one, text]) => element('option', { selected: one === value }, text)),
  );
  return element('label', {}, label, select);
}

/** The menus of one section. */
export class Menus {
  nodes = [];

  constructor(redraw) {
    this.redraw = redraw;
  }

  /**
   * Adds a menu if there is a choice, and returns the value in force. While the reader's choice is
   * not among the options, that is `usual` or else the first; the choice itself is kept.
   */
  add(key, label, options, usual) {
    const among = (wanted) => options.find(([value]) => String(value) === String(wanted));
    const [value] = among(chosen.get(key)) ?? among(usual) ?? options[0] ?? [];
    const onchange = (next) => {
      choose(key, next);
      this.redraw();
    };
    if (options.length > 1) this.nodes.push(menu(key, label, options, value, onchange));
    return value;
  }

  addScale(key, label, usual) {
    return this.add(
      key,
      label,
      [
        ['linear', 'linear'],
        ['log', 'logarithmic'],
      ],
      usual,
    );
  }

  /** The same for objects that have a `label`, and perhaps a `name` for the address. */
  addItem(key, label, items, usual) {
    const nameOf = (item) => item?.name ?? item?.label;
    const name = this.add(
      key,
      label,
      items.map((item) => [nameOf(item), item.label]),
      nameOf(usual),
    );
    return items.find((item) => nameOf(item) === name);
  }
}
