// The whole trip as a list, which is also the sheet that prints.
import { element, isolated } from './dom.js';
import { code, number, t, time } from './words.js';

const tones = { done: 'good', failed: 'bad' };
const figure = (tag, text) => element(tag, { class: 'figure' }, text);

/** @param open Brings a stop to the top, to report it out of order or to correct it. */
export const sheetOf = (sheet, open) => element('section', { class: 'card' },
  element('h2', {}, t('{0} stops. Leave at {1}, back by {2}.', sheet.stops.length, time(sheet.depart), time(sheet.return))),
  element('p', { class: 'muted' }, t('Load {0}. Trip {1}, version {2}.', sheet.load, sheet.trip, sheet.version)),
  element('table', { class: 'table' },
    element('thead', {}, element('tr', {}, element('th', {}, t('Time')), element('th', {}, t('Site')),
      figure('th', t('Deliver')), figure('th', t('Collect')), element('th', { class: 'paper' }, t('Time, seals and signature')))),
    element('tbody', {}, sheet.stops.map(stop => element('tr', {},
      element('td', {}, time(stop.start)),
      element('td', {}, element('button', { class: 'stop-name', click: () => open(stop.site) }, isolated(stop.name ?? stop.site), ' ',
        stop.state in tones && element('span', { class: `pill ${tones[stop.state]}` }, code(stop.state)))),
      figure('td', number(stop.deliver)), figure('td', number(stop.collect)), element('td', { class: 'paper' }))))),
  element('button', { class: 'btn btn-light', click: () => print() }, t('Print the sheet')));
