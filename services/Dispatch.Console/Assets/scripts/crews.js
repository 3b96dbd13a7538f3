import { toast } from './dom.js';
import { send } from './forms.js';
import { refresh } from './live.js';
import { t } from './words.js';

// The API names a crew trip by trip, and the page van by van.
document.addEventListener('submit', async event => {
  const form = event.target;
  if (!form.dataset.crew) return;
  event.preventDefault();
  const members = [...form.querySelectorAll(':checked')].map(box => box.value);
  for (const { trip, version } of JSON.parse(form.dataset.trips)) {
    if (!(await send(form, 'PUT', `${form.dataset.crew}?trip=${trip}`, { members }, version))?.ok) return;
  }
  toast(t('Saved.'));
  await refresh();
});
