// Replays the history: the slider picks an event, and the map shows the day as it then stood.
import { byId, element, isolated } from './dom.js';
import { idleSites, loadShapes, nameOf, show, vault } from './map.js';
import { loadPart } from './parts.js';
import { showPatterns } from './patterns.js';
import { tripLayers, visited } from './routes.js';
import { code, date, t, time, wallClock } from './words.js';

const [list, slider, play] = ['events', 'moment', 'play'].map(byId);
const events = JSON.parse(list.dataset.events);
const eventsShown = 40, replaySteps = 200;
let player;

const tripOf = (route, states = new Map()) => ({
  vehicle: route.vehicle,
  state: new Set(route.stops.map(stop => states.has(stop.site))).size > 1 ? 'on-the-road' : undefined,
  legs: [...route.stops, { site: vault, start: route.return }].map((stop, at) =>
    ({ from: route.stops[at - 1]?.site ?? vault, to: stop.site, ends: stop.start, state: states.get(stop.site) ?? 'planned' })),
});

const itemOf = event => element('li', {},
  element('time', {}, time(wallClock(event.at, list.dataset.zone)[1])),
  element('strong', {}, code(event.type), ' ', event.withheld && element('span', { class: 'pill' }, t('Withheld'))),
  element('span', { class: 'muted' }, [
    event.site && nameOf(event.site), event.deliver && t('Deliver {0}', event.deliver), event.collect && t('Collect {0}', event.collect),
    event.actor, event.reason,
  ].filter(Boolean).map((part, at) => [at > 0 && ' · ', isolated(part)])));

async function showMoment() {
  const at = slider.valueAsNumber;
  const past = events.slice(0, at + 1);
  const [day, clock] = wallClock(past.at(-1).at, list.dataset.zone);
  byId('moment-text').value = slider.ariaValueText = t('{0} at {1}', date(day), time(clock));
  list.replaceChildren(...past.slice(-eventsShown).reverse().map(itemOf));

  // Tomorrow's plan may be published while today's vans are out: the map follows the day of the latest news.
  const news = past.findLast(event => event.stop || event.routes || event.type === 'plan-published');
  const plan = news?.stop ? past.findLast(event => event.routes && event.date === news.date) : news;
  const states = new Map(past.filter(event => event.stop && event.date === plan?.date).map(event => [event.site, event.stop]));
  const trips = (plan?.routes ?? []).map(route => tripOf(route, states));
  await loadShapes(trips.flatMap(trip => trip.legs));
  if (at !== slider.valueAsNumber) return;
  byId('map-day').textContent = !plan ? t('No plan had been published yet.')
    : plan.withheld ? t("This day's routes are withheld until the vault closes.") : t('Routes of {0}', date(plan.date));
  show([...idleSites(visited(trips)), ...trips.flatMap(trip => tripLayers(trip))]);
}

function setPlaying(playing) {
  clearInterval(player);
  play.ariaPressed = playing;
  play.classList.toggle('active', playing);
  if (!playing) return;
  if (slider.value === slider.max) slider.value = 0;
  player = setInterval(() => {
    slider.valueAsNumber += Math.ceil(events.length / replaySteps);
    if (slider.value === slider.max) setPlaying(false);
    showMoment();
  }, 250);
}

// A long history takes the server a while, so it is verified only on request.
const verify = byId('verification').querySelector('button');
verify ? verify.addEventListener('click', () => loadPart(byId('verification'))) : loadPart(byId('verification'));

if (events.length > 0) {
  // It opens on the last moment at which the map has something new to show.
  const latest = events.findLastIndex(event => event.stop || event.routes);
  slider.value = latest < 0 ? slider.max : latest;
  slider.addEventListener('input', showMoment);
  play.addEventListener('click', () => setPlaying(play.ariaPressed !== 'true'));
  showMoment();
}

const plans = new Map(events.filter(event => event.routes).map(event => [event.date, event.routes.flatMap(route => tripOf(route).legs)]));
showPatterns([...plans], events.filter(event => event.start));
