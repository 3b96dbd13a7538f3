// The sums of OrderFields.razor, and the body that the API takes of it.
import { valuesOf } from './fields.js';
import { latinDigits, number } from './words.js';

const kinds = ['deliver', 'collect'];
const cents = amount => Math.round(100 * amount) / 100;
const isOrder = form => Boolean(form?.querySelector('[data-rates]'));

/** Any other form's values stay as they are. */
export function asOrder(form, values) {
  if (!isOrder(form)) return values;
  const { lines: rows, ...order } = values;
  order.reference &&= latinDigits(order.reference).trim();
  if (rows.length === 0) return order;

  order.lines = rows.map(({ form: sort, amount, ...line }) =>
    ({ ...line, coin: sort === 'coin' || undefined, amount: line.denomination === undefined ? amount : undefined }));
  for (const kind of kinds) {
    if (order[kind] > 0 && !rows.some(row => row.kind === kind)) order.lines.push({ kind, amount: order[kind] });
    delete order[kind];
  }
  return order;
}

function show(field, sum) {
  const isSum = sum !== undefined;
  if (isSum || field.readOnly) {
    field.value = isSum ? number(cents(sum)) : '';
    field.setCustomValidity('');
  }
  field.readOnly = isSum;
}

function addUp(form) {
  const rates = JSON.parse(form.querySelector('[data-rates]').dataset.rates) ?? {};
  const sums = {};
  for (const row of form.querySelector('[data-list=lines]').children) {
    const field = name => row.querySelector(`[name=${name}]`);
    const { denomination, count } = valuesOf(row);
    show(field('amount'), denomination === undefined ? undefined : denomination * (count ?? 0));
    field('count').required = denomination !== undefined;
    field('denomination').required = count !== undefined;

    const { kind, currency, amount } = valuesOf(row);
    sums[kind] = (sums[kind] ?? 0) + (amount ?? 0) * (rates[currency] ?? 1);
  }
  for (const kind of kinds) show(form.elements[kind], sums[kind]);
}

document.addEventListener('input', ({ target }) => {
  if (isOrder(target.form) && target.closest('[data-list=lines]')) addUp(target.form);
});

// Once forms.js has removed the row.
document.addEventListener('click', ({ target }) => {
  const { form } = target;
  if (isOrder(form) && target.matches('[data-remove-row]')) setTimeout(() => addUp(form));
}, { capture: true });
