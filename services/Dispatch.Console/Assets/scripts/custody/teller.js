// Fills the teller's dialogs from the button that opens each, and says before it is saved whether an entry will open a case.
import { byId, element, isolated } from './dom.js';
import { valuesOf } from './fields.js';
import './forms.js';
import './scanner.js';
import { compare, keyOf } from './seals.js';
import { number, t } from './words.js';

const formOf = id => byId(id).querySelector('form');
const cents = amount => Math.round(100 * amount);
let about;

// Before forms.js opens the dialog.
document.addEventListener('click', ({ target }) => {
  const button = target.closest('[data-about]');
  if (!button) return;
  about = JSON.parse(button.dataset.about);
  const form = formOf(button.dataset.open);
  form.reset();
  form.querySelector('.about').replaceChildren(
    element('strong', {}, isolated(about.name)), ...(about.lines ?? []).map(line => element('p', {}, line)));
  if (form.elements.seals) form.elements.seals.value = (about.seals ?? []).map(seal => `${keyOf(seal)}\n`).join('');
  else listBags(form);
  form.dispatchEvent(new Event('input'));
}, true);

function listBags(form) {
  const left = (cents(about.ordered) - about.bags.reduce((sum, bag) => sum + cents(bag.amount), 0)) / 100;
  const rows = [...about.bags, ...left > 0 ? [{ seal: '', amount: left }] : []].map(bag => {
    const row = form.querySelector('template').content.firstElementChild.cloneNode(true);
    row.querySelector('[name=seal]').value = bag.seal;
    row.querySelector('[name=amount]').value = number(bag.amount);
    return row;
  });
  form.querySelector('[data-list]').replaceChildren(...rows);
}

function tell(form, faults, fine) {
  const tally = form.querySelector('.tally');
  tally.className = `tally alert ${faults.length > 0 ? 'alert-warning' : 'alert-success'}`;
  tally.replaceChildren(...(faults.length > 0 ? [...faults, t('If you save this, a case opens.')] : [fine])
    .map(line => element('span', {}, line)));
}

function tallyPacking({ currentTarget: form }) {
  const packed = valuesOf(form).bags.reduce((sum, bag) => sum + cents(bag.amount ?? 0), 0) / 100;
  const fault = t('The bags hold {0}, and the order is for {1}.', packed, about.ordered);
  tell(form, cents(packed) === cents(about.ordered) ? [] : [fault], t('The bags hold what is ordered.'));
}

function tallyLoading({ currentTarget: form }) {
  const { missing, strange } = compare(about.due, valuesOf(form).seals ?? []);
  tell(form, [
    missing.length > 0 && t('Missing: {0}', missing.join(', ')),
    strange.length > 0 && t('Should not be there: {0}', strange.join(', ')),
  ].filter(Boolean), t('These are the bags that are due.'));
}

formOf('packing').addEventListener('input', tallyPacking);
formOf('loading').addEventListener('input', tallyLoading);
new MutationObserver(() => formOf('packing').dispatchEvent(new Event('input')))
  .observe(formOf('packing').querySelector('[data-list]'), { childList: true });
