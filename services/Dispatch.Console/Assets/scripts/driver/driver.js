import { call, explain, root } from './api.js';
import { byId, element } from './dom.js';
import { listen } from './notices.js';
import { enqueue, fetchDay, fetchPaths, fetchShift, lacksPaths, pathsOf, sendReports } from './outbox.js';
import { isWaiting, memoryOf, tripsOf } from './phone.js';
import { refusalOf } from './refused.js';
import { sheetOf } from './sheet.js';
import { isSignedOut, signOutForm } from './sign-out.js';
import { cardOf, notice } from './steps.js';
import { nextStep, reportOf, stopAt } from './trips.js';
import { showWay } from './way.js';
import { clockText, date, seconds, t, wallClock } from './words.js';

const { vehicle } = byId('step').dataset;
const memory = memoryOf(`${root} ${vehicle}`);
const retrySeconds = 30, doubleTapMilliseconds = 600;
const noticeTypes = ['plan-published', 'route-released', 'route-changed', 'trip-updated', 'day-cancelled', 'day-reopened'];
const shown = new Map();
// 'online', 'offline', 'signed-out', or 'unauthorised' if the session lives but this page is of an earlier one.
let link;
// The step that the crew chose from the list, with its trip's number.
let opened;
let isExchanging = false, isWanted = false;

async function synchronise() {
  isWanted = true;
  if (isExchanging) return;
  isExchanging = true;
  try {
    while (isWanted) await exchange();
  } finally {
    isExchanging = false;
  }
}

async function exchange() {
  isWanted = false;
  if (isSignedOut()) return leave();
  const sending = await sendReports(memory);
  // Each reading is an event in the history, so the notice of this phone's own report must not bring a second one.
  const reading = () => isWanted &&= memory.reports.some(isWaiting);
  const fetching = sending === 'offline' ? sending : await fetchDay(memory, vehicle, reading);
  link = fetching === 'online' ? sending : fetching;
  if (link === 'signed-out') memory.forget();
  render();
  if (fetching !== 'online') return;
  await fetchPaths(memory, vehicle);
  render();
}

/** The route goes at once. The sign-in page follows when the server can be reached. */
async function leave() {
  link = 'signed-out';
  memory.forget();
  render();
  const answer = await fetch('/').catch(() => undefined);
  if (answer?.headers.has('X-Dispatch-Console')) location.assign('/');
}

function vaultTime({ today, skew, timeZone }) {
  const [day, clock] = wallClock(Date.now() + skew, timeZone);
  return clockText(seconds(clock) + (day > today ? 86400 : 0));
}

/** @param day As it was when the step was shown: the vault may have closed since. */
function report(day, { trip, kind, site }, body) {
  const said = reportOf(trip, { kind, site });
  const revision = said ? (said.revision ?? 0) + 1 : undefined;
  enqueue(memory, vehicle, { date: day.today, trip: trip.trip, kind, site, body: { ...body, revision } });
  shown.delete('step');
  open(undefined);
  // The next card's button comes up under the same finger, and a second tap would report a stop that was never made.
  for (const button of byId('step').querySelectorAll('button')) {
    button.disabled = true;
    setTimeout(() => button.disabled = false, doubleTapMilliseconds);
  }
  synchronise();
}

function open(step) {
  opened = step;
  render();
  byId('step').querySelector('h2').focus();
}

/** A part stays put while it would show the same, so that nothing typed into it is lost and no map jumps. */
function update(id, subject, fill) {
  const key = JSON.stringify(subject);
  if (shown.get(id) === key) return;
  shown.set(id, key);
  fill(byId(id));
}

function render() {
  const { day, reports } = memory;
  const trips = day ? tripsOf(day, reports) : [];
  const chosen = chosenStep(trips);
  const step = chosen ?? nextStep(trips);
  const paths = step && pathsOf(day, step.trip);
  document.body.dataset.currency = day?.currency ?? '';
  byId('date').textContent = day ? date(day.today) : '';
  showSignal(reports);
  update('refused', [link === 'unauthorised', link === 'signed-out', reports.filter(report => !isWaiting(report)), trips], frame =>
    frame.replaceChildren(...refusals(day, trips, reports)));
  update('step', step ? subjectOf(step, chosen) : [idleWords(day, trips), trips.map(trip => Boolean(trip.returned))], frame =>
    frame.replaceChildren(...step ? stepCards(day, step, chosen) : [idleCard(day, trips)]));
  update('way', step ? [day.today, step.trip.trip, step.trip.tripVersion, step.kind, step.site, Boolean(paths), day.over] : null, frame =>
    showWay(frame, step, paths, step && `${vehicle} ${day.today} ${step.trip.trip}`));
  update('sheet', [trips, trips.map(trip => lacksPaths(day, trip)), step?.trip.trip, day?.over], frame =>
    frame.replaceChildren(...trips.length > 0 && !day.over ? sheets(day, trips, step?.trip) : []));
}

function chosenStep(trips) {
  const trip = trips.find(trip => trip.trip === opened?.trip);
  return trip && (opened.kind !== 'stop' || stopAt(trip, opened.site)) ? { ...opened, trip } : undefined;
}

function subjectOf({ trip, kind, site }, chosen) {
  const said = reportOf(trip, { kind, site });
  const load = [trip.bags, trip.vaultLoad, trip.departed?.seals ?? []];
  return [trip.trip, trip.tripVersion, kind, site, said?.revision, said?.time, Boolean(chosen), load];
}

const stepCards = (day, step, chosen) => [
  cardOf(step, { now: () => vaultTime(day), timeZone: day.timeZone, report: body => report(day, step, body) }),
  ...chosen ? [element('button', { class: 'btn btn-light', click: () => open(undefined) }, t('Back to the next step'))] : [],
];

function sheets(day, trips, first) {
  const inOrder = [...trips.filter(trip => trip === first), ...trips.filter(trip => trip !== first)];
  return [
    ...inOrder.map(trip => sheetOf(trip, pathsOf(day, trip), step => open({ ...step, trip: trip.trip }))),
    element('button', { class: 'btn btn-light', click: () => print() }, t('Print the route sheet')),
  ];
}

function idleCard(day, trips) {
  const last = trips.filter(trip => trip.returned).pop();
  const correct = () => open({ trip: last.trip, kind: 'return' });
  return notice(...idleWords(day, trips),
    link === 'signed-out' && element('a', { class: 'btn btn-primary', href: '/' }, t('Sign in')),
    last && element('button', { class: 'btn btn-light', click: correct }, t('Correct the cash handed in')));
}

function idleWords(day, trips) {
  const soon = t('It appears here shortly before you leave. Keep this page open.');
  if (link === 'signed-out') return [t('You are signed out'), t('The route is deleted. Unsent reports wait until you sign in again.')];
  if (!day) return [t('No route on this phone'), t('Find a signal, and it will load by itself.')];
  if (day.unreleasedTrips > 0) return [t('Your next trip is not released yet'), soon];
  if (day.over || trips.some(trip => trip.returned)) {
    return [t('The day is done'), t('The route is deleted from this phone at the end of the day.')];
  }
  if (day.lacking === 'not-released') return [t('Your route is not released yet'), soon];
  if (day.lacking === 'not-published') return [t('No plan for this day'), soon];
  return [t('No route for this van today'), t('If you expected one, call the dispatcher.')];
}

function showSignal(reports) {
  const waiting = reports.filter(isWaiting).length;
  const words = [
    waiting > 0 && t('Reports waiting to be sent: {0}', waiting),
    reports.length > waiting && t('Reports that were refused: {0}', reports.length - waiting),
    link === 'signed-out' && t('You are signed out'),
    link === 'offline' && t('No signal'),
  ].find(Boolean);
  byId('signal').className = `pill ${words ? 'warn' : 'good'}`;
  byId('signal').textContent = words ?? t('All sent');
}

function refusals(day, trips, reports) {
  function alertOf(refused) {
    const trip = trips.find(trip => refused.date === day.today && trip.trip === refused.trip);
    const dismiss = () => {
      memory.reports = memory.reports.filter(other => other.id !== refused.id);
      render();
    };
    const resend = () => {
      dismiss();
      report(day, { trip, kind: refused.kind, site: refused.site }, refused.body);
    };
    return refusalOf(refused, trip, { dismiss, resend });
  }
  const stalePage = element('div', { class: 'alert alert-danger', role: 'alert' }, explain({ status: 401, body: {} }));
  const refused = link === 'signed-out' ? [] : reports.filter(report => !isWaiting(report));
  return [...link === 'unauthorised' ? [stalePage] : [], ...refused.map(alertOf)];
}

// A phone that lacks nothing reads nothing, and waits for a notice.
function isSettled({ day, reports }) {
  const hasRoute = day?.over || (day?.trips.length > 0 && !day.trips.some(trip => lacksPaths(day, trip)));
  return link === 'online' && hasRoute && !reports.some(isWaiting);
}

/** The stream of a van ends for a person who is no longer on it. */
async function followVan() {
  const { ok, body } = await call('GET', '/own-van');
  const isStillOut = memory.day?.over && memory.day.trips.some(trip => !trip.returned);
  if (!ok || body.vehicle === vehicle || isStillOut) return;
  memory.forget();
  location.reload();
}

async function hear({ type }) {
  if (type === 'open' && link !== 'offline') return;
  if (type === 'error' && 'assigned' in byId('step').dataset) followVan();
  // A stream ends when its token is revoked, and also for no reason that matters.
  if (type === 'error' && (link !== 'online' || (await fetchShift(vehicle)).body.today)) return;
  synchronise();
}

for (const change of ['online', 'offline']) addEventListener(change, synchronise);
document.addEventListener('visibilitychange', () => document.hidden || synchronise());
signOutForm.addEventListener('submit', event => {
  event.preventDefault();
  leave();
});
if (!isSignedOut()) listen(`/vehicles/${encodeURIComponent(vehicle)}/notices`, [...noticeTypes, 'open', 'error'], hear);
setInterval(() => isSettled(memory) ? render() : synchronise(), 1000 * retrySeconds);
if (memory.day) render();
synchronise();
// Browsers offer service workers only over HTTPS or on loopback. Without one, the page works offline for as long as it stays open.
navigator.serviceWorker?.register('/assets/driver-worker.js', { scope: '/driver' })
  .then(() => navigator.serviceWorker.ready).then(({ active }) => active.postMessage('keep'), () => {});
