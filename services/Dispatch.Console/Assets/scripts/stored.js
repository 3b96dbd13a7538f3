// A form never overwrites what it has not shown. It sends the version of its Stored part, and on a conflict shows what has changed.
import { element, parse, table } from './dom.js';
import { labelOf, readTyped } from './fields.js';
import { number, t } from './words.js';

const partOf = form => form.querySelector('[data-version]');
export const versionOf = form => partOf(form)?.dataset.version;

function storedText(field) {
  if (field.options) return [...field.options].find(option => option.defaultSelected)?.text;
  if (field.type === 'checkbox') return field.defaultChecked ? t('Yes') : t('No');
  if (field.type !== 'fieldset') return field.defaultValue;
  const inputs = [...field.querySelectorAll('input')].filter(input => input.type !== 'checkbox' || input.defaultChecked);
  return inputs.map(input => input.type === 'checkbox' ? labelOf(input) : input.defaultValue).join(', ');
}

// Noted at once, because the user may remove rows.
const shownFacts = new WeakMap([...document.querySelectorAll('[data-version]')].map(part => [part, factsOf(part)]));

/** By label, each value as the server gave it: as text, and in a form that is equal however a number is written. */
function factsOf(part) {
  const facts = new Map();
  for (const note of part.querySelectorAll('[data-fact]')) {
    facts.set(note.dataset.fact, { text: note.textContent.trim(), value: note.textContent.trim() });
  }
  for (const field of part.querySelectorAll('[name]:not([type=hidden], [type=file], [data-kind=week]), [data-weekday]')) {
    const text = storedText(field);
    const isTyped = field.dataset.kind && field.matches('input');
    let label = labelOf(field);
    for (let repeat = 2; facts.has(label); repeat++) label = `${labelOf(field)} (${number(repeat)})`;
    facts.set(label, { text, value: isTyped ? `${readTyped(text, field.dataset.kind) ?? 0}` : text });
  }
  return facts;
}

async function fetchPart(address, selector) {
  const response = await fetch(address).catch(() => null);
  return response?.ok ? parse(await response.text()).querySelector(selector) : null;
}

/** After a save: what the form holds is now what is stored. A PATCH leaves the other forms' parts as they were shown. */
export function markSaved(form, version) {
  const part = partOf(form);
  if (!part || !version) return;
  for (const input of part.querySelectorAll('input, textarea')) input.defaultValue = input.value;
  for (const box of part.querySelectorAll('[type=checkbox]')) box.defaultChecked = box.checked;
  for (const option of part.querySelectorAll('option')) option.defaultSelected = option.selected;
  shownFacts.set(part, factsOf(part));
  const sameVersion = [...document.querySelectorAll(`[data-version="${part.dataset.version}"]`)];
  for (const other of sameVersion.filter(other => other === part || form.dataset.method === 'PATCH')) other.dataset.version = version;
}

function adopt(part, fresh) {
  part.dataset.version = fresh.dataset.version;
  shownFacts.set(part, factsOf(fresh));
  for (const hidden of fresh.querySelectorAll('[type=hidden]')) part.querySelector(`[name=${hidden.name}]`).value = hidden.value;
}

/** Sends the form again if nothing that it shows has changed. Otherwise its user decides. */
export async function resolveConflict(form) {
  const part = partOf(form);
  const faults = form.querySelector('.faults');
  faults.hidden = true;
  const fresh = await fetchPart(part.dataset.source ?? location.href, `#${part.id}`);
  if (!fresh || fresh.dataset.version === part.dataset.version) return faults.hidden = false;

  const before = shownFacts.get(part) ?? factsOf(part);
  const now = factsOf(fresh);
  const changed = [...new Set([...before.keys(), ...now.keys()])].filter(label => before.get(label)?.value !== now.get(label)?.value);
  const overwrite = () => {
    adopt(part, fresh);
    form.requestSubmit();
  };
  const takeTheirs = () => {
    shownFacts.set(fresh, now);
    part.replaceWith(fresh);
    faults.hidden = true;
    form.elements.lat?.dispatchEvent(new Event('input', { bubbles: true }));
  };
  if (changed.length === 0) return overwrite();

  const cell = fact => element('bdi', {}, fact?.text || '–');
  faults.replaceChildren(element('div', { class: 'stack conflict' },
    element('strong', {}, t('This has changed since you opened it, so nothing was saved.')),
    table([t('What'), t('You saw'), t('It is now')], changed.map(label => [label, cell(before.get(label)), cell(now.get(label))])),
    element('div', { class: 'form-actions' },
      element('button', { type: 'button', class: 'btn btn-light', click: takeTheirs }, t('Start from the new values')),
      element('button', { type: 'button', class: 'btn btn-light', click: overwrite }, t('Overwrite them with mine')))));
  faults.hidden = false;
}

/** Fills a form's data-of-site frame with what is stored for the chosen site. Until then the form cannot be sent. */
export async function showChosenSite(form) {
  const frame = form.querySelector('[data-of-site]');
  if (!frame) return;
  const site = form.elements.site.value;
  const submit = form.querySelector('.faults + .form-actions button');
  frame.replaceChildren();
  submit.disabled = true;
  if (!site) return;
  const part = await fetchPart(`${frame.dataset.ofSite}&site=${encodeURIComponent(site)}`, '[data-version]');
  if (form.elements.site.value !== site) return;
  frame.replaceChildren(part ?? element('p', { class: 'alert alert-danger' }, t('The server did not answer. It is safe to try again.')));
  submit.disabled = !part;
}
