// Every script builds its elements here, and never from a string of HTML, so users' text stays text.
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') made.addEventListener(name, value);
    else if (value != null && value !== false) made.setAttribute(name, value);
  }
  made.append(...children.flat(Infinity).filter(child => child != null && child !== false));
  return made;
}

export const byId = id => document.getElementById(id);
export const parse = html => new DOMParser().parseFromString(html, 'text/html');
export const isolated = text => element('bdi', {}, text);

export const table = (headings, rows) => element('table', { class: 'table table-sm' },
  element('thead', {}, element('tr', {}, headings.map(heading => element('th', {}, heading)))),
  element('tbody', {}, rows.map(cells => element('tr', {}, cells.map(cell => element('td', {}, cell))))));

let toastTimer;

export function toast(text) {
  byId('toast').textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => byId('toast').replaceChildren(), 6000);
}
