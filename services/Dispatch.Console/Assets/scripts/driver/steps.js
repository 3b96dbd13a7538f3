// The one thing that the crew should do next, as a card.
import { element, isolated } from './dom.js';
import { valuesOf } from './fields.js';
import { clockText, latinDigits, number, seconds, t, time } from './words.js';

const card = (eyebrow, heading, ...content) => element('section', { class: 'card' },
  element('div', {}, element('p', { class: 'eyebrow' }, eyebrow), element('h2', { tabindex: -1 }, isolated(heading))), content);
const field = (label, attributes) =>
  element('label', { class: 'field' }, element('span', {}, label), element('input', { class: 'form-control', autocomplete: 'off', ...attributes }));
const amount = (label, name, value) =>
  field(label, { name, value: value == null ? '' : number(value), 'data-kind': 'amount', inputmode: 'decimal', dir: 'ltr', required: true });
const more = (summary, ...content) => element('details', {}, element('summary', {}, summary), content);
const seals = () => field(t('Seal numbers'), { name: 'seals' });

function form(action, look, send, ...content) {
  const submit = event => {
    event.preventDefault();
    const { seals, ...values } = valuesOf(event.target);
    send({ ...values, seals: seals && latinDigits(seals).split(/[\s,،]+/).filter(Boolean) });
  };
  return element('form', { submit }, content, element('button', { class: `btn ${look}` }, action));
}

export const notice = (heading, text) => element('section', { class: 'card empty' }, element('h2', { tabindex: -1 }, heading), element('p', {}, text));

/** @param report Takes the kind of report, its body, and its site if it has one. @param now Gives the vault's clock. */
export function stepOf(sheet, stop, report, now) {
  if (!sheet.acknowledged) {
    return card(t('Version {0}', sheet.version), sheet.departed ? t('Your route has changed') : t('Your route is ready'),
      element('p', {}, t('{0} stops. Leave at {1}, back by {2}.', sheet.stops.length, time(sheet.depart), time(sheet.return))),
      form(t('I have the route'), 'btn-primary', () => report('acknowledgement', { version: sheet.version })));
  }
  if (!sheet.departed) {
    return card(t('At the vault'), t('Leave at {0}', time(sheet.depart)),
      form(t('We are leaving'), 'btn-primary', values => report('departure', { ...values, time: now() }), amount(t('Loaded'), 'loaded', sheet.load), seals()));
  }
  return stop ? stopCard(sheet, stop, report, now) : card(t('All stops are reported'), t('Back to the vault by {0}', time(sheet.return)),
    form(t('We are back'), 'btn-primary', values => report('return', { ...values, time: now() }), amount(t('Cash handed in'), 'returned'), seals()));
}

function stopCard(sheet, stop, report, now) {
  const made = ({ start, ...values }) => report('stop', { ...values, start: start ? sameNight(start, now()) : now() }, stop.site);
  // An address of a kind that the phone's own map opens: the page itself tells no server where the van is going.
  const navigation = /iPhone|iPad/.test(navigator.userAgent) ? `maps:?daddr=${stop.lat},${stop.lon}` : `geo:${stop.lat},${stop.lon}?q=${stop.lat},${stop.lon}`;
  return card(t('Stop {0} of {1}, at {2}', sheet.stops.indexOf(stop) + 1, sheet.stops.length, time(stop.start)), stop.name ?? stop.site,
    element('a', { class: 'btn btn-light', href: navigation }, t('Navigate')),
    form(t('Stop made'), 'btn-primary', made,
      element('div', { class: 'pair' }, amount(t('Delivered'), 'delivered', stop.deliver), amount(t('Collected'), 'collected', stop.collect)),
      more(t('Seals, receiver and time'), seals(), field(t('Received by'), { name: 'receivedBy' }), field(t('Started at, if not just now'), { name: 'start', type: 'time' }))),
    more(t('We could not make this stop'),
      form(t('Report it as failed'), 'btn-danger', ({ failed }) => report('stop', { failed }, stop.site), field(t('Reason'), { name: 'failed', required: true }))));
}

// Past midnight the day's clock runs on: 01:30 is 25:30.
const sameNight = (typed, now) => clockText(seconds(typed) + (seconds(typed) + 86400 <= seconds(now) ? 86400 : 0));
