// The set-up pages' own behaviour: hours, holidays, positions, the size of a map, and a webhook's secret.
import './page.js';
import { byId, element, toast } from './dom.js';
import { date, number, t } from './words.js';

const toldNext = 'dispatch-told-next';

// A form that leads to another page says there that it was saved.
document.addEventListener('saved', ({ target: { dataset }, detail: answer }) => {
  if (dataset.then || 'reload' in dataset) sessionStorage.setItem(toldNext, dataset.done);
  if (answer.body.secret) showSecret(answer.body.secret);
});
if (sessionStorage.getItem(toldNext)) toast(sessionStorage.getItem(toldNext));
sessionStorage.removeItem(toldNext);

function showSecret(secret) {
  byId('secret-text').value = secret;
  byId('secret').showModal();
  byId('secret-text').select();
}

byId('secret')?.addEventListener('close', () => location.reload());

function type(input, text) {
  input.value = text;
  input.dispatchEvent(new Event('input', { bubbles: true }));
}

document.addEventListener('click', ({ target }) => {
  if (!target.closest('[data-copy-hours]')) return;
  const open = [...target.closest('fieldset').querySelectorAll('[data-weekday]')].filter(day => day.value.trim());
  for (const day of open.slice(1)) type(day, open[0].value);
});

// Map apps copy a position as "41.15, -8.61".
document.addEventListener('paste', event => {
  const [, lat, lon] = /^\s*(-?\d+\.\d+)[,;\s]+(-?\d+\.\d+)\s*$/.exec(event.clipboardData.getData('text')) ?? [];
  if (event.target.dataset.kind !== 'degrees' || !lat) return;
  event.preventDefault();
  type(event.target.form.elements.lat, lat);
  type(event.target.form.elements.lon, lon);
});

document.addEventListener('input', ({ target }) => {
  // The browser's own picker knows only the Gregorian calendar.
  if (target.closest('[data-kind=dates]')) target.nextElementSibling.textContent = target.value && date(target.value);
  if (target.dataset.mostBytes) {
    const most = Number(target.dataset.mostBytes);
    const tooLarge = t('This file is over {0} MB. Take an extract of a smaller area.', number(most / 1e6));
    target.setCustomValidity(target.files[0]?.size > most ? tooLarge : '');
  }
});

const zones = document.querySelector('[name=timeZone]');
if (zones && !zones.value) {
  const here = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if (![...zones.options].some(zone => zone.value === here)) zones.append(element('option', {}, here));
  zones.value = here;
}
