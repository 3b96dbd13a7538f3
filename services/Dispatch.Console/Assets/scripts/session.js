// Takes the page away as soon as its person is removed, changes role or vault, or comes to the end of their session.
import { signOutForm } from './sign-out.js';

const everySeconds = 2;
const { standing } = document.getElementById('standing').dataset;
let isAsking = false, isLeaving = false;

async function check() {
  if (isAsking || isLeaving || document.hidden || !navigator.onLine) return;
  isAsking = true;
  const answer = await fetch('/session').catch(() => undefined);
  const isOurs = answer?.ok && answer.headers.has('X-Dispatch-Console');
  const now = isOurs ? await answer.text().catch(() => standing) : standing;
  if (now === standing || isLeaving) {
    isAsking = false;
    return;
  }
  document.querySelector('main').replaceChildren();
  location.replace('/');
}

setInterval(check, 1000 * everySeconds);
document.addEventListener('visibilitychange', check);
// Signing out may lead on to a provider's page, which this must not cut short.
signOutForm.addEventListener('submit', () => isLeaving = true);
