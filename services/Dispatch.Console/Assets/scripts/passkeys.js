// A button with data-passkey asks its form's address for options, lets the device answer, and sends the form with that answer.
import { byId, element } from './dom.js';
import { t } from './words.js';

// A passkey belongs to a host's name, so browsers refuse one at a bare IP address.
const isPossible = Boolean(globalThis.PublicKeyCredential) && !/^[\d.]+$|:/.test(location.hostname);
// The browser's own conversions from and to JSON are missing on older phones.
const bytesOf = text => Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), letter => letter.charCodeAt(0));
const textOf = bytes => btoa(String.fromCharCode(...new Uint8Array(bytes))).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
const withId = thing => ({ ...thing, id: bytesOf(thing.id) });

const optionsOf = json => ({
  ...json,
  challenge: bytesOf(json.challenge),
  user: json.user && withId(json.user),
  excludeCredentials: json.excludeCredentials?.map(withId),
  allowCredentials: json.allowCredentials?.map(withId),
});

function jsonOf(credential) {
  const { id, type, response } = credential;
  const parts = ['clientDataJSON', 'attestationObject', 'authenticatorData', 'signature', 'userHandle'].filter(name => response[name]);
  const answer = { ...Object.fromEntries(parts.map(name => [name, textOf(response[name])])), transports: response.getTransports?.() };
  return JSON.stringify({ id, rawId: id, type, response: answer, clientExtensionResults: credential.getClientExtensionResults() });
}

function refuse(words) {
  byId('refusal').textContent = words;
  byId('refusal').hidden = false;
}

async function run({ form, dataset: { passkey: step } }) {
  const needed = step === 'create' ? [...form.elements].filter(field => field.type !== 'password') : [];
  if (!needed.every(field => field.reportValidity())) return;
  try {
    const body = new URLSearchParams([...new FormData(form), ['way', 'passkey-options']]);
    const { ticket, options, fault } = await (await fetch(form.action, { method: 'POST', body })).json();
    if (fault) return refuse(fault);
    const credential = jsonOf(await navigator.credentials[step]({ publicKey: optionsOf(options) }));
    form.append(...Object.entries({ way: 'passkey', ticket, credential }).map(([name, value]) =>
      element('input', { type: 'hidden', name, value })));
    form.submit();
  } catch {
    refuse(t('The passkey was not used. Try again, or use a password.'));
  }
}

for (const note of document.querySelectorAll('[data-no-passkeys]')) note.hidden = isPossible;
for (const button of document.querySelectorAll('[data-passkey]')) {
  button.hidden = !isPossible;
  button.addEventListener('click', () => run(button));
}
