// Keeps the parts marked data-live current: the server renders the page again, and whatever changed is swapped in.
import { root } from './api.js';
import { byId } from './dom.js';

const quietSeconds = 20, busySeconds = 2, gatherSeconds = 1;
const noticeTypes = [
  'open', 'day-received', 'planning-started', 'plan-drawn', 'plan-published', 'plan-rejected', 'day-cancelled', 'alert-raised',
  'route-acknowledged', 'crew-reported', 'report-corrected', 'trip-alert-raised', 'change-proposed', 'change-dropped', 'change-published',
];
const shown = new Map([...document.querySelectorAll('[data-live]')].map(part => [part.id, part.outerHTML]));
let timer, dueAt = Infinity, turn = Promise.resolve();

export const parse = html => new DOMParser().parseFromString(html, 'text/html');

/** One at a time, so that an older page never lands on a newer one. */
export const refresh = () => turn = turn.then(fetchAndSwap);

export function followNotices() {
  const notices = new EventSource(`${root}/notices`);
  for (const type of noticeTypes) notices.addEventListener(type, () => refreshIn(gatherSeconds));
}

function refreshIn(seconds) {
  if (shown.size === 0 || Date.now() + 1000 * seconds >= dueAt) return;
  clearTimeout(timer);
  dueAt = Date.now() + 1000 * seconds;
  timer = setTimeout(() => {
    dueAt = Infinity;
    if (!document.hidden) refresh();
  }, 1000 * seconds);
}

async function fetchAndSwap() {
  if (shown.size === 0) return;
  try {
    const response = await fetch(location.href);
    if (response.redirected) return location.assign('/');
    byId('stale').hidden = response.ok;
    if (response.ok) parse(await response.text()).querySelectorAll('[data-live]').forEach(swap);
    document.dispatchEvent(new Event('refreshed'));
  } catch {
    byId('stale').hidden = false;
  }
  rest();
}

function swap(fresh) {
  if (shown.get(fresh.id) === fresh.outerHTML) return;
  shown.set(fresh.id, fresh.outerHTML);
  const [old, focused] = [byId(fresh.id), document.activeElement.id];
  const kept = [...old.querySelectorAll('[id]')].map(({ id, scrollTop, scrollLeft, value }) => ({ id, scrollTop, scrollLeft, value }));
  old.replaceWith(fresh);
  for (const { id, ...state } of kept) Object.assign(byId(id) ?? {}, state);
  if (focused) byId(focused)?.focus({ preventScroll: true });
}

const rest = () => refreshIn(document.querySelector('[data-busy]') ? busySeconds : quietSeconds);
document.addEventListener('visibilitychange', () => refreshIn(0));
rest();
