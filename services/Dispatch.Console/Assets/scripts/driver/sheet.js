// A whole trip as a list, which is also the sheet that prints.
import { element, isolated } from './dom.js';
import { breakAt, pauseAfter } from './pauses.js';
import { nameOf, reportOf } from './trips.js';
import { code, money, number, t, time } from './words.js';

const longestInOneRow = 9;
const figure = (tag, text) => element(tag, { class: 'figure' }, text);
const pill = (tone, text) => element('span', { class: `pill ${tone}` }, text);

function receiptOf({ confirmed, wrongCode }) {
  if (confirmed) return pill('good', t('Confirmed'));
  return wrongCode && pill('bad', t('Wrong code'));
}

/**
 * @param paths The trip's own, if the phone has them.
 * @param open Brings a step to the top, to report it out of order or to correct it.
 */
export function sheetOf(trip, paths, open) {
  const opener = (step, name, ...marks) =>
    element('td', {}, element('button', { class: 'stop-name', click: () => open(step) }, isolated(name), ' ', marks));
  const row = (at, name, deliver, collect) => element('tr', {},
    element('td', {}, time(at)), name, figure('td', deliver), figure('td', collect), element('td', { class: 'paper' }));

  function vaultRow(kind, planned) {
    const report = reportOf(trip, { kind });
    return row(report?.time ?? planned, opener({ kind }, code(kind), report && pill('good', code('done'))), '', '');
  }

  function stopRow(stop, mark) {
    const { report } = stop;
    const outcome = report && (report.failed ? pill('bad', code('failed')) : pill('good', code('done')));
    const name = opener({ kind: 'stop', site: stop.site }, nameOf(stop), mark, outcome, receiptOf(stop));
    const [deliver, collect] = report ? [report.delivered ?? 0, report.collected ?? 0] : [stop.deliver, stop.collect];
    return row(report?.time ?? stop.start, name, number(deliver), number(collect));
  }

  const streetsRow = leg => leg?.streets.length > 0 && element('tr', { class: 'paper streets' }, element('td', { colspan: 5 },
    t('By way of:'), ' ', leg.streets.map((street, at) => [at > 0 && ' · ', isolated(street)])));
  const pauseRow = text => text && element('tr', { class: 'pause' }, element('td', { colspan: 5 }, text));
  const legTo = site => paths?.legs.find(leg => leg.to === site);
  const rows = element('tbody', {},
    vaultRow('departure', trip.depart),
    trip.stops.map(stop => [streetsRow(legTo(stop.site)), stopRow(stop), pauseRow(breakAt(stop))]),
    trip.dropped.map(stop => stopRow(stop, pill('warn', t('Not on your route')))),
    streetsRow(homewardLeg(trip, paths)),
    vaultRow('return', trip.return),
    pauseRow(pauseAfter(trip)));
  const hasLongAmounts = [...rows.querySelectorAll('.figure')].some(cell => cell.textContent.length > longestInOneRow);

  return element('section', { class: 'card', 'data-trip': trip.trip },
    element('h2', {}, trip.calledOff
      ? t('This trip is called off')
      : t('{0} stops. Leave at {1}, back by {2}.', trip.stops.length, time(trip.depart), time(trip.return))),
    element('p', { class: 'muted' }, t('Load {0}. Trip {1}, version {2}.', money(trip.load), trip.trip, trip.tripVersion)),
    element('table', { class: `table ${hasLongAmounts ? 'two-rows' : ''}` },
      element('thead', {}, element('tr', {}, element('th', {}, t('Time')), element('th', {}, t('Site')),
        figure('th', t('Deliver')), figure('th', t('Collect')), element('th', { class: 'paper' }, t('Time, seals and signature')))),
      rows),
    paths?.attribution && element('p', { class: 'paper muted' }, isolated(paths.attribution)));
}

export const homewardLeg = (trip, paths) => paths?.legs.find(leg => !trip.stops.some(stop => stop.site === leg.to));
