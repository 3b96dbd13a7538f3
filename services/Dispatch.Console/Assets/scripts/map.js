// The ground that every map shares: streets, places, and the line of each link. It draws on a canvas, which carries thousands of sites.
import { call } from './api.js';
import { byId, element } from './dom.js';
import { decodeLine } from './polyline.js';
import { number, t } from './words.js';

const frame = byId('map');
const [placeList, colours, vehicles] = ['places', 'colours', 'vehicles'].map(name => JSON.parse(frame.dataset[name]));
const places = new Map(placeList.map(place => [place.id, place]));
const shapes = new Map();
const keyOf = ({ from, to }) => JSON.stringify([from, to]);
const streetWidths = { motorway: 4, trunk: 4, primary: 3.5, secondary: 3, tertiary: 2 };

export const vault = placeList[0].id;
export const sites = placeList.slice(1).map(place => place.id);
export const nameOf = id => places.get(id)?.name ?? id;
export const positionOf = id => places.has(id) ? [places.get(id).lat, places.get(id).lon] : undefined;
const roadOf = link => link.line ? decodeLine(link.line) : shapes.get(keyOf(link)) ?? [];
/** A leg with a path of its own follows that, and any other link its quickest road. */
export const lineOf = link => [positionOf(link.from), ...roadOf(link), positionOf(link.to)].filter(Boolean);
export const label = (...lines) => element('div', {}, lines.filter(Boolean).map(line => element('div', { dir: 'auto' }, line)));

export const map = L.map(frame, {
  renderer: L.canvas({ tolerance: 4 }), zoomControl: false, zoomSnap: 0.1, maxZoom: 18, scrollWheelZoom: false,
});
map.fitBounds([...places.keys()].map(positionOf), { padding: [24, 24], maxZoom: 15 });
map.attributionControl.setPrefix(false);
map.addControl(L.control.zoom({ zoomInTitle: t('Zoom in'), zoomOutTitle: t('Zoom out') }));
// The wheel scrolls the page until the map is chosen.
map.on('focus', () => map.scrollWheelZoom.enable()).on('blur', () => map.scrollWheelZoom.disable());
map.createPane('streets').style.zIndex = 250;
pin(positionOf(vault), '', { kind: 'vault', size: 32, zIndexOffset: 1000 }).bindTooltip(() => label(nameOf(vault))).addTo(map);

const hasRoads = drawGround();

async function drawGround() {
  const credit = text => text && map.attributionControl.addAttribution(element('span', {}, text).outerHTML);
  const { attribution, streets = [], rivers = [] } = (await call('GET', '/streets')).body;
  credit(attribution ?? t('No road map is loaded, so legs are drawn straight.'));
  if (frame.dataset.tiles) {
    L.tileLayer(frame.dataset.tiles).addTo(map);
    credit(frame.dataset.credit);
  } else {
    const ground = { renderer: L.canvas({ pane: 'streets' }), interactive: false };
    L.polyline(rivers, { ...ground, color: '#bcd9ee', weight: 13 }).addTo(map);
    for (const { class: kind, lines } of streets.toReversed()) {
      if (kind in streetWidths) L.polyline(lines, { ...ground, color: '#dbe1e5', weight: streetWidths[kind] + 1.5 }).addTo(map);
      L.polyline(lines, { ...ground, color: '#fff', weight: streetWidths[kind] ?? 1.3 }).addTo(map);
    }
  }
  return Boolean(attribution);
}

/** Once this is done, lineOf follows the roads for these links. */
export async function loadShapes(links) {
  const missing = links.filter(link => !link.line && !shapes.has(keyOf(link))).map(({ from, to }) => ({ from, to }));
  if (missing.length === 0 || !await hasRoads) return;
  const answer = await call('POST', '/shapes', { links: missing, date: frame.dataset.date });
  if (!answer.ok) return;
  for (const link of missing) shapes.set(keyOf(link), []);
  for (const shape of answer.body) shapes.set(keyOf(shape), shape.line);
}

/** Colours come round again in a large fleet, so each round has its own dashes, and each van its number. */
export function lookOf(vehicle) {
  const at = Math.max(0, vehicles.indexOf(vehicle));
  const dashArray = [null, '7 5', '1 5'][Math.floor(at / colours.length) % 3];
  return { text: number(at + 1), color: colours[at % colours.length], dashArray };
}

export function pin(position, text, { color, kind = '', size = 24, ...options }) {
  const html = element('span', {}, text);
  if (color) html.style.backgroundColor = color;
  return L.marker(position, { icon: L.divIcon({ html, className: `pin ${kind}`, iconSize: [size, size] }), keyboard: false, ...options });
}

export const dot = (site, style, ...lines) => L.circleMarker(positionOf(site), { radius: 3.5, weight: 1.5, fillOpacity: 1, ...style })
  .bindTooltip(() => label(element('strong', {}, nameOf(site)), ...lines));

export const idleSites = (busy = new Set()) => placeList.slice(1).filter(({ id }) => !busy.has(id))
  .map(({ id }) => dot(id, { radius: 3, color: '#fff', weight: 1, fillColor: '#8492a3' }));

let drawn = new Set();

/** Layers that are on the map already stay, so only what has changed is painted again. */
export function show(layers) {
  const wanted = new Set(layers);
  drawn.forEach(layer => wanted.has(layer) || layer.remove());
  // Lines go under every site's dot.
  const added = layers.filter(layer => !drawn.has(layer));
  added.forEach(layer => layer.addTo(map));
  added.toReversed().forEach(layer => layer instanceof L.Polyline && layer.bringToBack());
  drawn = wanted;
  frame.dataset.drawn = layers.length;
}
