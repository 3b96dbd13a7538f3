// What the phone keeps: the day's route until the vault closes, and each report until the server has it.
import { isSignedOut } from './sign-out.js';
import { after, hasSetOut } from './trips.js';

const routeKey = 'dispatch-route';
const read = key => JSON.parse(localStorage.getItem(key));
const write = (key, value) => localStorage.setItem(key, JSON.stringify(value));

export const forgetRoute = () => localStorage.removeItem(routeKey);
export const isWaiting = report => !report.refusal;

/** The day's trips as they will be once the server has all that waits to be sent. */
export const tripsOf = (day, reports) =>
  day.trips.map(trip => reports.filter(report => isWaiting(report) && report.date === day.today).reduce(after, trip));

/** @param owner Names the vault and the van, because a phone may pass from one crew to another. */
export function memoryOf(owner) {
  const reportsKey = `dispatch-reports ${owner}`;
  const isOver = day => Date.now() + day.skew >= Date.parse(day.closes);
  let afterHours = null;

  // A van that is still out when the vault closes must yet report its return. That needs no stops, and nothing on disk.
  function endDay(day) {
    const withoutRoute = trip =>
      ({ ...trip, acknowledged: true, departed: trip.departed ?? {}, stops: [], dropped: [], bags: [], changes: null });
    const trips = tripsOf(day, memory.reports).filter(hasSetOut).map(withoutRoute);
    afterHours = { ...day, trips, paths: {}, unreleasedTrips: 0, over: true };
    forgetRoute();
  }

  const memory = {
    get day() {
      const day = read(routeKey);
      // Release 1.0 kept a day in another form, with no trips.
      if (isSignedOut()) memory.forget();
      else if (day?.owner !== owner || !day.trips) forgetRoute();
      else if (isOver(day)) endDay(day);
      else return day;
      return afterHours;
    },
    set day(day) {
      afterHours = null;
      if (isSignedOut()) forgetRoute();
      else if (isOver(day)) endDay(day);
      else write(routeKey, { ...day, owner });
    },
    get reports() { return read(reportsKey) ?? []; },
    set reports(reports) { reports.length > 0 ? write(reportsKey, reports) : localStorage.removeItem(reportsKey); },
    forget() {
      afterHours = null;
      forgetRoute();
    },
  };
  return memory;
}
