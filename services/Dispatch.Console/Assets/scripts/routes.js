// Draws trips: {vehicle, state?, legs: [{from, to, ends, state, cash?, success?}]}.
import { dot, label, lineOf, lookOf, nameOf, pin, positionOf, vault } from './map.js';
import { code, money, percent, t, time } from './words.js';

const riskColours = ['#f2c14e', '#ee9b3a', '#de6a2b', '#bb3322', '#701322'];

export const linkName = ({ from, to }) => t('{0} → {1}', nameOf(from), nameOf(to));
export const visited = trips => new Set(trips.flatMap(trip => trip.legs.map(leg => leg.to)));

export function riskRange(trips) {
  const chances = trips.flatMap(trip => trip.legs.map(leg => leg.success));
  return [Math.min(...chances), Math.max(...chances)];
}

/** @param emphasis 'forward' or 'faded' while a van is chosen. @param risks A riskRange, to colour the legs by risk and not by van. */
export function tripLayers(trip, { emphasis, risks, choose } = {}) {
  const { text, color, dashArray } = lookOf(trip.vehicle);
  const opacity = emphasis === 'faded' ? 0.15 : 1;
  const stops = trip.legs.filter(leg => leg.to !== vault && positionOf(leg.to));
  const at = trip.state === 'on-the-road' ? stops.findLast(leg => leg.state !== 'planned') ?? stops[0] : stops[stops.length >> 1];
  return [...trip.legs.map(line), ...stops.map(mark), ...at && opacity === 1 && !risks ? [badge(at)] : []];

  function styleOf(leg) {
    if (risks) {
      const grade = Math.round((riskColours.length - 1) * (leg.success - risks[0]) / (risks[1] - risks[0] || 1));
      return { color: riskColours[grade], weight: 1.5 + grade, opacity };
    }
    // The ways out and home are drawn lighter, or they would bury the city's centre.
    const trunk = !emphasis && (leg.from === vault || leg.to === vault);
    return { color, dashArray, weight: emphasis === 'forward' ? 4 : trunk ? 1.5 : 2.8, opacity: trunk ? 0.45 : opacity };
  }

  function line(leg) {
    const figures = () => leg.success != null
      && t('{0} on board; a robbery succeeds {1} of the time', money(leg.cash), percent(leg.success));
    return L.polyline(lineOf(leg), styleOf(leg)).bindTooltip(() => label(trip.vehicle, linkName(leg), figures()), { sticky: true })
      .on('click', () => choose?.(trip.vehicle));
  }

  function mark({ to, ends, state }) {
    const ink = state === 'failed' ? '#b42318' : risks ? '#43546a' : color;
    const style = { color: ink, fillColor: state === 'planned' ? '#fff' : ink, radius: state === 'failed' ? 6 : 3.8 };
    return dot(to, { ...style, opacity, fillOpacity: opacity }, `${trip.vehicle} · ${time(ends)} · ${code(state)}`)
      .on('click', () => choose?.(trip.vehicle, to));
  }

  function badge({ to }) {
    return pin(positionOf(to), text, { color }).bindTooltip(() => label(trip.vehicle, nameOf(to)))
      .on('click', () => choose?.(trip.vehicle));
  }
}
