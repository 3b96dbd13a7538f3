// Keeps the driver's empty page and its files, so that it opens with no signal. It never keeps an answer of the API.
const files = ['/driver', ...[
  'driver.js', 'api.js', 'dom.js', 'fields.js', 'notices.js', 'outbox.js', 'phone.js', 'sheet.js', 'steps.js', 'words.js', 'fa.json',
  'reasons.js', 'fa-reasons.json', 'mark.svg', 'console.css', 'pages.css', 'bootstrap.min.css', 'bootstrap.rtl.min.css',
  'event-stream.js', 'inter-latin-wght-normal.woff2', 'vazirmatn-arabic-wght-normal.woff2',
].map(name => `/assets/${name}`)];
const patienceMilliseconds = 4000;

async function keep() {
  const answers = await Promise.all(files.map(file => fetch(file)));
  if (answers.some(answer => !answer.ok || answer.redirected)) return;
  const cache = await caches.open('driver');
  await Promise.all(answers.map((answer, at) => cache.put(files[at], answer)));
}

async function freshOrKept(request, path) {
  const kept = await caches.match(path, { ignoreVary: true });
  if (!kept) return fetch(request);
  if (!navigator.onLine) return kept;
  const fresh = fetch(request).then(answer => answer.status >= 500 ? kept : answer, () => kept);
  return Promise.race([fresh, new Promise(giveUp => setTimeout(giveUp, patienceMilliseconds, kept))]);
}

addEventListener('install', () => skipWaiting());
addEventListener('activate', event => event.waitUntil(clients.claim()));
addEventListener('message', event => event.waitUntil(keep().catch(() => {})));
addEventListener('fetch', event => {
  const path = new URL(event.request.url).pathname;
  if (files.includes(path)) event.respondWith(freshOrKept(event.request, path));
});
