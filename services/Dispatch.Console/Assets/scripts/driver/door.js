// The parts of a step's card that are about bags and the other party. All of it works with no signal.
import { element, isolated } from './dom.js';
import './scanner.js';
import { bagOf, compare, sealsIn } from './seals.js';
import SignaturePad from './signature_pad.min.js';
import { nameOf, reportOf, stopAt } from './trips.js';
import { t } from './words.js';

const [boxWidth, boxHeight, longestSignature] = [600, 200, 8000];

/** A site's bags, without those that the crew skipped when it read seals at its departure. */
export function bagsFor(trip, site) {
  const packed = (trip.bags ?? []).filter(bag => bag.site === site);
  const taken = reportOf(trip, { kind: 'departure' })?.seals ?? [];
  return taken.length === 0 ? packed : packed.filter(bag => taken.some(code => bagOf([bag], code)));
}

export const directionsTo = ({ address, phone, instructions }) => Boolean(address || phone || instructions) && element(
  'div', { class: 'directions' },
  address && element('p', {}, isolated(address)),
  phone && element('p', {}, element('a', { href: `tel:${phone.replace(/[^+\d]/g, '')}`, dir: 'ltr' }, phone)),
  instructions && element('p', { class: 'alert alert-info' }, isolated(instructions)));

export function sealsField(label, name, seals) {
  const list = element('textarea', { class: 'form-control', name, 'data-kind': 'seals', rows: 2, dir: 'ltr', spellcheck: 'false' },
    (seals ?? []).map(seal => `${seal}\n`));
  return element('div', { class: 'scannable' },
    element('label', { class: 'field' }, element('span', {}, label), list),
    element('button', { class: 'btn btn-light', type: 'button', 'data-scan': '' }, t('Scan')));
}

/**
 * Seals that are held against the trip's bags as they are read. At a site, a bag for another site bars the report.
 * @param site Undefined at the vault.
 */
export function checkedSeals(trip, site, seals) {
  const due = site ? bagsFor(trip, site) : trip.bags.filter(bag => bag.site);
  const field = sealsField(t('Seal numbers'), 'seals', seals);
  const list = field.querySelector('textarea');
  const verdict = element('p', { role: 'status' });
  const anyway = element('input', { type: 'checkbox', class: 'form-check-input' });
  const override = element('label', { class: 'check' }, anyway, ' ', t('The seal is right. Report it, and open a case.'));
  const without = element('input', { type: 'checkbox', class: 'form-check-input' });
  const shortage = element('label', { class: 'check' }, without, ' ', t('A bag is missing. Report it, and open a case.'));

  function check(event) {
    // fields.js would clear the verdict again.
    event?.stopPropagation();
    const read = sealsIn(list.value);
    const { missing, strange } = compare(due, read);
    const stray = site && strange.map(code => bagOf(trip.bags, code)).find(bag => bag && bag.site !== site);
    const rest = missing.length > 0 && t('Still to scan: {0}', missing.join(', '));
    // A crew need not read seals. One that does must read them all.
    const isShort = Boolean(rest) && read.length > strange.length;
    const doubt = strange.length > 0 && t('Should not be there: {0}', strange.join(', '));
    const bar = stray ? strayWords(trip, stray) : !anyway.checked && doubt;
    list.setCustomValidity(bar || (isShort && !without.checked ? rest : ''));
    shortage.hidden = !isShort || Boolean(stray);
    override.hidden = !doubt || Boolean(stray);
    verdict.className = `alert ${stray || doubt ? 'alert-danger' : missing.length > 0 ? 'alert-light' : 'alert-success'}`;
    verdict.textContent = bar || doubt || rest || t('Every bag is there.');
    verdict.hidden = due.length === 0 && !doubt;
  }
  check();
  return element('div', { class: 'stack', input: check }, field, verdict, override, shortage);
}

function strayWords(trip, bag) {
  const stop = stopAt(trip, bag.site);
  return stop
    ? t('Stop! Bag {0} is for {1}. Keep it on the van, and take its seal off this list.', bag.seal, nameOf(stop))
    : t('Stop! Bag {0} is not for this trip. Keep it on the van, and take its seal off this list.', bag.seal);
}

/** A pad whose strokes end up in a hidden field, as an SVG path. */
export function signatureField() {
  const value = element('input', { type: 'hidden', name: 'signature' });
  const canvas = element('canvas', { class: 'signature', role: 'img', 'aria-label': t('Or sign here') });
  const pad = new SignaturePad(canvas);
  function keep() {
    value.value = pathOf(pad.toData(), boxWidth / canvas.width);
    value.form.elements.signer.required = value.value !== '';
  }
  function clear() {
    pad.clear();
    keep();
  }
  pad.addEventListener('endStroke', keep);
  // It has no size until its section is opened. Strokes of another size would no longer fit it.
  new ResizeObserver(() => {
    if (canvas.clientWidth === 0 || canvas.clientWidth === canvas.width) return;
    Object.assign(canvas, { width: canvas.clientWidth, height: canvas.clientHeight });
    clear();
  }).observe(canvas);
  return element('div', { class: 'field' }, element('span', {}, t('Or sign here')), canvas, value,
    element('button', { class: 'btn btn-light', type: 'button', click: clear }, t('Wipe the signature')));
}

function pathOf(strokes, scale) {
  const within = (position, size) => Math.round(Math.min(size, Math.max(0, position * scale)));
  for (let step = 1; ; step++) {
    const path = strokes.map(({ points }) => points.filter((_, at) => at % step === 0 || at === points.length - 1))
      .map(points => `M${[points[0], ...points].map(({ x, y }) => `${within(x, boxWidth)} ${within(y, boxHeight)}`).join('L')}`).join('');
    if (path.length <= longestSignature) return path;
    if (step > longestSignature) return path.slice(0, path.lastIndexOf('M', longestSignature));
  }
}
