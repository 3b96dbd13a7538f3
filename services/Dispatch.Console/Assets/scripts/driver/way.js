// The way to a step: its leg's own path on the streets that came with the route. It asks no server for anything.
import { element, isolated } from './dom.js';
import { gpxOf } from './gpx.js';
import { decodeLine } from './polyline.js';
import { homewardLeg } from './sheet.js';
import { nameOf, stopAt } from './trips.js';
import { number, t } from './words.js';

const streetWidths = { motorway: 6, trunk: 6, primary: 5, secondary: 4.5, tertiary: 3.5 };
const linkSeconds = 60;
let map;

/**
 * Fills the frame, or empties it if the step leads nowhere.
 * @param paths The trip's own; undefined until the phone has them.
 * @param title Of the trip's GPX.
 */
export function showWay(frame, step, paths, title) {
  map?.remove();
  map = undefined;
  frame.replaceChildren();
  if (!step || step.trip.stops.length === 0 || step.trip.outOfService || step.trip.returned) return;

  const { trip, kind, site } = step;
  const stop = kind === 'return' ? undefined : stopAt(trip, site) ?? trip.stops.find(stop => !stop.report);
  if (stop && !trip.stops.includes(stop)) return;
  const leg = stop ? paths?.legs.find(leg => leg.to === stop.site) : homewardLeg(trip, paths);
  if (paths && !leg && !stop) return;
  const start = leg && stopAt(trip, leg.from);
  const ground = leg && element('div', { id: 'map', dir: 'ltr', role: 'group', 'aria-label': t('Map of the way') });
  frame.append(element('section', { class: 'card' },
    element('h2', {}, stop ? t('The way to {0}', nameOf(stop)) : t('The way back to the vault')),
    !paths && element('p', {}, t('The path is not on this phone yet. It loads with the next signal.')),
    leg && element('p', { class: 'muted' }, start
      ? t('{0} km from {1}', kilometres(leg), nameOf(start))
      : t('{0} km from the vault', kilometres(leg))),
    ground,
    leg?.streets.length > 0 && element('ol', { class: 'street-names' }, leg.streets.map(street => element('li', {}, isolated(street)))),
    paths && element('button', { class: 'btn btn-light', click: () => save(title, gpxOf(title, trip, paths)) },
      t('Save the trip for a navigator (GPX)')),
    stop && outsideMap(stop, leg)));
  if (leg) draw(ground, trip, paths, leg);
}

const kilometres = leg => Math.round(leg.metres / 100) / 10;

function draw(ground, trip, paths, leg) {
  const line = decodeLine(leg.line);
  // With no animation, the map can be taken away at any moment.
  map = L.map(ground, { zoomControl: false, zoomSnap: 0.25, minZoom: 6, maxZoom: 19, zoomAnimation: false, scrollWheelZoom: false });
  map.fitBounds(line, { padding: [36, 36], maxZoom: 17 });
  map.addControl(L.control.zoom({ zoomInTitle: t('Zoom in'), zoomOutTitle: t('Zoom out') }));
  map.attributionControl.setPrefix(false).addAttribution(element('span', {}, paths.attribution).outerHTML);
  const stroke = (lines, color, weight, options) => L.polyline(lines, { color, weight, interactive: false, ...options }).addTo(map);
  const classes = paths.nearby.map(({ class: kind, lines }) => ({ lines: lines.map(decodeLine), width: streetWidths[kind] ?? 2.5 }));
  classes.forEach(({ lines, width }) => stroke(lines, '#ccd4db', width + 1.5));
  classes.forEach(({ lines, width }) => stroke(lines, '#fff', width));
  stroke(line, '#fff', 9);
  stroke(line, '#1a56b0', 5, { className: 'leg' });
  pin(line[0], trip, leg.from, 'start');
  pin(line.at(-1), trip, leg.to, 'end');
  ground.dataset.drawn = line.length;
}

function pin(position, trip, place, end) {
  const order = trip.stops.findIndex(stop => stop.site === place) + 1;
  const html = element('span', {}, order > 0 ? number(order) : '');
  const icon = L.divIcon({ html, className: `pin ${order > 0 ? `round ${end}` : 'vault'}`, iconSize: [28, 28] });
  L.marker(position, { icon, interactive: false, keyboard: false }).addTo(map);
}

function save(title, gpx) {
  const href = URL.createObjectURL(new Blob([gpx], { type: 'application/gpx+xml' }));
  element('a', { href, download: `${title.replace(/[^\p{L}\p{N}-]+/gu, '-')}.gpx` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 1000 * linkSeconds);
}

// The one way by which a position leaves Dispatch, so it says so before the tap.
function outsideMap(stop, leg) {
  const place = `${stop.lat},${stop.lon}`;
  // An iPad calls itself a Macintosh.
  const href = /iPhone|iPad|Macintosh/.test(navigator.userAgent) ? `maps:?daddr=${place}` : `geo:${place}?q=${place}`;
  return [
    element('a', { class: 'btn btn-light', href }, t('Send this stop to an outside map app')),
    element('p', { class: 'muted' }, t('That app learns where the van is going.'),
      leg && [' ', t('It chooses its own streets, and not those of your route.')]),
  ];
}
