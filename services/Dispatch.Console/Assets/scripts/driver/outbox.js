// The driver's link to the server. Reports leave in order, and one is dropped only once the server has it.
import { call } from './api.js';

const patienceSeconds = 15;
const mayPassLater = ({ status }) => [0, 401, 408, 429].includes(status) || status >= 500;

export const routePath = (date, vehicle) => `/days/${date}/routes/${encodeURIComponent(vehicle)}`;

/** @returns The status that stopped it, or 200. */
export async function exchange(memory, vehicle) {
  if (!navigator.onLine) return 0;
  for (const report of memory.reports.filter(report => !report.refusal)) {
    const answer = await call(report.method, report.path, report.body, patienceSeconds);
    if (mayPassLater(answer)) return answer.status;
    // A route that changed is simply offered for acknowledgement again.
    const settled = answer.ok || report.kind === 'acknowledgement';
    if (answer.ok && memory.day) memory.day = { ...memory.day, sheets: memory.day.sheets.map(sheet => after(sheet, report)) };
    memory.reports = memory.reports.flatMap(other => other.id !== report.id ? other : settled ? [] : { ...other, refusal: answer });
  }
  return fetchDay(memory, vehicle);
}

async function fetchDay(memory, vehicle) {
  const get = path => call('GET', path, undefined, patienceSeconds);
  const shift = await get(`/vehicles/${encodeURIComponent(vehicle)}/shift`);
  if (!shift.ok) return shift.status;
  const { today, now, closes, timeZone } = shift.body;
  const [skew, sheets, trips] = [Date.parse(now) - Date.now(), [], new Set([1])];
  let lacking;
  for (const trip of trips) {
    const answer = await get(`${routePath(today, vehicle)}?trip=${trip}`);
    if (mayPassLater(answer)) return answer.status;
    if (answer.ok) sheets.push(answer.body);
    else lacking = answer.body.code;
    answer.body.trips?.forEach(other => trips.add(other));
  }
  memory.day = { today, closes, timeZone, skew, sheets, lacking, said: memory.day?.today === today ? memory.day.said : {} };
  return 200;
}

/** The sheet as it will be once the server has this report. */
export function after(sheet, { date, trip, kind, site, body }) {
  if (date !== sheet.date || trip !== sheet.trip) return sheet;
  switch (kind) {
    case 'acknowledgement': return { ...sheet, acknowledged: sheet.acknowledged || body.version === sheet.version };
    case 'departure': return { ...sheet, departed: body.time };
    case 'return': return { ...sheet, returned: body.time };
    default: {
      const state = body.failed ? 'failed' : 'done';
      return { ...sheet, stops: sheet.stops.map(stop => stop.site === site ? { ...stop, state } : stop) };
    }
  }
}
