// One step of a trip, as a card. A step that has a report starts from that report, and keeps its time: a watcher saw the van then.
import { changesOf } from './changes.js';
import { element, isolated } from './dom.js';
import { bagsFor, checkedSeals, directionsTo, sealsField, signatureField } from './door.js';
import { valuesOf } from './fields.js';
import { breakAt, breakNow, pauseAfter } from './pauses.js';
import { hasSetOut, nameOf, reportOf, stopAt } from './trips.js';
import { clockText, code, money, number, seconds, t, time, wallClock } from './words.js';

const longestSideBySide = 10;

const card = (eyebrow, heading, ...content) => element('section', { class: 'card' },
  element('div', {}, element('p', { class: 'eyebrow' }, eyebrow), element('h2', { tabindex: -1 }, isolated(heading))), content);
const field = (label, attributes) => element('label', { class: 'field' },
  element('span', {}, label), element('input', { class: 'form-control', autocomplete: 'off', ...attributes }));
const inCurrency = label => document.body.dataset.currency ? `${label} (${document.body.dataset.currency})` : label;
const amount = (label, name, value) => field(inCurrency(label),
  { name, value: value == null ? '' : number(value), 'data-kind': 'amount', inputmode: 'decimal', dir: 'ltr', required: '' });
const pauses = (...texts) => texts.filter(Boolean).map(text => element('p', { class: 'pause' }, text));
const more = (summary, ...content) => element('details', {}, element('summary', {}, summary), content);
const plainSeals = said => sealsField(t('Seal numbers'), 'seals', said?.seals);
const hasBags = trip => trip.bags?.length > 0;
const timeField = said => said?.time
  ? field(t('Time'), { name: 'typedTime', type: 'time', value: onTheDial(said.time) })
  : field(t('Started at, if not just now'), { name: 'typedTime', type: 'time' });

/** Two amounts side by side, or one above the other once either is too long for half a phone. */
function pair(...fields) {
  const both = element('div', { class: 'pair', input: fit }, fields);
  function fit() {
    both.classList.toggle('stacked', [...both.querySelectorAll('input')].some(input => input.value.length > longestSideBySide));
  }
  fit();
  return both;
}

function form(action, look, send, ...content) {
  const submit = event => {
    event.preventDefault();
    const { signer, ...values } = valuesOf(event.target);
    send({ ...values, receivedBy: signer ?? values.receivedBy });
  };
  return element('form', { submit }, content, element('button', { class: `btn ${look}` }, action));
}

export const notice = (heading, text, ...content) =>
  element('section', { class: 'card empty' }, element('h2', { tabindex: -1 }, heading), element('p', {}, text), content);

/**
 * @param step Its trip, kind and site.
 * @param crew Has now(), the vault's time, its timeZone, and report(body).
 */
export function cardOf(step, crew) {
  const made = formCardOf(step, crew);
  const history = reportOf(step.trip, step)?.history;
  if (history) made.append(element('ul', { class: 'statements' }, history.map(said => lineOf(said, crew.timeZone))));
  return made;
}

/** One of the reports of a step that was corrected, or keyed in from paper. */
function lineOf({ figures, seals, note, by, at, corrected, means }, timeZone) {
  const report = { ...Object.fromEntries(figures.map(({ figure, amount }) => [figure, amount])), seals, failed: note };
  return element('li', { class: corrected && 'corrected' },
    element('span', { class: 'figures' }, summaryOf(report)),
    element('small', {}, isolated(by ?? ''), ' ', at && time(wallClock(at, timeZone)[1])),
    means && element('span', { class: 'pill busy' }, t('From a route sheet')),
    corrected && element('span', { class: 'pill warn' }, t('Corrected since')));
}

function formCardOf(step, crew) {
  const said = reportOf(step.trip, step);
  const send = timeName => ({ typedTime, ...values }) => crew.report({ ...values, [timeName]: timeOf(typedTime, said, crew.now()) });
  switch (step.kind) {
    case 'acknowledgement': return acknowledgementCard(step.trip, crew);
    case 'departure': return departureCard(step.trip, said, send('time'));
    case 'return': return returnCard(step.trip, said, send('time'));
    default: return stopCard(step.trip, stopAt(step.trip, step.site), said, send('start'));
  }
}

function acknowledgementCard(trip, crew) {
  const isOff = trip.calledOff || trip.outOfService;
  return card(t('Trip {0}, version {1}', trip.trip, trip.tripVersion), newsOf(trip),
    trip.changes && changesOf(trip),
    !isOff && element('p', {}, t('{0} stops. Leave at {1}, back by {2}.', trip.stops.length, time(trip.depart), time(trip.return))),
    form(isOff ? t('We have understood') : t('I have the route'), 'btn-primary', () => crew.report({ tripVersion: trip.tripVersion })));
}

function newsOf(trip) {
  if (trip.calledOff) return t('This trip is called off');
  if (trip.outOfService) return t('Your van is out of service');
  return trip.changes || hasSetOut(trip) ? t('Your route has changed') : t('Your route is ready');
}

function departureCard(trip, said, send) {
  const heading = said ? t('Correct the departure') : t('Leave at {0}', time(trip.depart));
  return card(`${t('Trip {0}', trip.trip)} · ${t('At the vault')}`, heading,
    form(said ? t('Send the correction') : t('We are leaving'), 'btn-primary', send,
      amount(t('Loaded'), 'loaded', said?.loaded ?? trip.vaultLoad ?? trip.load),
      hasBags(trip) ? checkedSeals(trip, undefined, said?.seals) : plainSeals(said), (said || hasSetOut(trip)) && timeField(said)));
}

function returnCard(trip, said, send) {
  const due = trip.calledOff || trip.outOfService ? t('Hand in the cash at the vault') : t('Back to the vault by {0}', time(trip.return));
  return card(t('Trip {0}', trip.trip), said ? t('Correct the cash handed in') : due,
    !said && pauses(breakNow(trip), pauseAfter(trip)),
    form(said ? t('Send the correction') : t('We are back'), 'btn-primary', send,
      amount(t('Cash handed in'), 'returned', said?.returned), plainSeals(said), said && timeField(said)));
}

function stopCard(trip, stop, said, send) {
  const made = said?.failed ? undefined : said;
  const place = trip.stops.includes(stop)
    ? t('Stop {0} of {1}, at {2}', trip.stops.indexOf(stop) + 1, trip.stops.length, time(stop.start))
    : t('No longer on your route. Report it only if you went there.');
  const bags = bagsFor(trip, stop.site);
  const due = bags.length > 0 ? bags.reduce((sum, bag) => sum + bag.amount, 0) : stop.deliver;
  return card(place, nameOf(stop),
    !said && pauses(breakNow(trip, stop), breakAt(stop)),
    directionsTo(stop),
    said && element('p', {}, t('Reported: {0}', summaryOf(said))),
    form(made ? t('Send the correction') : t('Stop made'), 'btn-primary', send,
      pair(
        amount(t('Delivered'), 'delivered', made?.delivered ?? due),
        amount(t('Collected'), 'collected', made?.collected ?? stop.collect)),
      hasBags(trip) && checkedSeals(trip, stop.site, said?.seals),
      more(t('Seals, receiver and time'),
        !hasBags(trip) && plainSeals(said), sealsField(t('Seals of the bags that you take'), 'collectedSeals', said?.collectedSeals),
        field(t('Received by'), { name: 'receivedBy', value: said?.receivedBy }), timeField(said)),
      !stop.confirmed && more(t('The branch confirms on this phone'),
        element('p', { class: 'muted' }, t('Show them the amounts first. They can also confirm on their own page.')),
        field(t('Their one-time code'), { name: 'code', inputmode: 'numeric', dir: 'ltr', maxlength: 20 }),
        signatureField(), field(t('Who signed'), { name: 'signer' }))),
    more(t('We could not make this stop'),
      form(t('Report it as failed'), 'btn-danger', send, field(t('Reason'), { name: 'failed', required: '', value: said?.failed }))));
}

/** A report in one line. */
export function summaryOf(report) {
  return [
    report.time && time(report.time),
    report.loaded != null && `${t('Loaded')} ${money(report.loaded)}`,
    report.returned != null && `${t('Cash handed in')} ${money(report.returned)}`,
    report.failed && `${code('failed')}: ${report.failed}`,
    !report.failed && report.delivered != null && t('Delivered {0}, collected {1}', money(report.delivered), money(report.collected)),
    report.seals?.join(' '),
    report.receivedBy,
  ].filter(Boolean).join(' · ');
}

// Past midnight the day's clock runs on: 01:30 is 25:30.
const onTheDial = text => clockText(seconds(text) % 86400).slice(0, 5);

function timeOf(typed, said, now) {
  if (!typed || (said?.time && typed === onTheDial(said.time))) return said?.time ?? now;
  return clockText(seconds(typed) + (seconds(typed) + 86400 <= seconds(now) ? 86400 : 0));
}
