// Draws trips: {vehicle, state?, legs: [{from, to, ends, state, cash?, success?}]}.
import { dot, label, lineOf, lookOf, nameOf, pin, positionOf, vault } from './map.js';
import { code, number, percent, t, time } from './words.js';

const riskColours = ['#f2c14e', '#ee9b3a', '#de6a2b', '#bb3322', '#701322'];

export const linkName = ({ from, to }) => t('{0} → {1}', nameOf(from), nameOf(to));

/** @param chosen A vehicle to bring forward, if any. */
export function tripLayers(trips, { chosen, byRisk, choose } = {}) {
  const chances = trips.flatMap(trip => trip.legs.map(leg => leg.success));
  const [least, most] = [Math.min(...chances), Math.max(...chances)];
  const [lines, marks] = [[], []];
  for (const trip of trips) {
    const { text, color, dashArray } = lookOf(trip.vehicle);
    const opacity = chosen && chosen !== trip.vehicle ? 0.12 : 1;
    const stops = trip.legs.filter(leg => leg.to !== vault && positionOf(leg.to));
    for (const leg of trip.legs) {
      const grade = Math.round((riskColours.length - 1) * (leg.success - least) / (most - least || 1));
      // The ways out and home are drawn lighter, or they would bury the city's centre.
      const trunk = !chosen && (leg.from === vault || leg.to === vault);
      const style = byRisk
        ? { color: riskColours[grade], weight: 1.5 + grade, opacity }
        : { color, dashArray, weight: chosen === trip.vehicle ? 4 : trunk ? 1.5 : 2.8, opacity: trunk ? 0.45 : opacity };
      const figures = leg.success != null && t('{0} on board; a robbery succeeds {1} of the time', number(leg.cash), percent(leg.success));
      lines.push(L.polyline(lineOf(leg), style).bindTooltip(() => label(trip.vehicle, linkName(leg), figures), { sticky: true })
        .on('click', () => choose?.(trip.vehicle)));
    }
    for (const { to, ends, state } of stops) {
      const ink = state === 'failed' ? '#b42318' : byRisk ? '#43546a' : color;
      const style = { color: ink, fillColor: state === 'planned' ? '#fff' : ink, radius: state === 'failed' ? 6 : 3.8, opacity, fillOpacity: opacity };
      marks.push(dot(to, style, `${trip.vehicle} · ${time(ends)} · ${code(state)}`).on('click', () => choose?.(trip.vehicle, to)));
    }
    const at = trip.state === 'on-the-road' ? stops.findLast(leg => leg.state !== 'planned') ?? stops[0] : stops[stops.length >> 1];
    if (at && opacity === 1 && !byRisk) {
      marks.push(pin(positionOf(at.to), text, { color }).bindTooltip(() => label(trip.vehicle, nameOf(at.to))).on('click', () => choose?.(trip.vehicle)));
    }
  }
  return [...lines, ...marks];
}

export const visited = trips => new Set(trips.flatMap(trip => trip.legs.map(leg => leg.to)));
