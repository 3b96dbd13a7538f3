// The behaviour of ApiForm, Modal and the editable lists, by their data- attributes.
import { call, explain, onlyNew } from './api.js';
import { byId, toast } from './dom.js';
import { labelOf, valuesOf } from './fields.js';
import { refresh } from './live.js';
import { asOrder } from './orders.js';
import './sign-out.js';
import { markSaved, resolveConflict, showChosenSite, versionOf } from './stored.js';
import { t } from './words.js';

/** A fault's place, as the page calls it: "rules.visitMemory" and "holidays[2]" are fields, and "--sheet" is an answer about a file. */
function nameOf(form, place) {
  if (place.startsWith('--')) return t('Your answer');
  const field = [place, place.replace(/\[\d+\]$/, ''), place.split('.')[0]].map(name => form.elements.namedItem(name)).find(Boolean);
  return field instanceof Element && field.closest('.field, .check, fieldset[name]') ? labelOf(field) : place;
}

/** Fills each {name} from the value of that name, and takes the value out. */
export const pathWith = (template, values) => template.replace(/\{([\w-]+)\}/g, (_, name) => {
  const part = encodeURIComponent(values[name]);
  delete values[name];
  return part;
});

function showFaults(form, answer) {
  const faults = form.querySelector('.faults');
  faults.replaceChildren(...answer.ok ? [] : explain(answer, place => nameOf(form, place)));
  faults.hidden = answer.ok;
  for (const question of form.querySelectorAll('[data-asked-by]')) question.hidden &&= question.dataset.askedBy !== answer.body.code;
}

/** Null if the form is already waiting for an answer. */
export async function send(form, method, path, body, version) {
  if (form.ariaBusy) return null;
  form.ariaBusy = 'true';
  const answer = await call(method, path, body, undefined, version);
  form.ariaBusy = null;
  showFaults(form, answer);
  return answer;
}

document.addEventListener('submit', async event => {
  const form = event.target;
  if (!form.dataset.method) return;
  event.preventDefault();
  const values = asOrder(form, valuesOf(form)), { site } = values;
  if (form.elements.deliver && !values.deliver && !values.collect && !values.lines) return askForAmount(form.elements.deliver);
  const path = pathWith(form.dataset.path, values);
  const body = form.dataset.method === 'DELETE' ? undefined : values.file ?? values;
  const version = form.dataset.taken ? onlyNew : versionOf(form);
  const answer = await send(form, form.dataset.method, path, body, version);
  if (answer?.status === 412 && version === onlyNew) return form.querySelector('.faults').replaceChildren(form.dataset.taken);
  if (answer?.status === 412) return resolveConflict(form);
  if (!answer?.ok) return;
  markSaved(form, answer.version);
  form.dispatchEvent(new CustomEvent('saved', { bubbles: true, detail: answer }));
  if (form.dataset.shows) form.querySelector('output').value = answer.body[form.dataset.shows];
  if (form.dataset.then) return location.assign(form.dataset.then);
  if ('reload' in form.dataset) return location.reload();
  if (form.closest('dialog')) {
    form.closest('dialog').close();
    form.reset();
    form.querySelector('[data-switch]')?.dispatchEvent(new Event('input', { bubbles: true }));
  }
  const isUnchanged = form.dataset.method !== 'PUT' && version !== undefined && answer.version === version;
  toast(isUnchanged ? t('There was nothing to change.') : shortfallOf(answer, site) ?? form.dataset.done);
  await refresh();
});

function askForAmount(field) {
  field.setCustomValidity(t('Enter an amount in at least one of the two fields.'));
  field.reportValidity();
  field.form.addEventListener('input', ({ target }) => target === field || field.setCustomValidity(''), { once: true });
}

// A re-plan may succeed as a request, and still send no van.
function shortfallOf({ outcome, body: { change, reopening, status, unserved } }, site) {
  if (outcome === 'known-already') return t('That was already recorded. Nothing has changed.');
  if (reopening) return t('The plan stands until an approver agrees.');
  if (change && unserved.some(left => left.site === site)) return t('No van can serve that site today. The reason is beside the map.');
  if (outcome === 'routes-kept') return t('That is recorded. No route has changed.');
  if (change && status === 'awaiting-approval') return t('It needs an approver before any crew hears of it.');
}

document.addEventListener('click', ({ target }) => {
  const { open, fill, close, addRow, removeRow, print } = target.closest('button')?.dataset ?? {};
  if (open) {
    byId(open).querySelector('.faults').hidden = true;
    const form = byId(open).querySelector('form');
    for (const [name, value] of Object.entries(JSON.parse(fill ?? '{}'))) form.elements[name].value = value;
    showChosenSite(form);
    byId(open).showModal();
    form.dispatchEvent(new Event('opened'));
    byId(open).querySelector('.field :is(input, select):enabled')?.focus();
  }
  if (print !== undefined) window.print();
  if (close !== undefined) target.closest('dialog').close();
  const editor = target.closest('fieldset:has(> template)') ?? target.form;
  if (removeRow !== undefined) {
    editor.querySelector('[data-add-row]').focus();
    target.closest(':is([data-list], [data-items]) > *').remove();
  }
  if (addRow !== undefined) {
    const list = editor.querySelector('[data-list], [data-items]');
    list.append(editor.querySelector('template').content.cloneNode(true));
    list.lastElementChild.querySelector('input').focus();
  }
});

document.addEventListener('input', ({ target }) => {
  if ('switch' in target.dataset) {
    for (const part of target.form.querySelectorAll('[data-case]')) part.disabled = part.dataset.case !== target.value;
  }
  if (target.name === 'site') showChosenSite(target.form);
  if (target.dataset.filter) filter(target);
});

document.addEventListener('refreshed', () => document.querySelectorAll('[data-filter]').forEach(filter));

function filter(search) {
  const wanted = search.value.trim().toLowerCase();
  for (const row of byId(search.dataset.filter).children) row.hidden = !row.textContent.toLowerCase().includes(wanted);
}
