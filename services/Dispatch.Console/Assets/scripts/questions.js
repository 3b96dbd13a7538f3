// What an upload asks when its file is in doubt, and the answers so far. The API's options are never shown by name.
import { element } from './dom.js';
import { fieldLabel } from './sheet-fields.js';
import { latinDigits, t } from './words.js';

const noColumn = '';
const byForm = new WeakMap();

function stateOf(form) {
  if (!byForm.has(form)) byForm.set(form, { doubts: new Map(), answers: new Map() });
  return byForm.get(form);
}

const keyOf = (option, about = '') => `${option} ${about}`;

/** As pairs for the upload's query. */
export const answersOf = form => [...stateOf(form).answers].map(([key, value]) => [key.split(' ')[0], value]);

/** The answers were about another file. */
export function forgetAnswers(form) {
  byForm.delete(form);
  form.querySelector('.questions').replaceChildren();
}

/** Shows the questions that the file raises, and those that are answered. Once it is read, any of its reading can be changed. */
export function ask(form, findings, report) {
  const { doubts, answers } = stateOf(form);
  for (const key of doubts.keys()) if (!answers.has(key)) doubts.delete(key);
  for (const { doubt } of findings) if (doubt && doubt.option in questions) doubts.set(keyOf(doubt.option, doubt.about), doubt);
  const frame = form.querySelector('.questions');
  const wasOpen = frame.querySelector('details')?.open;
  const asked = [...doubts.values()].map(doubt => questions[doubt.option](answers, doubt));
  if (report) stateOf(form).report = report;
  const lastRead = stateOf(form).report;
  frame.replaceChildren(...[
    asked.length > 0 && element('fieldset', { class: 'asked' },
      element('legend', {}, t('Questions about this file')), asked, element('small', {}, t('Answer, and preview it again.'))),
    lastRead && element('details', { open: wasOpen && '' }, element('summary', {}, t('Change how the file is read')),
      element('div', { class: 'stack' }, columnsOf(lastRead, answers), othersOf(lastRead, answers, doubts))),
  ].filter(Boolean));
}

const field = (label, control) => element('label', { class: 'field' }, element('span', {}, label), control);

const select = (options, chosen, change) => element('select', { class: 'form-select', change: ({ target }) => change(target.value) },
  options.map(([value, text]) => element('option', { value, selected: value === chosen && '' }, text)));

const input = (value, placeholder, change) => element('input', {
  class: 'form-control', value, placeholder, dir: 'auto', autocomplete: 'off', input: ({ target }) => change(target.value.trim()),
});

const setter = (answers, key) => value => value ? answers.set(key, value) : answers.delete(key);

const choice = (answers, key, label, options) =>
  field(label, select([['', t('Choose…')], ...options], answers.get(key), setter(answers, key)));

const typed = (answers, key, label, placeholder) => field(label, input(answers.get(key), placeholder, setter(answers, key)));

const questions = {
  column(answers, { about, choices }) {
    const label = t('Which column holds “{0}”?', fieldLabel(about)), key = keyOf('column', about);
    if (choices.length === 0) {
      return field(label, input(answers.get(key)?.slice(about.length + 1), t('Its heading'),
        header => setter(answers, key)(header && `${about}=${header}`)));
    }
    return choice(answers, key, label, [...choices.map(header => [`${about}=${header}`, header]), [`${about}=`, t('None of them')]]);
  },
  type: (answers, { about }) => choice(answers, keyOf('type', about), t('What does “{0}” mean?', about),
    [[`deliver=${about}`, t('Deliver')], [`collect=${about}`, t('Collect')]]),
  sheet: (answers, { choices }) => choices
    ? choice(answers, keyOf('sheet'), t('Which worksheet?'), choices.map(name => [name, name]))
    : typed(answers, keyOf('sheet'), t('Which worksheet?')),
  decimal: answers => choice(answers, keyOf('decimal'), t('Which decimal mark does it use?'),
    [['point', t('A point, as in {0}', '1,234.50')], ['comma', t('A comma, as in {0}', '1.234,50')]]),
  'date-order': answers => choice(answers, keyOf('date-order'), t('How does it write dates?'),
    [['dmy', t('Day first')], ['mdy', t('Month first')]]),
  'dotted-times': answers => choice(answers, keyOf('dotted-times'), t('What time is 8.5?'), [['minutes', '8:50'], ['decimal', '8:30']]),
  'no-position': answers => choice(answers, keyOf('no-position'), t('What about the rows with no position?'),
    [['skip', t('Leave them out')], ['refuse', t('Refuse the file')]]),
  'lat-lon': answers => choice(answers, keyOf('lat-lon'), t('Are its latitudes and longitudes swapped?'),
    [['swapped', t('Yes, all of them')], ['as-given', t('No')]]),
  'default-hours': answers => field(t('When are the sites with no hours open?'), input(
    answers.get(keyOf('default-hours')), 'Mo-Fr 09:00-15:00', hours => setter(answers, keyOf('default-hours'))(latinDigits(hours)))),
  encoding: answers => choice(answers, keyOf('encoding'), t('If its letters look wrong, which language is it in?'), [
    ['1252', t('Western European')], ['1250', t('Central European')], ['1257', t('Baltic')], ['1251', t('Cyrillic')], ['1253', t('Greek')],
    ['1254', t('Turkish')], ['1255', t('Hebrew')], ['1256', t('Persian or Arabic')], ['1258', t('Vietnamese')], ['874', t('Thai')],
    ['932', t('Japanese')], ['936', t('Simplified Chinese')], ['950', t('Traditional Chinese')], ['949', t('Korean')],
  ]),
  where(answers, { choices }) {
    const key = keyOf('where');
    let [, header = '', wanted = ''] = /^(.*?)=(.*)$/s.exec(answers.get(key)) ?? [];
    const note = () => setter(answers, key)(header && `${header}=${wanted}`);
    return element('div', { class: 'pair' },
      field(t('Read only the rows whose column'),
        select([['', t('Read every row')], ...choices.map(name => [name, name])], header, chosen => note(header = chosen))),
      field(t('has this value'), input(wanted, null, text => note(wanted = text))));
  },
};

const headersOf = ({ columns, ignoredColumns }) => [...new Set([...Object.values(columns), ...ignoredColumns])];

/** For each of the file's columns, what it is read as. */
function columnsOf(report, answers) {
  const options = [[noColumn, t('Not read')], ...report.fields.map(name => [name, fieldLabel(name)])];
  return element('div', { class: 'pair' }, headersOf(report).map(header => {
    let now = Object.keys(report.columns).find(name => report.columns[name] === header) ?? noColumn;
    return field(header, select(options, now, chosen => {
      const givenUp = keyOf('column', now);
      const isTakenElsewhere = answers.has(givenUp) && answers.get(givenUp) !== `${now}=${header}`;
      if (now !== noColumn && !isTakenElsewhere) answers.set(givenUp, `${now}=`);
      if (chosen !== noColumn) answers.set(keyOf('column', chosen), `${chosen}=${header}`);
      now = chosen;
    }));
  }));
}

function othersOf(report, answers, doubts) {
  const options = ['where', report.fields.includes('lat') && 'lat-lon', 'decimal', 'sheet'];
  return options.filter(option => option && !doubts.has(keyOf(option)))
    .map(option => questions[option](answers, { choices: option === 'where' ? headersOf(report) : undefined }));
}
