import { element } from './dom.js';
import { t } from './words.js';

export const root = document.body.dataset.api;

/** Calls the public API as the person who is signed in. It never throws: status 0 means that no answer came. */
export async function call(method, path, body, patienceSeconds = 300) {
  const asIs = body === undefined || body instanceof Blob || body instanceof FormData;
  try {
    const response = await fetch(root + path, {
      method,
      headers: { 'X-Anti-Forgery': document.body.dataset.proof, ...asIs ? {} : { 'Content-Type': 'application/json' } },
      body: asIs ? body : JSON.stringify(body),
      signal: AbortSignal.timeout(1000 * patienceSeconds),
    });
    const text = await response.text();
    return { ok: response.ok, status: response.status, body: /^[[{]/.test(text) ? JSON.parse(text) : {} };
  } catch {
    return { ok: false, status: 0, body: {} };
  }
}

function advice({ status, body }) {
  if (status === 401) return t('Your session has ended. Reload the page to sign in again.');
  if (status === 0 || status === 429 || status >= 500) return t('The server did not answer. It is safe to try again.');
  if (body.code === 'day-closed') return t('That day is closed. Reload the page for the next one, or call the dispatcher.');
  if (body.code === 'own-day') return t('You had a hand in this day, so another approver must decide.');
  return status === 400 ? t('Nothing was stored. Correct this, and try again:') : t('That was refused:');
}

/** What to do next, and then the API's own words. */
export function explain(answer) {
  const faults = Object.entries(answer.body.errors ?? {}).flatMap(([place, causes]) => causes.map(cause => `${place}: ${cause}`));
  const lines = faults.length ? faults : [answer.body.detail].filter(Boolean);
  return [element('strong', {}, advice(answer)), element('ul', { lang: 'en', dir: 'ltr' }, lines.map(line => element('li', {}, line)))];
}
