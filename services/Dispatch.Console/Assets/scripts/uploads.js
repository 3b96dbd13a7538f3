import { element, table, toast } from './dom.js';
import { valuesOf } from './fields.js';
import { send } from './forms.js';
import { refresh } from './live.js';
import { reasonList } from './reasons.js';
import { code, date, number, t } from './words.js';

const rowsShown = 100;
// By form, the version of what its preview would replace.
const previewed = new WeakMap();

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
  if (form.dataset.upload !== '/imports/demands') return location.reload();
  form.reset();
  toast(t('Saved.'));
  await refresh();
});

// Only the file that was previewed can be stored.
document.addEventListener('change', ({ target }) => target.form?.dataset.upload && show(target.form, null));

function upload(form, preview, version) {
  const { file, ...options } = valuesOf(form);
  const body = new FormData();
  body.append('file', file);
  const query = Object.entries(options).flatMap(([name, value]) => partsOf(form.elements[name], value).map(part => [name, part]));
  return send(form, 'POST', `${form.dataset.upload}?${new URLSearchParams([...query, ['preview', preview]])}`, body, version);
}

const partsOf = (field, value) => field.dataset.several ? value.split(/[;؛]/).map(part => part.trim()).filter(Boolean) : [value];

async function preview(form, notice) {
  const answer = await upload(form, true);
  if (answer) show(form, answer.ok ? answer.body : null, notice);
}

function show(form, report, notice) {
  previewed.set(form, report?.version);
  form.querySelector('[value=store]').hidden = !report;
  const parts = report ? [notice && element('p', { class: 'alert alert-danger' }, notice), ...describe(report)] : [];
  form.querySelector('.preview').replaceChildren(...parts.filter(Boolean));
}

const cellOf = value => typeof value === 'object' ? JSON.stringify(value) : `${value ?? ''}`;
const scroller = (label, dir, content) =>
  element('div', { class: 'scroller medium', tabindex: 0, role: 'group', 'aria-label': label, dir }, content);

function describe({ added, changed, unchanged, removed, replaced, columns, ignoredColumns, warnings, flags, items }) {
  const rows = items.flatMap(item => item.demands?.map(demand => ({ date: item.date, ...demand })) ?? item);
  const fields = [...new Set(rows.flatMap(Object.keys))];
  return [
    element('strong', {}, t('New: {0}. Changed: {1}. Unchanged: {2}. Removed: {3}.', added, changed, unchanged, removed.length)),
    element('p', { class: 'muted' }, t('Read from the columns: {0}', Object.values(columns).join(', '))),
    ignoredColumns.length > 0 && element('p', { class: 'muted' }, t('Ignored: {0}', ignoredColumns.join(', '))),
    removed.length > 0 && element('p', { class: 'alert alert-warning' }, t('To be removed: {0}', removed.join(', '))),
    warnings.length > 0 && scroller(t('Warnings'), 'ltr',
      warnings.map(({ place, cause }) => element('p', { class: 'alert alert-warning' }, `${place}: ${cause}`))),
    flags.length > 0 && element('div', { class: 'alert alert-warning warnings', tabindex: 0 }, reasonList(flags)),
    ...describeReplaced(replaced),
    element('strong', {}, rows.length > rowsShown ? t('The first {0} of {1} rows', rowsShown, rows.length) : t('Rows: {0}', rows.length)),
    scroller(t('Preview'), 'ltr', table(fields, rows.slice(0, rowsShown).map(row => fields.map(field => cellOf(row[field]))))),
  ];
}

function describeReplaced(replaced) {
  if (replaced.length === 0) return [];
  const heading = t('Demands that the file replaces');
  const rows = replaced.map(old =>
    [date(old.date, false), old.demand.site, code(old.source), number(old.demand.deliver), number(old.demand.collect)]);
  return [
    element('strong', {}, heading),
    scroller(heading, null, table([t('Day'), t('Site'), t('Status'), t('Deliver'), t('Collect')], rows)),
  ];
}
