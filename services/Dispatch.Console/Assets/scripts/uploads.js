import { element, table, toast } from './dom.js';
import { valuesOf } from './fields.js';
import { pathWith, send } from './forms.js';
import { refresh } from './live.js';
import { answersOf, ask, forgetAnswers } from './questions.js';
import { reasonList } from './reasons.js';
import { fieldLabel } from './sheet-fields.js';
import { code, date, number, t } from './words.js';

const rowsShown = 100;
// By form, the version of what its preview would replace.
const previewed = new WeakMap();
// Forms that have been edited since their last preview was asked for.
const edited = new WeakSet();

document.addEventListener('submit', async event => {
  const form = event.target;
  if (!form.dataset.upload) return;
  event.preventDefault();
  if (event.submitter.value === 'preview') return preview(form);
  const answer = await upload(form, false, previewed.get(form));
  if (!answer) return;
  if (answer.status === 412) return preview(form, t('Someone changed this after your preview, so nothing was stored. Look again.'));
  show(form, null);
  if (!answer.ok) return;
  form.dispatchEvent(new CustomEvent('saved', { bubbles: true, detail: answer }));
  if ('reload' in form.dataset) return location.reload();
  form.reset();
  forgetAnswers(form);
  toast(form.dataset.done);
  await refresh();
});

// Only what was previewed can be stored.
document.addEventListener('input', ({ target }) => {
  if (!target.form?.dataset.upload) return;
  edited.add(target.form);
  show(target.form, null);
  if (target.type === 'file') forgetAnswers(target.form);
});

function upload(form, preview, version) {
  const { file, ...options } = valuesOf(form);
  const body = new FormData();
  body.append('file', file);
  const path = pathWith(form.dataset.upload, options);
  const query = new URLSearchParams([...Object.entries(options), ...answersOf(form), ['preview', preview]]);
  return send(form, 'POST', `${path}?${query}`, body, version);
}

async function preview(form, notice) {
  if (form.ariaBusy) return;
  edited.delete(form);
  const answer = await upload(form, true);
  if (edited.has(form)) return preview(form, notice);
  const report = answer.ok ? answer.body : null;
  show(form, report, notice);
  ask(form, report?.warnings ?? answer.body.doubts ?? [], report);
}

function show(form, report, notice) {
  previewed.set(form, report?.version);
  form.querySelector('[value=store]').hidden = !report;
  const parts = report ? [notice && element('p', { class: 'alert alert-danger' }, notice), ...describe(report)] : [];
  form.querySelector('.preview').replaceChildren(...parts.filter(Boolean));
}

function lineOf({ kind, currency = '', denomination, count, amount, coin }) {
  const sum = `${currency} ${number(denomination ?? amount)}`.trim();
  const counted = coin ? t('{0} × {1} coin', count, sum) : t('{0} × {1}', count, sum);
  const told = denomination === undefined ? sum : counted;
  return kind === 'deliver' ? t('Deliver {0}', told) : t('Collect {0}', told);
}

function cellOf(value, field) {
  if (field === 'lines' && value) return value.map(lineOf).join('; ');
  if (field === 'break' && value?.afterMinutes) return t('{0} min after {1} min of work', value.minutes, value.afterMinutes);
  if (typeof value === 'boolean') return value ? t('Yes') : t('No');
  return value !== null && typeof value === 'object' ? Object.values(value).map(cellOf).join(', ') : `${value ?? ''}`;
}

const scroller = (label, dir, content) =>
  element('div', { class: 'scroller medium', tabindex: 0, role: 'group', 'aria-label': label, dir }, content);

function describe({ added, changed, changedIds, unchanged, removed, replaced, columns, ignoredColumns, warnings, flags, items }) {
  const rows = items.flatMap(item => item.demands?.map(demand => ({ date: item.date, ...demand })) ?? item);
  const fields = [...new Set(rows.flatMap(Object.keys))];
  return [
    element('strong', {}, t('New: {0}. Changed: {1}. Unchanged: {2}. Removed: {3}.', added, changed, unchanged, removed.length)),
    element('p', { class: 'muted' }, t('Read from the columns: {0}', Object.values(columns).join(', '))),
    ignoredColumns.length > 0 && element('p', { class: 'muted' }, t('Ignored: {0}', ignoredColumns.join(', '))),
    changedIds.length > 0
      && element('p', { class: 'alert alert-info warnings', tabindex: 0 }, t('To be changed: {0}', changedIds.join(', '))),
    removed.length > 0 && element('p', { class: 'alert alert-warning' }, t('To be removed: {0}', removed.join(', '))),
    warnings.length > 0 && scroller(t('Warnings'), 'ltr',
      warnings.map(({ place, cause, doubt }) => element('p', { class: 'alert alert-warning' }, `${place}: ${doubt?.text ?? cause}`))),
    flags.length > 0 && element('div', { class: 'alert alert-warning warnings', tabindex: 0 }, reasonList(flags)),
    ...describeReplaced(replaced),
    element('strong', {}, rows.length > rowsShown ? t('The first {0} of {1} rows', rowsShown, rows.length) : t('Rows: {0}', rows.length)),
    scroller(t('Preview'), 'ltr',
      table(fields.map(fieldLabel), rows.slice(0, rowsShown).map(row => fields.map(field => cellOf(row[field], field))))),
  ];
}

function describeReplaced(replaced) {
  if (replaced.length === 0) return [];
  const heading = t('Orders that the file replaces');
  const rows = replaced.map(old =>
    [date(old.date, false), old.demand.site, code(old.source), number(old.demand.deliver), number(old.demand.collect)]);
  return [
    element('strong', {}, heading),
    scroller(heading, null, table([t('Day'), t('Site'), t('Status'), t('Deliver'), t('Collect')], rows)),
  ];
}
