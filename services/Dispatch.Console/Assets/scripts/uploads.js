import { element, table, toast } from './dom.js';
import { valuesOf } from './fields.js';
import { send } from './forms.js';
import { refresh } from './live.js';
import { t } from './words.js';

const rowsShown = 8;

document.addEventListener('submit', async event => {
  const form = event.target;
  if (!form.dataset.upload) return;
  event.preventDefault();
  const { file, ...options } = valuesOf(form);
  const [body, preview] = [new FormData(), event.submitter.value === 'preview'];
  body.append('file', file);
  const answer = await send(form, 'POST', `${form.dataset.upload}?${new URLSearchParams({ ...options, preview })}`, body);
  if (!answer) return;
  show(form, answer.ok && preview ? answer.body : null);
  if (!answer.ok || preview) return;
  if (!document.querySelector('[data-live]')) return location.reload();
  form.reset();
  toast(t('Saved.'));
  await refresh();
});

// Only the file that was previewed can be stored.
document.addEventListener('change', ({ target }) => target.form?.dataset.upload && show(target.form, null));

function show(form, report) {
  form.querySelector('[value=store]').hidden = !report;
  form.querySelector('.preview').replaceChildren(...report ? describe(report) : []);
}

const cellOf = value => typeof value === 'object' ? JSON.stringify(value) : `${value ?? ''}`;

function describe({ added, changed, unchanged, removed, columns, ignoredColumns, warnings, items }) {
  const rows = items.flatMap(item => item.demands?.map(demand => ({ date: item.date, ...demand })) ?? item).slice(0, rowsShown);
  const fields = [...new Set(rows.flatMap(Object.keys))];
  const scroller = (label, ...content) =>
    element('div', { class: 'scroller medium', tabindex: 0, role: 'group', 'aria-label': label, dir: 'ltr' }, content);
  return [
    element('strong', {}, t('New: {0}. Changed: {1}. Unchanged: {2}. Removed: {3}.', added, changed, unchanged, removed.length)),
    element('p', { class: 'muted' }, t('Read from the columns: {0}', Object.values(columns).join(', '))),
    ignoredColumns.length > 0 && element('p', { class: 'muted' }, t('Ignored: {0}', ignoredColumns.join(', '))),
    removed.length > 0 && element('p', { class: 'alert alert-warning' }, t('To be removed: {0}', removed.join(', '))),
    warnings.length > 0 && scroller(t('Warnings'),
      warnings.map(({ place, cause }) => element('p', { class: 'alert alert-warning' }, `${place}: ${cause}`))),
    scroller(t('Preview'), table(fields, rows.map(row => fields.map(field => cellOf(row[field]))))),
  ].filter(Boolean);
}
