// Sends the rows of a paper sheet that the dispatcher has filled in or changed.
import { byId, toast } from './dom.js';
import { valuesOf } from './fields.js';
import { send } from './forms.js';
import { t } from './words.js';

const form = byId('paper');
const rows = [...form.querySelectorAll('[data-part]')];
const isChanged = row => [...row.elements].some(field => field.value !== field.defaultValue);

form.addEventListener('input', () => {
  for (const row of rows) row.querySelector('[data-needed]').required = isChanged(row) && !row.elements.failed?.value;
});

form.addEventListener('submit', async event => {
  event.preventDefault();
  const changed = rows.filter(isChanged);
  if (changed.length === 0) return toast(t('There was nothing to change.'));
  const reportsOf = part => changed.filter(row => row.dataset.part === part)
    .map(row => ({ ...valuesOf(row), revision: Number(row.dataset.revision) }));
  const sheet = { departure: reportsOf('departure')[0], stops: reportsOf('stop'), return: reportsOf('return')[0] };
  if ((await send(form, 'PUT', form.dataset.path, sheet))?.ok) location.assign(form.dataset.then);
});
