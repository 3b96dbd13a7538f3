import { readNumber, t } from './words.js';

/** The named fields under an element, as JSON. Empty ones are left out; "a.b" nests; each row of a data-list is an item. */
export function valuesOf(scope) {
  const values = {};
  for (const field of scope.querySelectorAll('[name]:enabled')) {
    const value = valueOf(field);
    if (value === undefined || field.closest('[data-list]')?.contains(scope) === false) continue;
    const [outermost, ...inner] = [...field.name.split('.'), field.dataset.key].filter(key => key !== undefined);
    values[outermost] = nested(values[outermost], inner, value);
  }
  for (const list of scope.querySelectorAll('[data-list]')) values[list.dataset.list] = [...list.children].map(valuesOf);
  return values;
}

const nested = (known, [key, ...deeper], value) => key === undefined ? value : { ...known, [key]: nested(known?.[key], deeper, value) };

function valueOf(field) {
  if (field.type === 'checkbox') return field.checked || undefined;
  if (field.dataset.kind === 'flag') return field.value === 'true';
  if (field.dataset.kind === 'degrees') return Number(field.value);
  if (field.type === 'file') return field.files[0];
  if (field.value.trim() === '') return undefined;
  return field.dataset.kind ? readNumber(field.value, field.dataset.kind) : field.value;
}

document.addEventListener('input', ({ target: field }) => {
  if (!field.dataset.kind) return;
  const unreadable = field.value.trim() !== '' && readNumber(field.value, field.dataset.kind) === undefined;
  field.setCustomValidity(unreadable ? t('Write a number such as 120000, 120,000 or 12.50.') : '');
});
