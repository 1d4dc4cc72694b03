// Text from a job reaches the page only as text nodes, never as markup.

/** A DOM element with these properties and children. */
export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export const hasData = (id) => document.getElementById(id) !== null;

/** A value that was given to Page.data. */
export const readData = (id) => JSON.parse(document.getElementById(id).textContent);

/** Replaces controls, and keeps the keyboard's focus on the one of the same name. */
export function replaceControls(container, controls) {
  const focused = container.contains(document.activeElement) && document.activeElement.name;
  container.replaceChildren(...controls);
  [...container.querySelectorAll('[name]')]
    .find(({ name }) => name === focused)
    ?.focus({ preventScroll: true });
}
