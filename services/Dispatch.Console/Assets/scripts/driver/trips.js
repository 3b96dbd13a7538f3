// What follows from a van's trips and its crew's reports. A step is { kind, site }, with a site only if its kind is 'stop'.
const stopsOf = trip => [...trip.stops, ...trip.dropped];
export const stopAt = (trip, site) => stopsOf(trip).find(stop => stop.site === site);
export const nameOf = stop => stop.name ?? stop.site;
export const hasSetOut = trip => Boolean(trip.departed || trip.outOfService || stopsOf(trip).some(stop => stop.report));

/** The report that stands for a step, if any. */
export function reportOf(trip, { kind, site }) {
  if (kind === 'departure') return trip.departed;
  if (kind === 'return') return trip.returned;
  return kind === 'stop' ? stopAt(trip, site)?.report : undefined;
}

/** A report's body in the form in which the server gives it back. */
export const asStanding = ({ start, ...body }) => ({ revision: 0, time: start, ...body });

/** The trip as it will be once the server has this report. */
export function after(trip, { trip: number, kind, site, body }) {
  if (number !== trip.trip) return trip;
  const report = asStanding(body);
  const withReport = stops => stops.map(stop => stop.site === site ? { ...stop, report } : stop);
  switch (kind) {
    case 'acknowledgement': return { ...trip, acknowledged: trip.acknowledged || body.tripVersion === trip.tripVersion };
    case 'departure': return { ...trip, departed: report };
    case 'return': return { ...trip, returned: report };
    default: return { ...trip, stops: withReport(trip.stops), dropped: withReport(trip.dropped) };
  }
}

/** The trip and the step that the crew should see to next; undefined when there is none. */
export function nextStep(trips) {
  const isOver = trip => trip.returned || trips.some(later => later.trip > trip.trip && hasSetOut(later));
  const open = trips.filter(trip => !isOver(trip));
  const trip = open.find(trip => trip.calledOff && !trip.acknowledged) ?? open.find(trip => !trip.calledOff || hasSetOut(trip));
  if (!trip) return undefined;
  if (!trip.acknowledged) return { trip, kind: 'acknowledgement' };
  if (!hasSetOut(trip)) return { trip, kind: 'departure' };
  const stop = trip.stops.find(stop => !stop.report);
  return stop ? { trip, kind: 'stop', site: stop.site } : { trip, kind: 'return' };
}
