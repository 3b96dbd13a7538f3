// Keeps the parts marked data-live current: the server renders the page again, and whatever changed is swapped in.
import { byId, parse } from './dom.js';
import { listenWithOtherTabs } from './notices.js';

const quietSeconds = 20, busySeconds = 2, gatherSeconds = 1;
const noticeTypes = [
  'open', 'day-received', 'planning-started', 'plan-drawn', 'plan-published', 'plan-rejected', 'day-cancelled', 'alert-raised',
  'route-acknowledged', 'crew-reported', 'report-corrected', 'trip-alert-raised', 'change-proposed', 'change-dropped', 'change-published',
  'reopening-requested', 'reopening-dropped', 'day-reopened', 'emergency-posted', 'closures-applied', 'van-added', 'van-back-in-service',
  'discrepancy-opened', 'discrepancy-resolved',
];
const shown = new Map([...document.querySelectorAll('[data-live]')].map(part => [part.id, part.outerHTML]));
// Noted as it happens: asking each part for its place at every swap would lay the page out again each time.
const scrolled = new Map();
let timer, dueAt = Infinity, turn = Promise.resolve();

/** One at a time, so that an older page never lands on a newer one. */
export const refresh = () => turn = turn.then(fetchAndSwap);

export const followNotices = () => listenWithOtherTabs('/notices', noticeTypes, () => refreshIn(gatherSeconds));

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
    const response = await fetch(location.href, { headers: { 'X-Shown': byId('timeline')?.dataset.edition ?? '-' } });
    if (response.redirected) return location.reload();
    byId('stale').hidden = response.ok;
    if (response.ok) {
      const fresh = parse(await response.text()).getElementById('main');
      if (fresh.dataset.subject !== byId('main').dataset.subject) return location.reload();
      fresh.querySelectorAll('[data-live]').forEach(swap);
    }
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
  const typed = [...old.querySelectorAll('input[id]')].map(({ id, value }) => [id, { value }]);
  old.replaceWith(fresh);
  for (const [id, state] of [...typed, ...scrolled]) if (fresh.contains(byId(id))) Object.assign(byId(id), state);
  if (focused) byId(focused)?.focus({ preventScroll: true });
}

const rest = () => refreshIn(document.querySelector('[data-busy]') ? busySeconds : quietSeconds);
document.addEventListener('scroll', ({ target: { id, scrollTop, scrollLeft } }) => id && scrolled.set(id, { scrollTop, scrollLeft }), true);
document.addEventListener('visibilitychange', () => refreshIn(0));
rest();
