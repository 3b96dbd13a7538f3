// The one thing that the crew should do next, as a card.
import { element, isolated } from './dom.js';
import { valuesOf } from './fields.js';
import { clockText, latinDigits, number, seconds, t, time } from './words.js';

const card = (eyebrow, heading, ...content) => element('section', { class: 'card' },
  element('div', {}, element('p', { class: 'eyebrow' }, eyebrow), element('h2', { tabindex: -1 }, isolated(heading))), content);
const field = (label, attributes) => element('label', { class: 'field' },
  element('span', {}, label), element('input', { class: 'form-control', autocomplete: 'off', ...attributes }));
const amount = (label, name, value) =>
  field(label, { name, value: value == null ? '' : number(value), 'data-kind': 'amount', inputmode: 'decimal', dir: 'ltr', required: '' });
const more = (summary, ...content) => element('details', {}, element('summary', {}, summary), content);
const seals = said => field(t('Seal numbers'), { name: 'seals', value: said?.seals?.join(' ') });

function form(action, look, send, ...content) {
  const submit = event => {
    event.preventDefault();
    const { seals, ...values } = valuesOf(event.target);
    send({ ...values, seals: seals && latinDigits(seals).split(/[\s,،]+/).filter(Boolean) });
  };
  return element('form', { submit }, content, element('button', { class: `btn ${look}` }, action));
}

export const notice = (heading, text) =>
  element('section', { class: 'card empty' }, element('h2', { tabindex: -1 }, heading), element('p', {}, text));

/** @param crew See crewOf in driver.js. */
export function stepOf(sheet, stop, crew) {
  if (!sheet.acknowledged && !sheet.returned) {
    return card(t('Version {0}', sheet.version), sheet.departed ? t('Your route has changed') : t('Your route is ready'),
      element('p', {}, t('{0} stops. Leave at {1}, back by {2}.', sheet.stops.length, time(sheet.depart), time(sheet.return))),
      form(t('I have the route'), 'btn-primary', () => crew.report('acknowledgement', { version: sheet.version })));
  }
  if (!sheet.departed && !sheet.returned) {
    return card(t('At the vault'), t('Leave at {0}', time(sheet.depart)),
      form(t('We are leaving'), 'btn-primary', values => crew.report('departure', { ...values, time: crew.now() }),
        amount(t('Loaded'), 'loaded', sheet.load), seals()));
  }
  return stop ? stopCard(sheet, stop, crew)
    : card(t('No stops are left'), t('Back to the vault by {0}', time(sheet.return)), returnForm(t('We are back'), crew));
}

export const doneCard = crew => card(t('At the vault'), t('The day is done'),
  element('p', {}, t('The route is wiped from this phone when the vault closes.')),
  more(t('Correct the cash handed in'), returnForm(t('Send'), crew)));

function returnForm(action, crew) {
  const said = crew.said('return');
  return form(action, 'btn-primary', values => crew.report('return', { ...values, time: said?.time ?? crew.now() }),
    amount(t('Cash handed in'), 'returned', said?.returned), seals(said));
}

// A correction starts from what was reported, and keeps its time: that is when a watcher saw the van.
function stopCard(sheet, stop, crew) {
  const said = crew.said('stop', stop.site);
  const report = ({ start, ...values }) =>
    crew.report('stop', { ...values, start: start ? sameNight(start, crew.now()) : said?.start ?? crew.now() }, stop.site);
  // An address of a kind that the phone's own map opens: the page itself tells no server where the van is going.
  const place = `${stop.lat},${stop.lon}`;
  const navigation = /iPhone|iPad/.test(navigator.userAgent) ? `maps:?daddr=${place}` : `geo:${place}?q=${place}`;
  return card(t('Stop {0} of {1}, at {2}', sheet.stops.indexOf(stop) + 1, sheet.stops.length, time(stop.start)), stop.name ?? stop.site,
    element('a', { class: 'btn btn-light', href: navigation }, t('Navigate')),
    form(t('Stop made'), 'btn-primary', report,
      element('div', { class: 'pair' },
        amount(t('Delivered'), 'delivered', said?.delivered ?? stop.deliver),
        amount(t('Collected'), 'collected', said?.collected ?? stop.collect)),
      more(t('Seals, receiver and time'), seals(said), field(t('Received by'), { name: 'receivedBy', value: said?.receivedBy }),
        field(t('Started at, if not just now'), { name: 'start', type: 'time' }))),
    more(t('We could not make this stop'),
      form(t('Report it as failed'), 'btn-danger', report, field(t('Reason'), { name: 'failed', required: '' }))));
}

// Past midnight the day's clock runs on: 01:30 is 25:30.
const sameNight = (typed, now) => clockText(seconds(typed) + (seconds(typed) + 86400 <= seconds(now) ? 86400 : 0));
