import { element } from './dom.js';
import { reasonList } from './reasons.js';
import { t } from './words.js';

export const root = document.body.dataset.api;

/** In place of a version: store this only if there is no such thing yet. */
export const onlyNew = Symbol('only new');

/** Calls the public API as the person who is signed in. It never throws: status 0 means that no answer came. */
export async function call(method, path, body, patienceSeconds = 300, version = undefined) {
  const asIs = body === undefined || body instanceof Blob || body instanceof FormData;
  const headers = { 'X-Anti-Forgery': document.body.dataset.proof };
  if (!asIs) headers['Content-Type'] = 'application/json';
  if (version === onlyNew) headers['If-None-Match'] = '*';
  else if (version) headers['If-Match'] = `"${version}"`;
  // AbortSignal.timeout is missing before Safari 16.
  const patience = new AbortController();
  const timer = setTimeout(() => patience.abort(), 1000 * patienceSeconds);
  try {
    const response = await fetch(root + path, {
      method,
      headers,
      body: asIs ? body : JSON.stringify(body),
      signal: patience.signal,
    });
    if (isFromPortal(response)) return noAnswer();
    const text = await response.text();
    const tag = response.headers.get('ETag')?.split('"')[1];
    const outcome = response.headers.get('Dispatch-Outcome');
    return { ok: response.ok, status: response.status, version: tag, outcome, body: /^[[{]/.test(text) ? JSON.parse(text) : {} };
  } catch {
    return noAnswer();
  } finally {
    clearTimeout(timer);
  }
}

const noAnswer = () => ({ ok: false, status: 0, body: {} });

// The API never redirects, and sends no HTML. A Wi-Fi portal does both, and a proxy does so to say that a body is too large.
const isFromPortal = ({ redirected, status, headers }) =>
  redirected || (status !== 413 && /^text\/html/i.test(headers.get('Content-Type') ?? ''));

const refusals = {
  'day-closed': t('That day is closed. Reload the page for the next one, or call the dispatcher.'),
  'own-day': t('You closed or changed this day, so another approver must decide.'),
  'earlier-day-open': t('An earlier day has orders. Close that one first.'),
  'site-has-demand': t('A site that would be removed has an open order. Withdraw that first.'),
  'matrices-lack-site': t('The vault’s own figures do not cover a place that is new or has moved. Choose above what to do.'),
  'day-over': t('This day has ended. Post an order for the next one.'),
  'impossible-move': t('That move is not possible:'),
  'change-waiting': t('Another change awaits approval. Try again once an approver has decided.'),
  'nothing-to-cancel': t('That site has no order left to serve today.'),
  'replan-failed': t('The day could not be planned again, and nothing has changed. Try again.'),
  'awaiting-approval': t('Sent to an approver.'),
  'no-stop': t('That stop is not on your route. Call the dispatcher.'),
  'no-route': t('That trip is no longer in the plan. Call the dispatcher.'),
};

function advice({ status, body }) {
  if (status === 401) return t('Your session has ended. Reload the page to sign in again.');
  if (body.code === 'disk-full') return t('The disk of the server is full. Tell its operator, and try again later.');
  if (status === 0 || status === 429 || status >= 500) return t('The server did not answer. It is safe to try again.');
  if (Object.hasOwn(refusals, body.code)) return refusals[body.code];
  if (['stale-version', 'stale-plan', 'wrong-status'].includes(body.code)) {
    return t('The day has changed since you looked. Check it again first.');
  }
  return status === 400 ? t('Nothing was stored. Correct this, and try again:') : t('That was refused:');
}

/** What to do next, and then the API's own words. A fault that a question settles is told without the option that it names. */
export function explain(answer, nameOf = place => place) {
  // Its own sentence names an option, for which the page has a question.
  if (answer.body.code === 'matrices-lack-site') return [element('strong', {}, advice(answer))];
  if (answer.body.reasons) return [element('strong', {}, advice(answer)), reasonList(answer.body.reasons)];
  const plain = new Map(answer.body.doubts?.map(({ cause, doubt }) => [cause, doubt.text]));
  const faults = Object.entries(answer.body.errors ?? {})
    .flatMap(([place, causes]) => causes.map(cause => `${nameOf(place)}: ${plain.get(cause) ?? cause}`));
  const lines = faults.length ? faults : [answer.body.detail].filter(Boolean);
  return [element('strong', {}, advice(answer)), element('ul', { lang: 'en', dir: 'ltr' }, lines.map(line => element('li', {}, line)))];
}
