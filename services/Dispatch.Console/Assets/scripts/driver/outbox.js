// The driver's link to the server. Reports leave in order, and one is dropped only once the server itself has said that it has it.
import { call } from './api.js';
import { isWaiting } from './phone.js';
import { after } from './trips.js';

const patienceSeconds = 15;
const get = path => call('GET', path, undefined, patienceSeconds);
const routePath = (date, vehicle) => `/days/${date}/routes/${encodeURIComponent(vehicle)}`;
// Only the API's own refusals have a code.
const isRefusal = ({ status, body }) => [400, 403, 404, 409, 413].includes(status) && body.code !== undefined;

export const fetchShift = vehicle => get(`/vehicles/${encodeURIComponent(vehicle)}/shift`);

/** The paths of a trip as it now stands; never those of an earlier version. */
export const pathsOf = (day, trip) => day.paths[trip.trip]?.tripVersion === trip.tripVersion ? day.paths[trip.trip] : undefined;
export const lacksPaths = (day, trip) => trip.stops.length > 0 && !pathsOf(day, trip);

/** Puts a report in line. The server is not to let it overwrite one that this phone has not seen. */
export function enqueue(memory, vehicle, { date, trip, kind, site, body }) {
  const route = routePath(date, vehicle);
  const path = `${route}/${site ? `stops/${encodeURIComponent(site)}` : kind}?trip=${trip}`;
  const request = kind === 'acknowledgement' ? { method: 'POST', body } : { method: 'PUT', body: { ...body, overwrite: false } };
  memory.reports = [...memory.reports, { id: `${Date.now()} ${Math.random()}`, date, trip, kind, site, path, ...request }];
}

/** @returns 'online' once nothing waits, 'offline', or 'unauthorised'. */
export async function sendReports(memory) {
  for (let report; (report = memory.reports.find(isWaiting));) {
    const answer = await call(report.method, report.path, report.body, patienceSeconds);
    if (answer.ok && 'recorded' in answer.body) noteSent(memory, report);
    else if (isRefusal(answer)) noteRefused(memory, report, answer);
    else return answer.status === 401 ? 'unauthorised' : 'offline';
  }
  return 'online';
}

function noteSent(memory, report) {
  const { day } = memory;
  if (day?.today === report.date) memory.day = { ...day, trips: day.trips.map(trip => after(trip, report)) };
  memory.reports = memory.reports.filter(other => other.id !== report.id);
}

function noteRefused(memory, report, refusal) {
  // A trip that has changed again is simply offered for acknowledgement again.
  if (report.kind === 'acknowledgement') {
    memory.reports = memory.reports.filter(other => other.id !== report.id);
    return;
  }
  // Corrections that wait behind an overtaken report were also made without seeing the one that stands.
  const isOvertaken = refusal.body.code === 'reported-already';
  const fallsToo = other => other.id === report.id || (isOvertaken && isWaiting(other) && other.path === report.path);
  const last = memory.reports.filter(fallsToo).pop() ?? report;
  memory.reports = [...memory.reports.filter(other => !fallsToo(other)), { ...last, refusal }];
}

/**
 * @param reading Called just before the trips are asked for. Whatever was announced until then is in the answer.
 * @returns 'online', 'offline' or 'signed-out'.
 */
export async function fetchDay(memory, vehicle, reading) {
  const shift = await fetchShift(vehicle);
  if (shift.status === 401 || shift.status === 403) return 'signed-out';
  if (!shift.body.today) return 'offline';
  const { today, now, closes, timeZone, currency } = shift.body;
  const skew = Date.parse(now) - Date.now();
  reading();
  const answer = await get(`${routePath(today, vehicle)}/trips`);
  if (!answer.body.trips && !isRefusal(answer)) return 'offline';
  const { trips = [], unreleasedTrips = 0, code: lacking } = answer.body;
  const held = memory.day?.today === today ? memory.day : { paths: {} };
  const paths = Object.fromEntries(trips.map(trip => [trip.trip, pathsOf(held, trip)]));
  memory.day = { today, closes, timeZone, currency, skew, trips, unreleasedTrips, lacking, paths };
  return 'online';
}

export async function fetchPaths(memory, vehicle) {
  const { day } = memory;
  for (const { trip } of day?.trips.filter(trip => lacksPaths(day, trip)) ?? []) {
    const { body } = await get(`${routePath(day.today, vehicle)}/paths?trip=${trip}&nearby=true`);
    const latest = memory.day;
    if (body.legs && latest?.today === day.today) memory.day = { ...latest, paths: { ...latest.paths, [trip]: body } };
  }
}
