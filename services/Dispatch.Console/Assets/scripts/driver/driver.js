import { explain, root } from './api.js';
import { byId, element } from './dom.js';
import { listen } from './notices.js';
import { after, exchange, routePath } from './outbox.js';
import { forgetRoute, memoryOf } from './phone.js';
import { sheetOf } from './sheet.js';
import { doneCard, notice, stepOf } from './steps.js';
import { clockText, date, seconds, t, wallClock } from './words.js';

const { vehicle } = byId('step').dataset;
const memory = memoryOf(`${root} ${vehicle}`);
const retrySeconds = 30, doubleTapMilliseconds = 600;
let status, opened, shownStep, turn = Promise.resolve();

const synchronise = () => turn = turn.then(async () => {
  status = await exchange(memory, vehicle);
  render();
}).catch(reportError);

function now() {
  const { today, skew, timeZone } = memory.day;
  const [day, clock] = wallClock(Date.now() + skew, timeZone);
  return clockText(seconds(clock) + (day > today ? 86400 : 0));
}

const pathOf = (sheet, kind, site) =>
  `${routePath(sheet.date, vehicle)}/${site ? `stops/${encodeURIComponent(site)}` : kind}?trip=${sheet.trip}`;

/** What the crew can do with a trip: report on it, and look up what this phone has reported before. */
const crewOf = sheet => ({ now, said: (kind, site) => memory.day.said[pathOf(sheet, kind, site)], report: report.bind(null, sheet) });

function report(sheet, kind, body, site) {
  const [path, method, { said }] = [pathOf(sheet, kind, site), kind === 'acknowledgement' ? 'POST' : 'PUT', memory.day];
  // Without a higher revision, going back to an earlier wording would pass for a repeat. The clock's is higher on any phone.
  if (method === 'PUT' && said[path]) body = { ...body, revision: Math.max(seconds(now()), (said[path].revision ?? 0) + 1) };
  const id = `${Date.now()} ${Math.random()}`;
  memory.reports = [...memory.reports, { id, date: sheet.date, trip: sheet.trip, kind, site, method, path, body }];
  memory.day = { ...memory.day, said: { ...said, [path]: body } };
  shownStep = undefined;
  open(undefined);
  // The next card's button comes up under the same finger, and a second tap would report a stop that was never made.
  for (const button of byId('step').querySelectorAll('button')) {
    button.disabled = true;
    setTimeout(() => button.disabled = false, doubleTapMilliseconds);
  }
  synchronise();
}

function open(site) {
  opened = site;
  render();
  byId('step').querySelector('h2').focus();
}

function render() {
  const { day, reports } = memory;
  const waiting = reports.filter(report => !report.refusal);
  const sheets = day?.sheets.map(sheet => waiting.reduce(after, sheet)) ?? [];
  const sheet = sheets.find(sheet => !sheet.returned);
  const last = day?.lacking ? undefined : sheets.at(-1);
  const stop = opened ? (sheet ?? last)?.stops.find(stop => stop.site === opened) : sheet?.stops.find(stop => stop.state === 'planned');
  const shown = sheet ?? last;
  byId('date').textContent = day ? date(day.today) : '';
  byId('sheet').replaceChildren(...shown && !day.over ? [sheetOf(shown, open)] : []);
  showSignal(waiting.length, reports.filter(report => report.refusal));

  // The card stays put while it is the same step, so that nothing typed into it is lost.
  const step = JSON.stringify(shown
    ? [shown.trip, shown.acknowledged || shown.version, !shown.departed, !shown.returned, stop?.site, stop?.deliver, stop?.collect]
    : idle(day));
  if (step === shownStep) return;
  shownStep = step;
  byId('step').replaceChildren(
    !shown ? notice(...idle(day)) : sheet || stop ? stepOf(shown, stop, crewOf(shown)) : doneCard(crewOf(shown)));
}

function idle(day) {
  const soon = t('It appears here shortly before you leave. Keep this page open.');
  if (!day) return [t('No route on this phone'), t('Find a signal, and it will load by itself.')];
  if (day.over) return [t('The day is done'), t('The route is wiped from this phone when the vault closes.')];
  if (day.lacking === 'not-released') return [t('Your route is not released yet'), soon];
  if (day.lacking === 'not-published') return [t('No plan for this day'), soon];
  return [t('No route for this van today'), t('If you expected one, call the dispatcher.')];
}

function showSignal(waiting, refused) {
  const online = status === 200 || status === undefined;
  byId('signal').className = `pill ${online && waiting === 0 ? 'good' : 'warn'}`;
  byId('signal').textContent = waiting > 0 ? t('Reports waiting to be sent: {0}', waiting) : online ? t('All sent') : t('No signal');
  const alert = (...content) => element('div', { class: 'alert alert-danger', role: 'alert' }, content);
  const dismiss = ({ id }) => {
    memory.reports = memory.reports.filter(other => other.id !== id);
    render();
  };
  byId('refused').replaceChildren(
    ...status === 401 ? [alert(explain({ status, body: {} }))] : [],
    ...refused.map(report => alert(element('p', {}, report.site), explain(report.refusal),
      element('button', { class: 'btn btn-light', click: () => dismiss(report) }, t('Close')))));
}

for (const change of ['online', 'offline']) addEventListener(change, synchronise);
document.addEventListener('visibilitychange', synchronise);
// Signing out needs a signal. The route goes even without one.
document.querySelector('.top-bar form').addEventListener('submit', forgetRoute);
listen(`/vehicles/${encodeURIComponent(vehicle)}/notices`, ['plan-published', 'route-released', 'route-changed', 'day-cancelled'],
  synchronise);
// Each reading of a route is an event in the history, so a phone that lacks nothing waits for a notice.
const isSettled = ({ day, reports }) => status === 200 && (day?.over || day?.sheets.length > 0) && reports.every(sent => sent.refusal);
setInterval(() => isSettled(memory) || synchronise(), 1000 * retrySeconds);
if (memory.day) render();
synchronise();
// Browsers offer service workers only over HTTPS or on loopback. Without one, the page works offline for as long as it stays open.
navigator.serviceWorker?.register('/assets/driver-worker.js', { scope: '/driver' })
  .then(() => navigator.serviceWorker.ready).then(({ active }) => active.postMessage('keep'), () => {});
