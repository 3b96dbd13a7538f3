// A trip as GPX 1.1, made on the phone so that it needs no signal.
import { decodeLine } from './polyline.js';
import { nameOf } from './trips.js';

const namespace = 'http://www.topografix.com/GPX/1/1';
const notInXml = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/** The stops as waypoints, and the paths as a track. It has no route, for a navigator would find its own way between the stops. */
export function gpxOf(title, trip, paths) {
  const file = document.implementation.createDocument(namespace, null);
  function node(tag, attributes, ...children) {
    const made = file.createElementNS(namespace, tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    made.append(...children.flat().filter(Boolean));
    return made;
  }
  const text = (tag, words) => node(tag, {}, words.replace(notInXml, ''));
  const point = (tag, [lat, lon], ...children) => node(tag, { lat: lat.toFixed(6), lon: lon.toFixed(6) }, ...children);
  const segments = paths.legs.map(leg => node('trkseg', {}, decodeLine(leg.line).map(at => point('trkpt', at))));

  file.append(node('gpx', { version: '1.1', creator: 'Dispatch' },
    node('metadata', {}, text('name', title), paths.attribution && text('desc', paths.attribution)),
    trip.stops.map((stop, at) => point('wpt', [stop.lat, stop.lon], text('name', `${at + 1}. ${nameOf(stop)}`))),
    segments.length > 0 && node('trk', {}, text('name', title), segments)));
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(file)}\n`;
}
