// Keeps the driver's empty page and its files, so that it opens with no signal. It never keeps an answer of the API.
const files = ['/driver', ...[
  'driver.js', 'api.js', 'changes.js', 'dom.js', 'event-stream.js', 'fields.js', 'gpx.js', 'notices.js', 'outbox.js', 'phone.js',
  'pauses.js', 'set-up.css',
  'polyline.js', 'reasons.js', 'refused.js', 'sheet.js', 'sign-out.js', 'steps.js', 'trips.js', 'way.js', 'words.js', 'leaflet.js',
  'door.js', 'scanner.js', 'seals.js', 'signature_pad.min.js', 'zxing-reader.js', 'zxing_reader.wasm', 'custody.css',
  'session.js', 'en.json', 'fa.json', 'fa-reasons.json', 'mark.svg', 'console.css', 'pages.css', 'map.css', 'leaflet.css',
  'bootstrap.min.css', 'bootstrap.rtl.min.css', 'inter-latin-wght-normal.woff2', 'vazirmatn-arabic-wght-normal.woff2',
].map(name => `/assets/${name}`)];
const patienceMilliseconds = 4000;

// A Wi-Fi portal answers every address with a page of its own.
const isOurs = answer => answer.headers.has('X-Dispatch-Console');

async function keep() {
  const answers = await Promise.all(files.map(file => fetch(file)));
  if (!answers.every(answer => answer.ok && !answer.redirected && isOurs(answer))) return;
  const cache = await caches.open('driver');
  await Promise.all(answers.map((answer, at) => cache.put(files[at], answer)));
}

async function isUsable(answer) {
  // A redirect shows no headers, so another file must tell who is answering.
  if (answer.type === 'opaqueredirect') return isOurs(await fetch('/assets/mark.svg', { cache: 'no-store' }));
  return answer.status < 500 && isOurs(answer);
}

async function freshOrKept(request, path) {
  const kept = await caches.match(path, { ignoreVary: true });
  if (!kept) return fetch(request);
  const fresh = fetch(request).then(async answer => await isUsable(answer) ? answer : kept).catch(() => kept);
  return Promise.race([fresh, new Promise(giveUp => setTimeout(giveUp, patienceMilliseconds, kept))]);
}

addEventListener('install', () => skipWaiting());
addEventListener('activate', event => event.waitUntil(clients.claim()));
addEventListener('message', event => event.waitUntil(keep().catch(() => {})));
addEventListener('fetch', event => {
  const path = new URL(event.request.url).pathname;
  if (files.includes(path)) event.respondWith(freshOrKept(event.request, path));
});
