import { explain, root } from './api.js';
import { byId, element } from './dom.js';
import { after, exchange, routePath } from './outbox.js';
import { memoryOf } from './phone.js';
import { sheetOf } from './sheet.js';
import { notice, stepOf } from './steps.js';
import { clockText, date, seconds, t, wallClock } from './words.js';

const { vehicle } = byId('step').dataset;
const memory = memoryOf(`${root} ${vehicle}`);
const retrySeconds = 30;
let status, opened, shownStep, notices, turn = Promise.resolve();

const synchronise = () => turn = turn.then(async () => {
  status = await exchange(memory, vehicle);
  render();
}).catch(reportError);

function now() {
  const { today, skew, timeZone } = memory.day;
  const [day, clock] = wallClock(Date.now() + skew, timeZone);
  return clockText(seconds(clock) + (day > today ? 86400 : 0));
}

function report(sheet, kind, body, site) {
  const path = `${routePath(sheet.date, vehicle)}/${site ? `stops/${encodeURIComponent(site)}` : kind}?trip=${sheet.trip}`;
  const method = kind === 'acknowledgement' ? 'POST' : 'PUT';
  memory.reports = [...memory.reports, { id: `${Date.now()} ${Math.random()}`, date: sheet.date, trip: sheet.trip, kind, site, method, path, body }];
  open(undefined);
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
  const sheet = day?.sheets.map(sheet => waiting.reduce(after, sheet)).find(sheet => !sheet.returned);
  const stop = sheet?.stops.find(stop => opened ? stop.site === opened : stop.state === 'planned');
  byId('date').textContent = day ? date(day.today) : '';
  byId('sheet').replaceChildren(...sheet ? [sheetOf(sheet, open)] : []);
  showSignal(waiting.length, reports.filter(report => report.refusal));

  // The card stays put while it is the same step, so that nothing typed into it is lost.
  const step = JSON.stringify(sheet ? [sheet.trip, sheet.version, sheet.acknowledged, !sheet.departed, stop?.site] : idle(day));
  if (step !== shownStep) byId('step').replaceChildren(sheet ? stepOf(sheet, stop, (...what) => report(sheet, ...what), now) : notice(...idle(day)));
  shownStep = step;
}

function idle(day) {
  if (!day && status !== 200) return [t('No route on this phone'), t('Find a signal, and it will load by itself.')];
  if (day?.lacking === 'not-released') return [t('Your route is not released yet'), t('It appears here shortly before you leave. Keep this page open.')];
  if (day?.lacking === 'not-published') return [t('No plan for this day'), t('It appears here shortly before you leave. Keep this page open.')];
  if (day?.lacking) return [t('No route for this van today'), t('If you expected one, call the dispatcher.')];
  return [t('The day is done'), t('The route is wiped from this phone when the vault closes.')];
}

function showSignal(waiting, refused) {
  const online = status === 200 || status === undefined;
  byId('signal').className = `pill ${online && waiting === 0 ? 'good' : 'warn'}`;
  byId('signal').textContent = waiting > 0 ? t('Reports waiting to be sent: {0}', waiting) : online ? t('All sent') : t('No signal');
  const dismiss = ({ id }) => {
    memory.reports = memory.reports.filter(other => other.id !== id);
    render();
  };
  byId('refused').replaceChildren(
    ...status === 401 ? [element('div', { class: 'alert alert-danger', role: 'alert' }, explain({ status, body: {} }))] : [],
    ...refused.map(report => element('div', { class: 'alert alert-danger', role: 'alert' },
      element('p', {}, report.site), explain(report.refusal), element('button', { class: 'btn btn-light', click: () => dismiss(report) }, t('Close')))));
}

function listen() {
  notices?.close();
  notices = navigator.onLine ? new EventSource(`${root}/vehicles/${encodeURIComponent(vehicle)}/notices`) : null;
  for (const type of ['plan-published', 'route-released', 'route-changed', 'day-cancelled']) notices?.addEventListener(type, synchronise);
  synchronise();
}

addEventListener('online', listen);
addEventListener('offline', listen);
document.addEventListener('visibilitychange', synchronise);
// Each reading of a route is an event in the history, so a phone that lacks nothing waits for a notice.
const isSettled = () => status === 200 && memory.day?.sheets.length > 0 && memory.reports.every(report => report.refusal);
setInterval(() => isSettled() || synchronise(), 1000 * retrySeconds);
if (memory.day) render();
listen();
// Browsers offer service workers only over HTTPS or on loopback. Without one, the page works offline for as long as it stays open.
navigator.serviceWorker?.register('/assets/driver-worker.js', { scope: '/driver' })
  .then(() => navigator.serviceWorker.ready).then(({ active }) => active.postMessage('keep'), () => {});
