import { sealsIn } from './seals.js';
import { latinDigits, readNumber, t } from './words.js';

/**
 * The named fields under an element, as JSON; "a.b" nests, and each row of a data-list is an item. Empty ones are left out, or under
 * data-clears are null, which resets what is stored.
 */
export function valuesOf(scope) {
  const values = {};
  for (const field of scope.querySelectorAll('[name]:enabled')) {
    const value = valueOf(field) ?? ('clears' in scope.dataset ? null : undefined);
    if (value === undefined || field.closest('[data-list]')?.contains(scope) === false) continue;
    const [outermost, ...inner] = [...field.name.split('.'), field.dataset.key].filter(key => key !== undefined);
    values[outermost] = nested(values[outermost], inner, value);
  }
  for (const list of scope.querySelectorAll('[data-list]')) values[list.dataset.list] = [...list.children].map(valuesOf);
  for (const [name, value] of Object.entries(values)) if (isClearedGroup(value)) values[name] = null;
  return values;
}

const isClearedGroup = value =>
  value?.constructor === Object && Object.keys(value).length > 0 && Object.values(value).every(inner => inner === null);

const nested = (known, [key, ...deeper], value) => key === undefined ? value : { ...known, [key]: nested(known?.[key], deeper, value) };

const filled = (group, selector = 'input') => [...group.querySelectorAll(selector)].filter(input => input.value.trim() !== '');
const plainTimes = text => latinDigits(text).replace(/[–—−]/g, '-').replace(/[،;]/g, ',').replace(/\s/g, '');
const time = String.raw`\d{1,2}:[0-5]\d(:[0-5]\d)?`;

// A fieldset with a name gives one value, made from its unnamed inputs.
const groups = {
  week: group => filled(group).map(day => `${day.dataset.weekday} ${plainTimes(day.value)}`).join('; ') || 'Mo-Su off',
  dates: group => filled(group).map(input => input.value),
  ticked: group => filled(group, ':checked').map(box => box.value),
  rates: group => Object.fromEntries([...group.querySelectorAll('[data-items] > *')]
    .map(row => [...row.querySelectorAll('input')].map(valueOf))),
};

const asNumber = { read: readNumber, advice: t('Write a number such as 120000, 120,000 or 12.50.') };
const matching = pattern => text => new RegExp(`^${pattern}$`).test(plainTimes(text)) ? plainTimes(text) : undefined;

const kinds = {
  degrees: { read: readNumber, advice: t('Write degrees such as 41.1496 or -8.6109.') },
  time: { read: matching(time), advice: t('Write a time such as 08:30.') },
  periods: {
    read: matching(`${time}-${time}(,${time}-${time})*`), advice: t('Write hours such as 08:30-15:00, or 08:30-12:00, 13:00-15:00.'),
  },
  currency: { read: text => /^[a-z]{3}$/i.exec(text.trim())?.[0].toUpperCase(), advice: t('Write a code of three letters, such as EUR.') },
  seals: { read: sealsIn },
  words: { read: text => text.split(/[,،;]/).map(word => word.trim()).filter(Boolean) },
};

export const readTyped = (text, kind) => (kinds[kind] ?? asNumber).read(text, kind);

/** What its user knows a field by. */
export const labelOf = field => field.querySelector('legend')?.textContent
  ?? field.closest('.field')?.firstElementChild.textContent
  ?? field.closest('.check')?.textContent.trim()
  ?? `${field.closest('tr')?.querySelector('input').defaultValue} · ${field.getAttribute('aria-label')}`;

function valueOf(field) {
  if (field.type === 'fieldset') return groups[field.dataset.kind](field);
  if (field.type === 'checkbox') return field.checked || undefined;
  if (field.dataset.kind === 'flag') return field.value === 'true';
  if (field.type === 'select-multiple') return [...field.selectedOptions].map(option => option.value);
  if (field.type === 'file') return field.files[0];
  if (field.value.trim() === '') return undefined;
  return field.dataset.kind ? readTyped(field.value, field.dataset.kind) : field.value;
}

document.addEventListener('input', ({ target: field }) => {
  if (!field.dataset.kind) return;
  const unreadable = field.value.trim() !== '' && readTyped(field.value, field.dataset.kind) === undefined;
  field.setCustomValidity(unreadable ? (kinds[field.dataset.kind] ?? asNumber).advice : '');
});
