import { byId, element, isolated, toast } from './dom.js';
import './page.js';
import { code, t } from './words.js';

// Before forms.js opens the dialog.
document.addEventListener('click', ({ target }) => {
  const row = target.closest('[data-person]');
  if (!row || !target.dataset.open) return;
  const person = JSON.parse(row.dataset.person), form = byId(target.dataset.open).querySelector('form');
  const { role, sites } = form.elements;
  form.elements.person.value = person.id;
  form.querySelector('[data-name]').textContent = person.name;
  if (!role) return;
  // The page as it is served has no such part, so forms.js tells of a conflict and never sends the form again.
  const shown = form.querySelector('[data-name]');
  shown.id = 'person-as-shown';
  shown.dataset.version = person.version;
  role.value = person.role;
  role.dispatchEvent(new Event('input', { bubbles: true }));
  for (const option of sites.options) option.selected = person.sites.includes(option.value);
}, true);

// The server keeps no link, so this answer is the only time to show it.
document.addEventListener('saved', ({ target: form, detail: { body } }) => {
  const links = (body.items ?? [body]).filter(item => item.invitation);
  if (form.id === 'invite') {
    form.reset();
    form.elements.role.dispatchEvent(new Event('input', { bubbles: true }));
  }
  if (links.length === 0) return;
  for (const { id } of links) byId(`link-${id}`)?.remove();
  byId('links').hidden = false;
  byId('links').querySelector('.invitations').prepend(...links.map(cardOf));
  byId('links').querySelector('h2').focus();
});

function cardOf({ id, name, role, invitation, until, qrCode }) {
  const copy = () => navigator.clipboard.writeText(invitation).then(() => toast(t('Copied.')));
  const end = new Date(until).toLocaleString(document.documentElement.lang, { dateStyle: 'medium', timeStyle: 'short' });
  return element('div', { id: `link-${id}`, class: 'invitation' },
    element('strong', {}, isolated(name), ` · ${code(role)}`),
    element('img', { src: qrCode, alt: t('QR code for {0}', name), width: 180, height: 180 }),
    element('code', { dir: 'ltr' }, invitation),
    element('small', {}, t('Works until {0}', end)),
    navigator.clipboard && element('button', { class: 'btn btn-light btn-sm', click: copy }, t('Copy the link')));
}
